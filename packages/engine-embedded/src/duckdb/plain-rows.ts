import duckdb, { type LogicalType, type Result } from '@duckdb/node-bindings';
import { ArrayType, DecimalType, MapType, StructField, StructType, types, type DataType } from '@sparkly/core';

const { Type } = duckdb;

const SIMPLE: Partial<Record<number, DataType>> = {
  [Type.BOOLEAN]: types.boolean,
  [Type.TINYINT]: types.tinyint,
  [Type.SMALLINT]: types.smallint,
  [Type.INTEGER]: types.int,
  [Type.BIGINT]: types.bigint,
  [Type.UBIGINT]: types.bigint,
  [Type.FLOAT]: types.float,
  [Type.DOUBLE]: types.double,
  [Type.VARCHAR]: types.string,
  [Type.BLOB]: types.binary,
  [Type.DATE]: types.date,
  [Type.TIMESTAMP]: types.timestamp_ntz,
  [Type.TIMESTAMP_TZ]: types.timestamp,
  [Type.SQLNULL]: types.void,
};

function typeOf(type: LogicalType): DataType {
  const id = duckdb.get_type_id(type);
  if (id === Type.HUGEINT) return new DecimalType(38, 0);
  if (id === Type.DECIMAL) return new DecimalType(duckdb.decimal_width(type), duckdb.decimal_scale(type));
  if (id === Type.LIST) return new ArrayType(typeOf(duckdb.list_type_child_type(type)));
  if (id === Type.MAP)
    return new MapType(typeOf(duckdb.map_type_key_type(type)), typeOf(duckdb.map_type_value_type(type)));
  if (id === Type.STRUCT) {
    const field = (_: unknown, index: number): StructField =>
      new StructField(duckdb.struct_type_child_name(type, index), typeOf(duckdb.struct_type_child_type(type, index)));
    return new StructType(Array.from({ length: duckdb.struct_type_child_count(type) }, field));
  }
  const simple = SIMPLE[id];
  if (!simple) throw new TypeError(`The engine asked DuckDB for a ${Type[id]}, which it cannot read.`);
  return simple;
}

/** The schema under which the result of one of the engine's own statements is read. */
export function resultSchema(result: Result): StructType {
  const field = (_: unknown, index: number): StructField =>
    new StructField(duckdb.column_name(result, index), typeOf(duckdb.column_logical_type(result, index)));
  return new StructType(Array.from({ length: duckdb.column_count(result) }, field));
}
