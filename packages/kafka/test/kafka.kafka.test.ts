import { setTimeout as sleep } from 'node:timers/promises';
import { copy, readRows, writeRows } from '@sparkly/core';
import { resolveRead } from '@sparkly/core/spi';
import { testConnector } from '@sparkly/testing/connector';
import { Kafka, logLevel, Partitioners } from 'kafkajs';
import { KAFKA, tlsFiles } from '../../../services/addresses';
import { collect, failure, uniqueName, useFiles, useProxy } from '../../../services/helpers';
import { closedPort } from '../../../services/proxy';
import { createTopic, getTopicOffsets, kafka } from '../src';
import { KafkaFixture, KafkaWatcher } from '../src/testing';

const { host, port } = KAFKA;
const client = new Kafka({ brokers: [`${host}:${port}`], logLevel: logLevel.NOTHING });
const at = (topic, options = {}) => kafka({ host, port, topic, ...options });
const read = (topic, options = {}) => collect(readRows(at(topic, options)));
const texts = async (topic, options = {}) =>
  (await read(topic, { valueFormat: 'text', ...options })).map(({ value }) => value);
const write = (topic: string, values: string[], options = {}) =>
  writeRows(
    at(topic, options),
    values.map((value) => ({ value })),
  );

async function newTopic(numPartitions = 1, config = {}) {
  const topic = uniqueName();
  await createTopic(at(topic), { numPartitions, config });
  return topic;
}

/** Idle connections of this client keep a core busy, so each lives for one piece of work. */
async function using(part, work) {
  await part.connect();
  try {
    return await work(part);
  } finally {
    await part.disconnect();
  }
}
const producing = (work, options = {}) =>
  using(client.producer({ createPartitioner: Partitioners.DefaultPartitioner, ...options }), work);

function inTransactions(topic: string, work) {
  return producing(
    (producer) =>
      work(async (...values: string[]) => {
        const transaction = await producer.transaction();
        await transaction.send({ topic, messages: values.map((value) => ({ key: value, value })) });
        return transaction;
      }),
    { transactionalId: uniqueName(), maxInFlightRequests: 1 },
  );
}

/** A transaction's marker reaches the log a moment after its commit is acknowledged. */
async function untilEndIs(topic: string, end: bigint) {
  while ((await getTopicOffsets(at(topic)))[0][2] < end) await sleep(50);
}

describe('conformance', () => {
  const proxy = useProxy(KAFKA.proxiedPort, { port: KAFKA.proxyPort });
  testConnector({
    create: async () =>
      kafka({ host, port: proxy().port, topic: await newTopic(2), valueFormat: 'row', keyColumn: 'id' }),
    modes: ['append'],
    needsSchema: true,
    streams: true,
    failing: (password) =>
      at('any', { port: KAFKA.securePort, sslVerify: false, user: KAFKA.user, password, valueFormat: 'row' }),
    connections: () => proxy().connections,
  });
});

