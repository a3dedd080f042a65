import {
  StructField,
  type StructType,
  types,
  UnsupportedFeatureError,
  type DataType,
  type Row,
  type Value,
} from '@sparkly/core';
import {
  dateToDays,
  dayTimeToMicros,
  decimalToUnscaled,
  encodeVariant,
  intervalToParts,
  isTime,
  isVariant,
  ntzToMicros,
  timePrecision,
  timestampToMicros,
  timeToNanos,
  variantFromJson,
  yearMonthToMonths,
  type ColumnBatch,
} from '@sparkly/core/spi';
import * as arrow from 'apache-arrow';

type Values = readonly Value[];
/** A column's type and buffers, but for which of its values are null. */
type Parts = { readonly type: arrow.DataType } & Record<string, unknown>;
type Writers = { readonly [Kind in DataType['kind']]: (values: Values, type: DataType & { kind: Kind }) => Parts };

/** Well below the longest string that JavaScript has. */
const MOST_JOINED = 1 << 26;

function bits(values: Values, isSet: (value: Value) => boolean): Uint8Array {
  const bytes = new Uint8Array((values.length + 7) >> 3);
  for (let index = 0; index < values.length; index++) if (isSet(values[index])) bytes[index >> 3] |= 1 << (index & 7);
  return bytes;
}

function fixed(type: arrow.DataType, convert?: (value: never) => number | bigint): (values: Values) => Parts {
  return (values) => {
    const data = new type.ArrayType(values.length);
    for (let index = 0; index < values.length; index++) {
      const value = values[index];
      if (value !== null) data[index] = convert ? convert(value as never) : value;
    }
    return { type, data };
  };
}

function sixteenBytes(
  values: Values,
  type: arrow.DataType,
  put: (bytes: Buffer, at: number, value: string) => void,
): Parts {
  const data = new type.ArrayType(values.length * 4);
  const bytes = Buffer.from(data.buffer);
  values.forEach((value, index) => value === null || put(bytes, index * 16, value as string));
  return { type, data };
}

function offsets(values: Values, sizeOf: (value: never) => number): Int32Array {
  const result = new Int32Array(values.length + 1);
  for (let index = 0; index < values.length; index++) {
    result[index + 1] = result[index] + (values[index] === null ? 0 : sizeOf(values[index] as never));
  }
  return result;
}

function variable(type: arrow.DataType): (values: Values) => Parts {
  return (values) => {
    const valueOffsets = offsets(values, Buffer.byteLength);
    const data = Buffer.alloc(valueOffsets[values.length]);
    values.forEach((value, index) => {
      if (typeof value === 'string') data.write(value, valueOffsets[index]);
      else if (value) data.set(value as Uint8Array, valueOffsets[index]);
    });
    return { type, valueOffsets, data };
  };
}

const anyText = variable(new arrow.Utf8());

/** Encoding all the values at once is much quicker, and for ASCII their lengths are their sizes. */
function text(values: Values): Parts {
  const valueOffsets = offsets(values, (value: string) => value.length);
  const data = valueOffsets[values.length] < MOST_JOINED ? Buffer.from(values.join('')) : undefined;
  return data?.length === valueOffsets[values.length]
    ? { type: new arrow.Utf8(), valueOffsets, data }
    : anyText(values);
}

function flatten(values: Values, itemsOf: (value: never) => Iterable<Value>): Value[] {
  const items: Value[] = [];
  for (const value of values) if (value !== null) for (const item of itemsOf(value as never)) items.push(item);
  return items;
}

/** Arrow's times have no precision, so Spark looks for it on their field. */
const notesOf = (type: DataType): Map<string, string> =>
  new Map(isTime(type) ? [['SPARK::time::precision', String(timePrecision(type))]] : []);

function structOf(
  fields: readonly StructField[],
  columns: readonly Values[],
): { type: arrow.Struct; children: arrow.Data[] } {
  const children = fields.map(({ dataType, nullable }, index) => writeColumn(columns[index], dataType, nullable));
  return {
    type: new arrow.Struct(
      fields.map(
        ({ name, dataType, nullable }, index) =>
          new arrow.Field(name, children[index].type, nullable, notesOf(dataType)),
      ),
    ),
    children,
  };
}

const times = fixed(new arrow.TimeNanosecond(), (value: string) => timeToNanos(value)!);

