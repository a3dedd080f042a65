import { connect, type Socket } from 'node:net';
import {
  AccessDeniedError,
  AlreadyExistsError,
  ConnectionError,
  InvalidOptionError,
  InvalidValueError,
  NotFoundError,
  UnsupportedFeatureError,
  WriteError,
} from '@sparkly/core';
import { closingAfter, answered, isNetworkFailure, networkError, tlsSettings } from '@sparkly/core/spi';
import type { Connection, ConnectionOptions, FieldPacket, ResultSetHeader } from 'mysql2';
import type { MysqlUrl } from './options';
import { quoteName } from './sql';

export interface Result extends Partial<Pick<ResultSetHeader, 'warningStatus'>> {
  readonly rows: unknown[][];
  readonly fields: FieldPacket[];
}

const BATCH_ROWS = 1024;
const BATCH_BYTES = 8 << 20;

export const BAD_VALUE_ERRORS = [1048, 1264, 1265, 1292, 1364, 1366, 1367, 1406, 1416, 3140, 3819, 4025];
const ERROR_CLASSES = [
  [AccessDeniedError, [1044, 1045, 1130, 1142, 1143, 1227, 1698, 3159]],
  [NotFoundError, [1049, 1146]],
  [AlreadyExistsError, [1050]],
  [InvalidValueError, BAD_VALUE_ERRORS],
  [ConnectionError, [1040, 1203]],
] as const;
/** A lock that was not granted in time, and a deadlock. */
const LOCK_ERRORS = [1205, 1213];

function translate(url: MysqlUrl, error: unknown): unknown {
  const { errno = 0, fatal, message } = error as { errno?: number; fatal?: boolean; message: string };
  // The client attaches the whole statement, which holds the rows.
  delete (error as { sql?: string }).sql;
  const [Class] = ERROR_CLASSES.find(([, numbers]) => (numbers as readonly number[]).includes(errno)) ?? [];
  if (Class) return new Class(`${url}: ${message}`, { cause: error });
  if (LOCK_ERRORS.includes(errno)) return new WriteError(`${url}: ${message}`, { cause: error, transient: true });
  if (/public key/i.test(message)) {
    return new AccessDeniedError(
      `${url}: this account needs TLS to log in. Remove sslMode=DISABLED or useSSL=false, or set allowPublicKeyRetrieval=true.`,
      { cause: error },
    );
  }
  if (message?.includes('private property')) {
    return new UnsupportedFeatureError(`${url}: ${message} Give the column another name in a \`query\`.`, {
      cause: error,
    });
  }
  return fatal || isNetworkFailure(error) || [1053, 1927, 4031].includes(errno) ? networkError(url, error) : error;
}

/** A stream that is paused, or a write that waits for rows, is not idle. No limit of the server's may cut a result. */
const SESSION = `time_zone = '+00:00', net_write_timeout = 86400, wait_timeout = 86400,
  sql_select_limit = 18446744073709551615`;

function sslModeOf({ scheme, options }: MysqlUrl): NonNullable<MysqlUrl['options']['sslMode']> {
  const { sslMode, useSSL, requireSSL, ssl = requireSSL || useSSL } = options;
  if (sslMode !== undefined && sslMode !== 'PREFERRED') return sslMode;
  if (ssl === false) return 'DISABLED';
  if (tlsSettings(options)) return 'VERIFY_IDENTITY';
  if (!ssl) return 'PREFERRED';
  // Connector/J checks no certificate unless it is told to.
  return scheme === 'mysql' ? 'VERIFY_IDENTITY' : 'REQUIRED';
}

function tlsRangeOf(url: MysqlUrl): { minVersion?: string; maxVersion?: string } {
  const { tlsVersions } = url.options;
  if (!tlsVersions) return {};
  const allowed = ['TLSv1.2', 'TLSv1.3'].filter((version) => tlsVersions.includes(version));
  if (allowed.length === 0) throw new InvalidOptionError(`${url}: \`tlsVersions\` must have TLSv1.2 or TLSv1.3.`);
  return { minVersion: allowed[0], maxVersion: allowed.at(-1) };
}

function sslOf(url: MysqlUrl): ConnectionOptions['ssl'] {
  const mode = sslModeOf(url);
  const tls = mode === 'DISABLED' ? undefined : tlsSettings(url.options, true);
  if (!tls) return undefined;
  const verify = tls.rejectUnauthorized && mode.startsWith('VERIFY');
  return {
    ...tls,
    ...tlsRangeOf(url),
    rejectUnauthorized: verify,
    verifyIdentity: verify && mode === 'VERIFY_IDENTITY',
  };
}

const causeOf = (error: unknown): { code?: string } => ((error as Error).cause ?? error) as { code?: string };

/** One connection, whose session is in UTC. Every wait on it ends on an abort, a broken link or a silent server. */
export class Link {
  private readonly socket: Socket;
  private readonly connection: Connection;
  private readonly waiting = new Set<(error: unknown) => void>();
  private broken?: unknown;

