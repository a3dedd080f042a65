import { InvalidUrlError, NotFoundError, type DataIdentity } from '@sparkly/core';
import { pathParts } from '@sparkly/core/spi';
import type { Link } from './link';
import type { MysqlUrl } from './options';
import { quoteName, quoteText } from './sql';

export type TableName = { readonly database: string; readonly name: string };

/** A column as its table declares it. */
export type TableColumn = {
  readonly name: string;
  /** In lower case up to its parenthesis, as in `decimal(5,2) unsigned`. */
  readonly type: string;
  readonly isNullable: boolean;
  /** Whether a row that leaves it out gets one fixed value, which is not null. */
  readonly hasFixedDefault: boolean;
  readonly isGenerated: boolean;
  readonly isInvisible: boolean;
  readonly isAutoIncrement: boolean;
};

const NAME = '(`(?:[^`]|``)+`|[^.`]+)';
const QUALIFIED_NAME = new RegExp(`^(?:${NAME}\\.)?${NAME}$`);

export const unquoted = (name: string): string => (name[0] === '`' ? name.slice(1, -1).replaceAll('``', '`') : name);
export const quoteTable = ({ database, name }: TableName): string => `${quoteName(database)}.${quoteName(name)}`;
export const sameName = (one: string, other: string): boolean => one.toLowerCase() === other.toLowerCase();

/** A condition for one table in `information_schema`. */
export const isTable = ({ database, name }: TableName): string =>
  `table_schema = ${quoteText(database)} AND table_name = ${quoteText(name)}`;

/** Fails at once if the URL names nothing. */
export function checkPath(url: MysqlUrl): void {
  const isNamedByOption = (url.options.query ?? url.options.dbtable) !== undefined;
  pathParts(url, ...(isNamedByOption ? ['database?'] : ['database', 'table']));
}

/** What stands after FROM, if the URL gives a SELECT in place of a table. */
export function subqueryOf({ options: { query, dbtable } }: MysqlUrl): string | undefined {
  if (query !== undefined) return `(${query.replace(/[;\s]+$/, '')}\n) AS sparkly_query`;
  return dbtable?.trimStart().startsWith('(') ? dbtable : undefined;
}

export async function findTable(link: Link, url: MysqlUrl): Promise<TableName> {
  const { dbtable } = url.options;
  const [database, name] = url.path;
  if (dbtable === undefined) return { database, name };
  const [, qualifier, last = dbtable] = QUALIFIED_NAME.exec(dbtable) ?? [];
  if (qualifier === undefined) {
    if (database !== undefined) return { database, name: unquoted(last) };
    throw new InvalidUrlError(`${url} names no database. Put it in the path, or write dbtable=database.table.`);
  }
  // A table's own name may hold a dot.
  const whole = { database, name: dbtable };
  const found = database && (await link.run(`SELECT 1 FROM information_schema.tables WHERE ${isTable(whole)}`));
  return found && found.rows.length > 0 ? whole : { database: unquoted(qualifier), name: unquoted(last) };
}

export async function columnsOf(link: Link, table: TableName): Promise<TableColumn[]> {
  const { rows } = await link.run(`SHOW COLUMNS FROM ${quoteTable(table)}`);
  return rows.map((row) => {
    const [name, type, nullable, , fallback, extra] = row.map((cell) => cell?.toString()) as string[];
    return {
      name,
      type,
      isNullable: nullable === 'YES',
      hasFixedDefault: fallback !== undefined && !/DEFAULT_GENERATED|\(/.test(extra + fallback),
      isGenerated: /(VIRTUAL|STORED) GENERATED/.test(extra),
      isInvisible: extra.includes('INVISIBLE'),
      isAutoIncrement: extra.includes('auto_increment'),
    };
  });
}

export function columnsIfPresent(link: Link, table: TableName): Promise<TableColumn[] | undefined> {
  return columnsOf(link, table).catch((error: unknown) =>
    error instanceof NotFoundError ? undefined : Promise.reject(error),
  );
}

/** The key that MySQL adds by itself to a table that has none. It is no part of the data. */
export const isHiddenRowId = ({ name, isInvisible, isAutoIncrement }: TableColumn): boolean =>
  isInvisible && isAutoIncrement && name === 'my_row_id';

/** A query or a view may read any table of its server, so it stands for them all. */
export async function identify(link: Link, url: MysqlUrl): Promise<DataIdentity[]> {
  const table = subqueryOf(url) === undefined ? await findTable(link, url) : undefined;
  const kind = table ? `(SELECT MAX(table_type) FROM information_schema.tables WHERE ${isTable(table)})` : "'VIEW'";
  // MariaDB has no UUID, and skips a comment for MySQL 5.7.
  const { rows } = await link.run(`SELECT ${kind}, @@hostname, @@port, @@datadir /*!50700 , @@server_uuid */`);
  const [type, ...parts] = rows[0].map(String);
  const server = parts.join(' ');
  return [
    table && type !== 'VIEW' ? { server, name: quoteTable(table).toLowerCase() } : { server, name: '', isPrefix: true },
  ];
}
