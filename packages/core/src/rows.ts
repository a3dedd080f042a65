import type { ActionOptions } from './action';
import type { SaveMode } from './connector/connector';
import { resolveRead, resolveWrite } from './connector/resolve';
import { scanSource, type OpenedSource } from './connector/scan';
import { flatten } from './connector/streams';
import { runWrite, type SinkTarget } from './connector/write';
import { InvalidArgumentError, UnsupportedFeatureError } from './errors';
import type { DeclaredStruct, RowOf } from './schema/field';
import { toStructType, type SchemaInput } from './schema/schema-input';
import type { StructType } from './types/data-types';
import type { DataLocation } from './url/data-location';
import { batchConverter } from './values/convert';
import { inferSchema } from './values/infer';
import { columnsToRows } from './values/objects';
import { toJson } from './values/to-json';
import type { InputRow, Row } from './values/value';

export interface ReadRowsOptions<Schema extends SchemaInput = SchemaInput> extends ActionOptions {
  /** The columns to read, and the types to check them against. */
  readonly schema?: Schema;
}

export interface WriteRowsOptions extends ActionOptions {
  /** For `writeRows`, it is inferred if absent, but only from an array. For `copy`, it is the schema to read with. */
  readonly schema?: SchemaInput;
  /** Used where the URL has no `mode`. */
  readonly mode?: SaveMode;
}

const BATCH_ROWS = 2048;

function needsEngine(kind: 'files' | 'table'): never {
  throw new UnsupportedFeatureError(
    `${kind === 'files' ? 'Files' : 'Tables'} need an engine. Install @sparkly/session, and use spark.read.byUrl() and df.write.byUrl().`,
  );
}

async function open(from: string | DataLocation, { schema, signal }: ReadRowsOptions): Promise<OpenedSource> {
  const found = await resolveRead(from, { schema: schema === undefined ? undefined : toStructType(schema), signal });
  return found.kind === 'source' ? found.source : needsEngine(found.kind);
}

async function targetOf(to: string | DataLocation, mode?: SaveMode): Promise<SinkTarget> {
  const found = await resolveWrite(to, { mode });
  return found.kind === 'sink' ? found.sink : needsEngine(found.kind);
}

async function* batchesOf(source: OpenedSource, signal?: AbortSignal): AsyncGenerator<Row[]> {
  const columns = source.schema.names;
  for await (const batch of scanSource(source, { columns, filters: [], signal })) yield columnsToRows(columns, batch);
}

async function* readBatches(from: string | DataLocation, options: ReadRowsOptions): AsyncGenerator<Row[]> {
  const source = await open(from, options);
  try {
    let count = 0;
    for await (const rows of batchesOf(source, options.signal)) {
      yield rows;
      options.onProgress?.({ rows: (count += rows.length) });
    }
  } finally {
    await source.close();
  }
}

/** With no engine to sort them, rows are grouped in memory. */
async function* clustered(batches: AsyncIterable<Row[]>, columns: readonly string[]): AsyncGenerator<Row[]> {
  const groups = new Map<string, Row[]>();
  for await (const rows of batches) {
    for (const row of rows) {
      const key = toJson(columns.map((column) => row[column]));
      const group = groups.get(key);
      if (group) group.push(row);
      else groups.set(key, [row]);
    }
  }
  yield* groups.values();
}

function write(
  target: SinkTarget,
  schema: StructType,
  batches: AsyncIterable<Row[]>,
  options: ActionOptions,
): Promise<void> {
  return runWrite(target, schema, options, ({ clusterBy, writePartitions }) =>
    writePartitions([clusterBy.length > 0 ? clustered(batches, clusterBy) : batches]),
  );
}

async function* inBatches(rows: Iterable<InputRow> | AsyncIterable<InputRow>): AsyncGenerator<InputRow[]> {
  let batch: InputRow[] = [];
  // Awaiting each row of a plain iterable would cost more than checking it.
  if (Symbol.iterator in rows) {
    for (const row of rows) if (batch.push(row) === BATCH_ROWS) yield batch.splice(0);
  } else {
    for await (const row of rows) {
      if (batch.push(row) < BATCH_ROWS) continue;
      yield batch;
      batch = [];
    }
  }
  yield batch;
}

async function* checked(batches: AsyncIterable<InputRow[]>, schema: StructType): AsyncGenerator<Row[]> {
  const convert = batchConverter(schema);
  for await (const rows of batches) yield columnsToRows(schema.names, { length: rows.length, columns: convert(rows) });
}

/**
 * Streams a store's rows, with no engine. Leaving the loop early closes the connections.
 *
 * @example
 * for await (const row of readRows('kafka://broker/orders?valueFormat=text')) console.log(row.value);
 */
export function readRows<Schema extends DeclaredStruct>(
  from: string | DataLocation,
  options: ReadRowsOptions<Schema> & { readonly schema: Schema },
): AsyncIterableIterator<RowOf<Schema>>;
export function readRows(from: string | DataLocation, options?: ReadRowsOptions): AsyncIterableIterator<Row>;
export function readRows(from: string | DataLocation, options: ReadRowsOptions = {}): AsyncIterableIterator<object> {
  return flatten(readBatches(from, options));
}

/**
 * Writes rows to a store, with no engine. It resolves once the store has acknowledged every row.
 *
 * @example
 * await writeRows('redis://cache?keyBy=id', [{ id: 1n, name: 'Ada' }], { schema: 'id bigint, name string' });
 */
export async function writeRows(
  to: string | DataLocation,
  rows: Iterable<object> | AsyncIterable<object>,
  options: WriteRowsOptions = {},
): Promise<void> {
  if (typeof rows !== 'object' || rows === null || !(Symbol.iterator in rows || Symbol.asyncIterator in rows)) {
    throw new InvalidArgumentError('writeRows takes its rows as an array, an iterable or an async iterable.');
  }
  const target = await targetOf(to, options.mode);
  const given = options.schema ?? (target.store.schema as SchemaInput | undefined);
  if (given === undefined && !Array.isArray(rows)) {
    throw new InvalidArgumentError("A stream of rows needs a schema, such as { schema: 'id bigint, name string' }.");
  }
  const schema = given === undefined ? inferSchema(rows as InputRow[]) : toStructType(given);
  await write(target, schema, checked(inBatches(rows as Iterable<InputRow>), schema), options);
}

/**
 * Streams every row of one store into another, with no engine.
 *
 * @example
 * await copy('mysql://app:secret@db/shop/orders', 'elastic://search/orders?es.mapping.id=id');
 */
export async function copy(
  from: string | DataLocation,
  to: string | DataLocation,
  options: WriteRowsOptions = {},
): Promise<void> {
  const target = await targetOf(to, options.mode);
  const source = await open(from, options);
  try {
    await write({ ...target, reads: [source] }, source.schema, batchesOf(source, options.signal), options);
  } finally {
    await source.close();
  }
}
