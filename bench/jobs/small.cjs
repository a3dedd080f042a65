const { F, SparklySession } = require('@sparkly/session');

/** Create, group, collect: the shape of a small test. */
async function small(spark) {
  const frame = spark.createDataFrame(
    [
      ['a', 1],
      ['b', 2],
      ['a', 3],
    ],
    'key string, value int',
  );
  return (
    await frame.groupBy('key').agg(F.sum('value').alias('total')).collect({ rows: 'arrays', bigint: 'number' })
  ).sort();
}

module.exports = { small };
if (require.main === module)
  small(new SparklySession({ engine: 'embedded' })).then((rows) => console.log(JSON.stringify(rows)));
