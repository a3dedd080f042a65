import {
  StructField,
  StructType,
  type Batch,
  type DataIdentity,
  type ScanRequest,
  type Source,
  type SourceRequest,
} from '@sparkly/core';
import { arraysOf } from '@sparkly/core/spi';
import type { metadata } from 'cassandra-driver';
import { cqlName, readingOf, type Reading } from './cql-types';
import { keyConditions, type Condition } from './key-conditions';
import type { CassandraUrl } from './options';
import { consistencyOf, identityOf, quoteName, Session, type OpenTable } from './session';
import { PageSizer } from './sizes';

/** The tokens above `after`, up to and with `last`. The first and the last range are open-ended, so none wraps around. */
type TokenRange = { readonly after?: string; readonly last?: string };

const RANGES_PER_NODE = 4;
/** No page size foresees large rows that follow small ones, so pages stay shorter where there can be any. */
const PAGE_ROWS = { fixed: 5000, variable: 1000 };
const FIXED_SIZE =
  /^(boolean|(tiny|small|big)?int|counter|float|double|date|time|timestamp|duration|(time)?uuid|inet)$/;

/** The least token and the number of tokens. Any other partitioner is read in one piece. */
const RINGS: Readonly<Record<string, [bigint, bigint]>> = {
  Murmur3Partitioner: [-(2n ** 63n), 2n ** 64n],
  RandomPartitioner: [0n, 2n ** 127n],
};

class CassandraSource implements Source<TokenRange> {
  readonly schema: StructType;
  private readonly readings: ReadonlyMap<string, Reading>;
  private readonly session: Session;
  private readonly table: metadata.DataCollection;

  constructor(
    private readonly opened: OpenTable,
    private readonly request: SourceRequest,
  ) {
    const { session, table } = opened;
    [this.session, this.table] = [session, table];
    const keys = [...table.partitionKeys, ...table.clusteringKeys];
    const columns = [...keys, ...table.columns.filter((column) => !keys.some((key) => key.name === column.name))];
    const readings = columns.flatMap(({ name: column, type }): [string, Reading][] => {
      const wanted = request.schema?.fields.find((field) => field.name.toLowerCase() === column.toLowerCase());
      // A column that the user's schema leaves out cannot get in the way, whatever its type.
      const isLeftOut = request.schema && !wanted && type.code === 0;
      return isLeftOut ? [] : [[column, readingOf(column, type, wanted?.dataType)]];
    });
    this.readings = new Map(readings);
    this.schema = new StructType(readings.map(([column, { type }]) => new StructField(column, type)));
  }

  async identify(): Promise<DataIdentity[]> {
    return identityOf(this.opened);
  }

  async partitions({ filters, limit, signal }: ScanRequest): Promise<TokenRange[]> {
    const { session } = this;
    if (limit !== undefined || keyConditions(this.table, filters).length > 0) return [{}];
    const local = await session.repeat((client) => client.execute('SELECT partitioner FROM system.local'), signal);
    const ring = RINGS[String(local.first().partitioner).replace(/.*\./, '')];
    if (!ring) return [{}];
    const count =
      session.url.options.splitCount ??
      Math.max(session.client.hosts.length * RANGES_PER_NODE, this.request.parallelism ?? 0);
    const cut = (index: number): string | undefined =>
      index % count === 0 ? undefined : String(ring[0] + (ring[1] * BigInt(index)) / BigInt(count));
    return Array.from({ length: count }, (_, index) => ({ after: cut(index), last: cut(index + 1) }));
  }

  async *read({
    columns,
    filters,
    limit,
    partition,
    signal,
  }: ScanRequest & { partition: TokenRange }): AsyncGenerator<Batch> {
    const { session, table } = this;
    const { readConsistency, consistency, fetchSize } = session.url.options;
    const conditions = [...keyConditions(table, filters), ...this.tokenConditions(partition)];
    const list =
      columns.map((column, index) => `${quoteName(column)} AS c${index}`).join(', ') ||
      quoteName(table.partitionKeys[0].name);
    const where = conditions.length > 0 ? ` WHERE ${conditions.map(({ cql }) => cql).join(' AND ')}` : '';
    const cql = `SELECT ${list} FROM ${this.opened.name}${where}${limit && limit < 2 ** 31 ? ` LIMIT ${limit}` : ''}`;
    const parameters = conditions.map(({ parameter }) => parameter);
    const settings = {
      prepare: true,
      consistency: consistencyOf(readConsistency ?? consistency ?? 'LOCAL_ONE'),
    };
    const getters = columns.map((column, index) => {
      const [alias, decode] = [`c${index}`, this.readings.get(column)?.decode];
      return (row: Record<string, unknown>) => {
        const cell = row[alias];
        return decode && cell !== null ? decode(cell as never) : cell;
      };
    });
    const isFixed = table.columns.every(({ type }) => FIXED_SIZE.test(cqlName(type)));
    const sizer = new PageSizer(fetchSize ?? PAGE_ROWS[isFixed ? 'fixed' : 'variable']);
    let pageState: string | undefined;
    do {
      const page = await session.repeat((client, attempt) => {
        if (attempt > 0) sizer.shrink();
        return client.execute(cql, parameters, { ...settings, fetchSize: sizer.rows, pageState });
      }, signal);
      const arrays = arraysOf(page.rows, getters);
      sizer.learn(arrays);
      yield { arrays };
      ({ pageState } = page);
    } while (pageState);
  }

  close(): Promise<void> {
    return this.session.close();
  }

  private tokenConditions({ after, last }: TokenRange): Condition[] {
    const token = `token(${this.table.partitionKeys.map(({ name }) => quoteName(name)).join(', ')})`;
    return [
      ...(after === undefined ? [] : [{ cql: `${token} > ?`, parameter: BigInt(after) }]),
      ...(last === undefined ? [] : [{ cql: `${token} <= ?`, parameter: BigInt(last) }]),
    ];
  }
}

export async function openSource(url: CassandraUrl, request: SourceRequest): Promise<Source<TokenRange>> {
  return Session.forTable(url, request.signal, (opened) => new CassandraSource(opened, request));
}
