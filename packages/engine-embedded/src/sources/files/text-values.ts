import { type DataType, MalformedDataError, StructField, StructType, types } from '@sparkly/core';
import {
  type ColumnReading,
  DOUBLE_DIGITS,
  type FormatOptions,
  JAVA_DOUBLE,
  numberSigns,
  type NumberSpelling,
  shown,
} from '@sparkly/core/formats';
import { isTime, isVariant, sparkText } from '@sparkly/core/spi';
import { quoteText, storageType } from '../../duckdb/storage';
import { unsupported } from '../../errors';
import type { Action } from '../action';

/** DuckDB SQL for a Spark SQL expression whose `c0` is the value of some DuckDB SQL. */
export function sparkOver(action: Action, sparkSql: string, value: string, type: DataType = types.string): string {
  const schema = new StructType([new StructField('c0', type)]);
  return action
    .compileExpression(sparkSql, schema)
    .replace(/'(?:[^']|'')*'|"?\bc0\b"?/g, (token) => (token[0] === "'" ? token : `(${value})`));
}

const FORMAT_OPTIONS: Readonly<Record<string, string>> = {
  date: 'dateFormat',
  timestamp: 'timestampFormat',
  timestamp_ntz: 'timestampNTZFormat',
};

/** The pattern that the options give for a date or time. */
export const formatOf = (type: DataType, options: FormatOptions): string | undefined =>
  isTime(type)
    ? options.text('timeFormat')
    : type.kind in FORMAT_OPTIONS
      ? options.text(FORMAT_OPTIONS[type.kind])
      : undefined;

const PLAIN_DECIMAL = '-?[0-9]+(\\.[0-9]+)?';
const PLAIN_DOUBLE = `${PLAIN_DECIMAL}([eE]-?[0-9]+)?`;

/** Most values need no trimming, which costs more than the cast. */
const whenPlain = (text: string, pattern: string, storage: string): string =>
  `WHEN regexp_full_match(${text}, '${pattern}') THEN TRY_CAST(${text} AS ${storage})`;

function floating(text: string, storage: string, options: FormatOptions): string {
  const named = Object.entries({ nanValue: 'NaN', positiveInf: 'Inf', negativeInf: '-Inf' }).map(
    ([option, value]) =>
      `WHEN ${text} = ${quoteText(options.text(option) ?? value)} THEN CAST('${value}' AS ${storage})`,
  );
  const parsed = `TRY_CAST(rtrim(trim(${text}, ' \t'), 'dDfF') AS ${storage})`;
  return `CASE ${named.join(' ')} ${whenPlain(text, PLAIN_DOUBLE, storage)} WHEN regexp_full_match(${text}, '${JAVA_DOUBLE}') THEN ${parsed} END`;
}

/** Text as a value of a type, by the rules of Spark's CSV reader. Null if it is no such value. */
export function parseText(
  action: Action,
  text: string,
  type: DataType,
  options: FormatOptions,
  format = formatOf(type, options),
): string {
  const storage = storageType(type);
  const castIf = (pattern: string, value = options.detect ? `trim(${text})` : text): string =>
    `CASE ${[...new Set([text, value])].map((form) => whenPlain(form, pattern, storage)).join(' ')} END`;
  if (isVariant(type)) return sparkOver(action, 'try_parse_json(c0)', text);
  if (isTime(type)) return sparkOver(action, `try_to_time(c0${format ? `, ${sparkText(format)}` : ''})`, text);
  switch (type.kind) {
    case 'string':
      return text;
    case 'binary':
      return `encode(${text})`;
    case 'boolean':
      return castIf('(?i)true|false');
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return castIf('[+-]?[0-9]+');
    case 'float':
    case 'double':
      return floating(text, storage, options);
    case 'decimal':
      // Spark drops every comma, and so reads 1,5 as 15. A csv: URL does not.
      return castIf(
        '[+-]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][+-]?[0-9]+)?',
        options.detect ? undefined : `replace(${text}, ',', '')`,
      );
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz':
      // Going through an instant would move a time that the session's zone skips.
      if (format && type.kind === 'timestamp_ntz') {
        const args = `(c0, ${sparkText(format)})`;
        return sparkOver(
          action,
          `CASE WHEN try_to_timestamp${args} IS NOT NULL THEN to_timestamp_ntz${args} END`,
          text,
        );
      }
      return sparkOver(
        action,
        `try_cast(${format ? `try_to_timestamp(c0, ${sparkText(format)})` : 'c0'} AS ${type.kind})`,
        text,
      );
    default:
      throw unsupported(`reading ${type.simpleString()} from text files`);
  }
}

