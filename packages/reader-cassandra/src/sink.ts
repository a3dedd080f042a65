import {
  AlreadyExistsError,
  AnalysisError,
  InvalidOptionError,
  InvalidValueError,
  WriteError,
  type DataUrl,
  type Row,
  type Sink,
  type SinkRequest,
  type Value,
  type WriteTask,
} from '@sparkly/core';
import { didYouMean, messageOf, sendAll } from '@sparkly/core/spi';
import type { metadata, QueryOptions } from 'cassandra-driver';
import { cqlName } from './cql-types';
import { encoderOf } from './encode';
import type { CassandraUrl } from './options';
import { consistencyOf, driver, quoteName, Session } from './session';

interface Binding {
  /** In the rows. */
  readonly name: string;
  readonly quoted: string;
  readonly isKey: boolean;
  readonly encode: (value: Value) => unknown;
}

/** The server refuses a batch over 50 KiB by default, and counts more than the values. */
const BATCH_BYTES = 16_000;
const CELL_BYTES = 24;
const COUNTERS_UNDER_WAY = 64;

let lastWriteTime = 0;

/** Rows of one batch would share a time, and two with one key would be merged cell by cell. So each gets its own. */
function nextWriteTime(): bigint {
  lastWriteTime = Math.max(lastWriteTime + 1, Date.now() * 1000);
  return BigInt(lastWriteTime);
}

function bindingsOf(url: CassandraUrl, table: metadata.DataCollection, { schema }: SinkRequest): Binding[] {
  const keys = [...table.partitionKeys, ...table.clusteringKeys].map(({ name }) => name);
  const names = table.columns.map(({ name }) => name);
  const bindings = schema.fields.map(({ name, dataType }) => {
    const column =
      table.columns.find((it) => it.name === name) ??
      table.columns.find((it) => it.name.toLowerCase() === name.toLowerCase());
    if (!column)
      throw new AnalysisError(`${url} has no column \`${name}\`.${didYouMean(name, names)}`, {
        condition: 'COLUMN_NOT_DEFINED_IN_TABLE',
      });
    return {
      name,
      quoted: quoteName(column.name),
      isKey: keys.includes(column.name),
      encode: encoderOf(name, column.type, dataType),
    };
  });
  const missing = keys.find((key) => !bindings.some(({ quoted }) => quoted === quoteName(key)));
  if (missing !== undefined)
    throw new AnalysisError(`The rows for ${url} lack \`${missing}\`, which is part of its primary key.`);
  return bindings.sort((a, b) => Number(a.isKey) - Number(b.isKey));
}

class CassandraSink implements Sink {
  private readonly bindings: readonly Binding[];
  private readonly hasCounters: boolean;
  private readonly settings: QueryOptions;

  constructor(
    private readonly session: Session,
    private readonly name: string,
    table: metadata.DataCollection,
    private readonly request: SinkRequest,
  ) {
    const { url } = session;
    const { writeConsistency, consistency, ttl } = url.options;
    this.bindings = bindingsOf(url, table, request);
    this.hasCounters = table.columns.some(({ type }) => cqlName(type) === 'counter');
    this.settings = {
      prepare: true,
      logged: false,
      consistency: consistencyOf(writeConsistency ?? consistency ?? 'LOCAL_QUORUM'),
    };
    if (this.hasCounters && ttl) throw new InvalidOptionError(`${url} holds counters, which cannot have a \`ttl\`.`);
  }

  async begin(): Promise<{ skip: boolean }> {
    const { session, request, settings } = this;
    if (request.mode !== 'error' && request.mode !== 'ignore') return { skip: false };
    const consistency = settings.consistency === consistencyOf('ANY') ? consistencyOf('ONE') : settings.consistency;
    const { rows } = await session.repeat(
      (client) => client.execute(`SELECT * FROM ${this.name} LIMIT 1`, [], { consistency }),
      request.signal,
    );
    if (rows.length > 0 && request.mode === 'error')
      throw new AlreadyExistsError(`The table ${session.url} has rows. Set mode=append, overwrite or ignore.`);
    return { skip: rows.length > 0 };
  }

  async clear(): Promise<void> {
    await this.session.wait(this.session.client.execute(`TRUNCATE ${this.name}`), this.request.signal);
  }

