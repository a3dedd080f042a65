import { savedForms } from './saved-forms';
import { filesIn, scratch, session, sparkAddress } from './support';
import { writing } from './writing';

const spark = session(sparkAddress());

savedForms(spark);
writing(spark);

const { path } = scratch();

test.each([
  ['append', 1],
  ['overwrite', 0],
])("a failed %s leaves %i old file, as is Spark's way", async (mode, left) => {
  const folder = path();
  await spark.range(3).coalesce(1).write.byUrl(`parquet:${folder}`);
  const failing = spark.range(0, 100, 1, 2).selectExpr('1 div (id - 99) AS id');
  await expect(failing.write.byUrl(`parquet:${folder}`, { mode })).rejects.toMatchObject({
    condition: 'DIVIDE_BY_ZERO',
  });
  expect(filesIn(folder).filter((name) => name.startsWith('part-'))).toHaveLength(left);
});
