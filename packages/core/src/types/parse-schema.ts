import { InvalidSchemaError } from '../errors';
import { didYouMean } from '../text/suggest';
import {
  ArrayType,
  DayTimeIntervalType,
  DecimalType,
  MapType,
  StructField,
  StructType,
  YearMonthIntervalType,
  timeType,
  types,
  VARIANT,
  type DataType,
  type DayTimeUnit,
  type YearMonthUnit,
} from './data-types';

const PLAIN_TYPES = new Map<string, DataType>([
  ...Object.entries(types),
  ['byte', types.tinyint],
  ['short', types.smallint],
  ['integer', types.int],
  ['long', types.bigint],
  ['real', types.float],
  ['timestamp_ltz', types.timestamp],
  ['variant', VARIANT],
]);
const TYPE_NAMES = [...PLAIN_TYPES.keys(), 'decimal', 'time', 'array', 'map', 'struct'];
const YEAR_MONTH = ['year', 'month'];
const DAY_TIME = ['day', 'hour', 'minute', 'second'];
const TOKEN = /`(?:[^`]|``)*`|'(?:[^'\\]|\\.|'')*'|"(?:[^"\\]|\\.|"")*"|[\p{L}\p{M}\p{N}_]+|\S/gsu;
const WORD = /^[\p{L}\p{M}\p{N}_]/u;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', b: '\b', 0: '\0' };

class TypeParser {
  private readonly tokens: RegExpExecArray[];
  private position = 0;

  constructor(private readonly text: string) {
    this.tokens = [...text.matchAll(TOKEN)];
  }

  parse(): DataType {
    const result = this.startsWithField() ? new StructType(this.fields()) : this.type();
    if (this.peek() !== '') this.fail('expected a comma or the end');
    return result;
  }

  /** A column may be named like a type, as in `date date`, so the second token decides. */
  private startsWithField(): boolean {
    const second = this.peek(1);
    if (this.peek() === 'interval' && [...YEAR_MONTH, ...DAY_TIME].includes(second)) return false;
    return second === ':' || WORD.test(second);
  }

  private fields(): StructField[] {
    const fields = [this.field()];
    while (this.accept(',')) fields.push(this.field());
    return fields;
  }

  private field(): StructField {
    const quoted = /^`.*`$/s.test(this.peek());
    if (!quoted && !WORD.test(this.peek())) this.fail('expected a field name');
    const name = quoted ? this.next().slice(1, -1).replaceAll('``', '`') : this.next();
    this.accept(':');
    const type = this.type();
    const required = this.accept('not');
    if (required) this.expect('null');
    return new StructField(name, type, !required, this.accept('comment') ? { comment: this.string() } : {});
  }

  private type(): DataType {
    const word = this.peek();
    if (word === 'char' || word === 'varchar') this.fail('a length is not checked here, so use string');
    if (!TYPE_NAMES.includes(word) && word !== 'dec' && word !== 'numeric') {
      this.fail('expected a type', didYouMean(word, TYPE_NAMES));
    }
    this.position++;
    switch (word) {
      case 'array':
        return this.angled(() => new ArrayType(this.type()));
      case 'map':
        return this.angled(() => {
          const key = this.type();
          this.expect(',');
          return new MapType(key, this.type());
        });
      case 'struct':
        return this.angled(() => new StructType(this.peek() === '>' ? [] : this.fields()));
      case 'time':
        return this.time();
      case 'interval':
        return this.interval();
      default:
        return PLAIN_TYPES.get(word) ?? this.decimal();
    }
  }

  private decimal(): DecimalType {
    if (!this.accept('(')) return new DecimalType();
    const precision = this.integer();
    const scale = this.accept(',') ? this.integer() : 0;
    this.expect(')');
    return new DecimalType(precision, scale);
  }

  private time(): DataType {
    if (!this.accept('(')) return timeType();
    const precision = this.integer();
    this.expect(')');
    return timeType(precision);
  }

  private interval(): DataType {
    const units = [YEAR_MONTH, DAY_TIME].find((family) => family.includes(this.peek()));
    if (!units) return types.interval;
    const start = this.next().toLowerCase();
    let end = start;
    if (this.accept('to')) {
      if (units.indexOf(this.peek()) <= units.indexOf(start)) this.fail(`expected a unit below ${start}`);
      end = this.next().toLowerCase();
    }
    return units === YEAR_MONTH
      ? new YearMonthIntervalType(start as YearMonthUnit, end as YearMonthUnit)
      : new DayTimeIntervalType(start as DayTimeUnit, end as DayTimeUnit);
  }

  private angled(inside: () => DataType): DataType {
    this.expect('<');
    const type = inside();
    this.expect('>');
    return type;
  }

  private integer(): number {
    if (!/^\d+$/.test(this.peek())) this.fail('expected a whole number');
    return Number(this.next());
  }

  private string(): string {
    if (!/^(['"]).*\1$/s.test(this.peek())) this.fail('expected text in quotes');
    const token = this.next();
    const escape = new RegExp(`\\\\(.)|${token[0]}{2}`, 'gs');
    return token
      .slice(1, -1)
      .replace(escape, (_, letter?: string) => (letter ? (ESCAPES[letter] ?? letter) : token[0]));
  }

  private peek(ahead = 0): string {
    return this.tokens[this.position + ahead]?.[0].toLowerCase() ?? '';
  }

  private next(): string {
    return this.tokens[this.position++][0];
  }

  private accept(token: string): boolean {
    if (this.peek() !== token) return false;
    this.position++;
    return true;
  }

  private expect(token: string): void {
    if (!this.accept(token)) this.fail(`expected "${token}"`);
  }

  private fail(problem: string, hint = ''): never {
    const token = this.tokens[this.position];
    const place = token ? `at "${token[0]}" (character ${token.index + 1})` : 'at the end';
    throw new InvalidSchemaError(`Cannot parse schema: ${this.text}: ${place}, ${problem}.${hint}`, {
      condition: 'PARSE_SYNTAX_ERROR',
    });
  }
}

/**
 * Reads a type as Spark writes it. A list of columns gives a struct.
 *
 * @example
 * parseSchema('id bigint not null, tags array<string>');
 * parseSchema('struct<id:long,price:decimal(10,2)>');
 */
export function parseSchema(text: string): DataType {
  if (typeof text !== 'string') throw new InvalidSchemaError(`parseSchema takes text, not ${typeof text}.`);
  return new TypeParser(text).parse();
}
