import { F, struct, t } from '@sparkly/session';
import { answers, failures, people } from './harness';

export function steps(spark) {
  const df = people(spark);
  const ann = df.filter(F.col('id').equalTo(1));
  const ids = (frame) => frame.select('id');
  const numbers = (...list) =>
    spark.createDataFrame(
      list.map((n) => [n]),
      'n int',
    );
  const nested = spark.createDataFrame(
    [{ place: { city: 'Oslo', zip: 1 }, tags: ['a', 'b'], marks: { x: 1 } }],
    'place struct<city:string,zip:int>, tags array<string>, marks map<string,int>',
  );
  const age = F.col('age');
  const Trip = struct({ place: struct({ town: t.string({ name: 'city' }) }) });

  answers([
    ['range in order', () => spark.range(10, 0, -4), 'id:bigint', [[10n], [6n], [2n]]],
    ['names ignore case', () => ann.select('NAME', ann.col('Age')), 'NAME:string,Age:int', [['Ann', 30]]],
    [
      'generated names',
      () => ann.select(age.plus(1), age.divide(4), age.notEqual(3), age.negate(), F.upper('name'), age.cast('string')),
      '(age + 1):int,(age / 4):double,(NOT (age = 3)):boolean,negative(age):int,upper(name):string,age:string',
      [[31, 7.5, true, -30, 'ANN', '30']],
    ],
    [
      'arithmetic and bits',
      () =>
        ann.select(
          age.minus(1).multiply(2).mod(9).alias('a'),
          age.bitwiseAND(7).bitwiseOR(8).bitwiseXOR(1).alias('b'),
          F.bitwiseNot('age').alias('c'),
        ),
      'a:int,b:int,c:int',
      [[4, 15, -31]],
    ],
    [
      'text methods',
      () => {
        const name = F.col('name');
        return ann
          .select(
            name.like('A%'),
            name.ilike('a_N'),
            name.rlike('n{2}'),
            name.contains('x'),
            name.startsWith('An'),
            name.endsWith('n'),
            name.substr(2, 1),
          )
          .toDF([...'abcdefg']);
      },
      'a:boolean,b:boolean,c:boolean,d:boolean,e:boolean,f:boolean,g:string',
      [[true, true, true, false, true, true, 'n']],
    ],
    ['selectExpr', () => ann.selectExpr('age * 2 AS twice', 'name'), 'twice:int,name:string', [[60, 'Ann']]],
    [
      'withColumn replaces in place, or adds at the end',
      () =>
        ann
          .select('id', 'age')
          .withColumn('ID', age)
          .withColumns({ a: F.lit('x'), b: age.gt(1) }),
      'ID:int,age:int,a:string,b:boolean',
      [[30, 30, 'x', true]],
    ],
    [
      'rename and drop pass over unknown names',
      () =>
        ann
          .withColumnRenamed('nope', 'x')
          .withColumnsRenamed({ id: 'key' })
          .drop('nope', 'team', F.col('age'))
          .drop(['score']),
      'key:int,name:string',
      [[1, 'Ann']],
    ],
    [
      'a filter keeps only true',
      () => ids(df.filter(age.between(30, 40).and(F.col('name').isNotNull())).where('id <> 2')),
      'id:int',
      [[1], [3]],
    ],
    ['a filter sees a column that select dropped', () => ids(df).filter(age.gt(30)), 'id:int', [[2], [5]]],
    [
      'isin and nulls',
      () => ids(df.filter(age.isin([30, null]).or(age.eqNullSafe(null)).or(age.isin()))),
      'id:int',
      [[1], [3], [4]],
    ],
    [
      'NaN is the greatest',
      () => ids(df.filter(F.col('score').gt(1e300).and(F.col('score').isNaN()))),
      'id:int',
      [[3]],
    ],
    [
      'when',
      () => df.select(F.when(age.lt(35), 'young').when(age.lt(45), F.col('name')).otherwise('other').alias('w')),
      'w:string',
      [['young'], ['Bob'], ['young'], ['other'], ['other']],
    ],
    ['tryCast', () => ann.select(F.col('name').tryCast('int').alias('n')), 'n:int', [[null]]],
    [
      'nested access',
      () => nested.select('place.city', F.col('tags').getItem(1), F.col('marks').getItem('x'), 'place.*'),
      'city:string,tags[1]:string,marks[x]:int,city:string,zip:int',
      [['Oslo', 'b', 1, 'Oslo', 1]],
    ],
    [
      'a declared field as a column',
      () => nested.select(Trip.place.town, F.upper(Trip.place.town).alias('up')),
      'city:string,up:string',
      [['Oslo', 'OSLO']],
    ],
    [
      'withField and dropFields',
      () => nested.select(F.col('place').withField('big', true).dropFields('zip').alias('p')),
      'p:struct<city:string,big:boolean>',
      [[{ city: 'Oslo', big: true }]],
    ],
    [
      'explode',
      () =>
        nested
          .select(F.posexplode('tags').alias('at', 'tag'), 'place.zip')
          .withColumn('none', F.explodeOuter(F.lit([], 'array<int>'))),
      'at:int,tag:string,zip:int,none:int',
      [
        [0, 'a', 1, null],
        [1, 'b', 1, null],
      ],
    ],
    [
      'nested lambdas',
      () =>
        spark
          .range(1)
          .select(
            F.transform(F.array(1, 2), (x, i) =>
              F.aggregate(F.array(10, 20), i, (sum, y) => sum.plus(y.multiply(x))),
            ).alias('a'),
          ),
      'a:array<int>',
      [[[30, 61]]],
    ],
    [
      'strings that are text and strings that are names',
      () =>
        ann
          .select(
            F.concatWs('-', 'name', 'team'),
            F.lpad('name', 5, '*'),
            F.regexpReplace('name', 'n+', 'x'),
            F.trim('name', F.lit('A')),
            F.split('team', 'p'),
            F.dateFormat(F.dateAdd(F.toDate(F.lit('2024-02-28')), 2), 'dd/MM'),
          )
          .toDF([...'abcdef']),
      'a:string,b:string,c:string,d:string,e:array<string>,f:string',
      [['Ann-ops', '**Ann', 'Ax', 'nn', ['o', 's'], '01/03']],
    ],
    [
      'JSON with a declared schema',
      () => spark.range(1).select(F.fromJson(F.lit('{"place":{"city":"Rome"}}'), Trip).alias('j')),
      'j:struct<place:struct<city:string>>',
      [[{ place: { city: 'Rome' } }]],
    ],
    ['nulls come first, in order', () => ids(df.orderBy('age', F.desc('id'))), 'id:int', [[4], [3], [1], [2], [5]]],
    [
      'nulls come last when descending, in order',
      () => ids(df.sort(F.desc('score'))),
      'id:int',
      [[3], [1], [5], [4], [2]],
    ],
    [
      'offset and limit in order',
      () => ids(df.sort(age.ascNullsLast(), 'id').offset(1).limit(3)),
      'id:int',
      [[3], [2], [5]],
    ],
    ['distinct', () => df.select('team').distinct(), 'team:string', [['ops'], ['dev'], [null]]],
    ['dropDuplicates', () => df.dropDuplicates(['age']).select('age'), 'age:int', [[30], [40], [50], [null]]],
    ['union widens by position', () => numbers(1).union(spark.range(1, 3)), 'n:bigint', [[1n], [1n], [2n]]],
    [
      'unionByName',
      () => ann.select('id', 'name').unionByName(ann.select('age', 'id'), { allowMissingColumns: true }),
      'id:int,name:string,age:int',
      [
        [1, 'Ann', null],
        [1, null, 30],
      ],
    ],
    ['intersect', () => numbers(1, 1, 2, null).intersect(numbers(1, 1, null)), 'n:int', [[1], [null]]],
    ['intersectAll', () => numbers(1, 1, 1, 2).intersectAll(numbers(1, 1)), 'n:int', [[1], [1]]],
    ['except', () => numbers(1, 2, 2, null).except(numbers(1, null)), 'n:int', [[2]]],
    ['exceptAll', () => numbers(1, 1, 2).exceptAll(numbers(1)), 'n:int', [[1], [2]]],
    [
      'unpivot',
      () => ann.unpivot('name', ['id', 'age'], 'what', 'n'),
      'name:string,what:string,n:int',
      [
        ['Ann', 'id', 1],
        ['Ann', 'age', 30],
      ],
    ],
    [
      'unpivot of the other columns',
      () => ann.select('id', 'age').unpivot([], null, 'what', 'n'),
      'what:string,n:int',
      [
        ['id', 1],
        ['age', 30],
      ],
    ],
    ['na.drop counts NaN as missing', () => ids(df.na.drop()), 'id:int', [[1]]],
    [
      'na.drop with a rule',
      () => ids(df.na.drop('all', ['name', 'age']).na.drop({ thresh: 2, subset: ['team', 'score'] })),
      'id:int',
      [[1]],
    ],
    [
      'na.fill by type',
      () => df.filter('id in (3, 4)').na.fill(0).na.fill('?').drop('team'),
      'id:int,name:string,age:int,score:double',
      [
        [3, 'Cy', 30, 0],
        [4, '?', 0, 2],
      ],
    ],
    [
      'na.fill by name',
      () => df.filter('id = 4').na.fill({ name: 'n/a', age: 1.9 }).select('name', 'age'),
      'name:string,age:int',
      [['n/a', 1]],
    ],
    [
      'na.replace',
      () => ann.na.replace(30, 31).na.replace({ Ann: null, ops: 'x' }, ['name']),
      'id:int,name:string,team:string,age:int,score:double',
      [[1, null, 'ops', 31, 10.5]],
    ],
    [
      'describe in order',
      () => numbers(1, 2, 3, null).describe(),
      'summary:string,n:string',
      [
        ['count', '3'],
        ['mean', '2.0'],
        ['stddev', '1.0'],
        ['min', '1'],
        ['max', '3'],
      ],
    ],
    [
      'summary in order',
      () => numbers(1, 2, 3).summary('max', 'count'),
      'summary:string,n:string',
      [
        ['max', '3'],
        ['count', '3'],
      ],
    ],
    [
      'partitioning and hints change no row',
      () => numbers(1, 2).repartition(3).repartition('n').sortWithinPartitions('n').coalesce(1).hint('broadcast'),
      'n:int',
      [[1], [2]],
    ],
    [
      'transform',
      () => numbers(1, 2).transform((frame, least) => frame.filter(F.col('n').geq(least)), 2),
      'n:int',
      [[2]],
    ],
    [
      'a long chain',
      () => Array.from({ length: 150 }).reduce((frame) => frame.withColumn('n', F.col('n').plus(1)), numbers(0)),
      'n:int',
      [[150]],
    ],
  ]);

  failures([
    ['an unknown column', () => df.select('nme'), 'AnalysisError', 'UNRESOLVED_COLUMN.WITH_SUGGESTION'],
    ['an unknown field', () => nested.select('place.town'), 'AnalysisError', 'FIELD_NOT_FOUND'],
    ['an unknown function', () => df.select(F.callFunction('no_such', 'id')), 'AnalysisError', 'UNRESOLVED_ROUTINE'],
    ['bad SQL in a filter', () => df.filter('id >'), 'ParseError', 'PARSE_SYNTAX_ERROR'],
    ['a union of different widths', () => df.union(numbers(1)), 'AnalysisError', 'NUM_COLUMNS_MISMATCH'],
    ['division by zero', () => df.select(age.divide(0)), 'ExecutionError', 'DIVIDE_BY_ZERO'],
    ['a bad cast', () => df.select(F.col('name').cast('int')), 'ExecutionError', 'CAST_INVALID_INPUT'],
    ['overflow', () => df.select(age.plus(2147483647)), 'ExecutionError', 'ARITHMETIC_OVERFLOW'],
  ]);

  test('a misspelt column gets a suggestion', async () => {
    await expect(df.select('nme').schema()).rejects.toThrow(/`nme`.*`name`/s);
  });

  test('a sample keeps about its share, and the same rows for the same seed', async () => {
    const sample = spark.range(10_000).sample(0.3, { seed: 7 });
    const rows = await sample.sort('id').collect();
    expect(Math.abs(rows.length - 3000)).toBeLessThan(400);
    expect(await sample.sort('id').collect()).toEqual(rows);
  });
}
