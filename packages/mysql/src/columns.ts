import { DayTimeIntervalType, DecimalType, InvalidValueError, types, type DataType } from '@sparkly/core';
import { isUtc, zoneOf } from '@sparkly/core/relational';
import {
  dateToDays,
  dayTimeFromMicros,
  jsonDecoder,
  fitDecimal,
  MAX_PRECISION,
  parseJson,
  parseTimestamp,
} from '@sparkly/core/spi';
import type { FieldPacket } from 'mysql2';
import type { Options } from './options';
import { quoteName } from './sql';

/** How one column of a result is read. */
export interface Column {
  readonly name: string;
  readonly type: DataType;
  /** Whether the server compares its values as Spark does. For text: whether equal values are equal there too. */
  readonly comparable?: boolean;
  /** Whether a value that the server has may be read as null. */
  readonly gainsNulls?: boolean;
  /** The type by which a stream can follow it, whatever a schema reads it as. */
  readonly cursorType?: DataType;
  readonly select?: string;
  /** Turns what the client gives, if not null, into a value of the type. */
  readonly decode?: (raw: never) => unknown;
}

type Reading = Omit<Column, 'name'>;

/** The protocol's numbers for column types. */
const TYPE = {
  ...{ tiny: 1, short: 2, long: 3, float: 4, double: 5, null: 6, timestamp: 7, longlong: 8, int24: 9, date: 10 },
  ...{ time: 11, datetime: 12, year: 13, bit: 16, vector: 242, json: 245, decimal: 246, geometry: 255 },
};
const UNSIGNED = 32;
const ENUM_OR_SET = 256 | 2048;
const BINARY_CHARSET = 63;
const FLOATING_DECIMALS = 31;

/** The type of a signed column, and that of an unsigned one. */
const INTEGERS = new Map<number | undefined, [DataType, DataType]>([
  [TYPE.tiny, [types.tinyint, types.smallint]],
  [TYPE.short, [types.smallint, types.int]],
  [TYPE.int24, [types.int, types.int]],
  [TYPE.long, [types.int, types.bigint]],
  [TYPE.longlong, [types.bigint, new DecimalType(20, 0)]],
]);

const isUnsigned = (field: FieldPacket): boolean => ((field.flags as number) & UNSIGNED) !== 0;

function flag(name: string): Reading {
  const decode = (raw: number): boolean => {
    if (raw === 0 || raw === 1) return raw === 1;
    throw new InvalidValueError(
      `The column \`${name}\` is TINYINT(1) and holds ${raw}. To read it as a number, set tinyInt1isBit=false.`,
    );
  };
  return { type: types.boolean, decode };
}

const precisionOf = (field: FieldPacket): number =>
  (field.columnLength ?? 0) - Number(field.decimals > 0) - Number(!isUnsigned(field));

/** Whether it is a DECIMAL with more digits than Spark's has, as the SUM of a BIGINT is. */
export const isWideDecimal = (field: FieldPacket): boolean =>
  field.columnType === TYPE.decimal && precisionOf(field) > MAX_PRECISION;

function decimal(field: FieldPacket, wanted: DataType | undefined): Reading {
  const { name, decimals } = field;
  if (!isWideDecimal(field))
    return { type: new DecimalType(Math.max(precisionOf(field), decimals, 1), decimals), comparable: true };
  if (wanted?.kind !== 'decimal') return { type: types.string };
  const decode = (raw: string): string => {
    const fitted = fitDecimal(raw, wanted.precision, wanted.scale);
    if (fitted !== undefined) return fitted;
    throw new InvalidValueError(
      `The column \`${name}\` holds ${raw}, which does not fit ${wanted.simpleString()}. Give a \`schema\` in which it is a string.`,
    );
  };
  return { type: wanted, decode, comparable: true };
}

/** With fixed decimals, the server stores 1.14 as the sum of 1 and 0.14, which is not the double nearest to it. */
function floating({ columnType, decimals }: FieldPacket): Reading {
  const isFixed = decimals < FLOATING_DECIMALS;
  if (columnType === TYPE.float) return { type: types.float };
  return {
    type: types.double,
    comparable: !isFixed,
    decode: isFixed ? (raw: number) => Number(raw.toFixed(decimals)) : undefined,
  };
}

