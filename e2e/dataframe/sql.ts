import { F } from '@sparkly/session';
import { answers, arrays, failures, people } from './harness';

export function sql(spark) {
  const view = (name, ...list) =>
    spark
      .createDataFrame(
        list.map((n) => [n]),
        'n int',
      )
      .createOrReplaceTempView(name);
  beforeAll(() => people(spark).createOrReplaceTempView('People'));

  answers([
    [
      'named parameters stay values',
      () => spark.sql('select id, :text t from people where age > :least', { least: 45, text: "'; drop table x --" }),
      'id:int,t:string',
      [[5, "'; drop table x --"]],
    ],
    ['positional parameters', () => spark.sql('select ? a, size(?) b', [2n, [1, 2, 3]]), 'a:bigint,b:int', [[2n, 3]]],
    [
      'a sorted query stays in order',
      () => spark.sql('select id from people order by id desc limit 3'),
      'id:int',
      [[5], [4], [3]],
    ],
    [
      'steps after SQL',
      () => spark.sql('select * from PEOPLE').filter('id = 1').select('name'),
      'name:string',
      [['Ann']],
    ],
    ['a view as a table', () => spark.table('people').select('people.id').filter('id = 2'), 'id:int', [[2]]],
    ['a view by URL', () => spark.read.byUrl('table://people').groupBy().count(), 'count:bigint', [[5n]]],
    [
      'a subquery in an expression',
      () => spark.range(7).filter('id > (select max(id) from people)'),
      'id:bigint',
      [[6n]],
    ],
    [
      'a view with an odd name',
      () => {
        view('`a b.c`', 1);
        return spark.sql('select * from `A B.c`');
      },
      'n:int',
      [[1]],
    ],
    [
      'a view built on its former self',
      () => {
        view('chain', 1);
        for (let step = 0; step < 3; step++) spark.sql('select n * 2 n from chain').createOrReplaceTempView('chain');
        return spark.table('chain');
      },
      'n:int',
      [[8]],
    ],
  ]);

  failures([
    ['an unknown table', () => spark.sql('select * from no_such_table'), 'AnalysisError', 'TABLE_OR_VIEW_NOT_FOUND'],
    ['bad syntax', () => spark.sql('selec 1'), 'ParseError', 'PARSE_SYNTAX_ERROR'],
    [
      'a parameter without a value',
      () => spark.sql('select :a, :b', { a: 1 }),
      'AnalysisError',
      'UNBOUND_SQL_PARAMETER',
    ],
  ]);

  test('a query keeps the views of its moment, also when several run at once', async () => {
    const queries = [1, 2, 3, 4].map((n) => {
      view('moment', n);
      return spark.sql('select n from moment');
    });
    expect(await Promise.all(queries.map(arrays))).toEqual([[[1]], [[2]], [[3]], [[4]]]);
    expect(await arrays(queries[0].union(queries[3]).sort('n'))).toEqual([[1], [4]]);
  });

  test('execute gives the rows of a query', async () => {
    expect(await spark.execute('select name from people where id = :id', { id: 2 })).toEqual([{ name: 'Bob' }]);
  });

  test('views made in SQL and by DataFrames are one set', async () => {
    const listed = async () => (await spark.execute("show views like 'mixed*'")).map((row) => row.viewName).sort();
    view('mixed_base', 1);
    await spark.execute('create temporary view mixed_top as select n + 1 n from mixed_base');
    view('mixed_base', 10);
    view('mixed_unused', 0);
    expect(await arrays(spark.table('mixed_top'))).toEqual([[11]]);
    expect(await listed()).toEqual(['mixed_base', 'mixed_top', 'mixed_unused']);
    await spark.execute('create or replace temp view mixed_base as select 20 n');
    expect(await arrays(spark.sql('select * from mixed_top union all select * from mixed_base order by 1'))).toEqual([
      [20],
      [21],
    ]);
    await spark.execute('drop view mixed_unused');
    await spark.execute('drop view if exists `mixed_top`');
    expect(await listed()).toEqual(['mixed_base']);
    await expect(spark.table('mixed_unused').count()).rejects.toMatchObject({ condition: 'TABLE_OR_VIEW_NOT_FOUND' });
  });

  test("the session's zone can change", async () => {
    const hour = () =>
      arrays(
        spark
          .createDataFrame([[new Date(0), '2024-01-01T12:00:00']], 'a timestamp, b timestamp')
          .select(F.hour('a'), 'b'),
      );
    await spark.conf.set('spark.sql.session.timeZone', 'Asia/Tokyo');
    try {
      expect(await spark.conf.get('spark.sql.session.timeZone')).toBe('Asia/Tokyo');
      expect(await hour()).toEqual([[9, new Date('2024-01-01T03:00:00Z')]]);
    } finally {
      await spark.conf.set('spark.sql.session.timeZone', 'UTC');
    }
    expect(await hour()).toEqual([[0, new Date('2024-01-01T12:00:00Z')]]);
  });
}
