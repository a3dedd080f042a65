// One line of CSV, as Spark's CSV functions split and join it.
import { InvalidOptionError } from '@sparkly/core';
import { unsupported } from '../errors';
import type { TextOptions } from './text-options';

const SEPARATOR_ESCAPES: Record<string, string> = {
  t: '\t',
  r: '\r',
  b: '\b',
  f: '\f',
  '"': '"',
  "'": "'",
  '\\': '\\',
};

function signsOf(options: TextOptions): { separator: string; quote: string; escape: string } {
  const separator = (options.text('sep') ?? options.text('delimiter') ?? ',').replace(
    /\\(.?)/gs,
    (whole, letter: string) => {
      if (Object.hasOwn(SEPARATOR_ESCAPES, letter)) return SEPARATOR_ESCAPES[letter];
      throw unsupported(`${whole} in the separator of CSV`);
    },
  );
  const [quote, escape] = [options.text('quote') ?? '"', options.text('escape') ?? '\\'];
  if (separator === '' || quote.length > 1 || escape.length > 1)
    throw new InvalidOptionError(
      'The separator of CSV cannot be empty, and its quote and escape are one character each.',
    );
  return { separator, quote: quote || '\0', escape: escape || '\0' };
}

const isBlank = (character = 'end'): boolean => character <= ' ';

function trimmed(text: string, start: boolean, end: boolean): string {
  let [from, to] = [0, text.length];
  while (start && from < to && isBlank(text[from])) from++;
  while (end && to > from && isBlank(text[to - 1])) to--;
  return text.slice(from, to);
}

/** Splits a line into cells. An empty cell is null, and one of only a pair of quotes is the option `emptyValue`. */
export function csvSplitter(options: TextOptions): (line: string) => (string | null)[] {
  const { separator, quote, escape } = signsOf(options);
  const [trimsStart, trimsEnd] = [options.flag('ignoreLeadingWhiteSpace'), options.flag('ignoreTrailingWhiteSpace')];
  const empty = options.text('emptyValue') ?? '';
  const endOf = (line: string, from: number): number => (line + separator).indexOf(separator, from);
  const pastBlanks = (line: string, from: number): number => {
    while (isBlank(line[from]) && !line.startsWith(separator, from)) from++;
    return from;
  };
  const irregular = (): Error => unsupported('CSV with a stray quote or escape character inside a quoted value');

  function quoted(line: string, start: number): [cell: string, end: number] {
    let [cell, at] = ['', start + 1];
    for (; at < line.length; at++) {
      const isEscape = line[at] === escape && (line[at + 1] === quote || line[at + 1] === escape);
      if (!isEscape && line[at] === quote) break;
      if (!isEscape && line[at] === escape && at === line.length - 1) throw irregular();
      cell += line[isEscape ? ++at : at];
    }
    if (at === line.length && (cell === '' || cell !== line.slice(start + 1) || isBlank(cell.at(-1))))
      throw irregular();
    const end = endOf(line, Math.min(at + 1, line.length));
    if (at === line.length || pastBlanks(line, at + 1) === end) return [cell || empty, end];
    // A value that goes on after its closing quote is taken as it stands.
    const [rest, isPlain] = [line.slice(at + 1, end), cell !== '' && cell === line.slice(start + 1, at)];
    const next = rest[0] === quote ? rest[1] : rest[0];
    if (!isPlain || next === undefined || isBlank(next) || next === quote || next === escape) throw irregular();
    return [trimmed(line.slice(start, end), false, trimsEnd), end];
  }

  return (line) => {
    const cells: (string | null)[] = [];
    for (let at = 0, end; at <= line.length; at = end + separator.length) {
      const start = trimsStart ? pastBlanks(line, at) : at;
      let cell: string | null;
      if (line[start] === quote) [cell, end] = quoted(line, start);
      else cell = trimmed(line.slice(start, (end = endOf(line, start))), false, trimsEnd) || null;
      cells.push(cell);
    }
    return cells;
  };
}

/** Joins cells into a line. Spark gives null for a line of nothing. */
export function csvJoiner(options: TextOptions): (cells: readonly (string | null)[]) => string | null {
  const { separator, quote, escape } = signsOf(options);
  if (quote === '\0' || escape === '\0') throw unsupported('writing CSV without a quote or an escape character');
  const [trimsStart, trimsEnd] = [
    options.flag('ignoreLeadingWhiteSpace', true),
    options.flag('ignoreTrailingWhiteSpace', true),
  ];
  const [quotesAll, nullText, empty] = [
    options.flag('quoteAll'),
    options.text('nullValue') ?? '',
    options.text('emptyValue') ?? '""',
  ];
  const signs = [separator, quote, '\n', '\r'];
  const inQuotes = (text: string): string =>
    quote + text.replace(/[^]/g, (sign) => (sign === quote || sign === escape ? escape + sign : sign)) + quote;
  const cell = (given: string | null, index: number): string => {
    const text = given === null ? nullText : trimmed(given, trimsStart, trimsEnd);
    if (given !== null && text === '') return quotesAll && empty !== '""' ? inQuotes(empty) : empty;
    // Spark decides on quotes before it trims the end.
    const untrimmed = given === null ? text : trimmed(given, trimsStart, false);
    const isComment = index === 0 && (given ?? text)[0] === '#';
    return quotesAll || isComment || signs.some((sign) => untrimmed.includes(sign)) ? inQuotes(text) : text;
  };
  return (cells) => cells.map(cell).join(separator) || null;
}
