// Each store through its own client. `writes` and `reads` list the fast ways that its ordinary calls allow, and a
// connector is compared with whichever is fastest in the run. Like a connector, each way connects anew.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { Client as ElasticClient } from '@elastic/elasticsearch';
import { createTopic } from '@sparkly/kafka';
import { Client as CassandraClient } from 'cassandra-driver';
import { Redis } from 'ioredis';
import kafkajs from 'kafkajs';
import { createConnection } from 'mysql2/promise';
import { chunks, HOST, Tally } from './common.mjs';

async function using(client, close, work) {
  try {
    return await work(client);
  } finally {
    await client[close]();
  }
}

const sideBySide = (count, work) => Promise.all(Array.from({ length: count }, (_, index) => work(index)));

/** Runs the work on an iterator's items, so many at once. */
const inLanes = (lanes, items, work) =>
  sideBySide(lanes, async () => {
    for (const item of items) await work(item);
  });

/** Reads so many parts at once, into one tally. */
async function tallied(parts, readPart) {
  const tally = new Tally();
  await sideBySide(parts, (part) => readPart(tally, part));
  return tally.answer;
}

export const MYSQL = `mysql://sparkly:sparkly@${HOST}:13306/sparkly`;
export const withMysql = async (work) =>
  using(await createConnection({ uri: MYSQL, ssl: { rejectUnauthorized: false } }), 'end', work);

const insertInto = (connections) => (name, rows) => {
  const parts = chunks(rows, 5000);
  return sideBySide(connections, () =>
    withMysql(async (client) => {
      await client.beginTransaction();
      for (const part of parts)
        await client.query(`INSERT INTO ${name} VALUES ?`, [part.map(({ id, share, text }) => [id, share, text])]);
      await client.commit();
    }),
  );
};

/** The `result` event costs less than a stream, and the binary protocol less than text. */
const selectFrom = (connections) => (name) =>
  tallied(connections, (tally, part) =>
    withMysql(async (client) => {
      const [[{ last }]] = await client.query(`SELECT MAX(id) AS last FROM ${name}`);
      const width = Math.ceil((last + 1) / connections);
      const range = [part * width, (part + 1) * width];
      const query = client.connection.execute(`SELECT * FROM ${name} WHERE id >= ? AND id < ?`, range);
      await once(
        query.on('result', (row) => tally.add(row)),
        'end',
      );
    }),
  );

export const mysql = {
  rows: 500_000,
  url: (name) => `${MYSQL}/${name}`,
  create: (name) =>
    withMysql((client) => client.query(`CREATE TABLE ${name} (id INT PRIMARY KEY, share DOUBLE, text VARCHAR(60))`)),
  remove: (name) => withMysql((client) => client.query(`DROP TABLE ${name}`)),
  writes: { 'one connection': insertInto(1), '4 connections': insertInto(4) },
  reads: { 'one connection': selectFrom(1), '4 connections': selectFrom(4) },
};

const withRedis = (work) => using(new Redis({ host: HOST, port: 16379, db: 9 }), 'disconnect', work);

const setKeys = (size) => (name, rows) =>
  withRedis((client) =>
    inLanes(4, chunks(rows, size), (part) => {
      const pairs = [];
      for (const row of part) pairs.push(`${name}.${row.id}`, JSON.stringify(row));
      return client.mset(pairs);
    }),
  );

/** The scan goes on while the values of its earlier pages are fetched. */
const scanKeys = (count) => (name) =>
  withRedis((client) =>
    tallied(1, async (tally) => {
      const fetches = [];
      const add = (values) => values.forEach((value) => tally.add(JSON.parse(value)));
      for await (const keys of client.scanStream({ match: `${name}.*`, count }))
        if (keys.length > 0) fetches.push(client.mget(keys).then(add));
      await Promise.all(fetches);
    }),
  );

export const redis = {
  rows: 200_000,
  url: (name) => `redis://${HOST}:16379/9?keyPrefix=${name}&keyBy=id`,
  remove: () => withRedis((client) => client.flushdb()),
  writes: { 'MSET of 250': setKeys(250), 'MSET of 2,000': setKeys(2000) },
  reads: { 'SCAN and MGET of 2,000': scanKeys(2000), 'SCAN and MGET of 10,000': scanKeys(10_000) },
};

const cluster = new kafkajs.Kafka({ brokers: [`${HOST}:19092`], logLevel: kafkajs.logLevel.NOTHING });

const produce = (lanes) => (topic, rows) =>
  using(
    cluster.producer({ createPartitioner: kafkajs.Partitioners.DefaultPartitioner }),
    'disconnect',
    async (producer) => {
      await producer.connect();
      await inLanes(lanes, chunks(rows, 1000), (part) =>
        producer.send({ topic, messages: part.map((row) => ({ value: JSON.stringify(row) })) }),
      );
    },
  );

