import { testConnector } from '@sparkly/testing/connector';
import { uniqueName, useProxy } from '../../../services/helpers';
import { mysql } from '../src';
import { IS_MYSQL, SERVER, useDatabase } from './server';

const { url } = useDatabase();
const proxy = useProxy(SERVER.port);

testConnector({
  create: () => url(`${uniqueName()}?primaryKey=id&numPartitions=3`, proxy().port),
  needsSchema: ['array<int>', 'map<string,bigint>', 'struct<a:int,b:string>'],
  failing: (password) => mysql({ ...SERVER, table: 'any', password }),
  alias: (location) => String(location).replace(`:${proxy().port}/`, `:${SERVER.port}/`),
  misfits: [
    { column: 'double', type: 'bigint', value: 2n ** 53n + 1n },
    { column: 'int', type: 'double', value: 1.5 },
  ],
  doomed: {
    'a read-only session': (location) => `${location}&sessionVariables=${IS_MYSQL ? 'transaction' : 'tx'}_read_only=1`,
  },
  streams: { cursor: 'id' },
  exactlyOnce: true,
  connections: () => proxy().connections,
});
