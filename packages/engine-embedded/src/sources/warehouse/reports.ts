import { userInfo } from 'node:os';
import { StructField, StructType, types, type Value } from '@sparkly/core';
import { type CommandOf, createPlan, DECLARED_TYPE, type Name } from '@sparkly/dataframe/spi';
import { analysisError, unsupported } from '../../errors';
import type { Context } from './context';
import { partitionTest } from './inserts';
import { CATALOG_NAME, databaseName, findDatabase, shownName } from './names';
import { redacted, shownProperties } from './properties';
import { schemaOfRecord, type TableRecord } from './records';
import { folderOf, partitionsOf } from './table-data';

/** The rows that a statement gives. */
export interface Report {
  readonly schema: StructType;
  readonly rows: Value[][];
}

export function report(columns: readonly string[], rows: Value[][]): Report {
  const typeOf = (name: string): StructField['dataType'] => (name === 'isTemporary' ? types.boolean : types.string);
  return {
    schema: new StructType(columns.map((name) => new StructField(name, typeOf(name), name === 'comment'))),
    rows,
  };
}

/** Spark's patterns: `*` is any text, `|` separates choices, and the rest is a regular expression. */
function matching(names: readonly string[], pattern = '*'): string[] {
  const choices = pattern
    .trim()
    .split('|')
    .flatMap((choice) => {
      try {
        return [new RegExp(`^(?:${choice.replace(/\*+/g, '.*')})$`, 'is')];
      } catch {
        return [];
      }
    });
  return names.filter((name) => choices.some((choice) => choice.test(name))).sort();
}

export async function showDatabases({ store }: Context, { pattern }: CommandOf<'showDatabases'>): Promise<Report> {
  const names = matching(
    (await store.databases()).map(({ name }) => name),
    pattern,
  );
  return report(
    ['namespace'],
    names.map((name) => [name]),
  );
}

export async function showTables(context: Context, command: CommandOf<'showTables' | 'showViews'>): Promise<Report> {
  const { store, session } = context;
  const { name: database, tables } = findDatabase(
    await store.databases(),
    databaseName(command.database ?? [session.currentDatabase]),
  );
  const stored: Value[][] = [];
  for (const table of matching(
    tables.map(([name]) => name),
    command.pattern,
  )) {
    const wanted = command.kind === 'showTables' || (await context.find({ database, table }))?.record.type === 'view';
    if (wanted) stored.push([database, table, false]);
  }
  const temporary = matching(
    session.settings.views.names().map((name) => name.toLowerCase()),
    command.pattern,
  ).map((name) => ['', name, true]);
  return report(
    ['namespace', command.kind === 'showTables' ? 'tableName' : 'viewName', 'isTemporary'],
    [...stored, ...temporary],
  );
}

async function columnsOf(context: Context, name: Name): Promise<{ schema: StructType; record?: TableRecord }> {
  if (context.isTemporary(name)) return context.action.prepare(createPlan({ kind: 'table', name }), context.views);
  const { record } = await context.get(name);
  return { schema: schemaOfRecord(record), record };
}

export async function showColumns(context: Context, { name }: CommandOf<'showColumns'>): Promise<Report> {
  return report(
    ['col_name'],
    (await columnsOf(context, name)).schema.names.map((column) => [column]),
  );
}

export async function showPartitions(context: Context, command: CommandOf<'showPartitions'>): Promise<Report> {
  const table = await context.table(command.name, 'SHOW PARTITIONS', false);
  const { partitionBy } = table.record;
  if (partitionBy.length === 0) {
    throw analysisError(
      'INVALID_PARTITION_OPERATION.PARTITION_SCHEMA_IS_EMPTY',
      `${shownName(table.name)} has no partition columns.`,
    );
  }
  const partitions = partitionsOf(table.record).filter(await partitionTest(context.action, table, command.partition));
  return report(
    ['partition'],
    partitions
      .map((partition) => folderOf(partitionBy, partition))
      .sort()
      .map((folder) => [folder]),
  );
}

