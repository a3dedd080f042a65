import { F, multijoin } from '@sparkly/session';
import { answers, failures } from './harness';

export function joins(spark) {
  const left = spark.createDataFrame(
    [
      ['a', 1],
      ['b', 2],
      ['n', null],
    ],
    'x string, id int',
  );
  const right = spark.createDataFrame(
    [
      [2, 'B'],
      [3, 'C'],
      [null, 'N'],
    ],
    'id int, y string',
  );
  const sameId = left.col('id').equalTo(right.col('id'));
  const [matched, leftOnly, rightOnly] = [
    [[2, 'b', 'B']],
    [
      [1, 'a', null],
      [null, 'n', null],
    ],
    [
      [3, null, 'C'],
      [null, null, 'N'],
    ],
  ];
  const byName = (how, rows) => [`${how} by name`, () => left.join(right, 'id', how), 'id:int,x:string,y:string', rows];
  const frames = [
    [[1, null]],
    [
      [1, 'two'],
      [2, null],
    ],
    [
      [2, 'three'],
      [3, 'three'],
    ],
  ].map((rows) => spark.createDataFrame(rows, 'id int, v string'));

  answers([
    byName('inner', matched),
    byName('left', [...matched, ...leftOnly]),
    byName('right_outer', [...matched, ...rightOnly]),
    byName('outer', [...matched, ...leftOnly, ...rightOnly]),
    ['semi', () => left.join(right, sameId, 'left_semi'), 'x:string,id:int', [['b', 2]]],
    [
      'anti',
      () => left.join(right, ['id'], 'anti'),
      'id:int,x:string',
      [
        [1, 'a'],
        [null, 'n'],
      ],
    ],
    ['cross', () => left.crossJoin(F.broadcast(right)).groupBy().count(), 'count:bigint', [[9n]]],
    [
      'a condition keeps both keys',
      () => left.join(right, [sameId, F.col('y').isNotNull()]),
      'x:string,id:int,id:int,y:string',
      [['b', 2, 2, 'B']],
    ],
    [
      "each side's col is its own",
      () => left.join(right, sameId, 'left').filter(left.col('id').isNotNull()).select(left.col('id'), right.col('id')),
      'id:int,id:int',
      [
        [1, null],
        [2, 2],
      ],
    ],
    ["one side's star", () => left.join(right, sameId).select(right.col('*')), 'id:int,y:string', [[2, 'B']]],
    [
      "dropping one side's column",
      () => left.join(right, sameId).drop(right.col('id')),
      'x:string,id:int,y:string',
      [['b', 2, 'B']],
    ],
    [
      'a self-join by aliases',
      () => left.alias('a').join(left.alias('b'), F.expr('a.id < b.id')).select('a.x', 'b.*'),
      'x:string,x:string,id:int',
      [['a', 'b', 2]],
    ],
    [
      'a self-join by col',
      () => {
        const [a, b] = [left.alias('a'), left.alias('b')];
        return a.join(b, a.col('id').gt(b.col('id'))).select(a.col('x'), b.col('x'));
      },
      'x:string,x:string',
      [['b', 'a']],
    ],
    [
      'a join with a step of itself',
      () => {
        const next = left.select(F.col('id').plus(1).alias('id'));
        return left.join(next, left.col('id').equalTo(next.col('id'))).select('x');
      },
      'x:string',
      [['b']],
    ],
    [
      'multijoin coalesces',
      () => multijoin(frames, { on: 'id', how: 'outer', coalesce: ['v', 'absent'] }),
      'id:int,v:string',
      [
        [1, 'two'],
        [2, 'three'],
        [3, 'three'],
      ],
    ],
    [
      'multijoin may coalesce its key',
      () => multijoin([left, right], { on: ['id'], coalesce: ['id'] }),
      'x:string,y:string,id:int',
      [['b', 'B', 2]],
    ],
    [
      'multijoin by a condition',
      () => multijoin([left, right], { on: sameId, coalesce: ['id'] }),
      'x:string,y:string,id:int',
      [['b', 'B', 2]],
    ],
    [
      'multijoin keeps other duplicates',
      () => multijoin(frames.slice(0, 2), { on: 'id' }),
      'id:int,v:string,v:string',
      [[1, null, 'two']],
    ],
    ['multijoin of one', () => multijoin([frames[0]]), 'id:int,v:string', [[1, null]]],
  ]);

  failures([
    ['a name on both sides', () => left.join(right, sameId).select('id'), 'AnalysisError', 'AMBIGUOUS_REFERENCE'],
    ['a key that one side lacks', () => left.join(right, 'x'), 'AnalysisError', 'UNRESOLVED_USING_COLUMN_FOR_JOIN'],
    [
      "another DataFrame's column",
      () => left.select(right.col('id')),
      'AnalysisError',
      'CANNOT_RESOLVE_DATAFRAME_COLUMN',
    ],
  ]);
}
