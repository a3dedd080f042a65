import { contents } from './support';

/** What a write over old files leaves. `place` gives a new path, which may end in a query. */
export function overwriting(spark, place: () => string) {
  const rowsAt = async (url) => (await contents(spark.read.byUrl(url).selectExpr('int(id)', 'int(p)'))).rows;
  const OLD = [
    [0, 0],
    [1, 1],
  ];

  describe.each([[[]], [['p']]])('files partitioned by %j', (partitionBy) => {
    async function filled() {
      const url = `parquet:${place()}`;
      await spark.range(2).selectExpr('id', 'id AS p').write.byUrl(url, { partitionBy });
      return url;
    }

    test.each(['append', 'overwrite'])('a failed %s leaves the old rows', async (mode) => {
      const url = await filled();
      const failing = spark.range(0, 100, 1, 2).selectExpr('1 div (id - 99) AS id', '1L AS p');
      await expect(failing.write.byUrl(url, { mode, partitionBy })).rejects.toMatchObject({
        condition: 'DIVIDE_BY_ZERO',
      });
      expect(await rowsAt(url)).toEqual(OLD);
    });

    test('a job may overwrite what it reads', async () => {
      const url = await filled();
      const next = spark.read.byUrl(url).selectExpr('id + 5 AS id', 'p + 1 AS p');
      await next.write.byUrl(url, { mode: 'overwrite', partitionBy });
      expect(await rowsAt(url)).toEqual([
        [5, 1],
        [6, 2],
      ]);
    });
  });
}
