import { actions } from './actions';
import { connectors } from './connectors';
import { files } from './files';
import { gaps } from './gaps';
import { groups } from './groups';
import { sessionOn } from './harness';
import { javascript } from './javascript';
import { joins } from './joins';
import { sql } from './sql';
import { steps } from './steps';
import { values } from './values';

/** What a DataFrame does, with the same expectations for each engine. */
export function dataFrameSuite(engine) {
  const spark = sessionOn(engine);
  for (const part of [values, steps, groups, joins, sql, actions, javascript, connectors, files, gaps]) {
    describe(part.name, () => part(spark, engine));
  }
}
