import type { Link } from './link';
import { quoteName } from './sql';
import { quoteTable, type Table, type TableColumn } from './table';

const SAMPLED_ROWS = 1000;

/**
 * The server ignores how many dimensions an array is declared with, and a copied table forgets it. So a stored table's
 * first rows decide. A later value with other dimensions is an error when it is read.
 */
export async function withSampledDimensions(link: Link, table: Table, columns: TableColumn[]): Promise<TableColumn[]> {
  const arrays = columns.filter(({ type, isReadable }) => type.element && isReadable);
  if (arrays.length === 0 || table.kind === 'view' || table.kind === 'foreign table') return columns;
  const sample = arrays.map(({ name }, index) => `array_ndims(${quoteName(name)}) AS d${index}`);
  const { rows } = await link.run(
    `SELECT ${arrays.map((_, index) => `max(d${index})`).join(', ')}
     FROM (SELECT ${sample.join(', ')} FROM ${quoteTable(table)} LIMIT ${SAMPLED_ROWS}) sample`,
  );
  return columns.map((column) => ({
    ...column,
    dimensions: Number(rows[0][arrays.indexOf(column)] ?? column.dimensions),
  }));
}
