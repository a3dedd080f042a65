import { AlreadyExistsError } from '@sparkly/core';
import { didYouMean, quoteIdentifier } from '@sparkly/core/spi';
import { analysisError } from '../../errors';
import type { Name } from '@sparkly/dataframe/spi';
import type { DatabaseRecord } from './records';

export const CATALOG_NAME = 'spark_catalog';

/** In lower case, as Spark's catalog keeps names. */
export interface TableName {
  readonly database: string;
  readonly table: string;
}

export const shownName = ({ database, table }: TableName): string => [database, table].map(quoteIdentifier).join('.');

function withoutCatalog(name: Name, length: number): string[] {
  const parts = name.map((part) => part.toLowerCase());
  if (parts.length > 1 && parts[0] === CATALOG_NAME) parts.shift();
  if (parts.length <= length) return parts;
  const message = `${name.map(quoteIdentifier).join('.')} has too many parts. The only catalog is ${CATALOG_NAME}.`;
  throw analysisError('REQUIRES_SINGLE_PART_NAMESPACE', message);
}

export function tableName(name: Name, currentDatabase: string): TableName {
  const [table, database = currentDatabase.toLowerCase()] = withoutCatalog(name, 2).reverse();
  return { database, table };
}

export const databaseName = (name: Name): string => withoutCatalog(name, 1)[0];

export function checkNewName(name: string): void {
  if (/^\w+$/.test(name)) return;
  const message = `${quoteIdentifier(name)} cannot name a table or a database. Use only letters, digits and _.`;
  throw analysisError('INVALID_SCHEMA_OR_RELATION_NAME', message);
}

export function findDatabase(databases: readonly DatabaseRecord[], name: string): DatabaseRecord {
  const found = databases.find((database) => database.name === name);
  if (found) return found;
  const hint = didYouMean(
    name,
    databases.map((database) => database.name),
  );
  throw analysisError('SCHEMA_NOT_FOUND', `There is no database ${quoteIdentifier(name)}.${hint}`);
}

export function idOf(databases: readonly DatabaseRecord[], { database, table }: TableName): string | undefined {
  return databases.find(({ name }) => name === database)?.tables.find(([name]) => name === table)?.[1];
}

/** The databases with one of them changed. */
export function withDatabase(
  databases: readonly DatabaseRecord[],
  name: string,
  change: (database: DatabaseRecord) => Partial<DatabaseRecord>,
): DatabaseRecord[] {
  const found = findDatabase(databases, name);
  return databases.map((database) => (database === found ? { ...found, ...change(found) } : database));
}

/** The databases with a name leading to another folder, or to none. */
export function withTable(
  databases: readonly DatabaseRecord[],
  { database, table }: TableName,
  id: string | undefined,
): DatabaseRecord[] {
  return withDatabase(databases, database, ({ tables }) => ({
    tables: [...tables.filter(([name]) => name !== table), ...(id ? [[table, id] as const] : [])],
  }));
}

export const alreadyExists = (condition: string, message: string): Error =>
  new AlreadyExistsError(`[${condition}] ${message}`, { condition });

export function tableExists(name: TableName): Error {
  const message = `The table or view ${shownName(name)} already exists. Drop it, or set mode to overwrite, append or ignore.`;
  return alreadyExists('TABLE_OR_VIEW_ALREADY_EXISTS', message);
}
