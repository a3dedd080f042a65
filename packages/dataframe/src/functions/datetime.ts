// Dates, times, timestamps and intervals.
import type { Column } from '../column';
import type { ColumnInput, Operand } from '../operands';
import type { Day, Double, Int, Maybe, Text } from '../value-types';
import { call, nullary, unary, value } from './call';

/** Another name for `currentDate`. */
export const curdate = nullary<Day>('curdate');
/** Today in the session's time zone, the same throughout a query. */
export const currentDate = nullary<Day>('current_date');
/** The moment at which the query started. */
export const currentTimestamp = nullary<Date>('current_timestamp');
/** The name of the session's time zone. */
export const currentTimezone = nullary<Text>('current_timezone');
/** What a clock in the session's zone showed when the query started, as a timestamp_ntz. */
export const localtimestamp = nullary<string>('localtimestamp');
/** Another name for `currentTimestamp`. */
export const now = nullary<Date>('now');

/** The date so many days after 1970-01-01. */
export const dateFromUnixDate = unary<Day | null>('date_from_unix_date');
/** Another name for `dayofmonth`. */
export const day = unary<Int | null>('day');
/** A date's weekday in three English letters, such as `Mon`. */
export const dayname = unary<Text | null>('dayname');
/** A date's day within its month, from 1 to 31. */
export const dayofmonth = unary<Int | null>('dayofmonth');
/** A date's weekday, from 1 for Sunday to 7 for Saturday. `weekday` starts at Monday. */
export const dayofweek = unary<Int | null>('dayofweek');
/** A date's day within its year, from 1 to 366. */
export const dayofyear = unary<Int | null>('dayofyear');
/** The hour from 0 to 23, in the session's time zone. */
export const hour = unary<Int | null>('hour');
/** The final date of the month in which a date lies. */
export const lastDay = unary<Day | null>('last_day');
/** The minute within the hour, from 0 to 59. */
export const minute = unary<Int | null>('minute');
/** A date's month, from 1 to 12, unlike JavaScript's 0 to 11. */
export const month = unary<Int | null>('month');
/** A date's month in three English letters, such as `Jan`. */
export const monthname = unary<Text | null>('monthname');
/** A date's quarter of the year, from 1 to 4. */
export const quarter = unary<Int | null>('quarter');
/** The whole seconds within the minute, from 0 to 59. */
export const second = unary<Int | null>('second');
/** The time of day so many microseconds after midnight. */
export const timeFromMicros = unary<string | null>('time_from_micros');
/** The time of day so many milliseconds after midnight. */
export const timeFromMillis = unary<string | null>('time_from_millis');
/** The time of day so many seconds after midnight. */
export const timeFromSeconds = unary<string | null>('time_from_seconds');
/** How many microseconds after midnight a time of day is. */
export const timeToMicros = unary<bigint | null>('time_to_micros');
/** How many milliseconds after midnight a time of day is. */
export const timeToMillis = unary<bigint | null>('time_to_millis');
/** How many seconds after midnight a time of day is, with their fraction. */
export const timeToSeconds = unary('time_to_seconds');
/** The moment so many microseconds after the start of 1970 in UTC. */
export const timestampMicros = unary<Date | null>('timestamp_micros');
/** The moment so many milliseconds after the start of 1970 in UTC, as `Date.now()` counts. */
export const timestampMillis = unary<Date | null>('timestamp_millis');
/** The moment so many nanoseconds after the start of 1970 in UTC. */
export const timestampNanos = unary('timestamp_nanos');
/** The moment so many seconds after the start of 1970 in UTC. They may have a fraction. */
export const timestampSeconds = unary<Date | null>('timestamp_seconds');
/** How many days after 1970-01-01 a date is. */
export const unixDate = unary<Int | null>('unix_date');
/** A timestamp as microseconds since the start of 1970 in UTC. */
export const unixMicros = unary<bigint | null>('unix_micros');
/** A timestamp as milliseconds since the start of 1970 in UTC, rounded down. */
export const unixMillis = unary<bigint | null>('unix_millis');
/** A timestamp as nanoseconds since the start of 1970 in UTC. */
export const unixNanos = unary('unix_nanos');
/** A timestamp as seconds since the start of 1970 in UTC, rounded down. */
export const unixSeconds = unary<bigint | null>('unix_seconds');
/** A date's weekday, from 0 for Monday to 6 for Sunday. */
export const weekday = unary<Int | null>('weekday');
/** A date's ISO week, from 1 to 53. Days around New Year may belong to the other year's week. */
export const weekofyear = unary<Int | null>('weekofyear');
/** The last microsecond that belongs to a time window made by `window`. */
export const windowTime = unary('window_time');
/** The year of a date, or of a timestamp in the session's time zone. */
export const year = unary<Int | null>('year');
/** Another spelling of `dayofmonth`. */
export const dayOfMonth = unary<Int | null>('dayofmonth');
/** Another spelling of `dayofweek`: Sunday is 1. */
export const dayOfWeek = unary<Int | null>('dayofweek');
/** Another spelling of `dayofyear`. */
export const dayOfYear = unary<Int | null>('dayofyear');
/** Another spelling of `weekofyear`. */
export const weekOfYear = unary<Int | null>('weekofyear');

