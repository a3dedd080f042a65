import { setTimeout as sleep } from 'node:timers/promises';
import { ReadError } from '@sparkly/core';
import { BrokerFailure, type Fetched } from './brokers';
import type { Client } from './client';
import { deletedError, offsetsAt, EARLIEST, type Range } from './offsets';
import { retryMillis } from './options';
import { recordBatches, type KafkaRecord } from './record-batch';

const IDLE_MILLIS = 100;

/** Undefined if the partition does not have that offset. */
function fetchAt(client: Client, { topic, partition }: Range, offset: bigint): Promise<Fetched | undefined> {
  return client
    .ask(topic, (brokers) => brokers.fetch(topic, partition, offset))
    .catch((error: unknown) =>
      error instanceof BrokerFailure && error.type === 'OFFSET_OUT_OF_RANGE' ? undefined : Promise.reject(error),
    );
}

/** Where to go on after the broker has refused an offset. */
async function skipDeleted(client: Client, range: Range, offset: bigint): Promise<bigint> {
  const earliest = (await offsetsAt(client, range.topic, EARLIEST)).get(range.partition) as bigint;
  if (client.url.options.failOnDataLoss) throw deletedError(client.url, range, offset);
  return earliest > offset ? earliest : BigInt(range.end);
}

/** The data records of a range, a batch at a time, in order. */
export async function* readRange(client: Client, range: Range): AsyncGenerator<KafkaRecord[]> {
  const end = BigInt(range.end);
  let idleSince = Date.now();
  for (let offset = BigInt(range.start); offset < end;) {
    const from = offset;
    const fetched = await fetchAt(client, range, from);
    if (!fetched) {
      offset = await skipDeleted(client, range, offset);
      continue;
    }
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
    else if (Date.now() - idleSince < retryMillis(client.url.options)) await sleep(IDLE_MILLIS);
    else
      throw new ReadError(
        `${client.url}: partition ${range.partition} returns no records at offset ${offset}, although its end offset was ${end}. Check the broker, and run the job again.`,
      );
  }
}
