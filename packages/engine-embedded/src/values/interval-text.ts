import type { DayTimeIntervalType, YearMonthIntervalType } from '@sparkly/core';
import { MICROS } from './calendar';
import { fractionText, pad } from './datetime-text';
import { absolute } from './decimals';
import type { CalendarInterval } from './raw';

export type IntervalType = DayTimeIntervalType | YearMonthIntervalType;

/** Each unit in the interval's own measure: months, or microseconds. */
export const UNIT_SIZES = { year: 12n, month: 1n, ...MICROS } as const;

const UNITS = ['year', 'month', 'day', 'hour', 'minute', 'second'] as const;
const SEPARATORS = { year: '', month: '-', day: '', hour: ' ', minute: ':', second: ':' };

const unitsOf = ({ start, end }: IntervalType): (typeof UNITS)[number][] =>
  UNITS.slice(UNITS.indexOf(start), UNITS.indexOf(end) + 1);

export function formatInterval(value: number | bigint, type: IntervalType): string {
  let rest = absolute(BigInt(value));
  const parts = unitsOf(type).map((unit, index) => {
    const count = rest / UNIT_SIZES[unit];
    rest %= UNIT_SIZES[unit];
    const digits = ['hour', 'minute', 'second'].includes(unit) ? pad(count) : String(count);
    return `${index > 0 ? SEPARATORS[unit] : ''}${digits}${unit === 'second' ? fractionText(rest) : ''}`;
  });
  return `INTERVAL '${value < 0 ? '-' : ''}${parts.join('')}' ${type.simpleString().slice(9).toUpperCase()}`;
}

/** Reads the fields alone, or the whole literal of exactly this type. */
export function parseInterval(text: string, type: IntervalType): bigint | undefined {
  const units = unitsOf(type);
  const fields = units.map((unit, index) => (index > 0 ? `${SEPARATORS[unit]}(\\d\\d?)` : '(\\d{1,13})')).join('');
  const body = `([+-]?)${fields}${type.end === 'second' ? '(?:\\.(\\d{1,9}))?' : '()'}`;
  const whole = new RegExp(
    `^interval\\s+([+-]?)'(.*)'\\s+${type.simpleString().slice(9).replaceAll(' ', '\\s+')}$`,
    'i',
  ).exec(text);
  const match = new RegExp(`^${body}$`).exec(whole?.[2] ?? text);
  if (!match) return undefined;
  const amounts = units.map((unit, index) => BigInt(match[index + 2]) * UNIT_SIZES[unit]);
  if (amounts.some((amount, index) => index > 0 && amount >= UNIT_SIZES[units[index - 1]])) return undefined;
  const total = amounts.reduce((sum, amount) => sum + amount, BigInt((match.at(-1) ?? '').slice(0, 6).padEnd(6, '0')));
  return (match[1] === '-') !== (whole?.[1] === '-') ? -total : total;
}

export function formatCalendarInterval([months, days, micros]: CalendarInterval): string {
  const seconds = micros % MICROS.minute;
  const amounts = {
    years: Math.trunc(months / 12),
    months: months % 12,
    days,
    hours: micros / MICROS.hour,
    minutes: (micros % MICROS.hour) / MICROS.minute,
    seconds:
      seconds &&
      `${seconds < 0n ? '-' : ''}${absolute(seconds) / MICROS.second}${fractionText(absolute(seconds) % MICROS.second)}`,
  };
  const parts = Object.entries(amounts).flatMap(([unit, amount]) => (amount ? `${amount} ${unit}` : []));
  return parts.join(' ') || '0 seconds';
}

/** Each unit of a calendar interval in months, days or microseconds. */
const CALENDAR_UNITS: Record<string, readonly [part: number, size: bigint]> = {
  ...{ year: [0, 12n], month: [0, 1n], week: [1, 7n], day: [1, 1n] },
  ...{ hour: [2, MICROS.hour], minute: [2, MICROS.minute], second: [2, MICROS.second] },
  ...{ millisecond: [2, 1000n], microsecond: [2, 1n] },
};

/** Reads text such as `1 month -2 days`. */
export function parseCalendarInterval(given: string): CalendarInterval | undefined {
  const text = given.toLowerCase().replace(/^interval\s+/, '');
  const found = [...text.matchAll(/([+-]?)\s*(?=\.?\d)(\d*)(?:\.(\d{0,9}))?\s+([a-z]+?)s?(?:\s+|$)/gy)];
  if (found.length === 0 || found.map(([whole]) => whole).join('') !== text) return undefined;
  const totals = [0n, 0n, 0n];
  for (const [, sign, whole, fraction, unit] of found) {
    if (!Object.hasOwn(CALENDAR_UNITS, unit) || (fraction !== undefined && unit !== 'second')) return undefined;
    const [part, size] = CALENDAR_UNITS[unit];
    const amount = BigInt(whole) * size + BigInt((fraction ?? '').padEnd(6, '0').slice(0, 6));
    totals[part] += sign === '-' ? -amount : amount;
    if (BigInt.asIntN(part === 2 ? 64 : 32, totals[part]) !== totals[part]) return undefined;
  }
  return [Number(totals[0]), Number(totals[1]), totals[2]];
}
