// Whole Arrow tables, to and from the user. Theirs have many types that Spark never sends.
import {
  ArrayType,
  DayTimeIntervalType,
  DecimalType,
  MapType,
  StructField,
  StructType,
  types,
  UnsupportedFeatureError,
  YearMonthIntervalType,
  type DataType,
  type Value,
} from '@sparkly/core';
import {
  columnsToRows,
  dateFromDays,
  dayTimeFromMicros,
  ntzFromMicros,
  timeFromNanos,
  timestampFromMicros,
  timeType,
} from '@sparkly/core/spi';
import type { ArrowCodec } from '@sparkly/dataframe/spi';
import * as arrow from 'apache-arrow';
import { readColumn } from './read';
import { writeBatch } from './write';

/** A type of ours, and how to read the values that are not null. */
interface Reading {
  readonly type: DataType;
  getter(data: arrow.Data): (index: number) => Value;
}

const DAY_MILLIS = 86_400_000;
const INTEGERS = { 8: types.tinyint, 16: types.smallint, 32: types.int, 64: types.bigint, 128: new DecimalType(20, 0) };

function refuse(what: string, cure = 'Cast the column in Arrow first.'): never {
  throw new UnsupportedFeatureError(`Spark has no type for ${what}. ${cure}`);
}

function micros(value: bigint, unit: arrow.TimeUnit): bigint {
  if (unit !== arrow.TimeUnit.NANOSECOND) return value * 1000n ** BigInt(arrow.TimeUnit.MICROSECOND - unit);
  return value % 1000n === 0n ? value / 1000n : refuse('a time with nanoseconds', 'Round it to microseconds first.');
}

function byLibrary(type: DataType, convert = (value: never): Value => value): Reading {
  const getter: Reading['getter'] = (data) => {
    const vector = new arrow.Vector([data]);
    return (index) => convert(vector.get(index) as never);
  };
  return { type, getter };
}

function raw(type: DataType, convert: (value: bigint) => Value): Reading {
  return { type, getter: (data) => (index) => convert(data.values[index]) };
}

function asSparkSends(type: DataType): Reading {
  const getter: Reading['getter'] = (data) => {
    const values = readColumn(data.clone(data.type, 0, data.length, 0));
    return (index) => values[index];
  };
  return { type, getter };
}

function valuesOf(data: arrow.Data, { getter }: Reading): Value[] {
  const get = data.length > 0 ? getter(data) : undefined;
  return Array.from({ length: data.length }, (_, index) => (data.getValid(index) ? get!(index) : null));
}

function list({ children: [element], listSize }: arrow.DataType & { listSize?: number }): Reading {
  const inner = readingOf(element.type);
  const getter: Reading['getter'] = ({ children, valueOffsets }) => {
    const items = valuesOf(children[0], inner);
    const start = (index: number): number => (listSize === undefined ? Number(valueOffsets[index]) : index * listSize);
    return (index) => items.slice(start(index), start(index + 1));
  };
  return { type: new ArrayType(inner.type, true), getter };
}

function struct({ children: fields }: { children: arrow.Field[] }): Reading & { type: StructType } {
  const inner = fields.map(({ type }) => readingOf(type));
  const type = new StructType(fields.map(({ name }, index) => new StructField(name, inner[index].type)));
  const getter: Reading['getter'] = ({ length, children }) => {
    const columns = children.map((child, index) => valuesOf(child, inner[index]));
    const rows = columnsToRows(type.names, { length, columns });
    return (index) => rows[index];
  };
  return { type, getter };
}

const text = (): Reading => byLibrary(types.string);
const bytes = (): Reading => byLibrary(types.binary, (value: Uint8Array) => new Uint8Array(value));

