import { setTimeout as sleep } from 'node:timers/promises';
import { ReadError } from '@sparkly/core';
import type { Cluster } from 'kafkajs';
import type { Client } from './client';
import { deletedError, offsetsAt, EARLIEST, type Range } from './offsets';
import { recordBatches, type KafkaRecord } from './record-batch';

interface Fetched {
  readonly errorCode: number;
  /** The transactions in these bytes that were aborted, by producer and first offset. */
  readonly aborted: readonly { producerId: bigint; firstOffset: bigint }[];
  readonly bytes: Buffer;
}

const FETCH_BYTES = 1 << 20;
const OFFSET_OUT_OF_RANGE = 1;
const IDLE_MILLIS = 100;

/** The answer to a Fetch of version 10 for one partition. A broker that throttles its client names no partition. */
function decodeFetch(body: Buffer): Fetched {
  const nothing = { errorCode: body.readInt16BE(4), aborted: [], bytes: Buffer.alloc(0) };
  if (body.readInt32BE(10) === 0) return nothing;
  const partition = 14 + 2 + body.readInt16BE(14) + 4;
  const list = partition + 4 + 2 + 3 * 8;
  const aborted = Array.from({ length: Math.max(0, body.readInt32BE(list)) }, (_, index) => ({
    producerId: body.readBigInt64BE(list + 4 + index * 16),
    firstOffset: body.readBigInt64BE(list + 12 + index * 16),
  }));
  return {
    errorCode: body.readInt16BE(partition + 4),
    aborted,
    bytes: body.subarray(list + 4 + aborted.length * 16 + 4),
  };
}

async function fetchAt(
  cluster: Cluster,
  { topic, partition }: Range,
  offset: bigint,
  committedOnly: boolean,
): Promise<Fetched> {
  const createRequest = require('kafkajs/src/protocol/requests/fetch/v10/request') as (fields: object) => object;
  const { createErrorFromCode } = require('kafkajs/src/protocol/error') as { createErrorFromCode(code: number): Error };
  const [nodeId] = Object.keys(cluster.findLeaderForPartitions(topic, [partition]));
  const broker = (await cluster.findBroker({ nodeId })) as unknown as {
    connectionPool: { send(call: object): Promise<Fetched> };
  };
  const partitions = [{ partition, fetchOffset: String(offset), maxBytes: FETCH_BYTES }];
  const fetched = await broker.connectionPool.send({
    request: createRequest({
      ...{ replicaId: -1, maxWaitTime: 500, minBytes: 1, maxBytes: FETCH_BYTES, isolationLevel: Number(committedOnly) },
      topics: [{ topic, partitions }],
    }),
    response: { decode: decodeFetch, parse: (decoded: Fetched) => decoded },
  });
  if (fetched.errorCode !== 0 && fetched.errorCode !== OFFSET_OUT_OF_RANGE)
    throw createErrorFromCode(fetched.errorCode);
  return fetched;
}

/** Where to go on after the broker has refused an offset. */
async function skipDeleted(client: Client, range: Range, offset: bigint): Promise<bigint> {
  const earliest = (await offsetsAt(client, range.topic, EARLIEST)).get(range.partition) as bigint;
  if (client.url.options.failOnDataLoss) throw deletedError(client.url, range, offset);
  return earliest > offset ? earliest : BigInt(range.end);
}

/** The data records of a range, a batch at a time, in order. */
export async function* readRange(client: Client, range: Range): AsyncGenerator<KafkaRecord[]> {
  const { isolationLevel, socketTimeout } = client.url.options;
  const end = BigInt(range.end);
  let idleSince = Date.now();
  for (let offset = BigInt(range.start); offset < end;) {
    const from = offset;
    const fetched = await client.ask([range.topic], (cluster) =>
      fetchAt(cluster, range, from, isolationLevel === 'read_committed'),
    );
    if (fetched.errorCode === OFFSET_OUT_OF_RANGE) offset = await skipDeleted(client, range, offset);
    let { aborted } = fetched;
    let records: KafkaRecord[] = [];
    for (const batch of recordBatches(fetched.bytes)) {
      const isItsOwn = ({ producerId, firstOffset }: Fetched['aborted'][number]): boolean =>
        producerId === batch.producerId && firstOffset < batch.nextOffset;
      if (batch.isMarker) aborted = aborted.filter((transaction) => !isItsOwn(transaction));
      else if (!batch.isTransactional || !aborted.some(isItsOwn)) {
        for (const record of batch.records()) if (record.offset >= from && record.offset < end) records.push(record);
      }
      if (batch.nextOffset > offset) offset = batch.nextOffset;
      if (offset >= end) break;
      if (records.length < 2048) continue;
      yield records;
      records = [];
    }
    if (records.length > 0) yield records;
    if (offset > from) idleSince = Date.now();
    else if (socketTimeout === 0 || Date.now() - idleSince < socketTimeout) await sleep(IDLE_MILLIS);
    else
      throw new ReadError(
        `${client.url}: partition ${range.partition} gives nothing at offset ${offset}, though it ended at ${end}.`,
      );
  }
}
