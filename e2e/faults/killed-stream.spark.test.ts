import { sparkAddress } from '../dataframe/harness';
import { killSuite } from '../streaming/killing';
import { isFullRun } from './support';

// Spark goes on with the job of a client that was killed, beside that of the next.
killSuite({
  name: 'a folder that Spark writes',
  engine: sparkAddress(),
  create: (folder) => `json:${folder}`,
  kills: isFullRun ? 30 : 2,
});
