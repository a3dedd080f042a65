import { toJson, type Filter, type Value } from '@sparkly/core';
import { timestampToMicros } from '@sparkly/core/spi';
import type { metadata } from 'cassandra-driver';
import { cqlName, readingOf } from './cql-types';
import { encoderOf, UUID } from './encode';
import { quoteName } from './session';

export interface Condition {
  readonly cql: string;
  readonly parameter: unknown;
}

type Column = metadata.ColumnInfo;

/** More keys than this are read faster, and with less load on one node, by a scan. */
const MAX_KEYS = 100;
const always = (): boolean => true;
const isText = (text: string): boolean => text !== '' && text.length < 10_000;

/** The types that Cassandra orders as Spark does, each with a test of whether a value can be bound as it is. */
const ORDERED: Readonly<Record<string, (value: never) => boolean>> = {
  ...{ boolean: always, tinyint: always, smallint: always, int: always, bigint: always, date: always },
  ...{ text: isText, varchar: isText },
  timestamp: (at: Date) => timestampToMicros(at) % 1000n === 0n,
};
const EQUATABLE: typeof ORDERED = {
  ...ORDERED,
  uuid: (text: string) => UUID.test(text),
  timeuuid: (text: string) => UUID.test(text) && text[14] === '1',
};

const encode = ({ name, type }: Column, value: Value): unknown =>
  encoderOf(name, type, readingOf(name, type).type)(value);

function equality(column: Column, filters: readonly Filter[]): (Condition & { count: number }) | undefined {
  const isBindable = EQUATABLE[cqlName(column.type)] as ((value: Value) => boolean) | undefined;
  const [values] = filters
    .filter((filter) => filter.column === column.name)
    .flatMap((filter) => (filter.op === '=' ? [[filter.value]] : filter.op === 'in' ? [filter.values] : []))
    .filter(
      (candidates) =>
        isBindable && candidates.length > 0 && candidates.length <= MAX_KEYS && candidates.every(isBindable),
    );
  if (!values) return undefined;
  const distinct = [...new Map(values.map((value) => [toJson(value), encode(column, value)])).values()];
  const name = quoteName(column.name);
  return distinct.length === 1
    ? { cql: `${name} = ?`, parameter: distinct[0], count: 1 }
    : { cql: `${name} IN ?`, parameter: distinct, count: distinct.length };
}

/** At most one lower and one upper bound, as CQL demands. */
function bounds(column: Column, filters: readonly Filter[]): Condition[] {
  const isBindable = ORDERED[cqlName(column.type)] as ((value: Value) => boolean) | undefined;
  return ['<', '>'].flatMap((side) => {
    const filter = filters.find(
      (it) => it.column === column.name && it.op[0] === side && 'value' in it && isBindable?.(it.value),
    );
    return filter && 'value' in filter
      ? [{ cql: `${quoteName(column.name)} ${filter.op} ?`, parameter: encode(column, filter.value) }]
      : [];
  });
}

/** Conditions that name whole partitions, and narrow them by clustering columns. None if the filters name no partition. */
export function keyConditions(table: metadata.DataCollection, filters: readonly Filter[]): Condition[] {
  const conditions = table.partitionKeys.flatMap((column) => equality(column, filters) ?? []);
  if (
    conditions.length < table.partitionKeys.length ||
    conditions.reduce((keys, { count }) => keys * count, 1) > MAX_KEYS
  )
    return [];
  for (const column of table.clusteringKeys) {
    const equal = equality(column, filters);
    if (equal?.count !== 1) return [...conditions, ...bounds(column, filters)];
    conditions.push(equal);
  }
  return conditions;
}
