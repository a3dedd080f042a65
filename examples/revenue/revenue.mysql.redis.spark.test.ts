// The job on both engines. Kafka, Cassandra and Elasticsearch are started one after another, to fit a small machine.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Client as ElasticClient } from '@elastic/elasticsearch';
import { absolutePath } from '@sparkly/core';
import { KafkaFixture, KafkaWatcher } from '@sparkly/kafka/testing';
import { MysqlFixture } from '@sparkly/mysql/testing';
import { CassandraFixture } from '@sparkly/reader-cassandra/testing';
import { ElasticFixture } from '@sparkly/reader-elastic/testing';
import { RedisFixture } from '@sparkly/redis/testing';
import { assertDataFrameEqual, onBothEngines, useFixtures } from '@sparkly/testing';
import { Client as CassandraClient } from 'cassandra-driver';
import { Redis } from 'ioredis';
import { createConnection } from 'mysql2/promise';
import { CASSANDRA, ELASTICSEARCH, KAFKA, MYSQL, REDIS } from '../../services/addresses';
import { useService } from '../../services/control';
import { sortedBy, uniqueName } from '../../services/helpers';
import { publish, Revenue, summarize } from './job';

jest.setTimeout(300_000);

const EXPECTED = [
  { country: 'JP', orders: 1n, revenue: '1200.50' },
  { country: 'NO', orders: 2n, revenue: '0.30' },
];

const folder = mkdtempSync(join(tmpdir(), 'revenue-'));
const reportOf = (spark) => `parquet:${join(folder, spark.engine)}`;
const file = (name: string) => absolutePath(__filename, 'fixtures', name);
const address = ({ host, port }) => `${host}:${port}`;
const mysqlUrl = (table: string) => `mysql://${MYSQL.user}:${MYSQL.password}@${address(MYSQL)}/revenue/${table}`;
const customers = new MysqlFixture({ ...MYSQL, data: file('customers.sql'), teardown: file('drop-customers.sql') });

afterAll(() => rmSync(folder, { recursive: true, force: true }));

describe('with Kafka', () => {
  const broker = { host: KAFKA.host, port: KAFKA.port };
  const topic = uniqueName('orders');
  useService('kafka');
  useFixtures([customers, new KafkaFixture({ ...broker, topic, data: file('orders.jsonl'), numPartitions: 2 })], {
    scope: 'block',
  });

  onBothEngines((spark) => {
    test('sums the paid orders of known customers', async () => {
      const orders = `kafka://${address(KAFKA)}/${topic}`;
      await summarize(spark, { customers: mysqlUrl('customers?numPartitions=2'), orders, report: reportOf(spark) });
      await assertDataFrameEqual(spark.read.byUrl(reportOf(spark)), EXPECTED);
    });

    test('publishes one record for each country', async () => {
      const watcher = new KafkaWatcher(spark, { ...broker, topic: 'revenue', valueFormat: 'row', schema: Revenue });
      await watcher.watch(() =>
        publish(spark, reportOf(spark), `kafka://${address(KAFKA)}/revenue?valueFormat=row&keyColumn=country`),
      );
      expect(watcher.count).toBe(2);
      await assertDataFrameEqual(watcher.df, EXPECTED);
    });
  });
});

describe('with MySQL and Redis', () => {
  const cache = { host: REDIS.host, port: REDIS.port, db: 3 };
  useFixtures([customers, new RedisFixture({ ...cache, data: file('stale-keys.jsonl'), keyPrefix: 'revenue' })]);

  onBothEngines((spark) => {
    test('creates a table, and then replaces its rows', async () => {
      await publish(spark, reportOf(spark), mysqlUrl('report?primaryKey=country'));
      await publish(spark, reportOf(spark), mysqlUrl('report?mode=overwrite'));
      const client = await createConnection(MYSQL);
      const [rows] = await client.query('SELECT * FROM revenue.report ORDER BY country').finally(() => client.end());
      expect(rows).toEqual(EXPECTED.map((row) => ({ ...row, orders: Number(row.orders) })));
    });

    test("replaces the prefix's keys", async () => {
      const query = 'keyPrefix=revenue&keyBy=country&excludeKeyColumns=true&mode=overwrite';
      await publish(spark, reportOf(spark), `redis://${address(REDIS)}/3?${query}`);
      const client = new Redis(cache);
      const values = await client.mget('revenue.JP', 'revenue.NO', 'revenue.SE').finally(() => client.disconnect());
      expect(values).toEqual(['{"orders":1,"revenue":1200.50}', '{"orders":2,"revenue":0.30}', null]);
    });

    test('groups rows by key across partitions', async () => {
      await spark
        .range(0, 900, 1, 3)
        .selectExpr('id', 'id % 3 AS k')
        .write.byUrl(`redis://${address(REDIS)}/3?keyPrefix=revenue&keyBy=k&groupByKey=true`);
      const client = new Redis(cache);
      const groups = await client.mget('revenue.0', 'revenue.1', 'revenue.2').finally(() => client.disconnect());
      expect(groups.map((group) => JSON.parse(group).length)).toEqual([300, 300, 300]);
      expect(
        await spark.read
          .byUrl(`redis://${address(REDIS)}/3?keyPrefix=revenue`)
          .filter('id >= 100')
          .count(),
      ).toBe(800);
    });
  });
});

describe('with Cassandra', () => {
  useService('cassandra');
  useFixtures(
    new CassandraFixture({ ...CASSANDRA, setupFile: file('report.cql'), teardownFile: file('drop-report.cql') }),
  );

  onBothEngines((spark) => {
    test('fills the table', async () => {
      const url = `cassandra://${CASSANDRA.user}:${CASSANDRA.password}@${address(CASSANDRA)}/revenue/report?splitCount=2`;
      await publish(spark, reportOf(spark), url);
      const credentials = { username: CASSANDRA.user, password: CASSANDRA.password };
      const client = new CassandraClient({
        contactPoints: [address(CASSANDRA)],
        localDataCenter: 'datacenter1',
        credentials,
      });
      const { rows } = await client.execute('SELECT * FROM revenue.report').finally(() => client.shutdown());
      expect(rows.map(({ country, orders, revenue }) => `${country} ${orders} ${revenue}`).sort()).toEqual([
        'JP 1 1200.50',
        'NO 2 0.30',
      ]);
      await assertDataFrameEqual(spark.read.byUrl(url, { schema: Revenue }), EXPECTED);
    });
  });
});

describe('with Elasticsearch', () => {
  useService('elasticsearch');
  useFixtures(new ElasticFixture({ ...ELASTICSEARCH, index: 'revenue', mapping: file('mapping.json') }));

  onBothEngines((spark) => {
    test('indexes one document for each country', async () => {
      const url = `elastic://${address(ELASTICSEARCH)}/revenue?es.mapping.id=country`;
      await publish(spark, reportOf(spark), url);
      const client = new ElasticClient({ node: `http://${address(ELASTICSEARCH)}` });
      const { hits } = await client.search({ index: 'revenue' }).finally(() => client.close());
      expect(sortedBy('_id', hits.hits)).toMatchObject([
        { _id: 'JP', _source: { orders: 1, revenue: 1200.5 } },
        { _id: 'NO', _source: { orders: 2, revenue: 0.3 } },
      ]);
      const found = spark.read.byUrl(url).filter("country = 'NO'").selectExpr("_metadata['_id'] AS id", 'revenue');
      await assertDataFrameEqual(found, [{ id: 'NO', revenue: 0.3 }]);
    });
  });
});
