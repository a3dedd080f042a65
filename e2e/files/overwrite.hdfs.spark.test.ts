import '@sparkly/hdfs';
import { HDFS } from '../../services/addresses';
import { uniqueName } from '../../services/helpers';
import { closedPort } from '../../services/proxy';
import { overwriting } from './overwriting';
import { session, sparkAddress } from './support';

const spark = session(sparkAddress());
const place = (webPort = HDFS.webPort) => `hdfs://${HDFS.host}:${HDFS.port}/tmp/${uniqueName()}?webHdfsPort=${webPort}`;

overwriting(spark, place);

test('a folder that only Spark can reach is still overwritten', async () => {
  const url = `parquet:${place(await closedPort())}`;
  for (const count of [3, 2]) await spark.range(count).write.byUrl(url, { mode: 'overwrite' });
  expect(await spark.read.byUrl(url).count()).toBe(2);
});
