import { StructType } from '@sparkly/core';
import { analysisError, unsupported } from '../../errors';
import { asNullable, checkNamesDiffer } from '../files/read';
import type { CommandOf } from '@sparkly/dataframe/spi';
import type { Context, DataTable } from './context';
import { partitionTest } from './inserts';
import {
  alreadyExists,
  checkNewName,
  databaseName,
  findDatabase,
  idOf,
  shownName,
  tableExists,
  withDatabase,
  withTable,
} from './names';
import { changedProperties, checkProperties } from './properties';
import { schemaOfRecord, type ExternalTable, type ManagedTable, type Partition } from './records';
import { distinctPartitions, partitionsAt, partitionsOf } from './table-data';

export async function createDatabase({ action, store }: Context, command: CommandOf<'createDatabase'>): Promise<void> {
  const name = databaseName(command.name);
  checkNewName(name);
  const database = {
    name,
    comment: command.comment,
    properties: checkProperties('database', command.properties),
    tables: [],
  };
  await store.change(action, (databases) => {
    if (!databases.some((other) => other.name === name)) return [...databases, database];
    if (command.ifNotExists) return undefined;
    throw alreadyExists('SCHEMA_ALREADY_EXISTS', `The database \`${name}\` already exists.`);
  });
}

export async function dropDatabase({ action, store }: Context, command: CommandOf<'dropDatabase'>): Promise<void> {
  const name = databaseName(command.name);
  if (name === 'default')
    throw analysisError('UNSUPPORTED_FEATURE.DROP_DATABASE', 'The default database cannot be dropped.');
  await store.change(action, (databases) => {
    if (command.ifExists && !databases.some((other) => other.name === name)) return undefined;
    if (findDatabase(databases, name).tables.length > 0 && !command.cascade) {
      throw analysisError('SCHEMA_NOT_EMPTY', `The database \`${name}\` has tables. Add CASCADE to drop them too.`);
    }
    return databases.filter((other) => other.name !== name);
  });
}

export async function use({ store, session }: Context, { name }: CommandOf<'use'>): Promise<void> {
  findDatabase(await store.databases(), databaseName(name));
  // As in Spark, current_database() gives the name as it was typed.
  session.currentDatabase = name[name.length - 1];
}

export async function drop(context: Context, command: CommandOf<'drop'>): Promise<void> {
  if (command.name.length === 1 && context.session.settings.views.delete(command.name[0])) return;
  const name = context.nameOf(command.name);
  // A table is not opened to be dropped, so that a damaged one can be.
  const type = command.of === 'view' && (await context.find(name))?.record.type;
  if (type && type !== 'view')
    throw analysisError('WRONG_COMMAND_FOR_OBJECT_TYPE', `${shownName(name)} is a table. Use DROP TABLE.`);
  let found = false;
  await context.store.change(context.action, (databases) => {
    found = idOf(databases, name) !== undefined;
    return found ? withTable(databases, name, undefined) : undefined;
  });
  if (!found && !command.ifExists) throw await context.notFound(name);
}

function renameTemporary(context: Context, { name: [from], to }: CommandOf<'rename'>): void {
  const { views } = context.session.settings;
  if (to.length > 1)
    throw analysisError('TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS', "A temporary view's name cannot include a database.");
  if (views.get(to[0])) throw tableExists(context.nameOf(to));
  const plan = views.get(from);
  views.delete(from);
  if (plan) views.set(to[0], plan);
}

export async function rename(context: Context, command: CommandOf<'rename'>): Promise<void> {
  if (context.isTemporary(command.name)) return renameTemporary(context, command);
  const from = context.nameOf(command.name);
  const to = context.nameOf(command.to.length > 1 ? command.to : [from.database, ...command.to]);
  const missing = await context.notFound(from);
  await context.store.change(context.action, (databases) => {
    const id = idOf(databases, from);
    if (id === undefined) throw missing;
    if (to.database !== from.database) {
      throw analysisError(
        'RENAME_TABLE_SOURCE_DESTINATION_DATABASE_MISMATCH',
        'A table cannot be renamed into another database.',
      );
    }
    checkNewName(to.table);
    if (idOf(databases, to) !== undefined) throw tableExists(to);
    return withTable(withTable(databases, from, undefined), to, id);
  });
}

