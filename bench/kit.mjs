// npm run bench:kit -- [NAME...]. The testing kit and declared schemas, as a project outside this one uses them.
import { deepStrictEqual, equal, match, throws } from 'node:assert';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROWS = 100_000;
const SMALL_TESTS = 500;

const inRepository = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const project = mkdtempSync(join(tmpdir(), 'sparkly-kit-'));
const load = createRequire(join(project, 'package.json'));
const rounded = (value) => Number(value.toPrecision(3));
const median = (values) => values.toSorted((one, other) => one - other)[values.length >> 1];

/** The median of three runs. CPU time is this process's, so it is given only for work done here. */
async function seconds(work, { cpu = false } = {}) {
  const [clock, processor] = [[], []];
  for (let round = 0; round < 3; round++) {
    const [start, used] = [performance.now(), process.cpuUsage()];
    await work();
    const { user, system } = process.cpuUsage(used);
    clock.push((performance.now() - start) / 1000);
    processor.push((user + system) / 1e6);
  }
  return `${rounded(median(clock))} s${cpu ? ` (${rounded(median(processor))} s of CPU)` : ''}`;
}

function node(args, status = 0) {
  const { SPARK_REMOTE, SPARKLY_ENGINE, ...env } = process.env;
  const result = spawnSync(process.execPath, args, { cwd: project, env, encoding: 'utf8' });
  equal(result.status, status, result.stdout + result.stderr);
  return result.stdout;
}

/** Row `id` of each shape. The expected side has rounding `noise` in its floats. */
const SHAPES = {
  'no floats': (id) => ({ id: BigInt(id), name: `name ${id}`, day: new Date(id * 1000), count: id % 7, open: true }),
  floats: (id, noise) => ({ id, name: `name ${id % 100}`, x: (id / 7 + 0.1) * noise, y: Math.sin(id) * noise }),
  'only floats': (id, noise) => ({ x: ((id % 317) + 0.5) * noise, y: (Math.floor(id / 317) + 0.5) * noise }),
  'few distinct rows': (id, noise) => ({ kind: `kind ${id % 5}`, share: ((id % 3) + 0.5) * noise }),
  'nested values': (id, noise) => ({
    id: BigInt(id),
    place: { name: `place ${id % 100}`, x: (id + 0.5) * noise },
    tags: [`a${id % 10}`, 'b', 'c'],
    counts: new Map([['seen', id % 7]]),
  }),
};

