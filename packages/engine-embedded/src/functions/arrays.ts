import { ArrayType, type DataType, StructField, StructType, types } from '@sparkly/core';
import { storedField } from '../duckdb/storage';
import { executionError, unsupported } from '../errors';
import { lambda, onlyIf, placeholders, sql } from '../resolved/build';
import { constantOf, type Typed } from '../resolved/expressions';
import { asPart, asTest, shortcut } from '../resolved/shortcuts';
import { cast } from '../typing/casts';
import { isDatetime, isIntegral, mismatch, sameType, typeName, widerTypeWithoutStrings } from '../typing/coercion';
import { failure, refusal } from '../typing/mode';
import { isNested, nullsFirstKey, requireOrdered } from '../typing/ordering';
import { daysOfMicros, MICROS } from '../values/calendar';
import type { Raw } from '../values/raw';
import { calendarParts, shiftTimestamp } from './datetime-arithmetic';
import {
  all,
  type Build,
  type Call,
  compute,
  computeWithNulls,
  define,
  type Definition,
  type FunctionTable,
  native,
  typedSql,
} from './definition';
import { badIndex, mapValue } from './extraction';
import { randomFraction } from './maths';
import { unify, wrongType } from './parameters';

export const arrayType = ({ type }: Typed): ArrayType => type as ArrayType;
export const elementOf = (array: Typed): { type: DataType; nullable: boolean } => ({
  type: arrayType(array).elementType,
  nullable: arrayType(array).containsNull,
});

export function concatArrays(args: readonly Typed[], call: Call): Typed {
  const odd = args.find(({ type }) => type.kind !== 'array');
  if (odd) throw mismatch('DATA_DIFF_TYPES', `concat cannot join arrays and ${typeName(odd.type)}.`);
  const arrays = unify(args, call);
  return sql(
    arrays[0].type,
    `CASE WHEN ${placeholders(args, ' IS NOT NULL AND ')} IS NOT NULL THEN flatten([${placeholders(args)}]) END`,
    ...arrays,
  );
}

/** Converts an array and a value to one element type. */
function withElement(build: (array: Typed, value: Typed) => Typed, comparesElements = true): Build {
  return ([array, value], call) => {
    const type = widerTypeWithoutStrings(arrayType(array).elementType, value.type, call.session);
    if (value.type.kind === 'void' && comparesElements && call.name !== 'array_remove')
      throw mismatch('NULL_TYPE', `${call.name} cannot look for an untyped null. Cast it.`);
    if (!type)
      throw mismatch(
        'ARRAY_FUNCTION_DIFF_TYPES',
        `${call.name} cannot match ${typeName(array.type)} with ${typeName(value.type)}. Cast one of them.`,
      );
    if (comparesElements) requireOrdered(type);
    const containsNull = arrayType(array).containsNull || !comparesElements;
    return build(cast(array, new ArrayType(type, containsNull), call.session), cast(value, type, call.session));
  };
}

/** A function of two arrays of one type. */
function ofTwo(template: string, returns?: DataType): Definition {
  return define('array array', (args, call) => {
    const type = widerTypeWithoutStrings(args[0].type, args[1].type, call.session);
    if (!type)
      throw mismatch(
        'BINARY_ARRAY_DIFF_TYPES',
        `${call.name} cannot match ${typeName(args[0].type)} with ${typeName(args[1].type)}. Cast one of them.`,
      );
    requireOrdered(type);
    return sql(
      returns ?? type,
      `CASE WHEN $0 IS NOT NULL AND $1 IS NOT NULL THEN ${template} END`,
      ...args.map((arg) => cast(arg, type, call.session)),
    );
  });
}

/** The first of each value, in order. DuckDB's own set functions lose the order, and nulls. */
const firsts = (list: string, test = 'true'): string =>
  `list_filter(${list}, lambda item, place: list_position(${list}, item) = place AND ${test})`;
const hasNull = (list: string): string => `list_count(${list}) < len(${list})`;

export function sortArray(array: Typed, ascending: string, nullsLast = false): Typed {
  requireOrdered(array.type);
  const sorted = (list: string): string =>
    `CASE WHEN ${ascending} THEN list_sort(${list}, 'ASC', 'NULLS ${nullsLast ? 'LAST' : 'FIRST'}') WHEN NOT ${ascending} THEN list_sort(${list}, 'DESC', 'NULLS LAST') END`;
  if (!isNested(elementOf(array).type)) return sql(array.type, sorted('$0'), array);
  const keyed = lambda([elementOf(array)], (item) =>
    sql(item.type, 'CASE WHEN $0 IS NOT NULL THEN {f0: $1, f1: $0} END', item, nullsFirstKey(item)),
  );
  return sql(
    array.type,
    `list_transform(${sorted('$0')}, lambda pair: struct_extract(pair, 'f1'))`,
    sql(array.type, 'list_transform($0, $1)', array, keyed),
  );
}

