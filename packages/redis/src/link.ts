import { AccessDeniedError, ConnectionError, InvalidOptionError, SparklyError, type Host } from '@sparkly/core';
import { answered, messageOf, networkError, tlsSettings } from '@sparkly/core/spi';
import type { Redis } from 'ioredis';
import { databaseOf, type RedisUrl } from './options';

export type Command = [name: string, ...args: (string | number | Buffer)[]];

/** A master of a cluster. */
export type Node = { readonly host: string; readonly port: number; readonly id: string };

const KEYS_PER_SCAN = 2000;

/** Whether the server has answered, with a no. */
export const isRefusal = (error: unknown): boolean =>
  error instanceof AccessDeniedError || (error as Error).name === 'ReplyError';

function usersClient(url: RedisUrl, address?: Host): Redis {
  const client = (url.options.createClient as () => Redis)();
  if (!address && !client.isCluster) return client;
  client.disconnect();
  if (address && !client.isCluster)
    return client.duplicate({ host: address.host, port: address.port, lazyConnect: true });
  throw new InvalidOptionError(
    'redis: `createClient` must return a client for a single node, not a Cluster. Sparkly discovers the other nodes itself.',
  );
}

function createClient(url: RedisUrl, address?: Host): Redis {
  const { user, password, options } = url;
  const { host, port = 6379 } = address ?? url;
  if (options.createClient) return usersClient(url, address);
  const { Redis: Client } = require('ioredis') as typeof import('ioredis');
  return new Client({
    ...{ host, port, username: user, password, tls: tlsSettings(options, url.scheme === 'rediss') },
    ...{ connectionName: options.clientName, protocol: 2, lazyConnect: true, connectTimeout: options.connectTimeout },
    // A client that reconnects by itself would be back in database 0.
    ...{ retryStrategy: () => null, maxRetriesPerRequest: 0, enableOfflineQueue: false, disconnectTimeout: 0 },
  });
}

/** One connection. Every wait on it ends on an abort, a broken link or a silent server. */
export class Link {
  /** The client says only "Connection is closed", and gives the cause as an event. */
  private cause?: unknown;

  private constructor(
    private readonly url: RedisUrl,
    readonly client: Redis,
    private readonly signal?: AbortSignal,
  ) {
    client.on('error', (error) => (this.cause ??= error));
  }

  static async open(url: RedisUrl, signal?: AbortSignal, address?: Host): Promise<Link> {
    const database = databaseOf(url);
    const link = new Link(url, createClient(url, address), signal);
    try {
      if (link.client.status === 'wait') await link.wait(link.client.connect(), url.options.connectTimeout);
      // The client's own `db` option stays in database 0 if the number is refused.
      if (database !== 0) await link.wait(link.client.select(database));
      return link;
    } catch (error) {
      link.close();
      throw error;
    }
  }

  get host(): string {
    return this.client.options.host as string;
  }

  call<Reply>(name: string, ...args: string[]): Promise<Reply> {
    return this.wait(this.client.call(name, ...args) as Promise<Reply>);
  }

  /** Undefined if the server lacks the command, or the login may not use it. */
  callIfAllowed<Reply>(name: string, ...args: string[]): Promise<Reply | undefined> {
    return this.call<Reply>(name, ...args).catch((error: unknown) =>
      isRefusal(error) ? undefined : Promise.reject(error),
    );
  }

  async wait<Result>(call: Promise<Result>, millis = this.url.options.socketTimeout): Promise<Result> {
    try {
      return await answered(call, this.url, millis, this.signal);
    } catch (thrown) {
      if (thrown instanceof SparklyError) throw thrown;
      // The client has many words for a broken link, and one name for the server's refusals.
      const isBroken = (thrown as Error).name !== 'ReplyError';
      const error = isBroken ? (this.cause ?? thrown) : thrown;
      // The client attaches the command, which holds a row or the password.
      delete (error as { command?: unknown }).command;
      if (/^(WRONGPASS|NOAUTH|NOPERM|ERR (AUTH|invalid password))/.test(messageOf(error))) {
        throw new AccessDeniedError(`${this.url}: ${messageOf(error)}`, { cause: error });
      }
      if (/^(MOVED|ASK|TRYAGAIN|CLUSTERDOWN) /.test(messageOf(error))) {
        throw new ConnectionError(
          `${this.url}: the cluster is changing (${messageOf(error)}). Run the job again when it has settled.`,
          { cause: error },
        );
      }
      throw isBroken ? networkError(this.url, error) : error;
    }
  }

  /** Rejects if any of the commands fails. One that fails in the expected way gives undefined. */
  pipeline(commands: Command[], expected?: RegExp): Promise<unknown[]> {
    const replies = this.client.pipeline(commands).exec();
    return this.wait(
      replies.then((pairs) =>
        (pairs ?? []).map(([error, reply]) => {
          if (error && !expected?.test(error.message)) throw error;
          return reply;
        }),
      ),
    );
  }

  /** The keys that start with the text, in batches. One may come twice. */
  async *scan<Key extends string | Buffer>(
    start: string,
    method: Key extends string ? 'scan' : 'scanBuffer',
  ): AsyncGenerator<Key[]> {
    const pattern = `${start.replace(/[\\*?[\]]/g, '\\$&')}*`;
    const ask = (cursor: string): Promise<[Key, Key[]]> => {
      const page = this.wait(this.client[method as 'scan'](cursor, 'MATCH', pattern, 'COUNT', KEYS_PER_SCAN));
      // The server finds the next page while this one is used, and nobody awaits it after an early exit.
      page.catch(() => undefined);
      return page as Promise<[Key, Key[]]>;
    };
    for (let next: Promise<[Key, Key[]]> | undefined = ask('0'); next;) {
      const [cursor, keys]: [Key, Key[]] = await next;
      next = String(cursor) === '0' ? undefined : ask(String(cursor));
      if (keys.length > 0) yield keys;
    }
  }

  close(): void {
    this.client.disconnect();
    this.client.stream?.destroy();
  }
}
