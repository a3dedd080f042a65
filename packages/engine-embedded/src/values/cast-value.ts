import type { DataType, DecimalType } from '@sparkly/core';
import { isTime, timePrecision } from '@sparkly/core/spi';
import { executionError, unsupported } from '../errors';
import { daysOfMicros, floorDivide, MICROS } from './calendar';
import { parseDate, parseTimestamp, trimAll } from './datetime-text';
import { absolute, exactOf, fitDecimal, numberOf, parseExact, rescale, type Exact } from './decimals';
import { parseCalendarInterval, parseInterval, UNIT_SIZES, type IntervalType } from './interval-text';
import type { Pair, Raw } from './raw';
import { nanosOfDay, parseTime, tickOf } from './times';
import { toText } from './to-text';
import type { Zone } from './zones';

export const INTEGER_BITS = {
  tinyint: 8,
  smallint: 16,
  int: 32,
  bigint: 64,
  interval_year_month: 32,
  interval_day_time: 64,
};

export interface Clock {
  readonly zone: Zone;
  readonly now: bigint;
}

type Convert = (value: Raw) => Raw;

const shorten = (text: string): string => (text.length > 80 ? `${text.slice(0, 80)}...` : text);

export function invalidInput(text: string, to: DataType): Error {
  return executionError(
    'CAST_INVALID_INPUT',
    `'${shorten(text)}' cannot be read as ${to.simpleString()}. Fix the value, or use try_cast to get null.`,
  );
}

/** A whole number as a value of an integer or interval type, if it fits. */
export function fitInteger(value: bigint, type: DataType): number | bigint | undefined {
  const bits = INTEGER_BITS[type.kind as keyof typeof INTEGER_BITS];
  if (BigInt.asIntN(bits, value) !== value) return undefined;
  return bits === 64 ? value : Number(value);
}

const SPECIAL_NUMBERS: Record<string, number> = { inf: Infinity, infinity: Infinity, nan: NaN };

export function parseFloating(given: string): number | undefined {
  const text = trimAll(given).toLowerCase();
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?[df]?$/.test(text)) return parseFloat(text);
  if (/^[+-]?0x[\da-f.]+p/.test(text)) throw unsupported('hexadecimal floating-point text');
  const special = /^([+-]?)(inf|infinity|nan)$/.exec(text);
  if (!special || (special[1] && special[2] === 'nan' && !given.includes('NaN'))) return undefined;
  return special[1] === '-' ? -SPECIAL_NUMBERS[special[2]] : SPECIAL_NUMBERS[special[2]];
}

function parseDecimal(text: string, type: DecimalType): bigint | undefined {
  const exact = parseExact(trimAll(text));
  if (!exact) return undefined;
  if (String(absolute(exact.unscaled)).length - exact.scale > 38) {
    throw executionError(
      'NUMERIC_OUT_OF_SUPPORTED_RANGE',
      `${shorten(text)} has more than 38 digits before the point.`,
    );
  }
  return fitDecimal(exact, type);
}

export function parseInstant(text: string, clock: Clock): bigint | undefined {
  const parsed = parseTimestamp(text, (zone = clock.zone) => daysOfMicros(zone.toLocal(clock.now)));
  return parsed && (parsed.zone ?? clock.zone).toInstant(parsed.local);
}

/** Drops the digits that a type of time lacks. */
const cutTime = (nanos: bigint | undefined, to: DataType): bigint | undefined =>
  nanos && nanos - (nanos % tickOf(timePrecision(to)));

function parser(to: DataType, clock: Clock): (text: string) => Raw | undefined {
  switch (to.kind) {
    case 'boolean':
      return (text) =>
        /^(t|true|y|yes|1|f|false|n|no|0)$/i.test(trimAll(text)) ? /^[ty1]/i.test(trimAll(text)) : undefined;
    case 'float':
      return (text) => (parseFloating(text) === undefined ? undefined : Math.fround(parseFloating(text)!));
    case 'double':
      return parseFloating;
    case 'decimal':
      return (text) => parseDecimal(text, to);
    case 'binary':
      return (text) => Buffer.from(text);
    case 'date':
      return parseDate;
    case 'timestamp':
      return (text) => parseInstant(text, clock);
    case 'timestamp_ntz':
      return (text) => parseTimestamp(text)?.local;
    case 'interval':
      // Even under ANSI, Spark gives null for text that is none.
      return (text) => parseCalendarInterval(trimAll(text)) ?? null;
    case 'opaque':
      return (text) => cutTime(parseTime(text), to);
    case 'interval_year_month':
    case 'interval_day_time':
      return (text) => {
        const amount = parseInterval(trimAll(text), to);
        const value = amount === undefined ? amount : fitInteger(amount, to);
        if (value !== undefined) return value;
        throw executionError(
          'INVALID_INTERVAL_FORMAT',
          `'${shorten(text)}' cannot be read as an ${to.simpleString()}.`,
        );
      };
    default:
      return (text) => (/^[+-]?\d+$/.test(trimAll(text)) ? fitInteger(BigInt(trimAll(text)), to) : undefined);
  }
}

const isInterval = (type: DataType): type is IntervalType => 'start' in type;

