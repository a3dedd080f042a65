import { F, SparklySession, udf } from '@sparkly/session';
import { assertRowsEqual } from '@sparkly/testing';
import { answers, arrays, people, sessionOn } from './harness';
import { EVERY_TYPE, EVERY_VALUE, EXACTLY } from './values';

class WithFunctions extends SparklySession {
  static udfs = { Initials: udf((name) => name.slice(0, 2), 'string'), answer: udf(() => 42, 'int') };
}

export function javascript(_, engine) {
  const spark = sessionOn(engine, WithFunctions);
  const df = people(spark).filter('id in (1, 4)');
  const twice = udf((n) => n * 2, 'int', { name: 'twice' });
  const rates = new Map([[30, 2n]]);
  const label = (n) => `#${n}`;

  answers([
    ['a null argument gives null', () => df.select(twice('age')), 'twice(age):int', [[60], [null]]],
    [
      'callOnNull',
      () => df.select(udf((name, n) => `${name}${n}`, 'string', { callOnNull: true })('name', 7).alias('u')),
      'u:string',
      [['Ann7'], ['null7']],
    ],
    [
      'nested, side by side, in a filter and under an aggregate',
      () => df.filter(twice('id').gt(2)).agg(F.sum(twice(twice('id'))).alias('a'), F.max(twice('id')).alias('b')),
      'a:bigint,b:int',
      [[16n, 8]],
    ],
    [
      'loose results',
      () =>
        df.select(
          udf((id) => (id > 1 ? undefined : { n: 5, d: 1.5 }), 'struct<n:bigint,d:decimal(4,2)>')('id').alias('u'),
        ),
      'u:struct<n:bigint,d:decimal(4,2)>',
      [[{ n: 5n, d: '1.50' }], [null]],
    ],
    [
      'bindings',
      () => df.select(udf((age) => label(rates.get(age)), 'string', { bindings: { rates, label } })('age').alias('u')),
      'u:string',
      [['#2'], [null]],
    ],
    [
      'a module',
      () => df.select(udf({ module: require.resolve('./shout'), export: 'shout' })('name')),
      'shout(name):string',
      [['ANN1'], [null]],
    ],
    ['from SQL', () => spark.sql("select initials('Ann') a, answer() b"), 'a:string,b:int', [['An', 42]]],
    [
      'from an expression and by name',
      () => df.select(F.expr('INITIALS(name)').alias('a'), F.callUdf('initials', 'team').alias('b')),
      'a:string,b:string',
      [
        ['An', 'op'],
        [null, 'de'],
      ],
    ],
    [
      'mapPartitions may change the number of rows',
      () =>
        df.mapPartitions(async function* (batches) {
          for await (const rows of batches) yield rows.flatMap(({ id }) => (id > 1 ? [{ n: id }, { n: -id }] : []));
        }, 'n bigint'),
      'n:bigint',
      [[4n], [-4n]],
    ],
  ]);

  test('mapPartitions gets every column, even when none of its own is used', async () => {
    const named = async function* (batches) {
      for await (const rows of batches) yield rows.filter((row) => row.name && row['a.b'] === 1).map(() => ({}));
    };
    expect(await people(spark).withColumn('a.b', F.lit(1)).mapPartitions(named, 'n int').count()).toBe(4);
  });

  test('mapPartitions gets rows that have no columns', async () => {
    const sizes = async function* (batches) {
      for await (const rows of batches) yield rows.map((row) => ({ n: Object.keys(row).length }));
    };
    expect(await arrays(df.select().mapPartitions(sizes, 'n int'))).toEqual([[0], [0]]);
  });

  test('a function can be registered later, and replaced', async () => {
    for (const word of ['one', 'two']) {
      spark.udf.register(
        'late',
        udf((n) => `${word}${n}`, 'string', { bindings: { word } }),
      );
      expect(await arrays(spark.sql('select late(1)'))).toEqual([[`${word}1`]]);
    }
  });

  test('every value passes through a UDF and through mapPartitions', async () => {
    const frame = spark.createDataFrame(EVERY_VALUE, EVERY_TYPE);
    const { fields } = await frame.schema();
    const throughUdfs = frame.select(
      fields.map(({ name, dataType }) => udf((value) => value, dataType)(name).alias(name)),
    );
    assertRowsEqual(await throughUdfs.collect(), EVERY_VALUE, EXACTLY);
    assertRowsEqual(await frame.mapPartitions((batches) => batches, EVERY_TYPE).collect(), EVERY_VALUE, EXACTLY);
  });

  test('many batches, and a function that stops reading early', async () => {
    const many = spark.range(0, 60_000, 1, 2);
    expect(await arrays(many.agg(F.sum(udf((id) => id + 1n, 'bigint')('id'))))).toEqual([[1_800_030_000n]]);
    const firstOnly = async function* (batches) {
      for await (const rows of batches) return yield rows.slice(0, 1);
    };
    expect(await arrays(many.coalesce(1).mapPartitions(firstOnly, 'id bigint'))).toEqual([[0n]]);
  });

  test('an exception comes back with its message and stack', async () => {
    const explode = function explode(id) {
      throw new RangeError(`no "${id}"\nat all`);
    };
    const error = await df
      .limit(1)
      .select(udf(explode, 'int')('id'))
      .collect()
      .catch((thrown) => thrown);
    expect(error).toMatchObject({ name: 'UdfError', message: expect.stringMatching(/explode.*no "1"\nat all/s) });
    expect(error.cause.stack).toMatch(/RangeError.*at .*explode/s);
    const failing = async function* (batches) {
      for await (const rows of batches) yield rows.map((row) => row.missing.field);
    };
    await expect(df.mapPartitions(failing, 'n int').count()).rejects.toMatchObject({
      name: 'UdfError',
      message: expect.stringContaining('field'),
    });
  });

  test('a result of the wrong type is an error that names the function', async () => {
    await expect(df.select(udf(() => 2 ** 31, 'int', { name: 'huge' })('id')).collect()).rejects.toThrow(
      /huge.*2147483648/s,
    );
  });
}
