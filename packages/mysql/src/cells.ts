// How a value of each Spark type goes into each type of column. The server would convert most pairs without a warning,
// so each is converted here, to a literal of the column's own type, or refused.
import { isUtf8 } from 'node:buffer';
import { InvalidValueError, UnsupportedFeatureError, type DataType, type StructField, type Value } from '@sparkly/core';
import {
  clockOf,
  durationMicros,
  exactFloat,
  finerThan,
  hasZone,
  isoText,
  numberText,
  wallClockOf,
  zoneOf,
} from '@sparkly/core/relational';
import {
  dayTimeToMicros,
  fitDecimal,
  floatToText,
  jsonEncoder,
  parseTimestamp,
  showValue,
  toBuffer,
} from '@sparkly/core/spi';
import type { JsonCheck } from './json-column';
import type { Options } from './options';
import { quoteText } from './sql';
import type { TableColumn } from './table';

/** SQL, or a long value that is sent beside the statement, since escaping could double its size. */
export type Cell = string | { readonly bound: string | Buffer };

export interface CellContext {
  readonly options: Options;
  readonly json: JsonCheck;
  /** Whether this write creates the table. */
  readonly isNewTable: boolean;
  readonly isMariaDb: boolean;
}

interface Pair extends CellContext {
  readonly from: DataType;
  readonly column: TableColumn;
  /** The numbers in the type's parentheses. */
  readonly sizes: readonly number[];
  refuse(value: Value, cure?: string): never;
}

type Writer = (value: Value) => Cell;
/** Undefined if no value of the type fits. */
type Rule = (pair: Pair) => Writer | undefined;

const LONGEST_LITERAL = 32_768;
const SHORTEST_GEOMETRY = 13;
const NESTED = ['array', 'map', 'struct'];
const TIMESTAMP_RANGE = ['1970-01-01T00:00:01', '2038-01-19T03:14:08'];
const MEMBER = /'((?:[^']|'')*)'/g;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', 0: '\0' };

const textCell = (text: string): Cell => (text.length > LONGEST_LITERAL ? { bound: text } : quoteText(text));
const bytesCell = (bytes: Buffer): Cell =>
  bytes.length > LONGEST_LITERAL ? { bound: bytes } : `X'${bytes.toString('hex')}'`;
const doubleCell = (value: number): string => (Object.is(value, -0) ? '-0e0' : value.toExponential());

function textOf({ from, refuse }: Pair): (value: Value) => string {
  if (NESTED.includes(from.kind)) return jsonEncoder(from);
  if (from.kind === 'float') return (value) => floatToText(value as number);
  if (from.kind === 'timestamp') return (value) => (value as Date).toISOString();
  if (from.kind !== 'binary') return String;
  return (value) => {
    const bytes = toBuffer(value as Uint8Array);
    return isUtf8(bytes) ? bytes.toString() : refuse(value, 'The bytes are not UTF-8: use a BLOB column.');
  };
}

function fixedPoint({ from, refuse }: Pair, precision: number, scale: number): ((value: Value) => string) | undefined {
  const text = numberText(from);
  return text && ((value) => fitDecimal(text(value), precision, scale) ?? refuse(value));
}

/** The server checks the range of a whole number. */
const integer: Rule = (pair) => (pair.from.kind.endsWith('int') ? String : fixedPoint(pair, 20, 0));

const decimal: Rule = (pair) => {
  const { from, sizes } = pair;
  return from.kind === 'decimal' && from.scale <= sizes[1] ? String : fixedPoint(pair, sizes[0], sizes[1]);
};

const floating: Rule = ({ from, column, sizes: [precision, scale], refuse }) => {
  const isSingle = column.type.startsWith('float');
  const text = numberText(from);
  const isBinary = from.kind === 'float' || from.kind === 'double';
  const cure = `Cast it to ${isSingle ? 'float' : 'double'} to round it, or use a DECIMAL column.`;
  if (!text) return undefined;
  return (value) => {
    if (isBinary && !Number.isFinite(value)) refuse(value, 'MySQL stores only finite numbers.');
    if (scale !== undefined) {
      const fitted = fitDecimal(text(value), precision, scale) ?? refuse(value);
      return exactFloat(fitted, isSingle) === undefined ? refuse(value, cure) : fitted;
    }
    if (isBinary && (!isSingle || Math.fround(value as number) === value)) return doubleCell(value as number);
    return doubleCell(exactFloat(text(value), isSingle) ?? refuse(value, cure));
  };
};

