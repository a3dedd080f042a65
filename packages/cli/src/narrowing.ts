import { quoteIdentifier } from '@sparkly/core/spi';
import type { DataFrame } from '@sparkly/session';
import { UsageError } from './arguments';
import type { Job } from './job';

/** Applies `--where`, then `--columns`. The engine passes both on to a source that can use them. */
export function narrowed({ args: { where, columns } }: Job, all: DataFrame): DataFrame {
  const rows = where === undefined ? all : all.filter(where);
  if (columns === undefined) return rows;
  const names = columns.split(',').map((name) => name.trim());
  if (names.includes('')) throw new UsageError('--columns takes names with commas between them.');
  return rows.select(...names.map(quoteIdentifier));
}
