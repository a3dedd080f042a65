import { type DataType, DayTimeIntervalType, types } from '@sparkly/core';
import { isTime } from '@sparkly/core/spi';
import { executionError, unsupported } from '../errors';
import { script, sql } from '../resolved/build';
import type { Script, Typed } from '../resolved/expressions';
import { shortcut } from '../resolved/shortcuts';
import { cast } from '../typing/casts';
import {
  comparedType,
  DAY_TIME,
  isAnsiInterval,
  isDatetime,
  isFloating,
  isIntegral,
  widerType,
  YEAR_MONTH,
} from '../typing/coercion';
import { toLocal } from '../typing/local-time';
import { badResult, badValue, inMode, type Mode, strict } from '../typing/mode';
import { addMonths, daysOfMicros, MICROS } from '../values/calendar';
import { fitInteger } from '../values/cast-value';
import { divide, powerOfTen } from '../values/decimals';
import type { CalendarInterval, Raw } from '../values/raw';
import type { Zone } from '../values/zones';
import { type Call, typedSql } from './definition';
import { coerce, converted, wrongType } from './parameters';
import { timeOperation } from './times';

const isInterval = ({ kind }: DataType): boolean => kind.startsWith('interval');
const isTimestamp = ({ kind }: DataType): boolean => kind.startsWith('timestamp');

/** Months and days move the wall clock, keeping the offset where it can; the rest moves the instant. */
export function shiftTimestamp(micros: bigint, [months, days, rest]: CalendarInterval, zone?: Zone): bigint {
  const move = (instant: bigint, change: (day: number) => number): bigint => {
    const local = zone?.toLocal(instant) ?? instant;
    const day = daysOfMicros(local);
    const moved = local + BigInt(change(day) - day) * MICROS.day;
    return zone?.toInstant(moved, local - instant) ?? moved;
  };
  const result =
    move(
      move(micros, (day) => addMonths(day, months)),
      (day) => day + days,
    ) + rest;
  if (BigInt.asIntN(64, result) !== result) throw unsupported('timestamps more than 290,000 years away');
  return result;
}

/** Any interval as months, days and the rest. */
export function calendarParts(value: Raw, { kind }: DataType, sign = 1): CalendarInterval {
  const [months, days, micros] =
    kind === 'interval'
      ? (value as CalendarInterval)
      : kind === 'interval_year_month'
        ? [value as number, 0, 0n]
        : [0, Number((value as bigint) / MICROS.day), (value as bigint) % MICROS.day];
  return [months * sign, days * sign, micros * BigInt(sign)];
}

function shifted(time: Typed, interval: Typed, operator: '+' | '-', call: Call): Typed {
  const { zone } = call.session;
  const amount =
    { interval_year_month: 'to_months($1)', interval_day_time: 'to_microseconds($1)' }[interval.type.kind as string] ??
    '$1';
  if (time.type.kind === 'timestamp_ntz') return sql(time.type, `$0 ${operator} ${amount}`, time, interval);
  if (zone.fixedOffset !== undefined) {
    return cast(shifted(toLocal(time, zone), interval, operator, call), types.timestamp, call.session);
  }
  const run = (micros: bigint, value: Raw): bigint =>
    shiftTimestamp(micros, calendarParts(value, interval.type, operator === '+' ? 1 : -1), zone);
  const { quickShift, shiftOf } = require('./shortcuts/datetimes') as typeof import('./shortcuts/datetimes');
  const shift = shiftOf(interval, operator === '+' ? 1 : -1);
  const exact = script(time.type, { label: `shift ${operator} ${interval.type.kind}`, run }, time, interval);
  return shortcut(exact, shift && quickShift(time, shift, zone));
}

