import type { ObjectCannedACL, PutObjectCommandInput, ServerSideEncryption, StorageClass } from '@aws-sdk/client-s3';
import { InvalidOptionError, UnsupportedFeatureError } from '@sparkly/core';
import type { Options } from './options';

/** How an object is stored, in the SDK's terms. */
export type Storing = Pick<
  PutObjectCommandInput,
  'ServerSideEncryption' | 'SSEKMSKeyId' | 'SSEKMSEncryptionContext' | 'ACL' | 'StorageClass'
>;

/** By Hadoop's names. */
const ALGORITHMS: Readonly<Record<string, ServerSideEncryption>> = {
  AES256: 'AES256',
  'SSE-KMS': 'aws:kms',
  'DSSE-KMS': 'aws:kms:dsse',
};

/** Hadoop's name for an algorithm. */
export const algorithmOf = ({ encryption }: Options): string | undefined =>
  encryption?.toUpperCase().replace('SSE-S3', 'AES256') || undefined;

function contextOf(pairs: string): string {
  const entries = pairs.split(',').map((pair) => pair.split(/=(.*)/s, 2).map((part) => part.trim()));
  if (entries.some((entry) => entry.length < 2))
    throw new InvalidOptionError('s3: `encryptionContext` takes "name=value,name=value".');
  return Buffer.from(JSON.stringify(Object.fromEntries(entries))).toString('base64');
}

export function storingOf(options: Options): Storing {
  const { encryptionKey, encryptionContext, acl, storageClass } = options;
  const name = algorithmOf(options);
  if (name !== undefined && !Object.hasOwn(ALGORITHMS, name)) {
    throw new UnsupportedFeatureError(
      `s3: the embedded engine supports the encryption types SSE-S3, SSE-KMS and DSSE-KMS, but not ${name}. SSE-C and CSE-KMS run on Spark.`,
    );
  }
  if ((encryptionKey || encryptionContext) && !name?.endsWith('KMS'))
    throw new InvalidOptionError('s3: `encryptionKey` and `encryptionContext` need encryption=SSE-KMS or DSSE-KMS.');
  return {
    ServerSideEncryption: name === undefined ? undefined : ALGORITHMS[name],
    SSEKMSKeyId: encryptionKey || undefined,
    SSEKMSEncryptionContext: encryptionContext ? contextOf(encryptionContext) : undefined,
    // Hadoop spells bucket-owner-full-control as BucketOwnerFullControl.
    ACL: (acl?.replace(/(?<=[a-z])(?=[A-Z])/g, '-').toLowerCase() || undefined) as ObjectCannedACL | undefined,
    StorageClass: (storageClass?.toUpperCase() || undefined) as StorageClass | undefined,
  };
}