export async function showProperties(context: Context, { name, key }: CommandOf<'showProperties'>): Promise<Report> {
  if (context.isTemporary(name)) return report(['key', 'value'], []);
  const {
    name: { database, table },
    record,
  } = await context.get(name);
  const all = shownProperties(record.properties);
  if (key === undefined) return report(['key', 'value'], all);
  const unset = [key, `Table ${CATALOG_NAME}.${database}.${table} does not have property: ${key}`];
  return report(['key', 'value'], [all.find(([other]) => other === key) ?? unset]);
}

export async function describeDatabase(
  { store }: Context,
  command: CommandOf<'describeDatabase' | 'describeTable'>,
): Promise<Report> {
  const { name, comment = '', properties } = findDatabase(await store.databases(), databaseName(command.name));
  const pairs = shownProperties(properties).map(([key, value]) => `(${key},${value})`);
  const facts = {
    'Catalog Name': CATALOG_NAME,
    'Namespace Name': name,
    Comment: comment,
    Location: `file:${store.folder}`,
    Owner: userInfo().username,
  };
  const extended = command.extended && { Properties: pairs.length ? `(${pairs.join(', ')})` : '' };
  return report(['info_name', 'info_value'], Object.entries({ ...facts, ...extended }));
}

const DESCRIPTION = ['col_name', 'data_type', 'comment'];

const described = ({ name, dataType, metadata }: StructField): Value[] => [
  name,
  (metadata[DECLARED_TYPE] as string) ?? dataType.simpleString(),
  (metadata.comment as string) ?? null,
];

async function details(context: Context, given: Name): Promise<Value[][]> {
  const { name, handle, record } = await context.get(given);
  const properties = shownProperties(record.properties).map(([key, value]) => `${key}=${value}`);
  const facts = {
    Catalog: CATALOG_NAME,
    Database: name.database,
    Table: name.table,
    Type: record.type.toUpperCase(),
    Provider: record.type === 'view' ? undefined : record.type === 'managed' ? 'parquet' : record.format,
    Comment: record.comment,
    'View Text': record.type === 'view' ? record.text : undefined,
    'Table Properties': properties.length ? `[${properties.join(', ')}]` : undefined,
    Location:
      record.type === 'view'
        ? undefined
        : (record.type === 'managed' ? handle.dataFolder : record.location).replace(/^\//, 'file:/'),
  };
  const rows = Object.entries(facts).flatMap(([fact, value]) => (value === undefined ? [] : [[fact, value, '']]));
  return [['', '', ''], ['# Detailed Table Information', '', ''], ...rows];
}

export async function describeTable(
  context: Context,
  { name, extended }: CommandOf<'describeDatabase' | 'describeTable'>,
): Promise<Report> {
  const { schema, record } = await columnsOf(context, name);
  const partitions = schema.fields.filter((field) => record?.partitionBy.includes(field.name)).map(described);
  const heading = partitions.length
    ? [
        ['# Partition Information', '', ''],
        ['# col_name', 'data_type', 'comment'],
      ]
    : [];
  const more = extended && record ? await details(context, name) : [];
  return report(DESCRIPTION, [...schema.fields.map(described), ...heading, ...partitions, ...more]);
}

export async function describeQuery(
  { action, views }: Context,
  { query }: CommandOf<'describeQuery'>,
): Promise<Report> {
  return report(DESCRIPTION, (await action.prepare(query, views)).schema.fields.map(described));
}

export async function set({ action }: Context, { key, value }: CommandOf<'set'>): Promise<Report> {
  if (value !== undefined) await action.setOption(key, value);
  const current = key === 'spark.sql.session.timeZone' ? action.timeZone : action.setting(key);
  if (current === undefined && key.startsWith('spark.sql.')) throw unsupported(`showing the default of ${key}`);
  return report(['key', 'value'], [value === undefined ? redacted([key, current ?? '<undefined>']) : [key, value]]);
}
