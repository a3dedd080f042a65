import { readRows, writeRows } from '@sparkly/core';
import { testConnector } from '@sparkly/testing/connector';
import { Redis } from 'ioredis';
import { REDIS_CLUSTER } from '../../../services/addresses';
import { collect, failure, sortedBy, uniqueName } from '../../../services/helpers';
import { closedPort } from '../../../services/proxy';
import { redis } from '../src';

const { host, ports } = REDIS_CLUSTER;
const nodes = ports.map((port) => new Redis({ host, port }));
const url = (query: string, address = `${host}:${ports[0]}`) => `redis://${address}?keyBy=id&${query}`;
const read = async (location: string) => sortedBy('id', await collect(readRows(location, { schema: 'id int' })));
const rows = Array.from({ length: 300 }, (_, id) => ({ id }));

beforeEach(() => Promise.all(nodes.map((node) => node.flushdb())));
afterAll(() => nodes.forEach((node) => node.disconnect()));

describe.each(['json', 'hash'])('conformance, as %s', (format) => {
  testConnector({
    create: () => url(`keyPrefix=${uniqueName()}&valueFormat=${format}`),
    modes: ['append', 'ignore', 'overwrite'],
    needsSchema: true,
    alias: (location) => String(location).replace(`:${ports[0]}`, `:${ports[1]}`),
  });
});

test.each(['keyPrefix=p', ''])(
  'a write, a read and an overwrite through one node cover all three: %s',
  async (query) => {
    await writeRows(url(query), rows);
    expect(Math.min(...(await Promise.all(nodes.map((node) => node.dbsize()))))).toBeGreaterThan(50);
    expect(await read(url(query, `${host}:${await closedPort()},${host}:${ports[2]}`))).toEqual(rows);
    await writeRows(url(`${query}&mode=overwrite`), [{ id: 1000 }]);
    expect(await read(url(query))).toEqual([{ id: 1000 }]);
  },
);

test("the user's own client of one node leads to the others", async () => {
  const location = redis({ createClient: () => new Redis({ host, port: ports[1] }), keyBy: 'id', valueFormat: 'hash' });
  await writeRows(location, rows, { mode: 'overwrite' });
  expect(sortedBy('id', await collect(readRows(location, { schema: 'id int' })))).toEqual(rows);
});

test('while a slot moves, a read is refused and an overwrite clears nothing', async () => {
  await writeRows(url(''), rows);
  await nodes[0].call('CLUSTER', 'SETSLOT', 0, 'MIGRATING', (await nodes[1].call('CLUSTER', 'MYID')) as string);
  const outcomes = await Promise.allSettled([read(url('')), writeRows(url('mode=overwrite'), [{ id: 1 }])]);
  await nodes[0].call('CLUSTER', 'SETSLOT', 0, 'STABLE');
  expect(outcomes).toMatchObject(new Array(2).fill({ reason: failure('CONNECTION', 'moving slots') }));
  expect(await read(url(''))).toEqual(rows);
});

test('a login that may not ask for the slots gets an error, not a third of the keys', async () => {
  const user = uniqueName();
  await nodes[0].acl('SETUSER', user, 'on', '>s3cret', '~*', '+@all', '-cluster');
  await expect(read(url('', `${user}:s3cret@${host}:${ports[0]}`))).rejects.toMatchObject(
    failure('ACCESS_DENIED', 'cluster'),
  );
  await nodes[0].acl('DELUSER', user);
});
