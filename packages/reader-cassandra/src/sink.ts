import {
  AccessDeniedError,
  AlreadyExistsError,
  InvalidOptionError,
  InvalidValueError,
  WriteError,
  type DataIdentity,
  type Row,
  type Sink,
  type SinkRequest,
  type WriteTask,
} from '@sparkly/core';
import { messageOf, sendAll } from '@sparkly/core/spi';
import type { QueryOptions } from 'cassandra-driver';
import { binderOf, hasCounters, type Statement } from './binding';
import type { CassandraUrl } from './options';
import { consistencyOf, identityOf, Session, type OpenTable } from './session';
import { sizeOf } from './sizes';

/** The server refuses a batch over 50 KiB by default, and counts more than the values. */
const BATCH_BYTES = 16_000;
const COUNTERS_UNDER_WAY = 64;
const MAX_TTL = 630_720_000;
/** Half a segment of the commit log, unless the server says otherwise. */
const DEFAULT_ROW_BYTES = 16 << 20;

class CassandraSink implements Sink {
  private readonly session: Session;
  private readonly bind: (row: Row) => Statement;
  private readonly settings: QueryOptions;
  private mostRowBytes?: Promise<number>;

  constructor(
    private readonly opened: OpenTable,
    private readonly request: SinkRequest,
  ) {
    this.session = opened.session;
    const { url } = this.session;
    const { writeConsistency, consistency, ttl = 0 } = url.options;
    this.bind = binderOf(opened, request.schema);
    this.settings = {
      prepare: true,
      logged: false,
      consistency: consistencyOf(writeConsistency ?? consistency ?? 'LOCAL_QUORUM'),
    };
    if (hasCounters(opened.table) && ttl)
      throw new InvalidOptionError(`${url} holds counters, which cannot have a \`ttl\`.`);
    if (ttl > MAX_TTL) throw new InvalidOptionError(`${url}: \`ttl\` can be at most ${MAX_TTL} seconds.`);
  }

  async identify(): Promise<DataIdentity[]> {
    return identityOf(this.opened);
  }

  async begin(): Promise<{ skip: boolean }> {
    const { mode } = this.request;
    if (mode === 'overwrite') {
      await this.refuseLateExpiry();
      // TRUNCATE takes no notice of the consistency level. This fails if the writes could not reach theirs.
      await this.hasRows().catch((error: unknown) => error instanceof AccessDeniedError || Promise.reject(error));
    }
    const skip = (mode === 'error' || mode === 'ignore') && (await this.hasRows());
    if (skip && mode === 'error')
      throw new AlreadyExistsError(`The table ${this.session.url} has rows. Set mode=append, overwrite or ignore.`);
    return { skip };
  }

  async checkBeforeClear(rows: readonly Row[]): Promise<void> {
    const most = await (this.mostRowBytes ??= this.askMostRowBytes());
    for (const row of rows) {
      if (sizeOf(this.bind(row).params) <= most) continue;
      const largest = Object.keys(row).reduce((a, b) => (sizeOf(row[a]) >= sizeOf(row[b]) ? a : b));
      throw new InvalidValueError(
        `The column \`${largest}\` makes a row larger than the ${most} bytes that ${this.session.url} takes.`,
      );
    }
  }

  async clear(): Promise<void> {
    await this.session.wait(this.session.client.execute(`TRUNCATE ${this.opened.name}`), this.request.signal);
  }

  write(batches: AsyncIterable<Row[]>, task: WriteTask): Promise<void> {
    return hasCounters(this.opened.table) ? this.count(batches, task) : this.insert(batches, task);
  }

  close(): Promise<void> {
    return this.session.close();
  }

  private async hasRows(): Promise<boolean> {
    const { session, settings, opened, request } = this;
    const consistency = settings.consistency === consistencyOf('ANY') ? consistencyOf('ONE') : settings.consistency;
    const { rows } = await session.repeat(
      (client) => client.execute(`SELECT * FROM ${opened.name} LIMIT 1`, [], { consistency }),
      request.signal,
    );
    return rows.length > 0;
  }

  /** Undefined where the server is too old to have the setting, or the login may not see it. */
  private async setting(name: string): Promise<string | undefined> {
    const { session, request } = this;
    const asking = session.client.execute('SELECT value FROM system_views.settings WHERE name = ?', [name]);
    return (await session.wait(asking, request.signal).catch(() => undefined))?.first()?.value;
  }

  /** Only the storage format of Cassandra 5 holds a later time of expiry. */
  private async refuseLateExpiry(): Promise<void> {
    const { url } = this.session;
    if (Date.now() / 1000 + (url.options.ttl ?? 0) < 2 ** 31) return;
    if ((await this.setting('storage_compatibility_mode')) !== 'NONE')
      throw new InvalidOptionError(
        `${url}: \`ttl\` ends after January 2038, which this server cannot store. Lower it.`,
      );
  }

  private async askMostRowBytes(): Promise<number> {
    const [, count, unit] = /^(\d+)([KMG]?)i?B$/.exec((await this.setting('max_mutation_size')) ?? '') ?? [];
    return count ? Number(count) * 1024 ** ['', 'K', 'M', 'G'].indexOf(unit) : DEFAULT_ROW_BYTES;
  }

  /** Each row carries its write time, so repeating a batch changes nothing. */
  private insert(batches: AsyncIterable<Row[]>, { signal }: WriteTask): Promise<void> {
    const { session, settings } = this;
    const { concurrentWrites, batchSize } = session.url.options;
    const send = async (statements: Statement[]): Promise<void> => {
      const [{ query, params }, second] = statements;
      try {
        await session.repeat(
          (client) => (second ? client.batch(statements, settings) : client.execute(query, params, settings)),
          signal,
        );
      } catch (error) {
        if (!second || !messageOf(error).includes('Batch too large')) throw error;
        await send(statements.slice(0, statements.length >> 1));
        await send(statements.slice(statements.length >> 1));
      }
    };
    return sendAll(this.bound(batches, batchSize), concurrentWrites, send);
  }

  /** An increment that timed out may have been applied, so none is ever sent twice. */
  private count(batches: AsyncIterable<Row[]>, { attempt, signal }: WriteTask): Promise<void> {
    const { session, settings } = this;
    if (attempt > 0)
      throw new WriteError(
        `A task that adds to the counters of ${session.url} failed, and a second run could count rows twice.`,
      );
    return sendAll(this.bound(batches, 1), COUNTERS_UNDER_WAY, ([{ query, params }]) =>
      session.wait(session.client.execute(query, params, settings), signal),
    );
  }

  private async *bound(batches: AsyncIterable<Row[]>, size: number): AsyncGenerator<Statement[]> {
    const pending: Statement[] = [];
    let bytes = 0;
    for await (const rows of batches) {
      for (const row of rows) {
        const statement = this.bind(row);
        bytes += sizeOf(statement.params);
        if (pending.push(statement) < size && bytes < BATCH_BYTES) continue;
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
  return Session.forTable(url, request.signal, (opened) => new CassandraSink(opened, request));
}
