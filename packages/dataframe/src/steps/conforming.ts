// Steps that hold a DataFrame to a schema.
import {
  AnalysisError,
  InvalidSchemaError,
  validateSchema,
  type DataType,
  type Metadata,
  type StructType,
} from '@sparkly/core';
import { sameType } from '@sparkly/core/spi';
import type { Column } from '../column';
import type { DataFrame } from '../data-frame';
import { lit, when } from '../functions/basic';
import { mapValues, struct } from '../functions/collection';
import { exists, transform, transformKeys, transformValues } from '../functions/higher-order';
import { raiseError } from '../functions/misc';
import { columnNamed, fieldsNamed, noSuchColumn, NUMERIC_KINDS, withSchema, type AnyFrame } from './deferred';

const LENIENCE = { ignoreNullability: true, ignoreOrder: true, ignoreMetadata: true, allowExtraFields: true };
const DATETIME_KINDS = ['date', 'timestamp', 'timestamp_ntz'];

/** Tests for the nulls that `wanted` forbids and `found` allows, in a value or inside it. */
function forbiddenNulls(value: Column, found: DataType, wanted: DataType, isForbidden: boolean): Column[] {
  const inItems = (items: Column, from: DataType, to: DataType, forbidden: boolean): Column[] => {
    const tests = (item: Column): Column[] => forbiddenNulls(item, from, to, forbidden);
    return tests(value).length > 0 ? [exists(items, (item) => anyOf(tests(item)))] : [];
  };
  let inner: Column[] = [];
  if (found.kind === 'array' && wanted.kind === 'array')
    inner = inItems(value, found.elementType, wanted.elementType, found.containsNull && !wanted.containsNull);
  if (found.kind === 'map' && wanted.kind === 'map') {
    const forbidden = found.valueContainsNull && !wanted.valueContainsNull;
    inner = inItems(mapValues(value), found.valueType, wanted.valueType, forbidden);
  }
  if (found.kind === 'struct' && wanted.kind === 'struct') {
    inner = wanted.fields.flatMap(({ name, dataType, nullable }) => {
      const field = found.fields.find((other) => other.name === name)!;
      return forbiddenNulls(value.getField(name), field.dataType, dataType, field.nullable && !nullable);
    });
  }
  return [...(isForbidden ? [value.isNull()] : []), ...inner.map((test) => value.isNotNull().and(test))];
}

const anyOf = (tests: readonly Column[]): Column => tests.reduce((any, test) => any.or(test));

/** The same rows, if they have the columns of `wanted`. Files say that any column may be null, so the values are tested. */
export function checked<Rows>(frame: AnyFrame, wanted: StructType): DataFrame<Rows> {
  return withSchema(frame, (schema) => {
    const { differences } = validateSchema(wanted, schema, LENIENCE);
    if (differences.length > 0) {
      const faults = differences.map(({ message }) => message).join('; ');
      throw new InvalidSchemaError(`The rows do not fit the schema of as(): ${faults}. Cast or rename, or use to().`);
    }
    const guarded = wanted.fields.flatMap(({ name, dataType, nullable }) => {
      const field = schema.fields.find((other) => other.name === name)!;
      const value = columnNamed(name);
      const tests = forbiddenNulls(value, field.dataType, dataType, field.nullable && !nullable);
      const failure = raiseError(`The column \`${name}\` holds a null where the schema of as() allows none.`);
      return tests.length > 0 ? [[name, when(anyOf(tests), failure).otherwise(value)] as const] : [];
    });
    return guarded.length > 0 ? frame.withColumns(Object.fromEntries(guarded)) : frame;
  });
}

/** The casts that Spark makes when it stores a value: none that must parse text. */
function canStore(from: DataType, to: DataType): boolean {
  const both = (kinds: readonly string[]): boolean => kinds.includes(from.kind) && kinds.includes(to.kind);
  if (['array', 'map', 'struct'].includes(from.kind)) return false;
  return (
    from.kind === 'void' || from.kind === to.kind || to.kind === 'string' || [NUMERIC_KINDS, DATETIME_KINDS].some(both)
  );
}

function refuseNulls(path: string): never {
  throw new AnalysisError(`\`${path}\` may be null, and the schema of to() forbids that. Use F.coalesce, or as().`, {
    condition: 'NULLABLE_COLUMN_OR_FIELD',
  });
}

function converted(value: Column, from: DataType, to: DataType, path: string): Column {
  if (from.kind === 'struct' && to.kind === 'struct')
    return when(value.isNotNull(), struct(matched((name) => value.getField(name), from, to, `${path}.`)));
  if (from.kind === 'array' && to.kind === 'array') {
    if (from.containsNull && !to.containsNull) refuseNulls(`${path}.element`);
    return transform(value, (item) => converted(item, from.elementType, to.elementType, path));
  }
  if (from.kind === 'map' && to.kind === 'map') {
    if (from.valueContainsNull && !to.valueContainsNull) refuseNulls(`${path}.value`);
    const keyed = transformKeys(value, (key) => converted(key, from.keyType, to.keyType, path));
    return transformValues(keyed, (_, item) => converted(item, from.valueType, to.valueType, path));
  }
  if (sameType(from, to)) return value;
  if (canStore(from, to)) return value.cast(to);
  throw new AnalysisError(
    `\`${path}\` is ${from.simpleString()}, which to() does not turn into ${to.simpleString()}. Cast it.`,
    {
      condition: 'INVALID_COLUMN_OR_FIELD_DATA_TYPE',
    },
  );
}

function matched(read: (name: string) => Column, from: StructType, to: StructType, prefix: string): Column[] {
  return to.fields.map(({ name, dataType, nullable, metadata }) => {
    const [field] = fieldsNamed(from, name);
    if (!field && !nullable) throw noSuchColumn(prefix + name, from);
    if (field?.nullable && !nullable) refuseNulls(prefix + name);
    const value = field
      ? converted(read(field.name), field.dataType, dataType, prefix + name)
      : lit(null).cast(dataType);
    return value.alias(name, { metadata: { ...field?.metadata, ...metadata } });
  });
}

export function conformed<Rows>(frame: AnyFrame, wanted: StructType): DataFrame<Rows> {
  return withSchema(frame, (schema) => frame.select(matched(columnNamed, schema, wanted, '')));
}

export function withMetadata<Rows>(frame: AnyFrame, name: string, metadata: Metadata): DataFrame<Rows> {
  return withSchema(frame, (schema) => {
    const chosen = fieldsNamed(schema, name);
    if (chosen.length === 0) throw noSuchColumn(name, schema);
    return frame.select(
      schema.fields.map((field) =>
        chosen.includes(field) ? columnNamed(field.name).alias(field.name, { metadata }) : columnNamed(field.name),
      ),
    );
  });
}
