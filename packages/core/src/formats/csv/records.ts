import { countLines, malformed, MAX_RECORD_LENGTH, type TextFile } from '../text/file';

/** How the text of a CSV file is cut into rows and values. */
export interface CsvSyntax {
  readonly sep: string;
  /** Empty if quotes mean nothing. */
  readonly quote: string;
  readonly escape: string;
  readonly comment?: string;
  readonly trimStart: boolean;
  readonly trimEnd: boolean;
  /** The end of the file's first row. Inside a value it is read as `\n`, as Spark does. */
  readonly lineEnd: string;
  /** Lines before the table. */
  readonly skipLines: number;
}

export interface CsvRecord {
  /** Null for a value that is empty and has no quotes. */
  readonly cells: (string | null)[];
  readonly line: number;
  /** As it stands in the file, without its line end. */
  readonly text: string;
  /** The line has nothing but white space. */
  readonly blank: boolean;
  /** The line has nothing but separators and white space, as a spreadsheet saves an empty row. */
  readonly empty: boolean;
  /** A value has a line break. */
  readonly multiLine: boolean;
  /** A value that is not in quotes holds one, which no program writes. */
  readonly strayQuote: boolean;
  /** Empty at the end of a file that has no final newline. */
  readonly lineEnd: string;
}

/** Any text as a regular expression that matches it. */
export const verbatim = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/-]/g, '\\$&');

const LINE = /[^\r\n]*(?:\r\n?|\n|$)/y;

/** Cuts text into records as it arrives. */
export class CsvTokenizer {
  private rest = '';
  private line = 1;
  private readonly quoted: RegExp;
  private readonly bare: RegExp;
  private readonly escaped: RegExp;
  private readonly spaces: RegExp;

  constructor(
    private readonly file: TextFile,
    private readonly syntax: CsvSyntax,
  ) {
    const [sep, quote, escape] = [syntax.sep, syntax.quote, syntax.escape].map(verbatim);
    const plain = `[^${quote}${escape}]*`;
    const body = quote === escape ? `${plain}(?:${quote}${quote}${plain})*` : `${plain}(?:${escape}[^]${plain})*`;
    this.quoted = new RegExp(`${quote}(${body})${quote}${quote === escape ? `(?!${quote})` : ''}`, 'y');
    this.bare = new RegExp(syntax.sep.length === 1 ? `[^${sep}\\r\\n]*` : `(?:(?!${sep})[^\\r\\n])*`, 'y');
    this.escaped = new RegExp(`${escape}([${quote}${escape}])`, 'g');
    this.spaces = new RegExp(`(?:(?!${sep})[ \\t])*`, 'y');
  }

  /** The records that this text completes. */
  *push(chunk: string, last: boolean): Generator<CsvRecord> {
    const text = this.rest + chunk;
    // No row ends without a line break, so searching a long one again would be in vain.
    const mayEnd = last || /[\r\n]/.test(chunk);
    let at = 0;
    while (mayEnd && at < text.length) {
      const { comment, skipLines } = this.syntax;
      const skipped = this.line <= skipLines || (comment && text.startsWith(comment, at));
      const [end, record] = skipped ? [this.past(LINE, text, at)] : this.record(text, at, last);
      // At the end of the text a record may go on, and a CR may be half of a line end.
      if (end >= text.length && !last) break;
      if (record) this.checkLength(record.text.length);
      this.line += record?.multiLine ? countLines(text.slice(at, end)) : 1;
      at = end;
      if (record) yield record;
    }
    this.rest = text.slice(at);
    // The rest may have its line end already.
    this.checkLength(this.rest.length - 2);
  }

  private checkLength(length: number): void {
    if (length <= MAX_RECORD_LENGTH) return;
    const message = `this row is longer than the limit of ${MAX_RECORD_LENGTH} characters. Check for an unclosed quote.`;
    throw malformed(this.file, this.line, message);
  }

  private past(pattern: RegExp, text: string, at: number): number {
    pattern.lastIndex = at;
    return pattern.test(text) ? pattern.lastIndex : -1;
  }

  private badQuote(column: number, problem: string): Error {
    const { escape, quote } = this.syntax;
    const other =
      escape === quote
        ? `\\${quote}, set the option escape to \\`
        : `${quote}${quote}, set the option escape to ${quote}`;
    const cure = `If a quote in a value is written ${other}. If quotes are ordinary text, set quote to an empty string.`;
    return malformed(this.file, this.line, `in column ${column}, ${problem}. ${cure}`);
  }

  private record(text: string, start: number, last: boolean): [end: number, record?: CsvRecord] {
    const { sep, quote, trimStart, trimEnd, lineEnd } = this.syntax;
    const cells: (string | null)[] = [];
    let [multiLine, anyQuoted, strayQuote] = [false, false, false];
    for (let at = start; ; at += sep.length) {
      if (trimStart) at = this.past(this.spaces, text, at);
      const inQuotes = quote !== '' && text[at] === quote;
      const end = this.past(inQuotes ? this.quoted : this.bare, text, at);
      if (end < 0 && last) throw this.badQuote(cells.length + 1, 'a quote is never closed');
      if (end < 0) return [text.length];
      if (inQuotes) {
        const value = text.slice(at + 1, end - 1).replace(this.escaped, '$1');
        multiLine ||= /[\r\n]/.test(value);
        anyQuoted = true;
        cells.push(multiLine ? value.replaceAll(lineEnd, '\n') : value);
      } else {
        const value = text.slice(at, end);
        strayQuote ||= quote !== '' && value.includes(quote);
        cells.push((trimEnd ? value.trimEnd() : value) || null);
      }
      at = inQuotes ? this.past(this.spaces, text, end) : end;
      if (text.startsWith(sep, at)) continue;
      if (text.length - at < sep.length && !last) return [text.length];
      if (at < text.length && text[at] !== '\n' && text[at] !== '\r') {
        throw this.badQuote(cells.length, 'text follows a closing quote');
      }
      const empty = !anyQuoted && cells.every((cell) => !cell?.trim());
      const blank = empty && cells.length === 1;
      const ending = text.startsWith('\r\n', at) ? '\r\n' : text.charAt(at);
      const [line, raw] = [this.line, text.slice(start, at)];
      return [at + ending.length, { cells, line, text: raw, blank, empty, multiLine, strayQuote, lineEnd: ending }];
    }
  }
}

/** All the records of some text, in batches. */
export async function* csvRecords(
  file: TextFile,
  chunks: AsyncIterable<string>,
  syntax: CsvSyntax,
): AsyncGenerator<CsvRecord[]> {
  const tokenizer = new CsvTokenizer(file, syntax);
  for await (const chunk of chunks) yield [...tokenizer.push(chunk, false)];
  yield [...tokenizer.push('', true)];
}
