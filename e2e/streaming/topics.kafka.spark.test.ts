import { readRows } from '@sparkly/core';
import { collect } from '../../services/helpers';
import { sparkAddress } from '../dataframe/harness';
import { kafkaFeed, SCHEMA } from './killing';
import { catchUp, range, rows, sorted, streamingOn } from './support';

const { spark, newPath } = streamingOn(sparkAddress());

test("Spark's executors read a batch's offsets, and write its rows", async () => {
  const [from, to, checkpoint] = [await kafkaFeed(), await kafkaFeed(), newPath()];
  for (const start of [0, 100]) {
    await from.add(rows(start, start + 100));
    await catchUp(spark.readStream.byUrl(from.url), to.url, checkpoint);
  }
  expect(sorted((await collect(readRows(to.url, { schema: SCHEMA }))).map(({ id }) => id))).toEqual(range(0, 200));
});
