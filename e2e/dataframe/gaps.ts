import { F, udf } from '@sparkly/session';
import { arrays } from './harness';

/** Where one of our engines differs from Apache Spark. There the test must fail, so a gap that closes is noticed. */
export function gaps(spark) {
  const gapOn = (engine) => (spark.engine === engine ? test.failing : test);

  // The Spark engine keeps such a query under a name of its own, which hides the view's.
  gapOn('spark')("a view's name qualifies a column after SQL", async () => {
    spark.range(1).createOrReplaceTempView('qualified');
    expect(await arrays(spark.sql('select * from qualified').select('qualified.id'))).toEqual([[0n]]);
  });

  // Spark computes a UDF before the expression around it. DuckDB computes only the branch that a row takes.
  gapOn('embedded')('a UDF is called for rows that a when() excludes', async () => {
    const invert = udf((id) => 1n / id, 'bigint');
    const guarded = spark.range(2).select(F.when(F.col('id').gt(0), invert('id')));
    await expect(arrays(guarded)).rejects.toMatchObject({ name: 'UdfError' });
  });
}
