import { Agent as HttpAgent } from 'node:http';
import { Agent as HttpsAgent } from 'node:https';
import type { S3 } from '@aws-sdk/client-s3';
import { AccessDeniedError, NotFoundError, ReadError } from '@sparkly/core';
import { answered, isNetworkFailure, messageOf, networkError, onAbort } from '@sparkly/core/spi';
import { settingsOf, type S3Url } from './options';
import { storingOf, type Storing } from './storing';

interface Failure {
  readonly name?: string;
  readonly $metadata?: { readonly httpStatusCode?: number };
}

export const statusOf = (error: unknown): number | undefined =>
  (error as Failure | undefined)?.$metadata?.httpStatusCode;

function translate(path: string, error: unknown): unknown {
  const { name } = error as Failure;
  const status = statusOf(error);
  // The SDK's error holds the signed request, so only what names the fault is kept.
  const cause = Object.assign(new Error(messageOf(error)), { name, $metadata: { httpStatusCode: status } });
  if (name === 'NoSuchBucket') return new NotFoundError(`The bucket of ${path} does not exist.`, { cause });
  if (status === 404) return new NotFoundError(`${path} does not exist.`, { cause });
  if (status === 412) return new ReadError(`${path} was replaced while it was being read.`, { cause });
  if (status === 401 || status === 403 || name === 'CredentialsProviderError' || name === 'ExpiredToken') {
    return new AccessDeniedError(
      `Access to ${path} was refused: ${name}: ${cause.message} Check the credentials and their permissions.`,
      { cause },
    );
  }
  // Under jest the SDK wraps a socket's error in one that keeps only its text.
  const code = /\bE[A-Z_]{4,}\b/.exec(cause.message)?.[0];
  if (isNetworkFailure(error) || isNetworkFailure({ code }) || `${name} ${cause.message}`.includes('TimeoutError'))
    return networkError(path, error);
  return status === undefined ? error : new Error(`${name}: ${cause.message}`, { cause });
}

/** The SDK's client for one bucket. The SDK retries passing faults; this adds deadlines and typed errors. */
export class Bucket {
  readonly storing: Storing;
  private readonly client: S3;

  constructor(readonly url: S3Url) {
    this.storing = storingOf(url.options);
    const sdk = require('@aws-sdk/client-s3') as typeof import('@aws-sdk/client-s3');
    const { anonymous, connectTimeout } = url.options;
    const { region, ...settings } = settingsOf(url);
    const [httpAgent, httpsAgent] = [HttpAgent, HttpsAgent].map(
      (Agent) => new Agent({ keepAlive: true, maxSockets: 64 }),
    );
    const regionOfProfile = (): Promise<string> => new sdk.S3Client({}).config.region().catch(() => 'us-east-1');
    let found: Promise<string> | undefined;
    this.client = new sdk.S3({
      ...settings,
      ...(anonymous && {
        credentials: { accessKeyId: '', secretAccessKey: '' },
        signer: { sign: async (request) => request },
      }),
      region: region ?? (() => (found ??= regionOfProfile())),
      followRegionRedirects: true,
      maxAttempts: 4,
      // Many servers other than AWS refuse the newer checksums. The signature covers each body.
      requestChecksumCalculation: 'WHEN_REQUIRED',
      responseChecksumValidation: 'WHEN_REQUIRED',
      requestHandler: { httpAgent, httpsAgent: httpsAgent as HttpsAgent, connectionTimeout: connectTimeout },
    });
  }

  /** `path` names the object in errors. */
  async call<Result>(
    path: string,
    signal: AbortSignal | undefined,
    send: (client: S3, options: { abortSignal: AbortSignal }) => Promise<Result>,
  ): Promise<Result> {
    const controller = new AbortController();
    const stopListening = onAbort(signal, () => controller.abort());
    try {
      return await answered(
        send(this.client, { abortSignal: controller.signal }),
        path,
        this.url.options.socketTimeout,
        signal,
      );
    } catch (error) {
      controller.abort();
      throw translate(path, error);
    } finally {
      stopListening();
    }
  }

  close(): void {
    this.client.destroy();
  }
}

/** The parts of `s3://bucket/key`. The key has no slash at either end. */
export function splitPath(path: string): { root: string; Bucket: string; Key: string } {
  const [, root, name, key] = /^(\w+:\/\/([^/]*))\/*(.*?)\/*$/s.exec(path) as RegExpExecArray;
  return { root, Bucket: name, Key: key };
}
