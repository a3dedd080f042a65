import { type DataType, DecimalType, ParseError, types } from '@sparkly/core';
import { isTime } from '@sparkly/core/spi';
import { analysisError, executionError, orNull, unsupported } from '../errors';
import { literal, onlyIf, sql, text } from '../resolved/build';
import { constantOf, isLiteral, type Typed } from '../resolved/expressions';
import { as, asLong, asTest, naming, shortcut, whole } from '../resolved/shortcuts';
import { cast, explicitCast } from '../typing/casts';
import { isDatetime, isFloating, isIntegral } from '../typing/coercion';
import { toInstant, toLocal } from '../typing/local-time';
import { badResult, failure, refusal } from '../typing/mode';
import { dateOf, daysOfMicros, MICROS, microsOf } from '../values/calendar';
import { castValue } from '../values/cast-value';
import { patternParser } from '../values/datetime-parsing';
import { patternFormatter } from '../values/datetime-patterns';
import { parseTimestamp, specialDatetime } from '../values/datetime-text';
import { formatDecimal, powerOfTen } from '../values/decimals';
import { literalName } from '../values/literal-names';
import type { Raw } from '../values/raw';
import { findZone, type Zone, zoneOf } from '../values/zones';
import { checkedDays, wallClock } from './dates';
import { shiftTimestamp } from './datetime-arithmetic';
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
} from './definition';
import { coerce, wrongCount } from './parameters';
import { quickDatetimeOf, quickDatetimeText } from './shortcuts/datetime-patterns';
import { quickShift, quickUnitsBetween, quickWallClock } from './shortcuts/datetimes';
import { formatTime, timeLiteral } from './times';

const USUAL_PATTERN = 'yyyy-MM-dd HH:mm:ss';
function format([value, pattern]: Typed[], call: Call): Typed {
  if (isTime(value.type)) return formatTime([value, pattern], call);
  const formatter = lastOf((source: string) => patternFormatter(source, call.session.zone));
  const run = (micros: bigint, source: string): string => formatter(source)(micros);
  const source = constantOf(pattern);
  const quick = typeof source === 'string' ? quickDatetimeText(value, source, call.session.zone) : undefined;
  return shortcut(compute(call, types.string, run, value, pattern), quick);
}

/** Reads text by a pattern, as a timestamp of either kind or as the date of one. */
function parse(value: Typed, pattern: Typed, type: DataType, call: Call): Typed {
  const isDate = type.kind === 'date';
  const parser = lastOf((source: string) => patternParser(source, type.kind === 'timestamp_ntz'));
  const run = (subject: string, source: string): Raw => {
    const parsed = parser(source)(subject);
    if (parsed && type.kind !== 'timestamp_ntz') return (parsed.zone ?? call.session.zone).toInstant(parsed.local);
    if (parsed && !parsed.zone) return parsed.local;
    return badResult(
      call.mode,
      'CANNOT_PARSE_TIMESTAMP',
      `'${subject}' does not match the pattern '${source}'. Use try_to_timestamp to get null.`,
    );
  };
  // A bad pattern is an error in every mode.
  const general = compute({ ...call, mode: 'ansi' }, isDate ? types.timestamp : type, run, value, pattern);
  const [source, converted] = [constantOf(pattern), (time: Typed): Typed => cast(time, type, call.session)];
  const quick = typeof source === 'string' ? quickDatetimeOf(value, source) : undefined;
  if (!quick || isLiteral(general) || (quick.type.kind === 'timestamp' && type.kind === 'timestamp_ntz'))
    return converted(general);
  if (!isDate) return shortcut(general, converted(quick));
  // A day without a time is the same in every zone, but for the few that skipped one to cross the date line.
  const isOnlyDay =
    !/[HhXxZ]/.test(source as string) && !/^(Pacific|Kwajalein|Asia\/Manila)/.test(call.session.zone.region);
  const day = converted(isOnlyDay ? quick : cast(quick, types.timestamp, call.session));
  return naming(value, () => shortcut(whole(converted(general)), day));
}

/** Without a type, it gives the session's kind of timestamp. */
function toDatetime(given?: DataType): Definition {
  return define(
    'any string?',
    ([value, pattern], call) => {
      const type = given ?? call.session.timestampType;
      const accepted = [
        'string',
        'date',
        'timestamp',
        'timestamp_ntz',
        ...(type.kind === 'timestamp' && !pattern ? ['numeric'] : []),
      ];
      const input = coerce(value, accepted, call);
      if (!pattern) return explicitCast(input, type, call.session, call.mode);
      if (isDatetime(input.type))
        return sql(type, 'CASE WHEN $1 IS NOT NULL THEN $0 END', cast(input, type, call.session), pattern);
      return parse(input, pattern, type, call);
    },
    { followsAnsi: true },
  );
}