/** The date so many months later. A day that the month lacks becomes its last. */
export const addMonths = (start: ColumnInput, months: ColumnInput): Maybe<Day> => call('add_months', start, months);
/** The time of day at which the query started, with so many decimals of a second. */
export const currentTime = (precision?: ColumnInput): Maybe<string> => call('current_time', precision);
/** The date so many days later. A timestamp loses its time of day. */
export const dateAdd = (start: ColumnInput, days: ColumnInput): Maybe<Day> => call('date_add', start, days);
/** Another spelling of `dateAdd`. */
export const dateadd = (start: ColumnInput, days: ColumnInput): Maybe<Day> => call('dateadd', start, days);
/** The date so many days earlier. A timestamp loses its time of day. */
export const dateSub = (start: ColumnInput, days: ColumnInput): Maybe<Day> => call('date_sub', start, days);
/** The days from `start` to `end`. The end comes first. */
export const dateDiff = (end: ColumnInput, start: ColumnInput): Maybe<Int> => call('date_diff', end, start);
/** Another spelling of `dateDiff`: the end comes first. */
export const datediff = (end: ColumnInput, start: ColumnInput): Maybe<Int> => call('datediff', end, start);
/**
 * Writes a date or timestamp by a Java pattern, in the session's zone. `MM` is the month and `mm` the minute.
 *
 * @example
 * F.dateFormat('at', 'yyyy-MM-dd HH:mm');
 */
export const dateFormat = (column: ColumnInput, format: Operand): Maybe<Text> =>
  call('date_format', column, value(format));
/** One part of a date, timestamp or interval, such as `'YEAR'`. Seconds come as a decimal. */
export const datePart = (field: Operand, source: ColumnInput): Column => call('date_part', value(field), source);
/** Another spelling of `datePart`. */
export const datepart = (field: Operand, source: ColumnInput): Column => call('datepart', value(field), source);
/** Another name for `datePart`. */
export const extract = (field: Operand, source: ColumnInput): Column => call('extract', value(field), source);
/** Rounds a timestamp down to a unit such as `'hour'`. The unit comes first, and an unknown one gives null. */
export const dateTrunc = (unit: Operand, timestamp: ColumnInput): Maybe<Date> =>
  call('date_trunc', value(unit), timestamp);
/** Writes seconds since 1970 as text in the session's zone. For a timestamp, use `timestampSeconds`. */
export const fromUnixtime = (seconds: ColumnInput, format: Operand = 'yyyy-MM-dd HH:mm:ss'): Maybe<Text> =>
  call('from_unixtime', seconds, value(format));
/** Moves a timestamp by a zone's offset, so that in UTC it reads as that zone's clock did. */
export const fromUtcTimestamp = (timestamp: ColumnInput, zone: Operand): Maybe<Date> =>
  call('from_utc_timestamp', timestamp, value(zone));
