import { SparklySession } from '@sparkly/session';
import { HIVE } from '../../services/addresses';
import { contents, scratch, table, UTC } from '../files/support';
import { AWKWARD_TEXTS } from './suite';

const { path } = scratch();

async function withNewServer(work) {
  const options = { ...UTC, 'spark.master': 'local[1]', 'spark.hadoop.hive.metastore.uris': HIVE.uri };
  const spark = new SparklySession({ engine: 'spark', options, warehouse: path('warehouse') });
  await work(spark).finally(() => spark.stop());
}

test('a table made in one session is seen by a later one with another server', async () => {
  const db = `lasting_${Date.now()}`;
  const properties = Object.fromEntries(AWKWARD_TEXTS.map((key, index) => [key, AWKWARD_TEXTS.at(index - 1)]));
  await withNewServer(async (spark) => {
    await spark.catalog.createDatabase(db, { properties });
    for (const id of [1, 2]) {
      await spark
        .sql(`SELECT ${id} AS id, 'NO' AS country`)
        .write.byUrl(`table://${db}.orders?partitionBy=country&mode=overwrite`);
    }
    await spark.catalog.createTable(`${db}.tagged`, { schema: 'id int', properties });
  });
  await withNewServer(async (spark) => {
    expect(await contents(spark.read.byUrl(`table://${db}.orders`))).toEqual(
      table('id:int,country:string', [[2, 'NO']]),
    );
    expect((await spark.catalog.listTables(db)).map(({ name }) => name)).toEqual(['orders', 'tagged']);
    for (const found of [
      await spark.catalog.getTableProperties(`${db}.tagged`),
      await spark.catalog.getDatabaseProperties(db),
    ]) {
      expect(Object.entries(found)).toEqual(expect.arrayContaining(Object.entries(properties)));
    }
    await spark.catalog.dropDatabase(db, { cascade: true });
  });
}, 300_000);
