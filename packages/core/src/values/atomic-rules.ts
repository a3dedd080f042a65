import { types as is } from 'node:util';
import {
  type ArrayType,
  type DataType,
  type DecimalType,
  isTime,
  isVariant,
  type MapType,
  type StructType,
  timePrecision,
} from '../types/data-types';
import {
  civilToDays,
  dateFromDays,
  dateToDays,
  formatDateTime,
  parseDateTime,
  parseTimestamp,
  extraMicros,
} from './datetime';
import { fitDecimal } from './decimal';
import {
  dayTimeFromMicros,
  dayTimeToMicros,
  intervalFromParts,
  parseInterval,
  yearMonthFromMonths,
  type IntervalParts,
} from './interval';
import { timeFromNanos, timeToNanos } from './time-of-day';
import type { Value } from './value';
import { variantFromJson, variantToJson } from './variant';

/** How one type takes a value that is not null. */
export interface Rule {
  /** Gives the exact form, or undefined if the value does not fit. */
  readonly fit: (value: unknown) => Value | undefined;
  /** What would fit, to finish the sentence "It takes …". */
  readonly takes: string;
}

const MAX_LONG = 2n ** 63n - 1n;
const MILLIS_PER_DAY = 86_400_000;
const isLong = (value: bigint): boolean => value <= MAX_LONG && value >= -MAX_LONG - 1n;
const isInt = (value: number): boolean => (value | 0) === value;

function integerRule(bits: number): Rule {
  const max = 2 ** (bits - 1) - 1;
  const min = -max - 1;
  return {
    takes: `a whole number from ${min} to ${max}`,
    fit(value) {
      const number = typeof value === 'bigint' ? Number(value) : value;
      return typeof number === 'number' && isInt(number) && number >= min && number <= max ? number | 0 : undefined;
    },
  };
}

function fitLong(value: unknown): bigint | undefined {
  if (typeof value === 'bigint') return isLong(value) ? value : undefined;
  return Number.isSafeInteger(value) ? BigInt(value as number) : undefined;
}

function fitDouble(value: unknown): number | undefined {
  if (typeof value === 'number') return value;
  if (typeof value !== 'bigint') return undefined;
  const number = Number(value);
  return Number.isFinite(number) && BigInt(number) === value ? number : undefined;
}

function fitFloat(value: unknown): number | undefined {
  const double = fitDouble(value);
  if (double === undefined) return undefined;
  const float = Math.fround(double);
  return Number.isFinite(float) === Number.isFinite(double) ? float : undefined;
}

function fitBinary(value: unknown): Uint8Array | undefined {
  if (is.isAnyArrayBuffer(value)) return new Uint8Array(value);
  if (!is.isUint8Array(value)) return undefined;
  return Buffer.isBuffer(value) ? new Uint8Array(value.buffer, value.byteOffset, value.length) : value;
}

/** A Date names a day only at midnight, in UTC or in the process's zone. */
function dayOfDate(date: Date): number {
  if (extraMicros(date) !== 0) return NaN;
  if (date.getTime() % MILLIS_PER_DAY === 0) return date.getTime() / MILLIS_PER_DAY;
  const midnight = date.getHours() + date.getMinutes() + date.getSeconds() + date.getMilliseconds() === 0;
  return midnight ? civilToDays(date.getFullYear(), date.getMonth() + 1, date.getDate()) : NaN;
}

function fitDate(value: unknown): string | undefined {
  const days = typeof value === 'string' ? dateToDays(value) : is.isDate(value) ? dayOfDate(value) : NaN;
  if (!isInt(days)) return undefined;
  return typeof value === 'string' && value.length === 10 ? value : dateFromDays(days);
}

function fitLocalTime(value: unknown): string | undefined {
  const parts = typeof value === 'string' ? parseDateTime(value) : undefined;
  return parts && parts.offset === undefined && Math.abs(parts.days) < 106_751_991 ? formatDateTime(parts) : undefined;
}

function timestampRule(timeZone: string | undefined): Rule {
  return {
    takes: "a valid Date, or ISO text such as '2024-01-31T10:00:00Z'",
    fit(value) {
      if (typeof value === 'string') return parseTimestamp(value, timeZone);
      return (value instanceof Date || is.isDate(value)) && !Number.isNaN(value.getTime()) ? value : undefined;
    },
  };
}