/** Moves a timestamp back by a zone's offset, which undoes `fromUtcTimestamp`. */
export const toUtcTimestamp = (timestamp: ColumnInput, zone: Operand): Maybe<Date> =>
  call('to_utc_timestamp', timestamp, value(zone));
/** A date from its year, its month from 1 to 12, and its day. An impossible one is an error. */
export const makeDate = (year: ColumnInput, month: ColumnInput, day: ColumnInput): Maybe<Day> =>
  call('make_date', year, month, day);
/** A time of day from its hour, minute and second. */
export const makeTime = (hour: ColumnInput, minute: ColumnInput, second: ColumnInput): Maybe<string> =>
  call('make_time', hour, minute, second);
/** A length of time from days, hours, minutes and seconds. */
export const makeDtInterval = (
  days: ColumnInput = 0,
  hours: ColumnInput = 0,
  minutes: ColumnInput = 0,
  seconds: ColumnInput = 0,
): Maybe<string> => call('make_dt_interval', days, hours, minutes, seconds);
/** An interval of years and months. */
export const makeYmInterval = (years: ColumnInput = 0, months: ColumnInput = 0): Maybe<string> =>
  call('make_ym_interval', years, months);
const ofIntervalParts =
  (name: string) =>
  (
    years: ColumnInput = 0,
    months: ColumnInput = 0,
    weeks: ColumnInput = 0,
    days: ColumnInput = 0,
    hours: ColumnInput = 0,
    minutes: ColumnInput = 0,
    seconds: ColumnInput = 0,
  ): Maybe<string> =>
    call(name, years, months, weeks, days, hours, minutes, seconds);
/** A calendar interval from any units between years and seconds. It can be added to a date, but not sorted. */
export const makeInterval = ofIntervalParts('make_interval');
/** Like `makeInterval`, but an overflow gives null. */
export const tryMakeInterval = ofIntervalParts('try_make_interval');
/**
 * The months from `start` to `end`, which comes first. Part of a month counts in 31sts, rounded to 8 decimals by
 * default.
 */
export const monthsBetween = (end: ColumnInput, start: ColumnInput, roundOff: boolean | Column = true): Maybe<Double> =>
  call('months_between', end, start, roundOff);
/** The first date after this one that falls on a weekday such as `'Mon'`. */
export const nextDay = (date: ColumnInput, dayOfWeek: Operand): Maybe<Day> => call('next_day', date, value(dayOfWeek));
/** For `groupBy`: gathers rows into sessions that end after a gap such as `'5 minutes'`. */
export const sessionWindow = (time: ColumnInput, gap: Operand): Column => call('session_window', time, value(gap));
/** The start of the span of this size, counted from `origin`, into which a timestamp falls. */
export const timeBucket = (size: ColumnInput, timestamp: ColumnInput, origin?: ColumnInput): Column =>
  call('time_bucket', size, timestamp, origin);
/** The whole units from one time of day to another. Give the unit with `lit`. */
export const timeDiff = (unit: ColumnInput, start: ColumnInput, end: ColumnInput): Maybe<bigint> =>
  call('time_diff', unit, start, end);
/** Rounds a time of day down to a unit, which is given with `lit`. */
export const timeTrunc = (unit: ColumnInput, time: ColumnInput): Maybe<string> => call('time_trunc', unit, time);
/** The timestamp so many units later, for a unit such as `'HOUR'`. */
export const timestampAdd = (unit: Operand, quantity: ColumnInput, timestamp: ColumnInput): Column =>
  call('timestampadd', value(unit), quantity, timestamp);
/** The whole units, such as `'DAY'`, from `start` to `end`. Unlike in `dateDiff`, the start comes first. */
export const timestampDiff = (unit: Operand, start: ColumnInput, end: ColumnInput): Maybe<bigint> =>
  call('timestampdiff', value(unit), start, end);
/** Reads a date from text, as ISO or by a Java pattern. Bad text is an error: see `tryToDate`. */
export const toDate = (column: ColumnInput, format?: Operand): Maybe<Day> => call('to_date', column, value(format));
/** Reads a timestamp from text, in the session's zone if it names none. Bad text is an error: see `tryToTimestamp`. */
export const toTimestamp = (column: ColumnInput, format?: Operand): Maybe<Date> =>
  call('to_timestamp', column, value(format));
