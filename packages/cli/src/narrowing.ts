import { quoteIdentifier } from '@sparkly/core/spi';
import type { DataFrame } from '@sparkly/session';
import { UsageError } from './arguments';
import type { Job } from './job';

/** A name with a comma in it goes in backticks. */
function namesIn(list: string): string[] {
  const names = list.match(/\s*`(?:[^`]|``)*`\s*|[^,]+/g) ?? [];
  if (names.length === 0 || names.join(',') !== list)
    throw new UsageError('--columns takes a comma-separated list, as in --columns id,total.');
  return names.map((name) => name.trim()).map((name) => (/^`.*`$/s.test(name) ? name : quoteIdentifier(name)));
}

/** Applies each `--where`, then `--columns`. The engine passes both on to a source that can use them. */
export function narrowed({ args: { where = [], columns } }: Job, all: DataFrame): DataFrame {
  const rows = where.reduce((kept, condition) => kept.filter(condition), all);
  const names = columns?.flatMap(namesIn);
  if (!names) return rows;
  if (new Set(names).size < names.length)
    throw new UsageError('--columns names a column twice. List each column once.');
  return rows.select(...names);
}
