import { DecimalType, types } from '@sparkly/core';
import { isTime } from '@sparkly/core/spi';
import { analysisError, executionError } from '../errors';
import { literal, onlyIf, sql } from '../resolved/build';
import { constantOf, isLiteral, type Typed } from '../resolved/expressions';
import { as, asLong, asTest, naming, shortcut, unlessRefused } from '../resolved/shortcuts';
import { cast } from '../typing/casts';
import { typeName } from '../typing/coercion';
import {
  DAY_NAMES,
  daysInMonth,
  daysOf,
  daysOfMicros,
  isValidDate,
  MICROS,
  timeOf,
  weekdayOf,
} from '../values/calendar';
import {
  all,
  at,
  type Call,
  compute,
  define,
  type Definition,
  type FunctionTable,
  mostlyNative,
  native,
  typedSql,
} from './definition';
import { coerce, wrongType } from './parameters';
import { quickDate, quickMonthsBetween } from './shortcuts/datetimes';
import { timeField } from './times';

const EPOCH = "DATE '1970-01-01'";

const DATE_FIELDS = {
  year: 'year($0)',
  quarter: 'quarter($0)',
  month: 'month($0)',
  'day dayofmonth': 'day($0)',
  dayofyear: 'dayofyear($0)',
  dayofweek: 'dayofweek($0) + 1',
  weekday: 'isodow($0) - 1',
  weekofyear: 'week($0)',
};

export const wallClock = (value: Typed, call: Call): Typed =>
  cast(coerce(value, ['timestamp', 'timestamp_ntz'], call), types.timestamp_ntz, call.session);

const clockField = (name: string): Definition =>
  define('timestamp|timestamp_ntz|onlyTime', ([value], call) =>
    isTime(value.type) ? timeField(name, value, true) : typedSql(types.int, `${name}($0)`, wallClock(value, call)),
  );

const SECONDS = new DecimalType(8, 6);

/** The fields of `EXTRACT`, by all their spellings, for a date or a time and for each kind of interval. */
const FIELDS: readonly { names: RegExp; datetime: string; interval?: string; months?: string; duration?: string }[] = [
  { names: /^(y|years?|yrs?)$/, datetime: 'year($0)', interval: 'year($0)', months: '$0 // 12' },
  { names: /^yearofweek$/, datetime: 'isoyear($0)' },
  { names: /^(quarter|qtr)$/, datetime: 'quarter($0)' },
  { names: /^(months?|mons?)$/, datetime: 'month($0)', interval: 'month($0)', months: '$0 % 12' },
  { names: /^(w|weeks?)$/, datetime: 'week($0)' },
  { names: /^(d|days?)$/, datetime: 'day($0)', interval: 'day($0)', duration: `$0 // ${MICROS.day}` },
  { names: /^(dayofweek|dow)$/, datetime: 'dayofweek($0) + 1' },
  { names: /^(dayofweek|dow)_iso$/, datetime: 'isodow($0)' },
  { names: /^doy$/, datetime: 'dayofyear($0)' },
  {
    names: /^(h|hours?|hrs?)$/,
    datetime: 'hour($0)',
    interval: 'hour($0) % 24',
    duration: `$0 // ${MICROS.hour} % 24`,
  },
  {
    names: /^(m|minutes?|mins?)$/,
    datetime: 'minute($0)',
    interval: 'minute($0)',
    duration: `$0 // ${MICROS.minute} % 60`,
  },
  {
    names: /^(s|seconds?|secs?)$/,
    datetime: 'microsecond($0)',
    interval: 'microsecond($0)',
    duration: `$0 % ${MICROS.minute}`,
  },
];

const INTERVAL_KINDS: Partial<Record<string, 'interval' | 'months' | 'duration'>> = {
  interval: 'interval',
  interval_year_month: 'months',
  interval_day_time: 'duration',
};

