// Shortcuts for printing and reading by a constant pattern such as `yyyy-MM-dd HH:mm`.
import { types } from '@sparkly/core';
import { onlyIf, sql, text } from '../../resolved/build';
import type { Typed } from '../../resolved/expressions';
import {
  as,
  asTest,
  asText,
  concatenated,
  exactPattern,
  matching,
  naming,
  unlessRefused,
} from '../../resolved/shortcuts';
import { toLocal } from '../../typing/local-time';
import { MONTH_NAMES } from '../../values/calendar';
import { type Field, patternFormatter, type Token, tokenize } from '../../values/datetime-patterns';
import { zoneTables } from '../../values/zone-table';
import { Zone } from '../../values/zones';

const flattened = (tokens: readonly Token[]): Exclude<Token, { optional: unknown }>[] =>
  tokens.flatMap((token) => ('optional' in token ? flattened(token.optional) : [token]));

const spelling = ({ letter, count }: Field): string => (letter === 'L' ? 'M' : letter).repeat(count);
const plainCode = (given: string): string => given.replaceAll('%', '%%');

/** DuckDB's code for each field that it prints as Spark does, in the years from 1000 to 9999. */
const PRINTED: Record<string, string> = {
  ...{ y: '%Y', yy: '%y', yyy: '%Y', yyyy: '%Y', M: '%-m', MM: '%m', MMM: '%b', MMMM: '%B', d: '%-d', dd: '%d' },
  ...{ D: '%-j', DDD: '%j', E: '%a', EE: '%a', EEE: '%a', EEEE: '%A', H: '%-H', HH: '%H', h: '%-I', hh: '%I', a: '%p' },
  ...{ m: '%-M', mm: '%M', s: '%-S', ss: '%S', SSS: '%g', SSSSSS: '%f', SSSSSSSSS: '%f000' },
};

/** A zone has few offsets, so each one's text is made beforehand. */
function offsetText(field: Field, instant: Typed, local: Typed, zone: Zone): Typed {
  const format = patternFormatter(spelling(field), zone);
  if (zone.fixedOffset !== undefined || field.letter === 'V') return text(format(0n));
  const { samples } = zoneTables(zone);
  const branches = samples.map((sample, index) => `WHEN ${zone.offsetAt(sample)} THEN $${index + 2}`);
  const texts = samples.map((sample) => text(format(sample)));
  return sql(types.string, `CASE epoch_us($1) - epoch_us($0) ${branches.join(' ')} END`, instant, local, ...texts);
}

/** A timestamp in a zone, or a local one without. */
export function quickDatetimeText(value: Typed, pattern: string, zone?: Zone): Typed | undefined {
  const tokens = unlessRefused(() => flattened(tokenize(pattern)));
  if (!tokens || pattern.includes('\0')) return undefined;
  const local = zone ? toLocal(value, zone) : value;
  const fieldText = (field: Field): Typed | undefined => {
    if (field.letter === 'S') return asText`left(strftime(${local}, '%f000'), ${field.count})`;
    if (/^[Qq]$/.test(spelling(field))) return asText`CAST(quarter(${local}) AS VARCHAR)`;
    return zone && 'XxZOV'.includes(field.letter) ? offsetText(field, value, local, zone) : undefined;
  };
  // Runs of DuckDB's codes, and between them the fields that it lacks.
  const runs: (string | Typed | undefined)[] = [''];
  for (const token of tokens) {
    const code = 'text' in token ? plainCode(token.text) : PRINTED[spelling(token)];
    if (code === undefined) runs.push(fieldText(token as Field), '');
    else runs.push(`${runs.pop()}${code}`);
  }
  if (!runs.every((run) => run !== undefined)) return undefined;
  const shown = concatenated(
    runs.map((run) => (run && typeof run === 'string' ? asText`strftime(${local}, ${run})` : run)),
  );
  return naming(local, () => onlyIf(asTest`${local} BETWEEN TIMESTAMP '1000-01-01' AND TIMESTAMP '9999-12-31'`, shown));
}

const anyCase = (words: readonly string[]): string => `(?i:${words.join('|')})`;
const HOURS = '(?:0[0-9]|1[0-7])';

/**
 * For each field, DuckDB's code, and text that both read alike. DuckDB reads more than Spark does, so the text is checked
 * first. Whatever it then rejects, such as 30 February, goes to JavaScript.
 */
