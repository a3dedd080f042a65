import { testConnector } from '@sparkly/testing/connector';
import { POSTGRES } from '../../../services/addresses';
import { uniqueName, useProxy } from '../../../services/helpers';
import { postgres } from '../src';
import { useDatabase } from './server';

const { url } = useDatabase();
const proxy = useProxy(POSTGRES.port);

testConnector({
  create: () => url(`${uniqueName()}?primaryKey=id&numPartitions=3`, proxy().port),
  needsSchema: ['tinyint', 'map<string,bigint>', 'struct<a:int,b:string>'],
  refuses: ['string with NUL'],
  failing: (password) => postgres({ ...POSTGRES, table: 'any', password }),
  alias: (location) => String(location).replace(`:${proxy().port}/`, `:${POSTGRES.port}/`),
  misfits: [
    { column: 'double', type: 'bigint', value: 2n ** 53n + 1n },
    { column: 'int', type: 'double', value: 1.5 },
    { column: 'smallint', type: 'int', value: 40_000 },
  ],
  doomed: { 'a read-only session': (location) => `${location}&options=-c default_transaction_read_only=on` },
  streams: { cursor: 'id' },
  exactlyOnce: true,
  connections: () => proxy().connections,
});
