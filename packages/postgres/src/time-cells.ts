// How values go into dates, times and intervals. The server would round their decimals, and drop a zone or a unit.
import type { Value } from '@sparkly/core';
import { clockOf, durationMicros, finerThan, hasZone, isoText, wallClockOf, zoneOf } from '@sparkly/core/relational';
import { intervalToParts, isTime, parseTimestamp, type IntervalParts } from '@sparkly/core/spi';
import type { Pair, Rule, Writer } from './pair';
import { fromIso, intervalText, parseInstant, toIso } from './times';

const MOST_DECIMALS = 6;
const INFINITE = /^\s*[+-]?infinity\s*$/i;
const SERVER_INSTANT = /^\d+-\d\d-\d\d \d\d:\d\d:\d\d(\.\d{1,6})?[+-]\d\d:\d\d:\d\d( BC)?$/;
const CLOCK = /^\d\d?:\d\d(:[0-5]\d(\.\d+)?)?(Z|[+-][\d:]+)?$/;
const ISO_DURATION = /^[+-]?P(?=.)(-?\d+[YMWD])*(T(?=.)(-?\d+[HM])*(-?\d+(\.\d{1,6}0*)?S)?)?$/;
const YEARS_AND_MONTHS = /^INTERVAL '(-?)(\d+)(?:-(\d+))?' (YEAR|MONTH)( TO MONTH)?$/i;
const MICROS_PER_DAY = 86_400_000_000n;
/** The bits of the units in an interval's type modifier. */
const UNIT = { month: 1 << 17, day: 1 << 19, hour: 1 << 26, minute: 1 << 27, second: 1 << 28 };

/** Gives a value as ISO text: with `Z` for an instant, and else on the wall clock. */
function dateTimeOf({ from, options, refuse }: Pair, isInstant: boolean): Writer | undefined {
  let zone: string | undefined;
  const ofInstant = (instant: Value): string =>
    isInstant
      ? (instant as Date).toISOString()
      : (wallClockOf(instant as Date, (zone ??= zoneOf(options))) ??
        refuse(instant, `That hour occurs twice in ${zone}: use UTC, or a timestamptz column.`));
  const ofText = (given: string): string => {
    const text = isoText(toIso(given) ?? given);
    const bad = (): never => refuse(given, 'Write it as 2024-01-31 10:00:00, with at most six decimals.');
    if (SERVER_INSTANT.test(given)) return ofInstant(parseInstant(given) ?? bad());
    if (isInstant || hasZone(text)) return ofInstant(parseTimestamp(text, (zone ??= zoneOf(options))) ?? bad());
    return (parseTimestamp(text, 'UTC') ?? bad()).toISOString().slice(0, -1);
  };
  if (from.kind === 'timestamp') return ofInstant;
  if (from.kind !== 'string' && from.kind !== 'date' && from.kind !== 'timestamp_ntz') return undefined;
  return isInstant || from.kind === 'string' ? (value) => ofText(value as string) : String;
}

const dated: Rule = (pair) => {
  const { from, into, refuse } = pair;
  const toText = dateTimeOf(pair, into.name === 'timestamptz');
  const lost = into.name === 'date' ? /T.*[1-9]/ : into.modifier >= 0 && finerThan(into.modifier);
  if (!toText) return undefined;
  return (value) => {
    if (from.kind === 'string' && INFINITE.test(value as string)) return value as string;
    const text = toText(value);
    return lost && lost.test(text) ? refuse(value) : fromIso(text);
  };
};

const time: Rule = ({ from, into, refuse }) => {
  if (from.kind !== 'string' && from.kind !== 'interval_day_time' && !isTime(from)) return undefined;
  const isZoned = into.name === 'timetz';
  const lost = finerThan(into.modifier < 0 ? MOST_DECIMALS : into.modifier);
  const cure = `Write it as 10:30:00${isZoned ? '+02:00' : ''}.`;
  return (value) => {
    const [text, , , zone] = CLOCK.exec((value as string).trim()) ?? [];
    const micros = text === undefined ? durationMicros(value as string) : undefined;
    if (Boolean(zone) !== isZoned || (micros ?? 0n) < 0n) refuse(value, cure);
    const clock = text ?? clockOf(micros ?? refuse(value, cure));
    return lost.test(clock) ? refuse(value) : clock;
  };
};

/** Reads ISO 8601, and the INTERVAL '…' that Spark puts in files. */
function partsOfText(text: string): IntervalParts | undefined {
  if (ISO_DURATION.test(text)) return intervalToParts(text);
  const [, sign, first, second = 0, unit] = YEARS_AND_MONTHS.exec(text) ?? [];
  if (unit) return intervalToParts(`${sign}P${first}${unit[0].toUpperCase()}${/^y/i.test(unit) ? `${second}M` : ''}`);
  const micros = /^INTERVAL/i.test(text) ? durationMicros(text) : undefined;
  return micros === undefined
    ? undefined
    : { months: 0, days: Number(micros / MICROS_PER_DAY), micros: micros % MICROS_PER_DAY };
}

/** Whether an interval has nothing below the last unit, or the last decimal, that its column declares. */
function fitsUnits({ months, days, micros }: IntervalParts, modifier: number): boolean {
  const decimals = Math.min(modifier & 0xffff, MOST_DECIMALS);
  if (modifier & UNIT.second) return micros % 10n ** BigInt(MOST_DECIMALS - decimals) === 0n;
  if (modifier & (UNIT.minute | UNIT.hour))
    return micros % (modifier & UNIT.minute ? 60_000_000n : 3_600_000_000n) === 0n;
  if (modifier & UNIT.day) return micros === 0n;
  return micros === 0n && days === 0 && (modifier & UNIT.month ? true : months % 12 === 0);
}

const interval: Rule = ({ from, into: { modifier }, refuse }) => {
  if (from.kind !== 'string' && !from.kind.startsWith('interval')) return undefined;
  return (value) => {
    const text = (value as string).trim();
    const parts = partsOfText(text);
    if (parts) return fitsUnits(parts, modifier) ? intervalText(parts) : refuse(value);
    // The server's own spellings, such as `3 days`, go as they are where nothing can be cut off.
    const isSafe = modifier < 0 && !finerThan(MOST_DECIMALS).test(text);
    return isSafe ? text : refuse(value, 'Write it as P1Y2M3DT4H5M6.5S, with at most six decimals.');
  };
};

export const TIME_RULES = { date: dated, timestamp: dated, timestamptz: dated, time, timetz: time, interval };