function decimalRule({ precision, scale }: DecimalType): Rule {
  const whole = precision > scale ? `(0|[1-9]\\d{0,${precision - scale - 1}})` : '0';
  const exact = new RegExp(`^(-(?=.*[1-9]))?${whole}${scale > 0 ? `\\.\\d{${scale}}` : ''}$`);
  return {
    takes: `a number, or its text, with at most ${precision - scale} digits before the point and ${scale} after it`,
    fit(value) {
      if (typeof value === 'string') return exact.test(value) ? value : fitDecimal(value, precision, scale);
      if (typeof value === 'bigint') return fitDecimal(String(value), precision, scale);
      if (typeof value !== 'number') return undefined;
      // Digits past the fifteenth are the noise of binary arithmetic, as in 0.1 + 0.2.
      return fitDecimal(String(value), precision, scale) ?? fitDecimal(value.toPrecision(15), precision, scale);
    },
  };
}

function intervalRule(example: string, format: (parts: IntervalParts, text: string) => string | undefined): Rule {
  return {
    takes: `an ISO 8601 duration such as '${example}'`,
    fit(value) {
      const parts = typeof value === 'string' ? parseInterval(value) : undefined;
      return parts && isInt(parts.months) && isInt(parts.days) ? format(parts, value as string) : undefined;
    },
  };
}

function timeRule(precision: number): Rule {
  return {
    takes: `a time of day such as '10:30:00', with at most ${precision} decimals`,
    fit(value) {
      const nanos = typeof value === 'string' ? timeToNanos(value) : undefined;
      return nanos !== undefined && nanos % 10n ** BigInt(9 - precision) === 0n ? timeFromNanos(nanos) : undefined;
    },
  };
}

const VARIANT_RULE: Rule = {
  takes: 'JSON text without a repeated key, as JSON.stringify gives',
  fit(value) {
    const variant = typeof value === 'string' ? variantFromJson(value) : undefined;
    return variant === undefined ? undefined : variantToJson(variant);
  },
};

const RULES = {
  void: { takes: 'only null', fit: () => undefined },
  opaque: { takes: 'no JavaScript value', fit: () => undefined },
  boolean: { takes: 'true or false', fit: (value) => (typeof value === 'boolean' ? value : undefined) },
  tinyint: integerRule(8),
  smallint: integerRule(16),
  int: integerRule(32),
  bigint: { takes: 'a bigint of 64 bits, or a safe integer', fit: fitLong },
  float: { takes: 'a number up to about 3.4e38', fit: fitFloat },
  double: { takes: 'a number', fit: fitDouble },
  string: { takes: 'a string', fit: (value) => (typeof value === 'string' ? value : undefined) },
  binary: { takes: 'a Uint8Array', fit: fitBinary },
  date: { takes: "a day such as '2024-01-31', or a Date at midnight", fit: fitDate },
  timestamp_ntz: { takes: "text without a zone, such as '2024-01-31T10:00:00.123456'", fit: fitLocalTime },
  interval: intervalRule('P1M2DT3H', (parts) => (isLong(parts.micros) ? intervalFromParts(parts) : undefined)),
  interval_year_month: intervalRule('P1Y2M', ({ months, days, micros }) =>
    days === 0 && micros === 0n ? yearMonthFromMonths(months) : undefined,
  ),
  interval_day_time: intervalRule('P1DT2H3.5S', ({ months }, text) => {
    const micros = dayTimeToMicros(text);
    return months === 0 && isLong(micros) ? dayTimeFromMicros(micros) : undefined;
  }),
} satisfies Record<string, Rule>;

export function atomicRule(type: Exclude<DataType, ArrayType | MapType | StructType>, timeZone?: string): Rule {
  if (type.kind === 'decimal') return decimalRule(type);
  if (isTime(type)) return timeRule(timePrecision(type));
  if (isVariant(type)) return VARIANT_RULE;
  return type.kind === 'timestamp' ? timestampRule(timeZone) : RULES[type.kind];
}
