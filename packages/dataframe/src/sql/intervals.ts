import { DayTimeIntervalType, YearMonthIntervalType } from '@sparkly/core';
import { dayTimeFromMicros, yearMonthFromMonths, type DayTimeUnit, type YearMonthUnit } from '@sparkly/core/spi';
import type { Literal } from '../plan/expression';
import type { Cursor } from './cursor';
import { stringValue } from './names';
import { literal } from './nodes';

type Field = YearMonthUnit | DayTimeUnit;
type Fail = (condition: string | undefined, message: string) => Error;

const FIELDS: readonly Field[] = ['year', 'month', 'day', 'hour', 'minute', 'second'];
const SECOND = 1_000_000n;
const DAY = 86_400n * SECOND;

/** Each unit's field, and its size in months or microseconds. */
const UNITS = new Map<string, readonly [Field, bigint]>([
  ['year', ['year', 12n]],
  ['month', ['month', 1n]],
  ['week', ['day', 7n * DAY]],
  ['day', ['day', DAY]],
  ['hour', ['hour', 3600n * SECOND]],
  ['minute', ['minute', 60n * SECOND]],
  ['second', ['second', SECOND]],
  ['millisecond', ['second', 1000n]],
  ['microsecond', ['second', 1n]],
]);

/** For a field after the first in `'1 02:03' DAY TO MINUTE`: what comes before it, and its greatest value. */
const LATER_FIELDS: Partial<Record<Field, readonly [string, number]>> = {
  month: ['-', 11],
  hour: [' ', 23],
  minute: [':', 59],
  second: [':', 59],
};

const singular = (unit: string): string => unit.toLowerCase().replace(/s$/, '');
const isYearMonth = (field: Field): field is YearMonthUnit => field === 'year' || field === 'month';
const isUnit = (key: string): boolean => UNITS.has(singular(key)) || singular(key) === 'nanosecond';

/** The type of an interval from one field to another, if there is one. */
export function intervalType(from: string, to: string): YearMonthIntervalType | DayTimeIntervalType | undefined {
  const [start, end] = [from, to].map((name) => FIELDS.find((field) => field === name.toLowerCase()));
  if (!start || !end || FIELDS.indexOf(start) > FIELDS.indexOf(end)) return undefined;
  if (isYearMonth(start)) return isYearMonth(end) ? new YearMonthIntervalType(start, end) : undefined;
  return new DayTimeIntervalType(start, end as DayTimeUnit);
}

function amountOf(value: string, unit: string, fail: Fail): [Field, bigint] {
  const known = UNITS.get(singular(unit));
  const parts = /^([+-]?)\s*(\d{0,30})(?:\.(\d{0,9}))?$/.exec(value.trim());
  if (!known) throw fail('INVALID_INTERVAL_FORMAT.INVALID_UNIT', `${unit} is not a unit of an interval.`);
  if (!parts || !/\d/.test(value)) throw fail('INVALID_INTERVAL_FORMAT.INVALID_VALUE', `${value} is not a number.`);
  const [, sign, whole, fraction] = parts;
  if (fraction !== undefined && known[1] !== SECOND) {
    throw fail('INVALID_INTERVAL_FORMAT.INVALID_FRACTION', 'Only the seconds of an interval may have a fraction.');
  }
  const amount = BigInt(whole) * known[1] + BigInt((fraction ?? '').padEnd(6, '0').slice(0, 6));
  return [known[0], sign === '-' ? -amount : amount];
}

function total(
  amounts: readonly [Field, bigint][],
  negated: boolean,
  fail: Fail,
  overflow = 'INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION',
): Literal {
  const used = FIELDS.filter((field) => amounts.some(([other]) => other === field));
  const type = intervalType(used[0], used[used.length - 1]);
  if (!type)
    throw fail(
      '_LEGACY_ERROR_TEMP_0029',
      'An interval cannot mix years or months with days or times. Add two intervals.',
    );
  const sum = amounts.reduce((result, [, amount]) => result + amount, 0n) * (negated ? -1n : 1n);
  const inMonths = type.kind === 'interval_year_month';
  if (BigInt.asIntN(inMonths ? 32 : 64, sum) !== sum) {
    const condition = inMonths ? 'INVALID_INTERVAL_FORMAT.ARITHMETIC_EXCEPTION' : overflow;
    throw fail(condition, 'This interval is too long.');
  }
  return literal(inMonths ? yearMonthFromMonths(Number(sum)) : dayTimeFromMicros(sum), type);
}

