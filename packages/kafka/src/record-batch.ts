// Kafka's record batches, version 2. The client's own decoder drops the batches that compaction has emptied, and with
// them the offset to go on from, so a read could not tell a gap from a slow broker.
import { MalformedDataError, UnsupportedFeatureError } from '@sparkly/core';
import { DECOMPRESSORS } from './compression';
import { crc32c } from './crc32c';

export interface KafkaRecord {
  readonly offset: bigint;
  readonly timestamp: number;
  /** 0 if the producer set the time, 1 if the broker did. */
  readonly timestampType: number;
  readonly key: Buffer | null;
  readonly value: Buffer | null;
  readonly headers: readonly { key: string; value: Buffer | null }[];
}

export interface RecordBatch {
  /** The offset after the batch, even if its last records are gone. */
  readonly nextOffset: bigint;
  readonly producerId: bigint;
  readonly isTransactional: boolean;
  /** It ends a transaction, and holds no data. */
  readonly isMarker: boolean;
  records(): KafkaRecord[];
}

export const AT = {
  length: 8,
  leaderEpoch: 12,
  magic: 16,
  checksum: 17,
  attributes: 21,
  lastOffsetDelta: 23,
  firstTime: 27,
  maxTime: 35,
  producerId: 43,
  producerEpoch: 51,
  sequence: 53,
  count: 57,
  records: 61,
};
const FLAG = { codec: 7, brokerTime: 8, transactional: 16, marker: 32 };
export const NO_HEADERS: KafkaRecord['headers'] = [];

class VarintReader {
  at = 0;

  constructor(private readonly bytes: Buffer) {}

  number(): number {
    let value = 0;
    for (let weight = 1, byte = 128; byte >= 128; weight *= 128) {
      byte = this.bytes.readUInt8(this.at++);
      value += (byte & 127) * weight;
    }
    return value % 2 === 0 ? value / 2 : -(value + 1) / 2;
  }

  field(): Buffer | null {
    const length = this.number();
    return length < 0 ? null : this.bytes.subarray(this.at, (this.at += length));
  }
}

function decodeRecords(batch: Buffer): KafkaRecord[] {
  const attributes = batch.readInt16BE(AT.attributes);
  const firstOffset = batch.readBigInt64BE(0);
  const timestampType = attributes & FLAG.brokerTime ? 1 : 0;
  const time = Number(batch.readBigInt64BE(timestampType ? AT.maxTime : AT.firstTime));
  const count = batch.readInt32BE(AT.count);
  if (count === 0) return [];
  const reader = new VarintReader(DECOMPRESSORS[attributes & FLAG.codec](batch.subarray(AT.records)));
  const records: KafkaRecord[] = [];
  while (records.length < count) {
    const end = reader.number() + reader.at++;
    const timeDelta = reader.number();
    const offset = firstOffset + BigInt(reader.number());
    const key = reader.field();
    const value = reader.field();
    const length = reader.number();
    const headers =
      length === 0
        ? NO_HEADERS
        : Array.from({ length }, () => ({ key: String(reader.field()), value: reader.field() }));
    if (reader.at !== end) throw new MalformedDataError(`The record at offset ${offset} is damaged.`);
    records.push({ offset, timestamp: timestampType ? time : time + timeDelta, timestampType, key, value, headers });
  }
  return records;
}

/** The whole batches in a fetch's bytes. The broker may cut the last one short. */
export function* recordBatches(bytes: Buffer): Generator<RecordBatch> {
  for (let start = 0; start + AT.magic < bytes.length;) {
    const end = start + AT.length + 4 + bytes.readInt32BE(start + AT.length);
    if (end > bytes.length) return;
    const batch = bytes.subarray(start, end);
    if (batch[AT.magic] !== 2)
      throw new UnsupportedFeatureError('The topic has records in a format from before Kafka 0.11.');
    if (batch.readUInt32BE(AT.checksum) !== crc32c(batch.subarray(AT.attributes)))
      throw new MalformedDataError(`The batch at offset ${batch.readBigInt64BE(0)} is damaged: its checksum is wrong.`);
    const attributes = batch.readInt16BE(AT.attributes);
    yield {
      nextOffset: batch.readBigInt64BE(0) + BigInt(batch.readInt32BE(AT.lastOffsetDelta) + 1),
      producerId: batch.readBigInt64BE(AT.producerId),
      isTransactional: (attributes & FLAG.transactional) !== 0,
      isMarker: (attributes & FLAG.marker) !== 0,
      records: () => decodeRecords(batch),
    };
    start = end;
  }
}
