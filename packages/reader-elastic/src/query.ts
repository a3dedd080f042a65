import { InvalidOptionError, type DataType, type Filter, type StructType, type Value } from '@sparkly/core';
import { isRecord, parseJson, showValue } from '@sparkly/core/spi';
import type { Index } from './indices';
import { isOpen, typeOf, type Field } from './mapping';
import type { Options } from './options';

/** Mapping settings under which the index holds exactly what the source does. */
const HARMLESS_SETTINGS = ['type', 'meta', 'fields', 'store', 'format', 'eager_global_ordinals'];
const INDEXED_AS: Partial<Record<DataType['kind'], string>> = {
  ...{ boolean: 'boolean', tinyint: 'byte', smallint: 'short', int: 'integer', bigint: 'long' },
  ...{ double: 'double', string: 'keyword', timestamp: 'date' },
};
const RANGE = { '=': ['gte', 'lte'], '<': ['lt'], '<=': ['lte'], '>': ['gt'], '>=': ['gte'] };

function ownQuery(query: unknown): object[] {
  if (query === undefined || query === '') return [];
  if (typeof query === 'string' && query.startsWith('?q=')) return [{ query_string: { query: query.slice(3) } }];
  try {
    const json = typeof query === 'string' ? parseJson(query) : query;
    if (isRecord(json)) return [Object.keys(json).join() === 'query' && isRecord(json.query) ? json.query : json];
  } catch {
    // Reported below, like any other value that is no query.
  }
  throw new InvalidOptionError(`elastic: \`query\` takes a JSON object or "?q=…", not ${showValue(query)}.`);
}

const cutsKeywords = ({ settings }: Index): boolean =>
  settings['index.mapping.ignore_above'] !== undefined || settings['index.mode'] === 'logsdb';

/** Whether every index has the field indexed as this type, and nothing else. Text that is analyzed or cut never is. */
function isExact(indices: readonly Index[], root: Field, name: string, { kind }: DataType): boolean {
  const { mappings = [] } = root.children.get(name) ?? {};
  return (
    mappings.length === root.mappings.length &&
    // A runtime field of the same name would answer the query in its place.
    root.mappings.every((mapping) => !isOpen(mapping) && !Object.hasOwn(mapping.runtime ?? {}, name)) &&
    (kind !== 'string' || !indices.some(cutsKeywords)) &&
    mappings.every(
      (mapping) =>
        typeOf(mapping) === INDEXED_AS[kind] && Object.keys(mapping).every((key) => HARMLESS_SETTINGS.includes(key)),
    )
  );
}

/** The index tells -0 from 0, and holds a number in a keyword field in its own spelling. */
const isSafe = (value: Value): boolean =>
  typeof value === 'number'
    ? Number.isFinite(value) && value !== 0
    : typeof value !== 'string' || !/^-?\d+(\.|e|$)/i.test(value);

function clauseOf(filter: Filter, { kind }: DataType): object | undefined {
  const { column } = filter;
  const isUsable = (value: Value): boolean => (kind !== 'double' && kind !== 'string') || isSafe(value);
  if (filter.op === 'isNotNull') return { exists: { field: column } };
  if (filter.op === 'in') {
    const fits = kind !== 'timestamp' && filter.values.length <= 10_000 && filter.values.every(isUsable);
    return fits ? { terms: { [column]: filter.values } } : undefined;
  }
  if (!('value' in filter) || !isUsable(filter.value)) return undefined;
  if (kind === 'timestamp') {
    // The index has milliseconds, so both ends are taken in.
    const bounds = RANGE[filter.op].map((side) => [`${side.slice(0, 2)}e`, (filter.value as Date).getTime()]);
    return (filter.value as Date).getTime() < 0
      ? undefined
      : { range: { [column]: { ...Object.fromEntries(bounds), format: 'epoch_millis' } } };
  }
  if (filter.op === '=') return { term: { [column]: filter.value } };
  if (kind === 'string' || kind === 'boolean') return undefined;
  // A field for whole numbers indexes 10.5 as 10, so the bound itself is taken in.
  const [side] = RANGE[filter.op];
  return { range: { [column]: { [kind === 'double' ? side : `${side.slice(0, 2)}e`]: filter.value } } };
}

/** The user's queries, together with those filters that cannot drop a row that Spark would keep. */
export function queryOf(
  options: Options,
  indices: readonly Index[],
  root: Field,
  schema?: StructType,
  filters: readonly Filter[] = [],
): object {
  const pushed = filters.flatMap((filter) => {
    const type = schema?.fields.find(({ name }) => name === filter.column)?.dataType;
    return (type && isExact(indices, root, filter.column, type) && clauseOf(filter, type)) || [];
  });
  return { bool: { filter: [...ownQuery(options.q && `?q=${options.q}`), ...ownQuery(options.query), ...pushed] } };
}