function dated(name: string, type: DataType, options: Options, zone?: string): Reading {
  const gainsNulls = options.zeroDateTimeBehavior !== 'exception';
  const decode = (raw: string): unknown => {
    if (!Number.isNaN(dateToDays(raw.slice(0, 10)))) {
      if (type.kind !== 'timestamp') return raw;
      return zone ? parseTimestamp(raw, zone) : `${raw}Z`;
    }
    if (gainsNulls) return null;
    throw new InvalidValueError(
      `The column \`${name}\` holds ${raw}, which is not a valid date. To read such values as null, set zeroDateTimeBehavior=convertToNull.`,
    );
  };
  return { type, decode, gainsNulls, comparable: !zone };
}

function durationOfTime(raw: string): string {
  const [hours, minutes, seconds] = raw.replace('-', '').split(':').map(Number);
  const micros = BigInt((hours * 60 + minutes) * 60e6 + Math.round(seconds * 1e6));
  return dayTimeFromMicros(raw.startsWith('-') ? -micros : micros);
}

function text(field: FieldPacket, wanted: DataType | undefined): Reading {
  if (wanted && ['array', 'map', 'struct'].includes(wanted.kind)) {
    const decode = jsonDecoder(wanted);
    return { type: wanted, gainsNulls: true, decode: (raw: string) => decode(parseJson(raw)) };
  }
  return { type: types.string, comparable: field.columnType !== TYPE.json };
}

function readingOf(field: FieldPacket, options: Options, wanted: DataType | undefined): Reading {
  const { name, columnType, columnLength } = field;
  const integer = INTEGERS.get(columnType)?.[Number(isUnsigned(field))];
  const isFlag =
    columnType === TYPE.tiny && columnLength === 1 && (wanted ? wanted.kind === 'boolean' : options.tinyInt1isBit);
  if (integer)
    return isFlag
      ? flag(name)
      : { type: integer, comparable: true, decode: columnType === TYPE.longlong ? BigInt : undefined };
  switch (columnType) {
    case TYPE.null:
      return { type: types.void };
    case TYPE.float:
    case TYPE.double:
      return floating(field);
    case TYPE.decimal:
      return decimal(field, wanted);
    case TYPE.date:
      return dated(name, types.date, options);
    case TYPE.timestamp:
      return dated(name, types.timestamp, options);
    case TYPE.datetime: {
      const isInstant = wanted ? wanted.kind === 'timestamp' : !options.preferTimestampNTZ;
      if (!isInstant) return dated(name, types.timestamp_ntz, options);
      return dated(name, types.timestamp, options, isUtc(options) ? undefined : zoneOf(options));
    }
    case TYPE.time:
      return { type: new DayTimeIntervalType('hour', 'second'), decode: durationOfTime };
    case TYPE.year:
      if (wanted ? wanted.kind !== 'date' : !options.yearIsDateType) return { type: types.smallint };
      return { type: types.date, decode: (raw: number) => `${String(raw).padStart(4, '0')}-01-01` };
    case TYPE.bit:
      return columnLength === 1
        ? { type: types.boolean, decode: (raw: Buffer) => raw[0] === 1 }
        : { type: types.binary };
    case TYPE.geometry:
    case TYPE.vector:
      return { type: types.binary, select: `CAST(${quoteName(name)} AS BINARY)` };
    default:
      return field.characterSet === BINARY_CHARSET && columnType !== TYPE.json
        ? { type: types.binary }
        : text(field, wanted);
  }
}

/** An ENUM or a SET sorts in one order and compares in another. */
function cursorTypeOf(field: FieldPacket, { type }: Reading): DataType | undefined {
  const { columnType } = field;
  if (INTEGERS.has(columnType) || columnType === TYPE.decimal) return types.bigint;
  if (columnType === TYPE.date) return types.date;
  if (columnType === TYPE.timestamp || columnType === TYPE.datetime) return types.timestamp;
  return type.kind === 'string' && columnType !== TYPE.json && !((field.flags as number) & ENUM_OR_SET)
    ? type
    : undefined;
}

/** `wanted` settles the cases that have two readings: flags, wide decimals, `DATETIME`, and JSON in text. */
export function columnOf(field: FieldPacket, options: Options, wanted: DataType | undefined): Column {
  const reading = readingOf(field, options, wanted);
  return { name: field.name, ...reading, cursorType: cursorTypeOf(field, reading) };
}
