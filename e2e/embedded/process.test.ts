import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Runs a job in a process with a temporary folder of its own, and tells what it left there. */
function runJob(body) {
  const folder = mkdtempSync(join(tmpdir(), 'sparkly-process-'));
  const source = `const { SparklySession, F, udf } = require('@sparkly/session'); (async () => { ${body} })();`;
  const options = {
    cwd: __dirname,
    encoding: 'utf8',
    timeout: 100_000,
    killSignal: 'SIGTERM',
    env: { ...process.env, TMPDIR: folder },
  } as const;
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, ['--eval', source], options);
  const left = readdirSync(folder);
  rmSync(folder, { recursive: true });
  return { status, signal, stdout: stdout.trim(), stderr, left };
}

test('an idle session that has run JavaScript lets the process end, and leaves no folder', () => {
  const job = `
    const twice = udf((id) => id * 2n, 'bigint');
    console.log((await new SparklySession().range(3).select(F.sum(twice('id')).alias('total')).first()).total);`;
  expect(runJob(job)).toMatchObject({ status: 0, stdout: '6n', left: [] });
});

describe.each([
  ['process.exit', 'process.exit(3)', 3],
  ['an uncaught exception', 'throw new Error("elsewhere")', 1],
])('%s', (_, ending, status) => {
  const summing = (body) => `
    let timer;
    const same = udf((id) => { ${body}; return id; }, 'bigint');
    await new SparklySession({ options: { 'sparkly.embedded.threads': 1 } }).range(1e12).select(F.sum(same('id'))).collect();`;

  test('during a query without JavaScript ends the process with its status', () => {
    const job = `
      const spark = new SparklySession();
      await spark.range(1).count();
      setTimeout(() => { ${ending}; }, 200);
      await spark.range(1e13).select(F.max('id')).collect();`;
    expect(runJob(job)).toMatchObject({ status, left: [] });
  });

  test('while a call of a UDF is waiting has the process killed, with a notice', () => {
    const block = 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500)';
    expect(runJob(summing(`timer ??= setTimeout(() => { ${block}; ${ending}; }, 20)`))).toMatchObject({
      signal: 'SIGKILL',
      stderr: expect.stringContaining('Await spark.stop() first.'),
      left: [],
    });
  });
});

test('a sort larger than the memory limit spills to a private folder, which is removed', () => {
  const job = `
    const { readdirSync, statSync } = require('node:fs');
    const spark = new SparklySession({ options: { 'sparkly.embedded.memoryLimit': '100MB' } });
    const rows = spark.range(2e6).selectExpr('id', 'repeat(md5(string(id)), 3) AS text').orderBy(F.col('id').desc());
    for await (const row of rows) {
      const folder = process.env.TMPDIR + '/' + readdirSync(process.env.TMPDIR)[0];
      console.log(row.id, (statSync(folder).mode & 0o777).toString(8), readdirSync(folder + '/spill').length > 0);
      break;
    }
    await spark.stop();`;
  expect(runJob(job)).toMatchObject({ status: 0, stdout: '1999999n 700 true', left: [] });
});