const year: Rule = (pair) => {
  const whole = fixedPoint(pair, 4, 0);
  // The server would take 24 for 2024.
  return (
    whole && ((value) => (/^[1-9]\d?$/.test(whole(value)) ? pair.refuse(value, 'Give four digits.') : whole(value)))
  );
};

function bytesOfLength(pair: Pair, length: number | undefined): Writer {
  const text = textOf(pair);
  return (value) => {
    const bytes = pair.from.kind === 'binary' ? toBuffer(value as Uint8Array) : Buffer.from(text(value));
    if (length === undefined || bytes.length === length) return bytesCell(bytes);
    return pair.refuse(value, `It holds exactly ${length} bytes: pad the value, or use VARBINARY.`);
  };
}

const bit: Rule = (pair) => {
  if (pair.from.kind === 'binary') return bytesOfLength(pair, Math.ceil(pair.sizes[0] / 8));
  const whole = fixedPoint(pair, 20, 0);
  const fits = (text: string): boolean => BigInt(text) >> BigInt(pair.sizes[0]) === 0n;
  return whole && ((value) => (fits(whole(value)) ? whole(value) : pair.refuse(value)));
};

/** A rule for text that must pass a test. The test gives the cure for text that fails. */
const checkedText =
  (faultOf: (pair: Pair) => (text: string) => string | false): Rule =>
  (pair) => {
    const [toText, fault] = [textOf(pair), faultOf(pair)];
    return (value) => {
      const text = toText(value);
      const cure = fault(text);
      return cure ? pair.refuse(value, cure) : textCell(text);
    };
  };

/** Finds a member's position by its exact text. The server would ignore case, and take a number for a position. */
function memberFinder({ column: { type }, isMariaDb }: Pair): (text: string) => number {
  const members = [...type.matchAll(MEMBER)].map(([, text]) =>
    text.replaceAll("''", "'").replace(/\\(.)/g, (_, letter: string) => ESCAPES[letter] ?? letter),
  );
  // The catalog shows a character of four bytes as a question mark. MySQL also stores it as one.
  return (text) => members.indexOf(isMariaDb ? text.replace(/[\u{10000}-\u{10FFFF}]/gu, '?') : text);
}

const enumeration = checkedText((pair) => {
  const find = memberFinder(pair);
  return (text) => find(text) < 0 && 'Give one of its members, spelled the same.';
});

const set = checkedText((pair) => {
  const find = memberFinder(pair);
  return (text) => {
    const positions = text === '' ? [] : text.split(',').map(find);
    const isInOrder = positions.every((position, index) => position > (positions[index - 1] ?? -1));
    return !isInOrder && "List its members once each, in the column's order.";
  };
});

const json: Rule = ({ from, column, json: check }) => {
  if (from.kind === 'binary') return undefined;
  const encode = from.kind === 'string' ? String : jsonEncoder(from);
  return (value) => {
    const text = encode(value);
    check.add(column.name, text);
    return textCell(text);
  };
};

/** Gives a value as the time that the session must send: in UTC for an instant, and else on the wall clock. */
function dateTimeOf({ from, options, refuse }: Pair, isInstant: boolean): ((value: Value) => string) | undefined {
  let zone: string | undefined;
  const ofInstant = (instant: Date): string =>
    wallClockOf(instant, isInstant ? 'UTC' : (zone ??= zoneOf(options))) ??
    refuse(instant, `That hour occurs twice in ${zone}: use UTC, or a TIMESTAMP column.`);
  const ofText = (text: string): string => {
    const parse = (within: string): Date =>
      parseTimestamp(text, within) ?? refuse(text, 'Write it as 2024-01-31 10:00:00, with at most six decimals.');
    if (hasZone(text)) return ofInstant(parse('UTC'));
    return parse(isInstant ? (zone ??= zoneOf(options)) : 'UTC')
      .toISOString()
      .slice(0, -1);
  };
  if (from.kind === 'timestamp') return (value) => ofInstant(value as Date);
  if (from.kind === 'string') return (value) => ofText(isoText(value as string));
  if (from.kind !== 'date' && from.kind !== 'timestamp_ntz') return undefined;
  return isInstant ? (value) => ofText(value as string) : String;
}

