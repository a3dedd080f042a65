// The two requests that carry records, each for one partition, in the versions that brokers from 2.1 on take.
import type { Fetched } from './brokers';

export interface WireRequest<Answer> {
  readonly apiName: string;
  readonly apiKey: number;
  readonly apiVersion: number;
  readonly body: Buffer;
  decode(this: void, body: Buffer): Answer & { readonly errorCode: number };
}

const FETCH_BYTES = 1 << 20;
const FETCH_WAIT_MILLIS = 500;
const REPLICATION_WAIT_MILLIS = 30_000;
const NONE = -1;
const ALL_REPLICAS = -1;

function int(bytes: 1 | 2 | 4 | 8, value: number | bigint): Buffer {
  const whole = Buffer.alloc(8);
  whole.writeBigInt64BE(BigInt(value));
  return whole.subarray(8 - bytes);
}

/** A list of one topic with a list of one partition. A topic's name is ASCII. */
const onePartition = (topic: string, partition: number): Buffer =>
  Buffer.concat([int(4, 1), int(2, topic.length), Buffer.from(topic), int(4, 1), int(4, partition)]);

/** Where an answer goes on after such a list's partition number. */
const afterPartition = (body: Buffer, list: number): number => list + 4 + 2 + body.readInt16BE(list + 4) + 4 + 4;

function decodeFetch(body: Buffer): Fetched & { errorCode: number } {
  const topics = 10;
  // A broker that throttles its client names no partition.
  if (body.readInt32BE(topics) === 0) return { errorCode: body.readInt16BE(4), aborted: [], bytes: Buffer.alloc(0) };
  const errorCode = afterPartition(body, topics);
  const list = errorCode + 2 + 3 * 8;
  const aborted = Array.from({ length: Math.max(0, body.readInt32BE(list)) }, (_, index) => ({
    producerId: body.readBigInt64BE(list + 4 + index * 16),
    firstOffset: body.readBigInt64BE(list + 12 + index * 16),
  }));
  return { errorCode: body.readInt16BE(errorCode), aborted, bytes: body.subarray(list + 4 + aborted.length * 16 + 4) };
}

export function fetchRequest(
  topic: string,
  partition: number,
  offset: bigint,
  isolation: number,
): WireRequest<Fetched> {
  const fields = {
    replicaId: int(4, NONE),
    maxWait: int(4, FETCH_WAIT_MILLIS),
    minBytes: int(4, 1),
    maxBytes: int(4, FETCH_BYTES),
    isolation: int(1, isolation),
    sessionId: int(4, 0),
    sessionEpoch: int(4, NONE),
    partition: onePartition(topic, partition),
    leaderEpoch: int(4, NONE),
    offset: int(8, offset),
    logStartOffset: int(8, NONE),
    partitionMaxBytes: int(4, FETCH_BYTES),
    forgottenTopics: int(4, 0),
  };
  return {
    apiName: 'Fetch',
    apiKey: 1,
    apiVersion: 10,
    body: Buffer.concat(Object.values(fields)),
    decode: decodeFetch,
  };
}

export function produceRequest(topic: string, partition: number, batch: Buffer): WireRequest<object> {
  const fields = {
    transactionalId: int(2, NONE),
    acks: int(2, ALL_REPLICAS),
    timeout: int(4, REPLICATION_WAIT_MILLIS),
    partition: onePartition(topic, partition),
    size: int(4, batch.length),
    batch,
  };
  return {
    ...{ apiName: 'Produce', apiKey: 0, apiVersion: 7, body: Buffer.concat(Object.values(fields)) },
    decode: (body) => ({ errorCode: body.readInt16BE(afterPartition(body, 0)) }),
  };
}