/** Like `toDate`, but bad text gives null. */
export const tryToDate = (column: ColumnInput, format?: Operand): Maybe<Day> =>
  call('try_to_date', column, value(format));
/** Reads a time of day from text. Give a pattern with `lit`. */
export const toTime = (column: ColumnInput, format?: ColumnInput): Maybe<string> => call('to_time', column, format);
/** Like `toTime`, but bad text gives null. */
export const tryToTime = (column: ColumnInput, format?: ColumnInput): Maybe<string> =>
  call('try_to_time', column, format);
/** Like `toTimestamp`, but bad text gives null. Give a pattern with `lit`. */
export const tryToTimestamp = (column: ColumnInput, format?: ColumnInput): Maybe<Date> =>
  call('try_to_timestamp', column, format);
/** Reads a moment from text, whatever the session's default timestamp type. Give a pattern with `lit`. */
export const toTimestampLtz = (column: ColumnInput, format?: ColumnInput): Maybe<Date> =>
  call('to_timestamp_ltz', column, format);
/** Reads a timestamp without a zone from text. Give a pattern with `lit`. */
export const toTimestampNtz = (column: ColumnInput, format?: ColumnInput): Maybe<string> =>
  call('to_timestamp_ntz', column, format);
/** Like `unixTimestamp`, but a pattern is given with `lit`. */
export const toUnixTimestamp = (column: ColumnInput, format?: ColumnInput): Maybe<bigint> =>
  call('to_unix_timestamp', column, format);
/** Rounds a date down to its `'year'`, `'quarter'`, `'month'` or `'week'`. Any other unit gives null. */
export const trunc = (date: ColumnInput, unit: Operand): Maybe<Day> => call('trunc', date, value(unit));
/** The whole seconds since 1970 of a timestamp or its text, or without arguments of now. */
export const unixTimestamp = (column?: ColumnInput, format?: Operand): Maybe<bigint> =>
  call('unix_timestamp', column, value(format));

type DateAndTime = [date: ColumnInput, time?: ColumnInput, zone?: ColumnInput];
type TimestampParts = [
  year: ColumnInput,
  month: ColumnInput,
  day: ColumnInput,
  hour: ColumnInput,
  minute: ColumnInput,
  second: ColumnInput,
  zone?: ColumnInput,
];

function timestampMaker<T>(name: string): (...parts: TimestampParts | DateAndTime) => Maybe<T> {
  return (...parts) => call(name, ...parts) as never;
}

/** A timestamp from its parts, or from a date and a time. An impossible one is an error. */
export const makeTimestamp = timestampMaker<Date>('make_timestamp');
/** Like `makeTimestamp`, and always a moment: in the given zone or else the session's. */
export const makeTimestampLtz = timestampMaker<Date>('make_timestamp_ltz');
/** Like `makeTimestamp`, for a timestamp without a zone. */
export const makeTimestampNtz = timestampMaker<string>('make_timestamp_ntz');
/** Like `makeTimestamp`, but impossible parts give null. */
export const tryMakeTimestamp = timestampMaker<Date>('try_make_timestamp');
/** Like `makeTimestampLtz`, but impossible parts give null. */
export const tryMakeTimestampLtz = timestampMaker<Date>('try_make_timestamp_ltz');
/** Like `makeTimestampNtz`, but impossible parts give null. */
export const tryMakeTimestampNtz = timestampMaker<string>('try_make_timestamp_ntz');

/**
 * What a clock in one zone shows when another shows this. Give zones with `lit`; `null` as the first means the
 * session's.
 */
export const convertTimezone = (from: ColumnInput, to: ColumnInput, timestamp: ColumnInput): Maybe<string> =>
  from === null ? call('convert_timezone', to, timestamp) : call('convert_timezone', from, to, timestamp);

/** Puts each row into time windows, for `groupBy`. Durations are text such as `'10 minutes'`. */
export const window = (time: ColumnInput, duration: string, slide?: string, start?: string): Column =>
  call('window', time, value(duration), value(slide ?? (start && duration)), value(start));
