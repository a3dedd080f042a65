import {
  AlreadyExistsError,
  MalformedDataError,
  toJson,
  writeRows,
  type DataLocation,
  type Fixture,
} from '@sparkly/core';
import { isRecord, readFixtureRecords, settleNumbers } from '@sparkly/core/spi';
import { withTopic } from './admin';
import { readRange } from './fetch';
import { createTopic, getTopicOffsets, kafka, type KafkaLocation, type OffsetRange } from './index';
import { planRanges } from './offsets';

async function ensureTopic(location: DataLocation, numPartitions?: number): Promise<void> {
  await createTopic(location, { numPartitions }).catch((error: unknown) => {
    if (!(error instanceof AlreadyExistsError)) throw error;
  });
}

export interface KafkaFixtureOptions extends KafkaLocation {
  readonly topic: string;
  /** A file of `{ "key": …, "value": … }` objects, as JSON Lines or an array. */
  readonly data?: string;
  /** For a topic that is missing. 1 unless given, which keeps the file's order. */
  readonly numPartitions?: number;
}

/**
 * Sends a file's records before a test, and creates the topic if it is missing. Without serializers, a string is sent
 * as text and anything else as JSON. The records stay afterwards.
 */
export class KafkaFixture implements Fixture {
  readonly #options: KafkaFixtureOptions;

  constructor(options: KafkaFixtureOptions) {
    this.#options = options;
  }

  async setupData(): Promise<void> {
    const {
      data,
      numPartitions = 1,
      keySerializer,
      valueSerializer,
      keyFormat,
      valueFormat,
      ...address
    } = this.#options;
    const bytes = async (
      json: unknown,
      own?: KafkaLocation['valueSerializer'],
      format?: string,
    ): Promise<Uint8Array | null> => {
      if (json === null || json === undefined) return null;
      const encoded = own
        ? await own(settleNumbers(json))
        : typeof json === 'string' && format !== 'json'
          ? json
          : toJson(json);
      return typeof encoded === 'string' ? Buffer.from(encoded) : encoded;
    };
    const rows = [];
    for (const record of data === undefined ? [] : await readFixtureRecords(data)) {
      if (!isRecord(record) || !('value' in record))
        throw new MalformedDataError(`Each record of ${data} needs a "value", and may have a "key".`);
      rows.push({
        key: await bytes(record.key, keySerializer, keyFormat),
        value: await bytes(record.value, valueSerializer, valueFormat),
      });
    }
    await ensureTopic(kafka(address), numPartitions);
    await writeRows(kafka(address), rows, { schema: 'key binary, value binary' });
  }

  teardownData(): void {
    // Other tests may be reading the topic, and a watcher sees only what is new.
  }
}

/**
 * Notes what is written to a topic in a scope: around `watch`, or as a fixture. It creates the topic if it is missing.
 *
 * @example
 * const watcher = new KafkaWatcher(spark, { host, topic: 'out', schema: 'value string' });
 * await watcher.watch(() => runJob(spark));
 * await watcher.df?.collect();
 */
export class KafkaWatcher<Frame> implements Fixture {
  /** The records of the last scope. Transaction markers and aborted records do not count. */
  count = 0;
  /** Exactly those records, or null if there were none. */
  df: Frame | null = null;
  readonly #spark: { readonly read: { from(location: DataLocation): Frame } };
  readonly #location: KafkaLocation;
  #starts?: ReadonlyMap<number, bigint>;

  constructor(
    spark: { readonly read: { from(location: DataLocation): Frame } },
    location: KafkaLocation & { readonly topic: string },
  ) {
    this.#spark = spark;
    this.#location = location;
  }

  /** Runs the work as a scope. `count` and `df` are set even if it throws. */
  async watch<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    await this.setupData();
    try {
      return await work();
    } finally {
      await this.teardownData();
    }
  }

  async setupData(): Promise<void> {
    [this.count, this.df, this.#starts] = [0, null, undefined];
    await ensureTopic(kafka(this.#location));
    this.#starts = new Map(
      (await getTopicOffsets(kafka(this.#location))).map(([partition, , end]) => [partition, end]),
    );
  }

  async teardownData(): Promise<void> {
    const starts = this.#starts;
    if (!starts) return;
    this.#starts = undefined;
    const offsets = await getTopicOffsets(kafka(this.#location));
    const offsetRanges = offsets.map(([partition, , end]): OffsetRange => [
      partition,
      starts.get(partition) ?? 0n,
      end,
    ]);
    const written = kafka({ ...this.#location, offsetRanges });
    await withTopic(written, undefined, async (client) => {
      for (const range of await planRanges(client))
        for await (const records of readRange(client, range)) this.count += records.length;
    });
    this.df = this.count > 0 ? this.#spark.read.from(written) : null;
  }
}
