// Each connector beside its bare client, and MySQL beside Spark's JDBC source.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readRows, writeRows } from '@sparkly/core';
import '@sparkly/mysql';
import '@sparkly/reader-cassandra';
import '@sparkly/reader-elastic';
import '@sparkly/redis';
import { alternate, atRate, faster, Timed, within } from './measure.mjs';
import { freshJob, freshPeer } from './peers.mjs';
import { withSparkServer } from './spark.mjs';
import * as bare from './stores/bare-clients.mjs';
import { HOST, rowOf, scaled, SCHEMA, Tally, withService } from './stores/common.mjs';

const CLIENTS = {
  mysql: 'mysql2',
  redis: 'ioredis',
  kafka: 'kafkajs',
  cassandra: 'cassandra-driver',
  elasticsearch: '@elastic/elasticsearch',
};
const JDBC_DRIVER = 'org.mariadb.jdbc:mariadb-java-client:3.5.11';
const ROUNDS = { rounds: 3 };

let places = 0;

/** Runs some work on a new table, topic or index. */
async function withPlace(store, work) {
  const name = `bench_${process.pid}_${places++}`;
  await store.create?.(name);
  try {
    return await work(name);
  } finally {
    await store.remove?.(name);
  }
}

/** Times our side and each of the bare client's ways in turn, and keeps the fastest of those. */
async function againstBest(work, peer, ours, ways, sideOf, rounds) {
  const sides = Object.entries({ ours, ...ways }).map(([way, run]) => [way, sideOf(run)]);
  const { ours: ourTime, ...times } = await alternate(Object.fromEntries(sides), rounds);
  const best = Object.keys(times).reduce((one, other) => (times[other] < times[one] ? other : one));
  return { ...atRate(work, peer, { ours: ourTime, [peer]: times[best] }, 0.9), way: best };
}

async function compare(service) {
  const [store, peer] = [bare[service], CLIENTS[service]];
  const [[write], [read]] = [Object.values(store.writes), Object.values(store.reads)];
  const rows = Array.from({ length: scaled(store.rows) }, (_, id) => rowOf(id));
  const ourWrite = (name) => writeRows(store.url(name), rows, { schema: SCHEMA, mode: 'append' });
  const ourRead = (name) => Tally.of(readRows(store.url(name), { schema: SCHEMA }));
  const writing = (run) => () =>
    withPlace(store, async (name) => {
      const start = performance.now();
      await run(name, rows);
      return new Timed(performance.now() - start, await read(name));
    });
  const count = rows.length.toLocaleString('en');
  return [
    await againstBest(`${service}: writing ${count} rows`, peer, ourWrite, store.writes, writing, ROUNDS),
    await withPlace(store, async (name) => {
      await write(name, rows);
      const reading = (run) => () => run(name);
      return againstBest(`${service}: reading them`, peer, ourRead, store.reads, reading, { warmUp: 2, rounds: 7 });
    }),
  ];
}

/** One piece of work for each store, by the name of its server. */
export const connectors = Object.fromEntries(
  Object.keys(CLIENTS).map((service) => [service, () => withService(service, () => compare(service))]),
);

/** Runs some work on a MySQL table of so many rows. */
export const withTable = (count, work) =>
  withService('mysql', () =>
    withPlace(bare.mysql, async (name) => {
      await bare.withMysql((client) =>
        client.query(
          `INSERT /*+ SET_VAR(cte_max_recursion_depth = ${count}) */ INTO ${name}
           WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < ${count})
           SELECT n, n / 7e0, CONCAT('row ', n, ' of the benchmark') FROM numbers`,
        ),
      );
      return work(name);
    }),
  );

async function againstJdbc(name, folder) {
  const count = scaled(1e6);
  const url = `${bare.mysql.url(name)}?numPartitions=2`;
  const options = {
    ...{
      url: `jdbc:mysql://${HOST}:13306/sparkly?permitMysqlScheme&sslMode=trust`,
      driver: 'org.mariadb.jdbc.Driver',
      user: 'sparkly',
      password: 'sparkly',
    },
    ...{
      dbtable: name,
      partitionColumn: 'id',
      lowerBound: '1',
      upperBound: `${count}`,
      numPartitions: '2',
      fetchsize: '10000',
    },
  };
  const ivySettings = join(folder, 'ivy.xml');
  writeFileSync(
    ivySettings,
    '<ivysettings><settings defaultResolver="c"/><resolvers><ibiblio name="c" m2compatible="true"/></resolvers></ivysettings>',
  );
  const launch = { 'spark.jars.ivySettings': ivySettings };
  const whole = await alternate(
    {
      ours: freshJob('mysql-to-parquet.cjs', url, join(folder, 'ours')),
      PySpark: freshPeer(
        'pyspark',
        { options: { ...launch, 'spark.jars.packages': JDBC_DRIVER } },
        'jdbc_to_parquet',
        options,
        join(folder, 'theirs'),
      ),
    },
    ROUNDS,
  );
  const onExecutors = await withSparkServer({ packages: [JDBC_DRIVER], options: launch }, (spark) => {
    const summary = (frame) =>
      frame.selectExpr('count(*) AS rows', 'sum(id) AS ids', 'max(share) AS share', 'max(text) AS text').first();
    return alternate(
      {
        ours: () => summary(spark.read.byUrl(url)),
        JDBC: () => summary(spark.read.format('jdbc').options(options).load()),
      },
      { warmUp: 2 },
    );
  });
  return [
    faster('MySQL to Parquet, 1M rows, whole process', 'PySpark', whole, 5),
    within('MySQL read on executors, 1M rows', 'JDBC', onExecutors, 1.3),
  ];
}

export async function jdbc() {
  const folder = mkdtempSync(join(tmpdir(), 'sparkly-bench-'));
  try {
    return await withTable(scaled(1e6), (name) => againstJdbc(name, folder));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
