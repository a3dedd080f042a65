// Each store through its own client, used as its manual recommends for bulk work. Like a connector, each side connects anew.
import { randomUUID } from 'node:crypto';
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

/** Runs the work on the items, in so many lanes at once. */
const inLanes = (lanes, items, work) =>
  Promise.all(
    Array.from({ length: lanes }, async () => {
      for (const item of items) await work(item);
    }),
  );

export const MYSQL = `mysql://sparkly:sparkly@${HOST}:13306/sparkly`;
export const withMysql = async (work) =>
  using(await createConnection({ uri: MYSQL, ssl: { rejectUnauthorized: false } }), 'end', work);

export const mysql = {
  rows: 500_000,
  url: (name) => `${MYSQL}/${name}`,
  create: (name) =>
    withMysql((client) => client.query(`CREATE TABLE ${name} (id INT PRIMARY KEY, share DOUBLE, text VARCHAR(60))`)),
  remove: (name) => withMysql((client) => client.query(`DROP TABLE ${name}`)),
  write: (name, rows) =>
    withMysql(async (client) => {
      for (const part of chunks(rows, 5000))
        await client.query(`INSERT INTO ${name} VALUES ?`, [part.map(({ id, share, text }) => [id, share, text])]);
    }),
  read: (name) => withMysql(({ connection }) => Tally.of(connection.execute(`SELECT * FROM ${name}`).stream())),
};

const withRedis = (work) => using(new Redis({ host: HOST, port: 16379, db: 9 }), 'disconnect', work);

export const redis = {
  rows: 200_000,
  url: (name) => `redis://${HOST}:16379/9?keyPrefix=${name}&keyBy=id`,
  remove: () => withRedis((client) => client.flushdb()),
  write: (name, rows) =>
    withRedis(async (client) => {
      for (const part of chunks(rows, 1000))
        await client.pipeline(part.map((row) => ['set', `${name}.${row.id}`, JSON.stringify(row)])).exec();
    }),
  read: (name) =>
    withRedis(async (client) => {
      const tally = new Tally();
      for await (const keys of client.scanStream({ match: `${name}.*`, count: 2000 })) {
        if (keys.length > 0) for (const value of await client.mget(keys)) tally.add(JSON.parse(value));
      }
      return tally.answer;
    }),
};

const cluster = new kafkajs.Kafka({ brokers: [`${HOST}:19092`], logLevel: kafkajs.logLevel.NOTHING });

export const kafka = {
  rows: 300_000,
  url: (name) => `kafka://${HOST}:19092/${name}?valueFormat=row`,
  create: (name) => createTopic(kafka.url(name), { numPartitions: 1 }),
  write: (topic, rows) =>
    using(
      cluster.producer({ createPartitioner: kafkajs.Partitioners.DefaultPartitioner }),
      'disconnect',
      async (producer) => {
        await producer.connect();
        for (const part of chunks(rows, 1500))
          await producer.send({ topic, messages: part.map((row) => ({ value: JSON.stringify(row) })) });
      },
    ),
  read: (topic) =>
    using(cluster.consumer({ groupId: randomUUID(), maxWaitTimeInMs: 10 }), 'disconnect', async (consumer) => {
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
    }),
};

const credentials = { username: 'cassandra', password: 'cassandra' };
const withCassandra = (work) =>
  using(
    new CassandraClient({ contactPoints: [`${HOST}:19042`], localDataCenter: 'datacenter1', credentials }),
    'shutdown',
    work,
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
  write: (name, rows) =>
    withCassandra((client) => {
      const query = `INSERT INTO bench.${name} (id, share, text) VALUES (?, ?, ?)`;
      const statementOf = ({ id, share, text }) => ({ query, params: [id, share, text] });
      return inLanes(8, chunks(rows, 100), (part) =>
        client.batch(part.map(statementOf), { prepare: true, logged: false }),
      );
    }),
  read: (name) =>
    withCassandra(async (client) =>
      Tally.of(await client.execute(`SELECT * FROM bench.${name}`, [], { prepare: true })),
    ),
};

const withElastic = (work) => using(new ElasticClient({ node: `http://${HOST}:19200` }), 'close', work);
const properties = { id: { type: 'integer' }, share: { type: 'double' }, text: { type: 'keyword' } };

export const elasticsearch = {
  rows: 100_000,
  url: (name) => `elastic://${HOST}:19200/${name}`,
  create: (index) => withElastic((client) => client.indices.create({ index, mappings: { properties } })),
  remove: (index) => withElastic((client) => client.indices.delete({ index })),
  write: (index, rows) =>
    withElastic(async (client) => {
      await inLanes(2, chunks(rows, 1000), (part) =>
        client.bulk({ index, operations: part.flatMap((row) => [{ index: {} }, row]) }),
      );
      await client.indices.refresh({ index });
    }),
  read: (index) =>
    withElastic(async (client) => {
      const tally = new Tally();
      for await (const { documents } of client.helpers.scrollSearch({ index, size: 2000, sort: '_doc' }))
        for (const row of documents) tally.add(row);
      return tally.answer;
    }),
};
