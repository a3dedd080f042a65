import { InvalidUrlError, type DataUrl, type OptionDeclarations, type OptionValues } from '@sparkly/core';
import { ignoredOptions, NETWORK_OPTIONS, pathParts, TLS_OPTIONS } from '@sparkly/core/spi';

export const OPTIONS = {
  keyBy: { type: 'list', description: 'The columns that make up the key. A write needs it.' },
  keyPrefix: { type: 'string', default: '', description: 'The first part of every key.' },
  keyDelimiter: {
    type: 'string',
    description: "The separator between a key's parts. The default is a dot, or a colon if `keyPrefix` ends in one.",
  },
  valueFormat: { type: ['json', 'hash'], default: 'json', description: 'How a row is stored. A read detects it.' },
  keyColumn: { type: 'string', description: 'On a read, the name of a column for the whole key.' },
  groupByKey: { type: 'boolean', default: false, description: 'Store all rows of a key as one JSON array.' },
  excludeKeyColumns: { type: 'boolean', default: false, description: 'Leave the key columns out of the value.' },
  excludeNullFields: { type: 'boolean', default: false, description: 'Leave null columns out of the value.' },
  expire: { type: 'integer', min: 1, description: 'Seconds until the keys expire.' },
  compression: { type: ['bzip2', 'gzip', 'zlib'], description: 'How to compress values. A read detects it.' },
  timestampFormat: {
    type: ['iso', 'epochSeconds'],
    default: 'iso',
    description: 'How dates and timestamps are written in JSON.',
  },
  maxPipelineSize: {
    type: 'integer',
    min: 1,
    default: 100,
    description: 'The maximum number of commands in one pipeline, or of keys in one `MSET`.',
  },
  db: { type: 'integer', min: 0, description: 'The database number. It overrides the one in the path.' },
  clientName: {
    type: 'string',
    default: 'sparkly',
    aliases: ['client_name'],
    description: 'The name in `CLIENT LIST`.',
  },
  createClient: {
    type: 'any',
    description: 'A function that returns a new ioredis client, used instead of the host and credentials.',
  },
  ...TLS_OPTIONS,
  sslCa: { ...TLS_OPTIONS.sslCa, aliases: ['ssl_ca_certs'] },
  sslCert: { ...TLS_OPTIONS.sslCert, aliases: ['ssl_certfile'] },
  sslKey: { ...TLS_OPTIONS.sslKey, aliases: ['ssl_keyfile'] },
  ...NETWORK_OPTIONS,
  ...ignoredOptions(
    'socket_timeout',
    'socket_connect_timeout',
    'socket_keepalive',
    'retry_on_timeout',
    'max_connections',
  ),
} as const satisfies OptionDeclarations;

export type Options = OptionValues<typeof OPTIONS>;
export type RedisUrl = DataUrl<Options>;

export function databaseOf(url: RedisUrl): number {
  const [number = '0'] = pathParts(url, 'db?');
  if (/^\d+$/.test(number)) return url.options.db ?? Number(number);
  throw new InvalidUrlError(
    `${url}: the path is a database's number, as in redis://host/0. Keys are named by \`keyPrefix\`.`,
  );
}
