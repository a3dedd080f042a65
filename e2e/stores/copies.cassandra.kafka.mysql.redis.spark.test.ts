import { testCopies } from './copies';

testCopies(
  ['kafka', 'cassandra'],
  ['kafka', 'mysql'],
  ['kafka', 'redis'],
  ['mysql', 'redis'],
  ['mysql', 'mysql'],
  ['redis', 'redis'],
);