describe('records', () => {
  test('keys, JSON values, tombstones, headers and metadata', async () => {
    const topic = await newTopic(2);
    const headers = [
      { key: 'h', value: Uint8Array.of(1) },
      { key: '7', value: null },
      { key: 'é', value: new Uint8Array(200) },
      { key: 'h', value: Uint8Array.of(2) },
    ];
    const schema = 'key string, value struct<n:bigint>';
    const rows = [
      { key: 'a', value: { n: 2n ** 60n }, partition: 1, headers },
      { key: 'a', value: null, partition: 1, headers: null },
    ];
    await writeRows(at(topic), rows, {
      schema: `${schema}, partition int, headers array<struct<key:string,value:binary>>`,
    });
    expect(await read(topic, { schema, includeMetaCols: true, includeHeaders: true })).toEqual(
      rows.map((row, index) => ({
        ...row,
        topic,
        offset: BigInt(index),
        timestamp: expect.any(Date),
        timestampType: 0,
      })),
    );
    expect(await read(topic)).toEqual([
      { key: Uint8Array.of(97), value: new Uint8Array(Buffer.from('{"n":1152921504606846976}')) },
      { key: Uint8Array.of(97), value: null },
    ]);
  });

  test("the user's functions never see null, and keep rows off the executors", async () => {
    const topic = await newTopic();
    await writeRows(at(topic, { valueSerializer: (value) => value.toFixed(1) }), [{ value: 2 }, { value: null }]);
    const options = { schema: 'value double', valueDeserializer: (bytes) => bytes.length };
    expect((await read(topic, options)).map(({ value }) => value)).toEqual([3, null]);
    expect((await resolveRead(at(topic, options))).source.remote).toBeUndefined();
    expect(
      (await resolveRead(at(topic, { offsetRanges: [[0, 0n, 1n]], endingTimestamp: new Date() }))).source.remote,
    ).toBeDefined();
  });

  test("the user's functions may be async, and one that rejects fails the action in every mode", async () => {
    const topic = await newTopic();
    await write(topic, ['30', '1'], { valueSerializer: (text) => sleep(Number(text), text) });
    const options = { schema: 'value int', valueDeserializer: (bytes) => sleep(Number(bytes), Number(bytes)) };
    expect((await read(topic, options)).map(({ value }) => value)).toEqual([30, 1]);
    const rejecting = () => Promise.reject(new Error('no registry'));
    for (const mode of ['FAILFAST', 'PERMISSIVE'])
      await expect(read(topic, { ...options, mode, valueDeserializer: rejecting })).rejects.toThrow(
        /offset 0.*no registry/,
      );
    await expect(write(topic, ['a', 'b'], { valueSerializer: rejecting })).rejects.toThrow('no registry');
  });

  test('a compacted topic names the key that it needs', async () => {
    await expect(write(await newTopic(1, { 'cleanup.policy': 'compact' }), ['x'])).rejects.toMatchObject(
      failure('INVALID_VALUE', '`key`'),
    );
  });

  test('a record that cannot be decoded is named', async () => {
    const topic = await newTopic();
    await write(topic, ['{"n":1}', '{"n":']);
    await expect(read(topic, { schema: 'value struct<n:int>' })).rejects.toMatchObject(
      failure('MALFORMED_DATA', `offset 1 of ${topic}`),
    );
  });

  test.each(['gzip', 'snappy', 'lz4', 'zstd'])('reads batches that Java compressed with %s', async (codec) => {
    const topic = await newTopic(1, { 'compression.type': codec });
    const values = Array.from({ length: 4000 }, (_, index) => `${index} ${uniqueName()} ${'-'.repeat(index % 90)}`);
    await write(topic, values);
    expect(await texts(topic)).toEqual(values);
  });

  test.each(['gzip', 'snappy'])('Java decompresses what is written with %s', async (compression) => {
    const topic = await newTopic(1, { 'compression.type': 'uncompressed' });
    await write(topic, ['a'.repeat(500), 'b'], { compression });
    expect(await texts(topic)).toEqual(['a'.repeat(500), 'b']);
  });

  test('keys go to the partitions that Java picks', async () => {
    const topic = await newTopic(7);
    // From Utils.toPositive(Utils.murmur2(key)) % 7 in kafka-clients.
    const expected = { '': 2, a: 5, ab: 0, abc: 4, abcd: 5, 'customer-42': 1, éè日本: 2, ÿÿÿ: 0 };
    await writeRows(
      at(topic),
      Object.keys(expected).map((key) => ({ key, value: '' })),
    );
    const rows = await read(topic, { keyFormat: 'text', includeMetaCols: true });
    expect(Object.fromEntries(rows.map(({ key, partition }) => [key, partition]))).toEqual(expected);
  });

  test("batches are split to fit the broker's limit, in order", async () => {
    const topic = await newTopic(1, { 'max.message.bytes': 10_000 });
    const values = Array.from({ length: 300 }, (_, index) => String(index).padEnd(900));
    await write(topic, values);
    expect(await texts(topic)).toEqual(values);
    await expect(write(topic, ['x'.repeat(20_000)])).rejects.toMatchObject(
      failure('INVALID_VALUE', 'max.message.bytes'),
    );
  });

  test('several topics are copied into one, with no consumer group', async () => {
    const [a, b, target] = [await newTopic(), await newTopic(), await newTopic()];
    await write(a, ['1']);
    await write(b, ['2']);
    const groups = () => using(client.admin(), async (admin) => (await admin.listGroups()).groups);
    const before = await groups();
    await copy(`kafka://${host}:${await closedPort()},${host}:${port}/${a},${b}`, at(target));
    expect((await texts(target)).sort()).toEqual(['1', '2']);
    expect(await groups()).toEqual(before);
  });
});

