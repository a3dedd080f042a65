// The options of the JSON and CSV functions, and the dates and times that they govern.
import { type DataType, InvalidOptionError } from '@sparkly/core';
import { isTime, timeFromNanos } from '@sparkly/core/spi';
import { daysOfMicros, MICROS } from './calendar';
import { type Clock, parseInstant } from './cast-value';
import { patternParser } from './datetime-parsing';
import { patternFormatter } from './datetime-patterns';
import { parseDate, parseTimestamp } from './datetime-text';
import type { Raw } from './raw';
import { timeFormatter, timeParser } from './times';
import { type Zone, zoneOf } from './zones';

export class TextOptions implements Clock {
  readonly now: bigint;
  readonly zone: Zone;
  readonly label: string;
  private readonly values: ReadonlyMap<string, string>;

  constructor(pairs: readonly (readonly [string, string])[], clock: Clock) {
    this.values = new Map(pairs.map(([name, value]) => [name.toLowerCase(), value]));
    this.label = JSON.stringify(pairs);
    this.now = clock.now;
    this.zone = this.values.has('timezone') ? zoneOf(this.text('timeZone')!) : clock.zone;
  }

  get isEmpty(): boolean {
    return this.values.size === 0;
  }

  text(name: string): string | undefined {
    return this.values.get(name.toLowerCase());
  }

  flag(name: string, fallback = false): boolean {
    const value = this.text(name)?.toLowerCase() ?? String(fallback);
    if (value === 'true' || value === 'false') return value === 'true';
    throw new InvalidOptionError(`The option ${name} must be true or false, not '${value}'.`);
  }
}

export const isTemporal = (type: DataType): boolean => isTime(type) || /^(date|timestamp)/.test(type.kind);

export const patternFor = (type: DataType, options: TextOptions): string | undefined =>
  options.text(`${isTime(type) ? 'time' : type.kind.replace('_', '')}Format`);

/** Reads a date or a time. It gives undefined for text that is none. */
export function temporalParser(type: DataType, options: TextOptions): (text: string) => Raw | undefined {
  const pattern = patternFor(type, options);
  if (isTime(type)) return timeParser(pattern);
  if (pattern === undefined && type.kind === 'date') return parseDate;
  if (pattern === undefined && type.kind === 'timestamp') return (text) => parseInstant(text, options);
  const parse = pattern === undefined ? parseTimestamp : patternParser(pattern, type.kind === 'timestamp_ntz');
  return (text) => {
    const parsed = parse(text);
    if (!parsed || type.kind === 'timestamp_ntz') return parsed?.zone ? undefined : parsed?.local;
    return type.kind === 'date' ? daysOfMicros(parsed.local) : (parsed.zone ?? options.zone).toInstant(parsed.local);
  };
}

export const USUAL_PATTERNS = {
  date: 'yyyy-MM-dd',
  timestamp: "yyyy-MM-dd'T'HH:mm:ss.SSSXXXXX",
  timestamp_ntz: "yyyy-MM-dd'T'HH:mm:ss.SSS",
};

export function temporalFormatter(type: DataType, options: TextOptions): (value: never) => string {
  const pattern = patternFor(type, options);
  if (isTime(type)) return pattern === undefined ? timeFromNanos : timeFormatter(pattern);
  if (type.kind === 'timestamp') return patternFormatter(pattern ?? USUAL_PATTERNS.timestamp, options.zone);
  if (type.kind === 'timestamp_ntz') return patternFormatter(pattern ?? USUAL_PATTERNS.timestamp_ntz);
  const format = patternFormatter(pattern ?? USUAL_PATTERNS.date);
  return (days: number) => format(BigInt(days) * MICROS.day);
}
