// The functions of a time of day, which DuckDB holds as nanoseconds since midnight.
import { type DataType, DayTimeIntervalType, DecimalType, ParseError, types } from '@sparkly/core';
import { isTime, timePrecision, timeType } from '@sparkly/core/spi';
import { analysisError, executionError } from '../errors';
import { literal, sql } from '../resolved/build';
import { constantOf, type Typed } from '../resolved/expressions';
import { cast, explicitCast } from '../typing/casts';
import { DAY_TIME, isFloating, mismatch } from '../typing/coercion';
import { badResult, badValue, failure, strict } from '../typing/mode';
import { MICROS } from '../values/calendar';
import { rescale } from '../values/decimals';
import { literalName } from '../values/literal-names';
import type { Raw } from '../values/raw';
import { NANOS_OF_DAY, nanosOfDay, parseTime, tickOf, timeFormatter, timeParser } from '../values/times';
import {
  all,
  asBuilt,
  type Call,
  compute,
  define,
  type Definition,
  type FunctionTable,
  lastOf,
  native,
  typedSql,
} from './definition';
import { coerce } from './parameters';

const TIME = timeType();
const UNITS = {
  HOUR: MICROS.hour * 1000n,
  MINUTE: MICROS.minute * 1000n,
  SECOND: 10n ** 9n,
  MILLISECOND: 10n ** 6n,
  MICROSECOND: 1000n,
};

/** `TIME '10:30:00'`. It has more than six digits of precision only if they are written. */
export function timeLiteral(source: string, { session }: Call): Typed {
  const [nanos, digits] = [parseTime(source), /\.(\d+)/.exec(source)?.[1].length ?? 0];
  if (nanos === undefined || digits > 9) {
    const condition = nanos === undefined ? 'INVALID_TYPED_LITERAL' : 'INVALID_TIME_LITERAL_PRECISION';
    throw new ParseError(`[${condition}] '${source}' is no time of day with at most 9 decimals.`, { condition });
  }
  const type = timeType(Math.max(digits, 6));
  return literal(nanos, type, literalName(nanos, type, session));
}

function currentTime([given]: Typed[], { session }: Call): Typed {
  const precision = constantOf(given) as number | null;
  if (precision === null) throw mismatch('UNEXPECTED_NULL', 'The precision of a time cannot be null.');
  if (precision < 0 || precision > 9) throw mismatch('VALUE_OUT_OF_RANGE', 'The precision of a time is from 0 to 9.');
  const nanos = nanosOfDay(session.zone.toLocal(session.now));
  return literal(nanos - (nanos % tickOf(precision)), timeType(precision));
}

function toTime(args: Typed[], call: Call): Typed {
  const parser = lastOf(timeParser);
  const run = (text: string, pattern?: string): Raw =>
    parser(pattern)(text) ??
    badResult(
      call.mode,
      'CANNOT_PARSE_TIME',
      `'${text}' is no time${pattern ? ` of the pattern '${pattern}'` : ''}. Use try_to_time to get null.`,
    );
  // A bad pattern is an error in every mode.
  return compute({ ...call, mode: 'ansi' }, TIME, run, ...args);
}

export function formatTime([time, pattern]: Typed[], call: Call): Typed {
  const formatter = lastOf(timeFormatter);
  return compute(
    { ...call, name: 'format of a time' },
    types.string,
    (nanos: bigint, source: string) => formatter(source)(nanos),
    time,
    pattern,
  );
}

const outOfBounds = (what: string): Error =>
  executionError('DATETIME_FIELD_OUT_OF_BOUNDS.WITHOUT_SUGGESTION', `${what} is no time of day.`);

function makeTime([hours, minutes, seconds]: Typed[], call: Call): Typed {
  const run = (hour: number, minute: number, micros: bigint): bigint => {
    if (hour < 0 || hour > 23 || minute < 0 || minute > 59 || micros < 0n || micros >= MICROS.minute)
      throw outOfBounds(`${hour}:${minute}:${Number(micros) / 1e6}`);
    return BigInt(hour * 60 + minute) * UNITS.MINUTE + micros * 1000n;
  };
  return compute(call, TIME, run, hours, minutes, cast(seconds, new DecimalType(16, 6), call.session));
}

/** A time from a count of units, of which a second has `10 ** digits`. */
function fromCount(parameter: string, digits: number): Definition {
  return define(parameter, ([count], call) => {
    const { type } = count;
    const scale = digits + (type.kind === 'decimal' ? type.scale : 0);
    const run = (value: number | bigint): bigint => {
      const nanos = isFloating(type)
        ? Math.trunc((value as number) * 1e9)
        : rescale({ unscaled: BigInt(value), scale }, 9, 'down');
      if (nanos >= 0 && nanos < NANOS_OF_DAY) return BigInt(nanos);
      throw outOfBounds(`${Number(nanos) / 1e9} seconds after midnight`);
    };
    return compute({ ...call, name: `${call.name} ${type.simpleString()}` }, TIME, run, count);
  });
}

