import { ArrayType, StructField, StructType, types } from '@sparkly/core';
import { storageType } from '../duckdb/storage';
import { condition, fieldAt, lambda, literal, makeStruct, onlyIf, sql, structFields, test } from '../resolved/build';
import type { Typed } from '../resolved/expressions';
import { canFail } from '../resolved/facts';
import { mismatch, sameStructure, typeName, widerTypeWithoutStrings } from '../typing/coercion';
import { failure } from '../typing/mode';
import { elementOf, sortArray } from './arrays';
import { all, type Build, type Call, define, type Definition, type FunctionTable, typedSql } from './definition';
import { entriesOf, fromArrays, fromEntries, keysOf, mapType, valuesOf } from './maps';
import { coerce, wrongCount, wrongType } from './parameters';

const POSITION = { type: types.int, nullable: false };

/** The results of a function of each element and its position from 0. */
function each(array: Typed, build: (item: Typed, position: Typed) => Typed): Typed {
  const action = lambda([elementOf(array), POSITION], (item, place) =>
    build(item, typedSql(types.int, '$0 - 1', place)),
  );
  return sql(new ArrayType(action.type, action.nullable), 'list_transform($0, $1)', array, action);
}

function keeping(array: Typed, test: (item: Typed, position: Typed) => Typed, call: Call): Typed {
  const action = lambda([elementOf(array), POSITION], (item, place) =>
    flag(test(item, typedSql(types.int, '$0 - 1', place)), call),
  );
  return sql(array.type, 'list_filter($0, $1)', array, action);
}

const flag = (value: Typed, call: Call): Typed => coerce(value, ['onlyBoolean'], call);

/** The call's lambda, which may leave out the position. */
const withPosition =
  ({ lambdas: [action] }: Call) =>
  (item: Typed, position: Typed): Typed =>
    action.arity === 2 ? action.apply(item, position) : action.apply(item);

const ofEntry =
  (call: Call) =>
  (entry: Typed): Typed =>
    call.lambdas[0].apply(...structFields(entry));

const entryResults = (map: Typed, call: Call): Typed => each(entriesOf(map), ofEntry(call));

/** Spark stops at the first element that decides, so a later one cannot fail. */
function decidedInTurn(array: Typed, holds: (item: Typed) => Typed, decisive: boolean): Typed {
  const pair = {
    type: new StructType([new StructField('', types.boolean), new StructField('', elementOf(array).type)]),
    nullable: true,
  };
  const step = lambda([pair, pair], (before, next) => {
    const template = `CASE WHEN $0 = ${decisive} THEN $0 ELSE $0 ${decisive ? 'OR' : 'AND'} $1 END`;
    return makeStruct([], [condition(template, fieldAt(before, 0), holds(fieldAt(next, 1))), fieldAt(next, 1)]);
  });
  const undecided = literal(!decisive, types.boolean);
  const pairs = each(array, (item) => makeStruct([], [undecided, item]));
  const first = makeStruct([], [undecided, literal(null, elementOf(array).type)]);
  const last = sql(pair.type, 'list_reduce(list_prepend($1, $0), $2)', pairs, first, step);
  return onlyIf(test('isNotNull', array), fieldAt(last, 0));
}

/** Spark's three-valued "any" and "all": one deciding result settles it, and otherwise a null leaves it open. */
const quantifier =
  (decisive: boolean): Build =>
  ([array], call) => {
    const holds = (item: Typed): Typed => flag(call.lambdas[0].apply(item), call);
    const results = each(array, holds);
    if (canFail(results.args[1])) return decidedInTurn(array, holds, decisive);
    return sql(
      types.boolean,
      `CASE WHEN list_contains($0, ${decisive}) THEN ${decisive} WHEN list_count($0) = len($0) THEN ${!decisive} END`,
      results,
    );
  };

/** DuckDB folds within one type, so each element and the running value travel in one struct. */
function foldInPairs(array: Typed, start: Typed, merge: (before: Typed, next: Typed) => Typed): Typed {
  const part = (pair: Typed, field: 0 | 1): Typed => ({
    ...sql(field ? elementOf(array).type : start.type, `struct_extract($0, 'f${field}')`, pair),
    nullable: true,
  });
  const [running, element] = [start.type, elementOf(array).type].map(storageType);
  const step = lambda([POSITION, POSITION], (before, next) => {
    const merged = merge(part(before, 0), part(next, 1));
    return sql(start.type, `{f0: CAST($0 AS ${running}), f1: CAST(NULL AS ${element})}`, merged);
  });
  const pairs = sql(types.void, `list_transform($0, lambda item: {f0: CAST(NULL AS ${running}), f1: item})`, array);
  const first = sql(types.void, `{f0: $0, f1: CAST(NULL AS ${element})}`, start);
  return part(sql(types.void, 'list_reduce($0, $1)', sql(types.void, 'list_prepend($1, $0)', pairs, first), step), 0);
}

