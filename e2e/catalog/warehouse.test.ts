import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { SparklySession } from '@sparkly/session';
import { contents, filesIn, scratch, table, UTC } from '../files/support';

const { path } = scratch();
const sessions = [];
afterEach(() => Promise.all(sessions.splice(0).map((spark) => spark.stop())));

function open(warehouse = path('warehouse')) {
  const spark = new SparklySession({ engine: 'embedded', warehouse, options: UTC });
  sessions.push(spark);
  return { spark, warehouse, dataFiles: () => filesIn(warehouse).filter((name) => name.includes('/data/')) };
}

/** Gives the exit code, or the signal that ended the process. */
async function inProcess(warehouse, statements, env = {}) {
  const child = spawn(process.execPath, [join(__dirname, 'writer.cjs'), warehouse, ...statements], {
    env: { ...process.env, ...env },
    stdio: 'inherit',
  });
  const [code, signal] = await once(child, 'exit');
  return signal ?? code;
}

const ids = async (spark) => (await spark.sql('SELECT id FROM t ORDER BY id').collect()).map(({ id }) => Number(id));
const numbers = (count) => Array.from({ length: count }, (_, index) => index);

test('four processes that each append 50 times lose nothing, and a reader sees only whole versions', async () => {
  const { spark, warehouse, dataFiles } = open();
  const appends = (writer) =>
    numbers(50).map((step) => `table://t?mode=append SELECT ${(writer * 50 + step) * 2} + id AS id FROM range(2)`);
  let running = true;
  const writers = Promise.all(numbers(4).map((writer) => inProcess(warehouse, appends(writer)))).finally(
    () => (running = false),
  );
  for (let before = 0; running; await new Promise((resolve) => setTimeout(resolve, 50))) {
    const seen = (await spark.catalog.hasTable('t')) ? await ids(spark) : [];
    expect(seen.filter((id) => id % 2 === 0).map((id) => id + 1)).toEqual(seen.filter((id) => id % 2 === 1));
    expect(seen.length).toBeGreaterThanOrEqual(before);
    before = seen.length;
  }
  expect(await writers).toEqual([0, 0, 0, 0]);
  expect(await ids(spark)).toEqual(numbers(400));
  await spark.execute('INSERT INTO t VALUES (400)');
  expect(dataFiles().length).toBeLessThan(40);
});

test.each([
  ['INSERT OVERWRITE t VALUES (7, 0), (8, 1)', [7, 8]],
  ['table://t?mode=overwrite SELECT 7 AS id, 0 AS p', [7]],
])('kill -9 at any step of "%s" leaves the old or the new table', async (statement, fresh) => {
  const model = open();
  await model.spark.execute(
    'CREATE TABLE t USING parquet PARTITIONED BY (p) AS SELECT int(id) AS id, int(id) AS p FROM range(2)',
  );
  const outcomes = new Set();
  for (let step = 1, ending; ending !== 0; step++) {
    const { spark, warehouse, dataFiles } = open();
    cpSync(model.warehouse, warehouse, { recursive: true });
    ending = await inProcess(warehouse, [statement], { KILL_AT: step });
    expect([0, 'SIGKILL']).toContain(ending);
    const found = await ids(spark);
    expect([[0, 1], fresh]).toContainEqual(found);
    if (ending !== 0) outcomes.add(String(found));
    // The next write removes what the killed one left.
    await spark.execute('INSERT OVERWRITE t VALUES (9, 0)');
    expect([
      dataFiles().length,
      readdirSync(join(warehouse, 'tables')).length,
      readdirSync(join(warehouse, 'leases')),
    ]).toEqual([1, 1, []]);
    await spark.stop();
  }
  expect(outcomes.size).toBe(2);
});

test('files stay while a query reads them, and go when it ends', async () => {
  const { spark, warehouse, dataFiles } = open();
  await spark.range(10_000).write.saveAsTable('t');
  const [old] = dataFiles();
  const reading = spark.table('t').rows();
  await reading.next();
  expect(await inProcess(warehouse, ['INSERT OVERWRITE t VALUES (1)', 'DROP TABLE t'])).toBe(0);
  expect(dataFiles()).toContain(old);
  await reading.return(undefined);
  expect(readdirSync(join(warehouse, 'tables'))).toEqual([]);
});

