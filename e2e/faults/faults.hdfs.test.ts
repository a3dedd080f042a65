import { once } from 'node:events';
import { createServer } from 'node:http';
import { userInfo } from 'node:os';
import '@sparkly/hdfs';
import { HDFS } from '../../services/addresses';
import { uniqueName } from '../../services/helpers';
import { session } from '../files/support';
import { testFileFaults } from './file-faults';
import { expectTypedFailure, PASSWORD } from './support';

let dataNodeProxy: number;

/** Passes requests on to the NameNode, and names the proxy wherever that names the DataNode. */
const nameNode = createServer(async ({ method, url }, response) => {
  try {
    const answer = await fetch(`http://${HDFS.host}:${HDFS.webPort}${url}`, {
      method,
      headers: { connection: 'close' },
    });
    const body = (await answer.text()).replace(`:${HDFS.dataPort}/`, `:${dataNodeProxy}/`);
    response.writeHead(answer.status).end(body);
  } catch {
    response.destroy();
  }
});

beforeAll(() => once(nameNode.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => nameNode.close().closeAllConnections());

testFileFaults('hdfs', `hdfs://${HDFS.host}:${HDFS.port}/tmp`, [HDFS.dataPort], (port) => {
  dataNodeProxy = port;
  return { webHdfsPort: nameNode.address().port, password: PASSWORD };
});

describe('a folder that is full', () => {
  const spark = session('embedded');

  test('fails an overwrite, which leaves the old rows', async () => {
    const path = `/tmp/${uniqueName()}`;
    const url = `parquet:hdfs://${HDFS.host}:${HDFS.port}${path}?webHdfsPort=${HDFS.webPort}`;
    await spark.range(3).write.byUrl(url);
    const quota = `op=SETQUOTA&namespacequota=100&storagespacequota=100000&user.name=${userInfo().username}`;
    expect((await fetch(`http://${HDFS.host}:${HDFS.webPort}/webhdfs/v1${path}?${quota}`, { method: 'PUT' })).ok).toBe(
      true,
    );
    await expectTypedFailure(spark.range(1e6).write.byUrl(url, { mode: 'overwrite' }), 'WRITE');
    expect(await spark.read.byUrl(url).count()).toBe(3);
  });
});
