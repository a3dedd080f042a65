import '@sparkly/s3';
import { useBucket } from '../../packages/s3/test/bucket';
import { S3 } from '../../services/addresses';
import { session, sparkAddress } from './support';

const { name, root, client } = useBucket();
const spark = session(sparkAddress(), {
  options: {
    'spark.hadoop.fs.s3a.endpoint': S3.endpoint,
    'spark.hadoop.fs.s3a.access.key': S3.accessKeyId,
    'spark.hadoop.fs.s3a.secret.key': S3.secretAccessKey,
  },
});

test("on Spark, the client looks at S3 with the session's settings", async () => {
  await client.putObject({ Bucket: name, Key: 'table/_delta_log/0.json', Body: '{}' });
  const url = `parquet:${root}/table`;
  await expect(spark.read.byUrl(url).count()).rejects.toThrow(/Delta Lake/);
  await expect(spark.range(1).write.byUrl(url, { mode: 'append' })).rejects.toThrow(/Delta Lake/);
});
