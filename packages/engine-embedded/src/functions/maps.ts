import { ArrayType, type DataType, MapType, StructField, StructType, types } from '@sparkly/core';
import { makeStruct, sql } from '../resolved/build';
import { constantOf, type Typed } from '../resolved/expressions';
import { cast } from '../typing/casts';
import { commonType, mismatch, typeName, widerTypeWithoutStrings } from '../typing/coercion';
import { hasMap, hasVariant } from '../typing/ordering';
import { elementOf } from './arrays';
import { all, type Call, define, type FunctionTable, typedSql } from './definition';
import { unify, wrongCount, wrongType } from './parameters';

export const mapType = ({ type }: Typed): MapType => type as MapType;

export const keysOf = (map: Typed): Typed => sql(new ArrayType(mapType(map).keyType, false), 'map_keys($0)', map);
export const valuesOf = (map: Typed): Typed =>
  sql(new ArrayType(mapType(map).valueType, mapType(map).valueContainsNull), 'map_values($0)', map);

export function entriesOf(map: Typed): Typed {
  const { keyType, valueType, valueContainsNull } = mapType(map);
  const entry = new StructType([
    new StructField('key', keyType, false),
    new StructField('value', valueType, valueContainsNull),
  ]);
  return sql(
    new ArrayType(entry, false),
    "list_transform(map_entries($0), lambda entry: {f0: struct_extract(entry, 'key'), f1: struct_extract(entry, 'value')})",
    map,
  );
}

export function fromArrays(keys: Typed, values: Typed): Typed {
  const [key, value] = [elementOf(keys), elementOf(values)];
  if (hasMap(key.type) || hasVariant(key.type))
    throw mismatch(
      'INVALID_MAP_KEY_TYPE',
      `The key of a map cannot hold a map or a variant, as ${typeName(key.type)} does.`,
    );
  return typedSql(new MapType(key.type, value.type, value.nullable), 'map($0, $1)', keys, values);
}

export function fromEntries(entries: Typed, call: Call): Typed {
  const { type } = elementOf(entries);
  if (type.kind !== 'struct' || type.fields.length !== 2)
    throw wrongType(call, entries, 'an array of structs of a key and a value');
  const [keys, values] = type.fields.map(({ dataType, nullable }, index) =>
    sql(
      new ArrayType(dataType, nullable),
      `list_transform($0, lambda entry: struct_extract(entry, 'f${index}'))`,
      entries,
    ),
  );
  const map = fromArrays(keys, values);
  return elementOf(entries).nullable
    ? sql(map.type, 'CASE WHEN list_count($0) = len($0) THEN $1 END', entries, map)
    : map;
}

function createMap(args: Typed[], call: Call): Typed {
  if (args.length % 2 === 1) throw wrongCount(call, 'an even number of', args.length);
  const [keys, values] = ['KEY', 'VALUE'].map((side, offset) => {
    const items = args.filter((_, index) => index % 2 === offset);
    if (
      commonType(
        items.map(({ type }) => type),
        call.session,
      )
    )
      return call.invoke('array', ...items);
    throw mismatch(
      `CREATE_MAP_${side}_DIFF_TYPES`,
      `The ${side.toLowerCase()}s of a map must have one type. Cast them.`,
    );
  });
  return fromArrays(keys, values);
}

function concatMaps(args: Typed[], call: Call): Typed {
  const odd = args.find(({ type }) => type.kind !== 'map');
  if (odd) throw mismatch('MAP_CONCAT_DIFF_TYPES', `map_concat needs maps, but ${odd.name} is ${typeName(odd.type)}.`);
  if (args.length === 0) return typedSql(new MapType(types.string, types.string), 'map()');
  const maps = unify(args, call);
  // A key that is read from text may turn out null, which Spark rules out beforehand.
  if (args.some((map) => mapType(map).keyType.kind === 'string') && mapType(maps[0]).keyType.kind !== 'string')
    throw mismatch('DATA_DIFF_TYPES', 'The maps of map_concat have keys of different types. Cast them.');
  return fromArrays(call.invoke('concat', ...maps.map(keysOf)), call.invoke('concat', ...maps.map(valuesOf)));
}

function containsKey([map, key]: Typed[], call: Call): Typed {
  if (key.type.kind === 'void')
    throw mismatch('NULL_TYPE', 'map_contains_key cannot look for an untyped null. Cast it.');
  const type: DataType | undefined = widerTypeWithoutStrings(mapType(map).keyType, key.type, call.session);
  if (!type) throw mismatch('MAP_FUNCTION_DIFF_TYPES', `The keys of ${map.name} are not ${typeName(key.type)}.`);
  return call.invoke('array_contains', keysOf(map), cast(key, type, call.session));
}

function namedStruct(args: Typed[], call: Call): Typed {
  if (args.length % 2 === 1) throw wrongCount(call, 'an even number of', args.length);
  const names = args
    .filter((_, index) => index % 2 === 0)
    .map((name) => {
      const constant = name.type.kind === 'string' ? constantOf(name) : undefined;
      if (typeof constant === 'string') return constant;
      throw mismatch(
        constant === null ? 'UNEXPECTED_NULL' : 'CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING',
        'The name of a field must be a constant string.',
      );
    });
  return makeStruct(
    names,
    args.filter((_, index) => index % 2 === 1),
  );
}

const fieldName = (value: Typed, index: number): string => value.alias ?? `col${index + 1}`;

export const table: FunctionTable = {
  ...all(
    { nulls: 'never' },
    {
      struct: define('any...', (args) => makeStruct(args.map(fieldName), args), { namesFields: 'resolved' }),
      '(struct)': define('any...', (args) => makeStruct(args.map(fieldName), args), {
        namesFields: 'written',
        display: 'struct',
      }),
      '(,)': define('any...', (args) => makeStruct(args.map(fieldName), args), {
        namesFields: 'written',
        display: (args) =>
          `named_struct(${args.map((arg, index) => `${fieldName(arg, index)}, ${arg.name}`).join(', ')})`,
      }),
      named_struct: define('any...', namedStruct, { folds: (position) => position % 2 === 0 }),
      map: define('any...', createMap),
    },
  ),
  ...all(
    { nulls: 'given' },
    {
      map_keys: define('map', ([map]) => keysOf(map)),
      map_values: define('map', ([map]) => valuesOf(map)),
      map_entries: define('map', ([map]) => entriesOf(map)),
      map_from_arrays: define('array array', ([keys, values]) => fromArrays(keys, values)),
      map_concat: define('any...', concatMaps),
      map_contains_key: define('map any', containsKey),
    },
  ),
  map_from_entries: define('array', ([entries], call) => fromEntries(entries, call)),
};
