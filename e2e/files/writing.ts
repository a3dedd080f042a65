import { readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { contents, filesIn, scratch, table, textIn } from './support';

const FORMATS = { parquet: '', json: '', csv: 'header=true' };

/** Writing files, and reading them back. */
export function writing(spark) {
  const { path, file } = scratch();
  const ids = async (url) => (await contents(spark.read.byUrl(url, { schema: 'id bigint' }))).rows.flat().map(Number);

  test.each(Object.entries(FORMATS))('the four save modes of %s', async (format, options) => {
    const url = `${format}:${path()}?${options}`;
    const write = (id, mode?) => spark.range(id, id + 1).write.byUrl(url, { mode });
    await write(1);
    await expect(write(2)).rejects.toMatchObject({ code: 'ALREADY_EXISTS', condition: 'PATH_ALREADY_EXISTS' });
    await write(3, 'ignore');
    await write(4, 'append');
    expect(await ids(url)).toEqual([1, 4]);
    await write(5, 'overwrite');
    expect(await ids(url)).toEqual([5]);
  });

  test.each(Object.entries({ ...FORMATS, csv: 'header=true&compression=gzip' }))(
    '%s through a URL loses nothing',
    async (format, options) => {
      const texts = [' padded ', 'a,b;c\t"d"\\', 'two\nlines', '#é😀', '\\"', null];
      const schema =
        'text string, big bigint, exact decimal(38,18), real double, day date, at timestamp, local timestamp_ntz, ok boolean';
      const rest = [
        2n ** 63n - 1n,
        '12345678901234567890.123456789012345678',
        1e-7,
        '1500-01-31',
        '2024-01-31T10:00:00.123456Z',
        '2024-01-31T10:00:00.000001',
        true,
      ];
      const rows = spark
        .createDataFrame([...texts.map((text) => [text, ...rest]), [null, ...rest.map(() => null)]], schema)
        .coalesce(1);
      const url = `${format}:${path()}?${options}`;
      await rows.write.byUrl(url);
      expect(await contents(spark.read.byUrl(url, { schema }))).toEqual(await contents(rows));
    },
  );

  test.each([
    ['text string', ['a;b']],
    ['n int, text string', [1, null]],
    ['day date, real double', ['2024-01-31', 1e-7]],
    ['day date', ['2024-01-31']],
    ['at timestamp, local timestamp_ntz', ['2024-01-31T10:00:00.123456Z', null]],
  ])('CSV keeps a row of nulls of %s, also once the file is renamed', async (schema, values) => {
    const folder = path();
    const rows = spark.createDataFrame([values, values.map(() => null)], schema).coalesce(1);
    await rows.write.byUrl(`csv:${folder}?header=true`);
    const read = (place) => contents(spark.read.byUrl(`csv:${place}?header=true`, { schema }));
    expect(await read(folder)).toEqual(await contents(rows));
    expect(await read(file(textIn(folder), 'renamed.csv'))).toEqual(await contents(rows));
  });

  test('one column of text that holds a separator stays one column', async () => {
    const folder = path();
    const rows = spark.sql("SELECT * FROM VALUES ('a;b'), ('c;d') t(text)").coalesce(1);
    await rows.write.byUrl(`csv:${folder}`);
    expect((await contents(spark.read.byUrl(`csv:${file(textIn(folder))}`))).rows).toEqual([['a;b'], ['c;d']]);
  });

  test.each(['', 'partitionBy=p'])('Parquet keeps the sign of each zero, at any depth, with %j', async (options) => {
    const rows = Array.from({ length: 600 }, (_, id) => ({
      id,
      x: [0, -0][id % 2],
      deep: [{ y: [-0, 0][id % 2] }],
      p: 1,
    }));
    const frame = spark.createDataFrame(rows, 'id int, x double, deep array<struct<y:float>>, p int');
    for (const column of ['x', 'deep']) {
      const url = `parquet:${path()}`;
      await frame.select('id', column, 'p').write.byUrl(`${url}?${options}`);
      const found = await spark.read.byUrl(url).orderBy('id').collect();
      expect(found.map((row) => row[column])).toEqual(rows.map((row) => row[column]));
    }
  });

  test('escapeFormulas keeps text from running in a spreadsheet, and leaves numbers alone', async () => {
    const folder = path();
    const rows = spark.createDataFrame(
      [
        ['=1+1', -1],
        ['@x', 2],
        ['a=b', 3],
      ],
      '`=name` string, n int',
    );
    await rows.coalesce(1).write.byUrl(`csv:${folder}?header=true&escapeFormulas=true`);
    expect(textIn(folder)).toBe("'=name,n\n'=1+1,-1\n'@x,2\na=b,3\n");
  });

  test("partition folders have Spark's names, and give their values back", async () => {
    const folder = path();
    const values = ['a/b=c', 'NULL', '100%', 'x y*', '', null];
    await spark
      .createDataFrame(
        values.map((value, id) => [value, id]),
        'p string, id int',
      )
      .coalesce(1)
      .write.byUrl(`parquet:${folder}?partition_by=p`);
    expect(new Set(filesIn(folder).map(dirname))).toEqual(
      new Set(['.', 'p=a%2Fb%3Dc', 'p=NULL', 'p=100%25', 'p=x y%2A', 'p=__HIVE_DEFAULT_PARTITION__']),
    );
    expect(await contents(spark.read.byUrl(`parquet:${folder}`))).toEqual(
      table(
        'id:int,p:string',
        values.map((value, id) => [id, value || null]),
      ),
    );
  });

  test('a dynamic overwrite replaces only the partitions that get rows', async () => {
    const url = `parquet:${path()}`;
    await spark.sql('SELECT * FROM VALUES (1, 1), (2, 2) t(id, p)').write.byUrl(url, { partitionBy: 'p' });
    await spark
      .sql('SELECT * FROM VALUES (3, 2), (4, 3) t(id, p)')
      .write.byUrl(`${url}?partitionBy=p&mode=overwrite&partitionOverwriteMode=dynamic`);
    expect((await contents(spark.read.byUrl(url))).rows).toEqual([
      [1, 1],
      [3, 2],
      [4, 3],
    ]);
  });

  test('no rows still give the columns', async () => {
    const folder = path();
    await spark.range(0).write.byUrl(`parquet:${folder}`);
    expect(await contents(spark.read.byUrl(`parquet:${folder}`))).toEqual(table('id:bigint', []));
    expect(readdirSync(folder)).toContain('_SUCCESS');
  });
}
