import { type DataType, types } from '@sparkly/core';
import { isVariant } from '@sparkly/core/spi';
import { fragment, lambda, makeStruct, structFields } from '../resolved/build';
import type { SortKey, Typed } from '../resolved/expressions';
import { mismatch, typeName } from './coercion';

/** Whether a type, or one inside it, passes the test. */
export function containsType(type: DataType, test: (type: DataType) => boolean): boolean {
  if (test(type)) return true;
  if (type.kind === 'array') return containsType(type.elementType, test);
  if (type.kind === 'map') return containsType(type.keyType, test) || containsType(type.valueType, test);
  return type.kind === 'struct' && type.fields.some((field) => containsType(field.dataType, test));
}

export const hasMap = (type: DataType): boolean => containsType(type, ({ kind }) => kind === 'map');

export const hasVariant = (type: DataType): boolean => containsType(type, isVariant);

export const isNested = ({ kind }: DataType): boolean => kind === 'array' || kind === 'struct' || kind === 'map';

export function requireOrdered(type: DataType): void {
  if (hasVariant(type) || containsType(type, ({ kind }) => kind === 'map' || kind === 'interval')) {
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
  return {
    ...makeStruct(type.names, structFields(value).map(nullsFirstKey), value),
    type: types.void,
    name: value.name,
  };
}

/** A sort key as Spark prints it. */
export const keyName = ({ value, descending, nullsFirst }: SortKey): string =>
  `${value.name} ${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;
