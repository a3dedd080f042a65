import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startSparkServer } from '@sparkly/engine-spark';
import { F, SparklySession } from '@sparkly/session';
import { expectNoPasswordIn, PASSWORD } from './support';

export const RETRIED_ROWS = 60_000;

const failingOnce = { module: join(__dirname, 'failing-once.cjs'), export: 'failingOnce' };

/** Gives `write` rows of which one task fails part-way and is run again. Spark's log and files must not show the password. */
export async function withRetriedTask(folder: string, write: (rows) => Promise<void>) {
  const options = {
    'spark.master': 'local[2,2]',
    'spark.sql.catalogImplementation': 'in-memory',
    'spark.eventLog.enabled': 'true',
    'spark.eventLog.compress': 'false',
    'spark.eventLog.dir': folder,
  };
  const server = await startSparkServer({ options, temporaryWarehouse: true });
  const spark = new SparklySession({
    engine: server.url,
    options: { 'spark.sql.execution.arrow.maxRecordsPerBatch': 1000 },
  });
  const marker = join(folder, 'failed');
  try {
    const rows = spark.range(0, RETRIED_ROWS, 1, 2).withColumn('marker', F.lit(marker));
    await write(rows.mapPartitions(failingOnce, 'id bigint, item string'));
  } finally {
    await spark.stop();
    await server.stop();
  }
  expect(existsSync(marker)).toBe(true);
  expect(readFileSync(server.logPath, 'latin1')).not.toContain(PASSWORD);
  expectNoPasswordIn(folder);
}
