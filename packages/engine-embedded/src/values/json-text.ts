import { floatingText } from './to-text';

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
}

const SPACE = /[ \t\r\n]*/y;
const SCALAR = /(?:null|true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)(?![\w.])/y;
const NON_NUMBER = /(?:NaN|[+-]?Infinity|[+-]INF)\b/y;
const STRING = /"(?:[^"\\]|\\["'\\/bfnrt]|\\u[\da-fA-F]{4})*"|'(?:[^'\\]|\\["'\\/bfnrt]|\\u[\da-fA-F]{4})*'/y;
const ESCAPES: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };
const DEEPEST = 1000;

class Malformed extends Error {}

class Reader {
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
  ) {}

  value(depth: number): JsonNode {
    if (depth > DEEPEST) throw new Malformed();
    if (this.skips('[')) return this.items(']', () => this.value(depth + 1));
    if (this.skips('{')) return { members: this.items('}', () => [this.key(), this.value(depth + 1)] as const) };
    const word = this.take(SCALAR) ?? (this.dialect.nonNumbers ? this.take(NON_NUMBER) : undefined);
    if (word === undefined) return this.string();
    return word === 'null' ? null : word === 'true' || word === 'false' ? word === 'true' : { digits: word };
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text)?.[0];
    this.at += match?.length ?? 0;
    return match;
  }

  private skips(character: string): boolean {
    this.take(SPACE);
    return this.text[this.at] === character && ++this.at > 0;
  }

  private items<Item>(end: string, item: () => Item): Item[] {
    if (this.skips(end)) return [];
    const items = [item()];
    while (this.skips(',')) items.push(item());
    if (!this.skips(end)) throw new Malformed();
    return items;
  }

  private key(): string {
    this.take(SPACE);
    const key = this.string();
    if (!this.skips(':')) throw new Malformed();
    return key;
  }

  private string(): string {
    const quoted = this.take(STRING);
    if (quoted === undefined || (!this.dialect.controlCharacters && /[^ -\uffff]/.test(quoted))) throw new Malformed();
    return quoted
      .slice(1, -1)
      .replace(/\\(u....|.)/g, (_, code: string) =>
        code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
      );
  }
}

/** The first value in a text, or undefined if it is malformed. Spark ignores what follows it. */
export function readJson(text: string, dialect: Dialect = {}): JsonNode | undefined {
  try {
    return new Reader(text, dialect).value(0);
  } catch (error) {
    if (error instanceof Malformed) return undefined;
    throw error;
  }
}

export const membersOf = (node: JsonNode | undefined): (readonly [string, JsonNode])[] | undefined =>
  typeof node === 'object' && node !== null && 'members' in node ? [...node.members] : undefined;

export const digitsOf = (node: JsonNode | undefined): string | undefined =>
  typeof node === 'object' && node !== null && 'digits' in node ? node.digits : undefined;

export const isWhole = (digits: string): boolean => /^-?\d+$/.test(digits);

export const quoteJson = (text: string): string =>
  JSON.stringify(text).replace(/\\(\\|u00..)/g, (whole, code: string) =>
    code === '\\' ? whole : `\\u${code.slice(1).toUpperCase()}`,
  );

export const floatingJson = (value: number, isFloat = false): string =>
  Number.isFinite(value) ? floatingText(value, isFloat) : `"${value}"`;

/** Prints a value again without spaces. A number with a fraction goes through a double, as in Spark. */
export function writeJson(node: JsonNode): string {
  if (typeof node === 'string') return quoteJson(node);
  if (typeof node !== 'object' || node === null) return String(node);
  if (Array.isArray(node)) return `[${node.map(writeJson).join(',')}]`;
  if ('members' in node)
    return `{${node.members.map(([key, value]) => `${quoteJson(key)}:${writeJson(value)}`).join(',')}}`;
  return isWhole(node.digits)
    ? String(BigInt(node.digits))
    : floatingJson(Number(node.digits.replace('INF', 'Infinity')));
}
