import {
  InvalidOptionError,
  InvalidUrlError,
  InvalidValueError,
  types,
  type Row,
  type Sink,
  type SinkRequest,
  type StructField,
  type StructType,
  type WriteTask,
} from '@sparkly/core';
import { didYouMean, sameType, sendAll, toBuffer } from '@sparkly/core/spi';
import type { Message } from 'kafkajs';
import { Client, rootCause } from './client';
import { codecNumber } from './compression';
import { serializer } from './formats';
import { topicsOf, type KafkaUrl, type Options } from './options';
import { HEADERS } from './source';

type Outgoing = Message & { key: Buffer | null; value: Buffer | null };
type Header = { key: string | null; value: Uint8Array | null } | null;

/** The most that a record adds to its key, value and headers. */
const RECORD_OVERHEAD = 24;
/** The client's time for one request grows with the square of its records. */
const BATCH_RECORDS = 1500;
const BUFFERED_BYTES = 16 << 20;
/** Records without a key change partition this often, which keeps batches large. */
const STICKY_RECORDS = 64;

function headersOf(headers: readonly Header[] | null): Message['headers'] {
  if (!headers) return undefined;
  const byKey: Record<string, Buffer[]> = Object.create(null);
  for (const header of headers) {
    if (!header?.value || header.key === null)
      throw new InvalidValueError('kafka: the column `headers` holds a null, which the client cannot send.');
    (byKey[header.key] ??= []).push(toBuffer(header.value));
  }
  return byKey;
}

function messageWriter(schema: StructType, options: Options): (row: Row) => Outgoing {
  const field = (name: string | undefined): StructField | undefined =>
    schema.fields.find((candidate) => candidate.name === name);
  const isRow = options.valueFormat === 'row';
  const [key, value] = [field(options.keyColumn ?? (isRow ? undefined : 'key')), field('value')];
  if (options.keyColumn !== undefined && !key) {
    throw new InvalidOptionError(`kafka: \`keyColumn\` names no column.${didYouMean(options.keyColumn, schema.names)}`);
  }
  const writeKey = serializer('key', key?.dataType ?? types.void, options);
  const keyOf = (row: Row): Buffer | null => (key ? writeKey(row[key.name]) : null);
  if (isRow) {
    const writeRow = serializer('value', schema, options);
    return (row) => ({ key: keyOf(row), value: writeRow(row) });
  }
  if (!value)
    throw new InvalidOptionError(
      'kafka: the rows have no column `value`. To write each whole row as JSON, set valueFormat=row.',
    );
  const headers = field('headers')?.dataType ?? types.void;
  if (headers.kind !== 'void' && !sameType(headers, HEADERS.dataType)) {
    throw new InvalidValueError(`kafka: the column \`headers\` must be ${HEADERS.dataType.simpleString()}.`);
  }
  const writeValue = serializer('value', value.dataType, options);
  return (row) => ({
    key: keyOf(row),
    value: writeValue(row.value),
    partition: row.partition === null || row.partition === undefined ? undefined : Number(row.partition),
    headers: headersOf(row.headers as Header[] | null),
  });
}

function sizeOf({ key, value, headers }: Outgoing): number {
  const names = headers ? Object.entries(headers) : [];
  const extra = names.reduce(
    (sum, [name, values]) => (values as Buffer[]).reduce((all, item) => all + 8 + name.length + item.length, sum),
    0,
  );
  return RECORD_OVERHEAD + (key?.length ?? 0) + (value?.length ?? 0) + extra;
}

export class KafkaSink implements Sink {
  private readonly topic: string;
  private readonly toMessage: (row: Row) => Outgoing;
  private batchBytes: number;

  constructor(
    private readonly url: KafkaUrl,
    private readonly request: SinkRequest,
  ) {
    const topics = topicsOf(url);
    if (topics.length > 1) throw new InvalidUrlError(`${url} names several topics, but a write goes to one.`);
    [this.topic] = topics;
    this.toMessage = messageWriter(request.schema, url.options);
    this.batchBytes = url.options.maxBatchBytes;
  }

