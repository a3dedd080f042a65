import { InvalidOptionError, type SaveMode, type StreamBatch, type StructField, StructType } from '@sparkly/core';
import { findField, listDataFiles, Storage } from '@sparkly/core/formats';
import { fileLocation, type FileLocation, isFileFormat, wholePath } from '@sparkly/core/spi';
import type { CommandOf, Plan, TableClauses, WriteTarget } from '@sparkly/dataframe/spi';
import { analysisError, unsupported } from '../../errors';
import type { Action, Relation } from '../action';
import { checkedOptions } from '../files/options';
import { asNullable, scanFiles } from '../files/read';
import { partitionPositions } from '../files/staging';
import type { Context } from './context';
import { insertRows } from './inserts';
import { shownName, tableExists, type TableName } from './names';
import { checkProperties } from './properties';
import { type ExternalTable, formatOf, type ManagedTable, schemaOfRecord, withBatch } from './records';
import { addFiles, writeExternal } from './table-data';

type Definition = Omit<TableClauses, 'partitionBy'>;

function locationOf({ format: given = 'parquet', options = new Map(), location }: Definition): FileLocation {
  const format = given.toLowerCase();
  if (!isFileFormat(format)) throw unsupported(`tables of the format ${given}`);
  const isPath = ([name]: readonly [string, string]): boolean => name.toLowerCase() === 'path';
  const path = location ?? [...options].find(isPath)?.[1];
  if (path === '') throw analysisError('INVALID_EMPTY_LOCATION', 'The location of a table cannot be empty.');
  const files = fileLocation(
    format,
    path ? [path] : [],
    Object.fromEntries([...options].filter((option) => !isPath(option))),
  );
  const [setting] = Object.keys(files.storage);
  if (setting === undefined) return files;
  throw new InvalidOptionError(
    `A table cannot keep \`${setting}\`, since others can read its definition. Set it in the session's options, as spark.hadoop.*.`,
  );
}

/** A table without rows. Its partition columns move to the end, as in Spark. */
function emptyTable(
  action: Action,
  definition: Definition,
  columns: StructType,
  partitionBy: readonly string[],
): ManagedTable | ExternalTable {
  const files = locationOf(definition);
  checkedOptions(action, files);
  const partitions = partitionPositions(columns, partitionBy).map((position) => columns.fields[position]);
  const schema = asNullable(
    new StructType([...columns.fields.filter((field) => !partitions.includes(field)), ...partitions]),
  );
  const common = {
    schema: schema.toJSON(),
    partitionBy: partitions.map(({ name }) => name),
    comment: definition.comment ?? definition.properties?.get('comment'),
    properties: checkProperties('table', definition.properties).filter(([key]) => key !== 'comment'),
    options: Object.entries(files.options),
  };
  if (files.paths.length === 0)
    return { type: 'managed', ...(files.format !== 'parquet' && { format: files.format }), ...common, files: [] };
  return { type: 'external', ...common, format: files.format, location: wholePath(files.paths[0]), partitions: [] };
}

/** Makes a table from a query. The name leads to it only when all its rows are written. False if the name was taken. */
async function createFilled(
  context: Context,
  name: TableName,
  definition: Definition,
  partitionBy: readonly string[],
  plan: Plan,
  mode: SaveMode,
  batch?: StreamBatch,
): Promise<boolean> {
  const { action, store, views } = context;
  const query = await action.prepare(plan, views);
  const empty = emptyTable(action, definition, query.schema, partitionBy);
  const schema = schemaOfRecord(empty);
  const select = schema.names.map((column, index) => `c${query.schema.names.indexOf(column)} AS c${index}`).join(', ');
  const compute = async (): Promise<Relation> => ({
    schema,
    sql: `SELECT ${select} FROM (${(await query.openToWrite()).sql})`,
  });
  if (
    empty.type === 'external' &&
    mode !== 'overwrite' &&
    mode !== 'append' &&
    (await filesOf(action, locationOf(definition)).catch(() => [])).length > 0
  ) {
    throw analysisError(
      'CREATE_TABLE_AS_SELECT_NON_EMPTY_LOCATION',
      `${empty.location} is not empty, so a new table cannot be written to it.`,
    );
  }
  const handle = await store.newTable(action);
  const record =
    empty.type === 'managed'
      ? withBatch({ ...empty, files: await addFiles(action, handle, empty, compute) }, batch)
      : {
          ...empty,
          partitions: await writeExternal(action, empty, mode === 'overwrite' ? 'all' : () => false, compute, batch),
        };
  return context.register(name, handle, record, mode === 'overwrite');
}

function filesOf(
  action: Action,
  location: FileLocation,
  storage = new Storage(action),
): ReturnType<typeof listDataFiles> {
  return listDataFiles({
    paths: location.paths,
    options: checkedOptions(action, location),
    signal: action.signal,
    listerOf: storage.listerOf,
  });
}

