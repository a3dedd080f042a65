import { argmax, F, switchCase, Window } from '@sparkly/session';
import { answers, failures, people } from './harness';

export function groups(spark) {
  const df = people(spark);
  const staffed = df.filter('team is not null and age is not null');
  const byAge = Window.orderBy('age');
  const over = (column) => df.select('id', column.alias('w'));
  const perId = (...results) => results.map((result, index) => [index + 1, result]);

  answers([
    [
      'aggregates and their names',
      () => df.groupBy('team').agg(F.count('*'), F.count('age'), F.sum('age'), F.avg('age'), F.countDistinct('age')),
      'team:string,count(1):bigint,count(age):bigint,sum(age):bigint,avg(age):double,count(DISTINCT age):bigint',
      [
        ['ops', 2n, 2n, 70n, 35, 2n],
        ['dev', 2n, 1n, 30n, 30, 1n],
        [null, 1n, 1n, 50n, 50, 1n],
      ],
    ],
    [
      'count by an expression',
      () => df.groupBy(F.col('id').mod(2).alias('odd')).count(),
      'odd:int,count:bigint',
      [
        [1, 3n],
        [0, 2n],
      ],
    ],
    ['functions by name', () => df.agg({ age: 'max', '*': 'count' }), 'max(age):int,count(1):bigint', [[50, 5n]]],
    [
      'every numeric column',
      () => staffed.drop('score').groupBy('team').sum(),
      'team:string,sum(id):bigint,sum(age):bigint',
      [
        ['ops', 3n, 70n],
        ['dev', 3n, 30n],
      ],
    ],
    [
      'aggregates of no rows',
      () => df.filter('false').agg(F.count('id'), F.sum('id'), F.collectList('id')).toDF('a', 'b', 'c'),
      'a:bigint,b:bigint,c:array<int>',
      [[0n, null, []]],
    ],
    [
      'collectSet drops nulls',
      () => df.agg(F.sortArray(F.collectSet('age')).alias('ages')),
      'ages:array<int>',
      [[[30, 40, 50]]],
    ],
    [
      'rollup',
      () => staffed.rollup('team', 'age').agg(F.groupingId().alias('g')),
      'team:string,age:int,g:bigint',
      [
        ['ops', 30, 0n],
        ['ops', 40, 0n],
        ['dev', 30, 0n],
        ['ops', null, 1n],
        ['dev', null, 1n],
        [null, null, 3n],
      ],
    ],
    [
      'cube',
      () => staffed.filter('age = 30').cube('team', 'age').count(),
      'team:string,age:int,count:bigint',
      [
        ['ops', 30, 1n],
        ['dev', 30, 1n],
        ['ops', null, 1n],
        ['dev', null, 1n],
        [null, 30, 2n],
        [null, null, 2n],
      ],
    ],
    [
      'pivot finds its values',
      () => staffed.groupBy('age').pivot('team').max('id'),
      'age:int,dev:int,ops:int',
      [
        [30, 3, 1],
        [40, null, 2],
      ],
    ],
    [
      'pivot with values and two aggregates',
      () => staffed.groupBy().pivot('age', [40, 99]).agg(F.sum('id').alias('s'), F.max('name').alias('m')),
      '40_s:bigint,40_m:string,99_s:bigint,99_m:string',
      [[2n, 'Bob', null, null]],
    ],
    ['rank', () => over(F.rank().over(byAge)), 'id:int,w:int', perId(2, 4, 2, 1, 5)],
    [
      'rowNumber in partitions',
      () => over(F.rowNumber().over(Window.partitionBy('team').orderBy(F.desc('id')))),
      'id:int,w:int',
      perId(2, 1, 2, 1, 1),
    ],
    [
      'the default frame takes in ties',
      () => over(F.sum('id').over(byAge)),
      'id:int,w:bigint',
      perId(8n, 10n, 8n, 4n, 15n),
    ],
    [
      'a frame of rows',
      () => over(F.sum('id').over(Window.orderBy('id').rowsBetween(-1, Window.currentRow))),
      'id:int,w:bigint',
      perId(1n, 3n, 5n, 7n, 9n),
    ],
    [
      'a frame to the end',
      () => over(F.count('*').over(Window.orderBy('id').rowsBetween(1, Window.unboundedFollowing))),
      'id:int,w:bigint',
      perId(4n, 3n, 2n, 1n, 0n),
    ],
    [
      'a frame of values',
      () => over(F.count('*').over(byAge.rangeBetween(-10, 5))),
      'id:int,w:bigint',
      perId(2n, 3n, 2n, 1n, 2n),
    ],
    [
      'lag with a fallback',
      () => over(F.lag('name', 1, 'none').over(Window.orderBy('id'))),
      'id:int,w:string',
      perId('none', 'Ann', 'Bob', 'Cy', null),
    ],
    [
      'last that skips nulls',
      () => over(F.last('name', true).over(Window.orderBy('id'))),
      'id:int,w:string',
      perId('Ann', 'Bob', 'Cy', 'Cy', 'Eve'),
    ],
    ['a window of all rows', () => over(F.max('age').over()), 'id:int,w:int', perId(50, 50, 50, 50, 50)],
    [
      'argmax',
      () =>
        df
          .groupBy('team')
          .agg(
            argmax('name', 'age').alias('oldest'),
            argmax('id', ['age', 'name'], { condition: F.col('age').lt(35) }).alias('young'),
          ),
      'team:string,oldest:string,young:int',
      [
        ['ops', 'Bob', 1],
        ['dev', 'Cy', 3],
        [null, 'Eve', null],
      ],
    ],
    [
      'argmax breaks a tie by the field',
      () => df.filter('age = 30').agg(argmax('name', 'age').alias('a')),
      'a:string',
      [['Cy']],
    ],
    [
      'switchCase',
      () => over(switchCase('team', { ops: 'O', dev: F.col('name') }, { default: '-' })),
      'id:int,w:string',
      perId('O', 'O', 'Cy', null, '-'),
    ],
    [
      'switchCase with its own test',
      () =>
        over(
          switchCase(
            'age',
            [
              [35, 1],
              [45, 2],
            ],
            { operand: (age, most) => age.lt(most) },
          ),
        ),
      'id:int,w:int',
      perId(1, 2, 1, null, null),
    ],
    [
      'switchCase without cases',
      () => over(switchCase('age', new Map(), { default: 0 })),
      'id:int,w:int',
      perId(0, 0, 0, 0, 0),
    ],
  ]);

  failures([
    [
      'a column that is neither grouped nor aggregated',
      () => df.groupBy('team').agg(F.col('age')),
      'AnalysisError',
      'MISSING_AGGREGATION',
    ],
    [
      'a window function without a window',
      () => df.select(F.rank()),
      'AnalysisError',
      'WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE',
    ],
  ]);
}
