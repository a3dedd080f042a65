import { isIP } from 'node:net';
import { InvalidValueError, types, type DataType, type Row, type Value } from '@sparkly/core';
import {
  converterFor,
  dateToDays,
  didYouMean,
  fitDecimal,
  floatToText,
  intervalToParts,
  showValue,
  timestampToMicros,
  toBuffer,
} from '@sparkly/core/spi';
import { conversionOf } from './conversions';
import { cqlName, elementOf, membersOf, readingOf, type CqlType } from './cql-types';
import { driver } from './session';

type Encoder = (value: Value) => unknown;

export const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;
const NANOS_PER_DAY = 86_400_000_000_000n;
const EMPTY_COLLECTION = Buffer.alloc(4);
const NUMBER_KINDS = /^(tinyint|smallint|int|bigint|float|double|decimal|string)$/;

function addressOf(text: string): unknown {
  // The driver misreads some spellings of IPv6, so it gets the canonical one.
  const canonical = isIP(text) === 6 ? new URL(`http://[${text}]`).hostname.slice(1, -1) : text;
  return isIP(text) ? driver().types.InetAddress.fromString(canonical) : undefined;
}

function dayOf(text: string): unknown {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(dateToDays(text) + 2 ** 31);
  return driver().types.LocalDate.fromBuffer(bytes);
}

function durationOf(text: string): unknown {
  const { Duration, Long } = driver().types;
  const { months, days, micros } = intervalToParts(text);
  const parts = [months, days, Number(micros)];
  const hasBothSigns = parts.some((part) => part < 0) && parts.some((part) => part > 0);
  if (hasBothSigns || BigInt.asIntN(64, micros * 1000n) !== micros * 1000n) return undefined;
  return new Duration(months, days, Long.fromString(String(micros * 1000n)) as never);
}

/** Each takes a value of the type that the column is read as. It gives undefined for one that the column cannot hold. */
const FINISHERS: Readonly<Record<string, [takes: string, finish: (value: never) => unknown]>> = {
  ascii: ['ASCII text', (text: string) => (Buffer.byteLength(text) === text.length ? text : undefined)],
  uuid: ['a UUID', (text: string) => (UUID.test(text.toLowerCase()) ? text : undefined)],
  timeuuid: [
    'a UUID of version 1',
    (text: string) => (UUID.test(text.toLowerCase()) && text[14] === '1' ? text : undefined),
  ],
  inet: ['an IP address', addressOf],
  blob: ['bytes', toBuffer],
  date: ['a day', dayOf],
  duration: ['a duration whose parts have one sign', durationOf],
  timestamp: [
    "whole milliseconds; truncate it with date_trunc('millisecond', …)",
    (at: Date) => (timestampToMicros(at) % 1000n === 0n ? new Date(at.getTime()) : undefined),
  ],
  time: [
    'nanoseconds since midnight',
    (nanos: bigint) =>
      nanos >= 0n && nanos < NANOS_PER_DAY
        ? new (driver().types.LocalTime)(driver().types.Long.fromString(String(nanos)))
        : undefined,
  ],
};

function refuse(column: string, what: string, takes: string): never {
  throw new InvalidValueError(`The column \`${column}\` cannot be ${what}. In Cassandra it takes ${takes}.`);
}

