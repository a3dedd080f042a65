import { F, PreciseDate, parseSchema } from '@sparkly/session';
import { assertRowsEqual } from '@sparkly/testing';
import { arrays } from './harness';

const micros = (iso, extra) => new PreciseDate(new Date(iso).getTime(), extra);

/** Each type with its awkward values. */
export const VALUES = {
  boolean: [true, false],
  tinyint: [-128, 127],
  smallint: [-32768, 32767],
  int: [-2147483648, 2147483647],
  bigint: [-(2n ** 63n), 2n ** 63n - 1n],
  float: [Math.fround(0.1), -Infinity, NaN],
  double: [5e-324, 1.7976931348623157e308, NaN],
  'decimal(38,10)': ['-9999999999999999999999999999.9999999999', '0.0000000001'],
  'decimal(5,0)': ['0', '-12345'],
  string: ['', "\uFEFF'\\ é 😀\n\0"],
  binary: [new Uint8Array(), Uint8Array.of(0, 255)],
  date: ['0001-01-01', '1582-10-10', '9999-12-31'],
  timestamp: [
    micros('1969-12-31T23:59:59.999Z', 999),
    new Date('9999-12-31T23:59:59Z'),
    new Date('1582-10-10T00:00:00Z'),
  ],
  timestamp_ntz: ['2024-03-31T02:30:00.123456', '0001-01-01T00:00:00'],
  'interval day to second': ['PT1.000001S', '-PT0.5S'],
  'array<array<bigint>>': [[], [[2n ** 62n, null], null, []]],
  'map<int,timestamp>': [
    new Map(),
    new Map([
      [2, micros('2020-01-01T00:00:00Z', 1)],
      [1, null],
    ]),
  ],
  'struct<`a.b`:decimal(20,2),c:struct<d:date>>': [
    { 'a.b': '1.50', c: { d: '2020-02-29' } },
    { 'a.b': null, c: null },
  ],
};

const TYPES = Object.keys(VALUES);
export const EVERY_TYPE = TYPES.map((type, index) => `c${index} ${type}`).join(', ');
export const EVERY_VALUE = [0, 1, 2, 3].map((row) =>
  Object.fromEntries(TYPES.map((type, index) => [`c${index}`, VALUES[type][row] ?? null])),
);
export const EXACTLY = { ignoreOrderDepth: 1, rtol: 0 };

export function values(spark) {
  test('every value comes back as it went in', async () => {
    const frame = spark.createDataFrame(EVERY_VALUE, EVERY_TYPE);
    assertRowsEqual(await frame.schema(), parseSchema(EVERY_TYPE), { ignoreOrder: false });
    expect(await frame.collect()).toEqual(EVERY_VALUE);
    assertRowsEqual(await frame.collect(), EVERY_VALUE, EXACTLY);
  });

  test('every value can be a literal', async () => {
    const constants = TYPES.flatMap((type) => [...VALUES[type], null].map((value) => ({ type, value })));
    const frame = spark
      .range(1)
      .select(constants.map(({ type, value }, index) => F.lit(value, type).alias(`c${index}`)));
    const { fields } = await frame.schema();
    expect(fields.map((field) => field.dataType.simpleString())).toEqual(
      constants.map(({ type }) => parseSchema(type).simpleString()),
    );
    assertRowsEqual(await arrays(frame), [constants.map(({ value }) => value)], { ignoreOrder: false, rtol: 0 });
  });

  test('the engine reads values as it was meant to, not only back to front', async () => {
    const frame = spark.createDataFrame(
      [['-1.50', '1582-10-10', micros('1969-12-31T23:59:59.999Z', 999), '2024-03-31T02:30:00.5', 'P1Y2M']],
      'a decimal(30,2), b date, c timestamp, d timestamp_ntz, e interval year to month',
    );
    expect(await arrays(frame.select([...'abcde'].map((name) => F.col(name).cast('string'))))).toEqual([
      ['-1.50', '1582-10-10', '1969-12-31 23:59:59.999999', '2024-03-31 02:30:00.5', "INTERVAL '1-2' YEAR TO MONTH"],
    ]);
  });

  test('a bare number is the narrowest of int, bigint and double, and inference takes the widest', async () => {
    const literals = spark
      .range(1)
      .select(F.lit(1).alias('a'), F.lit(2 ** 31).alias('b'), F.lit(2 ** 53).alias('c'), F.lit(null).alias('d'));
    expect((await literals.schema()).simpleString()).toBe('struct<a:int,b:bigint,c:double,d:void>');
    expect(await spark.createDataFrame([{ a: 1 }, { a: 2 ** 40, b: [1.5] }]).collect()).toEqual([
      { a: 1n, b: null },
      { a: 2n ** 40n, b: [1.5] },
    ]);
  });

  test('columns that cannot be null stay so, nested ones too', async () => {
    const schema = 'id int not null, place struct<name: string not null>';
    const frame = spark.createDataFrame(
      [
        { id: 1, place: null },
        { id: 2, place: { name: 'x' } },
      ],
      schema,
    );
    assertRowsEqual(await frame.schema(), parseSchema(schema), { ignoreNullability: false });
    expect(await arrays(frame)).toEqual([
      [1, null],
      [2, { name: 'x' }],
    ]);
  });

  test('no rows, no columns and odd names', async () => {
    expect(await spark.createDataFrame([], 'a int').collect()).toEqual([]);
    expect(await spark.range(2).select().collect()).toEqual([{}, {}]);
    const odd = spark.createDataFrame([[1, 2, 3, 4]], ['a.b', 'a`b', '__proto__', ' ']);
    expect(Object.entries((await odd.select('`a.b`', '`a``b`', '__proto__', ' ').collect())[0])).toEqual([
      ['a.b', 1],
      ['a`b', 2],
      ['__proto__', 3],
      [' ', 4],
    ]);
  });

  test('two columns of one name come only as arrays', async () => {
    const frame = spark.createDataFrame([[1, 'x']], ['a', 'a']);
    await expect(frame.collect()).rejects.toThrow('Two columns are named `a`');
    await expect(frame.limit(0).collect()).rejects.toThrow("rows: 'arrays'");
    expect(await arrays(frame)).toEqual([[1, 'x']]);
  });

  test('a struct that repeats a name is refused, and an array literal has its name', async () => {
    await expect(spark.range(1).select(F.struct('id', 'id')).collect()).rejects.toThrow("repeats a field's name");
    expect(
      await spark
        .range(1)
        .select(F.lit([1, 2]))
        .collect(),
    ).toEqual([{ 'ARRAY(1, 2)': [1, 2] }]);
  });

  test('bigints as numbers, where they are safe', async () => {
    const frame = spark.createDataFrame(
      [[1n, [new Map([[2n, { n: 3n }]])]]],
      'a bigint, b array<map<bigint,struct<n:bigint>>>',
    );
    expect(await frame.collect({ bigint: 'number' })).toEqual([{ a: 1, b: [new Map([[2, { n: 3 }]])] }]);
    await expect(frame.select(F.lit(2n ** 53n).alias('big')).collect({ bigint: 'number' })).rejects.toThrow(
      '`big` holds 9007199254740992',
    );
  });

  test('many local rows', async () => {
    const rows = Array.from({ length: 45_000 }, (_, id) => ({ id, text: `row ${id}`.padEnd(40) }));
    assertRowsEqual(await spark.createDataFrame(rows).collect(), rows, { ignoreOrder: false });
  });
}