  /** Gives the number of partitions, so that every task sends a key to the same one. */
  async begin(): Promise<{ state: number }> {
    const { url, topic, request } = this;
    const count = (client: Client): Promise<number> =>
      client.ask([topic], async (cluster) => cluster.findTopicPartitionMetadata(topic).length);
    return { state: await Client.use(url, request.signal, count) };
  }

  write(batches: AsyncIterable<Row[]>, { state, signal }: WriteTask): Promise<void> {
    const { Partitioners } = require('kafkajs') as typeof import('kafkajs');
    const { url, topic } = this;
    const compression = codecNumber(url.options.compression);
    return Client.use(url, signal, async (client) => {
      const producer = await client.start(
        client.kafka.producer({
          ...{ idempotent: true, maxInFlightRequests: 1, allowAutoTopicCreation: false },
          ...{ createPartitioner: Partitioners.DefaultPartitioner, retry: { retries: 5, initialRetryTime: 50 } },
        }),
      );
      // A request holds one partition's batch. So it is stored whole or not at all, and the broker can tell a repeat.
      const send = async (messages: Outgoing[]): Promise<void> => {
        try {
          const acknowledged = await client.wait(producer.send({ topic, messages, compression, acks: -1 }));
          if (acknowledged.length === 0) throw new Error(`partition ${messages[0].partition} has no leader.`);
        } catch (error) {
          if (!/^(MESSAGE|RECORD_LIST)_TOO_LARGE$/.test(rootCause(error).type ?? '')) throw error;
          const bytes = messages.reduce((sum, message) => sum + sizeOf(message), 0);
          if (messages.length === 1)
            throw new InvalidValueError(
              `${url}: a \`value\` of about ${bytes} bytes is over the topic's max.message.bytes.`,
            );
          this.batchBytes = Math.min(this.batchBytes, bytes / 2);
          await send(messages.slice(0, messages.length >> 1));
          await send(messages.slice(messages.length >> 1));
        }
      };
      await sendAll(this.byPartition(batches, state as number), 1, send);
    });
  }

  private async *byPartition(batches: AsyncIterable<Row[]>, count: number): AsyncGenerator<Outgoing[]> {
    const partitionOf = this.partitioner(count);
    const queues = Array.from({ length: count }, () => ({ messages: [] as Outgoing[], bytes: 0 }));
    let buffered = 0;
    const drain = (queue: (typeof queues)[number]): Outgoing[] => {
      buffered -= queue.bytes;
      queue.bytes = 0;
      return queue.messages.splice(0);
    };
    for await (const rows of batches) {
      for (const row of rows) {
        const message = this.toMessage(row);
        const [queue, size] = [queues[(message.partition ??= partitionOf(message))], sizeOf(message)];
        if (!queue)
          throw new InvalidValueError(
            `${this.url}: the column \`partition\` holds ${row.partition}, but the topic has ${count}.`,
          );
        const isFull = queue.messages.length >= BATCH_RECORDS || queue.bytes + size > this.batchBytes;
        if (isFull && queue.bytes > 0) yield drain(queue);
        queue.messages.push(message);
        queue.bytes += size;
        if ((buffered += size) > BUFFERED_BYTES) yield drain(queues.reduce((a, b) => (a.bytes > b.bytes ? a : b)));
      }
    }
    for (const queue of queues) if (queue.bytes > 0) yield drain(queue);
  }

  private partitioner(count: number): (message: Outgoing) => number {
    const byKey = (require('kafkajs') as typeof import('kafkajs')).Partitioners.DefaultPartitioner();
    const partitionMetadata = Array.from({ length: count }, (_, partitionId) => ({ partitionId, leader: 0 })) as never;
    let keyless = Math.floor(Math.random() * count) * STICKY_RECORDS;
    return (message) =>
      message.key
        ? byKey({ topic: this.topic, partitionMetadata, message })
        : Math.floor(keyless++ / STICKY_RECORDS) % count;
  }
}
