// How a value of each Spark type becomes the text of each PostgreSQL type. The server would round or cut many pairs
// without a word, so each is checked here.
import { isUtf8 } from 'node:buffer';
import { InvalidValueError, type DataType, type StructField, type Value } from '@sparkly/core';
import { canonicalNumber, exactFloat, numberText } from '@sparkly/core/relational';
import { fitDecimal, floatToText, isVariant, jsonEncoder, showValue, toBuffer } from '@sparkly/core/spi';
import { escapeCell, NULL_CELL } from './copy-text';
import { arrayWriter, compositeWriter } from './nested-cells';
import type { Options } from './options';
import type { Pair, Rule, Writer } from './pair';
import { numericSizes } from './pg-types';
import { isUnstorable, MOST_NAME_BYTES } from './sql';
import type { TableColumn } from './table';
import { TIME_RULES } from './time-cells';

const NESTED = ['array', 'map', 'struct'];
const NOT_FINITE = /^\s*(NaN|[+-]?Inf(inity)?)\s*$/i;
const NEEDS_CARE = /[\\\n\r\t\0\ud800-\udfff]/;
/** Types whose text never needs escaping, unless it is the user's own. */
const PLAIN = /^(bool|int\d|float\d|numeric|date|timestamp(tz)?)$/;
const JSON_TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}]/g;

const doubleText = (value: Value): string => (Object.is(value, -0) ? '-0' : String(value));
const same = (value: Value): string => value as string;

function textOf({ from, refuse }: Pair): Writer {
  if (from.kind === 'string') return same;
  if (NESTED.includes(from.kind)) return jsonEncoder(from);
  if (from.kind === 'float') return (value) => floatToText(value as number);
  if (from.kind === 'timestamp') return (value) => (value as Date).toISOString();
  if (from.kind !== 'binary') return doubleText;
  return (value) => {
    const bytes = toBuffer(value as Uint8Array);
    return isUtf8(bytes) ? bytes.toString() : refuse(value, 'The bytes are not UTF-8: use a bytea column.');
  };
}

/** The server checks the range. */
function withDecimals({ from, refuse }: Pair, scale: number): Writer | undefined {
  const text = numberText(from);
  return text && ((value) => fitDecimal(text(value), 1000 + scale, scale) ?? refuse(value));
}

const integer: Rule = (pair) => (pair.from.kind.endsWith('int') ? String : withDecimals(pair, 0));

const numeric: Rule = (pair) => {
  const { from, into, refuse } = pair;
  const { scale = Infinity } = numericSizes(into) ?? {};
  if (from.kind.endsWith('int') ? scale >= 0 : from.kind === 'decimal' && from.scale <= scale) return String;
  const text = numberText(from);
  if (!text) return undefined;
  return (value) => {
    const given = text(value);
    if (NOT_FINITE.test(given)) return given;
    const [, power = Infinity] = (canonicalNumber(given) ?? refuse(value, 'Give a number.')).split('e');
    return -Number(power) <= scale ? given : refuse(value);
  };
};

/** The server reads money in the form of its `lc_monetary`. */
const money: Rule = (pair) => {
  const { scale = 2, point = '.' } = pair.into.money ?? {};
  const write = withDecimals(pair, scale);
  return write && ((value) => write(value).replace('.', point));
};

const floating: Rule = ({ from, into, refuse }) => {
  const isSingle = into.name === 'float4';
  if (from.kind === 'float' || (from.kind === 'double' && !isSingle)) return doubleText;
  const text = numberText(from);
  const cure = `Cast it to ${isSingle ? 'float' : 'double'} to round it, or use a numeric column.`;
  if (!text) return undefined;
  return (value) => {
    if (from.kind === 'double' && Math.fround(value as number) === value) return doubleText(value);
    const given = text(value);
    return NOT_FINITE.test(given) ? given : doubleText(exactFloat(given, isSingle) ?? refuse(value, cure));
  };
};

