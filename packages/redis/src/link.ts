import { AccessDeniedError, SparklyError } from '@sparkly/core';
import { closingAfter, answered, messageOf, networkError, tlsSettings } from '@sparkly/core/spi';
import type { Redis } from 'ioredis';
import { databaseOf, type RedisUrl } from './options';

export type Command = [name: string, ...args: (string | number | Buffer)[]];

const KEYS_PER_SCAN = 2000;

function createClient(url: RedisUrl): Redis {
  const { host, port = 6379, user, password, options } = url;
  if (options.createClient) return (options.createClient as () => Redis)();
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

  static async open(url: RedisUrl, signal?: AbortSignal): Promise<Link> {
    const database = databaseOf(url);
    const link = new Link(url, createClient(url), signal);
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

  static async use<Result>(
    url: RedisUrl,
    signal: AbortSignal | undefined,
    work: (link: Link) => Promise<Result>,
  ): Promise<Result> {
    return closingAfter(await Link.open(url, signal), work);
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
      throw isBroken ? networkError(this.url, error) : error;
    }
  }

  /** Rejects if any of the commands fails. */
  pipeline(commands: Command[]): Promise<unknown[]> {
    const replies = this.client.pipeline(commands).exec();
    return this.wait(
      replies.then((pairs) =>
        (pairs ?? []).map(([error, reply]) => {
          if (error) throw error;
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

  /** Removes the keys that start with the text. */
  async removeKeys(start: string): Promise<void> {
    for await (const keys of this.scan<Buffer>(start, 'scanBuffer')) await this.wait(this.client.unlink(keys));
  }

  close(): void {
    this.client.disconnect();
    this.client.stream?.destroy();
  }
}
