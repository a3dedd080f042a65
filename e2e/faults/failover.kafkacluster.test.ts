import { EventEmitter, once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { readRows, writeRows } from '@sparkly/core';
import { createTopic } from '@sparkly/kafka';
import { Kafka, logLevel } from 'kafkajs';
import { KAFKA_CLUSTER } from '../../services/addresses';
import { collect, uniqueName } from '../../services/helpers';

const { host, ports, pidFile } = KAFKA_CLUSTER;
const LOST_BROKER = 3;
const ROWS = 60_000;
const schema = 'id int, item string';
const signalBroker = (signal: NodeJS.Signals) => process.kill(Number(readFileSync(pidFile, 'utf8')), signal);
const at = (broker: number, topic: string, options = '') =>
  `kafka://${host}:${ports[broker - 1]}/${topic}?valueFormat=row&maxBatchBytes=100000&parallelism=1${options}`;

function* rows(halfway?: () => void) {
  for (let id = 0; id < ROWS; id++) {
    if (id === ROWS / 2) halfway?.();
    yield { id, item: 'x'.repeat(200) };
  }
}

/** Asks the broker that gets lost, which answers only once it has joined the cluster again. */
async function ask(question) {
  const admin = new Kafka({ brokers: [`${host}:${ports[LOST_BROKER - 1]}`], logLevel: logLevel.NOTHING }).admin();
  try {
    await admin.connect();
    return await question(admin);
  } finally {
    await admin.disconnect();
  }
}

/** With a partition that each broker leads. */
async function newTopic() {
  const topic = uniqueName();
  while ((await ask((admin) => admin.describeCluster()).catch(() => undefined))?.brokers.length !== 3) await sleep(500);
  await createTopic(at(1, topic), { numPartitions: 3, replicationFactor: 3 });
  const { topics } = await ask((admin) => admin.fetchTopicMetadata({ topics: [topic] }));
  expect(topics[0].partitions.map(({ leader }) => leader)).toContain(LOST_BROKER);
  return topic;
}

function expectEachRowOnce(found: { id?: unknown }[]) {
  expect([found.length, new Set(found.map(({ id }) => id)).size]).toEqual([ROWS, ROWS]);
}

afterEach(() => {
  try {
    signalBroker('SIGKILL');
  } catch {
    // The test has killed it.
  }
  rmSync(pidFile);
});

test.each([
  ['is killed', 'SIGKILL', ''],
  ['goes silent', 'SIGSTOP', '&socketTimeout=5000&connectTimeout=5000&retryTimeout=120000'],
] as const)(
  'a read and a write outlast a leader that %s, though their URLs name no other broker',
  async (_, signal, options) => {
    const [source, target] = [await newTopic(), await newTopic()];
    await writeRows(at(1, source), rows(), { schema });
    const reading = readRows(at(LOST_BROKER, source, options), { schema });
    const first = (await reading.next()).value;
    const events = new EventEmitter().on('halfway', () => signalBroker(signal));
    const [rest] = await Promise.all([
      once(events, 'halfway').then(() => collect(reading)),
      writeRows(
        at(LOST_BROKER, target, options),
        rows(() => events.emit('halfway')),
        { schema },
      ),
    ]);
    expectEachRowOnce([first, ...rest]);
    expectEachRowOnce(await collect(readRows(at(1, target), { schema })));
  },
  300_000,
);