/** The server takes no number but 0 and 1, and no word that is unclear. */
const boolean: Rule = (pair) => {
  if (pair.from.kind === 'boolean') return (value) => (value ? 't' : 'f');
  return pair.from.kind === 'string' ? same : withDecimals(pair, 0);
};

/** The server would cut trailing spaces that do not fit, and the end of a `name` or a `"char"`. */
const limitedText =
  (fits: (text: string, modifier: number) => boolean): Rule =>
  (pair) => {
    const toText = textOf(pair);
    return (value) => {
      const text = toText(value);
      return fits(text, pair.into.modifier) ? text : pair.refuse(value, 'Shorten the value, or widen the column.');
    };
  };

const characters = limitedText(
  (text, modifier) => modifier < 0 || text.length <= modifier - 4 || [...text].length <= modifier - 4,
);

const bytea: Rule = (pair) => {
  if (pair.isServerText) return same;
  const text = textOf(pair);
  const bytesOf = (value: Value): Buffer =>
    pair.from.kind === 'binary' ? toBuffer(value as Uint8Array) : Buffer.from(text(value));
  return (value) => `\\x${bytesOf(value).toString('hex')}`;
};

function repeatedName(json: string): string | undefined {
  const objects: Set<string>[] = [];
  for (const [token, quoted, colon] of json.matchAll(JSON_TOKEN)) {
    if (token === '{') objects.push(new Set());
    else if (token === '}') objects.pop();
    else if (colon && objects.at(-1)?.size === objects.at(-1)?.add(quoted).size) return quoted;
  }
  return undefined;
}

const json: Rule = ({ from, into, refuse }) => {
  if (from.kind === 'binary') return undefined;
  if (from.kind !== 'string') return isVariant(from) ? same : jsonEncoder(from);
  if (into.name === 'json') return same;
  return (value) => {
    const name = repeatedName(value as string);
    return name
      ? refuse(value, `It has ${name} twice in one object, and jsonb would keep one: use a json column.`)
      : same(value);
  };
};

/** Any other type takes text, which the server parses strictly. */
const RULES: Readonly<Record<string, Rule | undefined>> = {
  ...{ bool: boolean, int2: integer, int4: integer, int8: integer, numeric, money, float4: floating, float8: floating },
  ...{ varchar: characters, bpchar: characters, bytea, json, jsonb: json, ...TIME_RULES },
  name: limitedText((text) => Buffer.byteLength(text) <= MOST_NAME_BYTES),
  char: limitedText((text) => Buffer.byteLength(text) <= 1 || /^\\[23][0-7]{2}$/.test(text)),
};

function writerOf(pair: Pair): Writer {
  const { name, element, fields } = pair.into;
  const write = element
    ? arrayWriter(pair, writerOf)
    : fields
      ? compositeWriter(pair, writerOf)
      : (RULES[name] ?? textOf)(pair);
  return write ?? ((value) => pair.refuse(value, 'Cast it first.'));
}

const shown = (value: Value, type: DataType): string =>
  `the ${type.simpleString()} ${value instanceof Date ? value.toISOString() : showValue(value)}`;

/** Writes a column's values, null included, as cells of COPY's text format. */
export function cellWriter({ name, dataType: from }: StructField, column: TableColumn, options: Options): Writer {
  const refuse = (value: Value, cure = 'Round or cast the value, or widen the column.'): never => {
    throw new InvalidValueError(
      `The column \`${name}\` is ${column.declared}, and cannot hold ${shown(value, from)} exactly. ${cure}`,
    );
  };
  const write = writerOf({ from, into: column.type, options, refuse });
  if (PLAIN.test(column.type.name) && from.kind !== 'string')
    return (value) => (value === null ? NULL_CELL : write(value));
  return (value) => {
    if (value === null) return NULL_CELL;
    const text = write(value);
    if (!NEEDS_CARE.test(text)) return text;
    if (!isUnstorable(text)) return escapeCell(text);
    return refuse(
      value,
      "PostgreSQL's text has no NUL and no half of a surrogate pair: remove it, or use a bytea column.",
    );
  };
}
