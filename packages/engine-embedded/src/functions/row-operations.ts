// Expressions that the analyzer's own steps need, and that are no function of Spark.
import { ArrayType, type DataType } from '@sparkly/core';
import { condition, fragment, lambda, makeStruct, onlyIf, placeholders, sql, structFields } from '../resolved/build';
import type { Typed } from '../resolved/expressions';
import { isFloating } from '../typing/coercion';
import { hasMap, orderKey } from '../typing/ordering';

export const listOf = (type: DataType, items: readonly Typed[]): Typed =>
  sql(new ArrayType(type), `[${placeholders(items)}]`, ...items);

export const eachOf = (list: Typed, action: Typed): Typed =>
  sql(new ArrayType(action.type), 'list_transform($0, $1)', list, action);

/** One null in place of no items. */
export const orOneNull = (list: Typed): Typed => sql(list.type, 'CASE WHEN len($0) > 0 THEN $0 ELSE [NULL] END', list);

/** The same value with each map's entries in the order of their keys, so that equal maps are equal to DuckDB. */
export function withSortedMaps(value: Typed): Typed {
  const { type } = value;
  if (!hasMap(type)) return value;
  const as = (sorted: Typed): Typed => ({ ...sorted, type, nullable: value.nullable, name: value.name });
  if (type.kind === 'array')
    return as(eachOf(value, lambda([{ type: type.elementType, nullable: true }], withSortedMaps)));
  if (type.kind !== 'map') return as(makeStruct([], structFields(value).map(withSortedMaps), value));
  const keys = sql(new ArrayType(type.keyType), 'map_keys($0)', value);
  const values = withSortedMaps(sql(new ArrayType(type.valueType), 'map_values($0)', value));
  return as(
    sql(
      type,
      'map(list_select($0, $2), list_select($1, $2))',
      keys,
      values,
      fragment('list_grade_up($0)', orderKey(keys)),
    ),
  );
}

/** Adding zero turns -0.0 into 0.0, which is the key that Spark shows for both. */
export const groupingKey = (key: Typed): Typed =>
  isFloating(key.type) ? sql(key.type, '$0 + 0', key) : withSortedMaps(key);

export const withoutNaN = (value: Typed): Typed =>
  isFloating(value.type) ? onlyIf(condition('NOT isnan($0)', value), value) : value;

export const atLeast = (count: number, conditions: readonly Typed[]): Typed =>
  condition(
    `len(list_filter([${placeholders(conditions)}]::BOOLEAN[], lambda holds: holds)) >= ${count}`,
    ...conditions,
  );

/** A frame's offset, as DuckDB adds it to a date or a time. */
export const asCalendarInterval = (size: Typed): Typed =>
  fragment(size.type.kind === 'interval_year_month' ? 'to_months($0)' : 'to_microseconds($0)', size);

/** An item for each time that a row is drawn, for a mean and a uniform random number: the Poisson distribution, inverted. */
export function draws(mean: number, random: Typed): Typed {
  const steps: number[] = [];
  for (let count = 0, logChance = -mean, total = 0; total < 1 - 1e-12 && count < mean * 10 + 100; count++) {
    steps.push((total += Math.exp(logChance)));
    logChance += Math.log(mean / (count + 1));
  }
  return fragment(`range(len(list_filter([${steps.join(', ')}]::DOUBLE[], lambda step: step <= $0)))`, random);
}
