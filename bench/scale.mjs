// npm run bench:scale -- [NAME...]. Each check runs in a process of its own, so that its peak memory is its own.
import { deepStrictEqual, equal, ok } from 'node:assert';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { registerConnector } from '@sparkly/core';
import { F, SparklySession, udf } from '@sparkly/session';
import { pythonWith, tpcData } from '../e2e/proof/tpc.mjs';
import { small } from './jobs/small.cjs';
import { freshJob } from './peers.mjs';
import { planning } from './planning.mjs';
import { scaled, withService } from './stores/common.mjs';

const megabytes = (bytes) => Math.round(bytes / 2 ** 20);

async function seconds(work) {
  const start = performance.now();
  await work();
  return Number(((performance.now() - start) / 1000).toFixed(2));
}

/** This generator streams, where DuckDB's holds the whole of scale 10 in memory. */
function tpchFolder(scale) {
  const folder = join(homedir(), '.cache', 'sparkly', `tpchgen-${scale}`);
  if (!existsSync(join(folder, 'done'))) {
    const generator = join(dirname(pythonWith('tpchgen', ['tpchgen-cli==4.0.0'])), 'tpchgen-cli');
    execFileSync(generator, ['parquet', '--scale-factor', String(scale), '--output-dir', folder]);
    writeFileSync(join(folder, 'done'), '');
  }
  return folder;
}

const CHECKS = {
  async tpch() {
    const { files, sparkQueries } = tpcData('tpch', 0.01);
    const times = {};
    for (const scale of [1, 10]) {
      const spark = new SparklySession({ options: { 'sparkly.embedded.memoryLimit': '2GB' } });
      const folder = tpchFolder(scale);
      for (const table of Object.keys(files))
        spark.read.byUrl(`parquet:${folder}/${table}.parquet`).createOrReplaceTempView(table);
      times[`seconds at scale ${scale}`] = await seconds(async () => {
        for (const query of sparkQueries) await spark.sql(query).collect();
      });
      await spark.stop();
    }
    return times;
  },

  planning,

  async columns(spark, folder) {
    const wide = spark
      .range(1000)
      .select(...Array.from({ length: 2000 }, (_, index) => F.col('id').plus(index).alias(`c${index}`)));
    const time = await seconds(async () => {
      await wide.write.byUrl(`parquet:${folder}/wide`);
      deepStrictEqual(await spark.read.byUrl(`parquet:${folder}/wide`).orderBy('c0').collect(), await wide.collect());
    });
    return { 'seconds to write and read 2,000 columns': time };
  },

  async partitions(spark, folder) {
    const url = `parquet:${folder}/parts`;
    const writing = await seconds(() =>
      spark.range(100_000).selectExpr('id', 'id % 10000 AS part').write.byUrl(`${url}?partitionBy=part`),
    );
    const reading = await seconds(async () =>
      equal((await spark.read.byUrl(url).select(F.sum('id').alias('total')).first()).total, 4_999_950_000n),
    );
    return { 'seconds to write 10,000 partitions': writing, 'seconds to read them': reading };
  },

  async files(spark, folder) {
    for (let index = 0; index < 10_000; index++) writeFileSync(join(folder, `${index}.csv`), `id,text\n${index},a\n`);
    const time = await seconds(async () =>
      equal(await spark.read.byUrl(`csv:${folder}/*.csv?header=true`).distinct().count(), 10_000),
    );
    return { 'seconds to read 10,000 CSV files': time };
  },

  async copy(spark, folder) {
    const [{ withTable }, { mysql, kafka }] = await Promise.all([
      import('./connectors.mjs'),
      import('./stores/bare-clients.mjs'),
    ]);
    const figures = {};
    const copyTable = (count) => async (table) => {
      const copy = async (way, target, url) => {
        const { answer: peak, millis } = await freshJob('copy.cjs', way, mysql.url(table), url)();
        ok(peak < 300, `Copying ${count} rows to ${target} by ${way} took ${peak} MB.`);
        figures[`${count.toLocaleString('en')} rows from MySQL to ${target} by ${way}`] =
          `${(millis / 1000).toFixed(1)} s, ${peak} MB`;
      };
      await copy('DataFrame', 'Parquet', `parquet:${folder}/${table}`);
      equal(await spark.read.byUrl(`parquet:${folder}/${table}`).count(), count);
      for (const [index, way] of ['copy()', 'DataFrame'].entries()) {
        const topic = `${table}_${index}`;
        await kafka.create(topic);
        await copy(way, 'Kafka', kafka.url(topic));
        equal((await kafka.read(topic))[0], count);
      }
    };
    await withService('kafka', async () => {
      for (const count of [scaled(500_000), scaled(5e6)]) await withTable(count, copyTable(count));
    });
    return figures;
  },

  postgres: async () => (await import('./postgres.mjs')).postgresMemory(),

  async splits(spark) {
    registerConnector({
      schemes: ['parts'],
      openSource: () => ({
        schema: 'id int',
        partitions: () => [...Array(10_000).keys()],
        async *read({ partition }) {
          yield [{ id: partition }];
        },
      }),
    });
    const time = await seconds(async () => equal(await spark.read.byUrl('parts://').distinct().count(), 10_000));
    return { 'seconds to read a source of 10,000 partitions': time };
  },

  async stream(spark) {
    let rows = 0;
    const frame = spark.range(20e6).selectExpr('id', 'md5(string(id)) AS text');
    const time = await seconds(async () => {
      for await (const { text } of frame) rows += text.length / 32;
    });
    equal(rows, 20e6);
    return { 'seconds to stream 20M rows with a limit of 100 MB': time };
  },

  async actions(spark, folder) {
    const measure = async (count) => {
      for (let index = 0; index < count / 2; index++) {
        await small(spark);
        for await (const row of spark.range(1).select(udf((id) => id, 'bigint')('id').alias('id'))) equal(row.id, 0n);
      }
      globalThis.gc();
      const handles = existsSync('/proc/self/fd') ? readdirSync('/proc/self/fd').length : 0;
      return {
        memory: megabytes(process.memoryUsage.rss()),
        heap: process.memoryUsage().heapUsed,
        handles,
        files: readdirSync(folder, { recursive: true }).length,
      };
    };
    const [before, after] = [await measure(2000), await measure(10_000)];
    deepStrictEqual([after.handles, after.files], [before.handles, before.files]);
    ok(after.heap - before.heap < 2 ** 21, `The live heap grew from ${before.heap} to ${after.heap} bytes.`);
    ok(after.memory < before.memory * 1.25, `Memory grew from ${before.memory} to ${after.memory} MB.`);
    return { 'MB before 10,000 actions': before.memory, 'MB after': after.memory };
  },
};

