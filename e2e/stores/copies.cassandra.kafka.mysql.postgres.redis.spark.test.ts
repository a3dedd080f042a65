import { testCopies } from './copies';

testCopies(
  ['kafka', 'cassandra'],
  ['kafka', 'mysql'],
  ['kafka', 'redis'],
  ['mysql', 'redis'],
  ['mysql', 'mysql'],
  ['redis', 'redis'],
  ['postgres', 'cassandra'],
  ['postgres', 'kafka'],
  ['postgres', 'mysql'],
  ['postgres', 'redis'],
  ['postgres', 'postgres'],
);
