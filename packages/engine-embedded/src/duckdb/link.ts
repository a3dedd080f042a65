import duckdb, { type Connection, type Result } from '@duckdb/node-bindings';
import { SessionError, type DataType, type Progress } from '@sparkly/core';
import { throwIfAborted } from '@sparkly/core/spi';
import type { Raw } from '../values/raw';
import type { Database } from './database';
import { withPoolThread } from './pool-share';
import { readVector } from './vector-reader';

const POLL_MILLIS = 100;
/** These end at once, so an action's clean-up need not wait behind other actions' queries. */
const BRIEF = /^DROP TABLE /;

export interface RawBatch {
  readonly length: number;
  readonly columns: Raw[][];
}

/** One connection. A second statement would silently end the first, so they take turns. */
export class Link {
  private last: Promise<unknown> = Promise.resolve();
  private isClosed = false;
  private readonly connection: Promise<Connection>;

  constructor(
    private readonly database: Database,
    private readonly signal?: AbortSignal,
    private readonly report?: (progress: Progress) => void,
  ) {
    this.connection = database.connect().then(async (connection) => {
      if (report)
        await duckdb.query(connection, 'SET enable_progress_bar = true; SET enable_progress_bar_print = false');
      return connection;
    });
  }

  /** Does something with the connection when its turn comes, and interrupts it on abort. */
  use<Outcome>(work: (connection: Connection) => Outcome | Promise<Outcome>): Promise<Outcome> {
    const outcome = this.last.then(async () => {
      const connection = await this.connection;
      this.throwIfEnded();
      // An interrupt that comes before the statement starts is lost, so it is repeated.
      const timer = setInterval(() => this.poll(connection), POLL_MILLIS);
      this.database.statements++;
      try {
        return await work(connection);
      } finally {
        this.database.statements--;
        clearInterval(timer);
      }
    });
    this.last = outcome.catch(() => undefined);
    return outcome;
  }

  query(sql: string): Promise<Result> {
    return this.use((connection) => {
      const run = (): Promise<Result> => duckdb.query(connection, sql);
      return BRIEF.test(sql) ? run() : withPoolThread(run, () => this.throwIfEnded());
    });
  }

  /** Rows are computed as they are fetched. A failure on the way looks like the end, so the caller must count them. */
  stream(sql: string): Promise<Result> {
    return this.use(async (connection) => {
      const statement = await duckdb.prepare(connection, sql);
      try {
        return await duckdb.execute_prepared_streaming(statement);
      } finally {
        duckdb.destroy_prepare_sync(statement);
      }
    });
  }

  async *batches(result: Result, types: readonly DataType[]): AsyncGenerator<RawBatch> {
    for (;;) {
      const chunk = await this.use(() => duckdb.fetch_chunk(result));
      const length = chunk ? duckdb.data_chunk_get_size(chunk) : 0;
      if (!chunk || length === 0) return;
      const columns = types.map((type, index) => readVector(duckdb.data_chunk_get_vector(chunk, index), length, type));
      // Using the chunk after reading also keeps it, and the memory of its vectors, from being collected meanwhile.
      duckdb.data_chunk_reset(chunk);
      yield { length, columns };
    }
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.last;
    this.database.disconnect(await this.connection);
  }

  private throwIfEnded(): void {
    throwIfAborted(this.signal);
    if (this.isClosed) throw new SessionError('The action has ended.');
  }

  private poll(connection: Connection): void {
    if (this.signal?.aborted || this.isClosed) return duckdb.interrupt(connection);
    const { percentage } = this.report ? duckdb.query_progress(connection) : { percentage: -1 };
    if (percentage >= 0) this.report!({ fraction: Math.min(percentage / 100, 1) });
  }
}