const extreme = (name: 'min' | 'max'): Definition =>
  define('array', ([array]) => {
    requireOrdered(array.type);
    const { type } = elementOf(array);
    return isNested(type)
      ? sql(type, 'list_extract($0, 1)', sortArray(array, String(name === 'min'), true))
      : sql(type, `list_${name}($0)`, array);
  });

function elementAt([collection, key]: Typed[], call: Call): Typed {
  if (collection.type.kind === 'map') {
    if (!widerTypeWithoutStrings(collection.type.keyType, key.type, call.session))
      throw mismatch('MAP_FUNCTION_DIFF_TYPES', `The keys of ${collection.name} are not ${typeName(key.type)}.`);
    const keyType = widerTypeWithoutStrings(collection.type.keyType, key.type, call.session)!;
    const wide = sameType(keyType, collection.type.keyType)
      ? collection
      : call.invoke(
          'map_from_arrays',
          cast(call.invoke('map_keys', collection), new ArrayType(keyType), call.session),
          call.invoke('map_values', collection),
        );
    return mapValue(wide, key, call.session);
  }
  if (!isIntegral(key.type) || key.type.kind === 'bigint') throw wrongType(call, key, 'an INT index');
  const zero = failure('INVALID_INDEX_OF_ZERO', 'Elements are counted from 1, or from -1 at the end.');
  const outside = badIndex(call.mode, 'INVALID_ARRAY_INDEX_IN_ELEMENT_AT', collection, key, 'try_element_at');
  const template =
    'CASE WHEN $0 IS NULL THEN NULL WHEN $1 = 0 THEN $2 WHEN abs(CAST($1 AS BIGINT)) > len($0) THEN $3 ELSE list_extract($0, $1) END';
  return sql(elementOf(collection).type, template, collection, key, zero, outside);
}

function slice([array, start, length]: Typed[]): Typed {
  const first = '(CASE WHEN $1 < 0 THEN len($0) + $1 + 1 ELSE $1 END)';
  const template = `CASE WHEN $0 IS NULL OR $1 IS NULL OR $2 IS NULL THEN NULL WHEN $1 = 0 THEN $3 WHEN $2 < 0 THEN $4
    WHEN ${first} < 1 OR $2 = 0 THEN [] ELSE list_slice($0, ${first}, ${first} + $2 - 1) END`;
  const badStart = failure(
    'INVALID_PARAMETER_VALUE.START',
    'The start of a slice is counted from 1, or from -1 at the end.',
  );
  const badLength = failure('INVALID_PARAMETER_VALUE.LENGTH', 'The length of a slice cannot be negative.');
  return sql(array.type, template, array, start, length, badStart, badLength);
}

const MOST_ELEMENTS = 100_000_000;

function nulls(count: number): Raw[] {
  if (count > MOST_ELEMENTS) throw unsupported(`an array of ${count} elements`);
  return new Array<Raw>(Math.max(count, 0)).fill(null);
}

function insertAt(items: Raw[] | null, position: number | null, value: Raw): Raw {
  if (items === null || position === null) return null;
  if (position === 0)
    throw executionError('INVALID_INDEX_OF_ZERO', 'Elements are counted from 1, or from -1 at the end.');
  const at = position > 0 ? position - 1 : items.length + position + 1;
  return at < 0
    ? [value, ...nulls(-at), ...items]
    : [...items.slice(0, at), ...nulls(at - items.length), value, ...items.slice(at)];
}

function zip(arrays: Typed[]): Typed {
  const fields = arrays.map((array, index) => new StructField(array.alias ?? String(index), elementOf(array).type));
  if (arrays.length === 0) return typedSql(new ArrayType(new StructType([]), false), '[]');
  const packed = arrays.map((_, index) => `${storedField(index)}: struct_extract(item, ${index + 1})`).join(', ');
  const template = `CASE WHEN ${placeholders(arrays, ' IS NOT NULL AND ')} IS NOT NULL THEN list_transform(list_zip(${placeholders(arrays)}), lambda item: {${packed}}) END`;
  return sql(new ArrayType(new StructType(fields), false), template, ...arrays);
}

