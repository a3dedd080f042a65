import { type DataType, StructField, StructType, types } from '@sparkly/core';
import { isTime, isVariant } from '@sparkly/core/spi';
import { unsupported } from '../errors';

const SIMPLE_STORAGE = {
  void: 'BOOLEAN',
  boolean: 'BOOLEAN',
  tinyint: 'TINYINT',
  smallint: 'SMALLINT',
  int: 'INTEGER',
  bigint: 'BIGINT',
  float: 'FLOAT',
  double: 'DOUBLE',
  string: 'VARCHAR',
  binary: 'BLOB',
  date: 'DATE',
  // DuckDB's own zone is always UTC. The session's zone is applied explicitly.
  timestamp: 'TIMESTAMPTZ',
  timestamp_ntz: 'TIMESTAMP',
  interval: 'INTERVAL',
  // Months and microseconds, as in Spark.
  interval_year_month: 'INTEGER',
  interval_day_time: 'BIGINT',
} as const;

/** Struct fields are stored by position, since DuckDB refuses names that are empty or differ only in case. */
export const storedField = (index: number): string => `f${index}`;

export const VARIANT_PARTS = new StructType(['value', 'metadata'].map((name) => new StructField(name, types.binary)));

/** A time is held as its nanoseconds, and a variant as the two parts of Spark's binary form. */
export function heldAs(type: DataType): DataType {
  if (type.kind !== 'opaque') return type;
  if (isTime(type) || isVariant(type)) return isTime(type) ? types.bigint : VARIANT_PARTS;
  throw unsupported(`the type ${type.name}`);
}

/** The DuckDB type that holds a Spark type's values. */
export function storageType(type: DataType): string {
  switch (type.kind) {
    case 'decimal':
      return `DECIMAL(${type.precision},${type.scale})`;
    case 'array':
      return `${storageType(type.elementType)}[]`;
    case 'map':
      return `MAP(${storageType(type.keyType)}, ${storageType(type.valueType)})`;
    case 'struct': {
      const fields = type.fields.map((field, index) => `${storedField(index)} ${storageType(field.dataType)}`);
      // DuckDB has no empty struct, so one holds a field that is always null.
      return `STRUCT(${fields.join(', ') || `${storedField(0)} BOOLEAN`})`;
    }
    case 'opaque':
      return storageType(heldAs(type));
    default:
      return SIMPLE_STORAGE[type.kind];
  }
}

/** Any text as a DuckDB string. */
export function quoteText(text: string): string {
  const parts = text.split('\0').map((part) => `'${part.replaceAll("'", "''")}'`);
  return parts.length === 1 ? parts[0] : `(${parts.join(' || chr(0) || ')})`;
}

export const quoteName = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/** DuckDB takes every path as a glob, so its wildcards are put in brackets. */
export const pathList = (paths: readonly string[]): string =>
  `[${paths.map((path) => quoteText(path.replace(/[*?[]/g, '[$&]'))).join(', ')}]`;

/** A query whose columns have exactly the storage types of the schema. */
export function inStorageTypes(schema: StructType, sql: string): string {
  const columns = schema.fields.map(
    ({ dataType }, index) => `CAST(c${index} AS ${storageType(dataType)}) AS c${index}`,
  );
  return `SELECT ${columns.join(', ') || 'true'} FROM (${sql})`;
}

/** In a Parquet dictionary, DuckDB takes 0.0 and -0.0 for one value. This setting of `COPY` holds for all columns. */
export const NO_DICTIONARY = 'DICTIONARY_SIZE_LIMIT 0';
