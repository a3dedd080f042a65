import { Agent as HttpAgent, request as httpRequest, type IncomingMessage } from 'node:http';
import { Agent as HttpsAgent, request as httpsRequest } from 'node:https';
import { userInfo } from 'node:os';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { AccessDeniedError, ConnectionError, InvalidUrlError, NotFoundError } from '@sparkly/core';
import { formatHost, isNetworkFailure, networkError, onAbort, retry, tlsSettings } from '@sparkly/core/spi';
import type { HdfsUrl } from './options';

export interface Operation {
  readonly method: 'GET' | 'PUT' | 'DELETE';
  /** Whole, with scheme and NameNode. */
  readonly path: string;
  readonly query: Readonly<Record<string, string | number | boolean>>;
  readonly signal?: AbortSignal;
}

/** The cluster is starting, failing over or overloaded. */
class BusyError extends Error {}

export const pathInCluster = (path: string): string => `/${path.replace(/^\w+:\/\/[^/]*\/*|\/+$/g, '')}`;

function refusal(path: string, status: number, body: string): Error {
  const [, exception = `HTTP status ${status}`] = /"exception"\s*:\s*"(\w+)"/.exec(body) ?? [];
  const [, quoted = '""'] = /"message"\s*:\s*("(?:[^"\\]|\\.)*")/.exec(body) ?? [];
  const reason = `${exception}: ${(JSON.parse(quoted) as string).split('\n')[0]}`;
  if (exception === 'FileNotFoundException') return new NotFoundError(`${path} does not exist.`);
  if (status === 401 || /^(AccessControl|Security|Authorization|InvalidToken)/.test(exception)) {
    return new AccessDeniedError(
      `Access to ${path} was refused: ${reason}. Set \`user\`, or check the path's permissions.`,
    );
  }
  if (/Invalid(Path| path| DFS filename)|not a valid DFS/i.test(reason))
    return new InvalidUrlError(`${path} is not a valid path in HDFS, where names cannot contain a colon.`);
  if (body.includes('Hadoop IPC port'))
    return new InvalidUrlError(`${path}: that is the NameNode's RPC port. Set \`webHdfsPort\` to its HTTP port.`);
  return status >= 502 || /^(Retriable|Standby|SafeMode)/.test(exception) ? new BusyError(reason) : new Error(reason);
}

/** The REST interface of one cluster. `fetch` cannot serve here: it fails on a DataNode's unasked `100 Continue`. */
export class WebHdfs {
  private readonly origin: string;
  private readonly login: Record<string, string>;
  private readonly agents: { 'http:': HttpAgent; 'https:': HttpsAgent };

  constructor(readonly url: HdfsUrl) {
    const { scheme, host, port, options } = url;
    if (host === '')
      throw new InvalidUrlError('The embedded engine needs the NameNode in the path, as in hdfs://namenode/data.');
    const tls = tlsSettings(options, scheme === 'swebhdfs');
    const webPort = options.webHdfsPort ?? (scheme === 'hdfs' ? undefined : port) ?? (tls ? 9871 : 9870);
    const { delegationToken: delegation } = options;
    this.origin = `${tls ? 'https' : 'http'}://${formatHost({ host, port: webPort })}`;
    this.login = delegation
      ? { delegation }
      : { 'user.name': url.user ?? process.env.HADOOP_USER_NAME ?? userInfo().username };
    this.agents = {
      'http:': new HttpAgent({ keepAlive: true }),
      'https:': new HttpsAgent({ keepAlive: true, ...tls }),
    };
  }

  /** Repeats the work after a passing fault. A server that stayed silent has had its time. */
  repeat<Result>(work: (attempt: number) => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    const isPassing = (error: unknown): boolean =>
      error instanceof BusyError || (error instanceof ConnectionError && error.cause !== undefined);
    return retry(work, { isPassing, signal, retries: 3 });
  }

  /** Asks the NameNode once. */
  async ask<Answer>(operation: Operation): Promise<Answer> {
    const body = await this.textOf(operation.path, await this.send(this.address(operation), operation));
    return (body === '' ? {} : JSON.parse(body)) as Answer;
  }

  /** Asks the NameNode for a DataNode, and sends the same operation there. */
  async transfer(operation: Operation, body?: () => Readable): Promise<IncomingMessage> {
    const { Location } = await this.ask<{ Location: string }>({
      ...operation,
      query: { ...operation.query, noredirect: true },
    });
    return this.send(new URL(Location), operation, body?.());
  }

  close(): void {
    for (const agent of Object.values(this.agents)) agent.destroy();
  }

  private address({ path, query }: Operation): URL {
    const segments = pathInCluster(path).split('/');
    if (segments.includes('..'))
      throw new InvalidUrlError(`${path} is not a valid path in HDFS, where no name may be "..".`);
    const parameters = Object.entries({ ...query, ...this.login }).map(
      ([name, value]) => `${name}=${encodeURIComponent(value)}`,
    );
    return new URL(`${this.origin}/webhdfs/v1${segments.map(encodeURIComponent).join('/')}?${parameters.join('&')}`);
  }

  private textOf(path: string, response: IncomingMessage): Promise<string> {
    return text(response).catch((error: unknown) => Promise.reject(networkError(path, error)));
  }

  private async send(address: URL, { method, path, signal }: Operation, body?: Readable): Promise<IncomingMessage> {
    const { connectTimeout, socketTimeout } = this.url.options;
    const protocol = address.protocol === 'https:' ? 'https:' : 'http:';
    const headers = method === 'PUT' ? { 'content-type': 'application/octet-stream' } : {};
    const request = (protocol === 'https:' ? httpsRequest : httpRequest)(address, {
      method,
      headers,
      agent: this.agents[protocol],
      timeout: connectTimeout,
    });
    const stopListening = onAbort(signal, () => request.destroy(new Error('aborted')));
    request.on('close', stopListening).setTimeout(socketTimeout, () => {
      request.destroy(
        new ConnectionError(
          `${path} did not answer in time. If it is only slow, raise \`connectTimeout\` or \`socketTimeout\`.`,
        ),
      );
    });
    try {
      const response = await new Promise<IncomingMessage>((resolve, reject) => {
        request
          .on('response', resolve)
          .on('error', (error) => reject(networkError(`${path} (at ${address.host})`, error)));
        if (body) body.on('error', reject).pipe(request);
        else request.end();
      });
      if ((response.statusCode as number) < 300) return response;
      throw refusal(path, response.statusCode as number, await this.textOf(path, response));
    } catch (error) {
      if (body || isNetworkFailure(error)) request.destroy();
      body?.destroy();
      throw error;
    }
  }
}
