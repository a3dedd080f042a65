import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { throwIfAborted } from '../action';
import { ConnectionError, InvalidOptionError, SparklyError } from '../errors';
import { messageOf } from '../url/secrets';
import type { OptionDeclarations, OptionValues } from './options';
import { abortable } from './streams';

export const NETWORK_OPTIONS = {
  connectTimeout: {
    type: 'integer',
    min: 0,
    default: 10_000,
    description: 'Milliseconds to wait for a connection; 0 means no timeout.',
  },
  socketTimeout: {
    type: 'integer',
    min: 0,
    default: 300_000,
    description: 'Milliseconds to wait for each response; 0 means no timeout.',
  },
} as const satisfies OptionDeclarations;

export const TLS_OPTIONS = {
  ssl: { type: 'boolean', description: 'Use TLS. Any other `ssl…` option turns it on too.' },
  sslCa: { type: 'string', description: 'The CA certificates to trust, as PEM text or a file path.' },
  sslCert: { type: 'string', description: "The client's certificate, as PEM text or a file." },
  sslKey: { type: 'string', secret: true, description: "The client's key, as PEM text or a file." },
  sslVerify: { type: 'boolean', description: "`false` accepts any server's certificate." },
} as const satisfies OptionDeclarations;

export interface TlsSettings {
  readonly ca?: string;
  readonly cert?: string;
  readonly key?: string;
  readonly rejectUnauthorized: boolean;
}

function pem(option: string, value: string | undefined): string | undefined {
  if (value === undefined || value.includes('-----BEGIN')) return value;
  try {
    return readFileSync(value, 'utf8');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new InvalidOptionError(`The option \`${option}\` is neither PEM text nor a file that can be read (${code}).`);
  }
}

/** Node's TLS options, or undefined for a plain connection. */
export function tlsSettings(options: OptionValues<typeof TLS_OPTIONS>, required = false): TlsSettings | undefined {
  const { ssl, sslCa, sslCert, sslKey, sslVerify } = options;
  if (!required && !(ssl ?? [sslCa, sslCert, sslKey, sslVerify].some((value) => value !== undefined))) return undefined;
  return {
    ca: pem('sslCa', sslCa),
    cert: pem('sslCert', sslCert),
    key: pem('sslKey', sslKey),
    rejectUnauthorized: sslVerify ?? true,
  };
}

const NETWORK_CODE =
  /^(ECONN\w+|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|E(HOST|NET)(UNREACH|DOWN)|ERR_STREAM_PREMATURE_CLOSE|CONNECTION)$/;
const CERTIFICATE_FAULT = /self[- ]signed|unable to (verify|get local)|certificate has expired|altnames/i;

/** Whether a link could not be made, or broke. */
export function isNetworkFailure(error: unknown): boolean {
  return NETWORK_CODE.test(String((error as { code?: unknown } | undefined)?.code));
}

/** Whether a streaming query waits and tries again after this failure. */
export function isTransient(error: unknown): boolean {
  return error instanceof SparklyError && (error.transient ?? error instanceof ConnectionError);
}

export function networkError(place: unknown, cause: unknown): ConnectionError {
  if (cause instanceof ConnectionError) return cause;
  const message = messageOf(cause).replace(/\.$/, '');
  const isOfCertificate = CERTIFICATE_FAULT.test(message);
  const cure = isOfCertificate
    ? "Give the server's certificate authority as `sslCa`, and use a host name that its certificate has."
    : 'Check the host and port, and that the server is running.';
  return new ConnectionError(`The connection to ${place} failed: ${message}. ${cure}`, {
    cause,
    transient: isOfCertificate ? false : undefined,
  });
}

/** Settles like the call, unless the signal fires or the server stays silent for `millis`. */
export async function answered<Result>(
  call: Promise<Result>,
  place: unknown,
  millis: number,
  signal?: AbortSignal,
): Promise<Result> {
  let timer: NodeJS.Timeout | undefined;
  const silence = new Promise<never>((_, reject) => {
    const cure = 'If it is only slow, raise `connectTimeout` or `socketTimeout`.';
    if (millis > 0)
      timer = setTimeout(
        () => reject(new ConnectionError(`${place} did not answer within ${millis} ms. ${cure}`)),
        millis,
      );
  });
  try {
    return await abortable(Promise.race([call, silence]), signal);
  } finally {
    clearTimeout(timer);
  }
}

export interface RetryPolicy {
  readonly isPassing: (error: unknown) => boolean;
  readonly signal?: AbortSignal;
  /** Four unless given. The pauses start at 100 ms, and double up to 5 s. */
  readonly retries?: number;
}

/** For calls that are safe to repeat. */
export async function retry<Result>(call: (attempt: number) => Promise<Result>, policy: RetryPolicy): Promise<Result> {
  const { isPassing, signal, retries = 4 } = policy;
  for (let attempt = 0; ; attempt++) {
    throwIfAborted(signal);
    try {
      return await call(attempt);
    } catch (error) {
      if (attempt >= retries || !isPassing(error)) throw error;
    }
    const pause = Math.min(100 * 2 ** attempt, 5000) * (0.75 + Math.random() / 2);
    await sleep(pause, undefined, { signal }).catch(() => undefined);
  }
}

/** Lends a connection to one piece of work, and closes it however that ends. */
export async function closingAfter<Link extends { close(): void }, Result>(
  link: Link,
  work: (link: Link) => Promise<Result>,
): Promise<Result> {
  try {
    return await work(link);
  } finally {
    link.close();
  }
}
