// A stream's position: for each topic and partition the next offset, as text.
import { InvalidOptionError, ReadError, type PositionRange, type PositionRequest } from '@sparkly/core';
import type { Client } from './client';
import { boundsOf, deletedError, EARLIEST, LATEST, offsetsAt, type Range } from './offsets';
import { topicsOf, type KafkaUrl } from './options';

type Position = Readonly<Record<string, Readonly<Record<string, string>>>>;
type Place = Pick<Range, 'topic' | 'partition'>;

const offsetIn = (position: unknown, { topic, partition }: Place): bigint =>
  BigInt((position as Position)[topic]?.[partition] ?? 0);

function positionOf(offsets: readonly (Place & { readonly offset: bigint })[]): Position {
  const topics = [...new Set(offsets.map(({ topic }) => topic))];
  const own = (name: string): [number, string][] =>
    offsets.filter(({ topic }) => topic === name).map(({ partition, offset }) => [partition, String(offset)]);
  return Object.fromEntries(topics.map((topic) => [topic, Object.fromEntries(own(topic))]));
}

export function refuseEnds(url: KafkaUrl): void {
  const end = (['endingOffsets', 'endingTimestamp', 'offsetRanges'] as const).find(
    (name) => url.options[name] !== undefined,
  );
  if (end) throw new InvalidOptionError(`${url}: a stream has no end, so it cannot take \`${end}\`. Use spark.read.`);
}

/** The cluster's own id, since offsets mean nothing in another, whatever its address. */
export async function originOf(client: Client): Promise<string> {
  const topics = topicsOf(client.url).sort();
  const id = await client.ask(topics[0], async (brokers) => brokers.clusterId);
  return `the topic ${topics.join(', ')} of the Kafka cluster ${id}`;
}

export async function firstPosition(client: Client): Promise<Position> {
  const offsets = [];
  for (const topic of topicsOf(client.url)) {
    const [earliest, latest] = [await offsetsAt(client, topic, EARLIEST), await offsetsAt(client, topic, LATEST)];
    for (const [partition, offset] of await boundsOf(client, topic, 'starting', [...earliest.keys()]))
      offsets.push({
        topic,
        partition,
        offset: offset >= 0n ? offset : (offset === -2n ? earliest : latest).get(partition)!,
      });
  }
  return positionOf(offsets);
}

/** What each partition has after `from`. A partition that is new starts at 0. */
async function backlog(
  client: Client,
  topic: string,
  from: unknown,
): Promise<(Place & { start: bigint; end: bigint })[]> {
  const { url } = client;
  await client.ask(topic, (brokers) => brokers.refresh());
  const latest = await offsetsAt(client, topic, LATEST);
  const known = Object.keys((from as Position)[topic] ?? {}).map(Number);
  const ranges = [...new Set([...known, ...latest.keys()])].map((partition) => {
    return { topic, partition, start: offsetIn(from, { topic, partition }), end: latest.get(partition) ?? 0n };
  });
  if (ranges.every(({ start, end }) => start === end)) return ranges;
  const earliest = await offsetsAt(client, topic, EARLIEST);
  return ranges.map((range) => {
    const { partition, start, end } = range;
    const first = earliest.get(partition) ?? 0n;
    if (start >= first && start <= end) return range;
    if (!url.options.failOnDataLoss) return { ...range, start: first < end ? first : end };
    if (start < first) throw deletedError(url, range, start);
    throw new ReadError(
      `${url}: the query is at offset ${start} of ${topic}, partition ${partition}, which ends at ${end}. The topic was made anew, or has lost records. To read what it has now, set failOnDataLoss=false.`,
    );
  });
}

export async function latestPosition(client: Client, { from, limit, until }: PositionRequest): Promise<Position> {
  const all = [];
  for (const topic of topicsOf(client.url)) all.push(...(await backlog(client, topic, from)));
  const waiting = all.map((range) => {
    const goal = until === undefined ? range.end : offsetIn(until, range);
    const end = goal < range.end ? goal : range.end;
    return end > range.start ? end - range.start : 0n;
  });
  const total = waiting.reduce((sum, count) => sum + count, 0n);
  const most = limit === undefined || total < limit ? total : BigInt(limit);
  // Each partition gets its share of the limit. What rounding leaves goes to the first that have more.
  const shares = waiting.map((count) => (total === 0n ? 0n : (count * most) / total));
  let left = most - shares.reduce((sum, count) => sum + count, 0n);
  const offsets = all.map((range, at) => {
    const extra = left > 0n && shares[at] < waiting[at] ? 1n : 0n;
    left -= extra;
    return { ...range, offset: range.start + shares[at] + extra };
  });
  return offsets.every((place) => place.offset === offsetIn(from, place)) ? (from as Position) : positionOf(offsets);
}

/** A partition whose position went back was made anew, and is read from its start. */
export function rangesBetween({ from, to }: PositionRange): Range[] {
  return Object.entries(to as Position).flatMap(([topic, partitions]) =>
    Object.entries(partitions).flatMap(([name, end]) => {
      const place = { topic, partition: Number(name) };
      const start = offsetIn(from, place);
      return start === BigInt(end) ? [] : [{ ...place, start: String(start < BigInt(end) ? start : 0), end }];
    }),
  );
}
