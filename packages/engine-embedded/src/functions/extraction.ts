import { ArrayType, StructType, types } from '@sparkly/core';
import { didYouMean } from '@sparkly/core/spi';
import { analysisError } from '../errors';
import { fieldAt, fragment, lambda, makeStruct, sql, structFields } from '../resolved/build';
import { constantOf, isLiteral, type Typed } from '../resolved/expressions';
import { cast } from '../typing/casts';
import { canAssign, isIntegral, mismatch, typeName } from '../typing/coercion';
import { badValue, type Mode } from '../typing/mode';
import type { Session } from '../typing/session';

const sameField = (left: string, right: string): boolean => left.toLowerCase() === right.toLowerCase();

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

export function badIndex(mode: Mode, condition: string, array: Typed, index: Typed, cure: string): Typed {
  const size = fragment('len($0)', array);
  return badValue(
    mode,
    condition,
    'The index ',
    index,
    ' is outside an array of ',
    size,
    ` elements. Use ${cure} to get null.`,
  );
}

export function mapValue(map: Typed, key: Typed, session: Session): Typed {
  if (map.type.kind !== 'map') throw new TypeError('Not a map.');
  const { keyType, valueType } = map.type;
  if (!canAssign(key.type, keyType) && key.type.kind !== 'string') {
    throw mismatch(
      'UNEXPECTED_INPUT_TYPE',
      `The keys of ${map.name} are ${typeName(keyType)}, but ${key.name} is ${typeName(key.type)}.`,
    );
  }
  const sought = cast(key, keyType, session);
  if (isLiteral(key) && sought.kind === 'script') sought.script.run(constantOf(key) as never);
  return sql(valueType, 'map_extract_value($0, $1)', map, sought);
}

/** `value.key` or `value[key]`. */
export function extract(value: Typed, key: Typed, session: Session): Typed {
  const { type } = value;
  const name = key.type.kind === 'string' ? constantOf(key) : undefined;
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
    const each = lambda([{ type: type.elementType, nullable: type.containsNull }], (item) =>
      extract(item, key, session),
    );
    const fields = sql(new ArrayType(each.type, each.nullable), 'list_transform($0, $1)', value, each);
    return { ...fields, nullable: value.nullable, name: `${value.name}.${name}` };
  }
  if (!isIntegral(key.type) && key.type.kind !== 'void') {
    throw mismatch(
      'UNEXPECTED_INPUT_TYPE',
      `An index into ${value.name} must be a whole number, but is ${typeName(key.type)}.`,
    );
  }
  const index = key.type.kind === 'void' ? cast(key, types.int, session) : key;
  const outside = badIndex(session.mode, 'INVALID_ARRAY_INDEX', value, index, 'get()');
  const template =
    'CASE WHEN $0 IS NOT NULL AND ($1 < 0 OR $1 >= len($0)) THEN $2 ELSE list_extract($0, CAST($1 AS BIGINT) + 1) END';
  return indexed(sql(type.elementType, template, value, index, outside));
}

/** A struct's fields as they are where it is not null, and what says where that is. A run of updates stays one struct. */
function opened(struct: Typed): { fields: Typed[]; guard?: Typed } {
  if (struct.kind !== 'struct') return { fields: structFields({ ...struct, nullable: false }), guard: struct };
  const fields = (struct.type as StructType).fields.map(({ name, dataType: type, nullable }, index) => {
    return { ...struct.args[index], type, nullable, name: `${struct.name}.${name}`, alias: name };
  });
  return { fields, guard: struct.guard };
}

/** Sets the field at a path, or drops it if there is no value. */
export function updateField(
  struct: Typed,
  [name, ...rest]: readonly string[],
  value?: Typed,
  mayBeEmpty = false,
): Typed {
  if (struct.type.kind !== 'struct')
    throw mismatch('UNEXPECTED_INPUT_TYPE', `${struct.name} is ${typeName(struct.type)}, not a struct.`);
  const { fields: old, guard } = opened(struct);
  const inner = rest.length > 0 ? old[fieldIndex(struct.type, name)] : undefined;
  const changed = inner ? updateField(inner, rest, value, mayBeEmpty) : value;
  const own = changed ? [{ ...changed, nullable: changed.nullable || (!!inner && struct.nullable), alias: name }] : [];
  const fields = old.flatMap((field) => (sameField(field.alias!, name) ? own : field));
  if (!struct.type.names.some((other) => sameField(other, name))) fields.push(...own);
  if (fields.length === 0 && !mayBeEmpty)
    throw mismatch('CANNOT_DROP_ALL_FIELDS', `${struct.name} must keep at least one field.`);
  const names = fields.map((field) => field.alias!);
  return {
    ...makeStruct(names, fields, guard),
    nullable: struct.nullable,
    name: `update_fields(${struct.name}, ${changed ? `WithField(${changed.name})` : 'dropfield()'})`,
  };
}
