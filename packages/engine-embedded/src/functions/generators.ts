import { ArrayType, type StructType, types } from '@sparkly/core';
import { generator, literal, makeStruct, placeholders, sql, structFields } from '../resolved/build';
import { constantOf, type Typed, type TypedOf } from '../resolved/expressions';
import { cast } from '../typing/casts';
import { mismatch, sameType, typeName } from '../typing/coercion';
import { elementOf } from './arrays';
import { all, type Call, define, type FunctionTable, typedSql } from './definition';
import { entriesOf } from './maps';
import { wrongType } from './parameters';

/** A generator with one row for each element of an array. */
export function rowsOf(array: Typed, call: Call, columns: (item: Typed) => Typed[]): Typed {
  const outer = call.name.endsWith('_outer');
  return generator(array, { outer, columns: (item) => columns({ ...item, ...elementOf(array) }) });
}

export const fieldColumns = (struct: Typed): Typed[] =>
  structFields(struct).map((field) => ({ ...field, name: field.alias! }));

function explode([collection]: Typed[], call: Call): Typed {
  const isMap = collection.type.kind === 'map';
  const array = isMap ? entriesOf(collection) : collection;
  const columns = (item: Typed): Typed[] => (isMap ? fieldColumns(item) : [{ ...item, name: 'col' }]);
  if (!call.name.startsWith('pos')) return rowsOf(array, call, columns);
  const { type } = makeStruct(['pos', 'item'], [literal(0, types.int), { ...array, ...elementOf(array) }]);
  const numbered = sql(
    new ArrayType(type, false),
    'list_transform($0, lambda item, place: {f0: CAST(place - 1 AS INTEGER), f1: item})',
    array,
  );
  return rowsOf(numbered, call, (pair) => {
    const [position, item] = fieldColumns(pair);
    return [position, ...columns(item)];
  });
}

function inline([array]: Typed[], call: Call): Typed {
  if (elementOf(array).type.kind !== 'struct') throw wrongType(call, array, 'an array of structs');
  return rowsOf(array, call, fieldColumns);
}

/** A generator of the given rows, whose columns are named by a prefix and their position. */
export function fixedRows(rows: readonly (readonly Typed[])[], prefix: string, call: Call): Typed {
  const structs = rows.map((row) =>
    makeStruct(
      row.map((_, index) => `${prefix}${index}`),
      row.map((value) => ({ ...value, nullable: true })),
    ),
  );
  return rowsOf(
    sql(new ArrayType(structs[0].type as StructType, false), `[${placeholders(structs)}]`, ...structs),
    call,
    fieldColumns,
  );
}

function stack([count, ...values]: Typed[], call: Call): Typed {
  const height = constantOf(count) as number;
  if (!(height >= 1)) throw mismatch('VALUE_OUT_OF_RANGE', 'stack needs 1 or more rows.');
  const width = Math.ceil(values.length / height);
  const columns = Array.from({ length: width }, (_, column) => {
    const cells = Array.from({ length: height }, (_, row) => values[row * width + column] ?? literal(null, types.void));
    const given = cells.map(({ type }) => type).filter(({ kind }) => kind !== 'void');
    const odd = given.find((type) => !sameType(type, given[0]));
    if (odd)
      throw mismatch(
        'STACK_COLUMN_DIFF_TYPES',
        `Column ${column + 1} of stack mixes ${typeName(given[0])} and ${typeName(odd)}. Cast them.`,
      );
    return cells.map((cell) => cast(cell, given[0] ?? types.void, call.session));
  });
  return fixedRows(
    columns[0].map((_, row) => columns.map((cells) => cells[row])),
    'col',
    call,
  );
}

/** The arrays side by side, the shorter ones filled with nulls, and perhaps each row's number from 1. */
function unnest(arrays: Typed[], call: Call): Typed {
  const filled = arrays.map((array) => ({ ...typedSql(array.type, 'coalesce($0, [])', array), alias: undefined }));
  const rows = explode([call.invoke('arrays_zip', ...filled)], { ...call, name: 'posexplode' }) as TypedOf<'generator'>;
  const columns = (item: Typed): Typed[] => {
    const [position, row] = rows.columns(item);
    const values = structFields(row).map((value, index) => ({
      ...value,
      name: arrays.length > 1 ? `col${index}` : 'col',
    }));
    return call.name === '(unnest)'
      ? values
      : [...values, { ...typedSql(types.bigint, '$0 + 1', position), name: 'ordinality' }];
  };
  return { ...rows, columns };
}

export const table: FunctionTable = all(
  { kind: 'generator' },
  {
    'explode explode_outer posexplode posexplode_outer': define('array|map', explode, { argumentName: 'collection' }),
    'inline inline_outer': define('array', inline, { argumentName: 'input' }),
    '(unnest) (unnest,ordinality)': define('array array...', unnest),
    stack: define('!onlyInt any any...', stack),
  },
);
