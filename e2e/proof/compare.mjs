// Decides whether two answers are the same.

/** Floats may differ by this share of their size: the engines add in different orders, and have their own libm. */
export const TOLERANCE = 1e-9;

/** A statistic whose terms cancel is zero only up to rounding, and 0.0 ties with -0.0. Below this, it counts as 0. */
export const STATISTICAL_ZERO = 1e-9;

/** Functions whose values are not compared, and why. Their types and names are. */
export const BY_TYPE_ONLY = {
  'rand random randn uniform randstr uuid shuffle tablesample': 'The engines have different random generators.',
  aes_encrypt: 'Each call picks a random initialisation vector. Round trips through `aes_decrypt` are compared.',
  'now current_time localtime current_timestamp localtimestamp current_date curdate unix_timestamp()':
    'The clock moves between the two runs.',
  'approx_count_distinct approx_percentile percentile_approx': 'Spark estimates, and the embedded engine is exact.',
  'mode(x) mode(x,false)': 'Spark picks any of the values that tie. The deterministic forms are compared.',
  'monotonically_increasing_id spark_partition_id': 'The values follow from the partitions.',
};

/** Functions whose arrays are compared in any order, since Spark defines none. */
export const IN_ANY_ORDER = ['collect_set', 'collect_union'];

const calls = (names) => new RegExp(`\\b(${names.join('|')})\\b`, 'i');
const UNPREDICTABLE = new RegExp(
  `${
    calls(
      Object.keys(BY_TYPE_ONLY)
        .join(' ')
        .match(/(?<=^| )\w+(?= |$)/g),
    ).source
  }|\\bmode\\(\\w+(, false)?\\)|unix_timestamp\\(\\)`,
  'i',
);
const UNORDERED = new RegExp(`${calls(IN_ANY_ORDER).source}|(collect_list|array_agg)\\(distinct`, 'i');
const STATISTIC = /\b(median|percentile\w*|skewness|kurtosis|corr|covar_\w+|regr_\w+)\(/i;
const UNNAMED = /\b(rand|random|randn|uniform|randstr|uuid|shuffle)\(/i;

function sameValue(one, other) {
  if (Array.isArray(one) && Array.isArray(other)) {
    return one.length === other.length && one.every((item, index) => sameValue(item, other[index]));
  }
  const areFloats = typeof one === 'number' && typeof other === 'number';
  const areWhole = areFloats && [one, other].every((number) => Number.isInteger(number) && Math.abs(number) <= 2 ** 31);
  return (
    one === other ||
    (areFloats && !areWhole && Math.abs(one - other) <= TOLERANCE * Math.max(Math.abs(one), Math.abs(other)))
  );
}

const zeroed = (value) =>
  Array.isArray(value)
    ? value.map(zeroed)
    : value === 'float -0' || (typeof value === 'number' && Math.abs(value) < STATISTICAL_ZERO)
      ? 0
      : value;

const sortKey = (value) =>
  JSON.stringify(value, (_, item) => (typeof item === 'number' ? Number(item.toPrecision(7)) : item));

function sorted(items) {
  const keyed = items.map((item) => [sortKey(item), item]);
  return keyed.sort(([one], [other]) => (one < other ? -1 : Number(one > other))).map(([, item]) => item);
}

/** Spark's errors without a lasting name match any error. A condition is compared without its sub-condition. */
function sameError(ours, theirs) {
  const [own, wanted] = [ours, theirs].map(({ condition }) => condition?.split('.')[0]);
  return ours.error !== 'CRASH' && (own === wanted || !wanted || /^(_LEGACY_ERROR|INTERNAL_ERROR)/.test(wanted));
}

const summary = (answer) =>
  answer.error
    ? `${answer.condition ?? answer.error}: ${answer.message}`
    : `${answer.columns.map(({ type }) => type)} ${JSON.stringify(answer.rows).slice(0, 200)}`;

function rowDifference(query, ours, theirs) {
  const isOrdered =
    /\border by [^()]*(\([^()]*\)[^()]*)*$/i.test(query) && !/within group \([^()]*\)[^()]*$/i.test(query);
  const [own, wanted] = [ours, theirs].map((answer) => {
    const rows = STATISTIC.test(query) ? zeroed(answer.rows) : answer.rows;
    const settled = UNORDERED.test(query)
      ? rows.map((row) => row.map((cell) => (Array.isArray(cell) ? sorted(cell) : cell)))
      : rows;
    return isOrdered ? settled : sorted(settled);
  });
  if (own.length !== wanted.length)
    return `${own.length} rows, but Spark has ${wanted.length}: ${summary(ours)} | ${summary(theirs)}`;
  const odd = [...own.keys()].filter((index) => !sameValue(own[index], wanted[index]));
  const shown = odd
    .slice(0, 3)
    .map((index) => `${JSON.stringify(own[index])}, but Spark has ${JSON.stringify(wanted[index])}`);
  return odd.length > 0 ? `${odd.length} rows: ${shown.join('\n      ')}` : undefined;
}

function difference(query, ours, theirs) {
  if (ours.error || theirs.error) {
    return ours.error && theirs.error && sameError(ours, theirs)
      ? undefined
      : `${summary(ours)}\n      but Spark: ${summary(theirs)}`;
  }
  // Spark puts the seed that it picked into a random column's name.
  for (const part of UNNAMED.test(query) ? ['type'] : ['type', 'name']) {
    const [own, wanted] = [ours, theirs].map(({ columns }) => columns.map((column) => column[part]).join(' | '));
    if (own !== wanted) return `${part} ${own}\n      but Spark: ${wanted}`;
  }
  const broken = ours.columns.find(({ nullable }, index) => !nullable && ours.rows.some((row) => row[index] === null));
  if (broken) return `${broken.name} has a null, but is declared without`;
  // A job that asks whether its random values stay the same has a predictable answer.
  const isPredictable =
    query.includes("alias('stays')") || !UNPREDICTABLE.test(query.replace(/aes_decrypt\(aes_encrypt/gi, ''));
  return isPredictable ? rowDifference(query, ours, theirs) : undefined;
}

/** Runs a query on both engines. The verdict is `same`, `refused`, `different`, or `unanswered` if Spark's optimizer crashes. */
export async function judge({ embedded, spark }, query, setting) {
  const ours = await embedded.ask(query, setting);
  if (ours.error === 'UNSUPPORTED_FEATURE') return { query, verdict: 'refused', detail: ours.message };
  const theirs = await spark.ask(query, setting);
  if (!ours.error && theirs.message?.startsWith('key not found: '))
    return { query, verdict: 'unanswered', detail: theirs.message };
  const detail = difference(query, ours, theirs);
  return { query, verdict: detail ? 'different' : 'same', detail, asked: [query, setting ?? {}, theirs] };
}
