import { join } from 'node:path';
import { openFileSystem } from '@sparkly/core/spi';
import { testSession } from '@sparkly/testing';
import { storage, useBucket } from '../../packages/s3/test/bucket';
import { HDFS, S3 } from '../../services/addresses';
import { uniqueName, useFiles } from '../../services/helpers';
import { loadAirports, northernmost } from './job';

jest.setTimeout(600_000);

const { name, root, client } = useBucket();
const file = useFiles();
const folder = `hdfs://${HDFS.host}:${HDFS.port}/tmp/${uniqueName()}`;
const raw = `${folder}/airports.csv?webHdfsPort=${HDFS.webPort}`;
const keysUnder = async (Prefix: string) =>
  (await client.listObjectsV2({ Bucket: name, Prefix })).Contents.map(({ Key }) => Key);

const options = {
  'spark.hadoop.fs.s3a.endpoint': S3.endpoint,
  'spark.hadoop.fs.s3a.endpoint.region': 'us-east-1',
  'spark.hadoop.fs.s3a.path.style.access': true,
  'spark.hadoop.fs.s3a.access.key': S3.accessKeyId,
  'spark.hadoop.fs.s3a.secret.key': S3.secretAccessKey,
  'spark.hadoop.fs.s3a.aws.credentials.provider': 'org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider',
};
/** Spark would also ask its own package repository, which a test has no need of. */
const mavenCentralOnly = file(
  '<ivysettings><settings defaultResolver="central"/><resolvers><ibiblio name="central" m2compatible="true"/></resolvers></ivysettings>',
);

beforeAll(async () => {
  const hdfs = openFileSystem(folder, { webHdfsPort: `${HDFS.webPort}` });
  await hdfs.upload(join(__dirname, '../node_modules/vega-datasets/data/airports.csv'), `${folder}/airports.csv`);
  await hdfs.close();
});

describe.each([
  ['embedded', {}],
  [
    'spark',
    {
      'spark.master': 'local[2]',
      'spark.sql.catalogImplementation': 'in-memory',
      'spark.jars.ivySettings': mavenCentralOnly,
    },
  ],
])('on the engine %s', (engine, launch) => {
  const spark = testSession({ engine, options: { ...options, ...launch } });

  test('CSV in HDFS becomes a table of partitioned Parquet in S3', async () => {
    await loadAirports(spark, { raw, lake: `${root}/${engine}/airports` });
    expect(await northernmost(spark, 'USA')).toEqual([{ iata: 'BRW' }, { iata: 'AWI' }]);
    expect(await spark.table('airports').count()).toBe(3376);
    expect(await spark.catalog.getTableProperty('airports', 'source')).toBe(raw);
    const files = (await keysUnder(`${engine}/airports/`)).filter((key) => key.endsWith('.parquet'));
    const countries = ['Federated States of Micronesia', 'N Mariana Islands', 'Palau', 'Thailand', 'USA'];
    expect(new Set(files.map((key) => key.split('/')[2]))).toEqual(
      new Set(countries.map((country) => `country=${country}`)),
    );
  });

  test.each([
    ['S3', `${root}/${engine}/modes?${new URLSearchParams(storage)}`],
    ['HDFS', `${folder}/${engine}?webHdfsPort=${HDFS.webPort}`],
  ])('every save mode and a glob work in %s', async (_, place) => {
    const write = (first: number, mode: string) =>
      spark.range(first, first + 1, 1, 1).write.byUrl(`json:${place}`, { mode });
    const ids = async (path = place) =>
      (await spark.read.byUrl(`json:${path}`).orderBy('id').collect()).map(({ id }) => Number(id));
    await write(1, 'error');
    await expect(write(2, 'error')).rejects.toMatchObject({ code: 'ALREADY_EXISTS' });
    await write(3, 'ignore');
    await write(4, 'append');
    expect(await ids(place.replace('?', '/part-*?'))).toEqual([1, 4]);
    await write(5, 'overwrite');
    expect(await ids()).toEqual([5]);
  });

  test("a URL's wrong secret wins over the session's right one, and is not shown", async () => {
    const reading = spark.read.byUrl(`json:${root}/${engine}/modes`, { ...storage, secretAccessKey: 'marked-secret' });
    const error = await reading.collect().catch((thrown) => thrown);
    expect(error.message).toMatch(/403|SignatureDoesNotMatch/);
    expect(error.message).not.toContain('marked-secret');
  });
});