describe('JSON', () => {
  const ROWS = { valueFormat: 'row' };
  async function topicOf(...records: (string | Buffer | null | [string, string | null])[]) {
    const topic = await newTopic();
    const messages = records.map((it) => (Array.isArray(it) ? { key: it[0], value: it[1] } : { value: it }));
    await producing((producer) => producer.send({ topic, messages }));
    return topic;
  }

  test('the key fills keyColumn in a tombstone, and where the value lacks it', async () => {
    const topic = await topicOf(['other', '{"id":1,"n":1}'], ['2', '{"n":2}'], ['1', null]);
    const expected = [
      { id: 1n, n: 1n },
      { id: 2n, n: 2n },
      { id: 1n, n: null },
    ];
    expect(await read(topic, { ...ROWS, keyColumn: 'id', schema: 'id bigint, n bigint' })).toEqual(expected);
    expect(await read(topic, { ...ROWS, keyColumn: 'id' })).toEqual(expected);
    expect((await read(topic, { ...ROWS, keyColumn: 'who' })).map(({ who }) => who)).toEqual(['other', '2', '1']);
  });

  test('the mode says what becomes of broken and empty records', async () => {
    const broken = ['{"n":', '', '[1]', '{"n":"x","s":"kept"}'];
    const topic = await topicOf('{"n":1,"s":"a"}', ...broken, null);
    const [schema, good, nulls] = ['n int, s string', { n: 1, s: 'a' }, { n: null, s: null }];
    await expect(read(topic, { ...ROWS, schema })).rejects.toMatchObject(failure('MALFORMED_DATA', 'mode=PERMISSIVE'));
    const lenient = (options: object) => read(topic, { mode: 'permissive', ...options });
    expect(await lenient({ ...ROWS, schema })).toEqual([good, nulls, nulls, nulls, { n: null, s: 'kept' }, nulls]);
    expect(await lenient({ ...ROWS, schema, mode: 'DROPMALFORMED' })).toEqual([good, nulls]);
    const marked = await lenient({ schema: `value struct<${schema}>, _corrupt_record string` });
    expect(marked.map((row) => row._corrupt_record)).toEqual([null, ...broken, null]);
    expect(marked.map((row) => row.value)).toEqual([good, null, null, null, { n: null, s: 'kept' }, null]);
    expect((await lenient(ROWS)).map(({ n }) => n)).toEqual(['1', null, null, null, 'x', null]);
  });

  test("a schema registry's frame is recognised", async () => {
    const topic = await topicOf(Buffer.from([0, 0, 0, 1, 2, ...Buffer.from('{"n":1}')]));
    for (const options of [ROWS, { ...ROWS, mode: 'PERMISSIVE' }, { schema: 'value struct<n:int>' }])
      await expect(read(topic, options)).rejects.toMatchObject(failure('MALFORMED_DATA', /registry.*id 258/));
    const valueDeserializer = (bytes) => JSON.parse(bytes.subarray(5));
    expect(await read(topic, { ...ROWS, schema: 'n int', valueDeserializer })).toEqual([{ n: 1 }]);
  });

  test('with no schema, every record is looked at, and a copy changes no value', async () => {
    const late =
      '{"id":9007199254740993,"ratio":0.5,"wide":1234567890.123456789012345,"deep":{"tags":["a"],"ok":true}}';
    const [topic, target] = [await topicOf(...new Array(2500).fill('{"id":1,"ratio":1}'), late), await newTopic()];
    await copy(at(topic, ROWS), at(target, ROWS));
    expect((await texts(target)).at(-1)).toBe(late);
    expect((await read(topic, { valueFormat: 'json' }))[0].value).toEqual({ id: 1n, ratio: 1, wide: null, deep: null });
    await expect(read(await newTopic(), ROWS)).rejects.toMatchObject(failure('INVALID_OPTION', '`schema`'));
  });
});

