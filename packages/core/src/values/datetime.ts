import { InvalidValueError } from '../errors';

const MILLIS_PER_DAY = 86_400_000;
const MICROS_PER_DAY = 86_400_000_000n;
const DAYS_PER_ERA = 146_097;
const DAYS_TO_1970 = 719_468;
const MAX_DATE_MILLIS = 8.64e15;
const DATE = /^([+-]?\d{4,7})-(\d\d)-(\d\d)$/;
const DATE_TIME =
  /^([+-]?\d{4,7}-\d\d-\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,6})0*)?)?)? ?(Z|[+-]\d\d(?::?\d\d)?)?$/;
const TWO_DIGITS = Array.from({ length: 100 }, (_, value) => String(value).padStart(2, '0'));

/** A timestamp with digits below the millisecond. */
export class PreciseDate extends Date {
  /** @param microseconds Those after `milliseconds`, from 0 to 999. */
  constructor(
    milliseconds: number,
    readonly microseconds: number = 0,
  ) {
    super(milliseconds);
    if (!Number.isInteger(microseconds) || microseconds < 0 || microseconds > 999) {
      throw new InvalidValueError(`A PreciseDate takes 0 to 999 microseconds, not ${microseconds}.`);
    }
  }

  override toISOString(): string {
    return `${super.toISOString().slice(0, -1)}${String(this.microseconds).padStart(3, '0')}Z`;
  }
}

/** The microseconds that a date has beyond its milliseconds. */
export function extraMicros(date: Date): number {
  return (date as Partial<PreciseDate>).microseconds ?? 0;
}

export function timestampToMicros(date: Date): bigint {
  return BigInt(date.getTime()) * 1000n + BigInt(extraMicros(date));
}

export function timestampOf(millis: number, micros: number): Date {
  if (Math.abs(millis) > MAX_DATE_MILLIS) {
    throw new InvalidValueError('A timestamp is outside the range of a JavaScript Date. Cast it to string.');
  }
  return micros === 0 ? new Date(millis) : new PreciseDate(millis, micros);
}

export function timestampFromMicros(micros: bigint): Date {
  const approximate = Number(micros);
  if (Number.isSafeInteger(approximate)) {
    const extra = ((approximate % 1000) + 1000) % 1000;
    return timestampOf((approximate - extra) / 1000, extra);
  }
  const extra = ((micros % 1000n) + 1000n) % 1000n;
  return timestampOf(Number((micros - extra) / 1000n), Number(extra));
}

function daysInMonth(year: number, month: number): number {
  if (month !== 2) return 30 + ((month + (month >> 3)) & 1);
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

/** Days since 1970, or NaN if there is no such day. Years start in March here, which puts the leap day last. */
export function civilToDays(year: number, month: number, day: number): number {
  if (!(month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month))) return NaN;
  const years = month > 2 ? year : year - 1;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  return years * 365 + leapDays + Math.floor((153 * ((month + 9) % 12) + 2) / 5) + day - 1 - DAYS_TO_1970;
}

function digitsAt(text: string, start: number, end: number): number {
  let value = 0;
  for (let index = start; index < end; index++) {
    const digit = text.charCodeAt(index) - 48;
    value = digit >= 0 && digit <= 9 ? value * 10 + digit : NaN;
  }
  return value;
}

/** Days since 1970 of `2024-01-31`, or NaN if the text is no date. */
export function dateToDays(text: string): number {
  if (text.length === 10 && text[4] === '-' && text[7] === '-') {
    return civilToDays(digitsAt(text, 0, 4), digitsAt(text, 5, 7), digitsAt(text, 8, 10));
  }
  const match = DATE.exec(text);
  return match ? civilToDays(Number(match[1]), Number(match[2]), Number(match[3])) : NaN;
}

export function dateFromDays(days: number): string {
  const era = Math.floor((days + DAYS_TO_1970) / DAYS_PER_ERA);
  const dayOfEra = days + DAYS_TO_1970 - era * DAYS_PER_ERA;
  const leapDays = Math.floor(dayOfEra / 1460) - Math.floor(dayOfEra / 36_524) + Math.floor(dayOfEra / 146_096);
  const yearOfEra = Math.floor((dayOfEra - leapDays) / 365);
  const dayOfYear = dayOfEra - (365 * yearOfEra + Math.floor(yearOfEra / 4) - Math.floor(yearOfEra / 100));
  const monthsFromMarch = Math.floor((5 * dayOfYear + 2) / 153);
  const day = dayOfYear - Math.floor((153 * monthsFromMarch + 2) / 5) + 1;
  const month = ((monthsFromMarch + 2) % 12) + 1;
  const year = era * 400 + yearOfEra + (month <= 2 ? 1 : 0);
  const sign = year < 0 ? '-' : year > 9999 ? '+' : '';
  return `${sign}${String(Math.abs(year)).padStart(4, '0')}-${TWO_DIGITS[month]}-${TWO_DIGITS[day]}`;
}

