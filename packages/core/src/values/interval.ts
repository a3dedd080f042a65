import { InvalidValueError } from '../errors';

export interface IntervalParts {
  readonly months: number;
  readonly days: number;
  readonly micros: bigint;
}

const SECOND = 1_000_000n;
const MINUTE = 60n * SECOND;
const HOUR = 60n * MINUTE;
const DAY = 24n * HOUR;
const DURATION =
  /^([+-]?)P(?!$)(?:(-?\d+)Y)?(?:(-?\d+)M)?(?:(-?\d+)W)?(?:(-?\d+)D)?(?:T(?!$)(?:(-?\d+)H)?(?:(-?\d+)M)?(?:(-?)(\d+)(?:\.(\d{1,6})0*)?S)?)?$/;

/** Reads an ISO 8601 duration. Undefined if the text is none. */
export function parseInterval(text: string): IntervalParts | undefined {
  const match = DURATION.exec(text);
  if (!match) return undefined;
  const [years, months, weeks, days, hours, minutes] = match.slice(2, 8).map((part) => BigInt(part ?? 0));
  const seconds = BigInt(`${match[8] ?? ''}${match[9] ?? 0}${(match[10] ?? '').padEnd(6, '0')}`);
  const sign = match[1] === '-' ? -1n : 1n;
  return {
    months: Number(sign * (years * 12n + months)),
    days: Number(sign * (weeks * 7n + days)),
    micros: sign * (hours * HOUR + minutes * MINUTE + seconds),
  };
}

export function intervalToParts(text: string): IntervalParts {
  const parts = parseInterval(text);
  if (!parts) throw new InvalidValueError(`"${text}" is not an ISO 8601 duration such as P1Y2M or PT1.5S.`);
  return parts;
}

const unit = (amount: number | bigint, letter: string): string => (Number(amount) === 0 ? '' : `${amount}${letter}`);

function secondsText(micros: bigint): string {
  if (micros === 0n) return '';
  const size = micros < 0n ? -micros : micros;
  const fraction = `.${String(size % SECOND).padStart(6, '0')}`.replace(/\.?0*$/, '');
  return `${micros < 0n ? '-' : ''}${size / SECOND}${fraction}S`;
}

/** A wholly negative duration has one sign in front. Otherwise each part has its own. */
export function intervalFromParts({ months, days, micros }: IntervalParts): string {
  if (months === 0 && days === 0 && micros === 0n) return 'PT0S';
  if (months <= 0 && days <= 0 && micros <= 0n) {
    return `-${intervalFromParts({ months: -months, days: -days, micros: -micros })}`;
  }
  const time = unit(micros / HOUR, 'H') + unit((micros % HOUR) / MINUTE, 'M') + secondsText(micros % MINUTE);
  return `P${unit(Math.trunc(months / 12), 'Y')}${unit(months % 12, 'M')}${unit(days, 'D')}${time && `T${time}`}`;
}

export function yearMonthToMonths(text: string): number {
  return intervalToParts(text).months;
}

export function yearMonthFromMonths(months: number): string {
  return months === 0 ? 'P0M' : intervalFromParts({ months, days: 0, micros: 0n });
}

export function dayTimeToMicros(text: string): bigint {
  const { days, micros } = intervalToParts(text);
  return BigInt(days) * DAY + micros;
}

export function dayTimeFromMicros(micros: bigint): string {
  return intervalFromParts({ months: 0, days: Number(micros / DAY), micros: micros % DAY });
}
