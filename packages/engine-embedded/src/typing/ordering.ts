import type { DataType } from '@sparkly/core';
import { storedField } from '../duckdb/storage';
import { mismatch, typeName } from './coercion';
import { fragment, lambda, sql, type Typed } from '../resolved/expressions';

/** Whether a type, or one inside it, passes the test. */
export function containsType(type: DataType, test: (type: DataType) => boolean): boolean {
  if (test(type)) return true;
  if (type.kind === 'array') return containsType(type.elementType, test);
  if (type.kind === 'map') return containsType(type.keyType, test) || containsType(type.valueType, test);
  return type.kind === 'struct' && type.fields.some((field) => containsType(field.dataType, test));
}

export const hasMap = (type: DataType): boolean => containsType(type, ({ kind }) => kind === 'map');

export const isNested = ({ kind }: DataType): boolean => kind === 'array' || kind === 'struct' || kind === 'map';

export function requireOrdered(type: DataType): void {
  if (containsType(type, ({ kind }) => kind === 'map' || kind === 'interval')) {
    throw mismatch('INVALID_ORDERING_TYPE', `Values of ${typeName(type)} have no order, so they cannot be compared.`);
  }
}

/** A key that also puts null before every value. */
export const nullsFirstKey = (value: Typed): Typed => fragment('{f0: $0 IS NOT NULL, f1: $1}', value, orderKey(value));

/** A value that DuckDB orders as Spark orders the given one. Inside arrays and structs, only Spark puts null first. */
export function orderKey(value: Typed): Typed {
  const { type } = value;
  requireOrdered(type);
  if (type.kind === 'array') {
    const key = lambda([{ type: type.elementType, nullable: true }], nullsFirstKey);
    return { ...fragment('list_transform($0, $1)', value, key), name: value.name };
  }
  if (type.kind !== 'struct' || type.fields.length === 0) return value;
  const keys = type.fields.map(({ dataType }, index) =>
    nullsFirstKey(sql(dataType, `struct_extract($0, '${storedField(index)}')`, value)),
  );
  const fields = keys.map((_, index) => `${storedField(index)}: $${index + 1}`).join(', ');
  return { ...fragment(`CASE WHEN $0 IS NOT NULL THEN {${fields}} END`, value, ...keys), name: value.name };
}
