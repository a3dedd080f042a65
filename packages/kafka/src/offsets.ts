import { types as is } from 'node:util';
import { InvalidOptionError, ReadError, toJson } from '@sparkly/core';
import { isRecord, parseJson, parseTimestamp, showValue } from '@sparkly/core/spi';
import type { Client } from './client';
import { topicsOf, type KafkaUrl } from './options';

/** Offsets are text, since a range travels as JSON. The end is exclusive. */
export type Range = {
  readonly topic: string;
  readonly partition: number;
  readonly start: string;
  readonly end: string;
};

type Offsets = Map<number, bigint>;

/** Kafka's stand-ins for a time, which Spark's JSON also uses as offsets. */
export const [EARLIEST, LATEST] = [-2, -1];

/** For each partition, the first offset at or after a time, or -1 if there is none. */
export async function offsetsAt(client: Client, topic: string, time: number): Promise<Offsets> {
  const found = await client.ask(topic, (brokers) => brokers.offsetsAt(topic, time));
  return new Map(found.sort(([a], [b]) => a - b));
}

export function deletedError(
  url: KafkaUrl,
  { topic, partition }: Pick<Range, 'topic' | 'partition'>,
  offset: bigint,
): ReadError {
  return new ReadError(
    `${url}: offset ${offset} of ${topic}, partition ${partition}, was deleted. To read what is left, set failOnDataLoss=false.`,
  );
}

function refuse(option: string, takes: string, value: unknown): never {
  throw new InvalidOptionError(`kafka: the option \`${option}\` takes ${takes}, not ${showValue(value)}.`);
}

function asJson(value: unknown): unknown {
  try {
    return typeof value === 'string' ? parseJson(value) : value;
  } catch {
    return value;
  }
}

function asOffset(option: string, value: unknown): bigint {
  const text = typeof value === 'string' ? value : toJson(value);
  return /^(\d+|-[12])$/.test(text) ? BigInt(text) : refuse(option, 'whole numbers as offsets', value);
}

function asTime(option: string, value: unknown): number {
  const time =
    is.isDate(value) || /^\d+$/.test(String(value)) ? Number(value) : parseTimestamp(String(value), 'UTC')?.getTime();
  return time !== undefined && time >= 0 ? time : refuse(option, 'a Date, ISO text or epoch milliseconds', value);
}

/** One end of a topic's ranges, where -2 and -1 stand for the earliest and the latest offset. */
export async function boundsOf(
  client: Client,
  topic: string,
  side: 'starting' | 'ending',
  partitions: readonly number[],
): Promise<Offsets> {
  const [offsetsOption, timeOption] = [`${side}Offsets`, `${side}Timestamp`] as const;
  const { [offsetsOption]: given, [timeOption]: time } = client.url.options;
  if (time !== undefined && given !== undefined)
    throw new InvalidOptionError(`kafka: give \`${offsetsOption}\` or \`${timeOption}\`, not both.`);
  if (time !== undefined) return offsetsAt(client, topic, asTime(timeOption, time));
  const word = given ?? (side === 'starting' ? 'earliest' : 'latest');
  if (word === 'earliest' || word === 'latest')
    return new Map(partitions.map((partition) => [partition, word === 'latest' ? -1n : -2n]));
  const json = asJson(given);
  const own = isRecord(json) ? json[topic] : undefined;
  if (!isRecord(own) || Object.keys(own).join() !== partitions.join()) {
    refuse(
      offsetsOption,
      `earliest, latest, or JSON with an offset for each partition of ${topic} (${partitions.join(', ')})`,
      given,
    );
  }
  return new Map(partitions.map((partition) => [partition, asOffset(offsetsOption, own[partition])]));
}

/** `[partition, start, end]` as the options ask for them. */
async function wantedRanges(
  client: Client,
  topic: string,
  partitions: readonly number[],
): Promise<[number, bigint, bigint][]> {
  const { url } = client;
  const { offsetRanges = [], startingOffsets, endingOffsets, startingTimestamp, endingTimestamp } = url.options;
  const ranges = asJson(offsetRanges);
  if (
    !Array.isArray(ranges) ||
    !ranges.every((range) => Array.isArray(range) && range.length === 3 && partitions.includes(range[0]))
  ) {
    refuse(
      'offsetRanges',
      `a list of [partition, start, end], with partitions among ${partitions.join(', ')}`,
      offsetRanges,
    );
  }
  if (ranges.length === 0) {
    const [starts, ends] = [
      await boundsOf(client, topic, 'starting', partitions),
      await boundsOf(client, topic, 'ending', partitions),
    ];
    return partitions.map((partition) => [partition, starts.get(partition) as bigint, ends.get(partition) as bigint]);
  }
  if (
    topicsOf(url).length > 1 ||
    (startingOffsets ?? endingOffsets ?? startingTimestamp ?? endingTimestamp) !== undefined
  ) {
    throw new InvalidOptionError(
      'kafka: `offsetRanges` works with only one topic, and cannot be combined with other offset or time options.',
    );
  }
  return ranges.map(([partition, start, end]) => [
    partition,
    asOffset('offsetRanges', start),
    asOffset('offsetRanges', end),
  ]);
}

/** The ranges to read, cut off at what the topics hold now, so that a read always ends. */
export async function planRanges(client: Client): Promise<Range[]> {
  const { url } = client;
  const ranges: Range[] = [];
  for (const topic of topicsOf(url)) {
    const [earliest, latest] = [await offsetsAt(client, topic, EARLIEST), await offsetsAt(client, topic, LATEST)];
    for (const [partition, from, to] of await wantedRanges(client, topic, [...earliest.keys()])) {
      const [first, last] = [earliest.get(partition) as bigint, latest.get(partition) as bigint];
      const [start, end] = [from, to].map((offset) =>
        offset === -2n ? first : offset === -1n || offset > last ? last : offset,
      );
      if (to >= 0n && from > to)
        throw new InvalidOptionError(
          `kafka: the range of partition ${partition} starts at ${from}, after its end, ${to}.`,
        );
      if (start < first && start < end && url.options.failOnDataLoss)
        throw deletedError(url, { topic, partition }, start);
      if (start < end && first < end)
        ranges.push({ topic, partition, start: String(start < first ? first : start), end: String(end) });
    }
  }
  return ranges;
}
