import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { SparklySession } from '@sparkly/session';
import { onBothEngines, testSession } from '../src';

class Reports extends SparklySession {
  static options = { 'spark.sql.shuffle.partitions': 200, 'spark.sql.session.timeZone': 'Asia/Tokyo' };
}

const engines = [];
const folders = [];
const shared = new Set();

onBothEngines(Reports, (spark) => {
  const database = `scratch_${process.pid}`;
  const tables = async () => (await spark.execute('show tables')).map(({ tableName }) => tableName).sort();
  const cached = spark.range(1);

  beforeAll(async () => {
    engines.push(spark.engine);
    spark.range(1).createOrReplaceTempView('block_view');
    await spark.range(1).write.saveAsTable('block_table');
  });

  test("has its class's options, under those for tests", async () => {
    expect([
      await spark.conf.get('spark.sql.session.timeZone'),
      await spark.conf.get('spark.sql.shuffle.partitions'),
    ]).toEqual(['Asia/Tokyo', '4']);
    const details = await spark.execute('describe extended block_table');
    const location = details.find((row) => row.col_name === 'Location').data_type;
    folders.push(location.startsWith('file:') ? fileURLToPath(location) : location);
    expect(existsSync(folders.at(-1))).toBe(true);
  });

  test.each([1, 2])('starts with only what the block made, run %s', async () => {
    expect(await tables()).toEqual(['block_table', 'block_view']);
    expect([await spark.table('block_view').count(), cached.isCached]).toEqual([1, false]);
    spark.range(5).createOrReplaceTempView('block_view');
    cached.cache().createTempView('own_view');
    await spark.range(1).write.saveAsTable('own_table');
    await spark.execute('create view lasting_view as select * from own_table');
    await spark.execute('create temp view sql_view as select 1 a');
    await spark.execute(`create database ${database}`);
    await spark.execute(`use ${database}`);
  });
});

describe('afterwards', () => {
  test('both engines have run, and their tables are gone', () => {
    expect(engines).toEqual(['embedded', 'spark']);
    expect(folders.map(existsSync)).toEqual([false, false]);
  });
});

describe.each([1, 2])('a shared session, block %s', () => {
  const settings = { engine: 'embedded', shared: true, tidyAfter: 'block' };
  const spark = testSession(settings);

  test('is the same for the same settings, and starts clean', () => {
    expect(shared.add(spark).size).toBe(1);
    spark.range(1).createTempView('kept');
  });

  test('keeps a view until the end of the block', async () => {
    expect(await spark.table('kept').count()).toBe(1);
  });
});
