// The shortcut of `from_json`. A pattern made from the schema checks that each value has its field's type, since DuckDB
// would convert or drop one that does not, each in its own way.
import { type DataType, MapType, StructType, types } from '@sparkly/core';
import { quoteName, storageType } from '../../duckdb/storage';
import { lambda, literal, makeStruct, sql } from '../../resolved/build';
import type { Typed } from '../../resolved/expressions';
import { as, asPart, asTest, exactPattern, finding, matching, naming, shortcutIf } from '../../resolved/shortcuts';
import { isDatetime } from '../../typing/coercion';
import { refusal } from '../../typing/mode';
import { isNested } from '../../typing/ordering';
import type { Session } from '../../typing/session';
import { TextOptions } from '../../values/text-options';
import { isPlainKey, keyPattern, mayRepeatKey, PLAIN_NUMBER, SPACE, STRING } from './json-checks';
import { plainPattern, plainValue } from './plain-values';

/** Any value whose brackets are no deeper than this. DuckDB checks the grammar. */
const ANY_DEPTH = 5;
const WORDS = String.raw`[-+.0-9eE]+|true|false|null|${STRING}`;
const ANY = `(?:${WORDS}|${Array.from({ length: ANY_DEPTH }).reduce<string>((inner) => String.raw`[\[{](?:[ \t\r\n:,]|${WORDS}${inner && `|${inner}`})*[\]}]`, '')})`;
/** An array or an object that DuckDB prints again as Spark does, for a value that is read as text. */
const PRINTED_ALIKE = [0, 1, 2, 3].reduce((inner) => {
  const [text, number] = [String.raw`"(?:[^"\\\x{10000}-\x{10ffff}]|\\[^u]|\\u[^dD])*"`, `(?:${PLAIN_NUMBER})${SPACE}`];
  return String.raw`[\[{](?:[ \t\r\n:,]|true|false|null|${text}|${number},${inner && `|${inner}`})*(?:${number})?[\]}]`;
}, '');
const COMMA = `${SPACE},?${SPACE}`;
/** A larger schema would make the pattern too costly to build and to run. */
const MOST_FIELDS = 100;

/** The rest of a key without escapes that is none of the given ones. */
function otherKey(keys: readonly string[]): string {
  const firsts = [...new Set(keys.flatMap((key) => [...key].slice(0, 1)))];
  const longer = firsts.map((first) => {
    const rests = keys.filter((key) => key.startsWith(first)).map((key) => key.slice(first.length));
    return exactPattern(first) + otherKey(rests);
  });
  const others = [String.raw`[^"\\${firsts.map(exactPattern).join('')}][^"\\]*`, ...(keys.includes('') ? [] : [''])];
  return `(?:${[...longer, ...others].join('|')})`;
}

/** How one type is checked and read. */
interface Reading {
  /** Its values, with exactly the schema's keys in their order, though some may be missing. */
  readonly inOrder: string;
  readonly inAnyOrder: string;
  /** The type that DuckDB reads it as. */
  readonly wire: string;
  readonly keys: readonly string[];
  readonly value: (read: Typed) => Typed;
}

const unchanged = (read: Typed): Typed => read;
const orNullText = (pattern: string): string => `(?:${pattern}|null)`;

const bothOrders = (pattern: (order: 'inOrder' | 'inAnyOrder') => string): Pick<Reading, 'inOrder' | 'inAnyOrder'> => ({
  inOrder: pattern('inOrder'),
  inAnyOrder: pattern('inAnyOrder'),
});

function mapped(list: Typed, type: DataType, each: Reading['value']): Typed {
  return sql(type, 'list_transform($0, $1)', list, lambda([{ type: types.string, nullable: true }], each));
}

class Readings {
  constructor(
    private readonly options: TextOptions,
    private readonly session: Session,
  ) {}

  of(type: DataType, skipped = -1): Reading | undefined {
    if (type.kind === 'struct') return this.ofStruct(type, skipped);
    if (type.kind === 'map') return this.ofMap(type);
    if (type.kind !== 'array') return this.ofScalar(type);
    const item = this.of(type.elementType);
    if (!item) return undefined;
    const items = (pattern: string): string => String.raw`\[${SPACE}(?:${orNullText(pattern)}${COMMA})*\]`;
    // Without its comma, a long number could pass for two short ones.
    const scalars = (pattern: string): string =>
      String.raw`\[${SPACE}(?:${orNullText(pattern)}(?:${SPACE},${SPACE}${orNullText(pattern)})*${SPACE})?\]`;
    return {
      ...bothOrders((order) => (isNested(type.elementType) ? items : scalars)(item[order])),
      wire: `${item.wire}[]`,
      keys: item.keys,
      value: item.value === unchanged ? unchanged : (read) => mapped(read, type, item.value),
    };
  }