describe('bounds', () => {
  let topic: string;
  beforeAll(async () => {
    topic = await newTopic(1, { 'retention.ms': -1 });
    await producing((producer) =>
      producer.send({
        topic,
        messages: [0, 1, 2, 3, 4].map((n) => ({ value: `${n}`, timestamp: `${1000 * (n + 1)}` })),
      }),
    );
    await using(client.admin(), async (admin) => {
      await admin.fetchTopicOffsets(topic);
      await admin.deleteTopicRecords({ topic, partitions: [{ partition: 0, offset: '1' }] });
    });
  });

  test.each([
    [() => ({}), '1234'],
    [() => ({ offsetRanges: [[0, 2, 4]] }), '23'],
    [() => ({ offsetRanges: [[0, 3n, 999n]] }), '34'],
    [() => ({ offsetRanges: [[0, 50, 60]] }), ''],
    [() => ({ offsetRanges: [[0, 0, 3]], failOnDataLoss: false }), '12'],
    [() => ({ startingOffsets: `{"${topic}":{"0":2}}`, endingOffsets: `{"${topic}":{"0":-1}}` }), '234'],
    [() => ({ startingTimestamp: new Date(2500), endingTimestamp: '1970-01-01T00:00:05Z' }), '23'],
    [() => ({ startingTimestamp: 9000 }), ''],
  ])('bound %#', async (options, expected) => {
    expect((await texts(topic, options())).join('')).toBe(expected);
  });

  test.each([
    [{ offsetRanges: [[0, 0, 3]] }, 'READ', 'failOnDataLoss'],
    [{ offsetRanges: [[4, 0, 3]] }, 'INVALID_OPTION', 'partitions among 0'],
    [{ offsetRanges: [[0, 3, 2]] }, 'INVALID_OPTION', 'after its end'],
    [{ startingOffsets: '{"other":{"0":1}}' }, 'INVALID_OPTION', 'each partition'],
    [{ valueDeserializer: String }, 'INVALID_OPTION', '`schema`'],
    [{ mode: 'lenient' }, 'INVALID_OPTION', 'PERMISSIVE'],
    [{ schema: 'id int' }, 'INVALID_OPTION', 'valueFormat=row'],
  ])('refuses %j', async (options, code, text) => {
    await expect(read(topic, options)).rejects.toMatchObject(failure(code, text));
  });

  test('the helpers give offsets, and refuse to create a topic twice', async () => {
    expect(await getTopicOffsets(at(topic))).toEqual([[0, 1n, 5n]]);
    expect(await getTopicOffsets(at('absent'))).toEqual([]);
    await expect(createTopic(at(topic))).rejects.toMatchObject({ code: 'ALREADY_EXISTS' });
  });

  test('only committed records are read, and a read ends on a marker or an open transaction', async () => {
    const topic = await newTopic();
    await inTransactions(topic, async (begin) => {
      await (await begin('aborted')).abort();
      await (await begin('a', 'b')).commit();
      await (await begin('aborted too')).abort();
      const open = await begin('open');
      expect(await texts(topic)).toEqual(['a', 'b']);
      expect(await texts(topic, { offsetRanges: [[0, 3, 7]] })).toEqual(['b']);
      expect(await texts(topic, { isolationLevel: 'read_uncommitted' })).toEqual([
        'aborted',
        'a',
        'b',
        'aborted too',
        'open',
      ]);
      await open.abort();
    });
  });

  test('a read goes on over the gaps and empty batches that compaction leaves', async () => {
    const topic = await newTopic(1, { 'cleanup.policy': 'compact', 'segment.ms': 300, 'min.cleanable.dirty.ratio': 0 });
    await inTransactions(topic, async (begin) => {
      const transaction = await begin('gone', 'gone too');
      await sleep(400);
      await transaction.abort();
    });
    let last = 0;
    const uncommitted = () => texts(topic, { isolationLevel: 'read_uncommitted' });
    while ((await uncommitted()).some((value) => value.startsWith('gone') || value === '1') || last < 2) {
      await sleep(400);
      await writeRows(at(topic), [{ key: 'k', value: `${++last}` }]);
    }
    expect((await texts(topic)).at(-1)).toBe(`${last}`);
    expect(await texts(topic, { offsetRanges: [[0, 0, 2]] })).toEqual([]);
  });
});

