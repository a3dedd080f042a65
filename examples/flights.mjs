// The most delayed airport of each state, from three million US flights (Bureau of Transportation Statistics,
// as packaged by vega-datasets). Set SPARKLY_ENGINE=spark to run the same job on Apache Spark.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { F, SparklySession, Window } from '@sparkly/session';
import { dataset } from './datasets.mjs';

const spark = new SparklySession();
const folder = await mkdtemp(join(tmpdir(), 'sparkly-flights-'));
try {
  const flights = spark.read.byUrl(`parquet:${dataset('flights-3m.parquet')}`);
  const airports = spark.read.byUrl(`csv:${dataset('airports.csv')}?header=true`);

  const worstFirst = Window.partitionBy('state').orderBy(F.col('delay').desc(), 'iata');
  await flights
    .join(airports, flights.col('origin').equalTo(airports.col('iata')))
    .groupBy('state', 'iata', 'city')
    .agg(F.count('*').alias('flights'), F.round(F.avg('delay'), 2).alias('delay'))
    .withColumn('rank', F.rowNumber().over(worstFirst))
    .write.byUrl(`parquet:${folder}/delays?partitionBy=state`);

  await spark.read
    .byUrl(`parquet:${folder}/delays`)
    .filter(F.col('rank').equalTo(1))
    .orderBy(F.col('delay').desc(), 'state')
    .select('state', 'iata', 'city', 'flights', 'delay')
    .limit(10)
    .show();
} finally {
  await spark.stop();
  await rm(folder, { recursive: true, force: true });
}
