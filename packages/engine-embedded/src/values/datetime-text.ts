import { dateFromDays } from '@sparkly/core/spi';
import { dateOf, daysOf, daysOfMicros, isValidDate, MICROS, microsOf, timeOf, type CivilDate } from './calendar';
import { findZone, type Zone } from './zones';

export const pad = (value: number | bigint, width = 2): string => String(value).padStart(width, '0');

/** Drops white space and control characters at both ends, as Spark does before it reads text as a value. */
export function trimAll(text: string): string {
  const isBlank = (index: number): boolean => text.charCodeAt(index) <= 32 || text.charCodeAt(index) === 127;
  let [start, end] = [0, text.length];
  while (start < end && isBlank(start)) start++;
  while (end > start && isBlank(end - 1)) end--;
  return text.slice(start, end);
}

export const fractionText = (micro: number | bigint): string => (micro ? `.${pad(micro, 6).replace(/0+$/, '')}` : '');

export function formatLocal(micros: bigint): string {
  const { hour, minute, second, micro } = timeOf(micros);
  return `${dateFromDays(daysOfMicros(micros))} ${pad(hour)}:${pad(minute)}:${pad(second)}${fractionText(micro)}`;
}

const DATE = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T].*)?)?)?$/s;

function civilDate(year: string, month = '1', day = '1'): CivilDate | undefined {
  const date = { year: Number(year), month: Number(month), day: Number(day) };
  return isValidDate(date) ? date : undefined;
}

/** Reads text as `CAST(text AS DATE)` does. */
export function parseDate(text: string): number | undefined {
  const match = DATE.exec(trimAll(text));
  const date = match && civilDate(match[1], match[2], match[3]);
  return date && Math.abs(daysOf(date)) < 2 ** 31 ? daysOf(date) : undefined;
}

const CLOCK = String.raw`(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))?(\D.*)?)?)?`;
const TIMESTAMP = new RegExp(String.raw`^([+-]?\d{4,6})(?:-(\d\d?)(?:-(\d\d?)(?:[ T]${CLOCK})?)?)?$`, 's');
const TIME_ONLY = new RegExp(String.raw`^(?:T|(?=\d+:))${CLOCK}$`, 's');

export interface ParsedTimestamp {
  readonly local: bigint;
  readonly zone?: Zone;
}

/** Reads text as `CAST(text AS TIMESTAMP)` does. A time alone is read only if `today` can give it a day. */
export function parseTimestamp(text: string, today?: (zone?: Zone) => number): ParsedTimestamp | undefined {
  const trimmed = trimAll(text);
  const full = TIMESTAMP.exec(trimmed);
  const clock = full?.slice(4) ?? (today && TIME_ONLY.exec(trimmed)?.slice(1));
  if (!clock) return undefined;
  const [hour, minute, second] = clock.slice(0, 3).map((part) => Number(part ?? 0));
  const zone = clock[4] === undefined ? undefined : findZone(clock[4].trim());
  const date = full ? civilDate(full[1], full[2], full[3]) : dateOf(today!(zone));
  if (!date || hour > 23 || minute > 59 || second > 59 || (clock[4] !== undefined && !zone)) return undefined;
  const local = microsOf({ ...date, hour, minute, second, micro: Number((clock[3] ?? '').slice(0, 6).padEnd(6, '0')) });
  return BigInt.asIntN(64, local) === local ? { local, zone } : undefined;
}

const SPECIAL_DAYS: Record<string, number> = { yesterday: -1, today: 0, tomorrow: 1 };

/** The instant of a word such as `today`, which Spark reads only in a literal. `kind` is that of the literal's type. */
export function specialDatetime(
  text: string,
  kind: string,
  { zone, now }: { zone: Zone; now: bigint },
): bigint | undefined {
  const [, written = '', zoneId] = /^([a-z]+)[ \t]*(.*)$/i.exec(text.trim()) ?? [];
  const word = written.toLowerCase();
  // A zone after the word is checked, and then ignored.
  if (zoneId && (word === 'now' || !findZone(zoneId))) return undefined;
  if (word === 'now' || word === 'epoch') return word === 'now' ? now : kind === 'timestamp' ? 0n : zone.toInstant(0n);
  if (!Object.hasOwn(SPECIAL_DAYS, word)) return undefined;
  return zone.toInstant(BigInt(daysOfMicros(zone.toLocal(now)) + SPECIAL_DAYS[word]) * MICROS.day);
}
