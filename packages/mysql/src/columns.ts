import {
  DayTimeIntervalType,
  DecimalType,
  InvalidValueError,
  types,
  type DataType,
  type StructType,
} from '@sparkly/core';
import { dateToDays, dayTimeFromMicros, jsonDecoder, MAX_PRECISION, parseJson } from '@sparkly/core/spi';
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
  readonly select?: string;
  /** Turns what the client gives, if not null, into a value of the type. */
  readonly decode?: (raw: never) => unknown;
}

type Reading = Omit<Column, 'name'>;

/** The protocol's numbers for column types. */
export const TYPE = {
  ...{ tiny: 1, short: 2, long: 3, float: 4, double: 5, null: 6, timestamp: 7, longlong: 8, int24: 9, date: 10 },
  ...{ time: 11, datetime: 12, year: 13, bit: 16, vector: 242, json: 245, decimal: 246, geometry: 255 },
};
const UNSIGNED = 32;
const BINARY_CHARSET = 63;
const FLOATING_DECIMALS = 31;

/** The type of a signed column, and that of an unsigned one. */
export const INTEGERS = new Map<number | undefined, [DataType, DataType]>([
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

function decimal(field: FieldPacket): Reading {
  const precision = (field.columnLength ?? 0) - Number(field.decimals > 0) - Number(!isUnsigned(field));
  if (precision > MAX_PRECISION) return { type: types.string };
  return { type: new DecimalType(Math.max(precision, field.decimals, 1), field.decimals), comparable: true };
}

function dated(name: string, type: DataType, options: Options): Reading {
  const gainsNulls = options.zeroDateTimeBehavior !== 'exception';
  const decode = (raw: string): string | null => {
    if (!Number.isNaN(dateToDays(raw.slice(0, 10)))) return type.kind === 'timestamp' ? `${raw}Z` : raw;
    if (gainsNulls) return null;
    throw new InvalidValueError(
      `The column \`${name}\` holds ${raw}, which is no day. To read such values as null, set zeroDateTimeBehavior=convertToNull.`,
    );
  };
  return { type, decode, gainsNulls, comparable: true };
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
      return { type: types.float };
    case TYPE.double:
      return { type: types.double, comparable: field.decimals >= FLOATING_DECIMALS };
    case TYPE.decimal:
      return decimal(field);
    case TYPE.date:
      return dated(name, types.date, options);
    case TYPE.timestamp:
      return dated(name, types.timestamp, options);
    case TYPE.datetime: {
      const isInstant = wanted ? wanted.kind === 'timestamp' : !options.preferTimestampNTZ;
      return dated(name, isInstant ? types.timestamp : types.timestamp_ntz, options);
    }
    case TYPE.time:
      return { type: new DayTimeIntervalType('hour', 'second'), decode: durationOfTime };
    case TYPE.year:
      return { type: types.smallint };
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

/** The user's schema settles the cases that have two readings: flags, `DATETIME`, and JSON in text. */
export function columnOf(field: FieldPacket, options: Options, schema: StructType | undefined): Column {
  const wanted = schema?.fields.find(({ name }) => name.toLowerCase() === field.name.toLowerCase());
  return { name: field.name, ...readingOf(field, options, wanted?.dataType) };
}
