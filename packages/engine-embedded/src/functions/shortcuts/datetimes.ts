// Shortcuts for the arithmetic of dates and timestamps.
import { types } from '@sparkly/core';
import { joined, onlyIf, sql } from '../../resolved/build';
import { constantOf, type Typed } from '../../resolved/expressions';
import { as, asDouble, asLong, asTest, naming } from '../../resolved/shortcuts';
import { toInstant, toLocal } from '../../typing/local-time';
import { MICROS } from '../../values/calendar';
import type { CalendarInterval } from '../../values/raw';
import { Zone } from '../../values/zones';

const asLocal = as(types.timestamp_ntz);
const asInstant = as(types.timestamp);
const asDate = as(types.date);

/** About 10,000 years, within which no step below can overflow. */
const NEAR = 3n * 10n ** 17n;

const isNear = (time: Typed): Typed => asTest`epoch_us(${time}) BETWEEN ${-NEAR} AND ${NEAR}`;

/** Changes the wall clock. The instant keeps its offset if the zone has that offset then. */
function moved(time: Typed, zone: Zone | undefined, change: (local: Typed) => Typed): Typed {
  if (!zone) return change(time);
  const local = toLocal(time, zone);
  const wanted = change(local);
  if (zone.fixedOffset !== undefined) return toInstant(wanted, zone);
  const kept = asInstant`make_timestamptz(epoch_us(${wanted}) - epoch_us(${local}) + epoch_us(${time}))`;
  const placed = asInstant`CASE WHEN ${toLocal(kept, zone)} = ${wanted} THEN ${kept} ELSE ${toInstant(wanted, zone)} END`;
  return naming(time, () => naming(local, () => placed));
}

export interface Shift {
  readonly months?: Typed;
  readonly days?: Typed;
  readonly micros?: Typed;
}

/** The steps of `shiftTimestamp`, for amounts of less than 10,000 years. A local time has no zone. */
export function quickShift(time: Typed, { months, days, micros }: Shift, zone?: Zone): Typed {
  const within = (amount: Typed, most: bigint): Typed => onlyIf(asTest`${amount} BETWEEN ${-most} AND ${most}`, amount);
  let result = onlyIf(isNear(time), time);
  if (months)
    result = moved(
      result,
      zone,
      (local) => asLocal`${local} + to_months(CAST(${within(months, 120_000n)} AS INTEGER))`,
    );
  if (days)
    result = moved(
      result,
      zone,
      (local) => asLocal`make_timestamp(epoch_us(${local}) + ${within(days, 3_600_000n)} * ${MICROS.day})`,
    );
  if (!micros) return result;
  return sql(
    time.type,
    `${zone ? 'make_timestamptz' : 'make_timestamp'}(epoch_us($0) + $1)`,
    result,
    within(micros, NEAR),
  );
}

/** An interval as a shift. A calendar interval has one only if it is a constant. */
export function shiftOf(interval: Typed, sign: 1 | -1): Shift | undefined {
  const { kind } = interval.type;
  if (kind === 'interval_year_month') return { months: asLong`CAST(${interval} AS BIGINT) * ${sign}` };
  const amount = constantOf(interval);
  if (amount === undefined && kind === 'interval_day_time')
    return {
      days: asLong`${interval} // ${MICROS.day} * ${sign}`,
      micros: asLong`${interval} % ${MICROS.day} * ${sign}`,
    };
  if (amount === undefined || amount === null) return undefined;
  const parts =
    kind === 'interval'
      ? (amount as CalendarInterval)
      : [0, (amount as bigint) / MICROS.day, (amount as bigint) % MICROS.day];
  const [months, days, micros] = parts.map((part) => (part ? asLong`CAST(${part} AS BIGINT) * ${sign}` : undefined));
  return { months, days, micros };
}

/** Whole units from one wall clock to another. */
export function quickUnitsBetween(from: Typed, to: Typed, months: number, micros: bigint): Typed {
  const span = onlyIf(joined('and', [isNear(from), isNear(to)]), asLong`epoch_us(${to}) - epoch_us(${from})`);
  const packed = (day: Typed): Typed => asLong`(year(${day}) * 12 + month(${day})) * 32 + day(${day})`;
  const first = asDate`CAST(${from} AS DATE)`;
  const last = asDate`${first} + CAST(${span} // ${MICROS.day} AS INTEGER)`;
  return months === 0
    ? asLong`${span} // ${micros}`
    : naming(last, () => asLong`(${packed(last)} - ${packed(first)}) // 32 // ${months}`);
}

export function quickMonthsBetween(end: Typed, start: Typed, rounds: Typed, zone: Zone): Typed | undefined {
  const isRounded = constantOf(rounds);
  if (typeof isRounded !== 'boolean') return undefined;
  const [later, earlier] = [end, start].map((instant) => {
    const date = asDate`CAST(${toLocal(onlyIf(isNear(instant), instant), zone)} AS DATE)`;
    const midnight = toInstant(asLocal`CAST(${date} AS TIMESTAMP)`, zone);
    return {
      date,
      month: asLong`year(${date}) * 12 + month(${date})`,
      seconds: asLong`day(${date}) * 86400 + (epoch_us(${instant}) - epoch_us(${midnight})) // 1000000`,
      isLast: asTest`day(${date} + 1) = 1`,
    };
  });
  const months = asDouble`CAST(${later.month} - ${earlier.month} AS DOUBLE)`;
  const exact = asDouble`${months} + CAST(${later.seconds} - ${earlier.seconds} AS DOUBLE) / ${31 * 86_400}`;
  const isWhole = asTest`day(${later.date}) = day(${earlier.date}) OR ${later.isLast} AND ${earlier.isLast}`;
  const rest = isRounded ? asDouble`floor(${exact} * 1e8 + 0.5) / 1e8 + 0` : exact;
  const result = asDouble`CASE WHEN ${isWhole} THEN ${months} ELSE ${rest} END`;
  return naming(later.date, () => naming(earlier.date, () => result));
}

export function quickDate(year: Typed, month: Typed, day: Typed): Typed {
  const date = asDate`make_date(${year}, ${month}, 1) + (${day} - 1)`;
  const isPlain = asTest`${year} BETWEEN 1 AND 9999 AND ${month} BETWEEN 1 AND 12 AND ${day} BETWEEN 1 AND 31`;
  return onlyIf(isPlain, onlyIf(asTest`${day} <= 28 OR month(${date}) = ${month}`, date));
}

export function quickWallClock([year, month, day, hour, minute, second]: readonly Typed[]): Typed {
  const isPlain = asTest`${hour} BETWEEN 0 AND 23 AND ${minute} BETWEEN 0 AND 59 AND ${second} BETWEEN 0 AND 60`;
  const micros = asLong`CAST(${hour} * 60 + ${minute} AS BIGINT) * ${MICROS.minute} + CAST(${second} * 1000000 AS BIGINT)`;
  return onlyIf(isPlain, asLocal`make_timestamp(epoch_us(${quickDate(year, month, day)}) + ${micros})`);
}
