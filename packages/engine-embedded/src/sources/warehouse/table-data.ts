import { rename, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { NotFoundError, type StreamBatch, StructType } from '@sparkly/core';
import {
  type DataFile,
  FormatOptions,
  groupBy,
  inParallel,
  listDataFiles,
  partitionFolder,
  Storage,
} from '@sparkly/core/formats';
import { hasBatch, throwIfAborted } from '@sparkly/core/spi';
import type { Action, Relation, Scan } from '../action';
import { checkedOptions } from '../files/options';
import { scanFiles } from '../files/read';
import { Stager } from '../files/staging';
import { writeFolder } from '../files/write';
import type { Context, DataTable, OpenTable } from './context';
import {
  type ExternalTable,
  type FileRecord,
  formatOf,
  type ManagedTable,
  type Partition,
  partitionKey,
  schemaOfRecord,
  withBatch,
} from './records';
import type { TableHandle } from './store';
import { flush } from './version-log';

/** This many small files in one partition are merged into one. */
const MERGE_COUNT = 32;
const SMALL_BYTES = 4 * 1024 * 1024;

/** Which of a table's partitions a write replaces: those that pass a test, or those that get rows. */
export type Replaced = ((partition: Partition) => boolean) | 'written';

const optionsOf = (action: Action, { options }: ManagedTable | ExternalTable, description: string): FormatOptions =>
  checkedOptions(action, { options: Object.fromEntries(options), detect: false, description });

const partitionOf = ({ partition }: Pick<DataFile, 'partition'>): Partition => partition.map(([, value]) => value);

export const folderOf = (names: readonly string[], partition: Partition): string =>
  partition.map((value, index) => partitionFolder([names[index], value])).join('/');

export function distinctPartitions(partitions: readonly Partition[]): Partition[] {
  return groupBy(partitions, partitionKey).map(([partition]) => partition);
}

export function partitionsOf(record: ManagedTable | ExternalTable): readonly Partition[] {
  return record.type === 'external'
    ? record.partitions
    : distinctPartitions(record.files.map(({ partition }) => partition));
}

/** The files at an external table's location that are laid out as its partition columns say. */
async function filesAt(action: Action, record: ExternalTable, storage: Storage): Promise<DataFile[]> {
  const request = {
    paths: [record.location],
    options: optionsOf(action, record, record.location),
    signal: action.signal,
  };
  // As in Spark, a table whose folder is not there yet has no rows. A missing bucket is still an error.
  const missing = (error: unknown): DataFile[] | Promise<never> =>
    error instanceof NotFoundError && error.condition === 'PATH_NOT_FOUND' ? [] : Promise.reject(error);
  const files = await listDataFiles({ ...request, listerOf: storage.listerOf }).catch(missing);
  const layout = record.partitionBy.join('/').toLowerCase();
  return files.filter(
    ({ partition }) =>
      partition
        .map(([name]) => name)
        .join('/')
        .toLowerCase() === layout,
  );
}

export async function partitionsAt(action: Action, record: ExternalTable): Promise<Partition[]> {
  return distinctPartitions((await filesAt(action, record, new Storage(action))).map(partitionOf));
}

function managedFiles(handle: TableHandle, files: readonly FileRecord[], partitionBy: readonly string[]): DataFile[] {
  return files.map(({ name, size, partition }) => ({
    name: join(handle.dataFolder, name),
    size,
    modified: 0,
    partition: partitionBy.map((column, index) => [column, partition[index]]),
  }));
}

export async function scanTable(action: Action, { name, handle, record }: DataTable): Promise<Scan> {
  const description = `table://${name.database}.${name.table}`;
  const storage = new Storage(action);
  const common = {
    description,
    storage,
    schema: schemaOfRecord(record),
    options: optionsOf(action, record, description),
  };
  if (record.type === 'managed') {
    return scanFiles(action, {
      ...common,
      format: formatOf(record),
      files: managedFiles(handle, record.files, record.partitionBy),
    });
  }
  const known = new Set(record.partitions.map(partitionKey));
  const isKnown = (file: DataFile): boolean =>
    record.partitionBy.length === 0 || known.has(partitionKey(partitionOf(file)));
  return scanFiles(action, {
    ...common,
    format: record.format,
    files: (await filesAt(action, record, storage)).filter(isKnown),
  });
}

/** Writes rows as new files of a managed table, which no version holds yet. */
export async function addFiles(
  action: Action,
  handle: TableHandle,
  record: ManagedTable,
  compute: () => Promise<Relation>,
  firstNumber = 0,
): Promise<FileRecord[]> {
  const options = optionsOf(action, record, 'The table');
  const stager = new Stager(action, {
    format: formatOf(record),
    options,
    schema: schemaOfRecord(record),
    partitionBy: record.partitionBy,
  });
  const staging = `${handle.prefix}staging`;
  const staged = await stager.write(await compute(), staging);
  const files = await inParallel([...staged.entries()], async ([index, file]) => {
    const path = `${handle.prefix}${firstNumber + index}${record.format ? /\.(csv|json|txt)(\.\w+)?$/.exec(file.path)![0] : '.parquet'}`;
    await rename(join(staging, file.path), path);
    await flush(path);
    return { name: basename(path), size: file.size, partition: partitionOf(file) };
  });
  await rm(staging, { recursive: true, force: true });
  await flush(handle.dataFolder);
  throwIfAborted(action.signal);
  return files;
}

/** Writes rows to an external table's location, and gives the partitions that got some. */
export async function writeExternal(
  action: Action,
  record: ExternalTable,
  replaced: Replaced | 'all',
  compute: () => Promise<Relation>,
  batch?: StreamBatch,
): Promise<Partition[]> {
  const { format, location: path, partitionBy } = record;
  const layout = { format, options: optionsOf(action, record, path), schema: schemaOfRecord(record), partitionBy };
  const replaces =
    typeof replaced === 'string'
      ? replaced
      : record.partitions.filter(replaced).map((partition) => folderOf(partitionBy, partition));
  const files = await writeFolder(action, { path, storage: new Storage(action), layout, replaces, batch }, compute);
  return partitionBy.length ? distinctPartitions(files.map(partitionOf)) : [];
}

/** The small files of each partition that has too many. */
function crowdedFiles({ files }: ManagedTable): FileRecord[][] {
  const small = files.filter(({ size }) => size < SMALL_BYTES);
  return groupBy(small, ({ partition }) => partitionKey(partition)).filter(({ length }) => length >= MERGE_COUNT);
}

/** Merges the small files of each crowded partition, so that neither a manifest nor a scan grows with the number of commits. */
async function compact(context: Context, name: OpenTable['name']): Promise<void> {
  const table = await context.find(name, true);
  if (table?.record.type !== 'managed') return;
  const whole = table.record;
  const schema = new StructType(
    schemaOfRecord(whole).fields.filter((field) => !whole.partitionBy.includes(field.name)),
  );
  /** By name, what takes a merged file's place: the new file for the first of its partition, and nothing for the others. */
  const replacements = new Map<string, FileRecord[]>();
  for (const [index, crowded] of crowdedFiles(whole).entries()) {
    const record = { ...whole, schema: schema.toJSON(), partitionBy: [], files: crowded };
    const scan = await scanTable(context.action, { ...table, record });
    const sql = await scan.open({ columns: [...schema.fields.keys()], filters: [] });
    const [merged] = await addFiles(context.action, table.handle, record, async () => ({ schema, sql }), index);
    for (const file of crowded)
      replacements.set(file.name, file === crowded[0] ? [{ ...merged, partition: file.partition }] : []);
  }
  await table.handle.commit<ManagedTable>((latest) => {
    const present = latest.files.filter((file) => replacements.has(file.name)).length;
    if (present === 0 || present !== replacements.size) return undefined;
    return { ...latest, files: latest.files.flatMap((file) => replacements.get(file.name) ?? file) };
  });
}

/** Adds rows to a table, and in the same commit removes the replaced partitions and notes a stream's batch. */
export async function writeRows(
  context: Context,
  { name, handle, record }: DataTable,
  replaced: Replaced,
  compute: () => Promise<Relation>,
  batch?: StreamBatch,
): Promise<void> {
  const { action } = context;
  const goes = (written: readonly Partition[]): ((partition: Partition) => boolean) => {
    const keys = new Set(written.map(partitionKey));
    return replaced === 'written' ? (partition) => keys.has(partitionKey(partition)) : replaced;
  };
  if (record.type === 'external') {
    const all = record.partitionBy.length === 0 && goes([[]])([]);
    const written = await writeExternal(action, record, all ? 'all' : replaced, compute, batch);
    const isReplaced = goes(written);
    return handle.commit<ExternalTable>((latest) => ({
      ...latest,
      partitions: distinctPartitions([...latest.partitions.filter((partition) => !isReplaced(partition)), ...written]),
    }));
  }
  const isWritten = ({ batches }: ManagedTable): boolean =>
    batch !== undefined && hasBatch(batches?.[batch.queryId], batch, `table://${name.database}.${name.table}`);
  if (isWritten(record)) return;
  const added = await addFiles(action, handle, record, compute);
  const isReplaced = goes(added.map(({ partition }) => partition));
  let committed = record;
  await handle.commit<ManagedTable>((latest) => {
    if (isWritten(latest)) return undefined;
    const files = [...latest.files.filter(({ partition }) => !isReplaced(partition)), ...added];
    return (committed = withBatch({ ...latest, files }, batch));
  });
  // The rows are committed. Were a failed merge reported, a retry would write them twice.
  if (crowdedFiles(committed).length > 0) await compact(context, name).catch(() => undefined);
}
