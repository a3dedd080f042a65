import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { arrays, scratchPaths } from './harness';

export function files(spark) {
  const newPath = scratchPaths();
  const ids = async (url) => (await arrays(spark.read.byUrl(url).sort('id'))).flat();

  test('the four save modes', async () => {
    const url = `parquet:${newPath()}`;
    const later = spark.read.byUrl(url);
    await spark.range(1).write.byUrl(url);
    expect(await later.count()).toBe(1);
    await expect(spark.range(1, 2).write.byUrl(url)).rejects.toMatchObject({ name: 'AlreadyExistsError' });
    await spark.range(2, 3).write.byUrl(`${url}?mode=ignore`);
    await spark.range(3, 4).write.mode('append').byUrl(url);
    expect(await ids(url)).toEqual([0n, 3n]);
    await spark.range(4, 7).write.byUrl(url, { mode: 'overwrite' });
    expect(await ids(url)).toEqual([4n, 5n, 6n]);
    expect(await later.count()).toBe(3);
  });

  test('a row knows its file', async () => {
    const path = `${newPath()} é`;
    await spark.range(4).selectExpr('id', 'id % 2 p').coalesce(1).write.partitionBy('p').parquet(path);
    const rows = await spark.read
      .parquet(path)
      .selectExpr('*', 'input_file_name() uri', '_metadata.file_size size', '_metadata.row_index place')
      .sort('id')
      .collect();
    const fileOf = (p) => `${path}/p=${p}/${readdirSync(`${path}/p=${p}`).find((name) => name.startsWith('part'))}`;
    expect(rows).toEqual(
      [0, 1, 2, 3].map((id) => ({
        id: BigInt(id),
        p: id % 2,
        uri: `file://${fileOf(id % 2).replace(' ', '%20')}`,
        size: BigInt(statSync(fileOf(id % 2)).size),
        place: BigInt(id >> 1),
      })),
    );
    expect(await arrays(spark.range(1).selectExpr('input_file_name()'))).toEqual([['']]);
  });

  test('partition folders, by a relative path', async () => {
    const path = newPath();
    const url = `parquet:${relative('.', path)}`;
    await spark.range(3).selectExpr('id', 'id % 2 p').write.byUrl(`${url}?partitionBy=p&parallelism=1`);
    expect(
      readdirSync(path)
        .filter((name) => name.startsWith('p='))
        .sort(),
    ).toEqual(['p=0', 'p=1']);
    expect(await arrays(spark.read.byUrl(`${url}?parallelism=1`).sort('id'))).toEqual([
      [0n, 0],
      [1n, 1],
      [2n, 0],
    ]);
  });

  test("Spark's reader and writer", async () => {
    const [csv, json] = [newPath(), newPath()];
    const frame = spark.createDataFrame([[1, 'a;"b"']], 'id int, text string');
    await frame.write.format('csv').option('sep', ';').options({ header: true }).save(csv);
    await frame.write.json(json);
    expect(await spark.read.csv(csv, { sep: ';', header: true, inferSchema: true }).collect()).toEqual([
      { id: 1, text: 'a;"b"' },
    ]);
    expect(await spark.read.schema('text string').format('json').option('path', json).load().collect()).toEqual([
      { text: 'a;"b"' },
    ]);
  });

  test('a CSV URL with a schema', async () => {
    const path = `${newPath()} with space.csv`;
    writeFileSync(path, '1,2024-01-31\n');
    expect(await spark.read.byUrl(`csv:${path}`, { schema: 'id bigint, day date' }).collect()).toEqual([
      { id: 1n, day: '2024-01-31' },
    ]);
  });

  test('a missing file is named', async () => {
    const path = newPath();
    await expect(ids(`parquet:${path}`)).rejects.toMatchObject({
      name: 'NotFoundError',
      condition: 'PATH_NOT_FOUND',
      message: expect.stringContaining(path),
    });
  });
}