/** Any value that counts as a number, exactly. NaN and the infinities stay numbers. */
function asExact(from: DataType, to: DataType): (value: Raw) => Exact | number {
  if (from.kind === 'decimal') return (value) => ({ unscaled: value as bigint, scale: from.scale });
  if (from.kind === 'float' || from.kind === 'double') {
    const isWhole = to.kind in INTEGER_BITS;
    // Java's long takes 2^63 as its largest value.
    const whole = (value: number): Exact => ({
      unscaled: value === 2 ** 63 ? 2n ** 63n - 1n : BigInt(Math.trunc(value)),
      scale: 0,
    });
    return (value) => (Number.isFinite(value) ? (isWhole ? whole : exactOf)(value as number) : (value as number));
  }
  if (isTime(from)) return (value) => ({ unscaled: value as bigint, scale: 9 });
  if (from.kind === 'timestamp') {
    return to.kind in INTEGER_BITS
      ? (value) => ({ unscaled: floorDivide(value as bigint, MICROS.second), scale: 0 })
      : (value) => (to.kind === 'decimal' ? { unscaled: value as bigint, scale: 6 } : exactOf(Number(value) / 1e6));
  }
  if (!isInterval(from)) return (value) => ({ unscaled: BigInt(value as number), scale: 0 });
  return from.end === 'second'
    ? (value) => ({ unscaled: value as bigint, scale: 6 })
    : (value) => ({ unscaled: BigInt(value as number) / UNIT_SIZES[from.end], scale: 0 });
}

function numberCast(from: DataType, to: DataType, clock: Clock): Convert {
  const exact = asExact(from, to);
  const show = toText(from, clock);
  const overflow = (value: Raw): never => {
    throw executionError(
      'CAST_OVERFLOW',
      `${show(value)} does not fit ${to.simpleString()}. Use a wider type, or try_cast to get null.`,
    );
  };
  const isFloating = from.kind === 'float' || from.kind === 'double';
  return (value) => {
    if (to.kind === 'boolean') return Number(value) !== 0;
    if (isFloating && (to.kind === 'float' || to.kind === 'double'))
      return to.kind === 'float' ? Math.fround(value as number) : value;
    const number = exact(value);
    if (typeof number === 'number') {
      if (to.kind === 'timestamp') throw invalidInput(show(value), to);
      return to.kind === 'decimal' ? null : overflow(value);
    }
    if (to.kind === 'decimal') return fitDecimal(number, to);
    if (to.kind === 'float' || to.kind === 'double')
      return to.kind === 'float' ? Math.fround(numberOf(number)) : numberOf(number);
    if (to.kind === 'timestamp') {
      const micros = isFloating
        ? BigInt(Math.trunc(Math.min(Math.max((value as number) * 1e6, -1e30), 1e30)))
        : rescale(number, 6, 'down');
      if (BigInt.asIntN(64, micros) === micros) return micros;
      if (isFloating) return overflow(value);
      throw unsupported('timestamps more than 290,000 years away');
    }
    const scaled = isInterval(to)
      ? rescale({ ...number, unscaled: number.unscaled * UNIT_SIZES[to.end] }, 0)
      : rescale(number, 0, 'down');
    return fitInteger(scaled, to) ?? overflow(value);
  };
}

function datetimeCast(from: DataType, to: DataType, clock: Clock): Convert {
  return (value) => {
    if (isTime(from) && isTime(to)) return cutTime(value as bigint, to)!;
    const micros = isTime(from)
      ? BigInt(daysOfMicros(clock.zone.toLocal(clock.now))) * MICROS.day + (value as bigint) / 1000n
      : from.kind === 'date'
        ? BigInt(value as number) * MICROS.day
        : (value as bigint);
    const local = from.kind === 'timestamp' ? clock.zone.toLocal(micros) : micros;
    if (isTime(to)) return cutTime(nanosOfDay(local), to)!;
    return to.kind === 'date' ? daysOfMicros(local) : to.kind === 'timestamp' ? clock.zone.toInstant(local) : local;
  };
}

/** Spark's ANSI cast of a value that is not null. The pair of types must be one that `CAST` allows. */
export function castValue(from: DataType, to: DataType, clock: Clock): Convert {
  if (from.kind === 'void' || from.simpleString() === to.simpleString()) return (value) => value;
  if (to.kind === 'string') return toText(from, clock);
  if (from.kind === 'string') {
    const parse = parser(to, clock);
    return (value) => {
      const parsed = parse(value as string);
      if (parsed === undefined) throw invalidInput(value as string, to);
      return parsed;
    };
  }
  const part = (inner: DataType, target: DataType): Convert => {
    const convert = castValue(inner, target, clock);
    return (value) => (value === null ? null : convert(value));
  };
  if (from.kind === 'array' && to.kind === 'array') {
    const item = part(from.elementType, to.elementType);
    return (value) => (value as Raw[]).map(item);
  }
  if (from.kind === 'map' && to.kind === 'map') {
    const [key, item] = [part(from.keyType, to.keyType), part(from.valueType, to.valueType)];
    return (value) => (value as readonly Pair[]).map((pair) => [key(pair[0]), item(pair[1])]);
  }
  if (from.kind === 'struct' && to.kind === 'struct') {
    const fields = from.fields.map((field, index) => part(field.dataType, to.fields[index].dataType));
    return (value) => fields.map((field, index) => field((value as Raw[])[index]));
  }
  if (isInterval(from) && isInterval(to)) {
    const size = to.end === 'second' ? 1n : UNIT_SIZES[to.end];
    return (value) => fitInteger((BigInt(value as number) / size) * size, to)!;
  }
  const isTemporal = (type: DataType): boolean => /^(date|time)/.test(type.simpleString());
  return isTemporal(from) && isTemporal(to) ? datetimeCast(from, to, clock) : numberCast(from, to, clock);
}
