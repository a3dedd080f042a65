import { readRows, writeRows } from '@sparkly/core';
import { createTopic } from '@sparkly/kafka';
import { Kafka, logLevel } from 'kafkajs';
import { KAFKA } from '../../services/addresses';
import { collect, uniqueName, useProxy } from '../../services/helpers';
import { SCHEMA } from './killing';
import { batchesOf, catchUp, idsOf, range, rows, sorted, streamingOn, until } from './support';

const { spark, newPath } = streamingOn('embedded');
const proxy = useProxy(KAFKA.proxiedPort, { port: KAFKA.proxyPort });
const admin = new Kafka({ brokers: [`${KAFKA.host}:${KAFKA.port}`], logLevel: logLevel.NOTHING }).admin();
beforeAll(() => admin.connect());
afterAll(() => admin.disconnect());

async function newTopic(numPartitions = 1, topic = uniqueName()) {
  const at = (port) => `kafka://${KAFKA.host}:${port}/${topic}?valueFormat=row`;
  const url = at(KAFKA.port);
  await createTopic(url, { numPartitions });
  return {
    ...{ topic, url, at },
    add: (from, to) => writeRows(`${url}&keyColumn=id`, rows(from, to), { schema: SCHEMA }),
    stream: (options?) => spark.readStream.byUrl(url, { schema: SCHEMA, ...options }),
  };
}

test('maxOffsetsPerTrigger is shared among the partitions, and a restart goes on from the offsets', async () => {
  const [{ add, stream }, checkpoint] = [await newTopic(3), newPath()];
  await add(0, 25);
  const batches = await batchesOf(stream({ maxOffsetsPerTrigger: 10 }), checkpoint);
  expect([batches.map(({ length }) => length), sorted(batches.flat())]).toEqual([[10, 10, 5], range(0, 25)]);
  await add(25, 27);
  expect((await batchesOf(stream({ maxOffsetsPerTrigger: 1 }), checkpoint)).sort()).toEqual([[25], [26]]);
});

test('a starting position counts only at the first start, and an end is refused', async () => {
  const [{ add, stream, topic }, checkpoint] = [await newTopic(), newPath()];
  await add(0, 3);
  expect(await batchesOf(stream({ startingOffsets: 'latest' }), checkpoint)).toEqual([]);
  await add(3, 5);
  expect(await batchesOf(stream({ startingOffsets: 'latest' }), checkpoint)).toEqual([[3, 4]]);
  expect(await batchesOf(stream({ startingOffsets: { [topic]: { 0: 2 } } }))).toEqual([[2, 3, 4]]);
  await expect(batchesOf(stream({ endingOffsets: 'latest' }))).rejects.toThrow(/has no end/);
});

test('a running query picks up new partitions', async () => {
  const { add, stream, topic } = await newTopic();
  await add(0, 5);
  const query = await stream().writeStream.toTable('grown', { checkpointLocation: newPath() });
  await query.processAllAvailable();
  await admin.createPartitions({ topicPartitions: [{ topic, count: 3 }] });
  await until(async () => (await admin.fetchTopicOffsets(topic).catch(() => [])).length === 3);
  await add(5, 40);
  await query.processAllAvailable();
  expect(await idsOf(spark.table('grown'))).toEqual(range(0, 40));
  expect(Object.keys(query.lastProgress.sources[0].endOffset[topic])).toEqual(['0', '1', '2']);
});

test('records that were deleted before they were read are an error, unless failOnDataLoss is false', async () => {
  const [{ add, stream, topic }, checkpoint] = [await newTopic(), newPath()];
  await add(0, 2);
  await batchesOf(stream(), checkpoint);
  await add(2, 8);
  // The client finds a partition's leader only among the topics that it has asked about.
  await admin.fetchTopicOffsets(topic);
  await admin.deleteTopicRecords({ topic, partitions: [{ partition: 0, offset: '5' }] });
  await expect(batchesOf(stream(), checkpoint)).rejects.toThrow(/offset 2 .* was deleted.*failOnDataLoss=false/);
  expect(await batchesOf(stream({ failOnDataLoss: false, maxOffsetsPerTrigger: 2 }), checkpoint)).toEqual([
    [5, 6],
    [7],
  ]);
});

test('so is a topic that was made anew', async () => {
  const [{ add, stream, topic }, checkpoint] = [await newTopic(), newPath()];
  await add(0, 5);
  await batchesOf(stream(), checkpoint);
  await admin.deleteTopics({ topics: [topic] });
  await until(() => newTopic(1, topic).then(Boolean, () => false));
  await add(5, 7);
  await expect(batchesOf(stream(), checkpoint)).rejects.toThrow(/made anew/);
  expect(await batchesOf(stream({ failOnDataLoss: false }), checkpoint)).toEqual([[5, 6]]);
});

test('a checkpoint belongs to the cluster and the topic, not to an address, and keeps inferred columns', async () => {
  const [{ add, url, at }, other, checkpoint] = [await newTopic(), await newTopic(), newPath()];
  await add(0, 2);
  await catchUp(spark.readStream.byUrl(url), 'table://inferred', checkpoint);
  await writeRows(url, [{ id: 2, kind: 'even', more: true }]);
  await catchUp(spark.readStream.byUrl(at(proxy().port)), 'table://inferred', checkpoint);
  expect(await idsOf(spark.table('inferred'))).toEqual([0, 1, 2]);
  await expect(batchesOf(other.stream(), checkpoint)).rejects.toThrow(/another source/);
});

test('a broker that is down is waited for, as a source and as a sink', async () => {
  const [from, to, onRetry] = [await newTopic(), await newTopic(), jest.fn()];
  const through = ({ at }) => `${at(proxy().port)}&retryTimeout=0`;
  await from.add(0, 3);
  const stream = spark.readStream.byUrl(through(from), { schema: SCHEMA });
  const query = await stream.writeStream.byUrl(through(to), { checkpointLocation: newPath(), onRetry });
  await query.processAllAvailable();
  proxy().breakAfter(0, 'cut');
  await from.add(3, 6);
  await until(() => onRetry.mock.calls.length > 1);
  proxy().heal();
  await query.processAllAvailable();
  expect((await collect(readRows(to.url, { schema: SCHEMA }))).map(({ id }) => id)).toEqual(range(0, 6));
});
