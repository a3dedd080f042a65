import { executionError, unsupported } from '../errors';

type Dialect = 'javascript' | 're2';

const LINE_ENDS = '\n\r\u0085\u2028\u2029';
const CONTROL_ESCAPES: Record<string, string> = { t: '\t', n: '\n', r: '\r', f: '\f', a: '\x07', e: '\x1b' };

/** Java's named classes, as pairs of first and last characters. They are ASCII only, unlike JavaScript's. */
const CLASSES: Record<string, string> = {
  ...{ d: '09', w: '09AZ__az', s: '\t\r  ', v: '\n\r\x85\x85\u2028\u2029' },
  h: '\t\t  \xa0\xa0\u1680\u1680\u180e\u180e\u2000\u200a\u202f\u202f\u205f\u205f\u3000\u3000',
  ...{ Lower: 'az', Upper: 'AZ', ASCII: '\0\x7f', Alpha: 'AZaz', Digit: '09', Alnum: '09AZaz', Punct: '!/:@[`{~' },
  ...{ Graph: '!~', Print: ' ~', Blank: '\t\t  ', Cntrl: '\0\x1f\x7f\x7f', XDigit: '09AFaf', Space: '\t\r  ' },
};

/** What RE2 needs of a text to give Java's answer: that it is ASCII, or that it does not end in a line break. */
export type Need = 'ascii' | 'noLastBreak';

class NeedsJavaScript extends Error {}

