import { InvalidValueError, SparklyError, StructType, type Row } from '@sparkly/core';
import { batchConverter, columnsToRows, scanSource } from '@sparkly/core/spi';
import type { ColumnBatch, PlanOf } from '@sparkly/dataframe/spi';
import type { ScanPlan } from '../analyzer/context';
import { userCodeFailed } from '../functions/user-functions';
import type { Action, Relation, Scan, ScanNeeds } from '../sources/action';
import type { RunningAction } from './running-action';

/** The tables that hold cached plans' rows, by key. */
export type Cache = Map<number, Promise<string>>;

/** Up to this many values go into the query as text, which is quicker than making a table. */
const MOST_INLINE_VALUES = 200;

/** DuckDB works on this many rows at a time, however wide they are. */
const LEAST_SLICE_ROWS = 2048;

const someFields = ({ fields }: StructType, positions: readonly number[]): StructType =>
  new StructType(positions.map((position) => fields[position]));

/** Gives the columns of a relation that has only some of a scan's their places in the whole. */
const placed = ({ sql }: Relation, positions: readonly number[]): string =>
  `SELECT ${positions.map((position, index) => `c${index} AS c${position}`).join(', ') || 'true'} FROM (${sql})`;

export async function* rowBatches(action: Action, relation: Relation): AsyncGenerator<Row[]> {
  for await (const batch of action.read(relation)) yield columnsToRows(relation.schema.names, batch);
}

async function* counted(action: Action, batches: AsyncIterable<ColumnBatch>): AsyncGenerator<ColumnBatch> {
  let rows = 0;
  for await (const batch of batches) {
    yield batch;
    action.report({ rows: (rows += batch.length) });
  }
}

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

function localRows({ schema, length, columns }: PlanOf<'localRows'>, action: Action): Scan {
  return {
    schema,
    description: `${length} local rows`,
    async open({ columns: positions }) {
      const wanted = someFields(schema, positions);
      if (positions.length === 0) return `FROM range(${length})`;
      if (length === 0 || length * positions.length > MOST_INLINE_VALUES || wanted.simpleString().includes('<', 7)) {
        return placed(
          await action.load(wanted, [{ length, columns: positions.map((position) => columns[position]) }]),
          positions,
        );
      }
      const tuple = (_: unknown, row: number): string =>
        `(${positions.map((position) => action.literal(columns[position][row], schema.fields[position].dataType)).join(', ')})`;
      return `FROM (VALUES ${Array.from({ length }, tuple).join(', ')}) t(${positions.map((position) => `c${position}`).join(', ')})`;
    },
  };
}

function connector({ source }: PlanOf<'source'>, action: Action): Scan {
  const read = ({ columns, filters, limit }: ScanNeeds): AsyncGenerator<ColumnBatch> =>
    scanSource(source, { columns: someFields(source.schema, columns).names, filters, limit, signal: action.signal });
  const load = async (into: Action, { columns }: ScanNeeds, batches: AsyncIterable<ColumnBatch>): Promise<string> =>
    placed(await into.load(someFields(source.schema, columns), batches), columns);
  return {
    schema: source.schema,
    description: source.description,
    open: (needs) => load(action, needs, counted(action, read(needs))),
    async *slices(needs, values, reportsRows) {
      const rows = Math.max(LEAST_SLICE_ROWS, values / Math.max(1, needs.columns.length));
      const all = reportsRows ? counted(action, read(needs)) : read(needs);
      for await (const batches of split(all, rows)) yield (into) => load(into, needs, batches);
    },
  };
}

async function* mapped(
  { code, schema }: PlanOf<'mapPartitions'>,
  input: AsyncIterable<Row[]>,
): AsyncGenerator<ColumnBatch> {
  const convert = batchConverter(schema);
  let inputFailure: { error: unknown } | undefined;
  const watched = async function* (): AsyncGenerator<Row[]> {
    try {
      yield* input;
    } catch (error) {
      inputFailure = { error };
      throw error;
    }
  };
  try {
    for await (const rows of code.run(watched() as never) as AsyncIterable<unknown>) {
      if (!Array.isArray(rows)) throw new InvalidValueError('The function of mapPartitions must yield arrays of rows.');
      yield { length: rows.length, columns: convert(rows) };
    }
  } catch (error) {
    if (!inputFailure)
      throw error instanceof SparklyError ? error : userCodeFailed('The function of mapPartitions', error);
  }
  // A function that catches its input's failure must not make a short result look complete.
  if (inputFailure) throw inputFailure.error;
}

async function mapPartitions(plan: PlanOf<'mapPartitions'>, action: Action): Promise<Scan> {
  const input = await action.prepare(plan.input);
  let loaded: Relation | undefined;
  return {
    schema: plan.schema,
    description: 'mapPartitions',
    open: async () =>
      (loaded ??= await action.load(plan.schema, mapped(plan, rowBatches(action, await input.open())))).sql,
  };
}

async function cached({ input: plan }: PlanOf<'cached'>, action: RunningAction, cache: Cache): Promise<Scan> {
  const input = await action.prepare(plan);
  const fill = async (): Promise<string> => {
    const table = action.database.newTableName();
    await action.run(`CREATE TABLE ${table} AS ${(await input.open()).sql}`);
    return table;
  };
  const open = async (): Promise<string> => {
    const isMine = !cache.has(plan.id);
    if (isMine) cache.set(plan.id, fill());
    try {
      return `FROM ${await cache.get(plan.id)}`;
    } catch (error) {
      // Another action's failure, such as its abort, is not this one's.
      if (!isMine) return open();
      cache.delete(plan.id);
      throw error;
    }
  };
  return { schema: input.schema, description: 'cached rows', open };
}

export function openScan(plan: ScanPlan, action: RunningAction, cache: Cache): Scan | Promise<Scan> {
  switch (plan.kind) {
    case 'localRows':
      return localRows(plan, action);
    case 'source':
      return connector(plan, action);
    case 'files':
      return (require('../sources/files') as typeof import('../sources/files')).openFiles(
        action,
        plan.files,
        plan.schema,
      );
    case 'mapPartitions':
      return mapPartitions(plan, action);
    case 'cached':
      return cached(plan, action, cache);
  }
}
