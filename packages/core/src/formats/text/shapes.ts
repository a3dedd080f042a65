import { DecimalType, MAX_PRECISION, types, type DataType } from '../../types/data-types';
import type { FormatOptions } from '../options';

/** One of two habits that can spell different values alike. */
export type Habit = 'point' | 'comma' | 'dayFirst' | 'monthFirst';

/** How a column's text must be changed before it is cast. */
export type Spelling = NumberSpelling | { readonly format: string };

export interface NumberSpelling {
  readonly decimalSeparator: '.' | ',';
  /** Present if some values are no numbers. Only those that match it may lose their group signs. */
  readonly only?: string;
}

/** A way in which a whole column may be written. */
export interface Shape {
  readonly type: DataType;
  /** A value must match each of these in full. They mean the same to JavaScript and to RE2. */
  readonly patterns: readonly string[];
  readonly spelling?: Spelling;
  readonly habit?: Habit;
  /** A value must also keep all its digits as a double. */
  readonly lossless?: boolean;
  /** Why values of this shape cannot be read without a guess. */
  readonly doubt?: string;
}

/** The signs that group digits, besides the point or comma that is not the decimal separator. */
export const GROUP_SIGNS = " \u00a0\u202f'’";

/** The signs to `translate` to '.', which makes a number plain: its decimal separator, then those that are dropped. */
export const numberSigns = ({ decimalSeparator }: NumberSpelling): string =>
  (decimalSeparator === ',' ? ',.' : '.,') + GROUP_SIGNS;

/** Digits whose value is at most `limit`, with `gap` between them. */
function atMost(limit: bigint, gap = ''): string {
  const digits = [...String(limit)].map(Number);
  const digit = `[0-9]${gap}`;
  const smaller = digits.flatMap((value, index) => {
    const same = digits.slice(0, index).map((earlier) => `${earlier}${gap}`);
    return value === 0 ? [] : [`${same.join('')}[0-${value - 1}]${gap}(?:${digit}){${digits.length - index - 1}}`];
  });
  return `(?:(?:${digit}){1,${digits.length - 1}}|${smaller.join('|')}|${digits.join(gap)})`;
}

function wholeShapes(zeros: string, pad: string, gap = ''): Shape[] {
  const signed = (bits: bigint): string =>
    `${pad}(?:\\+?${zeros}${atMost(2n ** bits - 1n, gap)}|-${zeros}${atMost(2n ** bits, gap)})${pad}`;
  const decimals = Array.from({ length: MAX_PRECISION - 18 }, (_, index) => ({
    type: new DecimalType(index + 19, 0),
    patterns: [`${pad}[+-]?${zeros}(?:[0-9]${gap}){1,${index + 19}}${pad}`],
  }));
  return [{ type: types.int, patterns: [signed(31n)] }, { type: types.bigint, patterns: [signed(63n)] }, ...decimals];
}

const anyCase = (words: string): string =>
  words.replace(/[a-z]/gi, (letter) => `[${letter.toUpperCase()}${letter.toLowerCase()}]`);

const EXPONENT = '(?:[eE][+-]?[0-9]+)';
/** An id such as `12e345` is beyond a double. */
const FINITE_EXPONENT = '(?:[eE](?:[+-]?0*(?:[12]?[0-9]{1,2}|30[0-8])|-3[0-2][0-9]))';
/** Anything but a plus before eight or more digits and spaces. */
const NO_TELEPHONE = ' *(?:[^+ ].*|\\+[0-9 ]{0,7}|\\+[0-9 ]*[^0-9 ].*)';
const LEAP_YEAR = '(?:[0-9]{2}(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)';

/** A date that exists. `zero` is what comes before a month or day below ten. */
function calendarDate(zero: string): string {
  const anyMonth = `(?:${zero}[1-9]|1[0-2])-(?:${zero}[1-9]|1[0-9]|2[0-8])`;
  const lateDays = `(?:${zero}[13-9]|1[0-2])-(?:29|30)|(?:${zero}[13578]|1[02])-31`;
  return `(?:[0-9]{4}-(?:${anyMonth}|${lateDays})|${LEAP_YEAR}-${zero}2-29)`;
}

const HOUR = '(?:[01]?[0-9]|2[0-3])';
const SIXTY = '[0-5]?[0-9]';
const ZONE = '(?: ?(?:Z|UTC|GMT|(?:UTC|GMT)?[+-][01]?[0-9](?::?[0-5][0-9])?|[A-Z][a-z]+/[A-Za-z_]+))';
const SECONDS = `:${SIXTY}(?:\\.[0-9]*)?${ZONE}?`;
const MONTHS = 'January|February|March|April|May|June|July|August|September|October|November|December';

