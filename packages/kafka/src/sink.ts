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
import { abortable, closingAfter, didYouMean, sameType, sendAll, toBuffer } from '@sparkly/core/spi';
import { sizeOf, type Outgoing } from './batch-encoder';
import type { Address } from './brokers';
import { Client } from './client';
import { HEADERS } from './columns';
import { serializer } from './formats';
import { keyPartitioner } from './kafkajs';
import { topicsOf, type KafkaUrl, type Options } from './options';
import { Producer } from './producer';
import { NO_HEADERS } from './record-batch';

type Message = Outgoing & { readonly partition?: number };
type Header = { key: string | null; value: Uint8Array | null } | null;
/** The number of partitions is fixed at the start, so that every task sends a key to the same one. */
type Layout = { readonly partitions: number; readonly brokers: readonly Address[] };

const BUFFERED_BYTES = 16 << 20;
/** Records without a key change partition this often, which keeps batches large. */
const STICKY_RECORDS = 64;

function headerOf(header: Header): Outgoing['headers'][number] {
  if (!header || header.key === null)
    throw new InvalidValueError('kafka: the column `headers` holds a header with no key, which Kafka does not allow.');
  return { key: header.key, value: header.value && toBuffer(header.value) };
}

/** Adds the partition and the headers that a row names for its record. */
function envelopeWriter(schema: StructType): (row: Row, key: Buffer | null, value: Buffer | null) => Message {
  const headers = schema.fields.find(({ name }) => name === HEADERS.name)?.dataType ?? types.void;
  if (headers.kind !== 'void' && !sameType(headers, HEADERS.dataType))
    throw new InvalidValueError(`kafka: the column \`headers\` must be ${HEADERS.dataType.simpleString()}.`);
  return (row, key, value) => ({
    key,
    value,
    partition: row.partition === null || row.partition === undefined ? undefined : Number(row.partition),
    headers: (row.headers as Header[] | null)?.map(headerOf) ?? NO_HEADERS,
  });
}

function messageWriter(schema: StructType, options: Options): (rows: Row[]) => Promise<Message[]> {
  const field = (name: string | undefined): StructField | undefined => schema.fields.find((it) => it.name === name);
  const isRow = options.valueFormat === 'row';
  const key = field(options.keyColumn ?? (isRow ? undefined : 'key'));
  if (options.keyColumn !== undefined && !key)
    throw new InvalidOptionError(`kafka: \`keyColumn\` names no column.${didYouMean(options.keyColumn, schema.names)}`);
  const valueType = isRow ? schema : field('value')?.dataType;
  if (!valueType) {
    throw new InvalidOptionError(
      'kafka: the rows have no column `value`. To write each whole row as JSON, set valueFormat=row.',
    );
  }
  const writeKeys = serializer('key', key?.dataType ?? types.void, options);
  const writeValues = serializer('value', valueType, options);
  const envelope = isRow ? undefined : envelopeWriter(schema);
  return async (rows) => {
    const keys = await writeKeys(rows.map((row) => (key ? row[key.name] : null)));
    const values = await writeValues(isRow ? rows : rows.map((row) => row.value));
    return rows.map(
      (row, at) => envelope?.(row, keys[at], values[at]) ?? { key: keys[at], value: values[at], headers: NO_HEADERS },
    );
  };
}

function partitioner(count: number): (message: Message) => number {
  const byKey = keyPartitioner(count);
  let keyless = Math.floor(Math.random() * count) * STICKY_RECORDS;
  return ({ key, partition }) => partition ?? (key ? byKey(key) : Math.floor(keyless++ / STICKY_RECORDS) % count);
}

export class KafkaSink implements Sink<Layout> {
  private readonly topic: string;
  private readonly toMessages: (rows: Row[]) => Promise<Message[]>;

  constructor(
    private readonly url: KafkaUrl,
    private readonly request: SinkRequest,
  ) {
    const topics = topicsOf(url);
    if (topics.length > 1) throw new InvalidUrlError(`${url} names several topics, but a write goes to one.`);
    [this.topic] = topics;
    this.toMessages = messageWriter(request.schema, url.options);
  }

  begin(): Promise<{ state: Layout }> {
    return Client.use(this.url, this.request.signal, (client) =>
      client.ask(this.topic, async (_, partitions) => ({ state: { partitions, brokers: client.known } })),
    );
  }

  write(batches: AsyncIterable<Row[]>, task: WriteTask<Layout>): Promise<void> {
    return closingAfter(new Client(this.url, task.signal, task.state.brokers), (client) => {
      const producer = new Producer(client, this.topic);
      return sendAll(this.byPartition(batches, task, producer), 1, (batch) => producer.send(...batch));
    });
  }

  /** A request holds one partition's batch, so it is stored whole or not at all. */
  private async *byPartition(
    batches: AsyncIterable<Row[]>,
    { state: { partitions }, signal }: WriteTask<Layout>,
    producer: Producer,
  ): AsyncGenerator<[partition: number, records: Outgoing[]]> {
    const partitionOf = partitioner(partitions);
    const queues = Array.from({ length: partitions }, (_, partition) => ({
      partition,
      records: [] as Outgoing[],
      bytes: 0,
    }));
    let buffered = 0;
    const drain = (queue: (typeof queues)[number]): [number, Outgoing[]] => {
      buffered -= queue.bytes;
      queue.bytes = 0;
      return [queue.partition, queue.records.splice(0)];
    };
    for await (const rows of batches) {
      for (const message of await abortable(this.toMessages(rows), signal)) {
        const [queue, size] = [queues[partitionOf(message)], sizeOf(message)];
        if (!queue) {
          throw new InvalidValueError(
            `${this.url}: the column \`partition\` holds ${message.partition}, but the topic has ${partitions}.`,
          );
        }
        if (queue.bytes > 0 && queue.bytes + size > producer.batchBytes) yield drain(queue);
        queue.records.push(message);
        queue.bytes += size;
        if ((buffered += size) > BUFFERED_BYTES) yield drain(queues.reduce((a, b) => (a.bytes > b.bytes ? a : b)));
      }
    }
    for (const queue of queues) if (queue.bytes > 0) yield drain(queue);
  }
}
