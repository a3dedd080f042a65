import { registerConnector, type DataLocation, type OptionInputs, type StoreAddress } from '@sparkly/core';
import { storeLocation } from '@sparkly/core/spi';
import { OPTIONS } from './options';
import { PostgresSink } from './sink';
import { openSource } from './source';

export interface PostgresLocation extends StoreAddress, OptionInputs<typeof OPTIONS> {
  readonly database: string;
  /** The PostgreSQL schema that holds the table. Without it, `table` may be `schema.table`. */
  readonly schema?: string;
  /** May be left out with `query`. */
  readonly table?: string;
}

/**
 * The typed form of `postgres://host/database/table`.
 *
 * @example
 * spark.read.from(postgres({ host: 'db', database: 'shop', table: 'orders', user: 'app', password }));
 */
export function postgres({ database, schema, table, ...rest }: PostgresLocation): DataLocation {
  return storeLocation('postgres', table === undefined ? [database] : [database, schema, table], rest);
}

registerConnector({
  schemes: ['postgres', 'postgresql', 'jdbc:postgresql'],
  options: OPTIONS,
  module: __filename,
  openSource,
  openSink: (url, request) => new PostgresSink(url, request),
});
