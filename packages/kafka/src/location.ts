import { DataLocation, type OptionInputs, type SchemaInput, type StoreAddress } from '@sparkly/core';
import { storeLocation } from '@sparkly/core/spi';
import type { OPTIONS } from './options';

export type OffsetRange = readonly [partition: number, start: number | bigint, end: number | bigint];

export interface KafkaLocation extends Omit<StoreAddress, 'mode'>, OptionInputs<typeof OPTIONS> {
  /** A read may name several. */
  readonly topic: string | readonly string[];
  /** The types of `key` and `value`, or with `valueFormat: 'row'` the row's columns. */
  readonly schema?: SchemaInput;
  /** On a read, what becomes of a record that cannot be decoded. */
  readonly mode?: StoreAddress['mode'] | 'FAILFAST' | 'PERMISSIVE' | 'DROPMALFORMED';
  readonly offsetRanges?: readonly OffsetRange[];
  readonly startingTimestamp?: Date | string | number;
  readonly endingTimestamp?: Date | string | number;
  /** These four may be async, and null never reaches them. With one of them, rows on Spark pass through the client. */
  keyDeserializer?(bytes: Buffer): unknown;
  valueDeserializer?(bytes: Buffer): unknown;
  keySerializer?(key: unknown): Uint8Array | string | null | Promise<Uint8Array | string | null>;
  valueSerializer?(value: unknown): Uint8Array | string | null | Promise<Uint8Array | string | null>;
}

/**
 * The typed form of `kafka://broker/topic`.
 *
 * @example
 * spark.read.from(kafka({ host: 'broker', topic: 'clicks', schema: 'key string, value struct<page:string>' }));
 */
export function kafka({ topic, offsetRanges, mode, ...rest }: KafkaLocation): DataLocation {
  // As text and numbers, the bounds can travel to executors.
  const bounds = {
    offsetRanges: offsetRanges?.map(([partition, ...offsets]) => [partition, ...offsets.map(String)]),
    startingTimestamp: rest.startingTimestamp?.valueOf(),
    endingTimestamp: rest.endingTimestamp?.valueOf(),
  };
  const location = storeLocation('kafka', [[topic].flat().join(',') || undefined], rest);
  return new DataLocation(location, { ...bounds, mode });
}
