import { InvalidOptionError } from '@sparkly/core';
import { axisOf, splitConditions, type Axis } from '@sparkly/core/relational';
import type { Column } from './columns';
import { literalOfText, textOf } from './conditions';
import type { Link } from './link';
import { quoteName } from './sql';
import type { Table } from './table';

const WHOLE = ['TRUE'];
const PAGE_AXIS: Axis = { position: BigInt, text: String };

export const axisFor = ({ comparable, type }: Column): Axis | undefined => (comparable ? axisOf(type) : undefined);

/** Conditions that split the rows, which `rows` gives as FROM and WHERE, into even ranges of a column. */
export async function splitByColumn(link: Link, column: Column, rows: string, count: number): Promise<string[]> {
  const { url } = link;
  const axis = axisFor(column);
  if (!axis)
    throw new InvalidOptionError(
      `${url}: \`partitionColumn\` must be a number, date or timestamp, but \`${column.name}\` is not.`,
    );
  const sql = quoteName(column.name);
  const { lowerBound, upperBound } = url.options;
  // The ranges at both ends are open, so they take what is left out here.
  const ordinary = axis.stepMicros ? `BETWEEN '0001-01-03' AND '9999-12-29'` : 'BETWEEN -1e38 AND 1e38';
  const isWhole = column.type.kind.endsWith('int');
  const ends = `SELECT ${textOf(column, `min(${sql})`)}, ${textOf(column, `max(${sql})`)} ${rows}${isWhole ? '' : ` AND ${sql} ${ordinary}`}`;
  const [least, most] = lowerBound && upperBound ? [] : (await link.run(ends)).rows[0];
  const [from, to] = [lowerBound ?? least, upperBound ?? most];
  // A bound may lie beyond the range of the column's type.
  const literal = (text: string): string => (axis.stepMicros ? literalOfText(column, text) : text);
  return from && to ? splitConditions({ sql, axis, literal }, from, to, count) : WHOLE;
}

/** Splits a table by the pages that it is stored in. Within one snapshot no row moves. */
export async function splitByPages(link: Link, { oid, kind }: Table, count: number): Promise<string[]> {
  if (kind !== 'table' && kind !== 'materialized view' && kind !== 'partitioned table') return WHOLE;
  const pages = await link.value(
    `SELECT max(pg_relation_size(oid)) / current_setting('block_size')::int FROM pg_class
     WHERE oid = ${oid} OR oid IN (SELECT relid FROM pg_partition_tree(${oid}))
     HAVING current_setting('server_version_num')::int >= 140000 AND every(relkind <> 'f')`,
  );
  const literal = (page: string): string => `'(${page},0)'::tid`;
  return pages ? splitConditions({ sql: 'ctid', axis: PAGE_AXIS, literal }, '0', pages, count) : WHOLE;
}