export interface DateTimeParts {
  readonly days: number;
  readonly microsOfDay: number;
  /** Minutes east of UTC, if the text has a zone. */
  readonly offset?: number;
}

function offsetMinutes(zone: string): number {
  const digits = zone.slice(1).replace(':', '').padEnd(4, '0');
  return (zone[0] === '-' ? -1 : 1) * (digitsAt(digits, 0, 2) * 60 + digitsAt(digits, 2, 4));
}

/** Reads ISO 8601, with `T` or a space. Undefined if the text is no time, or has digits below the microsecond. */
export function parseDateTime(text: string): DateTimeParts | undefined {
  const match = DATE_TIME.exec(text);
  if (!match) return undefined;
  const days = dateToDays(match[1]);
  const hour = Number(match[2] ?? 0);
  const minute = Number(match[3] ?? 0);
  const second = Number(match[4] ?? 0);
  if (Number.isNaN(days) || hour > 23 || minute > 59 || second > 59) return undefined;
  const microsOfDay = ((hour * 60 + minute) * 60 + second) * 1e6 + (match[5] ? Number(match[5].padEnd(6, '0')) : 0);
  return { days, microsOfDay, offset: match[6] ? offsetMinutes(match[6]) : undefined };
}

export function formatDateTime({ days, microsOfDay }: DateTimeParts): string {
  const seconds = Math.floor(microsOfDay / 1e6);
  const fraction = microsOfDay % 1e6;
  const time = `${TWO_DIGITS[Math.floor(seconds / 3600)]}:${TWO_DIGITS[Math.floor(seconds / 60) % 60]}:${TWO_DIGITS[seconds % 60]}`;
  return `${dateFromDays(days)}T${time}${fraction === 0 ? '' : `.${String(fraction).padStart(6, '0')}`}`;
}

export function ntzToMicros(text: string): bigint {
  const parts = parseDateTime(text);
  if (!parts) throw new InvalidValueError(`"${text}" is not a date and time such as 2024-01-31T10:00:00.`);
  return BigInt(parts.days) * MICROS_PER_DAY + BigInt(parts.microsOfDay);
}

/** The text has six decimals, or none if they would all be zero. */
export function ntzFromMicros(micros: bigint): string {
  const microsOfDay = ((micros % MICROS_PER_DAY) + MICROS_PER_DAY) % MICROS_PER_DAY;
  return formatDateTime({ days: Number((micros - microsOfDay) / MICROS_PER_DAY), microsOfDay: Number(microsOfDay) });
}

const zoneFormats = new Map<string | undefined, Intl.DateTimeFormat>();

/** Milliseconds east of UTC that a zone has at an instant. */
function zoneOffset(timeZone: string | undefined, millis: number): number {
  let name = timeZone ?? '';
  if (!/^(Z$|UTC$|(UTC|GMT)?[+-]\d)/.test(name)) {
    const format =
      zoneFormats.get(timeZone) ?? new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
    zoneFormats.set(timeZone, format);
    name = format.format(millis);
  }
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /([+-])(\d\d?):?(\d\d)?:?(\d\d)?$/.exec(name) ?? [];
  return (sign === '-' ? -1000 : 1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

/** As in Java: a time that occurs twice is the earlier one, and one that is skipped moves forward. */
function wallClockOffset(timeZone: string | undefined, wallMillis: number): number {
  const before = zoneOffset(timeZone, wallMillis - MILLIS_PER_DAY);
  if (zoneOffset(timeZone, wallMillis - before) === before) return before;
  const after = zoneOffset(timeZone, wallMillis + MILLIS_PER_DAY);
  return zoneOffset(timeZone, wallMillis - after) === after ? after : before;
}

/** The instant of ISO text. Text without a zone is read in `timeZone`, or else in the process's zone. */
export function parseTimestamp(text: string, timeZone?: string): Date | undefined {
  const parts = parseDateTime(text);
  if (!parts) return undefined;
  const wall = parts.days * MILLIS_PER_DAY + Math.floor(parts.microsOfDay / 1000);
  if (Math.abs(wall) > MAX_DATE_MILLIS) return undefined;
  const offset = parts.offset === undefined ? wallClockOffset(timeZone, wall) : parts.offset * 60_000;
  return timestampOf(wall - offset, parts.microsOfDay % 1000);
}
