import { InvalidSchemaError } from '../errors';
import type { DataType, StructType } from '../types/data-types';
import { parseSchema } from '../types/parse-schema';
import { showValue } from '../values/objects';
import { DEFINITION, isField, type DeclaredStruct, type Field } from './field';

/** The columns of some rows: text such as `'id bigint, name string'`, a struct type, or a declared struct. */
export type SchemaInput = string | StructType | DeclaredStruct;

/** Any one type: text such as `'array<int>'`, a type, or a declared field. */
export type TypeInput = string | DataType | Field;

export function toDataType(input: TypeInput): DataType {
  if (typeof input === 'string') return parseSchema(input);
  if (isField(input)) return input[DEFINITION].dataType;
  if (typeof input?.simpleString === 'function') return input;
  throw new InvalidSchemaError(
    `${showValue(input)} is not a type. Give text such as 'id bigint', a declared struct, or the result of typeFromJson().`,
  );
}

export function toStructType(input: SchemaInput): StructType {
  const type = toDataType(input);
  if (type.kind === 'struct') return type;
  const text = type.simpleString();
  throw new InvalidSchemaError(
    `A schema names its columns, but ${text} is a bare type. For example, write 'value ${text}'.`,
  );
}