const floorOf = (unit: bigint): string => `(epoch_us($0) - (epoch_us($0) % ${unit} + ${unit}) % ${unit}) // ${unit}`;

function unixTimestamp([given, pattern = text(USUAL_PATTERN)]: Typed[], call: Call): Typed {
  const value = given ?? literal(call.session.now, types.timestamp, 'current_timestamp()');
  // A local time counts as it stands, as if it were in UTC.
  const instant =
    value.type.kind === 'string'
      ? parse(value, pattern, types.timestamp, call)
      : value.type.kind === 'date'
        ? cast(value, types.timestamp, call.session)
        : value;
  return {
    ...sql(types.bigint, 'epoch_us($0) // 1000000', instant),
    name: `${call.name}(${value.name}, ${pattern.name})`,
  };
}

function fromEpoch(value: Typed, unit: bigint): Typed {
  const tooFar =
    unit > 1n
      ? failure('DATETIME_OVERFLOW', 'A value is too large for a timestamp.')
      : refusal('the very first or last timestamp');
  const most = (2n ** 63n - 2n) / unit;
  const template = `CASE WHEN $0 NOT BETWEEN -${most} AND ${most} THEN $1 ELSE make_timestamptz(CAST($0 AS BIGINT) * ${unit}) END`;
  return sql(types.timestamp, template, value, tooFar);
}

function fromSeconds([value]: Typed[], call: Call): Typed {
  if (isIntegral(value.type)) return fromEpoch(value, MICROS.second);
  const convert = castValue(value.type, types.timestamp, call.session);
  const run = (seconds: number | bigint): Raw => {
    const { scale } = value.type as DecimalType;
    if (
      isFloating(value.type)
        ? Math.abs(seconds as number) > 9e12 && Number.isFinite(seconds)
        : scale > 6 && (seconds as bigint) % powerOfTen(scale - 6) !== 0n
    ) {
      throw unsupported('seconds that no timestamp holds exactly');
    }
    return isFloating(value.type) && !Number.isFinite(seconds) ? null : convert(seconds);
  };
  const micros = asLong`CAST(trunc(${value} * 1e6) AS BIGINT)`;
  const quick = onlyIf(asTest`abs(${value}) < 1e12`, as(types.timestamp)`make_timestamptz(${micros})`);
  return shortcut(compute(call, types.timestamp, run, value), value.type.kind === 'double' ? quick : undefined);
}

const UTC = zoneOf('UTC');

/** Reads a wall clock in one zone, and gives that of another. A zone may be a column. */
function convertZone(local: Typed, from: Typed, to: Typed, call: Call): Typed {
  const [source, target] = [from, to].map(constantOf).map((id) => (typeof id === 'string' ? findZone(id) : undefined));
  if (source && target && !isLiteral(local)) return toLocal(toInstant(local, source), target);
  return compute(
    call,
    types.timestamp_ntz,
    (micros: bigint, one: string, other: string) => zoneOf(other).toLocal(zoneOf(one).toInstant(micros)),
    local,
    from,
    to,
  );
}

const shiftZone = (toUtc: boolean): Definition =>
  define('timestamp string', ([value, zone], call) => {
    const [from, to] = toUtc ? [zone, text('UTC')] : [text('UTC'), zone];
    return toInstant(convertZone(toLocal(value, UTC), from, to, call), UTC);
  });

function ofDateAndTime(args: Typed[], type: DataType, call: Call): Typed {
  const run = (days: number, nanos = 0n, zone?: string): Raw => {
    const local = BigInt(days) * MICROS.day + nanos / 1000n;
    if (BigInt.asIntN(63, local) !== local) throw unsupported('timestamps more than 140,000 years away');
    return type.kind === 'timestamp' ? (zone === undefined ? call.session.zone : zoneOf(zone)).toInstant(local) : local;
  };
  const values = args.map((arg, index) => coerce(arg, [['onlyDate', 'onlyTime', 'onlyString'][index]], call));
  // An unknown zone is an error in every mode.
  return compute({ ...call, mode: 'ansi' }, type, run, ...values);
}

function makerName(args: readonly Typed[], _: Typed, { name }: Call): string {
  const list = args
    .slice(0, name === 'try_make_timestamp' ? 6 : 7)
    .map((arg) => arg.name)
    .join(', ');
  if (args.length >= 6) return `${name}(${list})`;
  if (name === 'try_make_timestamp_ntz') return `${name}(make_timestamp_ntz(${list}))`;
  return `${name.endsWith('_ltz') ? 'make_timestamp' : name}(${list})`;
}

