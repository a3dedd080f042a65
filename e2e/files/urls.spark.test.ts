import { readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { overwriting } from './overwriting';
import { folders } from './folders';
import { savedForms } from './saved-forms';
import { scratch, session, sparkAddress } from './support';
import { writing } from './writing';

const spark = session(sparkAddress());

savedForms(spark);
writing(spark);
folders(spark);

const { path } = scratch();

overwriting(spark, () => path('a b'));

test('a failed overwrite leaves nothing beside the folder, and a cached read follows one that succeeds', async () => {
  const folder = path();
  await spark.range(3).write.format('orc').save(folder);
  const failing = spark.range(0, 100, 1, 2).selectExpr('1 div (id - 99) AS id');
  await expect(failing.write.mode('overwrite').format('orc').save(folder)).rejects.toMatchObject({
    condition: 'DIVIDE_BY_ZERO',
  });
  await spark.execute(`CACHE TABLE cached_orc AS SELECT * FROM orc.\`${folder}\``);
  expect(await spark.table('cached_orc').count()).toBe(3);
  await spark.range(5).write.mode('overwrite').format('orc').save(folder);
  expect([await spark.table('cached_orc').count(), readdirSync(dirname(folder))]).toEqual([5, ['out']]);
  await spark.execute('UNCACHE TABLE cached_orc');
});