function extractField([field, source]: Typed[], call: Call): Typed {
  const name = (constantOf(field) as string | null | undefined)?.toLowerCase();
  if (constantOf(field) === null) return literal(null, types.double);
  if (name === undefined) throw analysisError('NON_FOLDABLE_ARGUMENT', `The field of ${call.name} must be a constant.`);
  const { type } = source;
  const kind = INTERVAL_KINDS[type.kind] ?? 'datetime';
  const entry = FIELDS.find(({ names }) => names.test(name));
  const unit = entry?.datetime.replace(/\(.*/, '').replace('microsecond', 'second') ?? '';
  if (isTime(type)) return timeField(unit || name, source);
  const units = ['year', 'month', 'day', 'hour', 'minute', 'second'];
  const isInRange =
    !('start' in type) ||
    (units.indexOf(unit) >= units.indexOf(type.start) && units.indexOf(unit) <= units.indexOf(type.end));
  if (!entry?.[kind] || !isInRange)
    throw analysisError('INVALID_EXTRACT_FIELD', `${typeName(type)} has no field '${name}'.`);
  const isClock = units.indexOf(unit) > 2;
  const value = kind !== 'datetime' ? source : isClock ? wallClock(source, call) : coerce(source, ['date'], call);
  if (unit === 'second') return typedSql(SECONDS, `CAST(${entry[kind]} AS DECIMAL(9,0)) * 0.000001`, value);
  return typedSql(
    kind === 'datetime' || unit === 'year' || unit === 'day' ? types.int : types.tinyint,
    entry[kind],
    value,
  );
}

const DATE_UNITS = { year: 'YEAR YYYY YY', quarter: 'QUARTER', month: 'MONTH MM MON', week: 'WEEK' };
const TIME_UNITS = {
  day: 'DAY DD',
  hour: 'HOUR',
  minute: 'MINUTE',
  second: 'SECOND',
  millisecond: 'MILLISECOND',
  microsecond: 'MICROSECOND',
};

/** SQL that truncates `$0` to the unit that `$1` names. An unknown unit gives null. */
function truncation(units: Record<string, string>, unit: Typed): string {
  const entries = Object.entries(units).map(
    ([name, spellings]) => [`date_trunc('${name}', $0)`, spellings.split(' ')] as const,
  );
  if (isLiteral(unit))
    return entries.find(([, spellings]) => spellings.includes(String(constantOf(unit)).toUpperCase()))?.[0] ?? 'NULL';
  return `CASE ${entries.map(([template, spellings]) => `WHEN upper($1) IN ('${spellings.join("', '")}') THEN ${template}`).join(' ')} END`;
}

function truncateTime([unit, value]: Typed[], call: Call): Typed {
  const local = wallClock(value, call);
  const truncated = typedSql(types.timestamp_ntz, truncation({ ...DATE_UNITS, ...TIME_UNITS }, unit), local, unit);
  const placed = cast(truncated, types.timestamp, call.session);
  if (call.session.zone.fixedOffset !== undefined) return placed;
  // Within an hour that occurs twice, the instant keeps its own offset.
  const stepped = sql(
    types.timestamp,
    'make_timestamptz(epoch_us($0) - (epoch_us($1) - epoch_us($2)))',
    value,
    local,
    truncated,
  );
  const withinDay = Object.values(TIME_UNITS).slice(1);
  if (isLiteral(unit) && !withinDay.includes(String(constantOf(unit)).toUpperCase())) return placed;
  const template = `CASE WHEN upper($0) IN ('${withinDay.join("', '")}') AND $1 = $2 THEN $3 ELSE $4 END`;
  const result = sql(types.timestamp, template, unit, wallClock(stepped, call), truncated, stepped, placed);
  return naming(local, () => result);
}

function nextDay(days: number, name: string): number {
  const wanted = DAY_NAMES.findIndex((day) =>
    [day, day.slice(0, 2), day.slice(0, 3)].some((form) => form.toUpperCase() === name.toUpperCase()),
  );
  if (wanted < 0)
    throw executionError('ILLEGAL_DAY_OF_WEEK', `'${name}' is no day of the week. Use a name such as Mon or Monday.`);
  return days + 1 + ((wanted - weekdayOf(days + 1) + 7) % 7);
}

function quickNextDay(date: Typed, name: Typed): Typed | undefined {
  const given = constantOf(name);
  const inFirstWeek = typeof given === 'string' ? unlessRefused(() => nextDay(0, given)) : undefined;
  if (inFirstWeek === undefined) return undefined;
  const ahead = asLong`CAST(((${inFirstWeek} - 1 - (${date} - DATE '1970-01-01')) % 7 + 7) % 7 + 1 AS INTEGER)`;
  return onlyIf(asTest`${date} < DATE '9999-01-01'`, as(types.date)`${date} + ${ahead}`);
}

function monthsBetween([end, start, rounds]: Typed[], call: Call): Typed {
  const { zone } = call.session;
  const run = (one: bigint, other: bigint, isRounded: boolean): number => {
    const [later, earlier] = [one, other].map((instant) => {
      const time = timeOf(zone.toLocal(instant));
      const seconds = Number((instant - zone.toInstant(BigInt(daysOf(time)) * MICROS.day)) / MICROS.second);
      return { ...time, seconds, isLast: time.day === daysInMonth(time.year, time.month) };
    });
    const months = (later.year - earlier.year) * 12 + later.month - earlier.month;
    if (later.day === earlier.day || (later.isLast && earlier.isLast)) return months;
    const exact = months + ((later.day - earlier.day) * 86_400 + later.seconds - earlier.seconds) / (31 * 86_400);
    return isRounded ? Math.round(exact * 1e8) / 1e8 + 0 : exact;
  };
  return shortcut(compute(call, types.double, run, end, start, rounds), quickMonthsBetween(end, start, rounds, zone));
}

export function checkedDays(year: number, month: number, day: number): number {
  if (Math.abs(year) > 999_999_999 || !isValidDate({ year, month, day })) {
    throw executionError(
      'DATETIME_FIELD_OUT_OF_BOUNDS',
      `${year}-${month}-${day} is no date. Use try_make_timestamp to get null.`,
    );
  }
  const days = daysOf({ year, month, day });
  if (Math.abs(days) >= 2 ** 31) throw executionError('ARITHMETIC_OVERFLOW', `The year ${year} is too far away.`);
  return days;
}

/** With ANSI off, only a constant may give the days as text. */
function daysFrom(days: Typed, call: Call): Typed {
  if (call.session.mode !== 'legacy' || days.type.kind !== 'string') return coerce(days, ['upToInt'], call);
  if (!isLiteral(days)) throw wrongType(call, days, 'a whole number of days');
  const read = cast(days, types.int, call.session, 'ansi');
  if (isLiteral(read)) return read;
  throw analysisError(
    'SECOND_FUNCTION_ARGUMENT_NOT_INTEGER',
    `${call.name} needs a whole number of days, but got '${days.name}'.`,
  );
}

const shiftDays = (operator: '+' | '-'): Definition =>
  define(
    'date any',
    ([date, days], call) => typedSql(types.date, `$0 ${operator} CAST($1 AS INTEGER)`, date, daysFrom(days, call)),
    { folds: at(1) },
  );

export const table: FunctionTable = {
  ...all(
    { nulls: 'given' },
    {
      ...Object.fromEntries(
        Object.entries(DATE_FIELDS).map(([names, template]) => [names, native('date', 'int', template)]),
      ),
      hour: clockField('hour'),
      minute: clockField('minute'),
      second: clockField('second'),
      dayname: native('date', 'string', 'left(dayname($0), 3)'),
      monthname: native('date', 'string', 'left(monthname($0), 3)'),
      'date_add dateadd': { ...shiftDays('+'), display: 'date_add' },
      date_sub: shiftDays('-'),
      'datediff date_diff': native('date date', 'int', '$0 - $1'),
      add_months: native('date int', 'date', '$0 + to_months($1)'),
      last_day: native('date', 'date', 'last_day($0)'),
      unix_date: native('onlyDate', 'int', `$0 - ${EPOCH}`),
      date_from_unix_date: native('int', 'date', `${EPOCH} + $0`),
      months_between: define('timestamp timestamp boolean=true', monthsBetween),
      make_date: mostlyNative('int int int', 'date', checkedDays, quickDate, { followsAnsi: true, nulls: undefined }),
      'extract datepart': define('string any', extractField, { display: '$name($0 FROM $1)', folds: at(0) }),
      date_part: define('string any', extractField, { folds: at(0) }),
    },
  ),
  next_day: mostlyNative('date string', 'date', nextDay, quickNextDay, { followsAnsi: true }),
  trunc: define('date string', ([value, unit]) => typedSql(types.date, truncation(DATE_UNITS, unit), value, unit)),
  date_trunc: define('string timestamp', truncateTime),
  'current_date curdate': define(
    '',
    (_, { session }) => literal(daysOfMicros(session.zone.toLocal(session.now)), types.date),
    {
      nulls: 'never',
      display: 'current_date()',
    },
  ),
};
