import duckdb, { type LogicalType } from '@duckdb/node-bindings';
import type { DataType } from '@sparkly/core';
import { heldAs, storageType, storedField } from './storage';

export type NumberArray = Int8Array | Int16Array | Int32Array | BigInt64Array | Float32Array | Float64Array;

export interface NumberArrayType {
  new (length: number): NumberArray;
  new (buffer: ArrayBufferLike, offset: number, length: number): NumberArray;
  readonly BYTES_PER_ELEMENT: number;
}

const ARRAYS: Record<string, NumberArrayType> = {
  BOOLEAN: Int8Array,
  TINYINT: Int8Array,
  SMALLINT: Int16Array,
  INTEGER: Int32Array,
  DATE: Int32Array,
  BIGINT: BigInt64Array,
  TIMESTAMP: BigInt64Array,
  TIMESTAMPTZ: BigInt64Array,
  FLOAT: Float32Array,
  DOUBLE: Float64Array,
};

/** The typed array that matches a vector's memory, for a type of one number for each row. */
export function arrayTypeOf(type: DataType): NumberArrayType | undefined {
  if (type.kind !== 'decimal') return ARRAYS[storageType(type)];
  return type.precision <= 4
    ? Int16Array
    : type.precision <= 9
      ? Int32Array
      : type.precision <= 18
        ? BigInt64Array
        : undefined;
}

/** A string, a list entry, an interval and a wide decimal each take this many bytes. */
export const WIDE = 16;

/** A string of up to this many bytes lies in its vector. A longer one is behind a pointer. */
export const INLINE_BYTES = 12;

export function logicalType(type: DataType): LogicalType {
  switch (type.kind) {
    case 'decimal':
      return duckdb.create_decimal_type(type.precision, type.scale);
    case 'opaque':
      return logicalType(heldAs(type));
    case 'array':
      return duckdb.create_list_type(logicalType(type.elementType));
    case 'map':
      return duckdb.create_map_type(logicalType(type.keyType), logicalType(type.valueType));
    case 'struct': {
      const fields = type.fields.map(({ dataType }) => logicalType(dataType));
      if (fields.length === 0) fields.push(duckdb.create_logical_type(duckdb.Type.BOOLEAN));
      return duckdb.create_struct_type(
        fields,
        fields.map((_, index) => storedField(index)),
      );
    }
    default:
      return duckdb.create_logical_type(
        duckdb.Type[storageType(type).replace('TZ', '_TZ') as keyof typeof duckdb.Type],
      );
  }
}
