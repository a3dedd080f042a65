import {
  InvalidOptionError,
  type DataUrl,
  type HadoopSettings,
  type OptionDeclarations,
  type OptionValues,
} from '@sparkly/core';
import { NETWORK_OPTIONS } from '@sparkly/core/spi';

export const OPTIONS = {
  endpoint: { type: 'string', aliases: ['fs.s3a.endpoint'], description: 'The address of a server other than AWS.' },
  region: {
    type: 'string',
    aliases: ['fs.s3a.endpoint.region'],
    description: "The default is the SDK's, or else `us-east-1`.",
  },
  accessKeyId: {
    type: 'string',
    aliases: ['fs.s3a.access.key'],
    description: "Without it, the SDK's usual credentials are used.",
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
    description: 'For temporary credentials.',
  },
  anonymous: { type: 'boolean', default: false, description: 'Send no credentials, for a public bucket.' },
  forcePathStyle: {
    type: 'boolean',
    aliases: ['fs.s3a.path.style.access'],
    description: 'Put the bucket in the path. It is on with an `endpoint`.',
  },
  partSize: { type: 'integer', min: 5 << 20, default: 16 << 20, description: 'Bytes in one part of an upload.' },
  ...NETWORK_OPTIONS,
} as const satisfies OptionDeclarations;

export type S3Url = DataUrl<OptionValues<typeof OPTIONS>>;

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
  const settings = Object.entries({
    'fs.s3a.endpoint': own.endpoint,
    'fs.s3a.endpoint.region': own.region,
    'fs.s3a.path.style.access': own.forcePathStyle ? 'true' : undefined,
    'fs.s3a.access.key': own.credentials?.accessKeyId,
    'fs.s3a.secret.key': own.credentials?.secretAccessKey,
    'fs.s3a.session.token': own.credentials?.sessionToken,
    'fs.s3a.aws.credentials.provider': credentialsProvider(url, own),
    // Hadoop keeps one client for each bucket, and would go on with the first URL's login.
    'fs.s3a.impl.disable.cache': own.credentials || own.endpoint || url.options.anonymous ? 'true' : undefined,
  }).filter((entry): entry is [string, string] => entry[1] !== undefined);
  return { root: `s3a://${url.host}`, settings: Object.fromEntries(settings) };
}