/** In the text of a group: a part that is optional or takes no character, or an empty branch. */
const MAY_BE_EMPTY = /\*|(?<!\()\?|\{0|(?<!\[)\^|\$|\\[bBAzZQ]|[(:|]\||\|\)/;

/** Rewrites a Java pattern for another engine, keeping its meaning. */
class Translator {
  private at = 0;
  private flags = '';
  readonly needs = new Set<Need>();
  private lastAtom = '';

  constructor(
    private readonly pattern: string,
    private readonly dialect: Dialect,
    /** Only whether there is a match matters, not where it ends. */
    private readonly onlyTests = false,
  ) {}

  translate(): string {
    const text = this.sequence();
    if (this.at < this.pattern.length) throw this.invalid();
    return text;
  }

  private invalid(): Error {
    return executionError('INVALID_PARAMETER_VALUE.PATTERN', `'${this.pattern}' is not a valid regular expression.`);
  }

  private take(expected: RegExp): RegExpExecArray | null {
    const match = expected.exec(this.pattern.slice(this.at));
    if (match) this.at += match[0].length;
    return match;
  }

  private onlyJavaScript(text: string): string {
    if (this.dialect === 're2') throw new NeedsJavaScript();
    return text;
  }

  private needing(need: Need, text: string): string {
    this.needs.add(need);
    return text;
  }

  private escaped(character: string): string {
    if (/[a-z\d]/i.test(character)) return character;
    return `\\${this.dialect === 're2' ? 'x' : 'u'}{${character.codePointAt(0)!.toString(16)}}`;
  }

  /** A range inside a class. Java ignores the case of ASCII letters only. */
  private range(first: string, last: string): string {
    if (first.codePointAt(0)! > last.codePointAt(0)!) throw this.invalid();
    const own = first === last ? this.escaped(first) : `${this.escaped(first)}-${this.escaped(last)}`;
    if (!this.flags.includes('i')) return own;
    const letters = [...'abcdefghijklmnopqrstuvwxyz'].flatMap((lower) => {
      const forms = [lower, lower.toUpperCase()];
      return forms.some((form) => form >= first && form <= last) ? forms : [];
    });
    // RE2 turns [kK] and [sS] into letters that ignore case beyond ASCII. A third member, which no text has, stops it.
    return own + letters.join('') + (this.dialect === 're2' && /^[ks]$/i.test(own) ? '\\x{d800}' : '');
  }

  private anyOf(characters: string, negated = false): string {
    return `[${negated ? '^' : ''}${[...characters].map((character) => this.range(character, character)).join('')}]`;
  }

  private sequence(): string {
    let text = '';
    while (this.at < this.pattern.length && this.pattern[this.at] !== ')') {
      const quantifier = this.take(/^(?:[*+?]|\{\d+(?:,\d*)?\})([?+]?)/);
      if (quantifier?.[1] === '+') throw unsupported(`possessive quantifiers, as in '${this.pattern}'`);
      // The engines disagree on a repeated group that may be empty, and RE2 counts only to 1000.
      const isSimpleGroup = /^\(.+\)$/.test(this.lastAtom) && !MAY_BE_EMPTY.test(this.lastAtom);
      if (quantifier && (/\d{3}/.test(quantifier[0]) || (text.endsWith(')') && !this.onlyTests && !isSimpleGroup)))
        this.onlyJavaScript('');
      const start = this.at;
      text += quantifier?.[0] ?? this.atom();
      this.lastAtom = this.pattern.slice(start, this.at);
    }
    return text;
  }

  private atom(): string {
    const isMultiline = this.flags.includes('m');
    if (this.take(/^\(/)) return this.group();
    if (this.take(/^\[/)) return this.characterClass();
    if (this.take(/^\|/)) return '|';
    if (this.take(/^\./)) return this.flags.includes('s') ? '[\\s\\S]' : this.anyOf(LINE_ENDS, true);
    if (isMultiline && this.take(/^\^/))
      return this.onlyJavaScript(`(?:(?<!${this.anyOf(LINE_ENDS, true)})(?!(?<=\\r)\\n)(?!$))`);
    if (isMultiline && this.take(/^\$/))
      return this.onlyJavaScript(`(?:(?!${this.anyOf(LINE_ENDS, true)})(?!(?<=\\r)\\n))`);
    if (this.take(/^(\^|\\A)/)) return '(?:^)';
    if (this.take(/^\\z/)) return '(?:$)';
    if (this.take(/^(\$|\\Z)/)) {
      const rest = `(?:\\r\\n|${this.anyOf(LINE_ENDS)})?$`;
      if (this.dialect === 'javascript') return `(?:(?=${rest})(?!(?<=\\r)\\n))`;
      return this.onlyTests && this.at === this.pattern.length ? rest : this.needing('noLastBreak', '(?:$)');
    }
    if (this.take(/^\\R/)) return `(?:\\r\\n|${this.anyOf(`${LINE_ENDS}\v\f`)})`;
    const boundary = this.take(/^\\([bB])/);
    if (boundary && this.dialect === 're2') return this.needing('ascii', `(?:${boundary[0]})`);
    if (boundary) {
      const word = '[\\p{L}\\p{Nd}_]';
      return this.onlyJavaScript(
        `(?:(?${boundary[1] === 'b' ? '=' : '!'}(?<=${word})(?!${word})|(?<!${word})(?=${word})))`,
      );
    }
    const reference = this.take(/^\\(?:[1-9]|k<[a-zA-Z][a-zA-Z\d]*>)/);
    if (reference && this.flags.includes('i')) throw unsupported('back-references that ignore case');
    if (reference) return this.onlyJavaScript(`(?:${reference[0]})`);
    const quote = this.take(/^\\Q([^]*?)(?:\\E|$)/);
    if (quote) return [...quote[1]].map((character) => this.anyOf(character)).join('');
    if (this.pattern[this.at] === '{') throw this.invalid();
    const named = this.namedClass();
    return named ? `[${named.negated ? '^' : ''}${named.items}]` : this.anyOf(this.character());
  }

  private group(): string {
    const before = this.flags;
    const change = this.take(/^\?([a-zA-Z]*)(?:-([a-zA-Z]*))?([:)])/);
    if (change) {
      if (/[^ims]/.test(change[1])) throw unsupported(`the flags (?${change[1]}) of a regular expression`);
      this.flags = [...before, ...change[1]].filter((flag) => !change[2]?.includes(flag)).join('');
      if (change[3] === ')') return '';
    }
    if (this.take(/^\?>/)) throw unsupported(`atomic groups, as in '${this.pattern}'`);
    const special = change ? '?:' : this.take(/^\?(?:<?[=!]|<[a-zA-Z][a-zA-Z\d]*>)/)?.[0];
    if (special && !change) this.onlyJavaScript('');
    const body = this.sequence();
    if (!this.take(/^\)/)) throw this.invalid();
    this.flags = before;
    return `(${special ?? ''}${body})`;
  }

  private namedClass(): { items: string; negated: boolean } | undefined {
    const match = this.take(/^\\(?:([dDwWsShHvV])|([pP])(?:\{([^}]*)\}|([A-Z])))/);
    if (!match) return undefined;
    const name = match[1]?.toLowerCase() ?? match[3] ?? match[4];
    const negated = /[A-Z]/.test(match[1] ?? match[2]);
    if (Object.hasOwn(CLASSES, name)) {
      return {
        negated,
        items: CLASSES[name].replace(/([^])([^])/g, (_, first: string, last: string) => this.range(first, last)),
      };
    }
    const property = name.replace(/^Is/, '');
    const isCategory = /^[LMNPSZC][a-z]?$/.test(property) && !this.flags.includes('i');
    if (
      !isCategory &&
      !/^Is(Alphabetic|Latin|Greek|Cyrillic|Han|Arabic|Hebrew|Hiragana|Katakana|Hangul|Thai)$/.test(name)
    ) {
      throw unsupported(`the class \\p{${name}} of a regular expression`);
    }
    if (this.dialect === 're2' && !/^(C.?|Alphabetic)$/.test(property)) return { negated, items: `\\p{${property}}` };
    return {
      negated,
      items: this.onlyJavaScript(`\\p{${isCategory || property === 'Alphabetic' ? '' : 'Script='}${property}}`),
    };
  }

  private character(): string {
    const code = this.take(/^\\(?:x\{([\da-f]{1,6})\}|x([\da-f]{2})|u(d[89ab]..\\ud[c-f]..|[\da-f]{4}))/i);
    if (code)
      return String.fromCodePoint(...(code[1] ?? code[2] ?? code[3]).split('\\u').map((hex) => parseInt(hex, 16)));
    const octal = this.take(/^\\0([0-3][0-7]{2}|[0-7]{1,2})/);
    if (octal) return String.fromCharCode(parseInt(octal[1], 8));
    if (/^\\[GXNc]/.test(this.pattern.slice(this.at)))
      throw unsupported(`the escape ${this.pattern.slice(this.at, this.at + 2)}`);
    const match = this.take(/^(?:\\([tnrfae])|\\([^a-zA-Z\d])|([^\\]))/u);
    if (!match) throw this.invalid();
    return match[1] ? CONTROL_ESCAPES[match[1]] : (match[2] ?? match[3]);
  }

  private characterClass(): string {
    const negation = this.take(/^\^/) ? '^' : '';
    const operands = [''];
    for (let isFirst = true; isFirst || !this.take(/^\]/); isFirst = false) {
      if (this.take(/^&&/)) operands.push(this.onlyJavaScript(''));
      else operands[operands.length - 1] += this.classItem();
    }
    return `[${negation}${
      operands.length > 1
        ? operands
            .filter(Boolean)
            .map((items) => `[${items}]`)
            .join('&&')
        : operands[0]
    }]`;
  }

  private classItem(): string {
    if (this.take(/^\[/)) return this.onlyJavaScript(this.characterClass());
    const quote = this.take(/^\\Q([^]*?)\\E/);
    if (quote) return this.anyOf(quote[1]).slice(1, -1);
    const other = this.dialect === 're2' && this.take(/^\\([DWS])/);
    if (other) return `[:^${{ D: 'digit', W: 'word', S: 'space' }[other[1]]}:]`;
    const named = this.namedClass();
    if (named) return named.negated ? this.onlyJavaScript(`[^${named.items}]`) : named.items;
    const first = this.character();
    return this.range(first, this.take(/^-(?![[\]])/) ? this.character() : first);
  }
}

const compiled = new Map<string, RegExp>();

/** A global JavaScript pattern with the meaning of a Java one. It is shared, so leave its `lastIndex` at 0. */
export function javaRegex(pattern: string): RegExp {
  let regex = compiled.get(pattern);
  if (regex) return regex;
  const source = new Translator(pattern, 'javascript').translate();
  try {
    // The newer flag is needed only for nested classes, and some versions of V8 get it wrong elsewhere.
    regex = new RegExp(source, /\[[^\]]*\[/.test(source) ? 'gv' : 'gu');
  } catch (error) {
    if (/Nothing to repeat|out of order/.test(String(error)) && !/[*+?}][*+?{]/.test(pattern)) {
      throw executionError('INVALID_PARAMETER_VALUE.PATTERN', `'${pattern}' is not a valid regular expression.`);
    }
    throw unsupported(`the regular expression '${pattern}'`);
  }
  if (compiled.size > 1000) compiled.clear();
  compiled.set(pattern, regex);
  return regex;
}

export interface NativeRegex {
  readonly source: string;
  readonly needs: readonly Need[];
}

/** The same pattern for DuckDB, if it is valid and DuckDB can give it Java's meaning. */
export function nativeRegex(pattern: string, onlyTests = false): NativeRegex | undefined {
  try {
    javaRegex(pattern);
    const translator = new Translator(pattern, 're2', onlyTests);
    return { source: translator.translate(), needs: [...translator.needs] };
  } catch {
    return undefined;
  }
}

export const groupCount = (regex: RegExp): number => new RegExp(`${regex.source}|`, regex.flags).exec('')!.length - 1;