const dated: Rule = (pair) => {
  const { column, sizes, isNewTable, isMariaDb, refuse } = pair;
  const [isDay, isInstant] = [/^date\b/.test(column.type), column.type.startsWith('timestamp')];
  const toText = dateTimeOf(pair, isInstant);
  const lost = isDay ? /T.*[1-9]/ : finerThan(sizes[0]);
  const wayOut = isNewTable ? `set createTableColumnTypes=${column.name} DATETIME(6)` : 'make the column DATETIME(6)';
  if (!toText) return undefined;
  return (value) => {
    const text = toText(value);
    // Newer MariaDB goes beyond 2038, so there the server judges an existing table.
    if (isInstant && (text < TIMESTAMP_RANGE[0] || text >= (isMariaDb && !isNewTable ? '2107' : TIMESTAMP_RANGE[1])))
      refuse(value, `TIMESTAMP holds only 1970 to 2038: ${wayOut}.`);
    if (!/^\d/.test(text)) refuse(value, 'MySQL stores only the years 0 to 9999.');
    return lost.test(text) ? refuse(value) : `'${isDay ? text.slice(0, 10) : text}'`;
  };
};

const time: Rule = ({ from, sizes, refuse }) => {
  if (from.kind !== 'interval_day_time' && from.kind !== 'string') return undefined;
  const [toMicros, lost] = [from.kind === 'string' ? durationMicros : dayTimeToMicros, finerThan(sizes[0])];
  return (value) => {
    const clock = clockOf(toMicros(value as string) ?? refuse(value, 'Write it as 10:30:00.'));
    return lost.test(clock) ? refuse(value) : `'${clock}'`;
  };
};

/** Geometry, vectors, and MariaDB's UUID and addresses, all of which the server parses strictly. */
const other: Rule = (pair) => {
  const { from, column, refuse } = pair;
  if (from.kind === 'string' && /^(uuid|inet)/.test(column.type)) return (value) => textCell(value as string);
  if (from.kind !== 'binary') return undefined;
  const least = /^(uuid|inet|vector)/.test(column.type) ? 0 : SHORTEST_GEOMETRY;
  const write = bytesOfLength(pair, undefined);
  return (value) => ((value as Uint8Array).length < least ? refuse(value, 'Give an SRID and WKB.') : write(value));
};

const RULES: readonly (readonly [RegExp, Rule])[] = [
  [/^(tiny|small|medium|big)?int\b/, integer],
  [/^decimal/, decimal],
  [/^(float|double)/, floating],
  [/^year/, year],
  [/^bit/, bit],
  [
    /^char/,
    checkedText(() => (text) => text.endsWith(' ') && 'CHAR drops trailing spaces: trim them, or use VARCHAR.'),
  ],
  [/^(varchar|\w*text)/, checkedText(() => () => false)],
  [/^binary/, (pair) => bytesOfLength(pair, pair.sizes[0])],
  [/^(varbinary|\w*blob)/, (pair) => bytesOfLength(pair, undefined)],
  [/^enum/, enumeration],
  [/^set/, set],
  [/^json/, json],
  [/^(date|timestamp)/, dated],
  [/^time/, time],
];

export function checkType({ name, dataType }: StructField): void {
  if (!['interval', 'interval_year_month', 'opaque'].includes(dataType.kind)) return;
  throw new UnsupportedFeatureError(
    `MySQL has no type for the column \`${name}\` (${dataType.simpleString()}). Cast it to string.`,
  );
}

/** Writes a column's values, null included. */
export function cellWriter({ name, dataType: from }: StructField, column: TableColumn, context: CellContext): Writer {
  const refuse = (value: Value, cure = 'Round or cast the value, or widen the column.'): never => {
    throw new InvalidValueError(
      `The column \`${name}\` is ${column.type.slice(0, 200)}, and cannot hold the ${from.simpleString()} ${value instanceof Date ? value.toISOString() : showValue(value)} exactly. ${cure}`,
    );
  };
  const sizes = /^\w+\(([\d,]+)\)/.exec(column.type)?.[1].split(',').map(Number) ?? [];
  const [, rule = other] = RULES.find(([pattern]) => pattern.test(column.type)) ?? [];
  const write = rule({ ...context, from, column, sizes, refuse }) ?? ((value) => refuse(value, 'Cast it first.'));
  // Some servers would store the current time in place of such a null.
  const refusesNull = !column.isNullable && column.type.startsWith('timestamp');
  return (value) => {
    if (value !== null) return write(value);
    return refusesNull ? refuse(value, 'Fill the value, or drop the column to get its default.') : 'NULL';
  };
}