test('opening a table reads only its latest version, however many came before', async () => {
  const { spark, warehouse } = open();
  await spark.range(2).write.saveAsTable('t');
  const versions = join(warehouse, dirname(filesIn(warehouse).find((name) => name.includes('/versions/'))));
  renameSync(join(versions, '1.json'), join(versions, '10000.json'));
  for (let number = 1; number < 10_000; number++) writeFileSync(join(versions, `${number}.json`), '');
  await spark.execute('INSERT INTO t VALUES (2)');
  expect(await ids(spark)).toEqual([0, 1, 2]);
  expect([readFileSync(join(versions, '10000.json'), 'utf8'), existsSync(join(versions, '10001.json'))]).toEqual([
    '',
    true,
  ]);
});

test('no name reaches outside the folder, and reading makes no folder', async () => {
  const { spark, warehouse } = open();
  expect(await spark.catalog.listTables()).toEqual([]);
  for (const name of ['`../../x`', '`/tmp/x`', '`a\\b`', '`..`', '`a\0b`']) {
    await expect(spark.range(1).write.saveAsTable(name)).rejects.toMatchObject({
      condition: 'INVALID_SCHEMA_OR_RELATION_NAME',
    });
    await expect(spark.catalog.createDatabase(name)).rejects.toMatchObject({
      condition: 'INVALID_SCHEMA_OR_RELATION_NAME',
    });
    await spark.catalog.dropTable(name);
  }
  expect(readdirSync(dirname(warehouse))).toEqual([]);
  for (const name of ['__proto__', 'con', 'x'.repeat(1000)]) {
    await spark.range(1).write.saveAsTable(name);
    expect(await spark.table(name).count()).toBe(1);
  }
});

describe('the stored format', () => {
  function openFixture() {
    const opened = open();
    cpSync(join(__dirname, 'warehouse-v1'), opened.warehouse, { recursive: true });
    return opened;
  }

  test('version 1 can be read and added to', async () => {
    const { spark } = openFixture();
    await spark.execute("INSERT INTO shop.orders VALUES (3, NULL, NULL, 'SE')");
    expect(await contents(spark.table('shop.orders'))).toEqual(
      table('id:bigint,total:decimal(8,2),item:struct<name:string,at:timestamp>,country:string', [
        [1n, '9.99', { name: 'é', at: new Date('2024-01-31T10:00:00Z') }, 'NO'],
        [2n, null, null, null],
        [3n, null, null, 'SE'],
      ]),
    );
    expect(await spark.table('shop.counted').collect()).toEqual([{ n: 3n }]);
    expect(await spark.catalog.getTableProperties('shop.orders')).toEqual({ team: 'ads', source_url: 'x' });
    expect(await spark.catalog.getDatabaseProperties('shop')).toEqual({ region: 'eu' });
    expect((await spark.catalog.listColumns('shop.outside')).map(({ name }) => name)).toEqual(['a', 'p']);
  });

  test('a newer version is refused, and a damaged table is not read as empty', async () => {
    const { spark, warehouse, dataFiles } = openFixture();
    writeFileSync(join(warehouse, dataFiles()[0]), 'cut');
    await expect(spark.table('shop.orders').collect()).rejects.toMatchObject({ code: 'MALFORMED_DATA' });
    writeFileSync(join(warehouse, 'sparkly-warehouse.json'), '{"format":"sparkly-warehouse","version":2}');
    await expect(spark.catalog.listDatabases()).rejects.toThrow(/format version 2.*Upgrade/);
    await expect(spark.range(1).write.saveAsTable('t')).rejects.toMatchObject({ code: 'UNSUPPORTED_FEATURE' });
  });
});

test("a table's definition cannot hold a login", async () => {
  const { spark } = open();
  const error = await spark.catalog
    .createTable('t', { path: 'parquet:s3://key:hunter2@bucket/t' })
    .catch((error) => error);
  expect(error).toMatchObject({ code: 'INVALID_OPTION', message: expect.not.stringContaining('hunter2') });
});
