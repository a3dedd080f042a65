import { executionError, unsupported } from '../errors';
import { DAY_NAMES, daysOf, MICROS, MONTH_NAMES, timeOf, weekdayOf, type CivilTime } from './calendar';
import { pad } from './datetime-text';
import { absolute } from './decimals';
import { zoneNamer } from './zone-names';
import type { Zone } from './zones';

/** Part of a pattern such as `yyyy-MM-dd[ HH:mm]`. */
export type Token = { readonly text: string } | { readonly optional: readonly Token[] } | Field;

export interface Field {
  readonly letter: string;
  readonly count: number;
}

/** How often each letter may be repeated. */
const MOST_LETTERS: Record<string, number> = {
  ...{ G: 4, y: 6, M: 4, L: 4, d: 2, D: 3, Q: 4, q: 4, E: 4, F: 1, a: 1 },
  ...{ h: 2, H: 2, k: 2, K: 2, m: 2, s: 2, S: 9, V: 2, X: 5, x: 5, Z: 5, z: 4 },
};

/** Spark 2 took these letters any number of times, and Spark says so of a pattern that it once accepted. */
const OLD_LETTERS = /[GyMLdDEFahHkKmsSzZ]/;

function field(letter: string, count: number, pattern: string, hasOldForm: boolean): Field {
  const isAllowed =
    letter === 'O' ? count === 1 || count === 4 : letter === 'V' ? count === 2 : count <= MOST_LETTERS[letter];
  if (isAllowed) return { letter, count };
  const message = `'${letter.repeat(count)}' is not allowed in the pattern '${pattern}'.`;
  if ('YWwuec'.includes(letter)) {
    throw executionError(
      'INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_WEEK_BASED_PATTERN',
      `${message} Use y for the year, or weekofyear.`,
    );
  }
  throw executionError(patternCondition(letter, hasOldForm), `${message} Put plain letters in single quotes.`);
}

export const patternCondition = (letter: string, hasOldForm: boolean): string =>
  hasOldForm && OLD_LETTERS.test(letter)
    ? 'INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION'
    : 'INVALID_DATETIME_PATTERN';

export function tokenize(pattern: string, hasOldForm = true): Token[] {
  const open: Token[][] = [[]];
  for (const [piece, letter] of pattern.matchAll(/([a-zA-Z])\1*|'(?:[^']|'')+'|''|[^]/gu)) {
    const tokens = open.at(-1)!;
    if (/^['#{}]$/.test(piece) || (piece === ']' && open.length === 1)) {
      throw executionError('INVALID_DATETIME_PATTERN', `The pattern '${pattern}' has a stray ${piece}.`);
    }
    if (letter) tokens.push(field(letter, piece.length, pattern, hasOldForm));
    else if (piece === '[') tokens.push({ optional: open[open.push([]) - 1] });
    else if (piece === ']') open.pop();
    else
      tokens.push({ text: (piece.length > 2 && piece[0] === "'" ? piece.slice(1, -1) : piece).replaceAll("''", "'") });
  }
  return open[0];
}

export const fieldsOf = (tokens: readonly Token[]): Field[] =>
  tokens.flatMap((token) => ('optional' in token ? fieldsOf(token.optional) : 'letter' in token ? token : []));

export const shortened = (name: string, count: number): string => (count < 4 ? name.slice(0, 3) : name);

interface Moment extends CivilTime {
  readonly hasEra: boolean;
  /** Those after the last microsecond. */
  readonly nanos: number;
  readonly zone?: Zone;
  readonly offset: bigint;
  zoneName(isLong: boolean): string;
}

function offsetText({ offset }: Moment, count: number, zero?: string): string {
  if (offset === 0n && zero) return zero;
  const seconds = absolute(offset) / MICROS.second;
  const parts = [seconds / 3600n, (seconds / 60n) % 60n, seconds % 60n];
  const shown = count === 1 && !parts[1] ? 1 : count >= 4 && parts[2] ? 3 : 2;
  return (
    (offset < 0n ? '-' : '+') +
    parts
      .slice(0, shown)
      .map((part) => pad(part))
      .join(count === 3 || count === 5 ? ':' : '')
  );
}