function makeTimestamp(given?: DataType): Definition {
  const build = (args: Typed[], call: Call): Typed => {
    const type = given ?? call.session.timestampType;
    const counts = !given ? [1, 2, 3, 6, 7] : given.kind === 'timestamp' ? [2, 3, 6, 7] : [2, 6];
    if (!counts.includes(args.length)) throw wrongCount(call, counts.join(' or '), args.length);
    if (args.length < 6) return ofDateAndTime(args, given ?? types.timestamp, call);
    const run = (
      year: number,
      month: number,
      day: number,
      hour: number,
      minute: number,
      micros: bigint,
      zone?: string,
    ): Raw => {
      if (micros > MICROS.minute && micros < 61n * MICROS.second)
        throw executionError('INVALID_FRACTION_OF_SECOND', 'The second 60 cannot have a fraction.');
      if (hour < 0 || hour > 23 || minute < 0 || minute > 59 || micros < 0n || micros > MICROS.minute) {
        throw executionError(
          'DATETIME_FIELD_OUT_OF_BOUNDS',
          `${hour}:${minute}:${formatDecimal(micros, 6)} is no time of day.`,
        );
      }
      checkedDays(year, month, day);
      if (Math.abs(year) > 290_000) throw unsupported('timestamps more than 290,000 years away');
      const local = microsOf({ year, month, day, hour, minute, second: 0, micro: Number(micros) });
      return type.kind === 'timestamp'
        ? (zone === undefined ? call.session.zone : zoneOf(zone)).toInstant(local)
        : local;
    };
    const values = args.map((arg, index) =>
      index === 5
        ? cast(coerce(arg, ['numeric'], call), new DecimalType(16, 6), call.session)
        : coerce(arg, [index < 5 ? 'int' : 'string'], call),
    );
    const zone = values[6] ? findZone(String(constantOf(values[6]) ?? '')) : call.session.zone;
    const local = quickWallClock(values);
    return shortcut(
      compute(call, type, run, ...values),
      type.kind === 'timestamp' ? zone && toInstant(local, zone) : local,
    );
  };
  return define('any any...', build, { display: makerName, followsAnsi: true });
}

/** Each unit in months, days or microseconds. */
const UNITS: Record<string, readonly [months: number, days: number, micros: bigint]> = {
  ...{
    YEAR: [12, 0, 0n],
    QUARTER: [3, 0, 0n],
    MONTH: [1, 0, 0n],
    WEEK: [0, 7, 0n],
    DAY: [0, 1, 0n],
    DAYOFYEAR: [0, 1, 0n],
  },
  ...{
    HOUR: [0, 0, MICROS.hour],
    MINUTE: [0, 0, MICROS.minute],
    SECOND: [0, 0, MICROS.second],
    MILLISECOND: [0, 0, 1000n],
    MICROSECOND: [0, 0, 1n],
  },
};

function unitOf(given: Typed, { name }: Call): (typeof UNITS)[string] {
  const unit = String(constantOf(given)).toUpperCase();
  if (Object.hasOwn(UNITS, unit) && (unit !== 'DAYOFYEAR' || name === 'timestampadd')) return UNITS[unit];
  throw analysisError(
    'INVALID_PARAMETER_VALUE.DATETIME_UNIT',
    `'${unit}' is no unit of ${name}. Use ${Object.keys(UNITS).join(', ')}.`,
  );
}

const zoneFor = ({ type }: Typed, call: Call): Zone => (type.kind === 'timestamp' ? call.session.zone : UTC);

function addUnits([unit, count, time]: Typed[], call: Call): Typed {
  const [months, days, micros] = unitOf(unit, call);
  const run = (_: string, times: bigint, from: bigint): bigint => {
    return shiftTimestamp(from, [months * Number(times), days * Number(times), micros * times], zoneFor(time, call));
  };
  const times = (size: number | bigint): Typed | undefined =>
    size ? asLong`CASE WHEN ${count} BETWEEN -2000000000 AND 2000000000 THEN ${count} * ${size} END` : undefined;
  const shift = { months: times(months), days: times(days), micros: times(micros) };
  const zone = time.type.kind === 'timestamp' ? call.session.zone : undefined;
  return shortcut(compute(call, time.type, run, unit, count, time), quickShift(time, shift, zone));
}

