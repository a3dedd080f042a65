import { floatingText, quoteJson } from '@sparkly/core/spi';

export { quoteJson };

/** JSON as Spark's reader sees it: numbers keep their digits, and an object keeps repeated keys, in order. */
export type JsonNode =
  | null
  | boolean
  | string
  | JsonNode[]
  | { readonly digits: string }
  | { readonly members: readonly (readonly [string, JsonNode])[] };

/** Which of the reader's liberties are on. */
export interface Dialect {
  readonly controlCharacters?: boolean;
  readonly nonNumbers?: boolean;
  readonly comments?: boolean;
  readonly bareNames?: boolean;
  readonly leadingZeros?: boolean;
  readonly anyEscape?: boolean;
  readonly onlyDoubleQuotes?: boolean;
}

const SPACE = /[ \t\r\n]*/y;
const SCALAR = /(?:null|true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)(?![\w.])/y;
const SPACE_OR_COMMENTS = /(?:[ \t\r\n]|\/\/[^\r\n]*|\/\*[^]*?\*\/)*/y;
const PADDED_NUMBER = /-?0\d+(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\w.])/y;
const BARE_NAME = /[\p{L}\p{N}_$@#*+-]+/uy;
const STRING_WITH_ANY_ESCAPE = /"(?:[^"\\]|\\[^u]|\\u[\da-fA-F]{4})*"|'(?:[^'\\]|\\[^u]|\\u[\da-fA-F]{4})*'/y;
const NON_NUMBER = /(?:NaN|[+-]?Infinity|[+-]INF)\b/y;
const STRING = /"(?:[^"\\]|\\["'\\/bfnrt]|\\u[\da-fA-F]{4})*"|'(?:[^'\\]|\\["'\\/bfnrt]|\\u[\da-fA-F]{4})*'/y;
const PLAIN_STRING = /"[ !#-[\]-\uffff]*"/y;
const ESCAPES: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };
const DEEPEST = 1000;

/** One object serves for every throw, since making an error costs more than reading the text. */
const MALFORMED = new Error('Malformed JSON.');

class Reader {
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
  ) {}

  value(depth: number): JsonNode {
    if (depth > DEEPEST) throw MALFORMED;
    if (this.skips('[')) return this.items(']', () => this.value(depth + 1));
    if (this.skips('{')) return { members: this.items('}', () => [this.key(), this.value(depth + 1)] as const) };
    if (this.text[this.at] === '"') return this.string();
    const { nonNumbers, leadingZeros } = this.dialect;
    const word =
      this.take(SCALAR) ??
      (nonNumbers ? this.take(NON_NUMBER) : undefined) ??
      (leadingZeros ? this.take(PADDED_NUMBER) : undefined);
    if (word === undefined) return this.string();
    return word === 'null' ? null : word === 'true' || word === 'false' ? word === 'true' : { digits: word };
  }

  private take(pattern: RegExp): string | undefined {
    const start = (pattern.lastIndex = this.at);
    return pattern.test(this.text) ? this.text.slice(start, (this.at = pattern.lastIndex)) : undefined;
  }

  private skipSpace(): void {
    if (this.dialect.comments) this.take(SPACE_OR_COMMENTS);
    else if (this.text.charCodeAt(this.at) <= 32) this.take(SPACE);
  }

  private skips(character: string): boolean {
    this.skipSpace();
    return this.text[this.at] === character && ++this.at > 0;
  }

  private items<Item>(end: string, item: () => Item): Item[] {
    if (this.skips(end)) return [];
    const items = [item()];
    while (this.skips(',')) items.push(item());
    if (!this.skips(end)) throw MALFORMED;
    return items;
  }

  private key(): string {
    this.skipSpace();
    const key = (this.dialect.bareNames ? this.take(BARE_NAME) : undefined) ?? this.string();
    if (!this.skips(':')) throw MALFORMED;
    return key;
  }

  private string(): string {
    const start = (PLAIN_STRING.lastIndex = this.at);
    if (PLAIN_STRING.test(this.text)) return this.text.slice(start + 1, (this.at = PLAIN_STRING.lastIndex) - 1);
    if (this.dialect.onlyDoubleQuotes && this.text[this.at] === "'") throw MALFORMED;
    const quoted = this.take(this.dialect.anyEscape ? STRING_WITH_ANY_ESCAPE : STRING);
    if (quoted === undefined || (!this.dialect.controlCharacters && /[^ -\uffff]/.test(quoted))) throw MALFORMED;
    return quoted
      .slice(1, -1)
      .replace(/\\(u....|.)/gs, (_, code: string) =>
        code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
      );
  }
}

/** The first value in a text, or undefined if it is malformed. Spark ignores what follows it. */
export function readJson(text: string, dialect: Dialect = {}): JsonNode | undefined {
  try {
    return new Reader(text, dialect).value(0);
  } catch (error) {
    if (error === MALFORMED) return undefined;
    throw error;
  }
}

export const membersOf = (node: JsonNode | undefined): readonly (readonly [string, JsonNode])[] | undefined =>
  typeof node === 'object' && node !== null && 'members' in node ? node.members : undefined;

export const digitsOf = (node: JsonNode | undefined): string | undefined =>
  typeof node === 'object' && node !== null && 'digits' in node ? node.digits : undefined;

export const isWhole = (digits: string): boolean => /^-?\d+$/.test(digits);

export const floatingJson = (value: number, isFloat = false): string =>
  Number.isFinite(value) ? floatingText(value, isFloat) : `"${value}"`;

/** Spark prints a value again through bytes, and then escapes a character outside the BMP. */
const requoted = (text: string): string =>
  quoteJson(text).replace(/[\ud800-\udfff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).toUpperCase()}`);

/** Prints a value again without spaces. A number with a fraction goes through a double, as in Spark. */
export function writeJson(node: JsonNode, quote = requoted): string {
  if (typeof node === 'string') return quote(node);
  if (typeof node !== 'object' || node === null) return String(node);
  if (Array.isArray(node)) return `[${node.map((item) => writeJson(item, quote)).join(',')}]`;
  if ('members' in node)
    return `{${node.members.map(([key, value]) => `${quote(key)}:${writeJson(value, quote)}`).join(',')}}`;
  return isWhole(node.digits)
    ? String(BigInt(node.digits))
    : floatingJson(Number(node.digits.replace('INF', 'Infinity')));
}

export interface Style {
  readonly pretty: boolean;
  readonly sortsKeys: boolean;
}

/** Prints JSON that we wrote in another layout. Numbers stay as they are. */
export function restyle(node: JsonNode, style: Style, indent = '\n'): string {
  if (typeof node === 'string') return quoteJson(node);
  if (typeof node !== 'object' || node === null) return String(node);
  if ('digits' in node) return node.digits;
  if (Array.isArray(node)) {
    const items = node.map((item) => restyle(item, style, indent));
    return style.pretty ? `[${items.map((item) => ` ${item}`).join(',')} ]` : `[${items.join(',')}]`;
  }
  const [inner, colon] = style.pretty ? [`${indent}  `, ' : '] : ['', ':'];
  const members = style.sortsKeys
    ? node.members.toSorted(([one], [other]) => (one < other ? -1 : Number(one > other)))
    : node.members;
  const lines = members.map(([key, value]) => `${inner}${quoteJson(key)}${colon}${restyle(value, style, inner)}`);
  return `{${lines.join(',')}${!style.pretty ? '' : lines.length > 0 ? indent : ' '}}`;
}
