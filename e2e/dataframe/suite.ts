import { actions } from './actions';
import { arrow } from './arrow';
import { connectors } from './connectors';
import { compound } from './compound';
import { errorLines } from './error-lines';
import { files } from './files';
import { gaps } from './gaps';
import { groups } from './groups';
import { sessionOn } from './harness';
import { javascript } from './javascript';
import { joins } from './joins';
import { modules } from './modules';
import { sql } from './sql';
import { statistics } from './statistics';
import { steps } from './steps';
import { timesAndVariants } from './times-and-variants';
import { values } from './values';

/** What a DataFrame does, with the same expectations for each engine. */
export function dataFrameSuite(engine) {
  const spark = sessionOn(engine);
  for (const part of [
    values,
    timesAndVariants,
    steps,
    groups,
    joins,
    sql,
    actions,
    javascript,
    connectors,
    files,
    gaps,
    compound,
    statistics,
    arrow,
    errorLines,
    modules,
  ]) {
    describe(part.name, () => part(spark, engine));
  }
}
