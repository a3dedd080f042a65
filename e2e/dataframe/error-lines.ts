import { readFileSync } from 'node:fs';
import { F } from '@sparkly/session';

const LINES = readFileSync(__filename, 'utf8').split('\n');

/** The comments that end the lines of this file which an error's stack shows. Nothing is awaited, so V8 adds none. */
function marksOf(action) {
  return action.then(
    () => 'no error',
    ({ stack }) =>
      [...stack.matchAll(/error-lines\.ts:(\d+)/g)].flatMap(
        ([, line]) => /\/\/ (\w+)$/.exec(LINES[line - 1])?.[1] ?? [],
      ),
  );
}

export function errorLines(spark) {
  const good = spark.range(3).withColumn('n', F.lit(1));
  const faulty = {
    'a misspelt name': () => good.select('idd'), // step
    'a wrong type': () => good.filter(F.array('id').gt(1)), // step
    'bad SQL text': () => good.filter('id >'), // step
    'a missing file': () => spark.read.parquet('/no/such/folder'), // step
    'a missing table': () => spark.sql('select * from nowhere'), // step
    'a wrong schema': () => good.as('gone int'), // step
  };

  test.each(Object.keys(faulty))('%s shows its step, then the action', async (name) => {
    const later = good.join(faulty[name]().limit(5).distinct(), 'id').sort('id');
    const action = later.collect(); // action
    expect(await marksOf(action)).toEqual(['step', 'action']);
  });

  const failing = good.select(F.col('id').divide(0).alias('x'));
  test.each([
    () => failing.collect(), // action
    () => failing.showString(), // action
    () => failing.rows().next(), // action
    () => failing.toArrow(), // action
    () => failing.checkpoint(), // action
    () => good.select('id', 'id').first(), // action
    () => good.write.byUrl('nowhere://x'), // action
    () => spark.execute('drop table nowhere'), // action
    () => spark.catalog.listColumns('nowhere'), // action
  ])('a failing action shows its own line: %#', async (act) => {
    expect(await marksOf(act())).toEqual(['action']);
  });
}
