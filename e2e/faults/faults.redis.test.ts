import { RedisFixture } from '@sparkly/redis/testing';
import { REDIS } from '../../services/addresses';
import { uniqueName } from '../../services/helpers';
import { testStoreFaults } from './store-faults';
import { PASSWORD } from './support';

const { host, port } = REDIS;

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
  retries: { read: false, write: false },
});
