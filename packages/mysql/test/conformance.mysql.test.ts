import { testConnector } from '@sparkly/testing/connector';
import { MYSQL } from '../../../services/addresses';
import { uniqueName, useProxy } from '../../../services/helpers';
import { mysql } from '../src';
import { useDatabase } from './server';

const { url } = useDatabase();
const proxy = useProxy(MYSQL.port);

testConnector({
  create: () => url(`${uniqueName()}?primaryKey=id&numPartitions=3`, proxy().port),
  needsSchema: ['array<int>', 'map<string,bigint>', 'struct<a:int,b:string>'],
  failing: (password) => mysql({ ...MYSQL, table: 'any', password }),
  connections: () => proxy().connections,
});
