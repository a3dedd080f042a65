import { once } from 'node:events';
import { createServer } from 'node:http';
import '@sparkly/hdfs';
import { HDFS } from '../../services/addresses';
import { testFileFaults } from './file-faults';
import { PASSWORD } from './support';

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
