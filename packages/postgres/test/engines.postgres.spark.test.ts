import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onBothEngines } from '@sparkly/testing';
import { failure, uniqueName } from '../../../services/helpers';
import { useDatabase } from './server';

const { sql, url, read, table } = useDatabase();
const folder = mkdtempSync(join(tmpdir(), 'sparkly-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

const COLUMNS = `(id int PRIMARY KEY, n numeric, f float8, at timestamptz, day date, body bytea, tags text[], doc jsonb,
  key uuid, span interval, clock time, note text)`;
const VALUES = `(1, 0.33333333333333333333, 'NaN', '0001-01-01 00:00:00.000001Z', '0001-01-01', '\\x00ff', '{a,NULL,""}',
  '{"n": 1.10}', gen_random_uuid(), '1 mon -2 days 00:00:00.5', '24:00', E'\\\\N\\t'),
  (100, ${Array(10).fill('NULL')}, '')`;

onBothEngines((spark) => {
  test('every value goes from partitions through Parquet and back', async () => {
    const [from, to] = [await table(COLUMNS, VALUES), await table(COLUMNS)];
    const file = `parquet:${join(folder, from)}`;
    await spark.read.byUrl(url(`${from}?numPartitions=2`)).write.byUrl(file);
    await spark.read.byUrl(file).write.byUrl(url(`${to}?upsert=true`));
    const stored = (name: string) => sql(`SELECT * FROM ${name} ORDER BY id`);
    expect(await stored(to)).toEqual(await stored(from));
  });

  test('a table overwrites itself from partitions, and a value that does not fit leaves it alone', async () => {
    const name = await table(
      '(id int PRIMARY KEY, n float8, twice float8 GENERATED ALWAYS AS (n * 2) STORED)',
      '(1, 1), (9, 2)',
    );
    const [rows, target] = [spark.read.byUrl(url(`${name}?numPartitions=2`)), url(`${name}?mode=overwrite`)];
    await rows.selectExpr('id', 'n + 1 AS n', 'twice').write.byUrl(target);
    await expect(spark.sql('SELECT 1 AS id, 9007199254740993 AS n').write.byUrl(target)).rejects.toMatchObject(
      failure('INVALID_VALUE', '`n`'),
    );
    expect(await sql(`SELECT * FROM ${name} ORDER BY id`)).toEqual([
      ['1', '2', '4'],
      ['9', '3', '6'],
    ]);
  });

  test('a SQL view outlasts the snapshot of the statement that made it', async () => {
    const name = await table('(id int PRIMARY KEY)', '(1), (100)');
    spark.read.byUrl(url(`${name}?numPartitions=2`)).createOrReplaceTempView('parts');
    await spark.execute('CREATE TEMPORARY VIEW doubled AS SELECT id * 2 AS id FROM parts');
    expect(await spark.sql('SELECT sum(id) AS total FROM doubled').collect()).toEqual([{ total: 202n }]);
  });

  test('a cached frame outlasts the snapshot of its first action, and makes a new table', async () => {
    const [name, made] = [await table('(id int PRIMARY KEY)', '(1), (100)'), uniqueName()];
    const cached = spark.read.byUrl(url(`${name}?numPartitions=2`)).cache();
    expect(await cached.limit(1).collect()).toHaveLength(1);
    await cached.filter('id > 1').write.byUrl(url(made));
    expect(await read(made)).toEqual([{ id: 100 }]);
  });
});
