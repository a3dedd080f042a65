import { parseErrorAt, unsupported } from './errors';

export type TokenKind = 'word' | 'quotedName' | 'string' | 'number' | 'symbol' | 'end';

export interface Token {
  readonly kind: TokenKind;
  /** What the token stands for: a name without its quotes, a string with its escapes undone. */
  readonly text: string;
  /** What the grammar matches: a word in upper case, or a symbol. Empty for other tokens. */
  readonly key: string;
  readonly start: number;
  readonly end: number;
}

const SPACE = /(?:[ \t\n\f\r\v\u00a0\u1680\u2000-\u200a\u2028\u202f\u205f\u3000]+|--(?:\\\n|[^\r\n])*)/y;
const NUMBER = /(?:\d+\.\d*|\.\d+|\d+)(?:e[+-]?\d+)?(?:bd|[df])?(?!\w)|\d+[lsy](?!\w)/iy;
const WORD = /[\p{L}\w]+/uy;
const SYMBOL = /<=>|>>>|<<|>>|<=|>=|<>|!=|!<|!>|==|=>|->|::|\|\||\|>|[-+*/%=<>()[\],.;:?!~&|^@]/y;
const COMMENT_EDGE = /\/\*|\*\//g;
const ESCAPE = /\\(?:u([\da-fA-F]{4})|U([\da-fA-F]{8})|([01][0-7]{2})|([^]))|''|""/g;

// LIKE needs to see the backslash before its two wildcards.
const ESCAPED: Readonly<Record<string, string>> = {
  0: '\0',
  b: '\b',
  n: '\n',
  r: '\r',
  t: '\t',
  Z: '\u001a',
  '%': '\\%',
  _: '\\_',
};

function unescape(body: string, quote: string): string {
  return body.replace(ESCAPE, (all, short?: string, long?: string, octal?: string, character?: string) => {
    if (short) return String.fromCharCode(parseInt(short, 16));
    if (long) return parseInt(long, 16) <= 0x10ffff ? String.fromCodePoint(parseInt(long, 16)) : '\ufffd';
    if (octal) return String.fromCharCode(parseInt(octal, 8));
    if (character) return ESCAPED[character] ?? character;
    return all[0] === quote ? quote : all;
  });
}

/** Where the text that is quoted at `open` ends, just past its closing quote. */
function quotedEnd(text: string, open: number, raw: boolean): number {
  const quote = text[open];
  for (let at = open + 1; at < text.length; at++) {
    if (text[at] === '\\' && !raw && quote !== '`') at++;
    else if (text[at] !== quote) continue;
    else if (text[at + 1] === quote && !raw) at++;
    else return at + 1;
  }
  throw parseErrorAt(text, open, 'PARSE_SYNTAX_ERROR', `Syntax error: the quote ${quote} is never closed.`);
}

/** Hints only tune Spark's physical plan, so they are skipped like other comments. */
function commentEnd(text: string, open: number): number {
  COMMENT_EDGE.lastIndex = open;
  for (let depth = 0, edge; (edge = COMMENT_EDGE.exec(text));) {
    depth += edge[0] === '/*' ? 1 : -1;
    if (depth > 0) continue;
    if (/^\/\*\+.*\bidentifier\s*\(/is.test(text.slice(open, COMMENT_EDGE.lastIndex)))
      throw unsupported('IDENTIFIER in a hint');
    return COMMENT_EDGE.lastIndex;
  }
  throw parseErrorAt(text, open, 'UNCLOSED_BRACKETED_COMMENT', 'This comment is never closed. End it with */.');
}

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

function tokenAt(text: string, start: number): Token {
  const raw = /^r['"]/i.test(text.slice(start, start + 2));
  const open = raw ? start + 1 : start;
  if ('\'"`'.includes(text[open])) {
    const end = quotedEnd(text, open, raw);
    const body = text.slice(open + 1, end - 1);
    if (text[open] === '`') return { kind: 'quotedName', text: body.replaceAll('``', '`'), key: '', start, end };
    return { kind: 'string', text: raw ? body : unescape(body, text[open]), key: '', start, end };
  }
  const [number, word] = [matchAt(NUMBER, text, start), matchAt(WORD, text, start)];
  const found = number ?? word ?? matchAt(SYMBOL, text, start);
  if (!found) {
    const character = String.fromCodePoint(text.codePointAt(start) ?? 0);
    throw parseErrorAt(text, start, 'PARSE_SYNTAX_ERROR', `Syntax error at or near ${JSON.stringify(character)}.`);
  }
  const kind = number ? 'number' : word ? 'word' : 'symbol';
  return { kind, text: found, key: number ? '' : found.toUpperCase(), start, end: start + found.length };
}

/** The tokens of Spark SQL text. The last has the kind `end`. With `skipsUnknown`, what is no token is left out. */
export function tokenize(text: string, skipsUnknown = false): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < text.length;) {
    const space = matchAt(SPACE, text, at);
    try {
      if (space) at += space.length;
      else if (text.startsWith('/*', at)) at = commentEnd(text, at);
      else at = tokens[tokens.push(tokenAt(text, at)) - 1].end;
    } catch (error) {
      if (!skipsUnknown) throw error;
      // A quote or a comment that is never closed takes the rest of the text.
      at = /['"`/]/.test(text[at]) ? text.length : at + 1;
    }
  }
  tokens.push({ kind: 'end', text: '', key: '', start: text.length, end: text.length });
  return tokens;
}
