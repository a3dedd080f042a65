// Dates and times between ISO 8601, which has a year 0, and PostgreSQL's text, which has "BC".
import { PreciseDate } from '@sparkly/core';
import { dateToDays, type IntervalParts } from '@sparkly/core/spi';

const MOST_MILLIS = 8.64e15;
const MICROS_PER_HOUR = 3_600_000_000n;

/** The ISO form of a date, with or without a time. Undefined for `infinity` and `-infinity`. */
export function toIso(text: string): string | undefined {
  if (text[4] === '-' && !text.endsWith('BC')) return text;
  const [, digits, rest, era] = /^(\d+)(-.*?)( BC)?$/.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const year = era ? 1 - Number(digits) : Number(digits);
  return `${year < 0 ? '-' : year > 9999 ? '+' : ''}${String(Math.abs(year)).padStart(4, '0')}${rest}`;
}

export function fromIso(iso: string): string {
  if (iso[4] === '-' && !iso.startsWith('0000')) return iso;
  const [, digits, rest] = /^([+-]?\d+)(.*)$/.exec(iso) as RegExpExecArray;
  const year = Number(digits);
  return `${String(year > 0 ? year : 1 - year).padStart(4, '0')}${rest}${year > 0 ? '' : ' BC'}`;
}

const twoDigits = (text: string, at: number): number => text.charCodeAt(at) * 10 + text.charCodeAt(at + 1) - 528;

/** The instant of the server's `2024-01-31 10:00:00.5+05:30`, whose offset may have seconds. Undefined if a Date has none. */
export function parseInstant(text: string): Date | undefined {
  const iso = toIso(text);
  if (iso === undefined) return undefined;
  const space = iso.indexOf(' ');
  const clock = twoDigits(iso, space + 1) * 3600 + twoDigits(iso, space + 4) * 60 + twoDigits(iso, space + 7);
  let [at, micros, offset] = [space + 9, 0, 0];
  if (iso[at] === '.')
    for (let unit = 100_000; iso.charCodeAt(++at) >= 48; unit /= 10) micros += (iso.charCodeAt(at) - 48) * unit;
  for (let part = at + 1, unit = 3600; part < iso.length; part += 3, unit /= 60) offset += twoDigits(iso, part) * unit;
  const seconds = dateToDays(iso.slice(0, space)) * 86_400 + clock + (iso[at] === '-' ? offset : -offset);
  const millis = seconds * 1000 + Math.floor(micros / 1000);
  if (!(Math.abs(millis) <= MOST_MILLIS)) return undefined;
  return micros % 1000 === 0 ? new Date(millis) : new PreciseDate(millis, micros % 1000);
}

/** Each part has its own sign, so that it reads the same in every `IntervalStyle`. */
export function intervalText({ months, days, micros }: IntervalParts): string {
  return `P${months}M${days}DT${micros / MICROS_PER_HOUR}H${(Number(micros % MICROS_PER_HOUR) / 1e6).toFixed(6)}S`;
}
