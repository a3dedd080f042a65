import { isIP } from 'node:net';
import { InvalidValueError, types, type DataType, type Row, type Value } from '@sparkly/core';
import {
  converterFor,
  dateToDays,
  didYouMean,
  fitDecimal,
  intervalToParts,
  showValue,
  timestampToMicros,
  toBuffer,
} from '@sparkly/core/spi';
import { cqlName, elementOf, membersOf, readingOf, type CqlType } from './cql-types';
import { driver } from './session';

type Encoder = (value: Value) => unknown;

export const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;
const NANOS_PER_DAY = 86_400_000_000_000n;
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
  duration: ['a duration', durationOf],
  timestamp: [
    "whole milliseconds; cut the rest off with date_trunc('millisecond', …)",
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
function unbounded(column: string, name: string): Encoder {
  return (value) => {
    const text = String(value);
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

function encoderOfValues(column: string, target: CqlType, source: DataType): Encoder {
  const name = cqlName(target);
  if (/^(list|set|vector)$/.test(name) && source.kind === 'array') {
    const encode = present(column, elementOf(target), source.elementType);
    const { Vector } = driver().types as unknown as { Vector: new (items: unknown[]) => unknown };
    return (value) => (name === 'vector' ? new Vector((value as Value[]).map(encode)) : (value as Value[]).map(encode));
  }
  if (name === 'map' && source.kind === 'map') {
    const [key, item] = [source.keyType, source.valueType].map((part, index) =>
      present(column, (target.info as CqlType[])[index], part),
    );
    return (map) => new Map(Array.from(map as Map<Value, Value>, ([k, v]) => [key(k), item(v)]));
  }
  if (/^(tuple|udt)$/.test(name) && source.kind === 'struct') return struct(column, target, source);
  if (/^(decimal|varint)$/.test(name) && NUMBER_KINDS.test(source.kind)) return unbounded(column, name);
  const { type } = readingOf(column, target);
  const isZoneless = source.kind === 'timestamp_ntz' || (source.kind === 'date' && name === 'timestamp');
  if (['array', 'map', 'struct'].includes(type.kind) || isZoneless)
    refuse(column, source.simpleString(), `${type.simpleString()}, so cast it`);
  const convert = type === source ? undefined : converterFor(type, column, { timeZone: 'UTC' });
  const [takes, finish] = FINISHERS[name] ?? [];
  if (!finish) return convert ?? ((value) => value);
  return (value) => finish((convert ? convert(value) : value) as never) ?? refuse(column, showValue(value), takes);
}

/** Turns exact values of `source` into what the driver binds to a column of `target`, or names the column. */
export function encoderOf(column: string, target: CqlType, source: DataType): Encoder {
  const encode = source === types.void ? () => null : encoderOfValues(column, target, source);
  return (value) => (value === null ? null : encode(value));
}
