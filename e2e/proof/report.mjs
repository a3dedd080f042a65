// Writes docs/compatibility.md from a whole run.
import { writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { STATISTICAL_ZERO, BY_TYPE_ONLY, IN_ANY_ORDER, TOLERANCE } from './compare.mjs';
import { SCALES } from './tpc.mjs';

const PAGE = new URL('../../docs/compatibility.md', import.meta.url);

const SOURCES = {
  examples: "The examples of Spark's `DESCRIBE FUNCTION EXTENDED`, fetched from the running server",
  columns: 'Functions, operators and casts over columns of awkward values, in UTC and in a zone with daylight saving',
  clauses: 'Right and wrong uses of each clause',
  tpch: `TPC-H at scale ${SCALES.tpch}`,
  tpcds: `TPC-DS at scale ${SCALES.tpcds}`,
  expressions: 'Seeded random expressions',
  plans: 'Seeded random plans',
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
  const page = `# Compatibility with Spark

The embedded engine gives Spark's answer, or refuses with an \`UnsupportedFeatureError\`. Whatever it refuses runs on the
Spark engine. \`npm run proof\` checks this against Spark ${version} and writes this page, so do not edit it.
[The embedded engine](embedded.md#where-answers-may-differ) lists what the comparison cannot cover.

## The comparison

Each query runs on both engines. It is _same_ if the values, types and column names agree, or if both fail with the same
condition (the part before any dot). It is _unanswered_ if Spark's optimizer crashes on it.

${table(['Source', 'Queries', 'Same', 'Refused', 'Different', 'Unanswered'], totals)}

Floats agree within ${TOLERANCE} of their size, but NaN, the infinities and -0.0 must match exactly. A statistic such as
\`corr\` counts as zero below ${STATISTICAL_ZERO}. Rows are compared as a
multiset unless the query ends in \`ORDER BY\`. The arrays of ${IN_ANY_ORDER.map(code).join(' and ')} are compared in any order.
These are compared by type only:

${table(
  ['Functions', 'Why'],
  Object.entries(BY_TYPE_ONLY).map(([list, why]) => [list.split(' ').map(code).join(', '), why]),
)}

\`npm run proof -- clauses tpch\` runs some sources, \`--only REGEX\` some of their cases, and \`--quick\` the part that
\`npm test\` runs. \`--refusals\` prints what is refused. \`--answers FILE\` keeps Spark's answers for the next run.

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