// V8 doubles its young generation at a moment of its own choosing, which would pass for a leak of 30 MB.
const NODE_FLAGS = { actions: ['--max-semi-space-size=1'] };

const names = process.argv.slice(2);
if (globalThis.gc) {
  const folder = mkdtempSync(join(tmpdir(), 'sparkly-scale-'));
  const limit = names[0] === 'stream' ? '100MB' : '2GB';
  const spark = new SparklySession({
    engine: 'embedded',
    options: { 'spark.local.dir': folder, 'sparkly.embedded.memoryLimit': limit },
  });
  try {
    console.log(names[0], {
      ...(await CHECKS[names[0]](spark, folder)),
      'peak MB': megabytes(process.resourceUsage().maxRSS * 1024),
    });
  } finally {
    await spark.stop();
    rmSync(folder, { recursive: true, force: true });
  }
} else {
  for (const name of names.length > 0 ? names : Object.keys(CHECKS)) {
    if (!Object.hasOwn(CHECKS, name))
      throw new Error(`There is no check "${name}". Use ${Object.keys(CHECKS).join(', ')}.`);
    const flags = ['--expose-gc', ...(NODE_FLAGS[name] ?? [])];
    if (
      spawnSync(process.execPath, [...flags, fileURLToPath(import.meta.url), name], { stdio: 'inherit' }).status !== 0
    )
      process.exitCode = 1;
  }
}
