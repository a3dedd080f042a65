// Spark's answers to the proof's own generated cases, kept so that the tests can replay them without a JVM.
import { readFileSync, writeFileSync } from 'node:fs';
import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import { clauses } from './clauses.mjs';
import { columns, legacyColumns } from './columns.mjs';
import { jobs } from './jobs.mjs';
import { randomExpressions, randomPlans } from './random.mjs';

const FILE = new URL('spark-answers.json.br', import.meta.url);

/** Spark's own examples and the TPC queries are not ours, so they are not kept. */
export const RECORDED = {
  columns,
  legacy: legacyColumns,
  clauses,
  expressions: randomExpressions,
  plans: randomPlans,
  jobs,
};

/** An error is kept by its condition, without Spark's text. */
const kept = ([query, setting, { message: _, ...answer }]) => [query, setting, answer];

/** The file has the time of the run, and for each source and subject the queries with their settings and answers. */
export function writeRecording(results) {
  const sources = {};
  for (const { source, subject, asked } of results) {
    const cases = ((sources[source] ??= {})[subject] ??= []);
    if (asked) cases.push(kept(asked));
  }
  const params = { [constants.BROTLI_PARAM_LGWIN]: 24 };
  writeFileSync(FILE, brotliCompressSync(JSON.stringify({ time: Date.now(), sources }), { params }));
}

export const readRecording = () => JSON.parse(brotliDecompressSync(readFileSync(FILE)));
