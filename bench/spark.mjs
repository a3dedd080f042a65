// Our Spark client beside PySpark's, on one server.
import { startSparkServer } from '@sparkly/engine-spark';
import { F, udf } from '@sparkly/session';
import { withSession } from './embedded.mjs';
import { small } from './jobs/small.cjs';
import { alternate, faster } from './measure.mjs';
import { SPARK_OPTIONS, startPeer, withPeers } from './peers.mjs';

const MILLION_ROWS =
  "SELECT id, id / 7 AS share, concat('row ', id) AS text, id % 2 = 0 AS is_even FROM range(1000000)";

/** Runs some work with a session on a new local Spark server, whose URL it also gets. */
export async function withSparkServer(declarations, work) {
  const server = await startSparkServer({
    ...declarations,
    options: { ...SPARK_OPTIONS, ...declarations.options },
    temporaryWarehouse: true,
  });
  try {
    return await withSession({ engine: server.url }, (spark) => work(spark, server.url));
  } finally {
    await server.stop();
  }
}

async function compare(spark, pyspark) {
  const race = (ours, request, rounds) => alternate({ ours, PySpark: () => pyspark.ask(...request) }, rounds);
  const collect = async () => {
    const rows = await spark.sql(MILLION_ROWS).collect();
    return [rows.length, rows.at(-1).text];
  };
  const upper = udf((text) => text.toUpperCase(), 'string');
  const shout = async () =>
    (
      await spark
        .sql(MILLION_ROWS)
        .select(F.max(upper('text')).alias('last'))
        .first()
    ).last;
  return [
    faster(
      'Spark client: a small query',
      'PySpark',
      await race(() => small(spark), ['small'], { warmUp: 10, rounds: 21 }),
    ),
    faster('Spark client: collecting 1M rows', 'PySpark', await race(collect, ['collect', MILLION_ROWS])),
    faster(
      'A UDF over 1M rows on Spark',
      'PySpark',
      await race(shout, ['shout', MILLION_ROWS], { warmUp: 2, rounds: 15 }),
    ),
  ];
}

export const client = () =>
  // PySpark sends a token without TLS only to the name localhost.
  withSparkServer({}, (spark, url) =>
    withPeers([startPeer('pyspark', { remote: url.replace('127.0.0.1', 'localhost') })], (pyspark) =>
      compare(spark, pyspark),
    ),
  );
