import { UnsupportedFeatureError } from '@sparkly/core';
import type { Link } from './link';
import type { Table } from './table';

/** `stored` has what a DELETE on the table reaches: the tables behind a view, and their partitions and heirs. */
const reach = ({ oid }: Table): string => `WITH RECURSIVE stored (oid) AS (
  SELECT ${oid}::oid UNION SELECT inner_oid FROM stored, LATERAL (
    SELECT inhrelid FROM pg_inherits WHERE inhparent = stored.oid UNION ALL
    SELECT refobjid FROM pg_class v JOIN pg_rewrite r ON r.ev_class = v.oid JOIN pg_depend ON objid = r.oid
    WHERE v.oid = stored.oid AND v.relkind = 'v' AND classid = 'pg_rewrite'::regclass AND refclassid = 'pg_class'::regclass
  ) found (inner_oid))`;

export const unsafeOverwrite = (place: unknown, reason: string): UnsupportedFeatureError =>
  new UnsupportedFeatureError(
    `${place} cannot be overwritten safely: ${reason}. Use upsert=true, or empty it yourself and append.`,
  );

/**
 * An overwrite deletes every row, so that must change no other table. The catalog shows every foreign key to every
 * login. Gives whether another table refers to it.
 */
export async function checkOverwrite(link: Link, table: Table): Promise<boolean> {
  const { rows } = await link.run(
    `${reach(table)}
     SELECT conrelid::regclass, confdeltype IN ('c', 'n', 'd'), conrelid NOT IN (TABLE stored) AS is_other
     FROM pg_constraint WHERE contype = 'f' AND confrelid IN (TABLE stored)
     UNION ALL SELECT oid::regclass, true, true FROM stored JOIN pg_class USING (oid)
     WHERE NOT relispartition AND oid IN (SELECT inhrelid FROM pg_inherits WHERE inhparent IN (TABLE stored))
     ORDER BY is_other DESC`,
  );
  const isReferredTo = rows.some(([, , isOther]) => isOther === 't');
  // Old and new rows then change places in one statement, at whose end the table's own key would cascade to the new.
  const [changed] = (isReferredTo && rows.find(([, cascades]) => cascades === 't')) || [];
  if (changed) throw unsafeOverwrite(link.url, `deleting its rows would cascade to the table ${changed}`);
  return isReferredTo;
}

/** A view may leave out columns. A job that writes its rows back would empty those unnoticed. */
export async function requireHiddenColumns(link: Link, view: Table): Promise<void> {
  // A view may rename its columns, so only their number shows that it has them all.
  const { rows } = await link.run(
    `${reach(view)}
     SELECT attname, attrelid::regclass FROM stored JOIN pg_class c USING (oid) JOIN pg_attribute a ON attrelid = c.oid
     WHERE attnum > 0 AND NOT attisdropped AND attgenerated = '' AND NOT relispartition
       AND attname NOT IN (SELECT attname FROM pg_attribute WHERE attrelid = ${view.oid})
       AND (SELECT count(*) FROM pg_attribute WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '')
         > (SELECT relnatts FROM pg_class WHERE oid = ${view.oid})`,
  );
  if (rows.length === 0) return;
  throw new UnsupportedFeatureError(
    `This job may read ${link.url}, and overwriting it would lose the hidden column \`${rows[0][0]}\` of ${rows[0][1]}. Overwrite that table itself.`,
  );
}