function countUnits([unit, start, end]: Typed[], call: Call): Typed {
  const [months, days, micros] = unitOf(unit, call);
  const run = (_: string, from: bigint, to: bigint): bigint => {
    if (months === 0) return (to - from) / (micros || BigInt(days) * MICROS.day);
    // Java counts whole months between the days, where a day that is not complete does not count.
    const first = daysOfMicros(from);
    const last = first + Number((to - from) / MICROS.day);
    const packed = (day: number): number => {
      const date = dateOf(day);
      return (date.year * 12 + date.month) * 32 + date.day;
    };
    return BigInt(Math.trunc(Math.trunc((packed(last) - packed(first)) / 32) / months));
  };
  const [from, to] = [wallClock(start, call), wallClock(end, call)];
  const quick = quickUnitsBetween(from, to, months, micros || BigInt(days) * MICROS.day);
  return shortcut(compute(call, types.bigint, run, unit, from, to), quick);
}

function typedLiteral([kind, given]: Typed[], call: Call): Typed {
  const { session } = call;
  const [name, source] = [kind, given].map(constantOf) as string[];
  if (name === 'time') return timeLiteral(source, call);
  const isLocal =
    name === 'timestamp_ntz' ||
    (name === 'timestamp' && session.timestampType.kind === 'timestamp_ntz' && !parseTimestamp(source)?.zone);
  const type = name === 'date' ? types.date : isLocal ? types.timestamp_ntz : types.timestamp;
  const special = specialDatetime(source, type.kind, session);
  const value =
    special === undefined
      ? orNull(castValue(types.string, type, session))(source)
      : castValue(types.timestamp, type, session)(special);
  if (value !== null && !(type.kind === 'timestamp_ntz' && parseTimestamp(source)?.zone))
    return literal(value, type, literalName(value, type, session));
  throw new ParseError(`[INVALID_TYPED_LITERAL] '${source}' is no ${name}.`, { condition: 'INVALID_TYPED_LITERAL' });
}

const TIMESTAMPS = 'timestamp|timestamp_ntz';
const UNIX_INPUT = 'string|date|timestamp|timestamp_ntz';

export const table: FunctionTable = {
  ...all(
    { nulls: 'never' },
    {
      typed_literal: define('string string', typedLiteral, { display: asBuilt }),
      'current_timestamp now': define('', (_, { session }) => literal(session.now, types.timestamp)),
      localtimestamp: define('', (_, { session }) => literal(session.zone.toLocal(session.now), types.timestamp_ntz)),
    },
  ),
  ...all(
    { nulls: 'given' },
    {
      date_format: define('timestamp|onlyTime string', format),
      timestamp_millis: define('integral', ([value]) => fromEpoch(value, 1000n)),
      timestamp_micros: define('integral', ([value]) => fromEpoch(value, 1n)),
      unix_seconds: native('onlyTimestamp', 'bigint', floorOf(MICROS.second)),
      unix_millis: native('onlyTimestamp', 'bigint', floorOf(1000n)),
      unix_micros: native('onlyTimestamp', 'bigint', 'epoch_us($0)'),
      from_utc_timestamp: shiftZone(false),
      to_utc_timestamp: shiftZone(true),
      convert_timezone: define(
        'string any any?',
        ([first, second, third], call) => {
          const [from, to, local] = third ? [first, second, third] : [text(call.session.zone.id), first, second];
          return convertZone(coerce(local, ['timestamp_ntz'], call), from, coerce(to, ['string'], call), call);
        },
        {
          display: (args) =>
            `convert_timezone(${args.length < 3 ? 'current_timezone(), ' : ''}${args.map(({ name }) => name).join(', ')})`,
        },
      ),
      timestampadd: define(`!string bigint ${TIMESTAMPS}`, addUnits),
      timestampdiff: define('!string timestamp timestamp', countUnits),
    },
  ),
  'to_date try_to_date': toDatetime(types.date),
  'to_timestamp try_to_timestamp': toDatetime(),
  to_timestamp_ltz: toDatetime(types.timestamp),
  to_timestamp_ntz: toDatetime(types.timestamp_ntz),
  unix_timestamp: define(`${UNIX_INPUT}? string?`, unixTimestamp, { display: asBuilt, followsAnsi: true }),
  to_unix_timestamp: define(`${UNIX_INPUT} string?`, unixTimestamp, { display: asBuilt, followsAnsi: true }),
  from_unixtime: define(
    'bigint string?',
    ([seconds, pattern = text(USUAL_PATTERN)], call) => format([fromSeconds([seconds], call), pattern], call),
    {
      display: ([seconds, pattern]) => `from_unixtime(${seconds.name}, ${pattern?.name ?? USUAL_PATTERN})`,
    },
  ),
  timestamp_seconds: define('onlyNumeric', fromSeconds),
  'make_timestamp try_make_timestamp': makeTimestamp(),
  'make_timestamp_ltz try_make_timestamp_ltz': makeTimestamp(types.timestamp),
  'make_timestamp_ntz try_make_timestamp_ntz': makeTimestamp(types.timestamp_ntz),
};
