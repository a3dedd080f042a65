import { isDeepStrictEqual } from 'node:util';
import { InvalidSchemaError } from '../errors';
import { quoteIfNeeded } from '../text/names';
import { ArrayType, MapType, StructField, StructType, type DataType } from '../types/data-types';
import { sameType } from '../types/type-text';
import { isRecord } from '../values/objects';
import { isField } from './field';
import { toDataType, type TypeInput } from './schema-input';
import { differencesBetween } from './validate';

function conflict(path: readonly string[], reason: string): never {
  const place = path.length > 0 ? ` in field '${path.map(quoteIfNeeded).join('.')}'` : '';
  throw new InvalidSchemaError(`Cannot merge due to incompatibility${place}: ${reason}`);
}

function mergeFields(a: StructField, b: StructField, path: readonly string[]): StructField {
  if (a.nullable !== b.nullable)
    conflict(path, 'Fields must have matching nullability constraints. Only one is nullable.');
  const disputed = Object.keys(a.metadata).find(
    (key) => Object.hasOwn(b.metadata, key) && !isDeepStrictEqual(a.metadata[key], b.metadata[key]),
  );
  if (disputed !== undefined)
    conflict(path, `Cannot merge due to a conflict in field metadata. The key '${disputed}' has two values.`);
  return new StructField(a.name, merge(a.dataType, b.dataType, path), a.nullable, { ...a.metadata, ...b.metadata });
}

function merge(a: DataType, b: DataType, path: readonly string[]): DataType {
  if (a.kind === 'struct' && b.kind === 'struct') {
    const others = new Map(b.fields.map((field) => [field.name, field]));
    const shared = a.fields.map((field) => {
      const other = others.get(field.name);
      others.delete(field.name);
      return other ? mergeFields(field, other, [...path, field.name]) : field;
    });
    return new StructType([...shared, ...others.values()]);
  }
  if (a.kind === 'array' && b.kind === 'array') {
    if (a.containsNull !== b.containsNull) conflict(path, 'Arrays must have matching containsNull constraints.');
    return new ArrayType(merge(a.elementType, b.elementType, path), a.containsNull);
  }
  if (a.kind === 'map' && b.kind === 'map') {
    if (a.valueContainsNull !== b.valueContainsNull)
      conflict(path, 'Maps must have matching valueContainsNull constraints.');
    return new MapType(merge(a.keyType, b.keyType, path), merge(a.valueType, b.valueType, path), a.valueContainsNull);
  }
  return sameType(a, b) ? a : conflict(path, `Types must match. They are ${a.simpleString()} and ${b.simpleString()}.`);
}

/** The fields of `a`, then those only in `b`. Shared fields merge in depth, and no type is widened. */
export function mergeSchemas(a: TypeInput, b: TypeInput): DataType {
  return merge(toDataType(a), toDataType(b), []);
}

/** A type, or an object of names and types that stands for a struct. */
type Required = TypeInput | { readonly [name: string]: Required };

function requiredType(required: Required): DataType {
  if (!isRecord(required) || isField(required) || typeof required.simpleString === 'function')
    return toDataType(required as TypeInput);
  return new StructType(
    Object.entries(required).map(([name, type]) => new StructField(name, requiredType(type as Required))),
  );
}

/**
 * True if `schema` has all that is required, whatever its order, nullability and other fields. Otherwise it throws.
 *
 * @example
 * schemaHas(await df.schema(), { id: 'bigint', address: { city: 'string' } });
 */
export function schemaHas(schema: TypeInput, required: Required): true {
  const lenient = { ignoreOrder: true, ignoreNullability: true, ignoreMetadata: true, allowExtraFields: true };
  const [first] = differencesBetween(requiredType(required), toDataType(schema), lenient);
  if (first) throw new InvalidSchemaError(first.message, { parameters: { kind: first.kind, path: first.path } });
  return true;
}