/** SQL that joins a list's strings, leaving out nulls. DuckDB's own function needs a constant separator. */
export const joinList = (list: string, between: string, separator: Typed): string =>
  typeof constantOf(separator) === 'string'
    ? `coalesce(list_aggregate(${list}, 'string_agg', ${between}), '')`
    : `coalesce(substring(list_aggregate(list_transform(${list}, lambda part: ${between} || part), 'string_agg', ''), length(${between}) + 1), '')`;

function join([array, separator, replacement]: Typed[]): Typed {
  const list = replacement ? 'list_transform($0, lambda item: coalesce(item, $2))' : '$0';
  const present = ['$0', '$1', ...(replacement ? ['$2'] : [])].map((value) => `${value} IS NOT NULL`).join(' AND ');
  return sql(
    types.string,
    `CASE WHEN ${present} THEN ${joinList(list, '$1', separator)} END`,
    array,
    separator,
    ...(replacement ? [replacement] : []),
  );
}

const BAD_BOUNDS = ['_LEGACY_ERROR_TEMP_3243', 'The step of a sequence must lead from its start to its stop.'] as const;

function timeSequence([start, stop, step]: Typed[], call: Call): Typed {
  const zone = start.type.kind === 'timestamp' ? call.session.zone : undefined;
  const isDate = start.type.kind === 'date';
  const run = (first: number | bigint, last: number | bigint, given?: Raw): Raw => {
    const [from, to] = [first, last].map((value) => BigInt(value) * (isDate ? MICROS.day : 1n));
    const [months, days, micros] = given === undefined ? [0, from <= to ? 1 : -1, 0n] : calendarParts(given, step.type);
    const size = BigInt(months * 28 + days) * MICROS.day + micros;
    if (isDate && months === 0 && days === 0) throw unsupported('a sequence of dates with a step below a day');
    if (from !== to && (size === 0n || size > 0n !== to > from)) throw executionError(...BAD_BOUNDS);
    const values = nulls(from === to ? 1 : Number((to - from) / size) + 2).map((_, index) =>
      shiftTimestamp(from, [months * index, days * index, micros * BigInt(index)], zone),
    );
    return values
      .filter((value) => (to >= from ? value <= to && value >= from : value >= to))
      .map((value) => (isDate ? daysOfMicros(value) : value));
  };
  const exact = compute(call, new ArrayType(start.type, false), run, start, stop, ...(step ? [step] : []));
  return isDate ? shortcut(exact, quickDays(start, stop, step)) : exact;
}

/** Rising dates, by a constant number of days. */
function quickDays(start: Typed, stop: Typed, step?: Typed): Typed | undefined {
  const amount = step && constantOf(step);
  if (step && (amount === undefined || amount === null)) return undefined;
  const [months, days, micros] = step ? calendarParts(amount!, step.type) : [0, 1, 0n];
  if (months !== 0 || days < 1 || micros !== 0n) return undefined;
  const dates = asPart`list_transform(generate_series(0, ${stop} - ${start}, ${days}), lambda days: ${start} + CAST(days AS INTEGER))`;
  return onlyIf(asTest`${stop} - ${start} BETWEEN 0 AND 100000`, dates);
}

function sequence(args: Typed[], call: Call): Typed {
  const isTime = args.slice(0, 2).some(({ type }) => isDatetime(type));
  const [start, stop, step] = isTime ? [...unify(args.slice(0, 2), call), args[2]] : unify(args, call);
  if (isTime ? step && !step.type.kind.startsWith('interval') : !isIntegral(start.type)) {
    throw mismatch(
      'SEQUENCE_WRONG_INPUT_TYPES',
      'A sequence is of whole numbers, or of dates or timestamps with an interval as its step.',
    );
  }
  if (isTime) return timeSequence([start, stop, step], call);
  const by = step ?? sql(types.int, 'CASE WHEN $0 <= $1 THEN 1 ELSE -1 END', start, stop);
  const template = `CASE WHEN $0 IS NULL OR $1 IS NULL OR $2 IS NULL THEN NULL WHEN $0 = $1 THEN [$0]
    WHEN $2 = 0 OR ($2 > 0) <> ($1 > $0) THEN $3
    WHEN (CAST($1 AS HUGEINT) - $0) // $2 > ${MOST_ELEMENTS} THEN $4
    ELSE generate_series($0, $1, $2) END`;
  return typedSql(
    new ArrayType(start.type, false),
    template,
    start,
    stop,
    by,
    failure(...BAD_BOUNDS),
    refusal(`an array of over ${MOST_ELEMENTS} elements`),
  );
}

function flatten([array]: Typed[], call: Call): Typed {
  const { type } = elementOf(array);
  if (type.kind !== 'array') throw wrongType(call, array, 'an array of arrays');
  return sql(type, `CASE WHEN NOT ${hasNull('$0')} THEN flatten($0) END`, array);
}

