// Dates, times, timestamps and intervals.
import type { Column } from '../column';
import type { ColumnInput, Operand } from '../operands';
import { call, nullary, unary, value } from './call';

export const curdate = nullary('curdate');
export const currentDate = nullary('current_date');
export const currentTimestamp = nullary('current_timestamp');
export const currentTimezone = nullary('current_timezone');
export const localtimestamp = nullary('localtimestamp');
export const now = nullary('now');

export const dateFromUnixDate = unary('date_from_unix_date');
export const day = unary('day');
export const dayname = unary('dayname');
export const dayofmonth = unary('dayofmonth');
export const dayofweek = unary('dayofweek');
export const dayofyear = unary('dayofyear');
export const hour = unary('hour');
export const lastDay = unary('last_day');
export const minute = unary('minute');
export const month = unary('month');
export const monthname = unary('monthname');
export const quarter = unary('quarter');
export const second = unary('second');
export const timeFromMicros = unary('time_from_micros');
export const timeFromMillis = unary('time_from_millis');
export const timeFromSeconds = unary('time_from_seconds');
export const timeToMicros = unary('time_to_micros');
export const timeToMillis = unary('time_to_millis');
export const timeToSeconds = unary('time_to_seconds');
export const timestampMicros = unary('timestamp_micros');
export const timestampMillis = unary('timestamp_millis');
export const timestampNanos = unary('timestamp_nanos');
export const timestampSeconds = unary('timestamp_seconds');
export const unixDate = unary('unix_date');
export const unixMicros = unary('unix_micros');
export const unixMillis = unary('unix_millis');
export const unixNanos = unary('unix_nanos');
export const unixSeconds = unary('unix_seconds');
export const weekday = unary('weekday');
export const weekofyear = unary('weekofyear');
export const windowTime = unary('window_time');
export const year = unary('year');
export const dayOfMonth = unary('dayofmonth');
export const dayOfWeek = unary('dayofweek');
export const dayOfYear = unary('dayofyear');
export const weekOfYear = unary('weekofyear');

export const addMonths = (start: ColumnInput, months: ColumnInput): Column => call('add_months', start, months);
export const currentTime = (precision?: ColumnInput): Column => call('current_time', precision);
export const dateAdd = (start: ColumnInput, days: ColumnInput): Column => call('date_add', start, days);
export const dateadd = (start: ColumnInput, days: ColumnInput): Column => call('dateadd', start, days);
export const dateSub = (start: ColumnInput, days: ColumnInput): Column => call('date_sub', start, days);
export const dateDiff = (end: ColumnInput, start: ColumnInput): Column => call('date_diff', end, start);
export const datediff = (end: ColumnInput, start: ColumnInput): Column => call('datediff', end, start);
export const dateFormat = (column: ColumnInput, format: Operand): Column => call('date_format', column, value(format));
export const datePart = (field: Operand, source: ColumnInput): Column => call('date_part', value(field), source);
export const datepart = (field: Operand, source: ColumnInput): Column => call('datepart', value(field), source);
export const extract = (field: Operand, source: ColumnInput): Column => call('extract', value(field), source);
export const dateTrunc = (unit: Operand, timestamp: ColumnInput): Column => call('date_trunc', value(unit), timestamp);
export const fromUnixtime = (seconds: ColumnInput, format: Operand = 'yyyy-MM-dd HH:mm:ss'): Column =>
  call('from_unixtime', seconds, value(format));
export const fromUtcTimestamp = (timestamp: ColumnInput, zone: Operand): Column =>
  call('from_utc_timestamp', timestamp, value(zone));
export const toUtcTimestamp = (timestamp: ColumnInput, zone: Operand): Column =>
  call('to_utc_timestamp', timestamp, value(zone));
export const makeDate = (year: ColumnInput, month: ColumnInput, day: ColumnInput): Column =>
  call('make_date', year, month, day);
export const makeTime = (hour: ColumnInput, minute: ColumnInput, second: ColumnInput): Column =>
  call('make_time', hour, minute, second);
