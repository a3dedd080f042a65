import { executionError, unsupported } from '../errors';
import { dateOf, daysOf, isValidDate, microsOf, MONTH_NAMES, type CivilDate } from './calendar';
import { fieldsOf, patternCondition, shortened, tokenize, type Field, type Token } from './datetime-patterns';
import type { ParsedTimestamp } from './datetime-text';
import { zoneNamed } from './zone-names';
import { findZone } from './zones';

const OFFSETS = ['', '\\d\\d(?:\\d\\d)?', '\\d{4}', '\\d\\d:\\d\\d', '\\d{4}(?:\\d\\d)?', '\\d\\d:\\d\\d(?::\\d\\d)?'];

function fieldPattern({ letter, count }: Field): string {
  if (letter === 'y')
    return count === 2
      ? '\\d\\d'
      : count < 4
        ? `-?\\d{${count},19}`
        : `\\d{${count}}|\\+\\d{${count + 1},19}|-\\d{${count},19}`;
  if ('ML'.includes(letter) && count > 2) return MONTH_NAMES.map((name) => shortened(name, count)).join('|');
  if (letter === 'z') return count === 4 ? '[a-z]+(?: [a-z]+)* Time|[a-z+-][\\w/+:-]*' : '[a-z+-][\\w/+:-]*';
  if (letter === 'O' || (letter === 'Z' && count === 4))
    return count === 4 ? 'GMT(?:[+-]\\d\\d:\\d\\d(?::\\d\\d)?)?' : 'GMT(?:[+-]\\d\\d?(?::\\d\\d){0,2})?';
  if ('XxZ'.includes(letter)) {
    const form = letter === 'Z' && count < 5 ? 2 : count;
    return `${letter === 'X' || (letter === 'Z' && count === 5) ? 'Z|' : ''}[+-]${OFFSETS[form]}`;
  }
  const others: Record<string, string> = {
    a: 'AM|PM',
    V: '[\\w/+:-]+',
    S: `\\d{${count}}|\\d{1,${count}}(?!\\d)`,
    D: `\\d{${count},3}`,
  };
  return others[letter] ?? (count === 1 ? '\\d{1,19}' : '\\d\\d');
}

function tokensPattern(tokens: readonly Token[]): string {
  const parts = tokens.map((token, index) => {
    if ('text' in token) return token.text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
    if ('optional' in token) return `(?:${tokensPattern(token.optional)})?`;
    // Java does not give digits back to a following field of free width.
    const next = tokens[index + 1];
    const isGreedy = token.count === 1 && next && 'letter' in next && next.count === 1;
    return `(${fieldPattern(token)})${isGreedy ? '(?!\\d)' : ''}`;
  });
  return parts.join('');
}

const LIMITS: Record<string, [number, number]> = {
  h: [1, 12],
  K: [0, 11],
  k: [1, 24],
  H: [0, 23],
  m: [0, 59],
  s: [0, 59],
  D: [1, 366],
  S: [0, 999_999_999],
};

function dateFrom(found: ReadonlyMap<string, number>): CivilDate | undefined {
  const year = found.get('y') ?? 1970;
  if (!found.has('D')) return { year, month: found.get('M') ?? 1, day: found.get('d') ?? 1 };
  const date = dateOf(daysOf({ year, month: 1, day: found.get('D')! }));
  const agrees =
    date.year === year && date.month === (found.get('M') ?? date.month) && date.day === (found.get('d') ?? date.day);
  return agrees ? date : undefined;
}

function hourFrom(found: ReadonlyMap<string, number>): number | undefined {
  const ofDay = found.get('H') ?? found.get('k');
  const ofHalf = found.get('h') ?? found.get('K');
  if (ofDay === undefined) return ((ofHalf ?? 0) % 12) + (found.get('a') ?? 0);
  const hour = ofDay % 24;
  return (found.get('a') ?? hour - (hour % 12)) + ((ofHalf ?? hour) % 12) === hour ? hour : undefined;
}

function numberFrom({ letter, count }: Field, text: string): number {
  if (letter === 'a') return /^a/i.test(text) ? 0 : 12;
  if (letter === 'S') return Number(text.padEnd(9, '0'));
  if (letter === 'y' && count === 2) return 2000 + Number(text);
  return /^[a-z]/i.test(text)
    ? MONTH_NAMES.findIndex((name) => name.toLowerCase().startsWith(text.toLowerCase())) + 1
    : Number(text);
}

interface ParsedByPattern extends ParsedTimestamp {
  /** Those after the last microsecond. */
  readonly nanos: number;
}

/** Reads text by one of Spark's patterns. It gives undefined for text that does not match. */
export function patternParser(pattern: string, isLocal = false): (text: string) => ParsedByPattern | undefined {
  const tokens = tokenize(pattern, !isLocal);
  const fields = fieldsOf(tokens);
  if (fields.some(({ letter }) => letter === 'G')) throw unsupported('reading an era by a pattern');
  const outputOnly = fields.find(({ letter }) => 'EFQq'.includes(letter));
  if (outputOnly) {
    throw executionError(
      patternCondition(outputOnly.letter, !isLocal),
      `'${outputOnly.letter}' in the pattern '${pattern}' can only be printed, not read.`,
    );
  }
  const matcher = new RegExp(`^${tokensPattern(tokens)}$`, 'i');
  return (text) => {
    const match = matcher.exec(text);
    if (!match) return undefined;
    const found = new Map<string, number>();
    let zone: ParsedTimestamp['zone'];
    for (const [index, field] of fields.entries()) {
      const part = match[index + 1];
      if (part === undefined) continue;
      if ('VXxZzO'.includes(field.letter)) {
        zone =
          field.letter === 'z'
            ? zoneNamed(part, field.count === 4)
            : findZone(field.letter === 'V' && part !== 'z' ? part : part.toUpperCase());
        if (!zone) return undefined;
        // A local time ignores the name of a zone, though not an offset.
        if (isLocal && 'zV'.includes(field.letter) && !/^[+-]|^Z$/.test(part)) zone = undefined;
        continue;
      }
      const letter = field.letter === 'L' ? 'M' : field.letter;
      const value = numberFrom(field, part);
      const [least, most] = LIMITS[letter] ?? [-290_000, 999_999];
      if (value < least || value > most || (found.get(letter) ?? value) !== value) return undefined;
      found.set(letter, value);
    }
    const [date, hour] = [dateFrom(found), hourFrom(found)];
    if (!date || !isValidDate(date) || hour === undefined) return undefined;
    const [minute, second, nanos] = ['m', 's', 'S'].map((letter) => found.get(letter) ?? 0);
    const local = microsOf({ ...date, hour, minute, second, micro: Math.floor(nanos / 1000) });
    if (BigInt.asIntN(64, local) !== local)
      throw executionError('DATETIME_OVERFLOW', `'${text}' is too far away for a timestamp.`);
    return { local, zone, nanos: nanos % 1000 };
  };
}
