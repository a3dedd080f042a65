import type { DataUrl, OptionDeclarations, OptionValues } from '@sparkly/core';
import { ignoredOptions, NETWORK_OPTIONS, TLS_OPTIONS } from '@sparkly/core/spi';

const LEVELS = ['ANY', 'ONE', 'TWO', 'THREE', 'QUORUM', 'ALL', 'LOCAL_ONE', 'LOCAL_QUORUM', 'EACH_QUORUM'] as const;

export const OPTIONS = {
  consistency: { type: LEVELS, description: 'The consistency level of reads and of writes.' },
  readConsistency: {
    type: LEVELS,
    aliases: ['spark.cassandra.input.consistency.level'],
    description: 'The consistency level of reads. The default is LOCAL_ONE.',
  },
  writeConsistency: {
    type: LEVELS,
    aliases: ['spark.cassandra.output.consistency.level'],
    description: 'The consistency level of writes. The default is LOCAL_QUORUM.',
  },
  localDataCenter: {
    type: 'string',
    aliases: ['spark.cassandra.connection.localDC', 'spark.cassandra.connection.local_dc'],
    description: 'The local data center. The default is that of the first host that responds.',
  },
  splitCount: {
    type: 'integer',
    min: 1,
    description: 'How many token ranges to read. The default is four for each node.',
  },
  fetchSize: {
    type: 'integer',
    min: 1,
    aliases: ['spark.cassandra.input.fetch.sizeInRows'],
    description:
      'The maximum number of rows in a page. The default is 5,000, or 1,000 if a column can be large. Pages shrink for large rows.',
  },
  ttl: {
    type: 'integer',
    min: 0,
    aliases: ['spark.cassandra.output.ttl'],
    description: 'Seconds until the written values expire.',
  },
  ignoreNulls: {
    type: 'boolean',
    default: false,
    aliases: ['spark.cassandra.output.ignoreNulls'],
    description: 'Skip nulls when writing, so that they keep the stored value instead of deleting it.',
  },
  confirmTruncate: {
    type: 'boolean',
    default: false,
    aliases: ['confirm.truncate'],
    description: 'Allows `mode=overwrite`.',
  },
  batchSize: {
    type: 'integer',
    min: 1,
    default: 100,
    aliases: ['spark.cassandra.output.batch.size.rows'],
    description: 'The maximum number of rows in one unlogged batch.',
  },
  concurrentWrites: {
    type: 'integer',
    min: 1,
    default: 8,
    aliases: ['spark.cassandra.output.concurrent.writes'],
    description: 'The number of concurrent batches for each partition.',
  },
  'spark.cassandra.auth.username': { type: 'string', description: 'The same as `user`.' },
  'spark.cassandra.auth.password': { type: 'string', secret: true, description: 'The same as `password`.' },
  'spark.cassandra.connection.port': {
    type: 'integer',
    min: 1,
    description: 'The default port, for hosts that have none in the URL.',
  },
  ...TLS_OPTIONS,
  ssl: { ...TLS_OPTIONS.ssl, aliases: ['spark.cassandra.connection.ssl.enabled'] },
  connectTimeout: { ...NETWORK_OPTIONS.connectTimeout, aliases: ['spark.cassandra.connection.timeoutMS'] },
  socketTimeout: { ...NETWORK_OPTIONS.socketTimeout, aliases: ['spark.cassandra.read.timeoutMS'] },
  ...ignoredOptions(
    'spark.cassandra.connection.compression',
    'spark.cassandra.connection.keep*',
    'spark.cassandra.input.fetch.size_in_rows',
    'spark.cassandra.input.split.*',
    'spark.cassandra.output.batch.*',
    'spark.cassandra.query.retry.count',
  ),
} as const satisfies OptionDeclarations;

export type Options = OptionValues<typeof OPTIONS>;
export type CassandraUrl = DataUrl<Options>;
