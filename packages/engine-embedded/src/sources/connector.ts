import { isDeepStrictEqual } from 'node:util';
// A connector's rows, loaded into a temporary table: once, however often the job uses them.
import type { Filter } from '@sparkly/core';
import { type OpenedSource, scanSource } from '@sparkly/core/spi';
import type { ColumnBatch } from '@sparkly/dataframe/spi';
import type { ScanNeeds } from '../resolved/relations';
import type { Action, Scan } from './action';
import { placed, someFields } from './batches';

/** DuckDB works on this many rows at a time, however wide they are. */
const LEAST_SLICE_ROWS = 2048;

/** Runs of batches with about so many rows. There is always one, and only that one can be empty. */
async function* split(batches: AsyncGenerator<ColumnBatch>, most: number): AsyncGenerator<AsyncIterable<ColumnBatch>> {
  try {
    let next = await batches.next();
    const run = async function* (): AsyncGenerator<ColumnBatch> {
      for (let rows = 0; !next.done && rows < most; next = await batches.next()) {
        rows += next.value.length;
        yield next.value;
      }
    };
    do yield run();
    while (!next.done);
  } finally {
    await batches.return(undefined);
  }
}

/** An action's sources are read side by side, and their rows are counted together. */
const rowsRead = new WeakMap<Action, number>();

async function* counted(action: Action, batches: AsyncIterable<ColumnBatch>): AsyncGenerator<ColumnBatch> {
  for await (const batch of batches) {
    yield batch;
    const rows = (rowsRead.get(action) ?? 0) + batch.length;
    rowsRead.set(action, rows);
    action.report({ rows });
  }
}

const among =
  (filters: readonly Filter[]) =>
  (filter: Filter): boolean =>
    filters.some((other) => isDeepStrictEqual(filter, other));

/** The least that serves both uses. */
function merged(one: ScanNeeds, other: ScanNeeds): ScanNeeds {
  const filters = one.filters.filter(among(other.filters));
  const keepsLimit =
    one.limit !== undefined && other.limit !== undefined && isDeepStrictEqual(one.filters, other.filters);
  return {
    columns: [...new Set([...one.columns, ...other.columns])].sort((left, right) => left - right),
    filters,
    limit: keepsLimit ? Math.max(one.limit, other.limit) : undefined,
  };
}

export function connectorScan(source: OpenedSource, action: Action): Scan {
  const read = ({ columns, filters, limit }: ScanNeeds): AsyncGenerator<ColumnBatch> =>
    scanSource(source, { columns: someFields(source.schema, columns).names, filters, limit, signal: action.signal });
  const load = async (into: Action, { columns }: ScanNeeds, batches: AsyncIterable<ColumnBatch>): Promise<string> =>
    placed(await into.load(someFields(source.schema, columns), batches), columns);
  const expected: ScanNeeds[] = [];
  const loads: { needs: ScanNeeds; rows: string }[] = [];
  return {
    schema: source.schema,
    description: source.description,
    expect: (needs) => void expected.push(needs),
    async open(wanted) {
      const known = loads.find(({ needs }) => isDeepStrictEqual(merged(needs, wanted), needs));
      if (known) return known.rows;
      const needs = [wanted, ...expected.splice(0)].reduce(merged, wanted);
      const rows = await load(action, needs, counted(action, read(needs)));
      loads.push({ needs, rows });
      return rows;
    },
    async *slices(needs, values, reportsRows) {
      const rows = Math.max(LEAST_SLICE_ROWS, values / Math.max(1, needs.columns.length));
      const all = reportsRows ? counted(action, read(needs)) : read(needs);
      for await (const batches of split(all, rows)) yield (into) => load(into, needs, batches);
    },
  };
}
