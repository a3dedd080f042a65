// Turns records into rows.
import { InvalidOptionError, StructType, type DataType, type InputRow, type StructField } from '@sparkly/core';
import { arraysOf, converterFor, isRecord, setField, showValue } from '@sparkly/core/spi';
import { CORRUPT_RECORD } from './columns';
import { deserializer, unreadable, userFunction, type Side } from './formats';
import type { Range } from './offsets';
import type { Options } from './options';
import type { KafkaRecord } from './record-batch';

const PARSE_MODES = ['FAILFAST', 'PERMISSIVE', 'DROPMALFORMED'] as const;
export type ParseMode = (typeof PARSE_MODES)[number];

/** A save mode is let through, so that one URL can be written and read. */
export function parseModeOf(mode = 'FAILFAST'): ParseMode {
  const found = PARSE_MODES.find((known) => known === mode.toUpperCase());
  if (found || /^(error(ifexists)?|default|append|overwrite|ignore)$/i.test(mode)) return found ?? 'FAILFAST';
  throw new InvalidOptionError(`kafka: on a read, \`mode\` takes ${PARSE_MODES.join(', ')}, not ${showValue(mode)}.`);
}

const GETTERS: Readonly<Record<string, (record: KafkaRecord, range: Range) => unknown>> = {
  topic: (_, range) => range.topic,
  partition: (_, range) => range.partition,
  offset: (record) => record.offset,
  timestamp: (record) => new Date(record.timestamp),
  timestampType: (record) => record.timestampType,
  headers: (record) => (record.headers.length > 0 ? record.headers : null),
};

interface Decoding {
  readonly options: Options;
  readonly mode: ParseMode;
  readonly range: Range;
  /** By record, the side that could not be read whole. */
  readonly broken: WeakMap<KafkaRecord, Side>;
}

/** Checks a value against its type. As in Spark, a struct keeps the fields that fit. */
function lenientCheck(type: DataType): (value: unknown, onMisfit: () => void) => unknown {
  const orNull = (part: DataType): ReturnType<typeof lenientCheck> => {
    const convert = converterFor(part, '');
    return (value, onMisfit) => {
      try {
        return convert(value);
      } catch {
        onMisfit();
        return null;
      }
    };
  };
  const whole = orNull(type);
  if (type.kind !== 'struct') return whole;
  const members = type.fields.map(({ name, dataType }) => ({ name, check: orNull(dataType) }));
  return (value, onMisfit) => {
    if (!isRecord(value)) return whole(value, onMisfit);
    const row = {};
    for (const { name, check } of members) setField(row, name, check(value[name], onMisfit));
    return row;
  };
}

/** Gives one side of each record. The failure of a user's function may be no fault of the record, so no mode hides it. */
function sideReader(
  { options, mode, range, broken }: Decoding,
  side: Side,
  type: DataType,
): (records: readonly KafkaRecord[]) => Promise<unknown[]> {
  const own = userFunction<Buffer>(options, `${side}Deserializer`);
  const check = mode === 'FAILFAST' ? undefined : lenientCheck(type);
  const isRow = side === 'value' && options.valueFormat === 'row';
  const read = (record: KafkaRecord, decode: (bytes: Buffer) => unknown): unknown => {
    const bytes = record[side];
    try {
      const value = bytes && decode(bytes);
      if (isRow && value !== null && !isRecord(value)) throw new Error('it is no JSON object');
      return check ? check(value, () => broken.set(record, side)) : value;
    } catch (cause) {
      if (!check) throw unreadable(side, record, range, cause);
      broken.set(record, side);
      return null;
    }
  };
  if (!own) {
    const decode = deserializer(side, type, options);
    return async (records) => records.map((record) => read(record, decode));
  }
  return async (records) => {
    const values = [];
    for (const record of records) {
      const bytes = record[side];
      const value =
        bytes && (await own(bytes).catch((cause) => Promise.reject(unreadable(side, record, range, cause))));
      values.push(read(record, () => value));
    }
    return values;
  };
}

/** Gives a list of values for each of the fields. */
type FieldsReader = (records: readonly KafkaRecord[]) => Promise<unknown[][]>;

function sidesReader(decoding: Decoding, fields: readonly StructField[]): FieldsReader {
  const readers = fields.map(({ name, dataType }) => sideReader(decoding, name as Side, dataType));
  return async (records) => {
    const columns = [];
    for (const read of readers) columns.push(await read(records));
    return columns;
  };
}

/** The key fills `keyColumn` where the value does not, as in a tombstone. */
function rowsReader(decoding: Decoding, fields: readonly StructField[]): FieldsReader {
  if (fields.length === 0) return async () => [];
  const readRows = sideReader(decoding, 'value', new StructType(fields));
  const keyAt = fields.findIndex(({ name }) => name === decoding.options.keyColumn);
  const readKeys = keyAt >= 0 && sideReader(decoding, 'key', fields[keyAt].dataType);
  return async (records) => {
    const rows = (await readRows(records)) as (InputRow | null)[];
    const columns = fields.map(({ name }) => rows.map((row): unknown => row?.[name] ?? null));
    if (!readKeys) return columns;
    const keys = (await readKeys(records.filter((_, at) => columns[keyAt][at] === null))).values();
    columns[keyAt] = columns[keyAt].map((value) => value ?? keys.next().value);
    return columns;
  };
}

/** Gives the rows of some records, with their values in the order of `columns`. */
export function recordsReader(
  settings: Omit<Decoding, 'broken'>,
  data: readonly StructField[],
  columns: readonly string[],
): (records: readonly KafkaRecord[]) => Promise<unknown[][]> {
  const { options, mode, range } = settings;
  const broken: Decoding['broken'] = new WeakMap();
  const isRow = options.valueFormat === 'row';
  const isCorruptColumn = (name: string): boolean => name === CORRUPT_RECORD && !(isRow && mode === 'FAILFAST');
  // What is not asked for is not decoded, unless it can show that a record is broken.
  const needsAll = mode === 'DROPMALFORMED' || columns.some(isCorruptColumn);
  const used = data.filter(({ name }) => !isCorruptColumn(name) && (needsAll || columns.includes(name)));
  const readFields = (isRow ? rowsReader : sidesReader)({ ...settings, broken }, used);
  const corruptText = (record: KafkaRecord): unknown =>
    broken.has(record) ? String(record[broken.get(record) as Side]) : null;
  const sources = columns.map((column) => ({
    field: used.findIndex(({ name }) => name === column),
    get: isCorruptColumn(column) ? corruptText : GETTERS[column],
  }));
  return async (records) => {
    const values = await readFields(records);
    const rows = arraysOf(
      records,
      sources.map(({ field, get }) => (field < 0 ? (record) => get(record, range) : (_, at) => values[field][at])),
    );
    return mode === 'DROPMALFORMED' ? rows.filter((_, at) => !broken.has(records[at])) : rows;
  };
}
