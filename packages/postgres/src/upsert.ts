import { InvalidOptionError, InvalidValueError } from '@sparkly/core';
import { NO_TIME_LIMIT, type Link } from './link';
import { quoteName } from './sql';
import { named, quoteTable, uniqueKeys, type Table, type TableColumn, type UniqueKey } from './table';

/** Numbers the rows that wait for an upsert, so that the last of those with one key wins. */
export const ROW_NUMBER = '_sparkly_row';

export type UpsertKey = {
  /** As ON CONFLICT takes its parts. */
  readonly parts: readonly string[];
  /** The same, computed from the rows' own columns. */
  readonly values: readonly string[];
  /** The rows' columns in it that may be null, and then match no row. */
  readonly nullable: readonly string[];
};

/** The key that `primaryKey` names, or else the first whose values follow from the rows. */
export async function upsertKey(
  link: Link,
  table: Table,
  columns: readonly TableColumn[],
  given: readonly TableColumn[],
): Promise<UpsertKey> {
  const { url } = link;
  const chosen = url.options.primaryKey?.map((name) => named(columns, name)?.name ?? name);
  const columnOf = (name: string | null): TableColumn | undefined => columns.find((column) => column.name === name);
  const isKnown = (name: string): boolean => given.some((column) => column.name === name);
  const isUsable = ({ parts, reads }: UniqueKey): boolean =>
    (!chosen || (parts.length === chosen.length && parts.every(({ column }) => chosen.includes(column ?? '')))) &&
    reads.every(isKnown) &&
    parts.every(({ column }) => column === null || isKnown(column) || columnOf(column)?.generatedAs);
  const keys = (await uniqueKeys(link, table)).filter(({ isDeferrable }) => !isDeferrable);
  const key = keys.find(isUsable);
  if (!key) {
    const listed = keys.map(({ parts }) => `(${parts.map(({ sql }) => sql).join(', ')})`).join(' or ');
    const among = chosen ? `on (${chosen.join(', ')}), among` : 'among';
    const cure = listed
      ? `The table has ${listed}.`
      : `The ${table.kind} has none that holds for all rows, and is not deferrable.`;
    throw new InvalidOptionError(
      `${url}: \`upsert\` needs a primary or unique key ${among} the rows' columns. ${cure}`,
    );
  }
  const values = key.parts.map(({ column, sql }) => `(${columnOf(column)?.generatedAs ?? sql})`);
  const mayBeRead = ({ name }: TableColumn): boolean => values.some((sql) => sql.includes(name.replaceAll('"', '""')));
  return {
    parts: key.parts.map(({ sql }) => `(${sql})`),
    values,
    nullable: key.matchesNulls
      ? []
      : given.filter((column) => column.isNullable && mayBeRead(column)).map(({ name }) => name),
  };
}

/** Refuses the waiting rows if one has no key, or would change an identity that the server lets nobody update. */
export async function checkUpsert(
  link: Link,
  rows: string,
  { key, table, columns }: { key: UpsertKey; table: Pick<Table, 'schema' | 'name'>; columns: readonly TableColumn[] },
): Promise<void> {
  const lacksKey = key.values.map((value) => `${value} IS NULL`).join(' OR ');
  for (const name of key.nullable) {
    const keyless = `SELECT 1 FROM ${rows} WHERE ${quoteName(name)} IS NULL AND (${lacksKey}) LIMIT 1`;
    if (!(await link.value(keyless, NO_TIME_LIMIT))) continue;
    throw new InvalidValueError(
      `The key column \`${name}\` is null in a row, so \`upsert\` cannot match it. Fill the column, or append such rows.`,
    );
  }
  for (const { name } of columns.filter(({ isAlwaysIdentity }) => isAlwaysIdentity)) {
    if (key.parts.includes(`(${name})`) || key.parts.includes(`(${quoteName(name)})`)) continue;
    const keyed = (parts: readonly string[], from: string): string =>
      `(SELECT ${parts.map((part, index) => `${part} AS k${index}`).join(', ')}, ${quoteName(name)} AS id FROM ${from})`;
    const changed = `SELECT 1 FROM ${keyed(key.values, rows)} given JOIN ${keyed(key.parts, quoteTable(table))} stored
      USING (${key.parts.map((_, index) => `k${index}`).join(', ')}) WHERE given.id <> stored.id LIMIT 1`;
    if (!(await link.value(changed, NO_TIME_LIMIT))) continue;
    throw new InvalidValueError(
      `The column \`${name}\` is GENERATED ALWAYS AS IDENTITY, and \`upsert\` would change it in a row. Drop it from the rows.`,
    );
  }
}

/** What makes an INSERT … SELECT take the last row of each key, and update the row that has it. */
export function upsertClauses(key: UpsertKey, columns: readonly TableColumn[]): { distinct: string; ending: string } {
  const values = key.values.join(', ');
  const updates = columns
    .filter(({ isAlwaysIdentity }) => !isAlwaysIdentity)
    .map(({ name }) => `${quoteName(name)} = EXCLUDED.${quoteName(name)}`);
  const action = updates.length > 0 ? `UPDATE SET ${updates.join(', ')}` : 'NOTHING';
  return {
    distinct: `DISTINCT ON (${values})`,
    ending: `ORDER BY ${values}, ${ROW_NUMBER} DESC ON CONFLICT (${key.parts.join(', ')}) DO ${action}`,
  };
}
