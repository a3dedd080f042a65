import { registerConnector, type DataLocation, type OptionInputs, type StoreAddress } from '@sparkly/core';
import { storeLocation } from '@sparkly/core/spi';
import { OPTIONS } from './options';
import { openSink } from './sink';
import { openSource } from './source';

export interface CassandraLocation extends StoreAddress, OptionInputs<typeof OPTIONS> {
  readonly keyspace: string;
  readonly table: string;
}

/**
 * The typed form of `cassandra://host/keyspace/table`.
 *
 * @example
 * spark.read.from(cassandra({ host: ['node1', 'node2'], keyspace: 'shop', table: 'orders', consistency: 'QUORUM' }));
 */
export function cassandra({ keyspace, table, ...rest }: CassandraLocation): DataLocation {
  return storeLocation('cassandra', [keyspace, table], rest);
}

registerConnector({ schemes: ['cassandra'], options: OPTIONS, module: __filename, openSource, openSink });
