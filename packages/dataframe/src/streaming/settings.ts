import { InvalidArgumentError } from '@sparkly/core';
import { isRecord, showValue } from '@sparkly/core/spi';

/** When batches run. Without one, they run as rows arrive. */
export type Trigger =
  /** Reads what is there at the start, within the limit for a batch, and ends. */
  | { readonly availableNow: true }
  /** Reads what is there at the start as one batch, whatever the limit, and ends. */
  | { readonly once: true }
  /** Looks for rows at this interval: text such as `'5 seconds'`, or milliseconds. */
  | { readonly processingTime: string | number };

export type Schedule = 'availableNow' | 'once' | { readonly intervalMillis: number };

const UNITS: readonly [RegExp, number][] = [
  [/^(ms|milliseconds?)$/, 1],
  [/^(s|secs?|seconds?)$/, 1000],
  [/^(m|mins?|minutes?)$/, 60_000],
  [/^(h|hours?)$/, 3_600_000],
  [/^(d|days?)$/, 86_400_000],
  [/^weeks?$/, 604_800_000],
];

export function millisOf(given: unknown, what: string): number {
  const text = String(given)
    .trim()
    .toLowerCase()
    .replace(/^interval\s+/, '');
  if (typeof given === 'number' ? given >= 0 : /^\d+$/.test(text)) return Number(given);
  let millis = 0;
  const rest = text.replace(/(\d+(?:\.\d+)?)\s*([a-z]+)\s*/g, (_, count: string, unit: string) => {
    millis += Number(count) * (UNITS.find(([names]) => names.test(unit))?.[1] ?? NaN);
    return '';
  });
  if (text !== '' && rest === '' && millis >= 0) return millis;
  throw new InvalidArgumentError(`${what} takes a time such as '5 seconds', or milliseconds, not ${showValue(given)}.`);
}

export function scheduleOf(trigger: Trigger): Schedule {
  const given = isRecord(trigger) ? Object.entries(trigger).filter(([, value]) => value !== undefined) : [];
  const [name, value] = given.length === 1 ? given[0] : [];
  if (name === 'processingTime') return { intervalMillis: millisOf(value, name) };
  if ((name === 'availableNow' || name === 'once') && value === true) return name;
  throw new InvalidArgumentError(
    "A trigger is one of { availableNow: true }, { once: true } and { processingTime: '5 seconds' }.",
  );
}
