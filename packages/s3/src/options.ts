import {
  InvalidOptionError,
  type DataUrl,
  type HadoopSettings,
  type OptionDeclarations,
  type OptionValues,
} from '@sparkly/core';
import { NETWORK_OPTIONS } from '@sparkly/core/spi';
import { algorithmOf } from './storing';

export const OPTIONS = {
  endpoint: {
    type: 'string',
    aliases: ['fs.s3a.endpoint'],
    description: 'The URL of an S3-compatible server, such as MinIO.',
  },
  region: {
    type: 'string',
    aliases: ['fs.s3a.endpoint.region'],
    description: "The AWS region. The default is the SDK's, or else `us-east-1`.",
  },
  accessKeyId: {
    type: 'string',
    aliases: ['fs.s3a.access.key'],
    description: "The access key. Without it, the AWS SDK's default credentials are used.",
  },
  secretAccessKey: {
    type: 'string',
    secret: true,
    aliases: ['fs.s3a.secret.key'],
    description: 'The secret that goes with `accessKeyId`.',
  },
  sessionToken: {
    type: 'string',
    secret: true,
    aliases: ['fs.s3a.session.token'],
    description: 'The session token of temporary credentials.',
  },
  anonymous: { type: 'boolean', default: false, description: 'Send no credentials, for a public bucket.' },
  forcePathStyle: {
    type: 'boolean',
    aliases: ['fs.s3a.path.style.access'],
    description: 'Use path-style URLs. On by default if `endpoint` is set.',
  },
  encryption: {
    type: 'string',
    aliases: ['fs.s3a.encryption.algorithm', 'fs.s3a.server-side-encryption-algorithm'],
    description: '`SSE-S3` (or `AES256`), `SSE-KMS` or `DSSE-KMS`.',
  },
  encryptionKey: {
    type: 'string',
    secret: true,
    aliases: ['fs.s3a.encryption.key', 'fs.s3a.server-side-encryption.key'],
    description: "The KMS key's id or ARN.",
  },
  encryptionContext: {
    type: 'string',
    aliases: ['fs.s3a.encryption.context'],
    description: 'For KMS, as in `team=data,stage=test`.',
  },
  acl: { type: 'string', aliases: ['fs.s3a.acl.default'], description: 'The canned ACL of new objects.' },
  storageClass: {
    type: 'string',
    aliases: ['fs.s3a.create.storage.class'],
    description: 'The storage class of new objects.',
  },
  'fs.s3a.bucket.*': {
    type: 'string',
    description: 'Per-bucket Hadoop settings, as in `fs.s3a.bucket.lake.encryption.algorithm`.',
  },
  partSize: { type: 'integer', min: 5 << 20, default: 16 << 20, description: 'Bytes in one part of an upload.' },
  ...NETWORK_OPTIONS,
} as const satisfies OptionDeclarations;

export type Options = OptionValues<typeof OPTIONS>;
export type S3Url = DataUrl<Options>;

/** The URL with its bucket's own settings in place of the general ones. */
export function forItsBucket(url: S3Url): S3Url {
  const given = url.options['fs.s3a.bucket.*'];
  const own = Object.entries<OptionDeclarations[string]>(OPTIONS).flatMap(([name, { type, aliases = [] }]) => {
    const value = aliases.map((alias) => given[alias.replace('fs.s3a', url.host)]).find((text) => text !== undefined);
    return value === undefined ? [] : [[name, type === 'boolean' ? /^true$/i.test(value) : value]];
  });
  return Object.create(url, { options: { value: { ...url.options, ...Object.fromEntries(own) } } });
}

export interface Settings {
  readonly endpoint?: string;
  readonly region?: string;
  readonly forcePathStyle: boolean;
  readonly credentials?: {
    readonly accessKeyId: string;
    readonly secretAccessKey: string;
    readonly sessionToken?: string;
  };
}

/** What the URL says, completed from the SDK's environment variables, which Hadoop does not read. */
export function settingsOf({ user, password, options }: S3Url): Settings {
  const { accessKeyId = user, secretAccessKey = password, sessionToken } = options;
  const { AWS_ENDPOINT_URL_S3, AWS_ENDPOINT_URL, AWS_REGION, AWS_DEFAULT_REGION } = process.env;
  const endpoint =
    (options.endpoint ?? AWS_ENDPOINT_URL_S3 ?? AWS_ENDPOINT_URL)?.replace(/^(?!https?:\/\/)(?=.)/, 'https://') ||
    undefined;
  if ((accessKeyId === undefined) !== (secretAccessKey === undefined)) {
    throw new InvalidOptionError('s3: give both `accessKeyId` and `secretAccessKey`, or neither.');
  }
  return {
    endpoint,
    region: options.region ?? AWS_REGION ?? AWS_DEFAULT_REGION ?? (endpoint && 'us-east-1'),
    forcePathStyle: options.forcePathStyle ?? endpoint !== undefined,
    credentials: accessKeyId && secretAccessKey ? { accessKeyId, secretAccessKey, sessionToken } : undefined,
  };
}

function credentialsProvider({ options }: S3Url, { credentials }: Settings): string | undefined {
  const kind = options.anonymous ? 'Anonymous' : credentials && (credentials.sessionToken ? 'Temporary' : 'Simple');
  return kind && `org.apache.hadoop.fs.s3a.${kind}AWSCredentialsProvider`;
}

export function hadoopSettings(url: S3Url): HadoopSettings {
  const own = settingsOf(url);
  const { options } = url;
  const perBucket = Object.entries(options['fs.s3a.bucket.*']);
  const { anonymous, encryption, acl, storageClass } = options;
  const hasOwnSettings = [own.credentials, own.endpoint, anonymous, encryption, acl, storageClass, ...perBucket].some(
    Boolean,
  );
  const settings = Object.entries({
    'fs.s3a.endpoint': own.endpoint,
    'fs.s3a.endpoint.region': own.region,
    'fs.s3a.path.style.access': own.forcePathStyle ? 'true' : undefined,
    'fs.s3a.access.key': own.credentials?.accessKeyId,
    'fs.s3a.secret.key': own.credentials?.secretAccessKey,
    'fs.s3a.session.token': own.credentials?.sessionToken,
    'fs.s3a.aws.credentials.provider': credentialsProvider(url, own),
    'fs.s3a.encryption.algorithm': algorithmOf(options),
    'fs.s3a.encryption.key': options.encryptionKey,
    'fs.s3a.encryption.context': options.encryptionContext,
    'fs.s3a.acl.default': options.acl,
    'fs.s3a.create.storage.class': options.storageClass,
    ...Object.fromEntries(perBucket.map(([name, value]) => [`fs.s3a.bucket.${name}`, value])),
    // Hadoop keeps one client for each bucket, and would go on with the first URL's settings.
    'fs.s3a.impl.disable.cache': hasOwnSettings ? 'true' : undefined,
  }).filter((entry): entry is [string, string] => entry[1] !== undefined);
  return { root: `s3a://${url.host}`, settings: Object.fromEntries(settings) };
}