/** Spark knows a variant by a mark on the field of its metadata. */
function variants(values: Values): Parts {
  const encoded = values.map((json) => (json === null ? null : encodeVariant(variantFromJson(json as string)!)));
  const children = [0, 1].map((part) =>
    writeColumn(
      encoded.map((bytes) => bytes && bytes[part]),
      types.binary,
      false,
    ),
  );
  const fields = [
    new arrow.Field('value', children[0].type, false),
    new arrow.Field('metadata', children[1].type, false, new Map([['variant', 'true']])),
  ];
  return { type: new arrow.Struct(fields), children };
}

const { MICROSECOND } = arrow.TimeUnit;

const WRITERS: Writers = {
  void: () => ({ type: new arrow.Null() }),
  boolean: (values) => ({ type: new arrow.Bool(), data: bits(values, Boolean) }),
  tinyint: fixed(new arrow.Int8()),
  smallint: fixed(new arrow.Int16()),
  int: fixed(new arrow.Int32()),
  bigint: fixed(new arrow.Int64()),
  float: fixed(new arrow.Float32()),
  double: fixed(new arrow.Float64()),
  string: text,
  binary: variable(new arrow.Binary()),
  date: fixed(new arrow.DateDay(), dateToDays),
  timestamp: fixed(new arrow.Timestamp(MICROSECOND, 'UTC'), timestampToMicros),
  timestamp_ntz: fixed(new arrow.Timestamp(MICROSECOND), ntzToMicros),
  interval_year_month: fixed(new arrow.IntervalYearMonth(), yearMonthToMonths),
  interval_day_time: fixed(new arrow.DurationMicrosecond(), dayTimeToMicros),
  interval: (values) =>
    sixteenBytes(values, new arrow.IntervalMonthDayNano(), (bytes, at, value) => {
      const { months, days, micros } = intervalToParts(value);
      bytes.writeInt32LE(months, at);
      bytes.writeInt32LE(days, at + 4);
      bytes.writeBigInt64LE(micros * 1000n, at + 8);
    }),
  decimal: (values, { precision, scale }) =>
    sixteenBytes(values, new arrow.Decimal(scale, precision, 128), (bytes, at, value) => {
      const unscaled = decimalToUnscaled(value);
      bytes.writeBigUInt64LE(BigInt.asUintN(64, unscaled), at);
      bytes.writeBigInt64LE(unscaled >> 64n, at + 8);
    }),
  array: (values, { elementType, containsNull }) => {
    const child = writeColumn(
      flatten(values, (items: Value[]) => items),
      elementType,
      containsNull,
    );
    const type = new arrow.List(new arrow.Field('element', child.type, containsNull, notesOf(elementType)));
    return { type, child, valueOffsets: offsets(values, (items: Value[]) => items.length) };
  },
  map: (values, { keyType, valueType, valueContainsNull }) => {
    type Entries = Map<Value, Value>;
    const columns = [flatten(values, (map: Entries) => map.keys()), flatten(values, (map: Entries) => map.values())];
    const fields = [new StructField('key', keyType, false), new StructField('value', valueType, valueContainsNull)];
    const child = arrow.makeData({ ...structOf(fields, columns), length: columns[0].length });
    const type = new arrow.Map_(new arrow.Field('entries', child.type, false));
    return { type, child, valueOffsets: offsets(values, (map: Entries) => map.size) };
  },
  struct: (values, { fields }) =>
    structOf(
      fields,
      fields.map(({ name }) => values.map((row) => (row === null ? null : (row as Row)[name]))),
    ),
  opaque: (values, type) => {
    if (isTime(type)) return times(values);
    if (isVariant(type)) return variants(values);
    throw new UnsupportedFeatureError(`A ${type.name} has no JavaScript value. Give a string, and cast it.`);
  },
};

/** A field that cannot be null still gets nulls under a null struct. There it holds zeros, which nobody reads. */
function writeColumn(values: Values, type: DataType, nullable: boolean): arrow.Data {
  const nullCount = nullable ? values.reduce<number>((count, value) => count + Number(value === null), 0) : 0;
  const nullBitmap = nullCount > 0 ? bits(values, (value) => value !== null) : undefined;
  const write = WRITERS[type.kind] as (values: Values, type: DataType) => Parts;
  return arrow.makeData({ ...write(values, type), length: values.length, nullCount, nullBitmap });
}

/** One batch of exact values as an Arrow IPC stream. */
export function writeBatch(schema: StructType, { length, columns }: ColumnBatch, names = schema.names): Uint8Array {
  const fields = schema.fields.map(
    ({ dataType, nullable }, index) => new StructField(names[index], dataType, nullable),
  );
  const data = arrow.makeData({ ...structOf(fields, columns), length });
  const batch = new arrow.RecordBatch(new arrow.Schema(data.type.children), data);
  return arrow.RecordBatchStreamWriter.writeAll([batch]).toUint8Array(true);
}
