import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { QUICK_JVM, scratchPaths } from '../dataframe/harness';

// Declared first, so that it runs while the folder is still there.
afterAll(() => command('down'));

const project = scratchPaths()();
const env = { ...process.env, ...QUICK_JVM, SPARKLY_ENGINE: '', SPARK_REMOTE: '' };
const node = (...args) => execFileSync(process.execPath, args, { cwd: project, env, encoding: 'utf8' });
const packages = join(__dirname, '..', '..', 'packages');
const command = (name) => node(join(packages, 'testing', 'bin', 'sparkly-testing.js'), name);

// The JVM UDF alone makes this session choose Spark.
const JOB = `
const { SparklySession } = require(${JSON.stringify(join(packages, 'session'))});
class Job extends SparklySession {
  static udfs = { shout: 'org.apache.hadoop.hive.ql.udf.generic.GenericUDFUpper' };
}
const spark = new Job({ temporaryWarehouse: true });
Promise.all([spark.sql("select shout('hi') a").first(), spark.conf.get('spark.app.id')]).then((found) => console.log(JSON.stringify(found)));`;

beforeAll(() => {
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{}');
});

test('sparkly-testing keeps one Spark for several runs, until it is told to stop', () => {
  expect(command('status')).toMatch(/^down/);
  const up = command('up');
  expect(up).toMatch(/^up: Spark runs at 127\.0\.0\.1:\d+ /);
  const [first, second] = [node('-e', JOB), node('-e', JOB)].map((output) => JSON.parse(output));
  expect(first).toEqual([{ a: 'HI' }, expect.stringMatching(/^sparkly-[0-9a-f]{32}-\d+$/)]);
  expect(second[0]).toEqual(first[0]);
  expect([command('up'), command('status')]).toEqual([up, up]);
  expect(command('down')).toMatch(/^down/);
  expect(readdirSync(project)).toEqual(['package.json']);
}, 600_000);
