import { AccessDeniedError, ConnectionError, NotFoundError, type DataIdentity } from '@sparkly/core';
import {
  answered,
  didYouMean,
  formatHost,
  isNetworkFailure,
  messageOf,
  networkError,
  pathParts,
  retry,
  tlsSettings,
} from '@sparkly/core/spi';
import type { Client, HostMap, metadata, QueryOptions } from 'cassandra-driver';
import type { CassandraUrl, Options } from './options';
import { closerOf } from './shutdown';

export const driver = (): typeof import('cassandra-driver') => require('cassandra-driver');

export const quoteName = (name: string): string => `"${name.replaceAll('"', '""')}"`;

interface Failure {
  readonly name?: string;
  readonly code?: number | string;
  readonly isSocketError?: boolean;
  readonly innerErrors?: Record<string, Failure>;
}

/** Unavailable, overloaded, bootstrapping, and the timeouts of a write and of a read. */
const PASSING_CODES: unknown[] = [0x1000, 0x1001, 0x1002, 0x1100, 0x1200];
const UNAUTHORIZED = 0x2100;

function translate(url: CassandraUrl, error: unknown): unknown {
  const { innerErrors } = error as Failure;
  const cause = Object.values(innerErrors ?? {})[0] ?? (error as Failure);
  if (cause.name === 'AuthenticationError' || cause.code === UNAUTHORIZED) {
    return new AccessDeniedError(`${url}: ${messageOf(cause)}. Check the user and the password.`, { cause });
  }
  if (cause.name === 'ResponseError') return cause;
  const isLink =
    innerErrors || cause.isSocketError || cause.name === 'OperationTimedOutError' || isNetworkFailure(cause);
  return isLink ? networkError(url, cause) : error;
}

function createClient(url: CassandraUrl): Client {
  const { Client: Library, ExecutionProfile, policies } = driver();
  const { hosts, options } = url;
  const username = url.user ?? options['spark.cassandra.auth.username'];
  const password = url.password ?? options['spark.cassandra.auth.password'] ?? '';

  /** The driver wants the data center before it connects. This takes that of the host which it reached. */
  class NearestDataCenter extends policies.loadBalancing.DefaultLoadBalancingPolicy {
    override init(client: Client, known: HostMap, done: (error: Error) => void): void {
      const { controlConnection } = client as unknown as { controlConnection: { host: { datacenter: string } } };
      Object.assign(this, { localDc: options.localDataCenter ?? controlConnection.host.datacenter });
      super.init(client, known, done);
    }
  }

  const port = hosts[0].port ?? options['spark.cassandra.connection.port'] ?? 9042;
  return new Library({
    contactPoints: hosts.map((host) => formatHost({ port, ...host })),
    protocolOptions: { port },
    credentials: username === undefined ? undefined : { username, password },
    sslOptions: tlsSettings(options),
    policies: {
      loadBalancing: new NearestDataCenter(),
      // Only the caller knows whether a statement is safe to repeat.
      retry: new policies.retry.FallthroughRetryPolicy(),
      reconnection: new policies.reconnection.ConstantReconnectionPolicy(200),
    },
    // Handshakes are out of `close`'s reach, so the driver times them. Statements are timed by `wait`.
    socketOptions: { connectTimeout: options.connectTimeout || 2 ** 30, readTimeout: options.connectTimeout },
    profiles: [new ExecutionProfile('default', { readTimeout: 0 })],
    encoding: { map: Map, useBigIntAsLong: true, useBigIntAsVarint: true },
    // The driver leaves the heartbeat of a broken connection running, which would keep the process alive.
    pooling: { heartBeatInterval: 0 },
    monitorReporting: { enabled: false },
  } as ConstructorParameters<typeof Library>[0]);
}

export function consistencyOf(level: NonNullable<Options['consistency']>): QueryOptions['consistency'] {
  const name = level.toLowerCase().replace(/_(.)/, (_, letter: string) => letter.toUpperCase());
  return driver().types.consistencies[name as 'one'];
}