const CHECKS = {
  async rows() {
    const { assertRowsEqual } = load('@sparkly/testing');
    const times = {};
    for (const [name, row] of Object.entries(SHAPES)) {
      const actual = Array.from({ length: ROWS }, (_, id) => row(id, 1));
      const shuffled = (noise) => actual.map((_, index) => row((index * 7919) % ROWS, noise));
      const expected = shuffled(1 + 1e-9);
      const fails = (wanted, text) => () => throws(() => assertRowsEqual(actual, wanted), text);
      const cases = {
        equal: () => assertRowsEqual(actual, expected),
        'one row differs': fails(expected.with(500, { odd: 1 }), /missing \{ odd: 1 \}/),
        ...(name !== 'no floats' && { 'all differ': fails(shuffled(1 + 1e-6), /99990 more unexpected/) }),
      };
      for (const [outcome, work] of Object.entries(cases))
        times[`100,000 unordered rows, ${name}, ${outcome}`] = await seconds(work, { cpu: true });
    }
    return times;
  },

  small() {
    writeFileSync(
      join(project, 'small.test.cjs'),
      `const { test } = require('node:test');
      const { F } = require('@sparkly/session');
      const { assertDataFrameEqual, testSession } = require('@sparkly/testing');
      const spark = testSession({ engine: 'embedded' });
      const starts = [];
      for (let run = 0; run < ${SMALL_TESTS}; run++) test('sums', async () => {
        starts.push(performance.now());
        const rows = [{ country: 'NO', total: run }, { country: 'NO', total: 2 }, { country: 'JP', total: 1 }];
        spark.createDataFrame(rows).createTempView('orders');
        const sums = spark.table('orders').groupBy('country').agg(F.sum('total').alias('sum'));
        await assertDataFrameEqual(sums, [{ country: 'NO', sum: run + 2 }, { country: 'JP', sum: 1 }]);
      });
      process.on('exit', () => require('node:fs').writeFileSync('starts.json', JSON.stringify(starts)));`,
    );
    node(['small.test.cjs']);
    const starts = load('./starts.json');
    equal(starts.length, SMALL_TESTS);
    // From one test's start to the next one's, so the runner's hooks and the tidying count.
    const gaps = starts.slice(1).map((start, index) => start - starts[index]);
    return {
      'a small test, with its tidying, median of tests 2 to 20': `${rounded(median(gaps.slice(1, 20)))} ms`,
      [`the same, median of ${SMALL_TESTS}`]: `${rounded(median(gaps))} ms`,
    };
  },

  async kept() {
    writeFileSync(
      join(project, 'spark.test.cjs'),
      `const { test } = require('node:test');
      const { assertDataFrameEqual, testSession } = require('@sparkly/testing');
      const spark = testSession({ engine: 'spark' });
      test('counts', async () => {
        console.log('began at', Date.now());
        await assertDataFrameEqual(spark.range(2), [{ id: 0 }, { id: 1 }]);
      });`,
    );
    const command = (name) => node([inRepository('packages/testing/bin/sparkly-testing.js'), name]);
    const waits = [];
    const run = () => {
      const start = Date.now();
      waits.push((/began at (\d+)/.exec(node(['--test', 'spark.test.cjs']))[1] - start) / 1000);
    };
    try {
      const status = command('up');
      const whole = await seconds(run);
      equal(command('status'), status);
      return {
        'with a kept Spark, until the test begins, first run': `${waits[0]} s`,
        'the same, median of three': `${median(waits)} s`,
        'the whole run': whole,
      };
    } finally {
      command('down');
    }
  },

  async types() {
    const kinds = ['t.string()', 't.bigint({ nullable: false })', 't.array(t.double())', 'Place'];
    const fields = Array.from({ length: 200 }, (_, index) => `c${index}: ${kinds[index % kinds.length]}`);
    const steps = Array.from(
      { length: 5 },
      (_, n) =>
        `.withColumn('new${n}', F.col('c199.x')).drop('c${n}').withColumnRenamed('c${n + 10}', 'r${n}')` +
        `.join(wide.select('c100', F.col('c50').alias('j${n}')), 'c100', 'left')`,
    );
    writeFileSync(
      join(project, 'wide.ts'),
      `import { F, SparklySession, struct, t } from '@sparkly/session';
      const Place = struct({ name: t.string(), x: t.double() });
      const wide = new SparklySession().read.byUrl('parquet:wide', { schema: struct({ ${fields} }) });
      const result = wide${steps.join('')};
      result.select('r4', 'j4', 'c199.name').collect().then((rows) => rows[0].name?.length);
      result.select('c0');`,
    );
    const flags = '--noEmit --strict --skipLibCheck --target es2022 --module node16 --types node'.split(' ');
    const check = () => {
      const errors = node([inRepository('node_modules/typescript/bin/tsc'), ...flags, 'wide.ts'], 2);
      deepStrictEqual(errors.match(/^\S+\(\d+/gm), ['wide.ts(6']);
      match(errors, /"c0"/);
    };
    return { 'tsc on 200 columns through 20 steps': await seconds(check) };
  },
};

try {
  writeFileSync(join(project, 'package.json'), '{}');
  mkdirSync(join(project, 'node_modules'));
  symlinkSync(inRepository('packages'), join(project, 'node_modules', '@sparkly'));
  symlinkSync(inRepository('node_modules/@types'), join(project, 'node_modules', '@types'));
  const names = process.argv.slice(2);
  for (const name of names.length > 0 ? names : Object.keys(CHECKS)) {
    if (!Object.hasOwn(CHECKS, name))
      throw new Error(`There is no check "${name}". Use ${Object.keys(CHECKS).join(', ')}.`);
    console.log(name, await CHECKS[name]());
  }
} finally {
  rmSync(project, { recursive: true, force: true });
}
