import { readFileSync, rmSync } from 'node:fs';
import { F, Observation, struct, t, udf } from '@sparkly/session';
import { answers, arrays, failures, people, scratchPaths } from './harness';

export function compound(spark) {
  const staff = people(spark);
  const ids = staff.select('id');
  const teams = spark.createDataFrame([['ops'], ['dev'], ['art']], 'unit string');
  const inUnit = staff.filter(F.col('team').equalTo(F.col('unit').outer()));
  const wide = spark.createDataFrame(
    [
      ['b', 1, 2.5],
      ['a', 3, null],
      [null, 5, 6.5],
    ],
    'k string, x int, y double',
  );
  const nested = spark.sql(
    "select named_struct('a', 1, 'b', 'x') s, array(named_struct('a', 2, 'b', 'y')) l, map('k', 3) m",
  );
  const newPath = scratchPaths();

  const points = spark.createDataFrame([[0], [0], [9], [null]], 'at int');
  const gap = F.abs(points.col('at').minus(ids.col('id')));

  answers([
    [
      'nearestByJoin',
      () => points.nearestByJoin(ids, gap, 1),
      'at:int,id:int',
      [
        [0, 1],
        [0, 1],
        [9, 5],
      ],
    ],
    [
      'a left nearestByJoin by similarity',
      () => points.distinct().nearestByJoin(ids, gap, 2, { direction: 'similarity', how: 'left' }),
      'at:int,id:int',
      [
        [0, 5],
        [0, 4],
        [9, 1],
        [9, 2],
        [null, null],
      ],
    ],
    ["a DataFrame's own column after as", () => ids.as('id int').filter(ids.col('id').gt(4)), 'id:int', [[5]]],
    [
      'fillna, dropna and replace',
      () => staff.dropna('any', ['team']).fillna({ name: '?' }).replace('Ann', 'An').select('name'),
      'name:string',
      [['An'], ['Bob'], ['Cy'], ['?']],
    ],
    [
      'melt',
      () => wide.filter("k = 'b'").melt('k', ['x', 'y'], 'name', 'value'),
      'k:string,name:string,value:double',
      [
        ['b', 'x', 1],
        ['b', 'y', 2.5],
      ],
    ],
    [
      'transpose',
      () => wide.transpose(),
      'key:string,a:double,b:double',
      [
        ['x', 3, 1],
        ['y', null, 2.5],
      ],
    ],
    [
      'transpose by a chosen index',
      () => wide.select('y', 'x').transpose('x'),
      'key:string,1:double,3:double,5:double',
      [['y', 2.5, null, 6.5]],
    ],
    [
      'colRegex',
      () => staff.filter('id = 1').select('id', staff.colRegex('`.*A(me|m)`')),
      'id:int,name:string,team:string',
      [[1, 'Ann', 'ops']],
    ],
    [
      'colRegex that leaves a name out',
      () => wide.filter('x = 1').select(wide.colRegex('`(k)?+.+`')),
      'x:int,y:double',
      [[1, 2.5]],
    ],
    ['colRegex in drop', () => wide.drop(wide.colRegex(/^[ky]/)), 'x:int', [[1], [3], [5]]],
    [
      'to',
      () => staff.filter('id = 1').to('AGE bigint, id string, gone date'),
      'AGE:bigint,id:string,gone:date',
      [[30n, '1', null]],
    ],
    [
      'to, in nested fields',
      () => nested.to('s struct<b:string,a:bigint>, l array<struct<a:double>>, m map<string,string>'),
      's:struct<b:string,a:bigint>,l:array<struct<a:double>>,m:map<string,string>',
      [[{ b: 'x', a: 1n }, [{ a: 2 }], new Map([['k', '3']])]],
    ],
    ['toJSON', () => wide.filter('x < 5').toJSON(), 'value:string', [['{"k":"b","x":1,"y":2.5}'], ['{"k":"a","x":3}']]],
    [
      'lateralJoin',
      () => teams.lateralJoin(inUnit.sort(F.desc('id')).limit(1).select('id')),
      'unit:string,id:int',
      [
        ['ops', 2],
        ['dev', 4],
      ],
    ],
    [
      'a left lateralJoin',
      () => teams.lateralJoin(inUnit.select('id'), F.col('id').gt(3), 'left'),
      'unit:string,id:int',
      [
        ['ops', null],
        ['dev', 4],
        ['art', null],
      ],
    ],
    [
      'scalar',
      () => staff.filter(F.col('age').gt(staff.agg(F.avg('age')).scalar())).select('id'),
      'id:int',
      [[2], [5]],
    ],
    ['exists', () => teams.filter(inUnit.exists()), 'unit:string', [['ops'], ['dev']]],
    [
      'groupingSets',
      () =>
        staff
          .filter('id < 4')
          .groupingSets([['team'], []], 'team')
          .count(),
      'team:string,count:bigint',
      [
        ['ops', 2n],
        ['dev', 1n],
        [null, 3n],
      ],
    ],
    [
      'zipWithIndex',
      () => ids.sort(F.desc('id')).limit(2).zipWithIndex(),
      'id:int,index:bigint',
      [
        [5, 0n],
        [4, 1n],
      ],
    ],
    ['repartitionByRange', () => ids.repartitionByRange(2, 'id'), 'id:int', [[1], [2], [3], [4], [5]]],
    [
      'DataFrames as named parameters',
      () =>
        spark.sql("select s.id, ':mine' m from :mine s join :teams on team = unit where id > :least", {
          mine: staff,
          teams,
          least: 3,
        }),
      'id:int,m:string',
      [[4, ':mine']],
    ],
    [
      'a DataFrame as a positional parameter',
      () => spark.sql('select ? a, id from ? where id = ?', ['x', ids, 2]),
      'a:string,id:int',
      [['x', 2]],
    ],
  ]);

  failures([
    ['to does not parse text', () => staff.to('name int'), 'AnalysisError', 'INVALID_COLUMN_OR_FIELD_DATA_TYPE'],
    ['to keeps nulls out', () => staff.to('name string not null'), 'AnalysisError', 'NULLABLE_COLUMN_OR_FIELD'],
    ['transpose needs one type', () => staff.transpose(), 'AnalysisError', 'TRANSPOSE_NO_LEAST_COMMON_TYPE'],
    ['transpose has a limit', () => spark.range(501).transpose(), 'AnalysisError', 'TRANSPOSE_EXCEED_ROW_LIMIT'],
  ]);

  test('as checks names, types and nulls, and changes nothing', async () => {
    const required = { nullable: false };
    const Person = struct({ name: t.string(), id: t.int(required) });
    expect(await staff.sort('id').as(Person).first()).toEqual(await staff.sort('id').first());
    await expect(ids.as(Person).collect()).rejects.toThrow(/name is missing/);
    await expect(staff.as(struct({ age: t.bigint() })).count()).rejects.toThrow(/age is int, expected bigint/);
    await expect(staff.as(struct({ team: t.string(required) })).collect()).rejects.toThrow(/`team` holds a null/);
    const Lists = struct({ l: t.array(t.int(required)) });
    const lists = (...items) => spark.createDataFrame([[items], [null]], 'l array<int>').as(Lists);
    expect(await arrays(lists(1, 2))).toEqual([[[1, 2]], [null]]);
    await expect(lists(1, null).collect()).rejects.toThrow(/`l` holds a null/);
  });

  test('head, dtypes and other facts', async () => {
    expect([await ids.sort('id').head(), await ids.sort('id').head(2), await ids.limit(0).head()]).toEqual([
      { id: 1 },
      [{ id: 1 }, { id: 2 }],
      undefined,
    ]);
    expect(await wide.dtypes()).toEqual([
      ['k', 'string'],
      ['x', 'int'],
      ['y', 'double'],
    ]);
    expect((await wide.withMetadata('x', { unit: 'm' }).schema()).fields[1].metadata).toEqual({ unit: 'm' });
    expect([staff.isLocal(), ids.isLocal(), ids.isStreaming, ids.storageLevel]).toEqual([
      true,
      false,
      false,
      undefined,
    ]);
    expect(ids.sparkSession).toBe(spark);
    expect((await ids.sort('id').toLocalIterator().next()).value).toEqual({ id: 1 });
    expect(JSON.stringify({ ids })).toContain('[DataFrame');
  });

  test('randomSplit puts each row into one part, the same each time', async () => {
    const rows = spark
      .range(0, 6000, 1, 3)
      .groupBy('id')
      .agg(F.map(F.lit('k'), F.count()).alias('m'));
    const deal = () =>
      Promise.all(rows.randomSplit([3, 0, 1], 7).map(async (part) => (await arrays(part.select('id'))).flat().sort()));
    const parts = await deal();
    expect(parts.flat()).toHaveLength(6000);
    expect(new Set(parts.flat()).size).toBe(6000);
    expect(parts.map(({ length }) => Math.round(length / 500))).toEqual([9, 0, 3]);
    expect(await deal()).toEqual(parts);
    expect(() => rows.randomSplit([0, -1])).toThrow(/weights/);
  });

  test('a checkpoint outlives its source, and may overwrite it', async () => {
    const path = newPath();
    await ids.write.parquet(path);
    const kept = await spark.read.parquet(path).withColumn('r', F.expr('uuid()')).checkpoint();
    rmSync(path, { recursive: true });
    await kept.write.parquet(path);
    const again = await kept.cache().localCheckpoint();
    await kept.unpersist();
    expect(await kept.join(spark.read.parquet(path), ['id', 'r']).join(again, ['id', 'r']).count()).toBe(5);
  });

  test('observe describes the very rows that the action got', async () => {
    const seen = new Observation();
    const drawn = spark.range(100).select(udf((id) => `${Math.random()} ${id}`)('id').alias('u'));
    const watched = drawn.observe(seen, F.count().alias('rows'), F.max('u').alias('last'));
    expect(await watched.columns()).toEqual(['u']);
    const last = (await arrays(watched)).flat().sort().at(-1);
    expect(await seen.get).toEqual({ rows: 100n, last });
    expect(() => drawn.observe(seen, F.count())).toThrow(/new Observation/);
  });

  test('foreach and foreachPartition see every row', async () => {
    const path = newPath();
    const note = (text) => process.getBuiltinModule('node:fs').appendFileSync(path, text);
    await ids.foreach(({ id }) => note(`${id}`), { bindings: { path, note } });
    await ids.foreachPartition((rows) => rows.next().then(({ value }) => note(value ? '+' : '')), {
      bindings: { path, note },
    });
    expect([...readFileSync(path, 'utf8')].sort().join('')).toMatch(/^\++12345$/);
  });
}