function gmtText(moment: Moment, count: number): string {
  const offset = moment.offset === 0n ? '' : offsetText(moment, 5);
  return `GMT${count === 4 ? offset : offset.replace(/^(.)0/, '$1').replace(/^([^:]+):00$/, '$1')}`;
}

function yearText(moment: Moment, count: number): string {
  const year = moment.hasEra && moment.year < 1 ? 1 - moment.year : moment.year;
  const digits = pad(Math.abs(year), count);
  if (count === 2) return digits.slice(-2);
  return (year < 0 ? '-' : count >= 4 && digits.length > count ? '+' : '') + digits;
}

const monthText = ({ month }: Moment, count: number): string =>
  count < 3 ? pad(month, count) : shortened(MONTH_NAMES[month - 1], count);

function quarterText({ month }: Moment, count: number): string {
  const quarter = Math.ceil(month / 3);
  return count < 3
    ? pad(quarter, count)
    : count === 3
      ? `Q${quarter}`
      : `${['1st', '2nd', '3rd', '4th'][quarter - 1]} quarter`;
}

const FORMATS: Record<string, (moment: Moment, count: number) => string | number> = {
  G: ({ year }, count) => (count < 4 ? ['BC', 'AD'] : ['Before Christ', 'Anno Domini'])[Number(year > 0)],
  y: yearText,
  M: monthText,
  L: monthText,
  Q: quarterText,
  q: quarterText,
  d: ({ day }) => day,
  D: (moment) => daysOf(moment) - daysOf({ year: moment.year, month: 1, day: 0 }),
  E: (moment, count) => shortened(DAY_NAMES[weekdayOf(daysOf(moment))], count),
  F: ({ day }) => ((day - 1) % 7) + 1,
  a: ({ hour }) => (hour < 12 ? 'AM' : 'PM'),
  h: ({ hour }) => hour % 12 || 12,
  H: ({ hour }) => hour,
  k: ({ hour }) => hour || 24,
  K: ({ hour }) => hour % 12,
  m: ({ minute }) => minute,
  s: ({ second }) => second,
  S: ({ micro, nanos }, count) => `${pad(micro, 6)}${pad(nanos, 3)}`.slice(0, count),
  V: ({ zone }) => zone!.id,
  X: (moment, count) => offsetText(moment, count, 'Z'),
  x: (moment, count) => offsetText(moment, count),
  Z: (moment, count) =>
    count === 5 ? offsetText(moment, 5, 'Z') : count === 4 ? gmtText(moment, 4) : offsetText(moment, 2),
  O: gmtText,
  z: (moment, count) => moment.zoneName(count === 4),
};

/** Formats instants in a zone, or local times without one. */
export function patternFormatter(pattern: string, zone?: Zone): (micros: bigint, nanos?: number) => string {
  const tokens = tokenize(pattern);
  const letters = fieldsOf(tokens).map(({ letter }) => letter);
  if (!zone && letters.some((letter) => 'VXxZzO'.includes(letter)))
    throw unsupported('a zone in the pattern of a local time');
  const nameAt = letters.includes('z') ? zoneNamer(zone!) : undefined;
  const show = (token: Token, moment: Moment): string => {
    if ('text' in token) return token.text;
    if ('optional' in token) return token.optional.map((inner) => show(inner, moment)).join('');
    const value = FORMATS[token.letter](moment, token.count);
    return typeof value === 'number' ? pad(value, token.count) : value;
  };
  return (micros, nanos = 0) => {
    const offset = zone?.offsetAt(micros) ?? 0n;
    const zoneName = (isLong: boolean): string => nameAt!(micros, isLong);
    return show(
      { optional: tokens },
      { ...timeOf(micros + offset), nanos, hasEra: letters.includes('G'), zone, offset, zoneName },
    );
  };
}
