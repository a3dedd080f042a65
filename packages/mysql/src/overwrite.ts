import { AccessDeniedError, UnsupportedFeatureError } from '@sparkly/core';
import type { Link } from './link';
import { columnsOf, isHiddenRowId, isTable, quoteTable, sameName, unquoted, type TableName } from './table';
import { quoteText } from './sql';

/** MySQL's and MariaDB's numbers for "this table takes part in a foreign key". */
const IN_A_FOREIGN_KEY = [3776, 1217, 1451];
const NEEDS_A_COPY = [1845, 1846];
const TWO_NAMES = /(`(?:[^`]|``)+`)\.(`(?:[^`]|``)+`)/g;

type Refusal = (reason: string) => never;

const refusal =
  (place: unknown): Refusal =>
  (reason) => {
    throw new UnsupportedFeatureError(
      `${place} cannot be overwritten safely: ${reason}. Use upsert=true, or empty it yourself and append.`,
    );
  };

/** The stored tables behind a name. A view's text names each with its database. */
async function storedTables(link: Link, table: TableName, refuse: Refusal, seen: Set<string>): Promise<TableName[]> {
  if (seen.size === seen.add(quoteTable(table)).size) return [];
  const { rows } = await link.run(
    `SELECT table_type, engine, transactions, (SELECT view_definition FROM information_schema.views WHERE ${isTable(table)})
     FROM information_schema.tables LEFT JOIN information_schema.engines USING (engine) WHERE ${isTable(table)}`,
  );
  if (rows.length === 0) return [];
  const [type, engine, transactions, definition = ''] = rows[0].map((cell) => cell?.toString());
  if (type !== 'VIEW') return transactions === 'YES' ? [table] : refuse(`its engine ${engine} has no transactions`);
  const found: TableName[] = [];
  for (const [, database, name] of definition.matchAll(TWO_NAMES))
    found.push(...(await storedTables(link, { database: unquoted(database), name: unquoted(name) }, refuse, seen)));
  return found.length > 0 ? found : refuse('it is a view whose tables this login cannot see');
}

/** The catalog shows a foreign key only to a login that has a right on its table. */
async function seesEveryTable(link: Link): Promise<boolean> {
  const { rows } = await link.run(
    `SELECT 1 FROM information_schema.user_privileges WHERE privilege_type = 'INSERT'
     AND BINARY REPLACE(grantee, '''', '') = BINARY CURRENT_USER()`,
  );
  return rows.length > 0;
}

/**
 * Asks for a change of engine in place, which no server can make. Its reason for refusing tells whether any foreign
 * key, seen or not, involves the table. Undefined if it gives another reason, as it does without the right to ALTER.
 */
async function isInAForeignKey(link: Link, table: TableName): Promise<boolean | undefined> {
  try {
    await link.run(`ALTER TABLE ${quoteTable(table)} ENGINE = MyISAM, ALGORITHM = INPLACE`);
  } catch (error) {
    const { errno } = error as { errno?: number };
    if (errno === undefined && !(error instanceof AccessDeniedError)) throw error;
    if (IN_A_FOREIGN_KEY.includes(errno as number)) return true;
    if (NEEDS_A_COPY.includes(errno as number)) return false;
  }
  return undefined;
}

/**
 * An overwrite deletes every row in a transaction, so it must be one that can be undone, and that changes no other
 * table. Gives false if a foreign key that this login cannot see may still point at the table.
 */
export async function checkOverwrite(link: Link, place: unknown, target: TableName): Promise<boolean> {
  const refuse: Refusal = refusal(place);
  const seesAll = await seesEveryTable(link);
  let isCertain = true;
  for (const table of await storedTables(link, target, refuse, new Set())) {
    const [database, name] = [table.database, table.name].map(quoteText);
    const isChild = `constraint_schema = ${database} AND table_name = ${name}`;
    const { rows: keys } = await link.run(
      `SELECT table_name, delete_rule IN ('CASCADE', 'SET NULL') AND NOT (${isChild})
       FROM information_schema.referential_constraints
       WHERE (${isChild}) OR (unique_constraint_schema = ${database} AND referenced_table_name = ${name})`,
    );
    const [child] = keys.find(([, cascades]) => Number(cascades) === 1) ?? [];
    if (child) refuse(`deleting its rows would change the table ${child}`);
    if (seesAll) continue;
    const hasHiddenChild = keys.length === 0 ? await isInAForeignKey(link, table) : undefined;
    if (hasHiddenChild) refuse('a table that this login cannot see has a foreign key to it');
    isCertain &&= hasHiddenChild === false;
  }
  return isCertain;
}

/**
 * `SELECT *` leaves out invisible columns, and a view may leave out any. A job that writes such rows back would empty
 * those columns unnoticed.
 */
export async function requireHiddenColumns(
  link: Link,
  place: unknown,
  target: TableName,
  given: readonly string[],
): Promise<void> {
  const shown = (await columnsOf(link, target)).filter(({ isInvisible, isGenerated }) => !isInvisible && !isGenerated);
  for (const table of await storedTables(link, target, refusal(place), new Set())) {
    const stored = (await columnsOf(link, table)).filter((column) => !column.isGenerated && !isHiddenRowId(column));
    // A view may rename its columns, so only their number shows that it has them all.
    if (stored.length <= shown.length) continue;
    const present = [...given, ...shown.map(({ name }) => name)];
    const lost = stored.filter(({ name }) => !present.some((own) => sameName(own, name)));
    if (lost.length === 0) continue;
    const cure = table === target ? 'Select that column too' : 'Use upsert=true, or overwrite the table';
    throw new UnsupportedFeatureError(
      `This job may read ${place}, and overwriting it would lose the hidden column \`${lost.at(-1)?.name}\` of ${table.name}. ${cure}.`,
    );
  }
}

/** Deletes every row, inside the caller's transaction. */
export async function deleteRows(link: Link, table: TableName, mayCascade: boolean): Promise<void> {
  const deletion = `DELETE FROM ${quoteTable(table)}`;
  if (!mayCascade) return void (await link.run(deletion, 0));
  // The first deletion lets a key that forbids it do so. The one that counts follows no key, so it cannot cascade.
  const trial = ['SAVEPOINT whole', deletion, 'ROLLBACK TO whole'];
  for (const sql of [...trial, 'SET foreign_key_checks = 0', deletion, 'SET foreign_key_checks = 1'])
    await link.run(sql, 0);
}
