// The embedded engine beside Sail, PySpark and DuckDB by hand.
import { DuckDBInstance } from '@duckdb/node-api';
import { SparklySession } from '@sparkly/session';
import { tpcData } from '../e2e/proof/tpc.mjs';
import { small } from './jobs/small.cjs';
import { alternate, faster, Timed, within } from './measure.mjs';
import { freshJob, freshPeer, startPeer, withPeers } from './peers.mjs';

export async function withSession(settings, work) {
  const spark = new SparklySession({ engine: 'embedded', ...settings });
  try {
    return await work(spark);
  } finally {
    await spark.stop();
  }
}

export async function withDuckDB(work) {
  const instance = await DuckDBInstance.create();
  const connection = await instance.connect();
  try {
    return await work(connection);
  } finally {
    connection.closeSync();
    instance.closeSync();
  }
}

export async function start() {
  const work = 'Process start to a first small result';
  const against = async (peer, name, rounds, factor) => {
    const sides = { ours: freshJob('small.cjs'), [peer]: freshPeer(name, {}, 'small') };
    return faster(work, peer, await alternate(sides, { rounds }), factor);
  };
  return [await against('Sail', 'sail', 21, 3), await against('PySpark', 'pyspark', 5, 40)];
}

export const warm = () =>
  withSession({}, (spark) =>
    withPeers([startPeer('sail'), startPeer('pyspark')], async (sail, pyspark) => {
      // Turns of many runs, so that the JVM's background work does not fall into the others' time.
      const turn = (run) => async () => {
        const { side } = await alternate({ side: run }, { warmUp: 3, rounds: 15 });
        return new Timed(side, await Promise.resolve(run()).then((result) => result.answer ?? result));
      };
      const sides = {
        ours: turn(() => small(spark)),
        Sail: turn(() => sail.ask('small')),
        PySpark: turn(() => pyspark.ask('small')),
      };
      const times = await alternate(sides, { rounds: 3 });
      return [
        faster('A small test when warm', 'Sail', times, 2),
        faster('A small test when warm', 'PySpark', times, 50),
      ];
    }),
  );

/** The engines give averages as decimals or as doubles, so numbers are compared to four digits. */
function comparable({ millis, answer }) {
  const cell = (value) =>
    value instanceof Date
      ? value.toISOString().slice(0, 10)
      : /^-?[\d.e+-]+$/.test(value) && !Number.isNaN(Number(value))
        ? Number(Number(value).toPrecision(4))
        : value;
  return new Timed(
    millis,
    answer.map((rows) => rows.map((row) => row.map(cell).join('|')).sort()),
  );
}

async function timeQueries(queries, run) {
  const begin = performance.now();
  const answer = [];
  for (const query of queries) answer.push(await run(query));
  return comparable({ millis: performance.now() - begin, answer });
}

export function addViews(spark, files) {
  for (const [name, file] of Object.entries(files)) spark.read.byUrl(`parquet:${file}`).createOrReplaceTempView(name);
}

export function tpch() {
  const { files, queries, sparkQueries } = tpcData('tpch', 1);
  const compare = async (spark, duckdb, sail, pyspark) => {
    addViews(spark, files);
    for (const [name, file] of Object.entries(files))
      await duckdb.run(`CREATE VIEW ${name} AS FROM '${file.replaceAll("'", "''")}'`);
    for (const peer of [sail, pyspark]) await peer.ask('views', files);
    const sides = {
      ours: () => timeQueries(sparkQueries, (query) => spark.sql(query).collect({ rows: 'arrays' })),
      DuckDB: () => timeQueries(queries, async (query) => (await duckdb.run(query)).getRowsJS()),
      Sail: () => sail.ask('queries', sparkQueries).then(comparable),
      PySpark: () => pyspark.ask('queries', sparkQueries).then(comparable),
    };
    const times = await alternate(sides, { rounds: 3 });
    const work = 'TPC-H, scale 1, 22 queries';
    return [within(work, 'DuckDB', times, 1.05), faster(work, 'Sail', times), faster(work, 'PySpark', times, 10)];
  };
  return withSession({}, (spark) =>
    withDuckDB((duckdb) =>
      withPeers([startPeer('sail'), startPeer('pyspark')], (...peers) => compare(spark, duckdb, ...peers)),
    ),
  );
}

export function collect() {
  const file = tpcData('tpch', 1).files.orders;
  const columns = `o_orderkey, o_shippriority, CAST(o_totalprice AS DOUBLE) AS price, o_orderstatus, o_comment, o_custkey > 1000 AS is_late,
    CAST(o_orderdate AS TIMESTAMP) AS ordered`;
  const summary = (rows) => [rows.length, rows[0], rows.at(-1)];
  const compare = async (spark, duckdb) => {
    addViews(spark, { orders: file });
    const sides = {
      ours: async () => summary(await spark.sql(`SELECT ${columns} FROM orders LIMIT 1000000`).collect()),
      DuckDB: async () =>
        summary(
          await (await duckdb.run(`SELECT ${columns} FROM read_parquet($1) LIMIT 1000000`, [file])).getRowObjectsJS(),
        ),
    };
    return [faster('Collecting 1M mixed rows as objects', 'DuckDB', await alternate(sides), 2)];
  };
  return withSession({ options: { 'spark.sql.session.timeZone': 'UTC' } }, (spark) =>
    withDuckDB((duckdb) => compare(spark, duckdb)),
  );
}
