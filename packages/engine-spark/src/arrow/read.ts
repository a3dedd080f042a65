import { UnsupportedFeatureError, type Value } from '@sparkly/core';
import {
  columnsToRows,
  dateFromDays,
  dayTimeFromMicros,
  decimalFromUnscaled,
  decodeVariant,
  intervalFromParts,
  ntzFromMicros,
  timeFromNanos,
  timestampFromMicros,
  variantToJson,
  yearMonthFromMonths,
  type ColumnBatch,
} from '@sparkly/core/spi';
import { isAscii } from 'node:buffer';
import {
  IntervalUnit,
  RecordBatchReader,
  Type,
  type Data,
  type Decimal,
  type Field,
  type Interval,
  type Timestamp,
} from 'apache-arrow';

// The library's own getters round timestamps to milliseconds and leave decimals unscaled, so this reads the buffers.

/** Gives the value at a position that is not null. */
type Getter = (index: number) => Value;

const asBuffer = (view: ArrayBufferView): Buffer => Buffer.from(view.buffer, view.byteOffset, view.byteLength);

function slices<Item>({ valueOffsets }: Data, slice: (start: number, end: number) => Item): (index: number) => Item {
  return (index) => slice(Number(valueOffsets[index]), Number(valueOffsets[index + 1]));
}

function text(data: Data): Getter {
  const bytes = asBuffer(data.values);
  if (!isAscii(bytes)) return slices(data, (start, end) => bytes.toString('utf8', start, end));
  const whole = bytes.toString('latin1');
  return slices(data, (start, end) => whole.slice(start, end));
}

function binary(data: Data): Getter {
  return slices(data, (start, end) => new Uint8Array(data.values.subarray(start, end)));
}

function plain({ values }: Data): Getter {
  return (index) => values[index];
}

function converted<Raw>(convert: (raw: Raw) => Value): (data: Data) => Getter {
  return ({ values }) =>
    (index) =>
      convert(values[index]);
}

const GETTERS: Readonly<Record<number, (data: Data) => Getter>> = {
  [Type.Null]: () => () => null,
  [Type.Bool]:
    ({ values }) =>
    (index) =>
      Boolean((values[index >> 3] >> (index & 7)) & 1),
  [Type.Int]: plain,
  [Type.Float]: plain,
  [Type.Utf8]: text,
  [Type.LargeUtf8]: text,
  [Type.Binary]: binary,
  [Type.LargeBinary]: binary,
  [Type.Date]: converted(dateFromDays),
  [Type.Time]: converted(timeFromNanos),
  [Type.Duration]: converted(dayTimeFromMicros),
  [Type.Timestamp]: (data) => converted((data.type as Timestamp).timezone ? timestampFromMicros : ntzFromMicros)(data),
  [Type.Decimal]: ({ values, type }) => {
    const bytes = asBuffer(values);
    return (index) =>
      decimalFromUnscaled(
        (bytes.readBigInt64LE(index * 16 + 8) << 64n) | bytes.readBigUInt64LE(index * 16),
        (type as Decimal).scale,
      );
  },
  [Type.Interval]: (data) => {
    if ((data.type as Interval).unit === IntervalUnit.YEAR_MONTH) return converted(yearMonthFromMonths)(data);
    const bytes = asBuffer(data.values);
    return (index) => {
      const at = index * 16;
      return intervalFromParts({
        months: bytes.readInt32LE(at),
        days: bytes.readInt32LE(at + 4),
        micros: bytes.readBigInt64LE(at + 8) / 1000n,
      });
    };
  },
  [Type.List]: (data) => {
    const items = readColumn(data.children[0]);
    return slices(data, (start, end) => items.slice(start, end));
  },
  [Type.Map]: (data) => {
    const [keys, items] = data.children[0].children.map(readColumn);
    return slices(
      data,
      (start, end) => new Map(keys.slice(start, end).map((key, offset) => [key, items[start + offset]])),
    );
  },
  [Type.Struct]: ({ type, length, children }) => {
    if (type.children.some((field: Field) => field.metadata.has('variant'))) {
      const [values, metadata] = children.map(readColumn) as Uint8Array[][];
      return (index) => variantToJson(decodeVariant([values[index], metadata[index]]));
    }
    const rows = columnsToRows(
      type.children.map((field: Field) => field.name),
      { length, columns: children.map(readColumn) },
    );
    return (index) => rows[index];
  },
};

export function readColumn(data: Data): Value[] {
  const { length, nullBitmap } = data;
  const values = new Array<Value>(length);
  if (length === 0) return values;
  if (!GETTERS[data.typeId])
    throw new UnsupportedFeatureError(`Arrow's type ${data.type} has no JavaScript value. Cast the column to string.`);
  const get = GETTERS[data.typeId](data);
  const hasNulls = data.nullCount > 0 && nullBitmap?.length > 0;
  for (let index = 0; index < length; index++) {
    values[index] = hasNulls && !((nullBitmap[index >> 3] >> (index & 7)) & 1) ? null : get(index);
  }
  return values;
}

/** The batches of an Arrow IPC stream, with the names of their columns. */
export function* readBatches(stream: Uint8Array): Generator<ColumnBatch & { readonly names: string[] }> {
  // Arrow reads 64-bit values in place, which needs them aligned.
  const aligned = stream.byteOffset % 8 === 0 ? stream : new Uint8Array(stream);
  for (const { data, schema } of RecordBatchReader.from(aligned)) {
    yield {
      length: data.length,
      columns: data.children.map(readColumn),
      names: schema.fields.map((field) => field.name),
    };
  }
}