const consume = (maxBytesPerPartition) => (topic) =>
  using(
    cluster.consumer({ groupId: randomUUID(), maxWaitTimeInMs: 10, maxBytesPerPartition }),
    'disconnect',
    async (consumer) => {
      const tally = new Tally();
      await consumer.subscribe({ topic, fromBeginning: true });
      await new Promise((resolve, reject) => {
        const eachBatch = async ({ batch }) => {
          for (const { value } of batch.messages) tally.add(JSON.parse(value));
          if (batch.offsetLag() === '0') resolve();
        };
        consumer.run({ autoCommit: false, eachBatch }).catch(reject);
      });
      return tally.answer;
    },
  );

export const kafka = {
  rows: 300_000,
  url: (name) => `kafka://${HOST}:19092/${name}?valueFormat=row`,
  create: (name) => createTopic(kafka.url(name), { numPartitions: 1 }),
  writes: { 'one send at a time': produce(1), '4 sends at once': produce(4) },
  reads: { 'fetches of 256 KB': consume(2 ** 18), 'fetches of 1 MB': consume(2 ** 20) },
};

const credentials = { username: 'cassandra', password: 'cassandra' };
const withCassandra = (work) =>
  using(
    new CassandraClient({ contactPoints: [`${HOST}:19042`], localDataCenter: 'datacenter1', credentials }),
    'shutdown',
    work,
  );

const insertBatches = (lanes) => (name, rows) =>
  withCassandra((client) => {
    const query = `INSERT INTO bench.${name} (id, share, text) VALUES (?, ?, ?)`;
    const statementOf = ({ id, share, text }) => ({ query, params: [id, share, text] });
    return inLanes(lanes, chunks(rows, 100), (part) =>
      client.batch(part.map(statementOf), { prepare: true, logged: false }),
    );
  });

const scanTokens = (ranges) => (name) =>
  withCassandra((client) =>
    tallied(ranges, async (tally, range) => {
      const query = `SELECT * FROM bench.${name} WHERE token(id) >= ? AND token(id) <= ?`;
      const cut = (index) => (2n ** 64n * BigInt(index)) / BigInt(ranges) - 2n ** 63n;
      const bounds = [cut(range), cut(range + 1) - 1n].map(String);
      let pageState;
      do {
        const page = await client.execute(query, bounds, { prepare: true, fetchSize: 5000, pageState });
        for (const row of page.rows) tally.add(row);
        ({ pageState } = page);
      } while (pageState);
    }),
  );

export const cassandra = {
  rows: 100_000,
  url: (name) => `cassandra://cassandra:cassandra@${HOST}:19042/bench/${name}`,
  create: (name) =>
    withCassandra(async (client) => {
      await client.execute(
        "CREATE KEYSPACE IF NOT EXISTS bench WITH replication = {'class': 'SimpleStrategy', 'replication_factor': 1}",
      );
      await client.execute(`CREATE TABLE bench.${name} (id int PRIMARY KEY, share double, text text)`);
    }),
  remove: (name) => withCassandra((client) => client.execute(`DROP TABLE bench.${name}`)),
  writes: { '8 batches at once': insertBatches(8), '32 batches at once': insertBatches(32) },
  reads: { '4 token ranges': scanTokens(4), '16 token ranges': scanTokens(16) },
};

const withElastic = (work) => using(new ElasticClient({ node: `http://${HOST}:19200` }), 'close', work);
const properties = { id: { type: 'integer' }, share: { type: 'double' }, text: { type: 'keyword' } };

const bulk = (lanes, size) => (index, rows) =>
  withElastic(async (client) => {
    await inLanes(lanes, chunks(rows, size), (part) =>
      client.bulk({ index, operations: part.flatMap((row) => [{ index: {} }, row]), filter_path: 'errors' }),
    );
    await client.indices.refresh({ index });
  });

/** Asks for each page while the one before it is used. */
const scroll = (max, size, filter) => (index) =>
  withElastic((client) =>
    tallied(max, async (tally, id) => {
      const settings = { scroll: '1m', ...(filter && { filter_path: '_scroll_id,hits.hits._source' }) };
      let page = await client.search({
        index,
        size,
        sort: '_doc',
        slice: max > 1 ? { id, max } : undefined,
        ...settings,
      });
      const { _scroll_id: scrollId } = page;
      while (page) {
        const hits = page.hits?.hits ?? [];
        const next = hits.length === size && client.scroll({ scroll_id: scrollId, ...settings });
        for (const hit of hits) tally.add(hit._source);
        page = await next;
      }
      await client.clearScroll({ scroll_id: scrollId });
    }),
  );

export const elasticsearch = {
  rows: 100_000,
  url: (name) => `elastic://${HOST}:19200/${name}`,
  create: (index) => withElastic((client) => client.indices.create({ index, mappings: { properties } })),
  remove: (index) => withElastic((client) => client.indices.delete({ index })),
  writes: { '2 bulks of 1,000 at once': bulk(2, 1000), '4 bulks of 5,000 at once': bulk(4, 5000) },
  reads: {
    'pages of 2,000': scroll(1, 2000),
    'pages of 10,000': scroll(1, 10_000),
    'pages of 10,000, with filter_path': scroll(1, 10_000, true),
    '2 slices, pages of 10,000': scroll(2, 10_000),
  },
};