const FORMAT_LETTERS = new Map(
  Object.entries({
    yyyy: '[0-9]{4}',
    yy: '[0-9]{2}',
    MMMM: anyCase(MONTHS),
    MMM: anyCase(MONTHS.replace(/(\w{3})\w*/g, '$1')),
    MM: '0[1-9]|1[0-2]',
    M: '0?[1-9]|1[0-2]',
    dd: '0[1-9]|[12][0-9]|3[01]',
    d: '0?[1-9]|[12][0-9]|3[01]',
    HH: '[01][0-9]|2[0-3]',
    H: HOUR,
    hh: '0[1-9]|1[0-2]',
    h: '0?[1-9]|1[0-2]',
    mm: '[0-5][0-9]',
    ss: '[0-5][0-9]',
    a: anyCase('AM|PM'),
  }),
);

/** Text that looks like one of Spark's datetime patterns. */
function formatShape(type: DataType, format: string, more: Partial<Shape> = {}): Shape {
  const literal = (text: string): string => text.replace(/[\\^$.*+?(){}[\]|]/g, '\\$&');
  const pattern = format.replace(/'([^']*)'|([a-zA-Z])\2*|[^]/g, (part, quoted?: string, letter?: string) => {
    if (letter) return `(?:${FORMAT_LETTERS.get(part) ?? (/[ySmsD]/.test(letter) ? '[0-9]+' : '[A-Za-z0-9_/:+-]+')})`;
    return { '[': '(?:', ']': ')?' }[part] ?? literal(quoted ?? part);
  });
  return { type, patterns: [pattern], spelling: { format }, ...more };
}

const BOOLEAN: Shape = { type: types.boolean, patterns: [anyCase('true|false')] };
const ISO_DATE: Shape = { type: types.date, patterns: [calendarDate('0')] };

function temporalShapes(options: FormatOptions, timestampPattern: string): Shape[] {
  const [dateFormat, timestampFormat] = [options.text('dateFormat'), options.text('timestampFormat')];
  const date = dateFormat ? formatShape(types.date, dateFormat) : ISO_DATE;
  const timestamp = timestampFormat
    ? formatShape(types.timestamp, timestampFormat)
    : { type: types.timestamp, patterns: [timestampPattern] };
  return options.flag('preferDate', true) ? [date, timestamp] : [timestamp];
}

function specialDoubles(options: FormatOptions): string {
  const defaults = { nanValue: 'NaN', positiveInf: 'Inf', negativeInf: '-Inf' };
  const given = Object.entries(defaults).map(([name, value]) => options.text(name) ?? value);
  return [...given, 'NaN', 'Infinity', '-Infinity']
    .map((text) => text.replace(/[\\^$.*+?(){}[\]|]/g, '\\$&'))
    .join('|');
}

/** What Java's `Double.parseDouble` takes. */
export const JAVA_DOUBLE = `[ \\t]*[+-]?(?:(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)${EXPONENT}?[dDfF]?|NaN|Infinity)[ \\t]*`;

/** The types that Spark infers, in its order. */
export function sparkShapes(options: FormatOptions): Shape[] {
  const time = `${HOUR}:${SIXTY}(?:${SECONDS})?`;
  const timestamp = ` *(?:${calendarDate('0?')}(?:[ T](?:${HOUR}|${time}))?|[0-9]{4}-(?:0?[1-9]|1[0-2])|T?${time}) *`;
  const double = { type: types.double, patterns: [`${JAVA_DOUBLE}|${specialDoubles(options)}`] };
  return [...wholeShapes('0*', ''), double, ...temporalShapes(options, timestamp), BOOLEAN];
}

/** Digits in groups of three, with one kind of sign between them. */
function groupedDigits(decimalSeparator: '.' | ','): string {
  const signs = [...numberSigns({ decimalSeparator }).slice(1)];
  return `[1-9][0-9]{0,2}(?:${signs.map((sign) => `(?:[${sign}][0-9]{3})+`).join('|')})`;
}

/** The spelling of a column that has numbers with this separator, and other values too. */
export function partlyNumbers(decimalSeparator: '.' | ','): NumberSpelling {
  const digits = `(?:[0-9]*|${groupedDigits(decimalSeparator)})(?:[${decimalSeparator}][0-9]*)?`;
  return { decimalSeparator, only: ` *[+-]?${digits}${EXPONENT}? *|[^0-9]*` };
}

