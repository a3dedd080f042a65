import { F, udf } from '@sparkly/session';
import { arrays, people, sessionOn } from './harness';

export function actions(spark, engine) {
  const df = people(spark).sort('id');
  const endless = (session) => session.range(1e13).agg(F.max(F.col('id').mod(1_000_003)));

  test('count, first, take, tail and isEmpty', async () => {
    const [ids, none] = [df.select('id'), df.filter('id > 9')];
    expect([await df.count(), await none.count(), await df.isEmpty(), await none.isEmpty()]).toEqual([
      5,
      0,
      false,
      true,
    ]);
    expect([await ids.first(), await none.first()]).toEqual([{ id: 1 }, undefined]);
    expect([await ids.take(2), await ids.tail(1)]).toEqual([[{ id: 1 }, { id: 2 }], [{ id: 5 }]]);
    expect(await df.columns()).toEqual(['id', 'name', 'team', 'age', 'score']);
    expect(await df.explain()).toMatch(/sort|order/i);
  });

  test('show', async () => {
    const frame = df.select('name', 'score', F.array('id', 'age').alias('pair'), F.lit(new Date(1500)).alias('at'));
    expect((await frame.showString(2)).split('\n')).toEqual([
      '+----+-----+-------+--------------------+',
      '|name|score|   pair|                  at|',
      '+----+-----+-------+--------------------+',
      '| Ann| 10.5|[1, 30]|1970-01-01 00:00:...|',
      '| Bob| NULL|[2, 40]|1970-01-01 00:00:...|',
      '+----+-----+-------+--------------------+',
      'only showing top 2 rows',
    ]);
  });

  test('streams every row in order, and reports progress', async () => {
    const onProgress = jest.fn();
    let expected = 0n;
    for await (const { id } of spark.range(200_000).rows({ onProgress })) if (id === expected) expected++;
    expect(expected).toBe(200_000n);
    expect(onProgress).toHaveBeenCalled();
  });

  test('leaving a stream early leaves the session usable', async () => {
    for await (const row of spark.range(500_000)) if (row.id === 5n) break;
    expect(await spark.range(3).count()).toBe(3);
  });

  test('a query that fails after its first rows rejects', async () => {
    const failing = spark.range(0, 300_000, 1, 3).select(F.lit(1).divide(F.col('id').minus(299_999)).alias('x'));
    const read = async () => {
      for await (const batch of failing.batches()) expect(batch.length).toBeGreaterThan(0);
    };
    await expect(read()).rejects.toMatchObject({ condition: 'DIVIDE_BY_ZERO' });
  });

  test('an abort ends the job, and frees the engine for the next', async () => {
    await expect(df.count({ signal: AbortSignal.abort() })).rejects.toMatchObject({ code: 'ABORTED' });
    await expect(endless(spark).collect({ signal: AbortSignal.timeout(1000) })).rejects.toMatchObject({
      code: 'ABORTED',
    });
    expect(await spark.range(0, 100, 1, 4).count()).toBe(100);
  });

  describe('stop', () => {
    const doomed = sessionOn(engine);
    test('aborts what runs, and refuses what follows', async () => {
      await doomed.range(1).count();
      const outcome = endless(doomed)
        .collect()
        .catch((error) => error.code);
      await new Promise((resolve) => setTimeout(resolve, 500));
      await doomed.stop();
      expect(await outcome).toBe('ABORTED');
      await expect(doomed.range(1).count()).rejects.toMatchObject({ code: 'SESSION' });
    });
  });

  test('a cached DataFrame is computed once, until it is released', async () => {
    const drawn = spark
      .range(3)
      .select('id', udf(() => Math.random(), 'double')('id').alias('x'))
      .cache();
    drawn.createOrReplaceTempView('drawn');
    const first = await arrays(drawn.sort('id'));
    expect(await arrays(drawn.select(drawn.col('id'), 'x').sort('id'))).toEqual(first);
    expect(await arrays(spark.sql('select * from drawn order by id'))).toEqual(first);
    expect(await arrays(drawn.sort('id'))).toEqual(first);
    await drawn.unpersist();
    expect(await arrays(drawn.sort('id'))).not.toEqual(first);
  });
}