function fold([array, start]: Typed[], call: Call): Typed {
  const [step, finish] = call.lambdas;
  const merge = (before: Typed, next: Typed): Typed => {
    const merged = step.apply(before, next);
    if (sameStructure(merged.type, start.type) || merged.type.kind === 'void') return merged;
    throw wrongType(call, merged, typeName(start.type));
  };
  const [running, element] = [start, elementOf(array)].map(({ type }) => ({ type, nullable: true }));
  const inOneType = (): Typed => {
    const each = lambda([running, element], (before, next) => typedSql(start.type, '$0', merge(before, next)));
    return { ...sql(start.type, 'list_reduce(list_prepend($1, $0), $2)', array, start, each), nullable: true };
  };
  const total =
    storageType(running.type) === storageType(element.type) ? inOneType() : foldInPairs(array, start, merge);
  const result = finish ? finish.apply(total) : total;
  return sql(result.type, { template: 'CASE WHEN $0 IS NOT NULL THEN $1 END', namesFrom: 2 }, array, result, array);
}

function zipWith([left, right]: Typed[], call: Call): Typed {
  return each(call.invoke('arrays_zip', left, right), ofEntry(call));
}

function zipMaps([left, right]: Typed[], call: Call): Typed {
  if (!widerTypeWithoutStrings(mapType(left).keyType, mapType(right).keyType, call.session)) {
    throw mismatch('MAP_ZIP_WITH_DIFF_TYPES', 'The two maps must have keys of one type. Cast one of them.');
  }
  const keys = call.invoke('array_union', keysOf(left), keysOf(right));
  const lookUp = (map: Typed, key: Typed): Typed => call.invoke('try_element_at', map, key);
  return fromArrays(
    keys,
    each(keys, (key) => call.lambdas[0].apply(key, lookUp(left, key), lookUp(right, key))),
  );
}

/** Sorts by counting, for each element, those that come before it. DuckDB has no sort with a comparator. */
function sortWith([array]: Typed[], call: Call): Typed {
  const [compare] = call.lambdas;
  if (!compare) return sortArray(array, 'true', true);
  const undecided = failure(
    'COMPARATOR_RETURNS_NULL',
    'The comparator of array_sort gave null. It must give a number for every pair.',
  );
  const precedes = (other: Typed, otherPlace: Typed, item: Typed, place: Typed): Typed => {
    const order = compare.apply(other, item);
    if (order.type.kind !== 'int')
      throw mismatch(
        'UNEXPECTED_RETURN_TYPE',
        `The comparator of array_sort must give INT, not ${typeName(order.type)}.`,
      );
    return sql(
      types.boolean,
      `CASE WHEN $1 = $2 THEN false ELSE coalesce($0, $3) < CAST($1 < $2 AS INTEGER) END`,
      order,
      otherPlace,
      place,
      undecided,
    );
  };
  const ranks = each(array, (item, place) =>
    call.invoke(
      'array_size',
      keeping(array, (other, otherPlace) => precedes(other, otherPlace, item, place), call),
    ),
  );
  return sql(array.type, 'list_select($0, list_grade_up($1))', array, ranks);
}

const LAMBDA = 'namedlambdavariable()';
const USUAL_ORDER =
  `lambdafunction((IF(((${LAMBDA} IS NULL) AND (${LAMBDA} IS NULL)), 0, (IF((${LAMBDA} IS NULL), 1, (IF((${LAMBDA} IS NULL), -1, ` +
  `(IF((${LAMBDA} < ${LAMBDA}), -1, (IF((${LAMBDA} > ${LAMBDA}), 1, 0)))))))))), ${LAMBDA}, ${LAMBDA})`;

/** A function of some values and then one lambda, or as many as `counts` allows. Spark prints a missing one's default. */
function higher(parameters: string, build: Build, counts = [1], usual?: string): Definition {
  const values = parameters.split(' ').length;
  const checked: Build = (args, call) => {
    if (!counts.includes(call.lambdas.length))
      throw wrongCount(call, counts.map((count) => count + values).join(' or '), values + call.lambdas.length);
    return build(args, call);
  };
  const display = (args: readonly Typed[], _: Typed, { name, lambdas }: Call): string =>
    `${name}(${[...args, ...lambdas].map((arg) => arg.name).join(', ')}${lambdas.length < counts.at(-1)! ? `, ${usual}` : ''})`;
  return define(parameters, checked, { lambdasFrom: values, display });
}

export const table: FunctionTable = {
  ...all(
    { nulls: 'given' },
    {
      transform: higher('array', ([array], call) => each(array, withPosition(call))),
      filter: higher('array', ([array], call) => keeping(array, withPosition(call), call)),
      zip_with: higher('array array', zipWith),
      array_sort: higher('array', sortWith, [0, 1], USUAL_ORDER),
      transform_keys: higher('map', ([map], call) => fromArrays(entryResults(map, call), valuesOf(map))),
      transform_values: higher('map', ([map], call) => fromArrays(keysOf(map), entryResults(map, call))),
      map_filter: higher('map', ([map], call) => fromEntries(keeping(entriesOf(map), ofEntry(call), call), call)),
      map_zip_with: higher('map map', zipMaps),
    },
  ),
  exists: higher('array', quantifier(true)),
  forall: higher('array', quantifier(false)),
  'aggregate reduce': higher('array any', fold, [1, 2], `lambdafunction(${LAMBDA}, ${LAMBDA})`),
};