/** The columns of the files at a table's location, and which of them are partition folders. */
async function discovered(action: Action, definition: Definition): Promise<[StructType, string[]]> {
  const [location, storage] = [locationOf(definition), new Storage(action)];
  const files = await filesOf(action, location, storage);
  const { schema } = await scanFiles(action, {
    ...location,
    files,
    storage,
    options: checkedOptions(action, location),
  });
  return [schema, files[0].partition.map(([name]) => name)];
}

/** Spark keeps any option with a table. One that this engine does not know might change an answer. */
function refuseUnknownOptions(action: Action, definition: Definition): void {
  try {
    if (definition.options) checkedOptions(action, locationOf(definition));
  } catch (error) {
    const option = error instanceof InvalidOptionError && /has no option (`[^`]*`)/.exec(error.message)?.[1];
    throw option ? unsupported(`the table option ${option}`) : error;
  }
}

export async function createTable(context: Context, command: CommandOf<'createTable'>): Promise<void> {
  const { action } = context;
  const name = context.nameOf(command.name);
  refuseUnknownOptions(action, command);
  const taken = (): void => {
    if (!command.ifNotExists) throw tableExists(name);
  };
  await context.checkPlace(name);
  if (await context.find(name)) return taken();
  const partitionBy = (command.partitionBy ?? []).map((column) => (typeof column === 'string' ? column : column.name));
  const added = (command.partitionBy ?? []).filter((column): column is StructField => typeof column !== 'string');
  if (command.query) {
    if (command.columns || added.length)
      throw analysisError(
        'OPERATION_NOT_ALLOWED',
        'CREATE TABLE AS takes its columns from the query, so it cannot declare any.',
      );
    if (!(await createFilled(context, name, command, partitionBy, command.query, 'error'))) taken();
    return;
  }
  let record: ManagedTable | ExternalTable;
  if (command.like) {
    const model = await context.table(command.like, 'CREATE TABLE LIKE', false);
    const format = command.format ?? model.record.format;
    record = emptyTable(action, { ...command, format }, schemaOfRecord(model.record), model.record.partitionBy);
  } else if (command.columns) {
    record = emptyTable(action, command, new StructType([...command.columns, ...added]), partitionBy);
  } else if (partitionBy.length > 0) {
    throw analysisError(
      'SPECIFY_PARTITION_IS_NOT_ALLOWED',
      'Without a list of columns, the partition columns come from the folders. List the columns, or leave the partitioning out.',
    );
  } else record = emptyTable(action, command, ...(await discovered(action, command)));
  if (!(await context.register(name, await context.store.newTable(action), record, false))) taken();
}

/** `saveAsTable`, `insertInto` and `table://`. */
export async function saveTable(
  context: Context,
  target: Extract<WriteTarget, { kind: 'table' }>,
  query: Plan,
): Promise<void> {
  const { mode, partitionBy, batch } = target;
  const options = new Map(Object.entries(target.options));
  const overwriteMode = [...options].find(([option]) => option.toLowerCase() === 'partitionoverwritemode')?.[1];
  const insertion = {
    query,
    partition: [],
    byName: !target.byPosition,
    overwrite: mode === 'overwrite',
    overwriteMode,
    batch,
  };
  if (target.byPosition) return insertRows(context, await context.table(target.name, 'insertInto'), insertion);

  const name = context.nameOf(target.name);
  await context.checkPlace(name);
  // Another process may make the table first, and then the mode applies to that one.
  for (;;) {
    const existing = await context.find(name);
    if (existing && mode === 'ignore') return;
    if (existing && mode === 'error') throw tableExists(name);
    if (existing && mode === 'append') break;
    if (await createFilled(context, name, { format: target.format, options }, partitionBy, query, mode, batch)) return;
  }
  const table = await context.table([name.database, name.table], 'saveAsTable');
  const { record } = table;
  const [schema, given] = [schemaOfRecord(record), (await context.action.prepare(query)).schema];
  const format = formatOf(record);
  const differences = [
    schema.fields.length !== given.fields.length &&
      `has the columns (${schema.names.join(', ')}), not (${given.names.join(', ')})`,
    (target.format?.toLowerCase() ?? format) !== format && `has the format ${format}, not ${target.format}`,
    partitionBy.length > 0 &&
      partitionBy.map((column) => findField(schema, column)?.name).join() !== record.partitionBy.join() &&
      `is partitioned by (${record.partitionBy.join(', ')}), not by (${partitionBy.join(', ')})`,
  ].filter(Boolean);
  if (differences.length)
    throw analysisError('INCOMPATIBLE_DATA_FOR_TABLE', `The table ${shownName(name)} ${differences.join(', and ')}.`);
  await insertRows(context, table, insertion);
}
