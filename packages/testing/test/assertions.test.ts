import { parseSchema, PreciseDate, struct, StructField, StructType, t, types } from '@sparkly/core';
import fc from 'fast-check';
import { assertDataFrameEqual, assertRowsEqual, testSession } from '../src';
import '../src/jest';

function failure(...args) {
  try {
    return assertRowsEqual(...args);
  } catch (error) {
    if (error.name !== 'AssertionError') throw error;
    return error.message;
  }
}

const type = parseSchema;
const withMetadata = (metadata) => new StructType([new StructField('a', types.int, true, metadata)]);

test.each([
  [true, [{ a: 1, b: [1, 2] }, null, 'x', NaN], [NaN, 'x', { b: [2, 1], a: 1 }, null], {}],
  [false, [1, 1, 2], [1, 2, 2], {}],
  [false, [1, 2], [2, 1], { ignoreOrder: false }],
  [true, [{ a: [1, 2] }, { a: [3] }], [{ a: [3] }, { a: [1, 2] }], { ignoreOrderDepth: 1 }],
  [false, [{ a: [1, 2] }], [{ a: [2, 1] }], { ignoreOrderDepth: 1 }],
  [true, [{ a: [1, 2] }], [{ a: [2, 1] }], { ignoreOrderDepth: 0 }],
  [true, [{ a: [[1, 2], [3]] }], [{ a: [[3], [2, 1]] }], { ignoreOrderDepth: -1 }],
  [true, { a: 1 }, new Map([['a', 1]]), {}],
  [
    true,
    new Map([
      [1, 0.1 + 0.2],
      [new Date(0), 1],
    ]),
    new Map([
      [new Date(0), 1],
      [1, 0.3],
    ]),
    {},
  ],
  [false, new Map([[1, 'x']]), { 1: 'x' }, {}],
  [false, { a: null }, {}, {}],
  [false, [null], [undefined], {}],
  [false, ['1'], [1], {}],
  [false, [1n], [1], {}],
  [false, [2n ** 62n], [2n ** 62n + 1n], { rtol: 1 }],
  [false, [2_000_000_000], [2_000_000_001], {}],
  [false, [{ millis: 1_700_000_000_000 }], [{ millis: 1_700_000_060_000 }], {}],
  [true, [3e9, 5], [5, 3e9 + 0.5], {}],
  [true, [3e9], [3e9 + 1], { rtol: 1e-7 }],
  [false, new Map([[1, 'x']]), new Map([['[1]', 'x']]), {}],
  [false, new Map([[{ 'a:#,b': 1 }, 'x']]), new Map([[{ a: 1, b: 1 }, 'x']]), {}],
  [true, new Map([[{ a: 1, b: [2] }, 'x']]), new Map([[{ b: [2], a: 1 }, 'x']]), {}],
  [false, [{ list: new Array(2) }], [{ list: [1, 2] }], { ignoreOrder: false }],
  [false, [new Date(NaN)], [new Date(NaN)], {}],
  [false, struct({ a: t.int() }), struct({ a: t.string() }), {}],
  [true, type('a int'), struct({ a: t.int() }), {}],
  [false, withMetadata({ scale: 1 }), withMetadata({ scale: 2 }), { atol: 1 }],
  [true, [1e20], [1.00000001e20], {}],
  [true, 110, 100, { rtol: 0.1 }],
  [false, 110, 100, { rtol: 0.095 }],
  [true, 100, 110, { rtol: 0.095 }],
  [true, [1, 2], [2, 3], { atol: 1 }],
  [true, [0, Infinity], [Infinity, -0], {}],
  [false, 1, Infinity, {}],
  [false, [NaN, NaN], [NaN, NaN], { equalNan: false }],
  [true, [Buffer.from([1]), new PreciseDate(5, 0)], [new Date(5), Uint8Array.of(1)], {}],
  [false, [new PreciseDate(5, 1)], [new Date(5)], {}],
  [false, [[]], [{}], {}],
  [true, type('a int not null, b struct<x:int,y:int>'), type('b struct<y:int,x:int>, a int'), {}],
  [false, type('a int, b int'), type('b int, a int'), { ignoreOrder: false }],
  [false, type('b struct<x:int,y:int>'), type('b struct<y:int,x:int>'), { ignoreOrderDepth: 1 }],
  [true, type('a int not null'), type('a int'), { ignoreOrder: false }],
  [false, type('a int not null'), type('a int'), { ignoreNullability: false }],
  [false, type('a map<int,decimal(5,2)>'), type('a map<int,decimal(5,1)>'), {}],
  [false, withMetadata({ unit: 'm' }), withMetadata({ unit: 'km' }), {}],
])('%s: %p and %p with %j', (equal, actual, expected, options) => {
  expect(failure(actual, expected, options) === undefined).toBe(equal);
});

