import { MalformedDataError } from '../../errors';
import { countLines, malformed, type TextFile } from '../text/file';
import type { JsonText } from './file';

/** Arrays and objects inside each other. */
export const MAX_JSON_DEPTH = 100;

/** A JSON value with its own text, which `JSON.parse` would lose along with the digits of long numbers. */
export type JsonNode = { readonly text: string } & (
  | { readonly kind: 'null' | 'boolean' | 'whole' | 'fraction' }
  | { readonly kind: 'string'; readonly value: string }
  | { readonly kind: 'array'; readonly items: readonly JsonNode[] }
  | { readonly kind: 'object'; readonly entries: readonly (readonly [string, JsonNode])[] }
);

// As Spark does by default, it takes single quotes, NaN and infinities.
const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*'/y;
const SCALARS = [
  ['whole', /-?(?:0|[1-9]\d*)(?![\d.eE])/y],
  ['fraction', /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|NaN|[+-]?(?:Infinity|INF)/y],
  ['boolean', /true|false/y],
  ['null', /null/y],
] as const;

class JsonParser {
  private at = 0;

  constructor(
    private readonly file: TextFile,
    private readonly record: JsonText,
  ) {}

  parse(): JsonNode {
    const node = this.value(0);
    if (this.peek() !== undefined) throw this.failure('expected the end of the record');
    return node;
  }

  private failure(problem: string): Error {
    const before = this.record.text.slice(0, this.at);
    const column = before.length - Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r'));
    return malformed(
      this.file,
      this.record.line + countLines(before),
      `this is not JSON: at column ${column}, ${problem}.`,
    );
  }

  private peek(): string | undefined {
    const { text } = this.record;
    while (this.at < text.length && ' \t\r\n'.includes(text[this.at])) this.at++;
    return text[this.at];
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const text = pattern.exec(this.record.text)?.[0];
    this.at += text?.length ?? 0;
    return text;
  }

  private expect(sign: string): void {
    if (this.peek() !== sign) throw this.failure(`expected ${sign}`);
    this.at++;
  }

  private string(): string {
    this.peek();
    const text = this.take(STRING);
    if (text === undefined) throw this.failure('expected a string in quotes');
    const requoted = (): string =>
      `"${text.slice(1, -1).replace(/\\.|"/g, (sign) => ({ "\\'": "'", '"': '\\"' })[sign] ?? sign)}"`;
    try {
      // Half of a surrogate pair cannot be stored, and Java writes it as a question mark.
      return (JSON.parse(text[0] === '"' ? text : requoted()) as string).replace(/\p{Surrogate}/gu, '?');
    } catch {
      throw this.failure('the string has a control character or an unknown escape');
    }
  }

  private members<Member>(close: string, member: () => Member): Member[] {
    const members: Member[] = [];
    for (this.at++; this.peek() !== close; members.push(member())) if (members.length) this.expect(',');
    this.at++;
    return members;
  }

  private value(depth: number): JsonNode {
    if (depth > MAX_JSON_DEPTH) throw this.failure(`values are nested deeper than the limit of ${MAX_JSON_DEPTH}`);
    const [first, start] = [this.peek(), this.at];
    const text = (): string => this.record.text.slice(start, this.at);
    if (first === '"' || first === "'") return { kind: 'string', value: this.string(), text: text() };
    if (first === '[') return { kind: 'array', items: this.members(']', () => this.value(depth + 1)), text: text() };
    if (first === '{') {
      const entry = (): [string, JsonNode] => [this.string(), (this.expect(':'), this.value(depth + 1))];
      return { kind: 'object', entries: this.members('}', entry), text: text() };
    }
    const kind = SCALARS.find(([, pattern]) => this.take(pattern))?.[0];
    if (!kind) throw this.failure('expected a value');
    return { kind, text: text() };
  }
}

/** The rows in one record: itself, or the members of a line that is an array. */
export function parseRows(file: TextFile, record: JsonText): readonly JsonNode[] {
  const node = new JsonParser(file, record).parse();
  const rows = node.kind === 'array' ? node.items : [node];
  const odd = rows.find(({ kind }) => kind !== 'object');
  if (!odd) return rows;
  throw malformed(
    file,
    lineOf(record),
    `a record must be an object, not ${odd.text.slice(0, 40).replace(/\p{Cc}/gu, ' ')}.`,
  );
}

export function parseRowsIfValid(file: TextFile, record: JsonText): readonly JsonNode[] | undefined {
  try {
    return parseRows(file, record);
  } catch (error) {
    if (error instanceof MalformedDataError) return undefined;
    throw error;
  }
}

export const lineOf = ({ text, line }: JsonText): number => line + countLines(text.slice(0, text.search(/\S/)));