export async function changeProperties(context: Context, command: CommandOf<'changeProperties'>): Promise<void> {
  if (command.of === 'database') {
    const name = databaseName(command.name);
    return context.store.change(context.action, (all) =>
      withDatabase(all, name, (database) => changedProperties(database, command)),
    );
  }
  if (command.of === 'view' && context.isTemporary(command.name)) throw unsupported('properties of a temporary view');
  const { name, handle, record } = context.isTemporary(command.name)
    ? await context.table(command.name, 'ALTER TABLE')
    : await context.get(command.name, true);
  if ((record.type === 'view') !== (command.of === 'view')) {
    const condition =
      command.of === 'view' ? 'EXPECT_VIEW_NOT_TABLE.USE_ALTER_TABLE' : 'EXPECT_TABLE_NOT_VIEW.USE_ALTER_VIEW';
    throw analysisError(
      condition,
      `${shownName(name)} is not a ${command.of}. Use ALTER ${command.of === 'view' ? 'TABLE' : 'VIEW'}.`,
    );
  }
  await handle.commit((latest) => ({ ...latest, ...changedProperties(latest, command) }));
}

export async function addColumns(context: Context, { name, columns }: CommandOf<'addColumns'>): Promise<void> {
  const { handle } = await context.table(name, 'ALTER TABLE ADD COLUMNS');
  await handle.commit((latest) => {
    const { fields } = schemaOfRecord(latest);
    const schema = asNullable(
      new StructType(fields.toSpliced(fields.length - latest.partitionBy.length, 0, ...columns)),
    );
    checkNamesDiffer(schema);
    return { ...latest, schema: schema.toJSON() };
  });
}

function removePartitions({ handle }: DataTable, goes: (partition: Partition) => boolean): Promise<void> {
  return handle.commit<ManagedTable | ExternalTable>((latest) =>
    latest.type === 'managed'
      ? { ...latest, files: latest.files.filter(({ partition }) => !goes(partition)) }
      : { ...latest, partitions: latest.partitions.filter((partition) => !goes(partition)) },
  );
}

export async function dropPartitions(context: Context, command: CommandOf<'dropPartitions'>): Promise<void> {
  const table = await context.table(command.name, 'ALTER TABLE DROP PARTITION');
  const tests: ((partition: Partition) => boolean)[] = [];
  for (const spec of command.partitions) {
    if (spec.some(({ value }) => !value))
      throw analysisError('INVALID_SQL_SYNTAX.EMPTY_PARTITION_VALUE', 'Give each partition column a value.');
    tests.push(await partitionTest(context.action, table, spec));
  }
  if (!command.ifExists && tests.some((test) => !partitionsOf(table.record).some(test))) {
    throw analysisError(
      'PARTITIONS_NOT_FOUND',
      `${shownName(table.name)} has no such partition. Add IF EXISTS to allow that.`,
    );
  }
  await removePartitions(table, (partition) => tests.some((test) => test(partition)));
}

export async function truncate(context: Context, command: CommandOf<'truncate'>): Promise<void> {
  const table = await context.table(command.name, 'TRUNCATE TABLE');
  if (table.record.type === 'external')
    throw analysisError('OPERATION_NOT_ALLOWED', `${shownName(table.name)} is external, so it cannot be truncated.`);
  if (command.partition.some(({ value }) => !value))
    throw analysisError('INVALID_SQL_SYNTAX.EMPTY_PARTITION_VALUE', 'Give each partition column a value.');
  await removePartitions(table, await partitionTest(context.action, table, command.partition));
}

export async function recoverPartitions(context: Context, command: CommandOf<'recoverPartitions'>): Promise<void> {
  const { name, handle, record } = await context.table(command.name, 'MSCK REPAIR TABLE');
  if (record.partitionBy.length === 0)
    throw analysisError('NOT_A_PARTITIONED_TABLE', `${shownName(name)} has no partition columns.`);
  if (record.type === 'managed') return;
  const found = await partitionsAt(context.action, record);
  await handle.commit<ExternalTable>((latest) => ({
    ...latest,
    partitions: command.sync ? found : distinctPartitions([...latest.partitions, ...found]),
  }));
}