export interface OpenTable {
  readonly session: Session;
  /** Quoted, and with its keyspace. */
  readonly name: string;
  readonly table: metadata.DataCollection;
  /** The same as `name`, but for a materialized view that of the table behind it. */
  readonly storedIn: string;
}

/** A cluster has no id, and its name is often left at the default. So each of its nodes stands for it. */
export const identityOf = ({ session, storedIn }: OpenTable): DataIdentity[] =>
  session.client.hosts.values().map(({ hostId }) => ({ server: String(hostId), name: storedIn }));

/** The connections to one cluster. */
export class Session {
  readonly close: () => Promise<void>;

  private constructor(
    readonly url: CassandraUrl,
    readonly client: Client,
  ) {
    this.close = closerOf(client);
  }

  static async open(url: CassandraUrl, signal?: AbortSignal): Promise<Session> {
    pathParts(url);
    const session = new Session(url, createClient(url));
    const connecting = session.client.connect();
    try {
      await session.wait(connecting, signal, url.options.connectTimeout * url.hosts.length);
      return session;
    } catch (error) {
      // The driver ignores a shutdown until it has connected.
      void connecting.catch(() => undefined).then(() => session.close());
      throw error;
    }
  }

  /** Opens the URL's table, and builds a source or sink that takes the session over. */
  static async forTable<Result>(
    url: CassandraUrl,
    signal: AbortSignal | undefined,
    build: (table: OpenTable) => Result,
  ): Promise<Result> {
    pathParts(url, 'keyspace', 'table');
    const session = await Session.open(url, signal);
    try {
      return build({ session, ...(await session.table(signal)) });
    } catch (error) {
      await session.close();
      throw error;
    }
  }

  async wait<Result>(
    call: Promise<Result>,
    signal?: AbortSignal,
    millis = this.url.options.socketTimeout,
  ): Promise<Result> {
    try {
      return await answered(call, this.url, millis, signal);
    } catch (error) {
      throw translate(this.url, error);
    }
  }

  /** For statements that are safe to repeat. A server that stayed silent has had its time, and is not asked again. */
  repeat<Result>(call: (client: Client, attempt: number) => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    const isPassing = (error: unknown): boolean =>
      error instanceof ConnectionError ? error.cause !== undefined : PASSING_CODES.includes((error as Failure).code);
    return retry((attempt) => this.wait(call(this.client, attempt), signal), { isPassing, signal, retries: 5 });
  }

  /** The URL's table or materialized view. Names are tried as they are, then in lower case as in unquoted CQL. */
  private async table(signal?: AbortSignal): Promise<Omit<OpenTable, 'session'>> {
    const { url, client } = this;
    const [space, given] = pathParts(url, 'keyspace', 'table');
    const known = Object.keys(client.metadata.keyspaces);
    const keyspace = [space, space.toLowerCase()].find((name) => known.includes(name));
    if (keyspace === undefined)
      throw new NotFoundError(`${url}: the keyspace \`${space}\` does not exist.${didYouMean(space, known)}`);
    // The driver's types lack the form of this call that takes no callback.
    const viewOf = client.metadata.getMaterializedView.bind(client.metadata) as (
      ...names: unknown[]
    ) => Promise<metadata.MaterializedView>;
    for (const name of new Set([given, given.toLowerCase()])) {
      const table =
        (await this.wait(client.metadata.getTable(keyspace, name), signal)) ??
        (await this.wait(viewOf(keyspace, name), signal));
      if (!table) continue;
      const whole = (part: string): string => `${quoteName(keyspace)}.${quoteName(part)}`;
      return { name: whole(name), table, storedIn: whole((table as { tableName?: string }).tableName ?? name) };
    }
    throw new NotFoundError(
      `The table ${url} does not exist. Create it with CQL first: Sparkly cannot choose its primary key for you.`,
    );
  }
}
