import type { ParseError } from '@sparkly/core';
import type { Expression, WindowCall } from '../plan/expression';
import type { Plan, SqlParameters } from '../plan/plan';
import type { SqlDialect } from './dialect';
import { analysisError, parseErrorAt, unsupported } from './errors';
import { type Token, tokenize } from './lexer';

/** Characters in one statement. */
export const MAX_LENGTH = 4_000_000;
/** Parentheses, subqueries, prefix operators and types inside each other. */
export const MAX_NESTING = 200;
/** Operators, joins or set operations in a row. `AND`, `OR` and lists have no limit. */
export const MAX_CHAIN = 1000;

export const words = (list: string): ReadonlySet<string> => new Set(list.trim().split(/\s+/));

/** A window call that waits for the `WINDOW` clause that defines its name. */
export interface PendingWindow {
  readonly name: string;
  readonly call: WindowCall;
}

/** The two rules through which the grammar refers back to itself. */
export interface Grammar {
  primary(cursor: Cursor): Expression;
  query(cursor: Cursor): Plan;
}

export const primary: Grammar['primary'] = (cursor) => cursor.grammar.primary(cursor);
export const query: Grammar['query'] = (cursor) => cursor.grammar.query(cursor);

/** A place in the tokens of one text. The grammar never steps back, so parsing takes linear time. */
export class Cursor {
  pendingWindows: PendingWindow[] = [];
  /** Whether a `WITH RECURSIVE` has been read. */
  isRecursive = false;
  private readonly tokens: Token[];
  private readonly closers = new Map<number, number>();
  private index = 0;
  private depth = 0;
  private positionalsUsed = 0;
  private markers = new Set<string>();

  constructor(
    readonly text: string,
    readonly grammar: Grammar,
    readonly dialect: SqlDialect,
    private readonly parameters?: SqlParameters,
  ) {
    if (text.length > MAX_LENGTH) throw unsupported(`SQL text of more than ${MAX_LENGTH} characters`);
    this.tokens = tokenize(text).map((token) =>
      dialect.quotesNames && text[token.start] === '"'
        ? { ...token, kind: 'quotedName', text: text.slice(token.start + 1, token.end - 1).replaceAll('""', '"') }
        : token,
    );
    const open: number[] = [];
    this.tokens.forEach(({ key }, index) => {
      if (key === '(') open.push(index);
      else if (key === ')') this.closers.set(open.pop() ?? -1, index);
    });
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    if (token.kind !== 'end') this.index++;
    return token;
  }

  /** Whether these keywords or symbols come next. */
  at(...keys: string[]): boolean {
    return keys.every((key, ahead) => this.peek(ahead).key === key);
  }

  accept(...keys: string[]): boolean {
    if (!this.at(...keys)) return false;
    this.index += keys.length;
    return true;
  }

  /** Takes the next token if it is one of these. */
  acceptOne<Key extends string>(...keys: Key[]): Key | undefined {
    return keys.find((key) => this.accept(key));
  }

  expect(...keys: string[]): void {
    for (const key of keys) if (!this.accept(key)) throw this.unexpected(key);
  }

  expectOne<Key extends string>(...keys: Key[]): Key {
    const key = this.acceptOne(...keys);
    if (!key) throw this.unexpected(keys.join(' or '));
    return key;
  }

  /** Takes one `>` from a token such as `>>`, which closes two types. */
  expectClosingAngle(): void {
    const token = this.peek();
    if (token.key.length < 2 || token.key[0] !== '>') return this.expect('>');
    const rest = token.key.slice(1);
    this.tokens[this.index] = { ...token, key: rest, text: rest, start: token.start + 1 };
  }

  expectEnd(): void {
    while (this.accept(';'));
    if (this.peek().kind !== 'end') throw this.unexpected('the end of the statement');
    const [window] = this.pendingWindows;
    if (window) throw analysisError('MISSING_WINDOW_SPECIFICATION', `No WINDOW clause defines ${window.name}.`);
  }

  /** How far ahead the token after the parenthesis that opens at `ahead` is. */
  pastParentheses(ahead = 0): number {
    return (this.closers.get(this.index + ahead) ?? this.tokens.length) + 1 - this.index;
  }

  /** The text from a token to the last one taken. */
  textFrom(first: Token): string {
    return this.text.slice(first.start, this.tokens[this.index - 1].end);
  }

  /** Parses something, and gives its tokens too, in one spelling. */
  spelt<Result>(parse: () => Result): [Result, string] {
    const first = this.index;
    const result = parse();
    const tokens = this.tokens.slice(first, this.index);
    // Each ? has a value of its own.
    return [result, JSON.stringify(tokens.map(({ key, text, start }) => (key === '?' ? start : key || [text])))];
  }

  error(condition: string | undefined, message: string, token = this.peek()): ParseError {
    return parseErrorAt(this.text, token.start, condition, message);
  }

  unexpected(expected: string): ParseError {
    const { kind, start, end } = this.peek();
    const found = kind === 'end' ? 'end of input' : JSON.stringify(this.text.slice(start, Math.min(end, start + 40)));
    return this.error('PARSE_SYNTAX_ERROR', `Syntax error at or near ${found}: expected ${expected}.`);
  }

  nested<Result>(parse: () => Result): Result {
    if (++this.depth > MAX_NESTING) throw unsupported(`SQL nested more than ${MAX_NESTING} levels deep`);
    const result = parse();
    this.depth--;
    return result;
  }

  /** Extends `first` until `step` gives nothing. */
  chain<Node>(first: Node, step: (left: Node) => Node | undefined): Node {
    for (let left = first, links = 0; ; links++) {
      if (links > MAX_CHAIN) throw unsupported(`more than ${MAX_CHAIN} operators, joins or set operations in a row`);
      const longer = step(left);
      if (!longer) return left;
      left = longer;
    }
  }

  list<Item>(item: (cursor: Cursor) => Item, separator = ','): Item[] {
    const items = [item(this)];
    while (this.accept(separator)) items.push(item(this));
    return items;
  }

  parenthesized<Result>(parse: (cursor: Cursor) => Result): Result {
    this.expect('(');
    const result = parse(this);
    this.expect(')');
    return result;
  }

  /** `(a, b)`, and `()` if that is allowed. */
  tuple<Item>(item: (cursor: Cursor) => Item, { mayBeEmpty = false } = {}): Item[] {
    return this.parenthesized(() => (mayBeEmpty && this.at(')') ? [] : this.list(item)));
  }

  atName(ahead = 0): boolean {
    const { kind } = this.peek(ahead);
    return kind === 'word' || kind === 'quotedName';
  }

  atParameter(): boolean {
    return this.at('?') || (this.at(':') && this.atName(1));
  }

  /** The value bound to the marker that comes next. */
  parameter(): Expression {
    const marker = this.next().key;
    if (this.markers.add(marker).size > 1) {
      throw analysisError('INVALID_QUERY_MIXED_QUERY_PARAMETERS', 'Use named or positional parameters, but not both.');
    }
    const name = marker === '?' ? String(this.positionalsUsed++) : this.next().text;
    const bound = (this.parameters ?? {}) as Readonly<Record<string, Expression>>;
    if (Array.isArray(bound) === (marker === '?') && Object.hasOwn(bound, name)) return bound[name];
    const which = marker === '?' ? `number ${this.positionalsUsed}. Pass an array` : `:${name}. Pass an object`;
    throw analysisError('UNBOUND_SQL_PARAMETER', `There is no value for the parameter ${which} that holds it.`);
  }
}