const READINGS: Readonly<Record<string, (type: never) => Reading>> = {
  Null: () => byLibrary(types.void),
  Bool: () => byLibrary(types.boolean),
  Utf8: text,
  LargeUtf8: text,
  Utf8View: text,
  Binary: bytes,
  LargeBinary: bytes,
  BinaryView: bytes,
  FixedSizeBinary: bytes,
  List: list,
  LargeList: list,
  FixedSizeList: list,
  Struct: struct,
  Int({ bitWidth, isSigned }: arrow.Int) {
    const width = (isSigned ? bitWidth : bitWidth * 2) as keyof typeof INTEGERS;
    return byLibrary(INTEGERS[width], width === 128 ? String : width === 64 ? BigInt : Number);
  },
  Float: ({ precision }: arrow.Float) => byLibrary(precision === arrow.Precision.DOUBLE ? types.double : types.float),
  Decimal: (type: arrow.Decimal) =>
    type.bitWidth === 128
      ? asSparkSends(new DecimalType(type.precision, type.scale))
      : refuse(`a decimal of ${type.bitWidth} bits`),
  Date: ({ unit }: arrow.Date_) =>
    raw(types.date, (value) =>
      dateFromDays(Math.floor(Number(value) / (unit === arrow.DateUnit.DAY ? 1 : DAY_MILLIS))),
    ),
  Timestamp: ({ unit, timezone }: arrow.Timestamp) =>
    timezone
      ? raw(types.timestamp, (value) => timestampFromMicros(micros(value, unit)))
      : raw(types.timestamp_ntz, (value) => ntzFromMicros(micros(value, unit))),
  Time: ({ unit }: arrow.Time) =>
    raw(timeType(unit * 3), (value) =>
      timeFromNanos(BigInt(value) * 1000n ** BigInt(arrow.TimeUnit.NANOSECOND - unit)),
    ),
  Duration: ({ unit }: arrow.Duration) =>
    raw(new DayTimeIntervalType('day', 'second'), (value) => dayTimeFromMicros(micros(value, unit))),
  Interval: (type: arrow.Interval) =>
    type.unit === arrow.IntervalUnit.YEAR_MONTH
      ? asSparkSends(new YearMonthIntervalType('year', 'month'))
      : refuse(`Arrow's ${type}`),
  Dictionary({ dictionary }: arrow.Dictionary) {
    const inner = readingOf(dictionary);
    const getter: Reading['getter'] = (data) => {
      const words = data.dictionary!.data.flatMap((chunk) => valuesOf(chunk, inner));
      return (index) => words[Number(data.values[index])];
    };
    return { type: inner.type, getter };
  },
  Map(type: arrow.Map_) {
    const [key, item] = type.children[0].type.children.map((field: arrow.Field) => readingOf(field.type));
    const getter: Reading['getter'] = ({ children: [entries], valueOffsets }) => {
      const [keys, items] = [valuesOf(entries.children[0], key), valuesOf(entries.children[1], item)];
      return (index) => {
        const [start, end] = [valueOffsets[index], valueOffsets[index + 1]];
        return new Map(keys.slice(start, end).map((name, offset) => [name, items[start + offset]]));
      };
    };
    return { type: new MapType(key.type, item.type, true), getter };
  },
};

function readingOf(type: arrow.DataType): Reading {
  return READINGS[arrow.Type[type.typeId]]?.(type as never) ?? refuse(`Arrow's ${type}`);
}

export const arrowCodec: ArrowCodec = {
  async toTable({ schema, batches }) {
    const read = (batch: Parameters<typeof writeBatch>[1]): arrow.RecordBatch[] =>
      arrow.tableFromIPC(writeBatch(schema, batch)).batches;
    const parts: arrow.RecordBatch[] = [];
    for await (const batch of batches) parts.push(...read(batch));
    return parts.length > 0
      ? new arrow.Table(parts)
      : arrow.tableFromIPC(writeBatch(schema, { length: 0, columns: schema.fields.map(() => []) }));
  },
  fromTable(given) {
    const { schema, batches, numRows } = given as arrow.Table;
    const readings = schema.fields.map(({ type }) => readingOf(type));
    return {
      schema: struct({ children: schema.fields }).type,
      length: numRows,
      columns: readings.map((reading, index) => batches.flatMap(({ data }) => valuesOf(data.children[index], reading))),
    };
  },
};
