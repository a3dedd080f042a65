import type { Client as Library } from '@elastic/elasticsearch';
import { AccessDeniedError, ConnectionError, InvalidOptionError, NotFoundError } from '@sparkly/core';
import {
  closingAfter,
  answered,
  formatHost,
  keepingDigits,
  messageOf,
  networkError,
  pathParts,
  retry,
  tlsSettings,
} from '@sparkly/core/spi';
import type { ElasticUrl } from './options';

export interface Request {
  readonly method: 'GET' | 'PUT' | 'POST' | 'DELETE';
  /** Segments, which are encoded here. */
  readonly path: readonly string[];
  readonly query?: Readonly<Record<string, string | number | boolean>>;
  /** JSON text. */
  readonly body?: string;
  /** JSON Lines. */
  readonly bulkBody?: string;
}

export interface Reason {
  readonly type?: string;
  readonly reason?: string;
  readonly root_cause?: readonly Reason[];
  readonly caused_by?: Reason;
}

export function describeReason({ type, reason, root_cause: [root] = [], caused_by: cause }: Reason): string {
  if (root) return describeReason(root);
  return `${type}: ${reason}${cause ? ` (${cause.reason})` : ''}`;
}

/** An answer other than success. It keeps nothing of the request, whose headers hold the login. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    reason: Reason | string | undefined,
  ) {
    super(typeof reason === 'object' ? describeReason(reason) : `HTTP status ${status}`);
  }
}

function translate(url: ElasticUrl, error: unknown): unknown {
  const { name, statusCode = 0, body } = error as { name?: string; statusCode?: number; body?: { error?: Reason } };
  if (name === 'ConnectionError' || name === 'NoLivingConnectionsError') {
    return error instanceof ConnectionError ? error : networkError(url, new Error(messageOf(error)));
  }
  if (name !== 'ResponseError') return (error as { meta?: unknown }).meta ? new Error(messageOf(error)) : error;
  const refusal = new Refusal(statusCode, body?.error);
  if (statusCode === 401 || statusCode === 403)
    return new AccessDeniedError(`${url}: ${refusal.message}. Check the credentials and their privileges.`);
  if (refusal.message.startsWith('index_not_found')) return new NotFoundError(`The index ${url} does not exist.`);
  return /^(query_shard|parsing|x_content_parse)_exception/.test(refusal.message)
    ? new InvalidOptionError(`${url}: ${refusal.message}`)
    : refusal;
}

export const isBusy = (error: unknown): boolean => error instanceof Refusal && error.status === 429;

/** Whether a request that is safe to repeat may succeed later. A server that stayed silent has had its time. */
export const isPassing = (error: unknown): boolean =>
  error instanceof Refusal
    ? [429, 502, 503, 504].includes(error.status)
    : error instanceof ConnectionError && error.cause !== undefined;

/** The connections to one cluster. Its answers keep long numbers exact. */
export class Client {
  private readonly library: Library;
  private readonly closing = new AbortController();
  /** The text that each answer was parsed from. */
  private readonly texts = new WeakMap<object, string>();

  constructor(
    readonly url: ElasticUrl,
    private readonly signal?: AbortSignal,
  ) {
    const elastic = require('@elastic/elasticsearch') as typeof import('@elastic/elasticsearch');
    const { hosts, options } = url;
    const tls = tlsSettings(options);
    const username = url.user ?? options['es.net.http.auth.user'];
    const password = url.password ?? options['es.net.http.auth.pass'] ?? '';
    const { texts } = this;
    pathParts(url);
    this.library = new elastic.Client({
      nodes: hosts.map(
        (host) => `${tls ? 'https' : 'http'}://${formatHost({ port: options['es.port'] ?? 9200, ...host })}`,
      ),
      auth: options.apiKey ? { apiKey: options.apiKey } : username === undefined ? undefined : { username, password },
      tls,
      // The client would repeat any request, also a bulk that may have been stored.
      maxRetries: 0,
      requestTimeout: 2 ** 31 - 1,
      // Plain JSON, and no check of the product: then Elasticsearch 7, 8 and 9 and OpenSearch all answer alike.
      Transport: class extends elastic.Transport {
        constructor(settings: ConstructorParameters<typeof elastic.Transport>[0]) {
          super({ ...settings, productCheck: undefined, vendoredHeaders: undefined });
        }
      },
      Serializer: class extends elastic.Serializer {
        override deserialize<Body>(json: string): Body {
          const body = JSON.parse(json) as Body;
          if (typeof body === 'object' && body !== null) texts.set(body, json);
          return body;
        }
      },
    });
  }

  static async use<Result>(
    url: ElasticUrl,
    signal: AbortSignal | undefined,
    work: (client: Client) => Promise<Result>,
  ): Promise<Result> {
    return closingAfter(new Client(url, signal), work);
  }

  /** Sends a request once. */
  async send<Body>(request: Request, millis?: number): Promise<Body> {
    return this.exact(await this.sendForRounded<Body>(request, millis));
  }

  /** An answer of `sendForRounded`, with its long numbers as they were written. */
  exact<Body>(body: Body): Body {
    const text = this.texts.get(body as object);
    this.texts.delete(body as object);
    return text === undefined ? body : (keepingDigits(text, body) as Body);
  }

  /** Leaves the search for long numbers to `exact`, so that the caller can first give the server more work. */
  async sendForRounded<Body>(
    { method, path, query, body, bulkBody }: Request,
    millis = this.url.options.socketTimeout,
  ): Promise<Body> {
    const request = { method, path: `/${path.map(encodeURIComponent).join('/')}`, querystring: query, body, bulkBody };
    const headers = { accept: 'application/json', ...(body !== undefined && { 'content-type': 'application/json' }) };
    try {
      return await answered(
        this.library.transport.request<Body>(request, { headers, signal: this.closing.signal }),
        this.url,
        millis,
        this.signal,
      );
    } catch (error) {
      throw translate(this.url, error);
    }
  }

  /** For a request that is safe to repeat. */
  ask<Body>(request: Request, millis?: number): Promise<Body> {
    return retry(() => this.send<Body>(request, millis), {
      isPassing,
      signal: this.signal,
      retries: Math.max(3, this.url.hosts.length),
    });
  }

  close(): void {
    this.closing.abort();
    this.library.close().catch(() => undefined);
  }
}
