import { F, SparklySession, udf } from '@sparkly/session';
import fc from 'fast-check';
import { scratch } from '../files/support';

const spark = new SparklySession({ engine: 'embedded' });
afterAll(() => spark.stop());
const { path } = scratch();

const only = async (frame) => (await frame.collect({ rows: 'arrays' }))[0];
const duckdbSql = async (frame) => (await frame.explain({ extended: true })).split('== DuckDB SQL ==')[1];

describe('long plans', () => {
  test('500 new columns are one projection', async () => {
    let frame = spark.range(1, 2);
    for (let index = 0; index < 500; index++) frame = frame.withColumn(`c${index}`, F.col('id').plus(index));
    expect(await only(frame)).toEqual([1n, ...Array.from({ length: 500 }, (_, index) => BigInt(index + 1))]);
    expect((await duckdbSql(frame)).match(/SELECT/g).length).toBeLessThan(4);
  });

  test('a column that is used twice in each of 500 steps does not double the SQL each time', async () => {
    let frame = spark.range(1, 2);
    for (let index = 0; index < 500; index++) frame = frame.withColumn('id', F.greatest(F.col('id').plus(1), 'id'));
    expect(await only(frame)).toEqual([501n]);
    expect((await duckdbSql(frame)).length).toBeLessThan(200_000);
  });

  test('40 nested calls that repeat their argument', async () => {
    const nested = Array.from({ length: 40 }).reduce((inner) => `upper(substring(${inner}, -9))`, "concat('é', id)");
    expect(await only(spark.range(1).selectExpr(nested))).toEqual(['É0']);
  });

  test('a list of 200,000 values', async () => {
    const evens = Array.from({ length: 200_000 }, (_, index) => index * 2);
    expect(await spark.range(399_990, 400_010).filter(F.col('id').isin(evens)).count()).toBe(5);
  });

  test('a union of 300 DataFrames keeps their order', async () => {
    const parts = Array.from({ length: 300 }, (_, index) => spark.range(index, index + 1));
    const rows = await parts.reduce((all, part) => all.union(part)).collect({ bigint: 'number' });
    expect(rows.map(({ id }) => id)).toEqual([...parts.keys()]);
  });
});

describe('values that must be computed once', () => {
  test('a UDF is called once for each row, however its result is used', async () => {
    let calls = 0;
    const counted = udf((id) => (calls++, String(id)), 'string');
    const frame = spark.range(10).select(counted('id').alias('text')).filter("text <> 'x'");
    await frame.select(F.upper('text'), F.col('text').cast('int').alias('number'), 'text').orderBy('text').collect();
    expect(calls).toBe(10);
  });

  test('a random column is equal to itself', async () => {
    const frame = spark.sql(
      'WITH r AS (SELECT rand() AS x, x AS y FROM range(50)) SELECT * FROM r p JOIN r q ON p.x = q.y',
    );
    expect(await frame.count()).toBe(50);
  });

  test('a filter after row ids is not pushed into the source', async () => {
    const numbered = spark.createDataFrame([{ n: 1 }, { n: 2 }]).withColumn('id', F.monotonicallyIncreasingId());
    expect(await numbered.filter('n > 1').explain()).not.toContain('filters:');
    expect(await numbered.filter('n > 1').collect()).toEqual([{ n: 2, id: 1n }]);
    expect(await numbered.drop('id').filter('n > 1').explain()).toContain('filters: n >');
  });

  test('a seed gives the same sample again, and another seed another', async () => {
    const ids = (seed) => spark.range(10_000).sample(0.3, seed).collect();
    const first = await ids(1);
    expect(Math.abs(first.length - 3000)).toBeLessThan(200);
    expect(await ids(1)).toEqual(first);
    expect(await ids(2)).not.toEqual(first);
  });
});

