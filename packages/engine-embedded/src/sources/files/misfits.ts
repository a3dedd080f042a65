import type { Shape, ShapeTest } from '@sparkly/core/formats';
import { quoteText } from '../../duckdb/storage';
import type { Action } from '../action';
import { plainNumber, survivesAsDouble } from './text-values';

/** DuckDB compiles a pattern for each place that has it, which takes milliseconds. More tests than this share them. */
const FEW_TESTS = 24;

function misfit(text: string, { patterns, lossless, spelling }: Shape): string {
  const tests = patterns.map((pattern) => `regexp_full_match(${text}, ${quoteText(pattern)})`);
  if (lossless) tests.push(survivesAsDouble(spelling && !('format' in spelling) ? plainNumber(text, spelling) : text));
  return `CASE WHEN NOT (${tests.join(' AND ')}) THEN ${text} END`;
}

/** For each test, one value that fails it, in one pass over the rows of `from`. */
export async function misfitsIn(
  action: Action,
  from: string,
  tests: readonly ShapeTest[],
  textOf: (column: number) => string,
): Promise<(string | undefined)[]> {
  if (tests.length <= FEW_TESTS) {
    const searches = tests.map(({ column, shape }) => `any_value(${misfit(textOf(column), shape)})`);
    const [{ misfits }] = await action.run(`SELECT [${searches.join(', ')}] AS misfits FROM ${from}`);
    return (misfits as (string | null)[]).map((value) => value ?? undefined);
  }
  const searches = tests.map(({ shape }) => misfit('cell', shape));
  const distinct = [...new Set(searches)];
  const cells = `SELECT unnest([${tests.map(({ column }) => textOf(column))}]) AS cell,
    unnest([${[...tests.keys()]}]) AS test, unnest([${searches.map((sql) => distinct.indexOf(sql))}]) AS search FROM ${from}`;
  const found = `CASE search ${distinct.map((sql, index) => `WHEN ${index} THEN ${sql}`).join(' ')} END`;
  const rows = await action.run(`SELECT test, any_value(${found}) AS misfit FROM (${cells}) GROUP BY test`);
  const byTest = new Map(rows.map((row) => [Number(row.test), row.misfit as string | null]));
  return tests.map((_, index) => byTest.get(index) ?? undefined);
}
