import { testSession } from '@sparkly/testing';
import { scratchPaths } from '../dataframe/harness';
import { folderFeed, SCHEMA } from './killing';

const [spark, newPath] = [testSession(), scratchPaths()];
const start = (queryName) =>
  spark.readStream
    .byUrl(folderFeed(newPath()).url, { schema: SCHEMA })
    .writeStream.foreachBatch(() => {})
    .start({ queryName });

beforeAll(() => start('shared'));

test.each([1, 2])("a test's query is stopped after it, and one of beforeAll goes on (%i)", async () => {
  await start('own');
  expect(spark.streams.active.map(({ name }) => name)).toEqual(['shared', 'own']);
});
