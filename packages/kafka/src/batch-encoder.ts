// Writes the record batches that `record-batch.ts` reads.
import type { ProducerId } from './brokers';
import { COMPRESSORS } from './compression';
import { crc32c } from './crc32c';
import { AT, type KafkaRecord } from './record-batch';

export type Outgoing = Pick<KafkaRecord, 'key' | 'value' | 'headers'>;

/** The most that a record adds to its key and value, and that a header adds to its own. */
const OVERHEAD = { record: 27, header: 10 };

/** Never less than the record's bytes in a batch. */
export function sizeOf({ key, value, headers }: Outgoing): number {
  let bytes = OVERHEAD.record + (key?.length ?? 0) + (value?.length ?? 0);
  for (const header of headers) bytes += OVERHEAD.header + Buffer.byteLength(header.key) + (header.value?.length ?? 0);
  return bytes;
}

const zigzag = (value: number): number => (value < 0 ? -2 * value - 1 : 2 * value);
const numberBytes = (value: number): number => Math.ceil((32 - Math.clz32(zigzag(value) | 1)) / 7);
const fieldBytes = (field: Buffer | null): number => (field ? numberBytes(field.length) + field.length : 1);

class VarintWriter {
  at = 0;

  constructor(readonly bytes: Buffer) {}

  number(value: number): void {
    let rest = zigzag(value);
    for (; rest >= 128; rest >>>= 7) this.bytes[this.at++] = (rest & 127) | 128;
    this.bytes[this.at++] = rest;
  }

  field(field: Buffer | null): void {
    this.number(field ? field.length : -1);
    if (!field) return;
    this.bytes.set(field, this.at);
    this.at += field.length;
  }
}

function encodeRecords(records: readonly Outgoing[]): Buffer {
  const writer = new VarintWriter(Buffer.allocUnsafe(records.reduce((sum, record) => sum + sizeOf(record), 0)));
  records.forEach(({ key, value, headers }, offsetDelta) => {
    const headerFields = headers.flatMap((header) => [Buffer.from(header.key), header.value]);
    const fixed = 2 + numberBytes(offsetDelta) + fieldBytes(key) + fieldBytes(value) + numberBytes(headers.length);
    writer.number(headerFields.reduce((sum, field) => sum + fieldBytes(field), fixed));
    // No attributes, and the batch's own time.
    writer.number(0);
    writer.number(0);
    writer.number(offsetDelta);
    writer.field(key);
    writer.field(value);
    writer.number(headers.length);
    for (const field of headerFields) writer.field(field);
  });
  return writer.bytes.subarray(0, writer.at);
}

export function encodeBatch(
  records: readonly Outgoing[],
  producer: ProducerId,
  sequence: number,
  compression: keyof typeof COMPRESSORS,
): Buffer {
  const { codec, compress } = COMPRESSORS[compression];
  const batch = Buffer.concat([Buffer.alloc(AT.records), compress(encodeRecords(records))]);
  const now = BigInt(Date.now());
  batch.writeInt32BE(batch.length - AT.leaderEpoch, AT.length);
  batch.writeInt32BE(-1, AT.leaderEpoch);
  batch.writeInt8(2, AT.magic);
  batch.writeInt16BE(codec, AT.attributes);
  batch.writeInt32BE(records.length - 1, AT.lastOffsetDelta);
  batch.writeBigInt64BE(now, AT.firstTime);
  batch.writeBigInt64BE(now, AT.maxTime);
  batch.writeBigInt64BE(producer.id, AT.producerId);
  batch.writeInt16BE(producer.epoch, AT.producerEpoch);
  batch.writeInt32BE(sequence, AT.sequence);
  batch.writeInt32BE(records.length, AT.count);
  batch.writeUInt32BE(crc32c(batch.subarray(AT.attributes)), AT.checksum);
  return batch;
}