test('TLS with a login works, and each fault names its cause', async () => {
  const topic = await newTopic();
  const secure = { port: KAFKA.securePort, user: KAFKA.user, password: KAFKA.password, sslCa: tlsFiles('kafka').cert };
  await write(topic, ['x'], secure);
  expect(await texts(topic, secure)).toEqual(['x']);
  await expect(texts(topic, { ...secure, password: 'mistaken' })).rejects.toMatchObject({ code: 'ACCESS_DENIED' });
  await expect(texts(topic, { ...secure, sslCa: undefined, ssl: true })).rejects.toMatchObject(
    failure('CONNECTION', 'sslCa'),
  );
  await expect(texts(topic, { port: await closedPort() })).rejects.toMatchObject(failure('CONNECTION', 'ECONNREFUSED'));
  await expect(texts('absent')).rejects.toMatchObject(failure('NOT_FOUND', 'absent'));
  await expect(write('absent', ['x'])).rejects.toMatchObject(failure('NOT_FOUND', 'absent'));
});

describe('the testing kit', () => {
  const file = useFiles();

  test.each([
    '{"key":{"k":1},"value":{"n":9007199254740993}}\r\n\r\n{"key":"b","value":null}\r\n',
    '[{"key":{"k":1},"value":{"n":9007199254740993}},\n{"key":"b","value":null}]',
  ])('KafkaFixture sends %j', async (content) => {
    const topic = uniqueName();
    await new KafkaFixture({ host, port, topic, data: file(content) }).setupData();
    expect(await read(topic, { schema: 'key string, value string' })).toEqual([
      { key: '{"k":1}', value: '{"n":9007199254740993}' },
      { key: 'b', value: null },
    ]);
  });

  test('KafkaWatcher has exactly the records of its scope, and can be used again', async () => {
    const topic = await newTopic();
    const watcher = new KafkaWatcher(
      { read: { from: (location) => location } },
      { host, port, topic, valueFormat: 'text' },
    );
    await write(topic, ['before']);
    const failing = watcher.watch(async () => {
      await inTransactions(topic, async (begin) => (await begin('a', 'b')).commit());
      await untilEndIs(topic, 4n);
      throw new Error('the job failed');
    });
    await expect(failing).rejects.toThrow('the job failed');
    await write(topic, ['after']);
    expect([watcher.count, (await collect(readRows(watcher.df))).map(({ value }) => value)]).toEqual([2, ['a', 'b']]);
    await watcher.watch(() => undefined);
    expect([watcher.count, watcher.df]).toEqual([0, null]);
  });
});