  private constructor(
    readonly url: MysqlUrl,
    /** Ends its waits. A link that is kept gets the signal of each new piece of work. */
    public signal: AbortSignal | undefined,
    extra: ConnectionOptions,
  ) {
    const { createConnection } = require('mysql2') as typeof import('mysql2');
    const { host, port = 3306, user, password, path, options } = url;
    const ssl = sslOf(url);
    this.socket = connect({ host, port, noDelay: true, keepAlive: true, keepAliveInitialDelay: 30_000 });
    this.connection = createConnection({
      ...{ host, user, password, ssl, database: path[0], stream: this.socket, connectTimeout: 0, charset: 'utf8mb4' },
      ...{ rowsAsArray: true, supportBigNumbers: true, dateStrings: true, jsonStrings: true, flags: ['-LOCAL_FILES'] },
      allowPublicKeyRetrieval: options.allowPublicKeyRetrieval,
      ...extra,
    });
    this.connection.on('error', (error) => {
      this.broken ??= error;
      for (const reject of this.waiting) reject(error);
    });
  }

  static async open(url: MysqlUrl, signal?: AbortSignal, extra: ConnectionOptions = {}): Promise<Link> {
    const link = new Link(url, signal, extra);
    const { sessionVariables, connectTimeout, createDatabaseIfNotExist } = url.options;
    try {
      if (sessionVariables) await link.run(`SET ${sessionVariables}`, connectTimeout);
      await link.run(`SET ${SESSION}`, connectTimeout);
      return link;
    } catch (error) {
      link.socket.destroy();
      const { code } = causeOf(error);
      if (code === 'HANDSHAKE_NO_SSL_SUPPORT' && sslModeOf(url) === 'PREFERRED')
        return Link.open(url, signal, { ...extra, ssl: undefined });
      if (code !== 'ER_BAD_DB_ERROR' || !createDatabaseIfNotExist || 'database' in extra) throw error;
      const creation = `CREATE DATABASE IF NOT EXISTS ${quoteName(url.path[0])}`;
      await closingAfter(await Link.open(url, signal, { ...extra, database: undefined }), (bare) => bare.run(creation));
      return Link.open(url, signal, { ...extra, database: url.path[0] });
    }
  }

  /** Opens a link for one piece of work. Closing it rolls back what was not committed. */
  static async use<Value>(
    url: MysqlUrl,
    signal: AbortSignal | undefined,
    work: (link: Link) => Promise<Value>,
  ): Promise<Value> {
    return closingAfter(await Link.open(url, signal), work);
  }

  run(sql: string, millis?: number): Promise<Result> {
    return this.wait<Result>((resolve, reject) => {
      this.connection.query(sql, (error, result, fields) => {
        if (error) reject(error);
        else if (Array.isArray(result)) resolve({ rows: result as unknown[][], fields });
        else resolve({ rows: [], fields: [], warningStatus: (result as ResultSetHeader).warningStatus });
      });
    }, millis);
  }

  /** Runs a statement that gives no rows, with values for its question marks. Call `forget` afterwards. */
  execute(sql: string, values: (string | Buffer)[]): Promise<ResultSetHeader> {
    return this.wait((resolve, reject) => {
      this.connection.execute<ResultSetHeader>(sql, values, (error, result) =>
        error ? reject(error) : resolve(result),
      );
    });
  }

  /** The server has room for only so many prepared statements. */
  forget(sql: string): void {
    this.connection.unprepare(sql);
  }

  /** Streams a query's rows. The socket is paused while a full batch waits. */
  async *stream(sql: string): AsyncGenerator<unknown[][]> {
    let rows: unknown[][] = [];
    let [ended, full, bytesBefore] = [false, false, 0];
    let wake = (): void => undefined;
    // A prepared statement's numbers come in binary, which halves the server's work.
    const query = this.connection.execute(sql);
    query.on('result', (row) => {
      const count = rows.push(row as unknown as unknown[]);
      if (count < BATCH_ROWS && (count % 16 !== 0 || this.socket.bytesRead - bytesBefore < BATCH_BYTES)) return;
      full = true;
      this.connection.pause();
      wake();
    });
    query.on('error', (error) => {
      this.broken ??= error;
      wake();
    });
    query.on('end', () => {
      ended = true;
      wake();
    });
    for (;;) {
      if (!full && !ended) await this.wait<void>((resolve) => (wake = resolve));
      if (this.broken) throw translate(this.url, this.broken);
      const [batch, last] = [rows, ended];
      [rows, full, bytesBefore] = [[], false, this.socket.bytesRead];
      yield batch;
      if (last) return;
      this.connection.resume();
    }
  }

  /** Says goodbye if the connection is idle, and never waits for the server. */
  close(): void {
    if (!this.broken) this.connection.end(() => undefined);
    this.socket.destroy();
  }

  private async wait<Value>(
    start: (resolve: (value: Value) => void, reject: (error: unknown) => void) => void,
    millis = this.url.options.socketTimeout,
  ): Promise<Value> {
    let fail: (error: unknown) => void = () => undefined;
    const call = new Promise<Value>((resolve, reject) => {
      this.waiting.add((fail = reject));
      if (this.broken) reject(this.broken);
      else start(resolve, reject);
    });
    try {
      return await answered(call, this.url, millis, this.signal);
    } catch (error) {
      throw translate(this.url, error);
    } finally {
      this.waiting.delete(fail);
    }
  }
}
