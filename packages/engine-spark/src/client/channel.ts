import { randomUUID } from 'node:crypto';
import { userInfo } from 'node:os';
import { Client, credentials, Metadata, type ClientReadableStream } from '@grpc/grpc-js';
import type { Address } from './address';
import {
  decode,
  encode,
  RESPONSE_NAMES,
  type ExecuteResponse,
  type Message,
  type Method,
  type Responses,
} from './protocol';

const CHANNEL_OPTIONS = {
  'grpc.max_receive_message_length': -1,
  'grpc.max_send_message_length': -1,
  'grpc.initial_reconnect_backoff_ms': 100,
  'grpc.max_reconnect_backoff_ms': 2000,
  // A reset must give a new connection, and only this client decides what is sent again.
  'grpc.use_local_subchannel_pool': 1,
  'grpc.enable_retries': 0,
  'grpc.enable_channelz': 0,
  'grpc-node.flow_control_window': 4 * 1024 * 1024,
};

export interface CallOptions {
  readonly signal?: AbortSignal;
  readonly timeoutMs?: number;
}

function localUser(): string {
  try {
    return userInfo().username;
  } catch {
    // A container's user may have no name.
    return 'sparkly';
  }
}

const asBytes = (bytes: Buffer): Buffer => bytes;

/** One session's gRPC calls, each sent once. */
export class Channel {
  /** The server's own id for the session. Sent with each call, it makes a restarted server refuse them. */
  serverSessionId?: string;
  readonly #sessionId = randomUUID();
  readonly #userId: string;
  #client?: Client;

  constructor(readonly address: Address) {
    this.#userId = address.userId ?? localUser();
  }

  /** Several requests make a call that streams them to the server. */
  call<Name extends Method>(
    method: Name,
    request: Message | Message[],
    options: CallOptions = {},
  ): Promise<Responses[Name]> {
    const { signal, timeoutMs } = options;
    const requests = [request].flat().map((message) => this.#encode(method, message));
    return new Promise((resolve, reject) => {
      const cancel = (): void => call.cancel();
      const deadline = timeoutMs === undefined ? Infinity : Date.now() + timeoutMs;
      const call = this.#connect().makeClientStreamRequest(
        ...this.#describe(method),
        { deadline },
        (error, response) => {
          signal?.removeEventListener('abort', cancel);
          if (error) reject(error);
          else resolve(response!);
        },
      );
      signal?.addEventListener('abort', cancel);
      for (const bytes of requests) call.write(bytes);
      call.end();
    });
  }

  /** Gives every response that arrived before it throws, and reads from the network only as fast as it is read. */
  async *stream(
    method: 'ExecutePlan' | 'ReattachExecute',
    request: Message,
    signal: AbortSignal,
  ): AsyncGenerator<ExecuteResponse> {
    const [path, serialize, deserialize, metadata] = this.#describe(method);
    const bytes = this.#encode(method, request);
    const call: ClientReadableStream<ExecuteResponse> = this.#connect().makeServerStreamRequest(
      path,
      serialize,
      deserialize,
      bytes,
      metadata,
    );
    let failure: unknown;
    let finished = false;
    let wake = (): void => {};
    const cancel = (): void => call.cancel();
    call.on('readable', () => wake());
    call.on('error', (error) => (failure = error));
    call.on('status', () => {
      finished = true;
      wake();
    });
    signal.addEventListener('abort', cancel);
    try {
      for (;;) {
        const response = call.read() as ExecuteResponse | null;
        if (response) yield response;
        else if (failure) throw failure;
        else if (finished) return;
        else await new Promise<void>((resolve) => (wake = resolve));
      }
    } finally {
      signal.removeEventListener('abort', cancel);
      if (!finished) cancel();
    }
  }

  /** Drops the connection. The next call makes another. */
  reset(): void {
    this.#client?.close();
    this.#client = undefined;
  }

  #connect(): Client {
    const { target, tls } = this.address;
    return (this.#client ??= new Client(
      `dns:${target}`,
      tls ? credentials.createSsl() : credentials.createInsecure(),
      CHANNEL_OPTIONS,
    ));
  }

  #describe<Name extends Method>(method: Name) {
    const metadata = new Metadata();
    for (const [name, value] of Object.entries(this.address.headers)) metadata.set(name, value);
    const deserialize = (bytes: Buffer): Responses[Name] => decode(RESPONSE_NAMES[method], bytes);
    return [`/spark.connect.SparkConnectService/${method}`, asBytes, deserialize, metadata] as const;
  }

  #encode(method: Method, request: Message): Buffer {
    return encode(`${method}Request`, {
      sessionId: this.#sessionId,
      userContext: { userId: this.#userId },
      clientType: this.address.userAgent ?? 'sparkly',
      clientObservedServerSideSessionId: this.serverSessionId,
      ...request,
    });
  }
}
