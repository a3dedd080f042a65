import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { contents, filesIn, scratch, table } from './support';

/** Partitions and the logs of table formats, through URLs. */
export function folders(spark) {
  const { path, folder } = scratch();

  describe('partition values', () => {
    test.each(['parquet:$?', 'json:$?', 'csv:$?header=true&inferSchema=true&'])(
      'come back as they were written: %s',
      async (pattern) => {
        const url = pattern.replace('$', path());
        const rows =
          spark.sql(`SELECT 'x' AS v, '01234' AS zip, '7D' AS seat, '12' AS n, '2024-01-31' AS day, true AS b,
        1.50 AS d, 'é %C3%BC' AS odd, 7 AS i`);
        await rows.write.byUrl(`${url}partitionBy=zip,seat,n,day,b,d,odd,i`);
        expect(await contents(spark.read.byUrl(url))).toEqual(await contents(rows));
      },
    );

    test("follow Spark's rules in its own reader, and careful ones in a URL", async () => {
      const data = folder({ 'zip=01234/seat=7D/v=1.10/city=Z%C3%BCrich/old=%E9/n=-5/x=0.5/a.csv': 'a\n' });
      expect((await contents(spark.read.csv(data))).rows).toEqual([['a', 1234, 7, 1.1, 'ZÃ¼rich', 'é', -5, 0.5]]);
      expect((await contents(spark.read.byUrl(`csv:${data}`))).rows).toEqual([
        ['a', '01234', '7D', '1.10', 'Zürich', 'é', -5, 0.5],
      ]);
    });

    test('keep their type after an append, and lose it with an overwrite', async () => {
      const url = `parquet:${path()}`;
      const write = (value, mode) =>
        spark.sql(`SELECT 1 AS v, ${value} AS p`).write.byUrl(url, { partitionBy: 'p', mode });
      await write("'1'", 'ignore');
      await write("'2'", 'append');
      expect((await contents(spark.read.byUrl(url))).rows.map(([, p]) => p)).toEqual(['1', '2']);
      await write('3', 'overwrite');
      await write("'4'", 'ignore');
      expect(await contents(spark.read.byUrl(url))).toEqual(table('v:int,p:int', [[1, 3]]));
    });
  });

  test.each([
    ['Delta Lake', '_delta_log/00000000000000000000.json', ''],
    ['Hudi', '.hoodie/hoodie.properties', ''],
    ['Iceberg', 'metadata/v1.metadata.json', '/data'],
  ])('a table of %s is not read or changed as plain files', async (format, log, data) => {
    const top = folder({ [`t/${log}`]: '{}' });
    const row = spark.sql('SELECT 1 AS a, 1 AS p');
    await row.write.mode('append').partitionBy('p').parquet(`${top}/t${data}`);
    const before = filesIn(top);
    for (const write of [
      '?partitionBy=p&mode=append',
      '?partitionBy=p&mode=overwrite&partitionOverwriteMode=dynamic',
      '/p=1?mode=overwrite',
      '/p=2',
    ])
      await expect(row.write.byUrl(`parquet:${top}/t${data}${write}`)).rejects.toThrow(format);
    expect(filesIn(top)).toEqual(before);
    for (const place of ['/t', `/t${data}/p=1`, `/t${data}/*/*.parquet`, '?recursiveFileLookup=true']) {
      await expect(spark.read.byUrl(`parquet:${top}${place}`).count()).rejects.toMatchObject({
        code: 'UNSUPPORTED_FEATURE',
        message: expect.stringContaining(format),
      });
    }
  });

  test('a folder that is only called metadata is no table', async () => {
    const data = folder({ 'a.csv': '1\n', 'metadata/b.csv': '2\n' });
    expect(await spark.read.byUrl(`csv:${data}?recursiveFileLookup=true`).count()).toBe(2);
  });

  test("a Spark stream's folder gives only its committed files", async () => {
    const data = folder({
      'a.json': '{"n":1}',
      'b c.json': '{"n":2}',
      'unfinished.json': '{"n":3}',
      '_spark_metadata/.0.tmp': '',
    });
    const entry = (name) => ({
      path: `file://${data}/${name}`,
      size: 7,
      isDir: false,
      modificationTime: 1,
      blockReplication: 1,
      blockSize: 1,
      action: 'add',
    });
    const log = folder({
      0: `v1\n${JSON.stringify(entry('a.json'))}`,
      1: `v1\n${JSON.stringify(entry('b%20c.json'))}`,
    });
    for (const name of filesIn(log)) renameSync(join(log, name), join(data, '_spark_metadata', name));
    for (const frame of [spark.read.byUrl(`json:${data}`), spark.read.json(data)])
      expect((await contents(frame)).rows).toEqual([[1n], [2n]]);
    await expect(spark.read.byUrl(`json:${data}/*.json`).count()).rejects.toThrow(/output of a Spark stream/);
    await expect(spark.range(1).write.byUrl(`json:${data}?mode=append`)).rejects.toThrow(/output of a Spark stream/);
    await spark.range(1).write.byUrl(`json:${data}?mode=overwrite`);
    expect(await spark.read.byUrl(`json:${data}`).collect()).toEqual([{ id: 0n }]);
  });

  test('Parquet files with whole numbers and with fractions are read as doubles, if that is exact', async () => {
    const data = path();
    const url = `parquet:${data}?recursiveFileLookup=true`;
    const add = (value) => spark.sql(`SELECT ${value} AS n, array(${value}) AS l`).write.parquet(join(data, value));
    const read = () => contents(spark.read.byUrl(url, { schema: 'n double, l array<double>' }));
    for (const value of ['3L', 'bigint(NULL)', '0.5D']) await add(value);
    expect((await read()).rows).toEqual([0.5, 3, null].map((n) => [n, [n]]));
    await add('9007199254740993L');
    await expect(read()).rejects.toThrow(/beyond 2\^53/);
  });
}