/** The nanoseconds of a unit that may differ from row to row. */
function unitSize(unit: Typed, ...times: Typed[]): Typed {
  const unknown = failure(
    'INVALID_PARAMETER_VALUE.TIME_UNIT',
    "'",
    unit,
    `' is no unit of a time. Use ${Object.keys(UNITS).join(', ')}.`,
  );
  const known = Object.entries(UNITS).map(([name, size]) => `WHEN upper($0) = '${name}' THEN ${size}`);
  const given = ['$0', ...times.map((_, index) => `$${index + 2}`)].map((value) => `${value} IS NOT NULL`);
  return typedSql(
    types.bigint,
    `CASE ${known.join(' ')} WHEN ${given.join(' AND ')} THEN $1 END`,
    unit,
    unknown,
    ...times,
  );
}

/** An hour, a minute or a second of a time. The second has the time's decimals unless it is asked for whole. */
export function timeField(unit: string, time: Typed, isWhole = false): Typed {
  if (unit === 'second' && !isWhole) {
    const scale = timePrecision(time.type);
    return typedSql(
      new DecimalType(scale + 2, scale),
      `CAST($0 % ${UNITS.MINUTE} - $0 % ${tickOf(scale)} AS DECIMAL(11,0)) * 0.000000001`,
      time,
    );
  }
  if (!['hour', 'minute', 'second'].includes(unit))
    throw analysisError('INVALID_EXTRACT_FIELD', `A time has no field '${unit}'.`);
  return typedSql(types.int, `$0 // ${UNITS[unit.toUpperCase() as 'HOUR']} % 60`, time);
}

function shiftedTime(time: Typed, operator: '+' | '-', interval: Typed, call: Call): Typed {
  const isToSecond = (interval.type as DayTimeIntervalType).end === 'second';
  const type = timeType(Math.max(timePrecision(time.type), isToSecond ? 6 : 0));
  const sum = `$0 ${operator} CAST($1 AS HUGEINT) * 1000`;
  const overflow = badValue(strict(call.mode), 'DATETIME_OVERFLOW', 'A time of day cannot be moved past midnight.');
  return typedSql(
    type,
    `CASE WHEN ${sum} NOT BETWEEN 0 AND ${NANOS_OF_DAY - 1n} THEN $2 ELSE ${sum} END`,
    time,
    interval,
    overflow,
  );
}

/** A sum or a difference where a side is a time. Undefined if Spark has none of these types. */
export function timeOperation(operator: '+' | '-', [left, right]: readonly Typed[], call: Call): Typed | undefined {
  const [time, other] = operator === '+' && !isTime(left.type) ? [right, left] : [left, right];
  const name = `${time.name} ${operator} ${other.name}`;
  const { kind } = other.type;
  if (kind === 'interval_day_time' || (kind === 'void' && operator === '+'))
    return {
      ...shiftedTime(time, operator, kind === 'void' ? cast(other, DAY_TIME, call.session) : other, call),
      name,
    };
  const isTimeLike = (type: DataType): boolean => isTime(type) || type.kind === 'void' || type.kind === 'string';
  if (operator === '+' || ![left.type, right.type].every(isTimeLike)) return undefined;
  const sides = [left, right].map((side) => coerce(side, ['time'], call));
  return { ...sql(new DayTimeIntervalType('hour', 'second'), '($0 - $1) // 1000', ...sides), name };
}

export const table: FunctionTable = {
  'current_time localtime': define('!upToInt=6', currentTime, { nulls: 'never', display: 'current_time' }),
  time: define('any', ([value], call) => explicitCast(value, TIME, call.session), { nulls: 'built', display: asBuilt }),
  to_time: define('onlyString onlyString?', toTime),
  try_to_time: define('onlyString onlyString?', toTime, {
    display: (args) => `try_to_time(to_time(${args.map(({ name }) => name).join(', ')}))`,
  }),
  make_time: define('int int numeric', makeTime),
  time_from_seconds: fromCount('onlyNumeric', 0),
  time_from_millis: fromCount('integral', 3),
  time_from_micros: fromCount('integral', 6),
  time_trunc: define('string time', ([unit, time]) => sql(time.type, '$0 - $0 % $1', time, unitSize(unit, time))),
  time_diff: define('string time time', ([unit, start, end]) =>
    sql(types.bigint, '($1 - $0) // $2', start, end, unitSize(unit, start, end)),
  ),
  ...all(
    { nulls: 'given' },
    {
      time_to_seconds: native('onlyTime', 'decimal(14,6)', 'CAST($0 AS DECIMAL(14,0)) * 0.000000001'),
      time_to_millis: native('onlyTime', 'bigint', '$0 // 1000000'),
      time_to_micros: native('onlyTime', 'bigint', '$0 // 1000'),
    },
  ),
};