export const makeDtInterval = (
  days: ColumnInput = 0,
  hours: ColumnInput = 0,
  minutes: ColumnInput = 0,
  seconds: ColumnInput = 0,
): Column => call('make_dt_interval', days, hours, minutes, seconds);
export const makeYmInterval = (years: ColumnInput = 0, months: ColumnInput = 0): Column =>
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
  ): Column =>
    call(name, years, months, weeks, days, hours, minutes, seconds);
export const makeInterval = ofIntervalParts('make_interval');
export const tryMakeInterval = ofIntervalParts('try_make_interval');
export const monthsBetween = (end: ColumnInput, start: ColumnInput, roundOff: boolean | Column = true): Column =>
  call('months_between', end, start, roundOff);
export const nextDay = (date: ColumnInput, dayOfWeek: Operand): Column => call('next_day', date, value(dayOfWeek));
export const sessionWindow = (time: ColumnInput, gap: Operand): Column => call('session_window', time, value(gap));
export const timeBucket = (size: ColumnInput, timestamp: ColumnInput, origin?: ColumnInput): Column =>
  call('time_bucket', size, timestamp, origin);
export const timeDiff = (unit: ColumnInput, start: ColumnInput, end: ColumnInput): Column =>
  call('time_diff', unit, start, end);
export const timeTrunc = (unit: ColumnInput, time: ColumnInput): Column => call('time_trunc', unit, time);
export const timestampAdd = (unit: Operand, quantity: ColumnInput, timestamp: ColumnInput): Column =>
  call('timestampadd', value(unit), quantity, timestamp);
export const timestampDiff = (unit: Operand, start: ColumnInput, end: ColumnInput): Column =>
  call('timestampdiff', value(unit), start, end);
export const toDate = (column: ColumnInput, format?: Operand): Column => call('to_date', column, value(format));
export const toTimestamp = (column: ColumnInput, format?: Operand): Column =>
  call('to_timestamp', column, value(format));
export const tryToDate = (column: ColumnInput, format?: Operand): Column => call('try_to_date', column, value(format));
export const toTime = (column: ColumnInput, format?: ColumnInput): Column => call('to_time', column, format);
export const tryToTime = (column: ColumnInput, format?: ColumnInput): Column => call('try_to_time', column, format);
export const tryToTimestamp = (column: ColumnInput, format?: ColumnInput): Column =>
  call('try_to_timestamp', column, format);
export const toTimestampLtz = (column: ColumnInput, format?: ColumnInput): Column =>
  call('to_timestamp_ltz', column, format);
export const toTimestampNtz = (column: ColumnInput, format?: ColumnInput): Column =>
  call('to_timestamp_ntz', column, format);
export const toUnixTimestamp = (column: ColumnInput, format?: ColumnInput): Column =>
  call('to_unix_timestamp', column, format);
export const trunc = (date: ColumnInput, unit: Operand): Column => call('trunc', date, value(unit));
export const unixTimestamp = (column?: ColumnInput, format?: Operand): Column =>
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

function timestampMaker(name: string): (...parts: TimestampParts | DateAndTime) => Column {
  return (...parts) => call(name, ...parts);
}

export const makeTimestamp = timestampMaker('make_timestamp');
export const makeTimestampLtz = timestampMaker('make_timestamp_ltz');
export const makeTimestampNtz = timestampMaker('make_timestamp_ntz');
export const tryMakeTimestamp = timestampMaker('try_make_timestamp');
export const tryMakeTimestampLtz = timestampMaker('try_make_timestamp_ltz');
export const tryMakeTimestampNtz = timestampMaker('try_make_timestamp_ntz');

/** With `null` as the source zone, converts from the session's zone. */
export const convertTimezone = (from: ColumnInput, to: ColumnInput, timestamp: ColumnInput): Column =>
  from === null ? call('convert_timezone', to, timestamp) : call('convert_timezone', from, to, timestamp);

/** Puts each row into time windows, for `groupBy`. Durations are text such as `'10 minutes'`. */
export const window = (time: ColumnInput, duration: string, slide?: string, start?: string): Column =>
  call('window', time, value(duration), value(slide ?? (start && duration)), value(start));
