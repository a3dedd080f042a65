// Writes docs/compatibility.md from a whole run.
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { STATISTICAL_ZERO, BY_TYPE_ONLY, IN_ANY_ORDER, TOLERANCE } from './compare.mjs';
import { SCALES } from './tpc.mjs';

const PAGE = new URL('../../docs/compatibility.md', import.meta.url);

const SOURCES = {
  examples: "The examples of Spark's `DESCRIBE FUNCTION EXTENDED`, fetched from the running server",
  columns: 'Functions, operators and casts over columns of awkward values, in UTC and in a zone with daylight saving',
  legacy: 'The same with ANSI off, in UTC',
  clauses: 'Right and wrong uses of each clause',
  tpch: `TPC-H at scale ${SCALES.tpch}`,
  tpcds: `TPC-DS at scale ${SCALES.tpcds}`,
  expressions: 'Seeded random expressions',
  plans: 'Seeded random plans',
  jobs: 'Seeded jobs of several steps, built through the DataFrame API',
};

const code = (name) => `\`${name.replaceAll('|', '\\|')}\``;
const table = (header, rows) =>
  [header, header.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
const count = (results, verdict) => results.filter((result) => result.verdict === verdict).length;
const featureOf = ({ detail }) => /does not support (.*?)\. Run the job/s.exec(detail)?.[1] ?? detail;

function statusOf(results) {
  if (count(results, 'different') > 0) return 'different';
  if (count(results, 'same') === 0) return 'refused';
  return count(results, 'refused') > 0 ? 'partly' : 'supported';
}

function bySubject(results, source) {
  const own = results.filter((result) => result.source === source);
  return [...new Set(own.map(({ subject }) => subject))].sort().map((subject) => {
    const its = own.filter((result) => result.subject === subject);
    const refusals = [...new Set(its.filter(({ verdict }) => verdict === 'refused').map(featureOf))].sort();
    return { subject, status: statusOf(its), refusals: refusals.join('; ').replace(/\s+/g, ' ') };
  });
}

export async function writeReport(results, { spark }) {
  const { rows: listed } = await spark.ask('SHOW SYSTEM FUNCTIONS');
  const {
    rows: [[version]],
  } = await spark.ask("SELECT split(version(), ' ')[0]");
  const functions = bySubject(results, 'examples');
  const having = (status) => functions.filter((entry) => entry.status === status);
  const names = (entries) => entries.map(({ subject }) => `\`${subject}\``).join(', ');
  const unproven = listed
    .map(([subject]) => ({ subject }))
    .filter(({ subject }) => !functions.some((entry) => entry.subject === subject));
  const totals = Object.entries(SOURCES).map(([source, text]) => {
    const own = results.filter((result) => result.source === source);
    return [
      code(source),
      text,
      ...['same', 'refused', 'different', 'unanswered'].map((verdict) => count(own, verdict)),
    ];
  });
  const suite = JSON.parse(readFileSync(new URL('../sql-suite/counts.json', import.meta.url), 'utf8'));
  const figure = (name) => suite[name].toLocaleString('en');
  const page = `# Compatibility with Spark

The embedded engine gives Spark's answer, or refuses with an \`UnsupportedFeatureError\`. A refused feature still works on the
Spark engine. **Of the ${figure('total')} statements in Spark ${version}'s own SQL test suite, ${figure('same')} give the same answer and
${figure('different')} a different one.** \`npm run proof\` writes this page, so do not edit it.
[The embedded engine](embedded.md#where-answers-may-differ) lists the results that Spark itself leaves undefined, which may differ.

## Spark's SQL suite

\`npm run sql-suite\` fetches the suite and replays it with no JVM. \`npm test\` fails if any statement gives a different answer, or if the number that match falls.

${table(
  ['Statements', 'Verdict'],
  [
    [figure('same'), "The same values, types and column names, or an error with Spark's condition"],
    [
      figure('refused'),
      'Refused as unsupported, or dependent on a refused statement or setting. Most use collations, sketches, XML, geometry, scripts, nanoseconds or a legacy setting',
    ],
    [
      figure('open'),
      'Not comparable: random or approximate values, ties in a sort, and queries that run here but hit a limitation of Spark',
    ],
    [
      figure('skipped'),
      "Skipped: plans, detailed listings, and statements that name a host or a folder. The suite's files of Scala and Python functions are left out of the total",
    ],
    [figure('different'), 'Different'],
  ],
)}

## Our own comparison

Each query runs on both engines. It is _same_ if the values, types and column names agree, or if both fail with the same
error condition (ignoring its subclass, after the dot). It is _unanswered_ if Spark's optimizer crashes on it.

${table(['Source', 'Queries', 'Same', 'Refused', 'Different', 'Unanswered'], totals)}

Floats must agree to within ${TOLERANCE} of their size, but NaN, the infinities and -0.0 must match exactly. A statistic such as
\`corr\` counts as zero below ${STATISTICAL_ZERO}. Rows are compared as a
multiset unless the query ends in \`ORDER BY\`. The arrays of ${IN_ANY_ORDER.map(code).join(' and ')} are compared in any order.
These are compared by type only:

${table(
  ['Functions', 'Why'],
  Object.entries(BY_TYPE_ONLY).map(([list, why]) => [list.split(' ').map(code).join(', '), why]),
)}

\`npm run proof -- clauses tpch\` runs only those sources, \`--only REGEX\` only the matching cases, and \`--quick\` the part that
\`npm test\` runs. \`--refusals\` prints what is refused. \`--answers FILE\` caches Spark's answers for the next run.

## Clauses

${table(
  ['Clause', 'Status', 'Refused'],
  bySubject(results, 'clauses').map(({ subject, status, refusals }) => [
    subject,
    status,
    refusals.replaceAll('|', '\\|'),
  ]),
)}

## Functions

Spark lists ${listed.length} functions. One counts as supported if all of its examples are _same_.

### Supported (${having('supported').length})

${names(having('supported'))}

### Partly supported (${having('partly').length})

${table(
  ['Function', 'Refused in its examples'],
  having('partly').map(({ subject, refusals }) => [code(subject), refusals.replaceAll('|', '\\|')]),
)}

### Refused (${having('refused').length})

${names(having('refused'))}

### Without examples that stock Spark can run (${unproven.length})

${names(unproven)}
${having('different').length > 0 ? `\n### Different\n\n${names(having('different'))}\n` : ''}`;
  writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), parser: 'markdown' }));
}
