import { parseOption, type OptionDeclaration } from '../connector/options';
import { InvalidOptionError } from '../errors';
import type { FileLocation } from '../files/file-location';
import { OWN_OPTIONS } from '../files/format-options';

const ALIASES: Readonly<Record<string, string>> = { delimiter: 'sep', charset: 'encoding', codec: 'compression' };
const WORDS: Readonly<Record<string, readonly string[]>> = {
  mode: ['PERMISSIVE', 'FAILFAST', 'DROPMALFORMED'],
  partitionOverwriteMode: ['static', 'dynamic'],
  decimalSeparator: ['.', ','],
};
const COUNTS = ['skipLines', 'maxColumns'];
const SINGLE_CHARACTERS = ['quote', 'escape', 'comment'];
const SEPARATOR_ESCAPES: Readonly<Record<string, string>> = { t: '\t', b: '\b', f: '\f', u0000: '\0' };

type ReadMode = 'PERMISSIVE' | 'FAILFAST' | 'DROPMALFORMED';

/** The checked options of a file location. It is plain data, so it can be part of a key. */
export class FormatOptions {
  readonly detect: boolean;
  readonly values: Readonly<Record<string, string>>;
  readonly #description: string;

  constructor({ options, detect, description }: Pick<FileLocation, 'options' | 'detect' | 'description'>) {
    this.detect = detect;
    this.#description = description;
    const named = Object.entries(options).map(([name, value]) => [
      Object.hasOwn(ALIASES, name) ? ALIASES[name] : name,
      value,
    ]);
    this.values = Object.fromEntries(named.map(([name, value]) => [name, this.checked(name, value)]));
  }

  private parsed(name: string, value: string, declaration: OptionDeclaration): unknown {
    return parseOption(this.#description, name, value, declaration);
  }

  private checked(name: string, value: string): string {
    const invalid = (problem: string): Error =>
      new InvalidOptionError(`${this.#description}: the option \`${name}\` ${problem}.`);
    if (!this.detect && OWN_OPTIONS.includes(name)) throw invalid('is not a Spark option. Use it in a csv: URL');
    if (Object.hasOwn(WORDS, name)) return this.parsed(name, value, { type: WORDS[name] }) as string;
    if (COUNTS.includes(name)) this.parsed(name, value, { type: 'integer', min: 0 });
    if (SINGLE_CHARACTERS.includes(name) && value.length > 1) throw invalid('takes one character');
    if (name === 'lineSep' && value === '') throw invalid('cannot be empty');
    if (name !== 'sep') return value;
    if (!/^[^\r\n]+$/.test(value)) throw invalid('can be neither empty nor a line break. In a URL, write a tab as %09');
    return value.replace(/\\(u0000|.)/g, (_, escaped: string) => SEPARATOR_ESCAPES[escaped] ?? escaped);
  }

  has(name: string): boolean {
    return Object.hasOwn(this.values, name);
  }

  text(name: string): string | undefined {
    return this.has(name) ? this.values[name] : undefined;
  }

  flag(name: string, otherwise = false): boolean {
    return this.has(name) ? (this.parsed(name, this.values[name], { type: 'boolean' }) as boolean) : otherwise;
  }

  /** What becomes of a malformed row. Spark's default is to keep it, and a URL's is to fail. */
  get mode(): ReadMode {
    return (this.text('mode') as ReadMode | undefined) ?? (this.detect ? 'FAILFAST' : 'PERMISSIVE');
  }

  /** Whether a malformed value is read as null. */
  get permissive(): boolean {
    return this.mode === 'PERMISSIVE';
  }

  /** The column that gets the text of a malformed row. */
  get corruptColumn(): string {
    return this.text('columnNameOfCorruptRecord') ?? '_corrupt_record';
  }
}

/** Spark SQL that keeps a spreadsheet from running a column's text as a formula. */
export const withoutFormula = (column: string): string =>
  `CASE WHEN left(${column}, 1) IN ('=', '+', '-', '@', '\\t', '\\r') THEN concat('\\'', ${column}) ELSE ${column} END`;

/** Spark SQL for a float as text with no exponent, as in 10000000.5, from 1e-15 to the 1e15 that a reader takes for exact. */
export function withoutExponent(column: string): string {
  const text = `cast(${column} AS string)`;
  const digits = `translate(substring_index(${text}, 'E', 1), '-.', '')`;
  const exponent = `cast(substring_index(${text}, 'E', -1) AS int)`;
  const large = `rpad(${digits}, ${exponent} + 1, '0'), '.', coalesce(nullif(substr(${digits}, ${exponent} + 2), ''), '0')`;
  const small = `'0.', repeat('0', -1 - ${exponent}), trim(TRAILING '0' FROM ${digits})`;
  const sign = `if(${column} < 0, '-', '')`;
  const size = `abs(cast(${column} AS double))`;
  return `CASE WHEN ${size} >= 1e7 AND ${size} < 1e15 THEN concat(${sign}, ${large})
    WHEN ${size} >= 1e-15 AND ${size} < 1e-3 THEN concat(${sign}, ${small}) ELSE ${text} END`;
}

export const headerWithoutFormula = (name: string): string => name.replace(/^(?=[=+\-@\t\r])/, "'");
