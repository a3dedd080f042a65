/** A day of the Gregorian calendar, which Spark uses for all of time. */
export interface CivilDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export interface CivilTime extends CivilDate {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly micro: number;
}

export const MICROS = { second: 1_000_000n, minute: 60_000_000n, hour: 3_600_000_000n, day: 86_400_000_000n } as const;

// The calendar repeats every 400 years, so `Date` serves for years far outside its own range.
const CYCLE_DAYS = 146_097;
const DAY_MILLIS = 86_400_000;

export function daysOf({ year, month, day }: CivilDate): number {
  const cycles = Math.floor((year - 2000) / 400);
  return Date.UTC(year - cycles * 400, month - 1, day) / DAY_MILLIS + cycles * CYCLE_DAYS;
}

export function dateOf(days: number): CivilDate {
  const cycles = Math.floor(days / CYCLE_DAYS);
  const date = new Date((days - cycles * CYCLE_DAYS) * DAY_MILLIS);
  return { year: date.getUTCFullYear() + cycles * 400, month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

export const daysInMonth = (year: number, month: number): number =>
  daysOf({ year, month: month + 1, day: 1 }) - daysOf({ year, month, day: 1 });

export const isValidDate = ({ year, month, day }: CivilDate): boolean =>
  month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);

/** 0 for Monday. */
export const weekdayOf = (days: number): number => (((days + 3) % 7) + 7) % 7;

export function floorDivide(value: bigint, by: bigint): bigint {
  const quotient = value / by;
  return value % by < 0n ? quotient - 1n : quotient;
}

export const daysOfMicros = (micros: bigint): number => Number(floorDivide(micros, MICROS.day));

export function timeOf(micros: bigint): CivilTime {
  const days = daysOfMicros(micros);
  const rest = Number(micros - BigInt(days) * MICROS.day);
  const seconds = Math.floor(rest / 1e6);
  const clock = { hour: Math.floor(seconds / 3600), minute: Math.floor(seconds / 60) % 60, second: seconds % 60 };
  return { ...dateOf(days), ...clock, micro: rest % 1e6 };
}

export const microsOf = (time: CivilTime): bigint =>
  BigInt(daysOf(time)) * MICROS.day + BigInt(((time.hour * 60 + time.minute) * 60 + time.second) * 1e6 + time.micro);

/** The same day of another month, or that month's last. */
export function addMonths(days: number, months: number): number {
  const date = dateOf(days);
  const total = date.year * 12 + date.month - 1 + months;
  const year = Math.floor(total / 12);
  const month = total - year * 12 + 1;
  return daysOf({ year, month, day: Math.min(date.day, daysInMonth(year, month)) });
}

export const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(' ');
export const DAY_NAMES = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');
