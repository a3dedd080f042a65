// Decides whether our answer to a statement is Spark's.

// Answers that docs/embedded.md leaves open, or that come from the suite's own machine.
const OPEN =
  /\b(rand[nm]?|random|randstr|uniform|uuid|shuffle|tablesample|approx_\w+|percentile_approx|collect_set|mode(?=\(\w+(, false)?\)(?! within))|spark_partition_id|monotonically_increasing_id)\b/i;
const SPARKS_OWN_LIMITS = /^(UNSUPPORTED_|INTERNAL_ERROR|PLAN_VALIDATION|INVALID_WINDOW_SPEC_FOR_AGGREGATION_FUNC)/;

/** Statements whose answer is open, by the reason. Each is a file and its position there. */
const OPEN_STATEMENTS = {
  'Rows tie in a sort, or in the order of a window': `having#15 order-by#4 grouping_set#5 group-analytics#90 group-analytics#91
    group-analytics#92 pipe-operators#261 pipe-operators#262
    postgreSQL/window_part2#5 postgreSQL/window_part2#6 postgreSQL/window_part2#7 postgreSQL/window_part2#8
    subquery/in-subquery/in-order-by#5 subquery/in-subquery/in-order-by#12 subquery/in-subquery/in-set-operations#3
    subquery/in-subquery/in-set-operations#4 subquery/in-subquery/in-set-operations#9
    subquery/in-subquery/in-set-operations#11`,
  'A LIMIT or an OFFSET cuts rows that have no order':
    'cte-recursion#12 subquery/subquery-offset#8 subquery/subquery-offset#12',
  "A column's name holds a variable's value, which came from a seeded rand":
    'sql-session-variables#144 sql-session-variables#148',
  'Java 17 prints a double with one digit more': 'postgreSQL/numeric#496',
  "A variance's rounding, in its ninth digit, follows from how the rows are partitioned":
    'postgreSQL/aggregates_part1#33',
  "The suite's session lacks the Avro package, and the embedded engine has its functions":
    'to_from_avro#6 to_from_avro#7',
};

/** Only its values, their order or its names are open, or that Spark could not run it. */
export function isListedOpen(file, index, verdict) {
  const name = file.replace('.sql.out', `#${index}`);
  return (
    /^(different-(value|order|name)|accepted)$/.test(verdict) &&
    Object.values(OPEN_STATEMENTS).some((list) => list.split(/\s+/).includes(name))
  );
}

/** The verdicts that break the promise. */
export const isDifferent = (verdict) => /^(different|accepted|failed|hang)/.test(verdict);

export function judge(sql, want, got) {
  if (got.name === 'UnsupportedFeatureError') return 'refused';
  if (got.name && (!got.typed || got.name === 'InternalError')) return 'failed-internal';
  if (got.name && !('error' in want)) return got.name === 'ParseError' ? 'failed-parse' : 'failed-other';
  if (got.name) return !want.error || want.error.split('.')[0] === got.error.split('.')[0] ? 'same' : 'different-error';
  if ('error' in want) return SPARKS_OWN_LIMITS.test(want.error) ? 'open' : 'accepted';
  // Floats agree to 11 digits, single ones to 6. Listings are padded in the golden files.
  const digits = /\bfloat\b/.test(want.schema) ? 6 : 11;
  const round = (text) =>
    /\b(float|double)\b/.test(want.schema)
      ? text.replace(/\d+\.\d+(E-?\d+)?/g, (n) => Number(n).toPrecision(digits))
      : text;
  const lines = (text) =>
    round(/^(desc|show)/i.test(sql) ? text.replace(/ +(?=\t|$)/gm, '') : text)
      .replace(/#\d+/g, '#x')
      .split('\n')
      .map((line) => line.trimEnd())
      .filter(Boolean);
  const [ours, theirs] = [lines(got.output), lines(want.output)];
  const schema = got.schema?.replace(/#\d+/g, '#x');
  const types =
    got.types && new RegExp(`^struct<${got.types.map((type) => `[^]*:${type.replace(/[^\w]/g, '\\$&')}`).join(',')}>$`);
  if (schema && schema !== want.schema && !types.test(want.schema)) return 'different-type';
  if (String(ours.toSorted()) !== String(theirs.toSorted())) return OPEN.test(sql) ? 'open' : 'different-value';
  if (schema && schema !== want.schema) return 'different-name';
  // The suite sorts the lines of a query that has no order, so only an ORDER BY outside all parentheses counts.
  let outer = sql;
  while (outer !== (outer = outer.replace(/\([^()]*\)/g, '')));
  return /\border\s+by\b/i.test(outer) && String(ours) !== String(theirs) ? 'different-order' : 'same';
}
