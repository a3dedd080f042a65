// npm run sweep:spark. JavaScript on the executors of each version of Spark that we support.
import { execFileSync } from 'node:child_process';
import { existsSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { startSparkServer } from '@sparkly/engine-spark';
import { F, SparklySession, udf } from '@sparkly/session';
import { arrays, OPTIONS, QUICK_JVM } from '../dataframe/harness';

const PYTHON_PACKAGES = ['pandas==2.3.3', 'pyarrow==21.0.0', 'numpy==2.3.4'];
const SETUP_MILLIS = 15 * 60_000;

function install(version) {
  const folder = join(process.env.SPARKLY_CACHE_DIR ?? join(homedir(), '.cache', 'sparkly'), `sweep-spark-${version}`);
  if (!existsSync(folder)) {
    rmSync(`${folder}.part`, { recursive: true, force: true });
    const flags = ['--quiet', '--no-input', '--no-compile', '--target', `${folder}.part`];
    execFileSync('python3', ['-m', 'pip', 'install', ...flags, `pyspark==${version}`, ...PYTHON_PACKAGES]);
    renameSync(`${folder}.part`, folder);
  }
  return { SPARK_HOME: join(folder, 'pyspark'), PYTHONPATH: folder };
}

describe.each(['4.0.1', '4.1.1', '4.3.0'])('Spark %s', (version) => {
  const environment = { ...process.env };
  let server, spark;
  beforeAll(async () => {
    Object.assign(process.env, QUICK_JVM, version === '4.3.0' ? {} : install(version));
    const options = { 'spark.master': 'local[2]' };
    server = await startSparkServer({ options, temporaryWarehouse: true });
    spark = new SparklySession({ engine: server.url, options: OPTIONS });
  }, SETUP_MILLIS);
  afterAll(async () => {
    await spark?.stop();
    await server?.stop();
    process.env = { ...environment };
  });

  test('is that version', async () => {
    expect((await arrays(spark.sql('select version()')))[0][0]).toContain(version);
  });

  test('values of each type pass through a UDF unchanged, beside nulls', async () => {
    const values = [
      '9007199254740993L',
      "double('NaN')",
      '1.25BD',
      "'é'",
      "x'00ff'",
      'true',
      "date'0001-01-01'",
      "timestamp'9999-01-31 10:00:00.123456'",
      "timestamp_ntz'2024-01-31 10:00:00'",
      'array(1L, null)',
      "map('k', 1)",
      "named_struct('a', 1L, 'b', array('x'))",
    ];
    const frame = spark.sql(`select * from values (${values}), (${values.map(() => 'null')})`);
    const { fields } = await frame.schema();
    const echoes = fields.map(({ name, dataType }) => udf((value) => value, dataType, { callOnNull: true })(name));
    expect(await arrays(frame.select(echoes))).toEqual(await arrays(frame));
  });

  test('UDFs nest, take no or several arguments, and serve SQL', async () => {
    const add = spark.udf.register(
      'plus',
      udf((a, b) => a + b, 'bigint'),
    );
    const row = await spark
      .range(2, 3)
      .select(add(add('id', 'id'), 'id'), udf(() => 7, 'int')(), F.expr('plus(id, id)'))
      .first({ rows: 'arrays' });
    expect(row).toEqual([6n, 7, 4n]);
  });

  test('many local rows pass through a module and mapPartitions', async () => {
    const shout = udf({ module: require.resolve('../dataframe/shout'), export: 'shout' });
    const words = spark.createDataFrame(
      Array.from({ length: 25_000 }, (_, index) => [`w${index}`]),
      'word string',
    );
    const pass = (batches) => batches;
    const shouted = words.select(shout('word').alias('word')).mapPartitions(pass, 'word string');
    expect(await arrays(shouted.agg(F.countDistinct('word'), F.max('word')))).toEqual([[25_000n, 'W99991']]);
  });

  test("a UDF's exception is a UdfError", async () => {
    await expect(
      spark
        .range(1)
        .select(udf((id) => 1n / id, 'bigint')('id'))
        .collect(),
    ).rejects.toMatchObject({ name: 'UdfError' });
  });
});