test('any text stays text, as a value, a name and a pattern', async () => {
  const pieces = fc.constantFrom(
    "'",
    '"',
    '\\',
    '\0',
    '$0',
    '$order',
    '--',
    ';',
    '`',
    'lambda ',
    'é',
    '😀',
    '\n',
    '%',
    'a',
  );
  const property = fc.asyncProperty(
    fc.array(pieces, { minLength: 1 }).map((parts) => parts.join('')),
    async (text) => {
      const frame = spark
        .createDataFrame([{ given: text }])
        .select(F.struct(F.concat('given', F.lit(text)).alias(text)).alias(text));
      expect(await frame.collect()).toEqual([{ [text]: { [text]: text + text } }]);
      expect(await only(spark.sql('SELECT replace(x, :text, "-") FROM VALUES (:text) t(x)', { text }))).toEqual(['-']);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test('nested values with nulls survive several vectors, in and through a UDF', async () => {
  const type = 'array<struct<text:string,tags:map<string,decimal(38,2)>>>';
  const item = (index) =>
    index % 5 ? { text: 'é'.repeat(index % 20), tags: index % 3 ? new Map([['k', `-${index}.50`]]) : null } : null;
  const rows = Array.from({ length: 5000 }, (_, row) => ({
    items: row % 7 ? Array.from({ length: row % 4 }, (_, index) => item(row + index)) : null,
  }));
  const same = udf((items) => items, type);
  expect(await spark.createDataFrame(rows, `items ${type}`).select(same('items').alias('items')).collect()).toEqual(
    rows,
  );
});

test('actions that run at once each get their own rows', async () => {
  const plus = (amount) => udf((id) => id + BigInt(amount), 'bigint');
  const totals = await Promise.all(
    [...Array(12).keys()].map((amount) => only(spark.range(5000).select(F.sum(plus(amount)('id'))))),
  );
  expect(totals).toEqual([...Array(12).keys()].map((amount) => [12_497_500n + BigInt(amount * 5000)]));
});

test('an error of onProgress ends the action with that error', async () => {
  const error = new Error('from the listener');
  const onProgress = () => {
    throw error;
  };
  await expect(spark.range(10_000).collect({ onProgress })).rejects.toBe(error);
});

test('a write to files reports its rows on the way, and never more than it writes', async () => {
  const counts = [];
  const url = `parquet:${path()}`;
  const odd = spark
    .range(200_000)
    .selectExpr('struct(id) AS s', 'id')
    .join(spark.range(1, 200_000, 2), 'id')
    .select('s');
  await odd.write.byUrl(url, { onProgress: ({ rows }) => rows && counts.push(rows) });
  expect(counts).toEqual([16_384, 32_768, 49_152, 65_536, 81_920, 98_304, 100_000]);
  expect(await only(spark.read.byUrl(url).select(F.sum('s.id')))).toEqual([10_000_000_000n]);
});

describe('settings', () => {
  const run = async (options) => {
    const session = new SparklySession({ engine: 'embedded', options });
    try {
      return await session.range(2).count();
    } finally {
      await session.stop();
    }
  };

  test('those that only tune Spark are accepted', async () => {
    expect(
      await run({ 'spark.sql.shuffle.partitions': 7, 'spark.executor.memory': '1g', 'spark.sql.ansi.enabled': true }),
    ).toBe(2);
  });

  test.each([
    ['spark.sql.optimizer.scalarSubqueryUseSingleJoin', 'false', 'UNSUPPORTED_FEATURE'],
    ['spark.sql.legacy.sizeOfNull', 'true', 'UNSUPPORTED_FEATURE'],
    ['spark.sql.session.timeZone', 'Mars', 'INVALID_OPTION'],
    ['sparkly.embedded.memoryLimit', 'lots', 'INVALID_OPTION'],
  ])('%s=%s is refused by name', async (name, value, code) => {
    await expect(run({ [name]: value })).rejects.toMatchObject({ code, message: expect.stringContaining(name) });
  });
});

test('a misspelt column, field or function suggests the right one', async () => {
  const frame = spark.sql("SELECT named_struct('city', 'Oslo') AS address");
  await expect(frame.selectExpr('adress').collect()).rejects.toThrow('Did you mean `address`?');
  await expect(frame.selectExpr('address.cty').collect()).rejects.toThrow('Did you mean `city`?');
  await expect(frame.selectExpr('uper(address.city)').collect()).rejects.toThrow('Did you mean `upper`?');
});

test('the seed 0 is as random as any other', async () => {
  const [uniform, normal] = await only(spark.sql('SELECT rand(0), randn(0)'));
  expect(uniform).toBeGreaterThan(0);
  expect(normal).not.toBe(0);
});

test("a SQL function may be named product, which only Spark's DataFrames have", async () => {
  const own = new SparklySession({ engine: 'embedded', temporaryWarehouse: true });
  await own.execute('CREATE TEMPORARY FUNCTION product(a INT, b INT) RETURN a * b');
  expect(await only(own.sql('SELECT product(2, 3)'))).toEqual([6]);
  await own.stop();
});

test('a CHAR column is padded when it is read from CSV, which drops the spaces', async () => {
  const own = new SparklySession({ engine: 'embedded', temporaryWarehouse: true });
  await own.execute('CREATE TABLE codes (code CHAR(3)) USING csv');
  await own.execute("INSERT INTO codes VALUES ('a')");
  const query = "SELECT code, code = 'a', nullif(code, 'a'), code BETWEEN 'a' AND 'a' FROM codes";
  expect(await only(own.sql(query))).toEqual(['a  ', true, 'a  ', false]);
  await own.stop();
});
