import { registerConnector, type DataLocation, type OptionInputs, type StoreAddress } from '@sparkly/core';
import { storeLocation } from '@sparkly/core/spi';
import { OPTIONS } from './options';
import { RedisSink } from './sink';
import { openSource } from './source';

export interface RedisLocation extends Partial<StoreAddress>, OptionInputs<typeof OPTIONS> {
  /** Gives a new ioredis client, which the connector closes. On Spark, rows then pass through the client. */
  readonly createClient?: () => object;
}

/**
 * The typed form of `redis://host/db`. It needs `host` or `createClient`.
 *
 * @example
 * totals.write.to(redis({ host: 'cache', keyBy: ['country'], keyPrefix: 'revenue', expire: 3600 }));
 */
export function redis({ host, ...rest }: RedisLocation): DataLocation {
  return storeLocation('redis', [], { host: host ?? (rest.createClient ? 'own-client' : []), ...rest });
}

registerConnector({
  schemes: ['redis', 'rediss'],
  options: OPTIONS,
  modes: ['append', 'ignore', 'overwrite'],
  module: __filename,
  openSource,
  openSink: (url, request) => new RedisSink(url, request),
});
