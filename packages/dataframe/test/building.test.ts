import { DataFrame, F, multijoin, udf, Window } from '../src';
import { localPlan, rangePlan, Runner } from '../src/spi';

const runner = new Runner({
  engine() {
    throw new Error('Building must not need an engine.');
  },
  runningEngine: () => undefined,
});
const df = new DataFrame(runner, rangePlan(3));
const id = F.col('id');

test('a step leaves its DataFrame and its arguments as they were', () => {
  const before = structuredClone(df.plan);
  const frames = Object.freeze([df, df.filter(id.gt(1))]);
  expect(multijoin(frames, { on: Object.freeze(['id']), coalesce: Object.freeze(['id']) }).plan).toMatchObject({
    inputs: [df.plan, { input: df.plan }],
  });
  expect(df.plan).toEqual(before);
  expect(multijoin([])).toBeNull();
});

test.each([
  ['a.b', { kind: 'column', parts: ['a', 'b'] }],
  ['`a.b`.`c``d`', { kind: 'column', parts: ['a.b', 'c`d'] }],
  ['two words', { kind: 'column', parts: ['two words'] }],
  ['a.*', { kind: 'star', target: ['a'] }],
  ['`*`', { kind: 'column', parts: ['*'] }],
])('the name %s', (name, expression) => {
  expect(F.col(name).expression).toEqual(expression);
});

test.each([
  ['JavaScript operators', () => id > 1, 'gt(1)'],
  ['undefined as a value', () => id.equalTo(undefined), 'write null'],
  ['a forgotten argument', () => F.upper(), 'undefined'],
  ['a bare value for withColumn', () => df.withColumn('a', 'id'), 'F.col(name)'],
  ['a boolean as a filter', () => df.filter(id === 1), 'false is not a column'],
  ['a sort direction as an argument', () => df.sort('id', { ascending: false }), 'is not a column'],
  ['a broken name', () => F.col('a..b'), 'is not a name'],
  ['otherwise twice', () => F.when(id.gt(1), 1).otherwise(2).otherwise(3), 'nothing can follow otherwise()'],
  ['a value out of range', () => F.lit(300, 'tinyint'), '300'],
  ['a negative limit', () => df.limit(-1), 'whole number'],
  ['an unknown join', () => df.join(df, 'id', 'sideways'), 'not a type of join'],
  ['names and conditions at once', () => df.join(df, ['id', id.gt(1)]), 'not on a mix'],
  ['a fraction above one', () => df.sample(1.5), 'between 0 and 1'],
  ['a frame that ends before all rows', () => Window.rowsBetween(0, Window.unboundedPreceding), 'cannot'],
  ['a fractional bound', () => Window.rowsBetween(-0.5, 0), 'whole number'],
  ['a name as an aggregate', () => df.groupBy().agg('id'), "F.sum('id')"],
  ['mixed replacements', () => df.na.replace(1, 'one'), 'all numbers'],
  ['an unknown save mode', () => df.write.mode('overwite'), 'overwrite'],
  ['an unknown storage level', () => df.persist('RAM'), 'MEMORY_ONLY'],
  ['a view in a database', () => df.createOrReplaceTempView('a.b'), 'belongs to no database'],
  ['a view twice', () => [df.createTempView('v'), df.createTempView('V')], 'exists'],
  ['an asynchronous UDF', () => udf(async () => 1, 'int'), 'mapPartitions'],
  ['a missing export', () => udf({ module: 'node:path', export: 'jion' }), 'no function named "jion"'],
  ['a missing module', () => udf({ module: './no-such-file' }), 'cannot be loaded'],
  ['a step of 0', () => rangePlan(0, 5, 0), 'cannot be 0'],
  ['a row that does not fit', () => localPlan(runner, [{ a: 1 }, { a: 'x' }], 'a int'), /`a`.*row 2|row 2.*`a`/i],
])('refuses %s', (_, build, message) => {
  expect(build).toThrow(message);
  expect(build).toThrow(expect.objectContaining({ code: expect.stringMatching(/^(INVALID|ALREADY)/) }));
});

test('with bindings, a function sees them and no other outer value', () => {
  let rate = 2;
  const { run } = udf((n) => n * rate, 'int', { bindings: { rate } }).definition.code;
  rate = 3;
  expect(run(1)).toBe(2);
});
