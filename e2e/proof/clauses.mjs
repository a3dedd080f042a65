// The clauses of Spark SQL, each with queries that are right and queries that are wrong. They are in clauses.sql.
import { readFileSync } from 'node:fs';
import { judge } from './compare.mjs';

/** The small tables that the queries read. */
export const TABLES = `WITH
  t AS (SELECT * FROM VALUES (1, 10, 'a', 1.5), (2, 10, 'b', null), (3, 20, null, 2.5), (4, null, 'a', -1.0), (5, 20, 'B', 2.5), (6, 30, 'a', 0.0) AS v(id, k, s, d)),
  u AS (SELECT * FROM VALUES (10, 'x'), (10, 'y'), (20, null), (40, 'a'), (null, 'z') AS v(k, w)),
  n AS (SELECT * FROM VALUES (1, array(1, 2), map('p', 1), named_struct('x', 1, 'y', 'a')), (2, array(), map(), null), (3, null, null, named_struct('x', null, 'y', 'b')) AS v(id, xs, m, st))
`;

export const withTables = (query) =>
  /^WITH /i.test(query) && !/^WITH RECURSIVE/i.test(query)
    ? `${TABLES}, ${query.slice(5)}`
    : /^WITH/i.test(query)
      ? query
      : TABLES + query;

export function clauses(engines) {
  const sections = readFileSync(new URL('clauses.sql', import.meta.url), 'utf8')
    .split(/^-- /m)
    .slice(1);
  return sections.map((section) => {
    const [subject, ...queries] = section.trim().split('\n');
    const run = async () => {
      const results = [];
      for (const query of queries) results.push({ ...(await judge(engines, withTables(query))), query });
      return results;
    };
    return { subject, run };
  });
}