test('with a tolerance, rows are equal exactly if some order of them is', () => {
  const orders = (items) =>
    items.length < 2
      ? [items]
      : items.flatMap((item, at) => orders(items.toSpliced(at, 1)).map((rest) => [item, ...rest]));
  const rows = fc.array(fc.record({ x: fc.nat(3), y: fc.nat(3) }), { minLength: 5, maxLength: 5 });
  const seen = new Set();
  const property = fc.property(rows, rows, (actual, expected) => {
    const close = (row, at) => Math.abs(row.x - expected[at].x) <= 1 && Math.abs(row.y - expected[at].y) <= 1;
    const equal = orders(actual).some((order) => order.every(close));
    seen.add(equal);
    return (failure(actual, expected, { atol: 1 }) === undefined) === equal;
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
  expect(seen.size).toBe(2);
});

test('a failure among 100,000 unordered rows shows only what differs', () => {
  const rows = Array.from({ length: 100_000 }, (_, id) => ({ id, kind: 'row', place: { x: id / 7 } }));
  const expected = rows.map((row) => ({ ...row, place: { x: row.place.x * (1 + 1e-9) } })).reverse();
  expect(failure(rows, expected)).toBeUndefined();
  rows[7].place.x = -1;
  expect(failure([...rows, 'extra'], [...expected, { id: 5n }], { message: 'Mind the gap.' }).split('\n')).toEqual([
    'The rows differ (100001 found, 100001 expected):',
    '  [7].place.x: -1, expected 1.000000001 (where id is 7)',
    "  [100000]: unexpected 'extra'",
    '  missing { id: 5n }',
    'Mind the gap.',
  ]);
  expect(failure(rows, []).split('\n').at(-1)).toBe('  … and 99990 more unexpected');
});

test('many alike rows that differ in one of their floats are told apart', () => {
  const rows = (shift) => Array.from({ length: 50_000 }, (_, id) => ({ a: (id % 3) + 0.5, b: (id % 2) + shift }));
  expect(failure(rows(0.5), rows(0.25))).toContain('49990 more unexpected');
});

class Secret {
  #value;
  constructor(value) {
    this.#value = value;
  }
  get value() {
    return this.#value;
  }
}

test.each([
  [Promise.resolve([1]), [1], {}, 'Await it'],
  [new Set([1]), [1], {}, 'A Set is not'],
  [[new Set([1])], [new Set([2])], {}, 'A Set is not'],
  [[new Secret(1)], [new Secret(2)], {}, 'A Secret is not'],
  [() => [1], [1], {}, 'A function is not'],
  [[1], [5], { atol: '1' }, "atol must be a finite number, 0 or more, but it is '1'"],
  [[1], [1], { rtol: NaN }, 'rtol must be'],
  [[1], [1], { atol: -1 }, 'atol must be'],
  [[1, 2], [2, 1], { ignoreOrder: 'false' }, 'ignoreOrder must be true or false'],
  [[1], [1], { ignoreOrderDepth: 1.5 }, 'ignoreOrderDepth must be'],
  [[1], [1], 'a message', 'takes its options as an object'],
])('%p and %p with %p are neither equal nor unequal', (actual, expected, options, message) => {
  expect(() => expect(actual).toEqualRows(expected, options)).toThrow(message);
  expect(() => expect(actual).not.toEqualRows(expected, options)).toThrow(message);
});

describe('DataFrames', () => {
  const spark = testSession({ engine: 'embedded', options: { 'spark.sql.session.timeZone': 'Asia/Kathmandu' } });
  const frame = spark.createDataFrame(
    [
      [1, '1.50', [1, 2]],
      [2, null, []],
    ],
    'id bigint, price decimal(4,2), list array<int>',
  );
  const rows = [
    { id: 2, price: null, list: [] },
    { id: 1, price: 1.5, list: [1, 2] },
  ];

  test('take expected rows in any order and in the looser forms', async () => {
    await expect(frame).toEqualDataFrame(rows);
    await expect(frame).toEqualDataFrame([{ id: 1 }, { id: 2 }], { fields: ['id'], ordered: true });
    await expect(frame).not.toEqualDataFrame(rows, { ordered: true });
    await expect(frame).not.toEqualDataFrame([rows[0], { ...rows[1], list: [2, 1] }]);
    await expect(assertDataFrameEqual(frame, [rows[0], { ...rows[1], price: 1.501 }])).rejects.toThrow(
      "price: '1.50', expected 1.501",
    );
  });

  test("compare another DataFrame's types too", async () => {
    await assertDataFrameEqual(frame, frame.select('list', 'price', 'id'));
    await expect(
      assertDataFrameEqual(frame.limit(0), frame.limit(0).selectExpr('int(id) id', 'price', 'list')),
    ).rejects.toThrow("id.type: 'bigint', expected 'int'");
  });

  test("read an expected time without a zone in the session's, as createDataFrame does", async () => {
    const times = [{ at: '2024-01-31T10:00:00' }];
    await assertDataFrameEqual(spark.createDataFrame(times, 'at timestamp'), times);
  });

  test('apply a tolerance to floats, and never to integer columns', async () => {
    const row = { id: 1000, x: 1000, deep: new Map([['a', [{ n: 1000 }]]]) };
    const mixed = spark.createDataFrame([row], 'id int, x double, deep map<string,array<struct<n:smallint>>>');
    const near = (changes) => assertDataFrameEqual(mixed, [{ ...row, ...changes }], { rtol: 0.01 });
    await near({ x: 1001 });
    await expect(near({ id: 1001 })).rejects.toThrow('id: 1000, expected 1001');
    await expect(near({ deep: { a: [{ n: 1001 }] } })).rejects.toThrow('deep.a[0].n: 1000, expected 1001');
  });

  test.each([
    [{ ordered: true, ignoreOrder: undefined }, 'The rows differ'],
    [{ ordered: true, ignoreOrder: true }, 'contradict'],
    [{ fields: [] }, 'one or more names'],
    [{ fields: 'id' }, 'one or more names'],
    [{ fields: ['idd'] }, 'Did you mean `id`?'],
    [{ orderd: true }, 'Did you mean `ordered`?'],
  ])('%j cannot hide a difference', async (options, message) => {
    await expect(assertDataFrameEqual(rows, rows.toReversed(), options)).rejects.toThrow(message);
  });

  test('a slip cannot pass for equality', () => {
    expect(() => assertRowsEqual(frame, frame)).toThrow('Collect the DataFrame first');
    expect(() => assertRowsEqual(Promise.resolve(1), Promise.resolve(2))).toThrow('Await it');
    expect(() => assertRowsEqual([], [], { ignoreorder: false })).toThrow('Did you mean `ignoreOrder`?');
  });

  test('breakpoint hands over the DataFrame, and gives it back', () => {
    const look = jest.fn();
    expect(frame.breakpoint(look).breakpoint()).toBe(frame);
    expect(look.mock.calls[0][0]).toBe(frame);
  });
});
