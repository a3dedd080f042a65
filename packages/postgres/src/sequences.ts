import { NO_TIME_LIMIT, type Link } from './link';
import { quoteName, quoteText } from './sql';
import { quoteTable, type TableColumn, type TableName } from './table';

/**
 * Rows that bring their own serial or identity key would clash with the next that the server numbers. So its sequence
 * is moved past them, where the login may do that. It is never moved back.
 */
export async function advanceSequences(link: Link, name: TableName, given: readonly TableColumn[]): Promise<void> {
  const numbered = given.filter(({ type }) => /^int\d$/.test(type.name)).map((column) => quoteText(column.name));
  if (numbered.length === 0) return;
  const table = quoteTable(name);
  const { rows } = await link.run(
    `SELECT attname, seqrelid::regclass, seqmax FROM pg_attribute
     JOIN pg_depend ON refobjid = attrelid AND refobjsubid = attnum AND classid = 'pg_class'::regclass
     JOIN pg_sequence ON seqrelid = objid AND seqincrement > 0 AND NOT seqcycle
     WHERE attrelid = ${quoteText(table)}::regclass AND attname IN (${numbered.join(', ')})
       AND EXISTS (SELECT FROM pg_index WHERE indrelid = attrelid AND attnum = ANY (indkey))
       AND has_column_privilege(attrelid, attnum, 'SELECT')
       AND has_sequence_privilege(seqrelid, 'UPDATE') AND has_sequence_privilege(seqrelid, 'SELECT')`,
  );
  for (const [column, sequence, most] of rows) {
    await link.run(
      `SELECT setval(${quoteText(sequence)}, least(highest, ${most}))
       FROM (SELECT max(${quoteName(column)}) FROM ${table}) found (highest), ${sequence} WHERE highest > last_value OR (highest = last_value AND NOT is_called)`,
      NO_TIME_LIMIT,
    );
  }
}
