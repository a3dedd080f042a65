import { connect, isIP, type Socket } from 'node:net';
import { connect as connectTls } from 'node:tls';
import { AccessDeniedError, ConnectionError, NotFoundError, SparklyError } from '@sparkly/core';
import { closingAfter, answered, messageOf, networkError, retry, tlsSettings } from '@sparkly/core/spi';
import type { Cluster, ISocketFactory, Kafka, SASLOptions } from 'kafkajs';
import type { KafkaUrl } from './options';
import { withWholeAnswers } from './whole-answers';

interface Failure {
  readonly name?: string;
  readonly type?: string;
  readonly retriable?: boolean;
  readonly cause?: Failure;
}

/** The client wraps the first failure in others when it gives up retrying. */
export function rootCause(error: unknown): Failure {
  const failure = error as Failure;
  return failure?.cause && !(error instanceof SparklyError) ? rootCause(failure.cause) : failure;
}

const LINK_FAILURE = /^KafkaJS(Connection\w*|RequestTimeoutError|BrokerNotFound|LockTimeout)$/;

function translate(url: KafkaUrl, error: unknown): unknown {
  const cause = rootCause(error);
  const { name = '', type = '' } = cause;
  if (name === 'KafkaJSSASLAuthenticationError' || /AUTH|SASL/.test(type)) {
    return new AccessDeniedError(`${url}: ${messageOf(cause)}`, { cause });
  }
  if (type === 'UNKNOWN_TOPIC_OR_PARTITION')
    return new NotFoundError(`The topic of ${url} does not exist. createTopic() makes one.`, { cause });
  return LINK_FAILURE.test(name) ? networkError(url, cause) : cause;
}

/** The client's connections to one cluster. It owns the sockets, so closing never waits for a broker. */
export class Client {
  readonly kafka: Kafka;
  private readonly sockets = new Set<Socket>();
  private readonly parts: { disconnect(): Promise<void> }[] = [];
  private cluster?: Cluster;
  private closed = false;

  constructor(
    readonly url: KafkaUrl,
    private readonly signal?: AbortSignal,
  ) {
    const { Kafka: Library, logLevel } = require('kafkajs') as typeof import('kafkajs');
    const { hosts, user, password = '', options } = url;
    this.kafka = new Library({
      // The client splits an address at its first colon, so an IPv6 address travels with dashes.
      brokers: hosts.map(
        ({ host, port = 9092 }) => `${host.includes(':') ? `[${host.replaceAll(':', '-')}]` : host}:${port}`,
      ),
      ssl: tlsSettings(options),
      sasl:
        user === undefined
          ? undefined
          : ({ mechanism: options.saslMechanism, username: user, password } as SASLOptions),
      ...{
        clientId: options.clientId,
        connectionTimeout: options.connectTimeout || 2 ** 30,
        enforceRequestTimeout: false,
      },
      // One try for each broker of the URL.
      retry: { retries: hosts.length - 1, initialRetryTime: 20 },
      logLevel: logLevel.NOTHING,
      socketFactory: (request) => this.openSocket(request),
    });
  }

  static async use<Result>(
    url: KafkaUrl,
    signal: AbortSignal | undefined,
    work: (client: Client) => Promise<Result>,
  ): Promise<Result> {
    return closingAfter(new Client(url, signal), work);
  }

  async wait<Result>(call: Promise<Result>, millis = this.url.options.socketTimeout): Promise<Result> {
    try {
      return await answered(call, this.url, millis, this.signal);
    } catch (error) {
      throw translate(this.url, error);
    }
  }

  /** Connects a producer, an admin client or a cluster, which `close` disconnects. */
  async start<Part extends { connect(): Promise<void>; disconnect(): Promise<void> }>(part: Part): Promise<Part> {
    this.parts.push(part);
    await this.wait(part.connect(), this.url.options.connectTimeout * this.url.hosts.length);
    return part;
  }

  /** Runs a request that is safe to repeat. After a passing fault it looks the leaders up again, on new connections. */
  ask<Result>(topics: readonly string[], request: (cluster: Cluster) => Promise<Result>): Promise<Result> {
    let reached = this.cluster !== undefined;
    const attempt = async (number: number): Promise<Result> => {
      if (number > 0) this.disconnect();
      const cluster = (this.cluster ??= await this.start(this.createCluster()));
      reached = true;
      await this.wait(cluster.addMultipleTargetTopics([...topics]));
      return this.wait(request(cluster));
    };
    // A silent broker has had its time already, and has no `cause`.
    const isPassing = (error: unknown): boolean =>
      reached && (error instanceof ConnectionError ? error.cause !== undefined : (error as Failure).retriable === true);
    return retry(attempt, { isPassing, signal: this.signal });
  }

  close(): void {
    this.closed = true;
    this.disconnect();
  }

  private disconnect(): void {
    this.cluster = undefined;
    for (const part of this.parts.splice(0)) part.disconnect().catch(() => undefined);
    // The error ends the client's pending requests and their timers.
    for (const socket of this.sockets) socket.destroy(new Error('closed'));
  }

  /** The public API reads only through a consumer group. This is the private factory behind it, so the version is pinned. */
  private createCluster(): Cluster {
    const key = Object.getOwnPropertySymbols(this.kafka).find(
      ({ description }) => description === 'private:Kafka:createCluster',
    );
    const create = (this.kafka as unknown as Record<symbol, (options: object) => Cluster>)[key as symbol];
    const isolationLevel = Number(this.url.options.isolationLevel === 'read_committed');
    return create({ allowAutoTopicCreation: false, metadataMaxAge: 300_000, isolationLevel });
  }

  private openSocket({ host: name, port, ssl, onConnect }: Parameters<ISocketFactory>[0]): Socket {
    if (this.closed) throw new Error('closed');
    const host = name.startsWith('[') ? name.slice(1, -1).replaceAll('-', ':') : name;
    const socket = ssl
      ? connectTls({ host, port, servername: isIP(host) ? undefined : host, ...ssl }, onConnect)
      : connect({ host, port }, onConnect);
    this.sockets.add(socket);
    return withWholeAnswers(socket)
      .setNoDelay(true)
      .setKeepAlive(true, 30_000)
      .on('close', () => this.sockets.delete(socket));
  }
}
