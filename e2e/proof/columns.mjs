// Every function, operator and cast over columns of awkward values.
import { valuesOf } from './awkward-values.mjs';
import { judge } from './compare.mjs';
import { seeded } from './seeded.mjs';
import { AGGREGATES, SCALARS } from './signatures.mjs';

const MOST_ROWS = 200;
/** Spark needs a query for each failing row, so only some of each error's rows are tried. */
const ROWS_FOR_EACH_ERROR = 2;
/** Enough to sort all the rows of one column. Of several columns that mostly fail, the last rows are left out. */
const MOST_TRIES = 70;
const HAS_ZONE = /timestamp|moment|epoch|date/;
export const SHIFTING_ZONE = { options: { 'spark.sql.session.timeZone': 'America/Los_Angeles' } };

function tableOf(pools) {
  const all = pools
    .map(valuesOf)
    .reduce((rows, values) => rows.flatMap((row) => values.map((value) => [...row, value])), [[]]);
  const random = seeded(all.length);
  const rows = all.filter(() => random.fraction() * all.length < MOST_ROWS);
  return { names: ['a', 'b', 'c'].slice(0, pools.length), rows };
}

const from = (names, rows) =>
  `FROM VALUES ${rows.map((row) => `(${row.join(', ')})`).join(', ')} AS t(${names.join(', ')})`;

/** One failing row fails a whole query, so the rows are first sorted by what the embedded engine makes of them. */
async function byOutcome(ask, rows) {
  const groups = new Map();
  const waiting = [rows];
  for (let tries = 0; waiting.length > 0 && tries < MOST_TRIES; tries++) {
    const some = waiting.pop();
    const { error, condition } = await ask(some);
    const outcome = error && `${error} ${condition}`;
    if (error && some.length > 1 && error !== 'ANALYSIS' && error !== 'PARSE') {
      waiting.push(some.slice(some.length >> 1), some.slice(0, some.length >> 1));
    } else {
      groups.set(outcome, [...(groups.get(outcome) ?? []), ...some]);
    }
  }
  return groups;
}

/** Compares an expression on each row of a table. */
export async function judgeRows(engines, expression, { names, rows }, setting) {
  const query = (some) => `SELECT ${names.join(', ')}, ${expression} ${from(names, some)}`;
  const results = [];
  for (const [outcome, own] of await byOutcome((some) => engines.embedded.ask(query(some), setting), rows)) {
    const samples = outcome?.startsWith('ANALYSIS')
      ? [own[0]]
      : [...new Set([own[0], own.at(-1)])].slice(0, ROWS_FOR_EACH_ERROR);
    for (const some of outcome ? samples.map((row) => [row]) : [own]) {
      const result = await judge(engines, query(some), setting);
      results.push({ ...result, query: some.length > 1 ? expression : query(some) });
    }
  }
  return results;
}

async function judgeAggregate(engines, expression, { names, rows }, setting) {
  const table = from(
    ['i', ...names],
    rows.map((row, index) => [index, ...row]),
  );
  const queries = [
    `SELECT ${expression} ${table}`,
    `SELECT ${expression} ${table} WHERE i < 0`,
    `SELECT i div 2, ${expression} ${table} GROUP BY 1`,
  ];
  const results = [];
  for (const query of queries)
    results.push({ ...(await judge(engines, query, setting)), query: query.replace(table, '...') });
  return results;
}

function casesOf(entries, compare, engines, options) {
  return entries.flatMap(([poolLists, expressions]) =>
    poolLists.flatMap((pools) => {
      const table = tableOf(pools.split(' '));
      return expressions.map((expression) => ({
        subject: `${expression} on ${pools}`,
        async run() {
          const results = await compare(engines, expression, table, options && { options });
          const hasZone =
            !options &&
            compare === judgeRows &&
            HAS_ZONE.test(pools + expression) &&
            results.some(({ query }) => query === expression);
          return hasZone ? [...results, ...(await compare(engines, expression, table, SHIFTING_ZONE))] : results;
        },
      }));
    }),
  );
}

export const columns = (engines) => [
  ...casesOf(SCALARS, judgeRows, engines),
  ...casesOf(AGGREGATES, judgeAggregate, engines),
];

/** The same with ANSI off. */
export function legacyColumns(engines) {
  const options = { 'spark.sql.ansi.enabled': 'false' };
  return [...casesOf(SCALARS, judgeRows, engines, options), ...casesOf(AGGREGATES, judgeAggregate, engines, options)];
}
