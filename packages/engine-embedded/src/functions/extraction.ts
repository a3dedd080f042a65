import { ArrayType, StructField, StructType, types } from '@sparkly/core';
import { didYouMean } from '@sparkly/core/spi';
import { cast } from '../typing/casts';
import { canAssign, isIntegral, mismatch, typeName } from '../typing/coercion';
import type { Session } from '../analyzer/context';
import { lambda, sql, type Typed } from '../resolved/expressions';
import { storedField } from '../duckdb/storage';
import { analysisError } from '../errors';

const sameField = (left: string, right: string): boolean => left.toLowerCase() === right.toLowerCase();

function fieldAt(struct: Typed, index: number): Typed {
  const { name, dataType, nullable } = (struct.type as StructType).fields[index];
  const value = sql(dataType, `struct_extract($0, '${storedField(index)}')`, struct);
  return { ...value, nullable: struct.nullable || nullable, name: `${struct.name}.${name}`, alias: name };
}

export const structFields = (struct: Typed): Typed[] =>
  (struct.type as StructType).fields.map((_, index) => fieldAt(struct, index));

export function makeStruct(names: readonly string[], values: readonly Typed[]): Typed {
  const type = new StructType(values.map((value, index) => new StructField(names[index], value.type, value.nullable)));
  const fields = values.map((_, index) => `${storedField(index)}: $${index}`).join(', ');
  return { ...sql(type, `{${fields || `${storedField(0)}: CAST(NULL AS BOOLEAN)`}}`, ...values), nullable: false };
}

function fieldIndex({ names }: StructType, name: string): number {
  const index = names.findIndex((other) => sameField(other, name));
  if (index < 0) {
    const hint = didYouMean(name, names) || ` It has ${names.join(', ')}.`;
    throw analysisError('FIELD_NOT_FOUND', `The struct has no field \`${name}\`.${hint}`);
  }
  if (names.findLastIndex((other) => sameField(other, name)) === index) return index;
  throw analysisError(
    'AMBIGUOUS_REFERENCE_TO_FIELDS',
    `The struct has several fields named \`${name}\`. Rename them with a cast.`,
  );
}

/** SQL that fails for the index `$1` of the array `$0`. */
export const badIndex = (condition: string, cure: string): string =>
  `error('[${condition}] The index ' || $1 || ' is outside an array of ' || len($0) || ' elements. Use ${cure} to get null.')`;

export function mapValue(map: Typed, key: Typed, session?: Session): Typed {
  if (map.type.kind !== 'map') throw new TypeError('Not a map.');
  const { keyType, valueType } = map.type;
  if (!canAssign(key.type, keyType) && key.type.kind !== 'string') {
    throw mismatch(
      'UNEXPECTED_INPUT_TYPE',
      `The keys of ${map.name} are ${typeName(keyType)}, but ${key.name} is ${typeName(key.type)}.`,
    );
  }
  if (!session && keyType.kind !== 'string') {
    throw mismatch('UNEXPECTED_INPUT_TYPE', `The keys of ${map.name} are not strings. Write the key in brackets.`);
  }
  return sql(valueType, 'map_extract_value($0, $1)', map, session ? cast(key, keyType, session) : key);
}

/** `value.key` or `value[key]`. The session is needed only where the key may have to be converted. */
export function extract(value: Typed, key: Typed, session?: Session): Typed {
  const { type } = value;
  const name = key.type.kind === 'string' ? key.constant?.value : undefined;
  const indexed = (result: Typed): Typed => ({ ...result, nullable: true, name: `${value.name}[${key.name}]` });
  if (type.kind === 'struct') {
    if (typeof name === 'string')
      return { ...fieldAt(value, fieldIndex(type, name)), name: `${value.name}.${name}`, alias: undefined };
    throw analysisError('INVALID_EXTRACT_FIELD_TYPE', `A field of ${value.name} must be named by a constant string.`);
  }
  if (type.kind === 'map') return indexed(mapValue(value, key, session));
  if (type.kind === 'void') return indexed(value);
  if (type.kind !== 'array') {
    throw analysisError(
      'INVALID_EXTRACT_BASE_FIELD_TYPE',
      `${value.name} is ${typeName(type)}. Only a struct, an array or a map has parts.`,
    );
  }
  if (type.elementType.kind === 'struct' && typeof name === 'string') {
    const each = lambda([{ type: type.elementType, nullable: type.containsNull }], (item) => extract(item, key));
    const fields = sql(new ArrayType(each.type, each.nullable), 'list_transform($0, $1)', value, each);
    return { ...fields, nullable: value.nullable, name: `${value.name}.${name}` };
  }
  if (!isIntegral(key.type) && key.type.kind !== 'void') {
    throw mismatch(
      'UNEXPECTED_INPUT_TYPE',
      `An index into ${value.name} must be a whole number, but is ${typeName(key.type)}.`,
    );
  }
  const index = key.type.kind === 'void' ? cast(key, types.int, session!) : key;
  const template = `CASE WHEN $0 IS NOT NULL AND ($1 < 0 OR $1 >= len($0)) THEN ${badIndex('INVALID_ARRAY_INDEX', 'get()')} ELSE list_extract($0, CAST($1 AS BIGINT) + 1) END`;
  return indexed(sql(type.elementType, template, value, index));
}

/** Sets the field at a path, or drops it if there is no value. */
export function updateField(struct: Typed, [name, ...rest]: readonly string[], value?: Typed): Typed {
  if (struct.type.kind !== 'struct')
    throw mismatch('UNEXPECTED_INPUT_TYPE', `${struct.name} is ${typeName(struct.type)}, not a struct.`);
  const replacement =
    rest.length > 0 ? updateField(fieldAt(struct, fieldIndex(struct.type, name)), rest, value) : value;
  const own = replacement ? [{ ...replacement, alias: name }] : [];
  const fields = structFields({ ...struct, nullable: false }).flatMap((field) =>
    sameField(field.alias!, name) ? own : field,
  );
  if (!struct.type.names.some((other) => sameField(other, name))) fields.push(...own);
  if (fields.length === 0) throw mismatch('CANNOT_DROP_ALL_FIELDS', `${struct.name} must keep at least one field.`);
  const made = makeStruct(
    fields.map((field) => field.alias!),
    fields,
  );
  return {
    ...sql(made.type, 'CASE WHEN $0 IS NOT NULL THEN $1 END', struct, made),
    nullable: struct.nullable,
    name: `update_fields(${struct.name}, ${replacement ? `WithField(${replacement.name})` : 'dropfield()'})`,
  };
}
