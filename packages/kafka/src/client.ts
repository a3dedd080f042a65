import { setTimeout as sleep } from 'node:timers/promises';
import { AccessDeniedError, ConnectionError, NotFoundError } from '@sparkly/core';
import { answered, closingAfter, formatHost, networkError, throwIfAborted } from '@sparkly/core/spi';
import { BrokerFailure, type Address, type Brokers } from './brokers';
import { brokersAt } from './kafkajs';
import { retryMillis, type KafkaUrl } from './options';

const PAUSE_MILLIS = { first: 50, longest: 1000 };

function translate(url: KafkaUrl, error: unknown): unknown {
  if (!(error instanceof BrokerFailure)) return error;
  const details = { cause: error };
  if (/AUTH|SASL/.test(error.type)) return new AccessDeniedError(`${url}: ${error.message}`, details);
  if (error.type === 'UNKNOWN_TOPIC_OR_PARTITION')
    return new NotFoundError(`The topic of ${url} does not exist. Create it with createTopic().`, details);
  if (error.type === 'LINK') return networkError(url, error);
  if (!error.isPassing) return error;
  return new ConnectionError(
    `${url}: ${error.message}. To wait longer for the cluster, raise \`retryTimeout\`.`,
    details,
  );
}

/** The connections to one cluster, which outlast the loss of a broker. */
export class Client {
  private brokers?: Brokers;
  private tries = 0;
  private hasConnected = false;
  private readonly foundTopics = new Set<string>();

  /** @param known The brokers that the cluster has named. They stand in for those of the URL, which may be the lost ones. */
  constructor(
    readonly url: KafkaUrl,
    readonly signal?: AbortSignal,
    public known: readonly Address[] = [],
  ) {}

  static use<Result>(
    url: KafkaUrl,
    signal: AbortSignal | undefined,
    work: (client: Client) => Promise<Result>,
  ): Promise<Result> {
    return closingAfter(new Client(url, signal), work);
  }

  /** Runs a request that is not safe to repeat. */
  async once<Result>(request: (brokers: Brokers) => Promise<Result>): Promise<Result> {
    try {
      return await this.wait(request(await this.connected()));
    } catch (error) {
      throw translate(this.url, error);
    }
  }

  /** Runs a request that is safe to repeat. After a passing fault it looks the leaders up again, until `retryTimeout`. */
  async ask<Result>(
    topic: string,
    request: (brokers: Brokers, partitions: number) => Promise<Result>,
  ): Promise<Result> {
    let deadline: number | undefined;
    for (let pause = PAUSE_MILLIS.first; ; pause = Math.min(pause * 2, PAUSE_MILLIS.longest)) {
      throwIfAborted(this.signal);
      const start = Date.now();
      try {
        const brokers = await this.connected();
        const found = await this.wait(brokers.lookUp(topic));
        this.known = found.brokers;
        this.foundTopics.add(topic);
        return await this.wait(request(brokers, found.partitions));
      } catch (error) {
        deadline ??= start + retryMillis(this.url.options);
        if (!this.isPassing(error, topic) || Date.now() >= deadline) throw translate(this.url, error);
      }
      this.close();
      await sleep(pause * (0.8 + Math.random() * 0.4), undefined, { signal: this.signal }).catch(() => undefined);
    }
  }

  close(): void {
    this.brokers?.close();
    this.brokers = undefined;
  }

  /** A cluster that never answered, or a topic that was never there, is a mistake in the URL, and is reported at once. */
  private isPassing(error: unknown, topic: string): boolean {
    if (this.known.length === 0 && !this.hasConnected) return false;
    if (!(error instanceof BrokerFailure)) return error instanceof ConnectionError;
    return error.type === 'UNKNOWN_TOPIC_OR_PARTITION' ? this.foundTopics.has(topic) : error.isPassing;
  }

  private async connected(): Promise<Brokers> {
    if (this.brokers) return this.brokers;
    const { hosts, options } = this.url;
    const all = [...hosts.map(({ host, port = 9092 }) => ({ host, port })), ...this.known];
    const addresses = [...new Map(all.map((address) => [formatHost(address), address])).values()];
    // Each try starts at another address, since a broker may take a connection and then stay silent.
    addresses.push(...addresses.splice(0, this.tries++ % addresses.length));
    this.brokers = brokersAt(this.url, addresses);
    await this.wait(this.brokers.connect(), options.connectTimeout * hosts.length);
    this.hasConnected = true;
    return this.brokers;
  }

  private wait<Result>(call: Promise<Result>, millis = this.url.options.socketTimeout): Promise<Result> {
    return answered(call, this.url, millis, this.signal);
  }
}