function count([value]: Typed[], call: Call): Typed {
  const size =
    value.type.kind === 'map' ? 'cardinality($0)' : value.type.kind === 'void' ? 'CAST($0 AS INTEGER)' : 'len($0)';
  return call.mode === 'legacy'
    ? { ...typedSql(types.int, `coalesce(${size}, -1)`, value), nullable: false }
    : typedSql(types.int, size, value);
}

export const table: FunctionTable = {
  array: define(
    'same...',
    (items) =>
      typedSql(
        new ArrayType(
          items[0]?.type ?? types.void,
          items.some(({ nullable }) => nullable),
        ),
        `[${placeholders(items)}]`,
        ...items,
      ),
    { nulls: 'never' },
  ),
  ...all(
    { nulls: 'given' },
    {
      'size cardinality': define('array|map|void', count, { followsAnsi: true, nulls: 'built' }),
      array_size: define('array|void', count),
      array_position: define(
        'array any',
        withElement((...args) =>
          typedSql(
            types.bigint,
            'CASE WHEN $0 IS NOT NULL AND $1 IS NOT NULL THEN coalesce(list_position($0, $1), 0) END',
            ...args,
          ),
        ),
      ),
      array_remove: define(
        'array any',
        withElement((...args) =>
          sql(
            args[0].type,
            'CASE WHEN $1 IS NOT NULL THEN list_filter($0, lambda item: item IS DISTINCT FROM $1) END',
            ...args,
          ),
        ),
      ),
      array_distinct: define('array', ([array]) => (requireOrdered(array.type), sql(array.type, firsts('$0'), array))),
      array_union: ofTwo(firsts('list_concat($0, $1)')),
      array_intersect: ofTwo(firsts('$0', 'list_position($1, item) IS NOT NULL')),
      array_except: ofTwo(firsts('$0', 'list_position($1, item) IS NULL')),
      array_compact: native(
        'array',
        ([array]) => new ArrayType(elementOf(array).type, false),
        'list_filter($0, lambda item: item IS NOT NULL)',
      ),
      array_join: define('strings string string?', join),
      arrays_zip: define('arrayOrNull...', zip, { namesFields: 'written' }),
      slice: define('array int int', slice),
      sequence: define('any any any?', sequence),
      sort_array: define('array !onlyBoolean=true', ([array, ascending]) =>
        sortArray(array, String(constantOf(ascending))),
      ),
      shuffle: define(
        'array !seed?',
        ([array, seed]) =>
          sql(
            array.type,
            'list_select($0, list_grade_up(list_transform(range(len($0)), lambda place: hash($1, place))))',
            array,
            randomFraction(seed),
          ),
        { display: 'shuffle($0)' },
      ),
    },
  ),
  array_contains: define(
    'array any',
    withElement((...args) =>
      sql(
        types.boolean,
        `CASE WHEN list_contains($0, $1) THEN true WHEN $1 IS NOT NULL AND NOT ${hasNull('$0')} THEN false END`,
        ...args,
      ),
    ),
  ),
  arrays_overlap: ofTwo(
    `CASE WHEN list_has_any($0, $1) THEN true WHEN len($0) = 0 OR len($1) = 0 OR NOT (${hasNull('$0')} OR ${hasNull('$1')}) THEN false END`,
    types.boolean,
  ),
  array_append: define(
    'array any',
    withElement(
      (...args) => sql(args[0].type, 'CASE WHEN $0 IS NOT NULL THEN list_append($0, $1) END', ...args),
      false,
    ),
  ),
  array_prepend: define(
    'array any',
    withElement(
      (...args) => sql(args[0].type, 'CASE WHEN $0 IS NOT NULL THEN list_prepend($1, $0) END', ...args),
      false,
    ),
  ),
  array_insert: define('array upToInt any', ([given, position, item], call) =>
    withElement((array, value) => computeWithNulls(call, array.type, insertAt, array, position, value), false)(
      [given, item],
      call,
    ),
  ),
  array_repeat: define('any int', ([value, times]) =>
    sql(new ArrayType(value.type, value.nullable), 'list_transform(range($1), lambda place: $0)', value, times),
  ),
  array_min: extreme('min'),
  array_max: extreme('max'),
  'element_at try_element_at': define('array|map any', elementAt, { followsAnsi: true }),
  get: define('array int', (args) =>
    sql(elementOf(args[0]).type, 'CASE WHEN $1 >= 0 THEN list_extract($0, CAST($1 AS BIGINT) + 1) END', ...args),
  ),
  flatten: define('array', flatten),
};