/** A number's text with a decimal point and no group signs. */
export function plainNumber(text: string, spelling: NumberSpelling): string {
  const plain = `translate(${text}, ${quoteText(numberSigns(spelling))}, '.')`;
  return spelling.only ? `CASE WHEN regexp_full_match(${text}, ${quoteText(spelling.only)}) THEN ${plain} END` : plain;
}

/** The test of `survivesAsDouble` in core, as DuckDB SQL. The cheap and usual cases come first. */
export function survivesAsDouble(number: string): string {
  const digitsOf = (text: string): string => `trim(regexp_replace(${text}, '[eE].*|[^0-9]', '', 'g'), '0')`;
  const [value, digits] = [`TRY_CAST(${number} AS DOUBLE)`, digitsOf(number)];
  const shortest = `CAST(${value} AS VARCHAR)`;
  return `CASE WHEN strlen(${number}) < 16 THEN true WHEN ${shortest} = ${number} THEN true
    WHEN strlen(${digits}) < 16 OR (strlen(${digits}) <= ${DOUBLE_DIGITS} AND ${number} ILIKE '%e%') THEN true
    WHEN ${digitsOf(shortest)} = ${digits} THEN true WHEN strlen(${digits}) > 100 THEN false
    ELSE ${digitsOf(`printf('%.' || (strlen(${digits}) - 1) || 'e', ${value})`)} = ${digits} END`;
}

/** A CSV column's text as its values. `guard` deals with a conversion that may give null for text that is not. */
export function readColumn(
  action: Action,
  text: string,
  { field, spelling, proven }: ColumnReading,
  options: FormatOptions,
  guard: (parsed: string) => string,
): string {
  const type = field.dataType;
  if (type.kind === 'string') return text;
  if (spelling && 'format' in spelling) return guard(parseText(action, text, type, options, spelling.format));
  const plain = spelling ? plainNumber(text, spelling) : text;
  const ownNames = ['nanValue', 'positiveInf', 'negativeInf'].some((option) => options.has(option));
  const native = type.kind === 'double' ? options.detect && !ownNames : type.kind !== 'timestamp';
  if (!proven || !native) return guard(parseText(action, plain, type, options));
  return `CAST(${type.kind === 'boolean' ? `trim(${plain})` : plain} AS ${storageType(type)})`;
}

export interface BadValue {
  readonly file: number;
  readonly column: string;
  readonly type: string;
  readonly value: string;
}

let checks = 0;

/** Makes a query fail at text that is no value of its type, and the error say where the text is. */
export class ValueCheck {
  private readonly marker = `bad value ${++checks}`;
  private readonly columns: { column: string; type: string }[] = [];

  constructor(action: Action, locate: (bad: BadValue) => Promise<string>) {
    action.onFailure(async ({ message }) => {
      const found = new RegExp(`${this.marker} (\\d+) (\\d+) ([0-9A-F]*);`).exec(message);
      if (!found) return undefined;
      const bad = {
        file: Number(found[1]),
        ...this.columns[Number(found[2])],
        value: Buffer.from(found[3], 'hex').toString(),
      };
      const problem = `${shown(bad.value)} in column ${shown(bad.column)} is not a valid ${bad.type}`;
      const cure = 'Correct the schema or the format options, or set mode=PERMISSIVE to read such values as null.';
      return new MalformedDataError(`${await locate(bad)}: ${problem}. ${cure}`, {
        condition: 'MALFORMED_RECORD_IN_PARSING',
      });
    });
  }

  guard(text: string, parsed: string, column: string, type: DataType): string {
    const index = this.columns.push({ column, type: type.simpleString() }) - 1;
    const report = `'${this.marker} ' || file_index || ' ${index} ' || hex(left(CAST(${text} AS VARCHAR), 200)) || ';'`;
    return `coalesce(${parsed}, CASE WHEN ${text} IS NOT NULL THEN error(${report}) END)`;
  }
}