const READ: Record<string, readonly [code: string, text: string]> = {
  yyyy: ['%Y', '[1-9][0-9]{3}'],
  y: ['%Y', '[1-9][0-9]{3}'],
  yy: ['%y', '(?:[0-5][0-9]|6[0-8])'],
  MMM: ['%b', anyCase(MONTH_NAMES.map((name) => name.slice(0, 3)))],
  MMMM: ['%B', anyCase(MONTH_NAMES)],
  a: ['%p', anyCase(['AM', 'PM'])],
  ...Object.fromEntries(
    [
      ['M', '%m', '0[1-9]|1[0-2]', '[1-9]'],
      ['d', '%d', '0[1-9]|[12][0-9]|3[01]', '[1-9]'],
      ['H', '%H', '[01][0-9]|2[0-3]', '[0-9]'],
      ['h', '%I', '0[1-9]|1[0-2]', '[1-9]'],
      ['m', '%M', '[0-5][0-9]', '[0-9]'],
      ['s', '%S', '[0-5][0-9]', '[0-9]'],
    ].flatMap(([letter, code, two, one]) => [
      [letter, [code, `(?:${two}|${one})`]],
      [letter + letter, [code, `(?:${two})`]],
    ]),
  ),
  ...Object.fromEntries([1, 2, 3, 4, 5, 6].map((count) => ['S'.repeat(count), ['%f', `[0-9]{1,${count}}`]])),
  ...Object.fromEntries('Z ZZ ZZZ XX xx'.split(' ').map((field) => [field, ['%z', `[+-]${HOURS}[0-5][0-9]`]])),
  ...Object.fromEntries('XXX xxx XXXXX ZZZZZ'.split(' ').map((field) => [field, ['%z', `[+-]${HOURS}:[0-5][0-9]`]])),
};

/** Fields that read any number of digits, so that none may follow them. */
const OPEN_ENDED = /^([yMdHhms]|S+|[XxZ]+)$/;

function isReadAlike(tokens: readonly (Field | { text: string })[]): boolean {
  const fields = tokens.filter((token) => 'letter' in token);
  const codes = fields.map((field) =>
    READ[spelling(field)]?.[0].replace(/y/, 'Y').replace(/[bB]/, 'm').replace('I', 'H'),
  );
  const has = (letter: string): boolean => fields.some((field) => field.letter === letter);
  const isClosed = (token: Field | { text: string }, index: number): boolean =>
    'text' in token
      ? !/[\d\0]/.test(token.text)
      : !OPEN_ENDED.test(spelling(token)) ||
        !('letter' in (tokens[index + 1] ?? {}) && !/[aXxZ]/.test((tokens[index + 1] as Field).letter));
  return (
    codes.every(Boolean) &&
    new Set(codes).size === codes.length &&
    has('y') &&
    has('h') === has('a') &&
    tokens.every(isClosed)
  );
}

/** DuckDB's cast is quicker than its `strptime`. */
const ISO = /^%Y-%m-%d([ T]%H:%M:%S(\.%f)?)?$/;

/** Text as a wall clock, or as an instant if the pattern has an offset. */
export function quickDatetimeOf(value: Typed, pattern: string): Typed | undefined {
  const given = unlessRefused(() => tokenize(pattern));
  // Text that leaves out an optional part goes to JavaScript, unless that part is the last and the only one.
  const tokens = flattened(given ?? []);
  if (!given || !isReadAlike(tokens)) return undefined;
  const read = (parts: typeof tokens): { holds: Typed; time: Typed } => {
    const format = parts.map((token) => ('text' in token ? plainCode(token.text) : READ[spelling(token)][0])).join('');
    const shape = parts
      .map((token) => ('text' in token ? exactPattern(token.text) : READ[spelling(token)][1]))
      .join('');
    const type = format.replaceAll('%%', '').includes('%z') ? types.timestamp : types.timestamp_ntz;
    const isIso = ISO.test(format) && parts.every((token) => 'text' in token || token.count > 1);
    const time = isIso ? as(type)`TRY_CAST(${value} AS TIMESTAMP)` : as(type)`try_strptime(${value}, ${format})`;
    return { holds: matching(value, shape), time };
  };
  const { holds, time } = read(tokens);
  const zoneAt = tokens.findIndex((token) => 'letter' in token && /^(X+|ZZZZZ)$/.test(spelling(token)));
  const required = flattened(given.slice(0, -1));
  const endsOptionally = 'optional' in given.at(-1)! && required.length === given.length - 1 && isReadAlike(required);
  const short = endsOptionally && read(required);
  if (short && short.time.type === time.type && zoneAt < 0)
    return as(time.type)`CASE WHEN ${holds} THEN ${time} WHEN ${short.holds} THEN ${short.time} END`;
  if (zoneAt < 0) return onlyIf(holds, time);
  const inUtc = read(tokens.with(zoneAt, { text: 'Z' }));
  return as(
    types.timestamp,
  )`CASE WHEN ${holds} THEN ${time} WHEN ${inUtc.holds} THEN make_timestamptz(epoch_us(${inUtc.time})) END`;
}
