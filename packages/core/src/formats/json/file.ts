import { detectEncoding, type Encoding } from '../text/encoding';
import type { FormatOptions } from '../options';
import { countLines, head, malformed, MAX_RECORD_LENGTH, textChunks, type TextFile } from '../text/file';

/** A record on each line; one array of records; or records that each take several lines. */
export type JsonForm = 'lines' | 'array' | 'documents';

export interface JsonLayout {
  readonly encoding: Encoding;
  readonly form: JsonForm;
}

export type JsonFile = TextFile & JsonLayout;

export interface JsonText {
  readonly text: string;
  readonly line: number;
}

const STRUCTURE = /"[^"\\]*(?:\\[^][^"\\]*)*"|["[\]{},]/g;

/** Where the first object or array closes, or -1. */
function firstEnd(text: string): number {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(STRUCTURE)) {
    // The text may end inside a string.
    if (token === '"' && depth > 0 && !/[\r\n]/.test(text.slice(index))) break;
    depth += Number('[{'.includes(token)) - Number(']}'.includes(token));
    if (depth <= 0) return index;
  }
  return -1;
}

/** Whether another record follows the first on a line. */
export function holdsSeveralRecords(line: string): boolean {
  if (!/[}\]][\s,]*[{[]/.test(line)) return false;
  const end = firstEnd(line);
  return end >= 0 && /^[\s,]*[{[]/.test(line.slice(end + 1));
}

function formOf(start: string, whole: boolean): JsonForm {
  const text = start.trimStart();
  const index = firstEnd(text);
  if (index >= 0) {
    const [first, rest] = [text.slice(0, index), text.slice(index + 1)];
    if (text[0] === '[') return /[\r\n]/.test(first) || !rest.trim() ? 'array' : 'lines';
    return /[\r\n]/.test(first) || /^[ \t]*\{/.test(rest) ? 'documents' : 'lines';
  }
  if (text[0] === '[') return 'array';
  // A first record that never ends is a broken line, if a record starts on the next one.
  if (whole) return /^[^\r\n]*[\r\n]+[^{\r\n]/.test(text) ? 'documents' : 'lines';
  // Inside one long record, an object starts only after a comma, a colon or a bracket.
  return /\S[ \t]*[\r\n]\s*\S/.test(text) && !/[^\s,:[][ \t]*[\r\n]\s*\{/.test(text) ? 'documents' : 'lines';
}

export async function inspectJson(file: TextFile, options: FormatOptions): Promise<JsonLayout> {
  const encoding = await detectEncoding(file, options.text('encoding') ?? (options.detect ? undefined : 'utf-8'));
  const { text, whole } = await head(textChunks(file, encoding.name, true), 1 << 17);
  const form = formOf(text, whole);
  if (options.flag('multiLine')) return { encoding, form: text.trimStart().startsWith('[') ? 'array' : 'documents' };
  const byLine = !options.flag('multiLine', options.detect) && (form === 'documents' || /\S\s*[\r\n]\s*\S/.test(text));
  return { encoding, form: byLine ? 'lines' : form };
}

/** A few spaces around a record do not count. */
const isTooLong = ({ text }: JsonText): boolean =>
  text.length > MAX_RECORD_LENGTH && (text.length > 2 * MAX_RECORD_LENGTH || text.trim().length > MAX_RECORD_LENGTH);

/** Finds the ends of records in text as it arrives. The records themselves are not checked. */
class JsonSplitter {
  private rest = '';
  private line = 1;
  /** How much of the rest was searched, and how many brackets are open there. */
  private searched = 0;
  private depth = 0;
  private state: 'before' | 'inside' | 'after' = 'before';

  constructor(private readonly file: JsonFile) {}

  push(chunk: string, last: boolean): JsonText[] {
    this.rest += chunk;
    // Until a chunk can end a long line or string, searching it again would be in vain.
    const waits = !last && !(this.file.form === 'lines' ? /[\r\n]/ : /["[\]{},]/).test(chunk);
    const records = waits ? [] : this.file.form === 'lines' ? this.lines(last) : this.values();
    const long = [...records, { text: this.rest, line: this.line }].find(isTooLong);
    if (long) {
      throw malformed(this.file, long.line, `this record is longer than the limit of ${MAX_RECORD_LENGTH} characters.`);
    }
    if (last && (this.rest.trim() || this.state === 'inside')) {
      const problem =
        this.state === 'after' ? 'text follows the end of the array' : 'the file ends inside a record or an array';
      throw malformed(this.file, this.line + countLines(/^\s*/.exec(this.rest)?.[0] ?? ''), `${problem}.`);
    }
    return records.filter(({ text }) => text.trim());
  }

  private lines(last: boolean): JsonText[] {
    const lines = this.rest.split(last ? /\r\n?|\n/ : /\r\n|\n|\r(?!$)/);
    this.rest = last ? '' : (lines.pop() ?? '');
    return lines.map((text) => ({ text, line: this.line++ }));
  }

  private values(): JsonText[] {
    const [text, inArray, records] = [this.rest, this.file.form === 'array', [] as JsonText[]];
    let [start, searched, depth] = [0, text.length, this.depth];
    const cut = (end: number, next: number): void => {
      const record = text.slice(start, end);
      records.push({ text: record, line: this.line });
      this.line += countLines(record);
      start = next;
    };
    const tokens = Object.assign(new RegExp(STRUCTURE), { lastIndex: this.searched });
    for (const { 0: token, index } of text.matchAll(tokens)) {
      if (token === '"' || this.state === 'after') {
        searched = index;
        break;
      }
      if (inArray && this.state === 'before') {
        cut(index, index + 1);
        this.state = 'inside';
      } else if (inArray && depth === 0 && (token === ',' || token === ']')) {
        cut(index, index + 1);
        if (token === ']') this.state = 'after';
      } else if (token === '[' || token === '{') depth++;
      else if ((token === ']' || token === '}') && --depth === 0 && !inArray) cut(index + 1, index + 1);
    }
    [this.rest, this.searched, this.depth] = [text.slice(start), searched - start, depth];
    return records;
  }
}

/** The text of each record, in batches. */
export async function* jsonRecords(file: JsonFile, options: FormatOptions): AsyncGenerator<JsonText[]> {
  const splitter = new JsonSplitter(file);
  for await (const chunk of textChunks(file, file.encoding.name, !options.detect)) yield splitter.push(chunk, false);
  yield splitter.push('', true);
}
