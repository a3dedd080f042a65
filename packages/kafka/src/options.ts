import { InvalidUrlError, type DataUrl, type OptionDeclarations, type OptionValues } from '@sparkly/core';
import { ignoredOptions, NETWORK_OPTIONS, pathParts, TLS_OPTIONS } from '@sparkly/core/spi';

export const OPTIONS = {
  keyFormat: {
    type: ['bytes', 'text', 'json'],
    description: "How the key is encoded. The default depends on its column's type.",
  },
  valueFormat: {
    type: ['bytes', 'text', 'json', 'row'],
    description: 'How the value is encoded. `row` stores a whole row as JSON.',
  },
  keyColumn: {
    type: 'string',
    description:
      "With `valueFormat=row`, the column that is also the record's key. For a tombstone, a read fills it from the key.",
  },
  timestampFormat: {
    type: ['iso', 'epochSeconds'],
    default: 'iso',
    description: 'How dates and timestamps are written in JSON.',
  },
  keyDeserializer: {
    type: 'any',
    description: "A function, which may be async, from the key's bytes to a value. It needs `schema`.",
  },
  valueDeserializer: { type: 'any', description: 'Like `keyDeserializer`, for the value.' },
  keySerializer: { type: 'any', description: 'A function, which may be async, from the key to bytes or text.' },
  valueSerializer: { type: 'any', description: 'Like `keySerializer`, for the value.' },
  includeMetaCols: {
    type: 'boolean',
    default: false,
    description: 'Add `topic`, `partition`, `offset`, `timestamp` and `timestampType`.',
  },
  includeHeaders: { type: 'boolean', default: false, description: 'Add `headers`.' },
  offsetRanges: {
    type: 'any',
    description: 'Read only these `[partition, start, end]` of one topic. The end is exclusive.',
  },
  startingOffsets: { type: 'any', description: '`earliest`, `latest`, or `{"topic":{"0":23}}` as in Spark.' },
  endingOffsets: {
    type: 'any',
    description: 'Where to stop, in the same form as `startingOffsets`. The end is exclusive.',
  },
  startingTimestamp: {
    type: 'any',
    description: 'Start at the first record at or after this Date, ISO text or epoch milliseconds.',
  },
  endingTimestamp: { type: 'any', description: 'End before the first record at or after this time.' },
  isolationLevel: {
    type: ['read_committed', 'read_uncommitted'],
    default: 'read_committed',
    aliases: ['kafka.isolation.level'],
    description: 'Whether records of open and aborted transactions are read.',
  },
  failOnDataLoss: {
    type: 'boolean',
    default: true,
    description: 'Whether to fail if a requested offset has been deleted, for example by retention.',
  },
  compression: {
    type: ['none', 'gzip', 'snappy'],
    default: 'none',
    aliases: ['kafka.compression.type'],
    description: 'The compression of written batches.',
  },
  maxBatchBytes: {
    type: 'integer',
    min: 1,
    default: 900_000,
    description: 'The largest batch to send. It is halved if the broker rejects it.',
  },
  saslMechanism: {
    type: ['plain', 'scram-sha-256', 'scram-sha-512'],
    default: 'plain',
    aliases: ['kafka.sasl.mechanism'],
    description: 'How `user` and `password` log in.',
  },
  clientId: {
    type: 'string',
    default: 'sparkly',
    aliases: ['kafka.client.id'],
    description: "The name in the broker's logs and quotas.",
  },
  ...TLS_OPTIONS,
  ...NETWORK_OPTIONS,
  socketTimeout: { ...NETWORK_OPTIONS.socketTimeout, default: 30_000, aliases: ['kafka.request.timeout.ms'] },
  retryTimeout: {
    type: 'integer',
    min: 0,
    aliases: ['kafka.delivery.timeout.ms', 'kafka.default.api.timeout.ms'],
    description:
      'Milliseconds for which a failed request is retried. The default is four times `socketTimeout`: 2 minutes.',
  },
  ...ignoredOptions(
    'minPartitions',
    'groupIdPrefix',
    'kafka.group.id',
    'kafka.acks',
    'kafka.linger.ms',
    'kafka.batch.size',
  ),
} as const satisfies OptionDeclarations;

export type Options = OptionValues<typeof OPTIONS>;
export type KafkaUrl = DataUrl<Options>;

export const retryMillis = ({ retryTimeout, socketTimeout }: Options): number =>
  retryTimeout ?? 4 * (socketTimeout || OPTIONS.socketTimeout.default);

export function topicsOf(url: KafkaUrl): string[] {
  const topics = [...new Set(pathParts(url, 'topic')[0].split(','))];
  const bad = topics.find((topic) => !/^[\w.-]{1,249}$/.test(topic));
  if (bad === undefined) return topics;
  throw new InvalidUrlError(
    `${url}: "${bad}" is not a topic's name, which has only letters, digits, ".", "_" and "-".`,
  );
}
