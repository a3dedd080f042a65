import { F } from '@sparkly/session';
import { answers, arrays, people } from './harness';

export function statistics(spark) {
  const staff = people(spark);

  answers([
    [
      'crosstab',
      () => staff.stat.crosstab('team', 'age'),
      'team_age:string,30:bigint,40:bigint,50:bigint,null:bigint',
      [
        ['ops', 1n, 1n, 0n, 0n],
        ['dev', 1n, 0n, 0n, 1n],
        ['null', 0n, 0n, 1n, 0n],
      ],
    ],
    [
      'freqItems',
      () => staff.freqItems(['age', 'id'], 0.4),
      'age_freqItems:array<int>,id_freqItems:array<int>',
      [[[30], []]],
    ],
    [
      'freqItems counts nulls',
      () => staff.filter('id = 5').stat.freqItems('team'),
      'team_freqItems:array<string>',
      [[[null]]],
    ],
    [
      'sampleBy with certainties',
      () =>
        staff
          .sampleBy(
            'team',
            new Map([
              ['ops', 1],
              ['dev', 0],
              [null, 1],
            ]),
          )
          .select('id'),
      'id:int',
      [[1], [2], [5]],
    ],
  ]);

  test('sampleBy draws each group by its own fraction', async () => {
    const rows = spark.range(9000).select(F.col('id').mod(3).alias('k'));
    const counts = await arrays(rows.stat.sampleBy('k', { 0: 0.1, 1: 0.5 }, 3).groupBy('k').count().sort('k'));
    expect(counts.map(([, count]) => Math.round(Number(count) / 300))).toEqual([1, 5]);
  });

  test('approxQuantile leaves out nulls and NaNs', async () => {
    expect(await staff.approxQuantile('score', [0, 0.5, 1], 0)).toEqual([2, 4, 10.5]);
    expect(await staff.stat.approxQuantile(['id', 'age'], [0.5], 0.01)).toEqual([[3], [30]]);
    expect(await staff.limit(0).approxQuantile('id', [0.5], 0)).toEqual([]);
    await expect(staff.approxQuantile('name', [0.5], 0)).rejects.toThrow(/`name` is string/);
    await expect(staff.approxQuantile('id', [2], 0)).rejects.toThrow(/between 0 and 1/);
  });

  test('corr and cov count a null as 0', async () => {
    expect(await staff.cov('id', 'age')).toBeCloseTo(0);
    expect(await staff.filter('id < 5').stat.cov('id', 'age')).toBeCloseTo(-50 / 3);
    expect(await staff.filter('id < 5').corr('id', 'age')).toBeCloseTo(-50 / Math.sqrt(5 * 900));
    expect(await staff.limit(0).stat.corr('id', 'age')).toBeNaN();
  });
}