function addInterval(time: Typed, interval: Typed, operator: '+' | '-', call: Call): Typed {
  const name = `${time.name} ${operator} ${interval.name}`;
  const { type } = interval;
  if (time.type.kind === 'date' && type.kind === 'interval_day_time' && type.end === 'day') {
    const days = `extractansiintervaldays(${interval.name})`;
    const moved = sql(types.date, `$0 ${operator} CAST($1 // ${MICROS.day} AS INTEGER)`, time, interval);
    return { ...moved, name: `date_add(${time.name}, ${operator === '+' ? days : `(- ${days})`})` };
  }
  if (time.type.kind === 'date' && type.kind === 'interval_year_month') {
    return { ...typedSql(types.date, `$0 ${operator} to_months($1)`, time, interval), name };
  }
  if (time.type.kind === 'date' && type.kind === 'interval') {
    if (call.mode === 'legacy') return { ...typedSql(types.date, `$0 ${operator} $1`, time, interval), name };
    const partial = badValue(
      call.mode,
      'INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION',
      'An interval with a time cannot be added to a date. Cast the date to a timestamp.',
    );
    const hasTime = 'hour($1) <> 0 OR minute($1) <> 0 OR microsecond($1) <> 0';
    return {
      ...typedSql(
        types.date,
        `CASE WHEN $0 IS NOT NULL AND (${hasTime}) THEN $2 ELSE $0 ${operator} $1 END`,
        time,
        interval,
        partial,
      ),
      name,
    };
  }
  const moved = shifted(
    time.type.kind === 'string'
      ? converted(time, types.timestamp, call)
      : coerce(time, ['timestamp', 'timestamp_ntz'], call),
    interval,
    operator,
    call,
  );
  return { ...(time.type.kind === 'string' ? cast(moved, types.string, call.session) : moved), name };
}

function difference(left: Typed, right: Typed, call: Call): Typed {
  const type = comparedType(left.type, right.type, call.session);
  const isRead =
    call.session.mode !== 'legacy' ||
    ![left, right].some((side) => side.type.kind === 'string') ||
    (type?.kind === 'date' && left.type.kind === 'string');
  if (!type || !isDatetime(type) || !isRead)
    throw wrongType(call, isDatetime(left.type) ? right : left, 'a date or a timestamp');
  const sides = [left, right].map((side) => converted(side, type, call));
  if (type.kind === 'date') return sql(new DayTimeIntervalType('day', 'day'), `($0 - $1) * ${MICROS.day}`, ...sides);
  // Spark subtracts the wall clocks, so a day with a change of offset still has 24 hours.
  return sql(
    DAY_TIME,
    'epoch_us($0) - epoch_us($1)',
    ...sides.map((side) => cast(side, types.timestamp_ntz, call.session)),
  );
}

function intervalScript(
  label: string,
  type: DataType,
  run: (...args: never[]) => bigint,
  mode: Mode,
  ...args: Typed[]
): Typed {
  const checked: Script['run'] = (...values) => {
    const result = fitInteger(run(...values), type);
    if (result === undefined) throw executionError('INTERVAL_ARITHMETIC_OVERFLOW', 'The interval is too large.');
    return result;
  };
  return script(type, inMode(strict(mode), { label: `interval ${label}`, run: checked }), ...args);
}

function addIntervals(left: Typed, right: Typed, operator: '+' | '-', mode: Mode): Typed | undefined {
  const type = widerType(left.type, right.type, { mode });
  if (!type || left.type.kind === 'string' || right.type.kind === 'string') return undefined;
  if (type.kind === 'interval') return sql(type, `$0 ${operator} $1`, left, right);
  const run = (one: bigint, other: bigint): bigint => BigInt(one) + BigInt(operator === '+' ? other : -other);
  return intervalScript(operator, type, run, mode, left, right);
}

/** Months and days are cut to whole ones. What is cut from the days goes to the microseconds. */
function scaleCalendarInterval(interval: Typed, by: Typed, operator: '*' | '/', call: Call): Typed {
  const run = (parts: CalendarInterval, factor: number): Raw => {
    if (operator === '/' && factor === 0)
      return badResult(call.mode, 'INTERVAL_DIVIDED_BY_ZERO', 'An interval cannot be divided by zero.');
    const [months, days, micros] = parts.map((part) =>
      operator === '*' ? Number(part) * factor : Number(part) / factor,
    );
    const rest = Math.round(micros + Number(MICROS.day) * (days - Math.trunc(days)));
    if (Math.abs(months) < 2 ** 31 && Math.abs(days) < 2 ** 31 && Math.abs(rest) < 2 ** 63)
      return [months | 0, days | 0, BigInt(rest)];
    throw unsupported('a calendar interval that overflows when it is multiplied or divided');
  };
  const factor = coerce(by, ['double'], call);
  return {
    ...script(types.interval, { label: `calendar interval ${operator} ${call.mode}`, run }, interval, factor),
    name: `${operator === '*' ? 'multiply' : 'divide'}_interval(${interval.name}, ${by.name})`,
  };
}

