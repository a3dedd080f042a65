// Reads CSV from HDFS, writes partitioned Parquet to S3, registers that as a table and queries it.
import '@sparkly/hdfs';
import '@sparkly/s3';
import { F, type Row, type SparklySession } from '@sparkly/session';

export interface Places {
  /** Such as `hdfs://namenode/raw/airports`. */
  readonly raw: string;
  /** Such as `s3://lake/airports`. Its credentials are the session's, since a table keeps none. */
  readonly lake: string;
}

export async function loadAirports(spark: SparklySession, { raw, lake }: Places): Promise<void> {
  await spark.read
    .byUrl(`csv:${raw}`, { header: true, inferSchema: true })
    .select('iata', 'name', 'latitude', 'country')
    .write.byUrl(`parquet:${lake}?partitionBy=country&mode=overwrite`);

  await spark.catalog.createTable('airports', { path: lake, source: 'parquet' });
  await spark.catalog.setTableProperty('airports', 'source', raw);
}

export function northernmost(spark: SparklySession, country: string): Promise<Row[]> {
  return spark.read
    .byUrl('table://airports')
    .filter(F.col('country').equalTo(country))
    .orderBy(F.desc('latitude'))
    .select('iata')
    .take(2);
}