function groupedShapes(decimalSeparator: '.' | ','): Shape[] {
  const [habit, other] = decimalSeparator === '.' ? (['point', ','] as const) : (['comma', '.'] as const);
  const group = `[${other}${GROUP_SIGNS}]`;
  const whole = ` *[+-]?(?:0|[1-9][0-9]{0,14}|${groupedDigits(decimalSeparator)})`;
  const common = { spelling: { decimalSeparator }, habit };
  const integers = wholeShapes('', ' *', `${group}?`).slice(0, 2);
  return [
    ...integers.map(({ type, patterns }) => ({ type, patterns: [`${whole} *`, NO_TELEPHONE, ...patterns], ...common })),
    {
      type: types.double,
      patterns: [`${whole}(?:[${decimalSeparator}][0-9]+)?${FINITE_EXPONENT}? *`, NO_TELEPHONE],
      lossless: true,
      ...common,
    },
  ];
}

function spelledDates(): Shape[] {
  const numeric = ['/', '.', '-'].flatMap((sign): [string, Habit?][] => [
    [['yyyy', 'M', 'd'].join(sign)],
    [['d', 'M', 'yyyy'].join(sign), 'dayFirst'],
    [['M', 'd', 'yyyy'].join(sign), 'monthFirst'],
  ]);
  const named = ['MMM', 'MMMM'].flatMap((month) => [
    `d ${month} yyyy`,
    `d-${month}-yyyy`,
    `${month} d, yyyy`,
    `${month} d yyyy`,
  ]);
  const shortYears = ['d/M/yy', 'M/d/yy', 'dd.MM.yy', 'd-MMM-yy'].map((format) =>
    formatShape(types.date, format, {
      doubt: `has a year of two digits. Set the option dateFormat, such as ${format}`,
    }),
  );
  const shapes = [...numeric, ...named.map((format): [string, Habit?] => [format])].flatMap(([format, habit]) => [
    formatShape(types.date, format, { habit }),
    formatShape(types.timestamp, `${format}[ H:mm[:ss]]`, { habit }),
    formatShape(types.timestamp, `${format} h:mm[:ss] a`, { habit }),
  ]);
  return [...shapes, ...shortYears];
}

/** The types of a `csv:` URL. None changes what a value says: `007` and a number too long for a double stay text. */
export function carefulShapes(options: FormatOptions, byPerson: boolean): Shape[] {
  const separator = options.text('decimalSeparator');
  const noLeadingZero = ' *[+-]?(?:0|[1-9][0-9]*) *';
  const integers = wholeShapes('', ' *').map((shape) => ({
    ...shape,
    patterns: [noLeadingZero, NO_TELEPHONE, ...shape.patterns],
  }));
  const fractional = `(?:(?:0|[1-9][0-9]{0,14})(?:\\.[0-9]*)?|\\.[0-9]+)${FINITE_EXPONENT}?`;
  const double: Shape = {
    type: types.double,
    patterns: [` *[+-]?${fractional} *|nan|-?inf|${specialDoubles(options)}`, NO_TELEPHONE],
    habit: 'point',
    lossless: true,
  };
  const microseconds = `:${SIXTY}(?:\\.[0-9]{0,6}0*)?${ZONE}?`;
  const timestamp = `${calendarDate('0')}(?:[ T]${HOUR}:${SIXTY}(?:${microseconds})?)?`;
  const address = { type: types.string, patterns: [`(?:${atMost(255n)}\\.){3}${atMost(255n)}`] };
  // Telephone, account and card numbers are written so. Only a fraction shows that the column has amounts.
  const spacedDigits = { type: types.string, patterns: [' *\\+?[0-9]+(?: [0-9]+)* *'] };
  const notations = (['.', ','] as const).filter((sign) => (separator ? sign === separator : byPerson));
  return [
    ...integers,
    ...(separator === ',' ? [] : [double]),
    ...temporalShapes(options, timestamp),
    { ...BOOLEAN, patterns: [` *(?:${BOOLEAN.patterns[0]}) *`] },
    address,
    spacedDigits,
    ...notations.flatMap(groupedShapes),
    ...(byPerson ? spelledDates() : []),
  ];
}

/** The types that Spark infers from the names of partition folders. If `careful`, `007`, `7D` and `1.10` stay text. */
export function partitionShapes(careful: boolean): Shape[] {
  const timestamp = `${calendarDate('0')}(?: (?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:\\.[0-9])?)?`;
  const whole = '(?:0|-?[1-9][0-9]*)';
  const fraction = `-?(?:0|[1-9][0-9]{0,14})\\.(?:0|[0-9]*[1-9])${FINITE_EXPONENT}?`;
  const numbers: Shape[] = careful
    ? [
        ...wholeShapes('', '').map((shape) => ({ ...shape, patterns: [whole, ...shape.patterns] })),
        { type: types.double, patterns: [`0|-?[1-9][0-9]{0,14}|${fraction}`], lossless: true },
      ]
    : [...wholeShapes('0*', ''), { type: types.double, patterns: [JAVA_DOUBLE] }];
  return [...numbers, ISO_DATE, { type: types.timestamp, patterns: [timestamp] }];
}
