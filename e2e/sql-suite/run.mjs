// npm run sql-suite -- [FILE PATTERN] [--json FILE]. Replays Spark's SQL suite on the embedded engine, with no JVM.
// A whole run with --record writes counts.json, below which the count of the same may not fall.
import { fork } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { readCases, suiteFiles } from './files.mjs';
import { isDifferent } from './verdicts.mjs';

const HANG_MILLIS = 120_000;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { json: { type: 'string' }, record: { type: 'boolean' } },
});

/** One record for each statement. A child that dies or goes silent gives one hang, and the rest of its file cascades. */
function runFile(file) {
  const records = [];
  const child = fork(new URL('replay.mjs', import.meta.url), [file], { stdio: ['ignore', 'ignore', 'inherit', 'ipc'] });
  const timer = setTimeout(() => child.kill('SIGKILL'), HANG_MILLIS);
  child.on('message', (record) => records.push(record) && timer.refresh());
  return new Promise((resolve) =>
    child.on('close', (code, signal) => {
      clearTimeout(timer);
      const lost = (index) => ({
        verdict: index === records.length ? 'hang' : 'cascade',
        reason: `the process ended with ${signal ?? code}`,
      });
      resolve(readCases(file).map((query, index) => ({ file, index, ...(records[index] ?? lost(index)), ...query })));
    }),
  );
}

const waiting = suiteFiles(positionals[0]).values();
const records = [];
const work = async () => {
  for (const file of waiting) records.push(...(await runFile(file)));
};
await Promise.all([work(), work()]);

const different = records.filter(({ verdict }) => isDifferent(verdict));
for (const { file, index, verdict, sql, want, got } of different)
  console.log(
    `${verdict}: ${file} #${index}\n${sql}\n  Spark: ${JSON.stringify(want)}\n  ours:  ${JSON.stringify(got)}`,
  );
const count = (...verdicts) => records.filter(({ verdict }) => verdicts.includes(verdict)).length;
const counts = {
  total: records.length,
  same: count('same'),
  refused: count('refused', 'cascade'),
  open: count('open'),
  skipped: count('skipped'),
  different: different.length,
};
console.log(JSON.stringify(counts));
if (flags.json) writeFileSync(flags.json, records.map((record) => `${JSON.stringify(record)}\n`).join(''));
if (flags.record && !positionals[0])
  writeFileSync(new URL('counts.json', import.meta.url), `${JSON.stringify(counts, null, 2)}\n`);
process.exitCode = Number(different.length > 0);
