import { InvalidValueError } from '@sparkly/core';
import { encodeBatch, sizeOf, type Outgoing } from './batch-encoder';
import { BrokerFailure, type ProducerId } from './brokers';
import type { Client } from './client';

const SEQUENCES = 2 ** 31;

/** An idempotent producer: each batch has a sequence number, by which the broker stores a repeated one only once. */
export class Producer {
  /** The largest batch to send. It falls when the broker refuses one. */
  batchBytes: number;
  private id?: ProducerId;
  private readonly sequences = new Map<number, number>();

  constructor(
    private readonly client: Client,
    private readonly topic: string,
  ) {
    this.batchBytes = client.url.options.maxBatchBytes;
  }

  /** One call at a time. */
  async send(partition: number, records: readonly Outgoing[]): Promise<void> {
    const { client, topic } = this;
    this.id ??= await client.ask(topic, (brokers) => brokers.newProducerId());
    const sequence = this.sequences.get(partition) ?? 0;
    const batch = encodeBatch(records, this.id, sequence, client.url.options.compression);
    try {
      await client.ask(topic, (brokers) => brokers.produce(topic, partition, batch));
    } catch (error) {
      const type = error instanceof BrokerFailure ? error.type : '';
      if (/^(MESSAGE|RECORD_LIST)_TOO_LARGE$/.test(type)) return this.sendInHalves(partition, records);
      if (type === 'INVALID_RECORD' && records.some(({ key }) => key === null))
        throw new InvalidValueError(`${client.url} is compacted, so each row needs a \`key\` or a \`keyColumn\`.`);
      if (type !== 'DUPLICATE_SEQUENCE_NUMBER') throw error;
    }
    this.sequences.set(partition, (sequence + records.length) % SEQUENCES);
  }

  private async sendInHalves(partition: number, records: readonly Outgoing[]): Promise<void> {
    const bytes = records.reduce((sum, record) => sum + sizeOf(record), 0);
    if (records.length === 1) {
      throw new InvalidValueError(
        `${this.client.url}: a \`value\` of about ${bytes} bytes is over the topic's max.message.bytes.`,
      );
    }
    this.batchBytes = Math.min(this.batchBytes, bytes / 2);
    await this.send(partition, records.slice(0, records.length >> 1));
    await this.send(partition, records.slice(records.length >> 1));
  }
}
