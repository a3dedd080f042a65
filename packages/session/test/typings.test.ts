import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from './compile';

test.each(['rows.ts', 'computed.ts', 'released.ts'])('only the marked lines of %s fail to compile', (name) => {
  const text = readFileSync(join(__dirname, 'typings', name), 'utf8');
  const lines = text.split('\n');
  const { errors } = compile(text);
  const isMarked = (line) => line.endsWith('// error');
  expect(errors.filter(({ line }) => !isMarked(lines[line - 1]))).toEqual([]);
  expect([...new Set(errors.map(({ line }) => lines[line - 1]))]).toEqual(lines.filter(isMarked));
});

test('200 columns go through 20 steps, and a wrong name gets a short message', () => {
  const fields = Array.from({ length: 200 }, (_, index) => `c${index}: t.string()`);
  const steps = Array.from(
    { length: 5 },
    (_, n) =>
      `.withColumn('new${n}', F.lit(1)).drop('c${n}').withColumnRenamed('c${n + 10}', 'r${n}').join(wide.select('c99', F.col('c50').alias('j${n}')), 'c99', 'left')`,
  );
  const { errors, instantiations } = compile(`
    import { F, SparklySession, struct, t } from '@sparkly/session';
    const wide = new SparklySession().read.byUrl('parquet:wide', { schema: struct({ ${fields} }) });
    const result = wide${steps.join('')};
    result.select('r4', 'j4', 'c199').collect().then((rows) => rows[0].c199?.length);
    result.select('c0');`);
  expect(errors.map(({ line }) => line)).toEqual([6]);
  expect(errors[0].message).toContain('"c0"');
  expect(errors[0].message.length).toBeLessThan(500);
  // A measure of the compiler's work that does not depend on the machine.
  expect(instantiations).toBeLessThan(500_000);
});

test('long chains of calls still compile', () => {
  const chain = (call) => Array.from({ length: 80 }, (_, n) => call(n)).join('');
  const { errors } = compile(`
    import { F, type DataFrame } from '@sparkly/session';
    declare const df: DataFrame<{ a: number }>;
    const cases = F.when(F.col('a').isNull(), 0)${chain((n) => `.when(F.col('a').lt(${n}), ${n})`)};
    const mixed = F.col('a')${chain((n) => `.plus(${n}).divide('a')`)};
    df.select(cases.alias('x'), mixed.alias('y')).first().then((row) => [row?.x?.toFixed(), row?.y]);`);
  expect(errors).toEqual([]);
});