  overlaps({ hosts, path }: DataUrl<object>): boolean {
    const { url } = this.session;
    const sharesNode = hosts.some(({ host, port = 9042 }) =>
      url.hosts.some((own) => own.host === host && (own.port ?? 9042) === port),
    );
    return sharesNode && path.slice(0, 2).join('/').toLowerCase() === url.path.slice(0, 2).join('/').toLowerCase();
  }

  write(batches: AsyncIterable<Row[]>, task: WriteTask): Promise<void> {
    return this.hasCounters ? this.count(batches, task) : this.insert(batches, task);
  }

  close(): Promise<void> {
    return this.session.close();
  }

  /** Each row carries its write time, so repeating a batch changes nothing. */
  private insert(batches: AsyncIterable<Row[]>, { signal }: WriteTask): Promise<void> {
    const { session, bindings, settings } = this;
    const { ttl, concurrentWrites, batchSize, ignoreNulls } = session.url.options;
    const using = `USING TIMESTAMP ?${ttl ? ` AND TTL ${ttl}` : ''}`;
    const query = `INSERT INTO ${this.name} (${bindings.map(({ quoted }) => quoted).join(', ')}) VALUES (${bindings.map(() => '?').join(', ')}) ${using}`;
    const send = async (rows: unknown[][]): Promise<void> => {
      try {
        await session.repeat(
          (client) =>
            rows.length === 1
              ? client.execute(query, rows[0], settings)
              : client.batch(
                  rows.map((params) => ({ query, params })),
                  settings,
                ),
          signal,
        );
      } catch (error) {
        if (rows.length === 1 || !messageOf(error).includes('Batch too large')) throw error;
        await send(rows.slice(0, rows.length >> 1));
        await send(rows.slice(rows.length >> 1));
      }
    };
    const absent = ignoreNulls ? driver().types.unset : null;
    return sendAll(
      this.bound(batches, batchSize, (row) => [...this.bind(row, absent), nextWriteTime()]),
      concurrentWrites,
      send,
    );
  }

  /** An increment that timed out may have been applied, so none is ever sent twice. */
  private count(batches: AsyncIterable<Row[]>, { attempt, signal }: WriteTask): Promise<void> {
    const { session, bindings, settings } = this;
    if (attempt > 0)
      throw new WriteError(
        `A task that adds to the counters of ${session.url} failed, and a second run could count rows twice.`,
      );
    const additions = bindings.filter(({ isKey }) => !isKey).map(({ quoted }) => `${quoted} = ${quoted} + ?`);
    const key = bindings.filter(({ isKey }) => isKey).map(({ quoted }) => `${quoted} = ?`);
    const query = `UPDATE ${this.name} SET ${additions.join(', ')} WHERE ${key.join(' AND ')}`;
    const rows = this.bound(batches, 1, (row) => this.bind(row, driver().types.unset));
    return sendAll(rows, COUNTERS_UNDER_WAY, ([parameters]) =>
      session.wait(session.client.execute(query, parameters, settings), signal),
    );
  }

  private bind(row: Row, absent: unknown): unknown[] {
    return this.bindings.map(({ name, isKey, encode }) => {
      if (row[name] !== null) return encode(row[name]);
      if (isKey)
        throw new InvalidValueError(
          `The column \`${name}\` is null in a row, but is part of the primary key of ${this.session.url}.`,
        );
      return absent;
    });
  }

  private async *bound(
    batches: AsyncIterable<Row[]>,
    size: number,
    bind: (row: Row) => unknown[],
  ): AsyncGenerator<unknown[][]> {
    const pending: unknown[][] = [];
    let bytes = 0;
    for await (const rows of batches) {
      for (const row of rows) {
        const parameters = bind(row);
        for (const value of parameters) bytes += CELL_BYTES + ((value as { length?: number } | null)?.length ?? 0);
        if (pending.push(parameters) < size && bytes < BATCH_BYTES) continue;
        bytes = 0;
        yield pending.splice(0);
      }
    }
    if (pending.length > 0) yield pending;
  }
}

export async function openSink(url: CassandraUrl, request: SinkRequest): Promise<Sink> {
  if (request.mode === 'overwrite' && !url.options.confirmTruncate) {
    throw new InvalidOptionError(
      `Overwriting ${url} removes all its rows before the new ones are written. To allow that, set confirm.truncate=true.`,
    );
  }
  return Session.forTable(
    url,
    request.signal,
    ({ session, name, table }) => new CassandraSink(session, name, table, request),
  );
}
