import type { DataUrl, OptionDeclarations, OptionValues } from '@sparkly/core';
import { CURSOR_OPTIONS } from '@sparkly/core/relational';
import { ignoredOptions, NETWORK_OPTIONS, TLS_OPTIONS } from '@sparkly/core/spi';

export const LOGIN_OPTIONS = {
  sslmode: {
    type: ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'],
    description: 'As in libpq. `prefer` unless another option asks for TLS.',
  },
  ...TLS_OPTIONS,
  sslCa: { ...TLS_OPTIONS.sslCa, aliases: ['sslrootcert'] },
  sslpassword: { type: 'string', secret: true, description: "The password of the client's key." },
  channel_binding: {
    type: ['disable', 'prefer', 'require'],
    default: 'prefer',
    aliases: ['channelBinding'],
    description: 'As in libpq: whether the login is tied to the TLS connection.',
  },
  target_session_attrs: {
    type: ['any', 'read-write', 'read-only', 'primary', 'standby'],
    default: 'any',
    description: 'Which of several hosts to use.',
  },
  application_name: {
    type: 'string',
    default: 'sparkly',
    aliases: ['ApplicationName'],
    description: 'What `pg_stat_activity` shows.',
  },
  options: { type: 'string', description: 'Settings for each connection, as in `-c work_mem=64MB`.' },
  currentSchema: {
    type: 'string',
    aliases: ['search_path'],
    description: 'The `search_path`: where a table without a schema is looked for, or created.',
  },
  ...NETWORK_OPTIONS,
  connect_timeout: { type: 'integer', min: 0, description: "libpq's form of `connectTimeout`, in seconds." },
} as const satisfies OptionDeclarations;

export const OPTIONS = {
  query: { type: 'string', description: 'A SELECT to read in place of a table.' },
  dbtable: {
    type: 'string',
    description: "`table`, `schema.table` or `(SELECT …) alias` as in SQL, in place of the path's table.",
  },
  partitionColumn: {
    type: 'string',
    description:
      "A number, date or timestamp column to split on. The default is the primary key, or the table's pages.",
  },
  lowerBound: { type: 'string', description: 'Where the splitting starts. Rows below it are still read.' },
  upperBound: { type: 'string', description: 'Where the splitting ends. Rows above it are still read.' },
  numPartitions: { type: 'integer', min: 1, description: 'How many parts to read, all from one snapshot.' },
  pushDownPredicate: { type: 'boolean', default: true, description: 'Whether the server applies filters.' },
  preferTimestampNTZ: {
    type: 'boolean',
    default: true,
    description: '`false` reads `timestamp without time zone` as a timestamp.',
  },
  connectionTimeZone: {
    type: 'string',
    default: 'UTC',
    description: 'The zone of a time without one, where it becomes a timestamp or comes from one.',
  },
  ...CURSOR_OPTIONS,
  upsert: {
    type: 'boolean',
    default: false,
    description: 'Update the row that has the same key. It implies `mode=append`.',
  },
  primaryKey: {
    type: 'list',
    description:
      "The key of a new table, the unique key that `upsert` matches, or the key of a stream's view or query.",
  },
  createTableColumnTypes: {
    type: 'string',
    description: 'SQL types for a new table, as in `id uuid, name varchar(64)`.',
  },
  createTableOptions: {
    type: 'string',
    description: 'SQL that ends the CREATE TABLE, as in `WITH (fillfactor = 70)`.',
  },
  ...LOGIN_OPTIONS,
  ...ignoredOptions(
    'batchsize',
    'client_encoding',
    'connection_limit',
    'defaultRowFetchSize',
    'driver',
    'fallback_application_name',
    'fetchsize',
    'keepalives',
    'keepalives_count',
    'keepalives_idle',
    'keepalives_interval',
    'pgbouncer',
    'pool_timeout',
    'prepareThreshold',
    'reWriteBatchedInserts',
    'stringtype',
    'tcpKeepAlive',
    'truncate',
    'uselibpqcompat',
  ),
} as const satisfies OptionDeclarations;

export type Options = OptionValues<typeof OPTIONS>;
export type PostgresUrl = DataUrl<Options>;
