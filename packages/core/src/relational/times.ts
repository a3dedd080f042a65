import { InvalidOptionError } from '../errors';
import { ntzFromMicros, parseTimestamp, timestampToMicros } from '../values/datetime';
import { decimalFromUnscaled } from '../values/decimal';
import { dayTimeToMicros } from '../values/interval';

export interface ZoneOption {
  readonly connectionTimeZone: string;
}

const LOOSE_DAY = /^(\d{4})(?:[-/.](\d\d?)[-/.](\d\d?)|(\d\d)(\d\d))(?!\d)/;
const CLOCK = /^(-?)(?:(\d+) )?(\d+):([0-5]?\d)(?::([0-5]?\d)(?:\.(\d{1,6})0*)?)?$/;
const INTERVAL_LITERAL = /^INTERVAL '([^']*)' (\w+)(?: TO \w+)?$/i;
const ISO_DURATION = /^-?P(?=.)(\d+D)?(T(?=.)(\d+H)?(\d+M)?(\d+(\.\d{1,6})?S)?)?$/;
/** What stands before an interval's own fields in `days hours:minutes:seconds`, by its first unit. */
const CLOCK_START: Readonly<Record<string, string>> = { day: '', hour: '0 ', minute: '0 0:', second: '0 0:0:' };

export const isUtc = ({ connectionTimeZone: zone }: ZoneOption): boolean => /^(UTC|GMT|Z|[+ ]00:?00)$/i.test(zone);

/** The zone in which a time without a zone and an instant stand for each other. */
export function zoneOf(options: ZoneOption): string {
  if (isUtc(options)) return 'UTC';
  // A plus sign that was not percent-encoded arrives as a space.
  const zone = options.connectionTimeZone.replace(' ', '+');
  try {
    parseTimestamp('2000-01-01', zone);
    return zone;
  } catch (cause) {
    throw new InvalidOptionError(
      `\`connectionTimeZone\` must name a zone, such as UTC, Europe/Oslo or +02:00, not "${zone}".`,
      { cause },
    );
  }
}

/** ISO text with a day such as 2024/1/5 or 20240105 spelled out. The year must come first, so nothing is guessed. */
export function isoText(text: string): string {
  return text.trim().replace(LOOSE_DAY, (_, year: string, ...parts: (string | undefined)[]) => {
    const [month, day] = [parts[0] ?? parts[2], parts[1] ?? parts[3]] as string[];
    return `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
  });
}

export const hasZone = (iso: string): boolean => /:\d\d(\.\d+)? ?(Z|[+-][\d:]+)$/.test(iso);

/** An instant's time in a zone. Undefined in a repeated hour, where that time would read back as another instant. */
export function wallClockOf(instant: Date, zone: string): string | undefined {
  if (zone === 'UTC') return instant.toISOString().slice(0, -1);
  const micros = timestampToMicros(instant);
  for (let [wall, tries] = [micros, 0]; tries < 4; tries++) {
    const miss = micros - timestampToMicros(parseTimestamp(ntzFromMicros(wall), zone) as Date);
    if (miss === 0n) return ntzFromMicros(wall);
    wall += miss;
  }
  return undefined;
}

/** Reads 10:30:00, PT10H30M, and the INTERVAL '10:30:00' HOUR TO SECOND that Spark puts in files. */
export function durationMicros(given: string): bigint | undefined {
  const text = given.trim();
  if (ISO_DURATION.test(text)) return dayTimeToMicros(text);
  const [, fields, unit] = INTERVAL_LITERAL.exec(text) ?? [];
  if (unit) {
    const [days, hours = 0, minutes = 0, seconds = 0] = (
      CLOCK_START[unit.toLowerCase()] + fields.replace('-', '')
    ).split(/[ :]/);
    return durationMicros(`${fields.startsWith('-') ? '-' : ''}P${days}DT${hours}H${minutes}M${seconds}S`);
  }
  const [match, sign, days = 0, hours, minutes, seconds = 0, fraction = 0] = CLOCK.exec(text) ?? [];
  return match ? dayTimeToMicros(`${sign}P${days}DT${hours}H${minutes}M${seconds}.${fraction}S`) : undefined;
}

export function clockOf(micros: bigint): string {
  const size = micros < 0n ? -micros : micros;
  const minutes = size / 60_000_000n;
  return `${micros < 0n ? '-' : ''}${minutes / 60n}:${minutes % 60n}:${decimalFromUnscaled(size % 60_000_000n, 6)}`;
}

/** Matches a time that has more decimals than these. */
export const finerThan = (digits = 0): RegExp => new RegExp(`\\.\\d{${digits}}\\d*[1-9]`);
