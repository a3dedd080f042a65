import { registerConnector, type DataLocation, type OptionInputs, type StoreAddress } from '@sparkly/core';
import { storeLocation } from '@sparkly/core/spi';
import { OPTIONS } from './options';
import { MysqlSink } from './sink';
import { openSource } from './source';

export interface MysqlLocation extends StoreAddress, OptionInputs<typeof OPTIONS> {
  readonly database: string;
  /** May be left out with `query`. */
  readonly table?: string;
}

/**
 * The typed form of `mysql://host/database/table`.
 *
 * @example
 * spark.read.from(mysql({ host: 'db', database: 'shop', table: 'orders', user: 'app', password }));
 */
export function mysql({ database, table, ...rest }: MysqlLocation): DataLocation {
  return storeLocation('mysql', [database, table], rest);
}

registerConnector({
  schemes: ['mysql', 'jdbc:mysql', 'jdbc:mariadb'],
  options: OPTIONS,
  module: __filename,
  openSource,
  openSink: (url, request) => new MysqlSink(url, request),
});
