import { InvalidOptionError, InvalidValueError, type Row, type StructType } from '@sparkly/core';
import type { Link } from './link';
import { quoteName } from './sql';
import { quoteTable, sameName, type TableColumn, type TableName } from './table';

/** For each unique key that the rows can match, those of their columns in it that may be null. */
export type NullableKeys = readonly (readonly string[])[];

/** Without a key whose value follows from a row, the server would add the row beside its twin. */
export async function upsertKeys(
  link: Link,
  place: unknown,
  table: TableName,
  columns: readonly TableColumn[],
  schema: StructType,
): Promise<NullableKeys> {
  const { rows } = await link.run(`SHOW INDEX FROM ${quoteTable(table)} WHERE Non_unique = 0`);
  const given = ({ name }: TableColumn): string | undefined => schema.names.find((own) => sameName(own, name));
  // A part that is an expression has no column.
  const keys = [...new Set(rows.map((row) => row[2]))].map((key) =>
    rows.filter((row) => row[2] === key).flatMap((row) => columns.filter(({ name }) => name === row[4])),
  );
  const isKnown = (part: TableColumn): boolean => given(part) !== undefined || part.isGenerated;
  const usable = keys.filter(
    (parts) =>
      parts.every((part) => isKnown(part) || part.hasFixedDefault) && (parts.length === 0 || parts.some(isKnown)),
  );
  if (usable.length > 0) return usable.map((parts) => parts.flatMap((part) => (part.isNullable && given(part)) || []));
  const listed = keys.map((parts) => `(${parts.map(({ name }) => quoteName(name)).join(', ')})`).join(' or ');
  const cure = listed ? `Add ${listed} to the rows.` : 'The table has none.';
  throw new InvalidOptionError(`${place}: \`upsert\` needs a primary or unique key among the rows' columns. ${cure}`);
}

/** To a unique key no null equals another, so such a row would be added again by each run. */
export function refuseNullKeys(keys: NullableKeys, rows: readonly Row[]): void {
  if (keys.length === 0 || keys.some((names) => names.length === 0)) return;
  const row = rows.find((candidate) => keys.every((names) => names.some((name) => candidate[name] === null)));
  if (!row) return;
  throw new InvalidValueError(
    `The key column \`${keys[0].find((name) => row[name] === null)}\` is null in a row, so \`upsert\` cannot match it. Fill the column, or append such rows.`,
  );
}

export function onDuplicate(names: readonly string[]): string {
  const updates = names.map(quoteName).map((name) => `${name} = VALUES(${name})`);
  return ` ON DUPLICATE KEY UPDATE ${updates.join(', ')}`;
}
