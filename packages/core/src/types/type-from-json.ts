import { InvalidSchemaError } from '../errors';
import {
  ArrayType,
  MapType,
  OpaqueType,
  StructField,
  StructType,
  types,
  type DataType,
  type Metadata,
} from './data-types';
import { parseSchema } from './parse-schema';

type JsonObject = Readonly<Record<string, unknown>>;

const OPAQUE_NAME = /^(geometry(\(.*\))?|geography(\(.*\))?)$/;

function refuse(json: unknown): never {
  throw new InvalidSchemaError(`${JSON.stringify(json)} is not a type in Spark's JSON form.`);
}

function fieldFromJson(json: unknown): StructField {
  const { name, type, nullable, metadata } = (json ?? {}) as JsonObject;
  if (typeof name !== 'string') refuse(json);
  return new StructField(name, typeFromJson(type), nullable !== false, (metadata ?? {}) as Metadata);
}

function typeFromText(text: string): DataType {
  if (/^\s*[{"]/.test(text)) {
    try {
      return typeFromJson(JSON.parse(text));
    } catch (error) {
      if (error instanceof InvalidSchemaError) throw error;
      refuse(text);
    }
  }
  if (OPAQUE_NAME.test(text)) return new OpaqueType(text);
  if (/^((var)?char\(\d+\)|string collate .*)$/.test(text)) return types.string;
  return text === 'null' ? types.void : parseSchema(text);
}

/** The inverse of a type's `toJSON()`. It takes the JSON value or its text. */
export function typeFromJson(json: unknown): DataType {
  if (typeof json === 'string') return typeFromText(json);
  const object = (json ?? {}) as JsonObject;
  switch (object.type) {
    case 'array':
      return new ArrayType(typeFromJson(object.elementType), object.containsNull !== false);
    case 'map':
      return new MapType(
        typeFromJson(object.keyType),
        typeFromJson(object.valueType),
        object.valueContainsNull !== false,
      );
    case 'struct':
      return Array.isArray(object.fields) ? new StructType(object.fields.map(fieldFromJson)) : refuse(json);
    case 'udt':
      return typeFromJson(object.sqlType);
    default:
      return refuse(json);
  }
}
