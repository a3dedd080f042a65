import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { RedisFixture } from '@sparkly/redis/testing';
import { REDIS } from '../../services/addresses';
import { uniqueName } from '../../services/helpers';
import { testStoreFaults } from './store-faults';
import { PASSWORD } from './support';

const { host, port } = REDIS;

async function limitMemory(bytes: number) {
  expect(await text(connect(port, host).end(`CONFIG SET maxmemory ${bytes}\r\n`))).toBe('+OK\r\n');
}

afterAll(() => new RedisFixture({ host, port, db: 8, keyPrefix: 'faults' }).teardownData());

testStoreFaults({
  service: 'redis',
  package: '@sparkly/redis',
  proxy: [port],
  // The default user takes any password.
  create:
    async (prefix = uniqueName()) =>
    (through) =>
      `redis://default:${PASSWORD}@${host}:${through}/8?keyBy=id&keyPrefix=faults.${prefix}`,
  async fill() {
    await limitMemory(1);
    return () => limitMemory(0);
  },
  clearsWith: {},
  retries: { read: false, write: false },
});
