import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onBothEngines } from '@sparkly/testing';
import { failure } from '../../../services/helpers';
import { useDatabase } from './server';

const { sql, url, read, table } = useDatabase();
const folder = mkdtempSync(join(tmpdir(), 'sparkly-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

onBothEngines((spark) => {
  test('times go through a CSV file and back', async () => {
    const definition = '(id INT, span TIME(6), at TIMESTAMP(6) NULL)';
    const from = await table(definition, "(1, '-100:00:00.5', '2024-01-31 10:00:00.000001')");
    const [to, file] = [await table(definition), `csv:${join(folder, from)}?header=true`];
    await spark.read.byUrl(url(from)).write.byUrl(file);
    await spark.read.byUrl(file).write.byUrl(url(`${to}?mode=append`));
    expect(await read(to)).toEqual(await read(from));
  });

  test("a view's sum is a number, through a JDBC URL", async () => {
    const name = await table('(k INT, n BIGINT)', '(1, 9), (2, 10)');
    await sql(`CREATE VIEW ${name}_sums AS SELECT k, SUM(n) AS total FROM ${name} GROUP BY k`);
    const sums = spark.read.byUrl(`jdbc:${url(`?dbtable=${name}_sums&useSSL=true`)}`);
    expect(await sums.selectExpr('max(total) AS most').collect()).toEqual([{ most: '10' }]);
  });

  test('a table overwrites itself whole, and a value that does not fit leaves it alone', async () => {
    const name = await table('(n DOUBLE, twice DOUBLE AS (n * 2), note TEXT INVISIBLE)');
    await sql(`INSERT INTO ${name} (n, note) VALUES (1, 'kept')`);
    const [rows, target] = [spark.read.byUrl(url(name)), url(`${name}?mode=overwrite`)];
    await rows.selectExpr('n + 1 AS n', 'twice', 'note').write.byUrl(target);
    await expect(spark.sql('SELECT 9007199254740993 AS n').write.byUrl(target)).rejects.toMatchObject(
      failure('INVALID_VALUE', '`n`'),
    );
    expect(await read(name)).toEqual([{ n: 2, twice: 4, note: 'kept' }]);
  });
});