/** `decimal` and `varint` take a number of any size, also as text. */
function unbounded(column: string, name: string, source: DataType): Encoder {
  return (value) => {
    const text = source.kind === 'float' ? floatToText(value as number) : String(value);
    if (name === 'varint')
      return BigInt(fitDecimal(text, 10_000, 0) ?? refuse(column, showValue(value), 'a whole number'));
    const [, fraction = '', exponent = 0] = /(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(text) as RegExpExecArray;
    const plain = fitDecimal(text, 10_000, Math.max(0, fraction.length - Number(exponent)));
    return driver().types.BigDecimal.fromString(plain ?? refuse(column, showValue(value), 'a finite number'));
  };
}

function struct(column: string, target: CqlType, source: Extract<DataType, { kind: 'struct' }>): Encoder {
  const members = membersOf(target);
  const isTuple = cqlName(target) === 'tuple';
  if (isTuple && members.length !== source.fields.length)
    refuse(column, source.simpleString(), `${members.length} fields`);
  const fields = source.fields.map(({ name, dataType }, index) => {
    const member = isTuple
      ? members[index]
      : (members.find((it) => it.name === name) ?? members.find((it) => it.name === name.toLowerCase()));
    const known = members.map((it) => it.name);
    if (!member)
      throw new InvalidValueError(`The user type of \`${column}\` has no field \`${name}\`.${didYouMean(name, known)}`);
    return { name, stored: member.name, encode: encoderOf(`${column}.${name}`, member.type, dataType) };
  });
  return (value) => {
    const entries = fields.map(({ name, stored, encode }) => [stored, encode((value as Row)[name])]);
    if (isTuple) return driver().types.Tuple.fromArray(entries.map(([, item]) => item));
    return Object.fromEntries([...members.map(({ name }) => [name, null]), ...entries]);
  };
}

function present(column: string, target: CqlType, source: DataType): Encoder {
  const encode = encoderOf(column, target, source);
  return (value) =>
    value === null ? refuse(column, 'a collection with a null in it', 'no null there') : encode(value);
}

function sequence(column: string, target: CqlType, source: DataType): Encoder {
  const encode = present(column, elementOf(target), source);
  // The driver would send an empty list as null, which a frozen one is not.
  if (cqlName(target) !== 'vector')
    return (value) => ((value as Value[]).length === 0 ? EMPTY_COLLECTION : (value as Value[]).map(encode));
  const { Vector } = driver().types as unknown as { Vector: new (items: unknown[]) => unknown };
  const length = Number((target.info as unknown[])[1]);
  return (value) =>
    (value as Value[]).length === length
      ? new Vector((value as Value[]).map(encode))
      : refuse(column, showValue(value), `${length} elements`);
}

function encoderOfValues(column: string, target: CqlType, source: DataType): Encoder {
  const name = cqlName(target);
  if (/^(list|set|vector)$/.test(name) && source.kind === 'array') return sequence(column, target, source.elementType);
  if (name === 'map' && source.kind === 'map') {
    const [key, item] = [source.keyType, source.valueType].map((part, index) =>
      present(column, (target.info as CqlType[])[index], part),
    );
    return (map) => new Map(Array.from(map as Map<Value, Value>, ([k, v]) => [key(k), item(v)]));
  }
  if (/^(tuple|udt)$/.test(name) && source.kind === 'struct') return struct(column, target, source);
  if (/^(decimal|varint)$/.test(name) && NUMBER_KINDS.test(source.kind)) return unbounded(column, name, source);
  const { type } = readingOf(column, target);
  if (['array', 'map', 'struct'].includes(type.kind))
    refuse(column, source.simpleString(), `${type.simpleString()}, so cast it`);
  const conversion = conversionOf(name, source);
  const check = type === source ? (value: unknown) => value : converterFor(type, column, { timeZone: 'UTC' });
  const convert: Encoder = conversion
    ? (value) => check(conversion(value) ?? refuse(column, showValue(value), `only what is exactly a ${name}`))
    : check;
  const [takes, finish] = FINISHERS[name] ?? [];
  if (!finish) return convert;
  return (value) => finish(convert(value) as never) ?? refuse(column, showValue(value), takes);
}

/** Turns exact values of `source` into what the driver binds to a column of `target`, or names the column. */
export function encoderOf(column: string, target: CqlType, source: DataType): Encoder {
  const encode = source === types.void ? () => null : encoderOfValues(column, target, source);
  return (value) => (value === null ? null : encode(value));
}
