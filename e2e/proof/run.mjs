// Runs queries on the embedded engine and on Spark, and compares the answers. docs/compatibility.md describes it.
import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { startSparkServer } from '@sparkly/engine-spark';
import { clauses } from './clauses.mjs';
import { columns, legacyColumns } from './columns.mjs';
import { openEngines } from './engines.mjs';
import { examples } from './examples.mjs';
import { jobs } from './jobs.mjs';
import { randomExpressions, randomPlans } from './random.mjs';
import { RECORDED, writeRecording } from './recording.mjs';
import { writeReport } from './report.mjs';
import { tpc } from './tpc.mjs';

/** Each source of cases, and the share of it that the quick part runs. */
const SOURCES = {
  examples: { cases: examples, quick: 1 / 4 },
  columns: { cases: columns, quick: 1 / 25 },
  legacy: { cases: legacyColumns, quick: 0 },
  clauses: { cases: clauses, quick: 1 },
  tpch: { cases: tpc('tpch'), quick: 1 / 3 },
  tpcds: { cases: tpc('tpcds'), quick: 0 },
  expressions: { cases: randomExpressions, quick: 1 / 10 },
  plans: { cases: randomPlans, quick: 1 / 10 },
  jobs: { cases: jobs, quick: 0 },
};

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    quick: { type: 'boolean' },
    only: { type: 'string' },
    refusals: { type: 'boolean' },
    answers: { type: 'string' },
    json: { type: 'string' },
    record: { type: 'boolean' },
  },
});

async function runSource(name, engines) {
  const share = flags.quick ? SOURCES[name].quick : 1;
  const all = share > 0 ? await SOURCES[name].cases(engines) : [];
  const waiting = all
    .filter(({ subject }, index) => index % Math.round(1 / share) === 0 && new RegExp(flags.only).test(subject))
    .values();
  const results = [];
  const work = async () => {
    for (const { subject, run } of waiting) {
      for (const result of await run()) {
        results.push({ source: name, subject, ...result });
        if (result.verdict === 'different' || (flags.refusals && result.verdict === 'refused')) {
          console.log(`${result.verdict}: ${subject}\n    ${result.query}\n      ${result.detail}`);
        }
      }
    }
  };
  await Promise.all([work(), work()]);
  const count = (verdict) => `${results.filter((result) => result.verdict === verdict).length} ${verdict}`;
  console.log(`${name}: ${['same', 'refused', 'different', 'unanswered'].map(count).join(', ')}`);
  return results;
}

const unknown = positionals.find((name) => !Object.hasOwn(SOURCES, name));
if (unknown) throw new Error(`There is no source "${unknown}". Use ${Object.keys(SOURCES).join(', ')}.`);

if (flags.record && (flags.quick || flags.only || positionals.length > 0))
  throw new Error('A recording has all the cases.');

const options = { 'spark.master': 'local[2]', 'spark.sql.shuffle.partitions': '2' };
const server = process.env.SPARKLY_TEST_SPARK
  ? undefined
  : await startSparkServer({ options, temporaryWarehouse: true });
const engines = openEngines(server?.url ?? process.env.SPARKLY_TEST_SPARK, flags.answers);
const results = [];
try {
  const names = positionals.length > 0 ? positionals : Object.keys(flags.record ? RECORDED : SOURCES);
  for (const name of names) results.push(...(await runSource(name, engines)));
  if (flags.record) writeRecording(results);
  else if (!flags.quick && !flags.only && positionals.length === 0) await writeReport(results, engines);
} finally {
  await Promise.all([engines.embedded.stop(), engines.spark.stop()]);
  await server?.stop();
}
if (flags.json) writeFileSync(flags.json, JSON.stringify(results.map(({ asked: _, ...result }) => result)));
process.exitCode = Number(results.some(({ verdict }) => verdict === 'different'));
