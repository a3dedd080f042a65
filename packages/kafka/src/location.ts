import type { DataLocation, OptionInputs, SchemaInput, StoreAddress } from '@sparkly/core';
import { storeLocation } from '@sparkly/core/spi';
import type { OPTIONS } from './options';

export type OffsetRange = readonly [partition: number, start: number | bigint, end: number | bigint];

export interface KafkaLocation extends StoreAddress, OptionInputs<typeof OPTIONS> {
  /** A read may name several. */
  readonly topic: string | readonly string[];
  /** The types of `key` and `value`, or with `valueFormat: 'row'` the row's columns. */
  readonly schema?: SchemaInput;
  readonly offsetRanges?: readonly OffsetRange[];
  readonly startingTimestamp?: Date | string | number;
  readonly endingTimestamp?: Date | string | number;
  /** Null never reaches any of these four. With one of them, rows on Spark pass through the client. */
  keyDeserializer?(bytes: Buffer): unknown;
  valueDeserializer?(bytes: Buffer): unknown;
  keySerializer?(key: unknown): Uint8Array | string | null;
  valueSerializer?(value: unknown): Uint8Array | string | null;
}

/**
 * The typed form of `kafka://broker/topic`.
 *
 * @example
 * spark.read.from(kafka({ host: 'broker', topic: 'clicks', schema: 'key string, value struct<page:string>' }));
 */
export function kafka({ topic, offsetRanges, ...rest }: KafkaLocation): DataLocation {
  // As text and numbers, the bounds can travel to executors.
  const bounds = {
    offsetRanges: offsetRanges?.map(([partition, ...offsets]) => [partition, ...offsets.map(String)]),
    startingTimestamp: rest.startingTimestamp?.valueOf(),
    endingTimestamp: rest.endingTimestamp?.valueOf(),
  };
  return storeLocation('kafka', [[topic].flat().join(',') || undefined], { ...rest, ...bounds });
}
