import { executionError, unsupported } from '../errors';
import { DAY_NAMES, daysOf, MICROS, MONTH_NAMES, timeOf, weekdayOf, type CivilTime } from './calendar';
import { pad } from './datetime-text';
import { absolute } from './decimals';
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
  ...{ h: 2, H: 2, k: 2, K: 2, m: 2, s: 2, S: 9, V: 2, X: 5, x: 5, Z: 5 },
};

function field(letter: string, count: number, pattern: string): Field {
  if (letter === 'z' || letter === 'O' || (letter === 'Z' && count === 4))
    throw unsupported(`zone names in the pattern '${pattern}'`);
  if (count <= MOST_LETTERS[letter] && (letter !== 'V' || count === 2)) return { letter, count };
  const message = `'${letter.repeat(count)}' is not allowed in the pattern '${pattern}'.`;
  if ('YWwu'.includes(letter)) {
    throw executionError(
      'INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_WEEK_BASED_PATTERN',
      `${message} Use y for the year, or weekofyear.`,
    );
  }
  const condition =
    letter in MOST_LETTERS && letter !== 'V' && letter !== 'X'
      ? 'INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION'
      : 'INVALID_DATETIME_PATTERN';
  throw executionError(condition, `${message} Put plain letters in single quotes.`);
}

export function tokenize(pattern: string): Token[] {
  const open: Token[][] = [[]];
  for (const [piece, letter] of pattern.matchAll(/([a-zA-Z])\1*|'(?:[^']|'')+'|''|[^]/gu)) {
    const tokens = open.at(-1)!;
    if (/^['#{}]$/.test(piece) || (piece === ']' && open.length === 1)) {
      throw executionError('INVALID_DATETIME_PATTERN', `The pattern '${pattern}' has a stray ${piece}.`);
    }
    if (letter) tokens.push(field(letter, piece.length, pattern));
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
  readonly zone?: Zone;
  readonly offset: bigint;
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
  S: ({ micro }, count) => `${pad(micro, 6)}000`.slice(0, count),
  V: ({ zone }) => zone!.id,
  X: (moment, count) => offsetText(moment, count, 'Z'),
  x: (moment, count) => offsetText(moment, count),
  Z: (moment, count) => (count === 5 ? offsetText(moment, 5, 'Z') : offsetText(moment, 2)),
};

/** Formats instants in a zone, or local times without one. */
export function patternFormatter(pattern: string, zone?: Zone): (micros: bigint) => string {
  const tokens = tokenize(pattern);
  const letters = fieldsOf(tokens).map(({ letter }) => letter);
  if (!zone && letters.some((letter) => 'VXxZ'.includes(letter)))
    throw unsupported('a zone in the pattern of a local time');
  const show = (token: Token, moment: Moment): string => {
    if ('text' in token) return token.text;
    if ('optional' in token) return token.optional.map((inner) => show(inner, moment)).join('');
    const value = FORMATS[token.letter](moment, token.count);
    return typeof value === 'number' ? pad(value, token.count) : value;
  };
  return (micros) => {
    const offset = zone?.offsetAt(micros) ?? 0n;
    return show({ optional: tokens }, { ...timeOf(micros + offset), hasEra: letters.includes('G'), zone, offset });
  };
}