function scaleInterval(interval: Typed, by: Typed, operator: '*' | '/', call: Call): Typed {
  if (interval.type.kind === 'interval') return scaleCalendarInterval(interval, by, operator, call);
  const factor = coerce(by, ['numeric'], call);
  const unit = powerOfTen(factor.type.kind === 'decimal' ? factor.type.scale : 0);
  const run = (amount: bigint | number, number: bigint | number): bigint => {
    if (operator === '/' && Number(number) === 0)
      throw executionError('INTERVAL_DIVIDED_BY_ZERO', 'An interval cannot be divided by zero.');
    if (!isFloating(factor.type)) {
      return operator === '*'
        ? divide(BigInt(amount) * BigInt(number), unit)
        : divide(BigInt(amount) * unit, BigInt(number));
    }
    const result = operator === '*' ? Number(amount) * Number(number) : Number(amount) / Number(number);
    return Number.isFinite(result) ? BigInt(Math.sign(result) * Math.round(Math.abs(result))) : 2n ** 64n;
  };
  const type = interval.type.kind === 'interval_year_month' ? YEAR_MONTH : DAY_TIME;
  return {
    ...intervalScript(`${operator} ${unit}`, type, run, call.mode, interval, factor),
    name: `(${interval.name} ${operator} ${by.name})`,
  };
}

/** Arithmetic where a side is a date, a timestamp or an interval. A result without a name gets the usual one. */
export function datetimeOperation(
  operator: '+' | '-' | '*' | '/',
  [left, right]: readonly Typed[],
  call: Call,
): Typed | undefined {
  const unnamed = (result?: Typed): Typed | undefined => result && { ...result, name: '' };
  if (operator === '*' || operator === '/') {
    if (isInterval(left.type)) return scaleInterval(left, right, operator, call);
    return operator === '*' && isInterval(right.type) ? scaleInterval(right, left, operator, call) : undefined;
  }
  const sides = [left.type, right.type];
  if (sides.some(isTime) && !sides.some(isDatetime)) return timeOperation(operator, [left, right], call);
  if (sides.some(isInterval) && sides.every((type) => isInterval(type) || type.kind === 'void')) {
    const common = sides.find(isInterval)!;
    const [one, other] = [left, right].map((side) =>
      side.type.kind === 'void' ? cast(side, common, call.session) : side,
    );
    return unnamed(addIntervals(one, other, operator, call.mode));
  }
  const swaps = operator === '+' && (isInterval(left.type) || (isDatetime(right.type) && !isDatetime(left.type)));
  const [time, given] = swaps ? [right, left] : [left, right];
  // Spark takes an untyped null for an interval in a sum, and for a time in a difference.
  const isUntyped = given.type.kind === 'void' && isDatetime(time.type);
  const amount = isUntyped ? cast(given, operator === '+' ? DAY_TIME : time.type, call.session) : given;
  if (isInterval(amount.type)) {
    const isAllowed =
      isDatetime(time.type) || amount.type.kind !== 'interval_year_month' || !isAnsiInterval(amount.type);
    return isAllowed ? addInterval(time, amount, operator, call) : undefined;
  }
  if (operator === '-' && (isDatetime(amount.type) || isTimestamp(left.type)))
    return unnamed(difference(left, right, call));
  if (time.type.kind !== 'date') return undefined;
  if (operator === '-' && amount.type.kind === 'string') return unnamed(difference(left, right, call));
  if (!isIntegral(amount.type)) throw wrongType(call, amount, 'a whole number of days');
  return call.invoke(operator === '+' ? 'date_add' : 'date_sub', time, amount);
}
