import type { DataUrl, OptionDeclarations, OptionValues } from '@sparkly/core';
import { ignoredOptions, NETWORK_OPTIONS, TLS_OPTIONS } from '@sparkly/core/spi';

export const OPTIONS = {
  query: { type: 'string', description: 'A SELECT to read in place of a table.' },
  dbtable: { type: 'string', description: "A table's name, or `(SELECT …) alias`, in place of the path's table." },
  partitionColumn: {
    type: 'string',
    description: 'An integer, date or time column to split on. The default is the primary key.',
  },
  lowerBound: { type: 'string', description: 'Where the splitting starts. Rows below it are still read.' },
  upperBound: { type: 'string', description: 'Where the splitting ends. Rows above it are still read.' },
  numPartitions: { type: 'integer', min: 1, description: 'How many parts to read.' },
  pushDownPredicate: { type: 'boolean', default: true, description: 'Whether the server applies filters.' },
  tinyInt1isBit: { type: 'boolean', default: true, description: 'Whether `TINYINT(1)` is read as boolean.' },
  preferTimestampNTZ: {
    type: 'boolean',
    default: true,
    description: '`false` reads `DATETIME` as a timestamp in UTC.',
  },
  zeroDateTimeBehavior: {
    type: ['exception', 'convertToNull', 'CONVERT_TO_NULL'],
    default: 'exception',
    description: 'What a zero or partial date becomes.',
  },
  upsert: {
    type: 'boolean',
    default: false,
    description: 'Update the row that has the same key. It implies `mode=append`.',
  },
  batchSize: { type: 'integer', min: 1, default: 5000, description: 'The most rows in one INSERT.' },
  primaryKey: { type: 'list', description: 'The key of a table that the write creates.' },
  createTableColumnTypes: {
    type: 'string',
    description: 'SQL types for a new table, as in `name VARCHAR(64), at DATETIME(6)`.',
  },
  createTableOptions: { type: 'string', description: 'SQL that ends the CREATE TABLE, as in `ENGINE=InnoDB`.' },
  sslMode: {
    type: ['DISABLED', 'REQUIRED', 'VERIFY_CA', 'VERIFY_IDENTITY'],
    description: "Connector/J's way to set `ssl` and `sslVerify`.",
  },
  connectionTimeZone: { type: ['UTC', 'GMT', '+00:00'], aliases: ['serverTimezone'], ignored: true },
  ...TLS_OPTIONS,
  ssl: { ...TLS_OPTIONS.ssl, aliases: ['useSSL', 'requireSSL'] },
  sslVerify: { ...TLS_OPTIONS.sslVerify, aliases: ['verifyServerCertificate'] },
  ...NETWORK_OPTIONS,
  ...ignoredOptions(
    'allowPublicKeyRetrieval',
    'autoReconnect',
    'cachePrepStmts',
    'characterEncoding',
    'driver',
    'fetchsize',
    'rewriteBatchedStatements',
    'truncate',
    'useCompression',
    'useCursorFetch',
    'useServerPrepStmts',
    'useUnicode',
  ),
} as const satisfies OptionDeclarations;

export type Options = OptionValues<typeof OPTIONS>;
export type MysqlUrl = DataUrl<Options>;
