import { answered } from '@sparkly/core/spi';
import type { FieldDef, QueryArrayResult } from 'pg';
import { withJoinedRows } from './copy-messages';
import { translate } from './errors';
import { logIn, type Login } from './login';
import type { PostgresUrl } from './options';
import { quoteText } from './sql';

export interface Result {
  /** Each value is the server's text, or null. */
  readonly rows: string[][];
  readonly fields: FieldDef[];
  readonly rowCount: number;
}

export const READING = 'ISOLATION LEVEL REPEATABLE READ READ ONLY';
export const WRITING = 'ISOLATION LEVEL READ COMMITTED';
export const NO_TIME_LIMIT = 0;
/** The server sends 8 kB at a time, which is too few rows to pay for a batch. */
const BATCH_BYTES = 96 << 10;
const TRICKLE_MILLIS = 200;

/**
 * The forms of values that we parse and send. They hold for one transaction, so that a pooler may share the session.
 * The time zone stays the server's, since views, defaults and triggers depend on it.
 */
const SETTINGS = [
  "client_encoding = 'UTF8'",
  "DateStyle = 'ISO'",
  "IntervalStyle = 'iso_8601'",
  'extra_float_digits = 3',
  "bytea_output = 'hex'",
  'array_nulls = on',
  // A snapshot that is held for others, or a write that waits for rows, is not idle.
  'idle_in_transaction_session_timeout = 0',
].map((setting) => `SET LOCAL ${setting}`);

const copyStreams = (): typeof import('pg-copy-streams') => require('pg-copy-streams');

/** One connection. Every wait on it ends on an abort, a broken link or a silent server. */
export class Link {
  readonly #waiting = new Set<(error: unknown) => void>();
  #broken?: unknown;
  #signal?: AbortSignal;

  private constructor(
    readonly url: PostgresUrl,
    private readonly login: Login,
  ) {
    login.client.on('error', (error) => this.#break(error));
  }

  static async open(url: PostgresUrl, signal?: AbortSignal): Promise<Link> {
    return new Link(url, await logIn(url, signal));
  }

  /** Starts a transaction, whose waits the signal ends. `first` are statements that must precede any query. */
  async begin(kind: string, signal: AbortSignal | undefined, first: readonly string[] = []): Promise<void> {
    const { currentSchema } = this.url.options;
    const path = currentSchema ? [`SELECT set_config('search_path', ${quoteText(currentSchema)}, true)`] : [];
    this.#signal = signal;
    await this.run([`BEGIN ${kind}`, ...first, ...SETTINGS, ...path].join('; '));
  }

  /** Gives the result of the text's last statement. */
  async run(sql: string, millis?: number): Promise<Result> {
    const all = await this.#wait(() => this.login.client.query({ text: sql, rowMode: 'array' }), millis);
    const { rows, fields, rowCount } = [all].flat().at(-1) as QueryArrayResult<string[]>;
    return { rows, fields, rowCount: rowCount ?? 0 };
  }

  /** The first column of the first row, if there is one. */
  async value(sql: string, millis?: number): Promise<string | undefined> {
    return (await this.run(sql, millis)).rows[0]?.[0] ?? undefined;
  }

  /** A query's rows in COPY's binary format, cut anywhere. The socket is not read while a full batch waits. */
  async *copyOut(select: string): AsyncGenerator<Buffer[]> {
    const stream = withJoinedRows(copyStreams().to(`COPY (${select}\n) TO STDOUT (FORMAT binary)`));
    let [chunks, bytes, isEnded] = [[] as Buffer[], 0, false];
    let wake = (): void => undefined;
    // Rows that trickle in are passed on too, so that the server does not seem silent.
    const trickle = setInterval(() => bytes > 0 && wake(), TRICKLE_MILLIS).unref();
    stream.on('error', (error) => this.#break(error));
    stream.on('data', (chunk: Buffer) => {
      chunks.push(chunk);
      if ((bytes += chunk.length) < BATCH_BYTES) return;
      stream.pause();
      wake();
    });
    stream.on('end', () => {
      isEnded = true;
      wake();
    });
    try {
      this.login.client.query(stream);
      for (let isLast = false; !isLast;) {
        await this.#wait(
          () => new Promise<void>((resolve) => (isEnded || bytes >= BATCH_BYTES ? resolve() : (wake = resolve))),
        );
        const batch = chunks;
        [chunks, bytes, isLast] = [[], 0, isEnded];
        stream.resume();
        yield batch;
      }
    } finally {
      clearInterval(trickle);
    }
  }

  /** Sends text in COPY's format to a table and its columns, and gives the number of rows that it took. */
  async copyIn(target: string, chunks: AsyncIterable<string>): Promise<number> {
    const stream = copyStreams().from(`COPY ${target} FROM STDIN`);
    stream.on('error', (error) => this.#break(error));
    this.login.client.query(stream);
    for await (const chunk of chunks) await this.#wait(() => new Promise((resolve) => stream.write(chunk, resolve)));
    await this.#wait(() => new Promise((resolve) => stream.end(resolve)));
    if (this.#broken) throw translate(this.url, this.#broken);
    return stream.rowCount;
  }

  /** Rolls back what was not committed, and never waits for the server. */
  close(): void {
    if (!this.#broken && !this.#isInTransaction()) this.login.client.end().catch(() => undefined);
    this.#break(new Error('it was closed'));
  }

  #isInTransaction(): boolean {
    return this.login.client.getTransactionStatus() !== 'I';
  }

  /** The copy streams throw if their socket gives more after a failure, so it ends here. */
  #break(error: unknown): void {
    this.#broken ??= error;
    this.login.destroy();
    for (const reject of this.#waiting) reject(this.#broken);
  }

  async #wait<Value>(start: () => Promise<Value>, millis = this.url.options.socketTimeout): Promise<Value> {
    let fail: (error: unknown) => void = () => undefined;
    const call = new Promise<Value>((resolve, reject) => {
      this.#waiting.add((fail = reject));
      if (this.#broken) reject(this.#broken);
      else start().then(resolve, reject);
    });
    try {
      return await answered(call, this.url, millis, this.#signal);
    } catch (error) {
      throw translate(this.url, error);
    } finally {
      this.#waiting.delete(fail);
    }
  }
}
