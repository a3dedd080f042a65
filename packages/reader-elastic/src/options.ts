import type { DataUrl, OptionDeclarations, OptionValues } from '@sparkly/core';
import { ignoredOptions, NETWORK_OPTIONS, TLS_OPTIONS } from '@sparkly/core/spi';

export const OPTIONS = {
  q: { type: 'string', description: "A query in Lucene's syntax, such as `status:open`." },
  query: {
    type: 'any',
    aliases: ['es.query'],
    description: 'A query in the JSON DSL, or `?q=…`. If `q` is also set, documents must match both.',
  },
  fields: { type: 'list', aliases: ['es.read.field.include'], description: 'The fields to read. Dots and `*` work.' },
  excludeFields: { type: 'list', aliases: ['es.read.field.exclude'], description: 'The fields to leave out.' },
  arrayFields: {
    type: 'list',
    aliases: ['es.read.field.as.array.include'],
    description: 'Fields to read as arrays, besides those that are detected.',
  },
  sampleSize: {
    type: 'integer',
    min: 1,
    description:
      'How many documents to sample for arrays and unmapped fields. The default is 500, or 10,000 with `dynamic: false`.',
  },
  metadata: {
    type: 'boolean',
    default: true,
    aliases: ['es.read.metadata'],
    description: 'Add `_metadata`, a map with `_index`, `_id` and any `_routing`.',
  },
  slices: {
    type: 'integer',
    min: 1,
    description: 'How many scroll slices to read in parallel. The default is one for each shard of the largest index.',
  },
  scrollSize: {
    type: 'integer',
    min: 1,
    default: 2000,
    aliases: ['es.scroll.size'],
    description: 'The number of documents in a scroll page.',
  },
  keepAlive: {
    type: 'string',
    default: '10m',
    aliases: ['es.scroll.keepalive'],
    description: 'How long the server keeps the scroll open between pages.',
  },
  idColumn: {
    type: 'string',
    aliases: ['es.mapping.id'],
    description: "The column with each document's id. `_metadata._id` works too. The default is a column `_id`.",
  },
  routingColumn: {
    type: 'string',
    aliases: ['es.mapping.routing'],
    description: "The column with each document's routing.",
  },
  excludeColumns: {
    type: 'list',
    aliases: ['es.mapping.exclude'],
    description: 'Columns to leave out of the documents.',
  },
  operation: {
    type: ['index', 'create', 'update', 'upsert'],
    default: 'index',
    aliases: ['es.write.operation'],
    description: 'The bulk action for each row.',
  },
  writeNulls: {
    type: 'boolean',
    default: false,
    aliases: ['es.spark.dataframe.write.null'],
    description: 'Include null columns in the documents. In an update, this clears those fields.',
  },
  batchSize: {
    type: 'integer',
    min: 1,
    default: 1000,
    aliases: ['es.batch.size.entries'],
    description: 'The maximum number of rows in one bulk request.',
  },
  retries: {
    type: 'integer',
    min: 0,
    default: 8,
    aliases: ['es.batch.write.retry.count'],
    description: 'How many times to retry rows that a busy server rejects with HTTP 429.',
  },
  refresh: {
    type: 'boolean',
    default: true,
    aliases: ['es.batch.write.refresh'],
    description: 'Make the rows searchable before the write resolves.',
  },
  apiKey: { type: 'string', secret: true, description: 'An encoded API key, in place of `user` and `password`.' },
  'es.net.http.auth.user': { type: 'string', description: 'The same as `user`.' },
  'es.net.http.auth.pass': { type: 'string', secret: true, description: 'The same as `password`.' },
  'es.port': { type: 'integer', min: 1, description: 'The default port, for hosts that have none in the URL.' },
  ...TLS_OPTIONS,
  ssl: { ...TLS_OPTIONS.ssl, aliases: ['es.net.ssl'] },
  ...NETWORK_OPTIONS,
  ...ignoredOptions('es.nodes.*', 'es.batch.size.bytes', 'es.batch.write.retry.wait', 'es.http.*', 'es.input.*'),
} as const satisfies OptionDeclarations;

export type Options = OptionValues<typeof OPTIONS>;
export type ElasticUrl = DataUrl<Options>;
