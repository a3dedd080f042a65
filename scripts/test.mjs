// Runs the checks and the tests, and ends with the count. A test file's name lists the servers that it needs, as in
// `scan.mysql.spark.test.ts`. Arguments: `quick` for the tests that need none, or parts of the paths to run.
import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const SERVICES = readdirSync(join(ROOT, 'services')).filter((name) =>
  existsSync(join(ROOT, 'services', name, 'server.sh')),
);
/** `spark` is the shared server. A test tagged `ownspark`, `sparkavro` or `sparkversions` starts its own, and `install` one fetches packages. */
const TAGS = [...SERVICES, 'spark', 'ownspark', 'sparkavro', 'sparkversions', 'install'];
/** `npm run test:versions` and `npm run faults` use these servers, by naming their tests. `npm test` has no time for them. */
const SWEPT = ['elasticsearch7', 'elasticsearch9', 'kafkacluster', 'sparkavro', 'sparkversions'];
const CHECKS = { ESLint: ['eslint', '.'], Prettier: ['prettier', '--check', '.'] };
const LONGEST_GROUP_MILLIS = 25 * 60_000;

const filters = process.argv.slice(2).filter((argument) => argument !== 'quick');
const isQuick = process.argv.includes('quick');
const scratch = mkdtempSync(join(tmpdir(), 'sparkly-test-'));
const failures = [];
let passed = 0;

function run(command, args, { env, capture } = {}) {
  const stdio = ['ignore', capture ? 'pipe' : 'inherit', 'inherit'];
  const child = spawn(command, args, {
    cwd: ROOT,
    stdio,
    env: { ...process.env, ...env },
    timeout: LONGEST_GROUP_MILLIS,
  });
  let output = '';
  child.stdout?.on('data', (data) => (output += data));
  return new Promise((resolve, reject) =>
    child.on('error', reject).on('close', (code) => resolve({ ok: code === 0, output })),
  );
}

const tool = (name) => join(ROOT, 'node_modules', '.bin', name);
const services = (verb, names) => run('bash', ['services/services', verb, ...names], { capture: verb === 'status' });
const tagsOf = (file) =>
  basename(file)
    .split('.')
    .slice(1, -2)
    .filter((tag) => TAGS.includes(tag))
    .sort();

async function jest(files, env, workers) {
  const report = join(scratch, 'report.json');
  rmSync(report, { force: true });
  const { ok } = await run(
    tool('jest'),
    [`--maxWorkers=${workers}`, '--json', `--outputFile=${report}`, '--runTestsByPath', ...files],
    { env },
  );
  const before = failures.length;
  try {
    for (const { name, status, assertionResults } of JSON.parse(readFileSync(report, 'utf8')).testResults) {
      const bad = assertionResults.filter((test) => test.status !== 'passed');
      passed += assertionResults.length - bad.length;
      failures.push(...bad.map((test) => `${basename(name)}: ${test.fullName}`));
      if (status === 'failed' && bad.length === 0) failures.push(basename(name));
    }
  } finally {
    if (!ok && failures.length === before) failures.push(`jest, on ${files.map((file) => basename(file)).join(', ')}`);
  }
}

/** The servers that this run started. One that was running already is used, and left alone. */
const started = new Set();
let spark;

async function keepOnly(tags) {
  const stale = [...started].filter((name) => !tags.includes(name));
  if (stale.length > 0) await services('stop', stale);
  for (const name of stale) started.delete(name);
  if (!tags.includes('spark')) spark = void (await spark?.stop());
}

async function provide(tags) {
  await keepOnly(tags);
  for (const name of tags.filter((tag) => SERVICES.includes(tag))) {
    if ((await services('status', [name])).ok) continue;
    started.add(name);
    if (!(await services('start', [name])).ok) throw new Error(`The server ${name} did not start.`);
  }
  if (!tags.includes('spark') || process.env.SPARKLY_TEST_SPARK) return {};
  const { startSparkServer } = createRequire(join(ROOT, 'e2e', 'package.json'))('@sparkly/engine-spark');
  const options = {
    'spark.master': 'local[2]',
    'spark.sql.shuffle.partitions': '2',
    'spark.sql.session.timeZone': 'UTC',
  };
  spark ??= await startSparkServer({ options, temporaryWarehouse: true });
  return { SPARKLY_TEST_SPARK: spark.url };
}

async function groups() {
  const { ok, output } = await run(tool('jest'), ['--listTests', '--json', ...filters], { capture: true });
  const isWanted = (file) => filters.length > 0 || !tagsOf(file).some((tag) => SWEPT.includes(tag));
  const files = ok ? JSON.parse(output).filter(isWanted).sort() : [];
  if (files.length === 0) failures.push('No test file was found.');
  const keys = [...new Set(files.map((file) => tagsOf(file).join(' ')))].filter((key) => !isQuick || key === '');
  // Groups on the shared Spark come together, so that it starts once.
  const rank = (key) => `${Number(key.split(' ').includes('spark'))} ${key}`;
  keys.sort((one, other) => rank(one).localeCompare(rank(other)));
  return keys.map((key) => [key, files.filter((file) => tagsOf(file).join(' ') === key)]);
}

try {
  for (const [name, [command, ...args]] of filters.length > 0 ? [] : Object.entries(CHECKS)) {
    if ((await run(tool(command), args)).ok) passed++;
    else failures.push(name);
  }
  for (const [key, files] of await groups()) {
    const start = Date.now();
    console.log(`\n== Tests on ${key || 'no server'} ==`);
    try {
      await jest(files, await provide(key.split(' ')), key === '' ? 2 : 1);
    } catch (error) {
      failures.push(`Tests on ${key || 'no server'}: ${error.message}`);
    }
    console.log(`== ${Math.round((Date.now() - start) / 1000)} s ==`);
  }
} finally {
  await keepOnly([]);
  rmSync(scratch, { recursive: true, force: true });
}
for (const failure of failures) console.log(`Failed: ${failure}`);
console.log(`${passed} passed, ${failures.length} failed`);
process.exitCode = Number(failures.length > 0);