/** `'1-2' YEAR TO MONTH` */
function fieldRange(value: string, from: string, to: string, negated: boolean, fail: Fail): Literal {
  const type = intervalType(from, to);
  if (!type || type.start === type.end) {
    throw fail('INVALID_INTERVAL_FORMAT.UNSUPPORTED_FROM_TO_EXPRESSION', `There is no interval from ${from} to ${to}.`);
  }
  const fields = FIELDS.slice(FIELDS.indexOf(type.start), FIELDS.indexOf(type.end) + 1);
  const later = fields.slice(1).map((field) => {
    const fraction = field === 'second' ? '(?:\\.\\d{1,9})?' : '';
    return `${LATER_FIELDS[field]?.[0]}(\\d{1,2}${fraction})`;
  });
  const [, sign, ...values] = new RegExp(`^([+-]?)(\\d+)${later.join('')}$`).exec(value.trim()) ?? [];
  if (sign === undefined) {
    const detail = type.kind === 'interval_year_month' ? '' : '_WITH_NOTICE';
    throw fail(`INVALID_INTERVAL_FORMAT.UNMATCHED_FORMAT_STRING${detail}`, `'${value}' is no ${type.simpleString()}.`);
  }
  const amounts = fields.map((field, index) => {
    const most = index === 0 ? Infinity : (LATER_FIELDS[field]?.[1] ?? 0);
    if (Math.trunc(Number(values[index])) <= most) return amountOf(values[index], field, fail);
    const condition = field === 'month' ? 'INVALID_INTERVAL_FORMAT.INTERVAL_PARSING' : '_LEGACY_ERROR_TEMP_0063';
    throw fail(condition, `The ${field} of this interval must be from 0 to ${most}.`);
  });
  // Spark checks the first field alone before it adds them up.
  const isFirstTooLarge = amounts[0][1] >= 2n ** 63n;
  return total(amounts, negated !== (sign === '-'), fail, isFirstTooLarge ? '_LEGACY_ERROR_TEMP_0063' : undefined);
}

/** `'1 day 2 hours'` */
function spelledOut(value: string, fail: Fail): Literal {
  const invalid = (): Error => fail('INVALID_TYPED_LITERAL', `'${value}' is not an interval. Write it as '1 day'.`);
  const parts = value
    .trim()
    .split(/\s+/)
    .join(' ')
    .replaceAll(/([+-]) /g, '$1')
    .split(' ');
  if (parts[0].toLowerCase() === 'interval') parts.shift();
  if (parts.length === 0 || parts.length % 2) throw invalid();
  const amounts = parts.flatMap((part, index) => (index % 2 ? [] : [amountOf(part, parts[index + 1], invalid)]));
  return total(amounts, false, fail);
}

function atAmount(cursor: Cursor, ahead: number): boolean {
  const value = ahead + Number(['+', '-'].includes(cursor.peek(ahead).key));
  if (cursor.peek(value).key === ':') return isUnit(cursor.peek(value + 2).key);
  const { kind, key } = cursor.peek(value);
  return (kind === 'number' || kind === 'string' || key === '?') && isUnit(cursor.peek(value + 1).key);
}

/** `INTERVAL` is also a legal column name. */
export function atInterval(cursor: Cursor): boolean {
  return cursor.at('INTERVAL') && (cursor.peek(1).kind === 'string' || atAmount(cursor, 1));
}

function amountText(cursor: Cursor): string {
  if (!cursor.atParameter()) return cursor.peek().kind === 'number' ? cursor.next().text : stringValue(cursor);
  const bound = cursor.parameter();
  return bound.kind === 'literal' ? String(bound.value) : 'the parameter';
}

export function intervalLiteral(cursor: Cursor): Literal {
  const first = cursor.next();
  const fail: Fail = (condition, message) => cursor.error(condition, message, first);
  if (!atAmount(cursor, 0)) return spelledOut(stringValue(cursor), fail);
  const amounts: [Field, bigint][] = [];
  while (atAmount(cursor, 0)) {
    const negated = cursor.acceptOne('+', '-') === '-';
    const quoted = cursor.peek().kind !== 'number';
    const [value, unit] = [amountText(cursor), cursor.next().text];
    if (cursor.accept('TO')) {
      const to = cursor.next().text;
      if (amounts.length > 0 || atAmount(cursor, 0))
        throw fail('_LEGACY_ERROR_TEMP_0024', 'An interval with TO has only one value. Add two intervals.');
      if (!quoted) throw fail('_LEGACY_ERROR_TEMP_0027', `Put the value of an interval with TO in quotes: '${value}'.`);
      return fieldRange(value, singular(unit), singular(to), negated, fail);
    }
    if (quoted && /[a-z]/i.test(value))
      throw fail('_LEGACY_ERROR_TEMP_0026', `'${value}' must be only a number, since its unit follows it.`);
    const [field, amount] = amountOf(value, unit, fail);
    amounts.push([field, negated ? -amount : amount]);
  }
  return total(amounts, false, fail);
}
