import { registerConnector, type DataLocation, type OptionInputs, type StoreAddress } from '@sparkly/core';
import { storeLocation } from '@sparkly/core/spi';
import { OPTIONS } from './options';
import { ElasticSink } from './sink';
import { openSource } from './source';

export interface ElasticLocation extends StoreAddress, OptionInputs<typeof OPTIONS> {
  /** An index or an alias. A read may also name a pattern, or several with commas. */
  readonly index: string;
}

/**
 * The typed form of `elastic://host/index`.
 *
 * @example
 * spark.read.from(elastic({ host: 'search', index: 'logs-*', q: 'level:error', fields: ['at', 'message'] }));
 */
export function elastic({ index, ...rest }: ElasticLocation): DataLocation {
  return storeLocation('elastic', [index], rest);
}

registerConnector({
  schemes: ['elastic'],
  options: OPTIONS,
  module: __filename,
  openSource,
  openSink: (url, request) => new ElasticSink(url, request),
});
