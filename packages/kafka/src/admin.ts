import {
  AlreadyExistsError,
  InvalidUrlError,
  NotFoundError,
  type ActionOptions,
  type DataLocation,
} from '@sparkly/core';
import { retry, withStoreUrl } from '@sparkly/core/spi';
import { Client } from './client';
import { EARLIEST, LATEST, offsetsAt } from './offsets';
import { OPTIONS, topicsOf } from './options';

export interface TopicSettings extends Pick<ActionOptions, 'signal'> {
  /** 2 unless given. */
  readonly numPartitions?: number;
  /** 1 unless given. */
  readonly replicationFactor?: number;
  /** Kafka's topic settings, such as `cleanup.policy`. */
  readonly config?: Readonly<Record<string, string | number>>;
}

export function withTopic<Result>(
  location: string | DataLocation,
  signal: AbortSignal | undefined,
  work: (client: Client, topic: string) => Promise<Result>,
): Promise<Result> {
  return withStoreUrl(location, OPTIONS, (url) => {
    const [topic, ...others] = topicsOf(url);
    if (others.length > 0) throw new InvalidUrlError(`${url} names several topics. Give one.`);
    return Client.use(url, signal, (client) => work(client, topic));
  });
}

/** Creates the location's topic, and resolves once it can be used. It rejects if the topic exists. */
export function createTopic(location: string | DataLocation, settings: TopicSettings = {}): Promise<void> {
  const { numPartitions = 2, replicationFactor = 1, config = {}, signal } = settings;
  return withTopic(location, signal, async (client, topic) => {
    const created = await client.once((brokers) =>
      brokers.createTopic(topic, { numPartitions, replicationFactor, config }),
    );
    if (!created) throw new AlreadyExistsError(`The topic ${client.url} exists already.`);
    await retry(() => offsetsAt(client, topic, LATEST), {
      isPassing: (error) => error instanceof NotFoundError,
      signal,
      retries: 8,
    });
  });
}

/** `[partition, earliest offset, next offset]` for each partition, as `offsetRanges` takes them. A missing topic has none. */
export function getTopicOffsets(
  location: string | DataLocation,
  { signal }: Pick<ActionOptions, 'signal'> = {},
): Promise<[partition: number, start: bigint, end: bigint][]> {
  return withTopic(location, signal, async (client, topic) => {
    try {
      const [earliest, latest] = [await offsetsAt(client, topic, EARLIEST), await offsetsAt(client, topic, LATEST)];
      return [...earliest].map(([partition, start]) => [partition, start, latest.get(partition) as bigint]);
    } catch (error) {
      if (error instanceof NotFoundError) return [];
      throw error;
    }
  });
}