  private ofMap(type: MapType): Reading | undefined {
    const item = this.of(type.valueType);
    if (item?.value !== unchanged) return undefined;
    const value = type.valueType.kind === 'string' ? `(?:${item.inOrder}|${PRINTED_ALIKE})` : item.inOrder;
    const repeated = refusal('JSON with a repeated key as a map');
    return {
      ...bothOrders(() => String.raw`\{${SPACE}(?:${STRING}${SPACE}:${SPACE}${orNullText(value)}${COMMA})*\}`),
      wire: `MAP(VARCHAR, ${item.wire})`,
      keys: [],
      value: (read) =>
        naming(
          read,
          () =>
            as(type)`CASE WHEN list_unique(map_keys(${read})) < cardinality(${read}) THEN ${repeated} ELSE ${read} END`,
        ),
    };
  }

  private ofScalar(type: DataType): Reading | undefined {
    const plain = type.kind === 'string' ? STRING : plainPattern(type, this.options);
    if (!plain) return undefined;
    const forms: Record<string, string> = {
      string: `(?:${STRING}|true|false|${PLAIN_NUMBER}|${plainPattern(types.bigint, this.options)})`,
      decimal: `(?:${plain}|"${plain}")`,
    };
    const isReady = /^(string|boolean|double|\w*int)$/.test(type.kind);
    return {
      ...bothOrders(() => forms[type.kind] ?? (isDatetime(type) ? `"${plain}"` : plain)),
      wire: isReady ? storageType(type) : type.kind === 'float' ? 'DOUBLE' : 'VARCHAR',
      keys: [],
      value: isReady
        ? unchanged
        : (read) => plainValue({ ...read, type: types.string }, type, this.options, this.session),
    };
  }

  /** The skipped field is for malformed records, and so stays null. */
  private ofStruct(type: StructType, skipped: number): Reading | undefined {
    const readings = type.fields.map(({ dataType }) => this.of(dataType));
    const names = type.names.filter((_, index) => index !== skipped);
    const isOrdinary =
      names.every(isPlainKey) && new Set(names.map((name) => name.toLowerCase())).size === names.length;
    if (!isOrdinary || names.length === 0 || !readings.every((reading) => reading !== undefined)) return undefined;
    const kept = readings.filter((_, index) => index !== skipped);
    const members = (order: 'inOrder' | 'inAnyOrder'): string[] =>
      kept.map((reading, index) => keyPattern(names[index]) + SPACE + orNullText(reading[order]));
    const other = `"${otherKey(names)}"${SPACE}:${SPACE}${ANY}`;
    const fieldOf = (read: Typed, index: number): Typed => {
      const { name, dataType } = type.fields[index];
      if (index === skipped) return literal(null, dataType);
      return { ...readings[index].value(as(dataType)`struct_extract(${read}, ${name})`), nullable: true };
    };
    return {
      inOrder: String.raw`\{${SPACE}${members('inOrder')
        .map((member) => `(?:${member}${COMMA})?`)
        .join('')}\}`,
      inAnyOrder: String.raw`\{${SPACE}(?:(?:${[...members('inAnyOrder'), other].join('|')})${COMMA})*\}`,
      wire: `STRUCT(${kept.map(({ wire }, index) => `${quoteName(names[index])} ${wire}`).join(', ')})`,
      keys: [...names, ...kept.flatMap(({ keys }) => keys)],
      value: (read) =>
        naming(read, () => ({
          ...makeStruct(
            type.names,
            readings.map((_, index) => fieldOf(read, index)),
            read,
          ),
          type,
        })),
    };
  }
}

const isGrammatical = (json: Typed): Typed =>
  asTest`json_valid(${json}) AND NOT ${finding(json, String.raw`,\s*[\]}]`)}`;

/** The options about a dialect do not matter, since only strict JSON comes this way. */
export function withReadingShortcut(
  exact: Typed,
  json: Typed,
  options: TextOptions,
  skipped: number,
  session: Session,
): Typed {
  const { type } = exact;
  const reading = new Readings(options, session).of(type, skipped);
  if (!reading || reading.keys.length > MOST_FIELDS) return exact;
  const fits = (pattern: string): Typed => matching(json, SPACE + pattern + SPACE);
  const inAnyOrder =
    reading.keys.length > 0
      ? asTest`${fits(reading.inAnyOrder)} AND NOT ${mayRepeatKey(json, reading.keys)}`
      : asTest`false`;
  const isSure = asTest`CASE WHEN ${fits(reading.inOrder)} THEN ${isGrammatical(json)} WHEN ${inAnyOrder} THEN ${isGrammatical(json)} END`;
  return shortcutIf(exact, isSure, {
    ...reading.value(asPart`json_transform(${json}, ${JSON.stringify(reading.wire)})`),
    type,
  });
}
