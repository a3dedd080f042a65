import type { Readable } from 'node:stream';
import { answered, isNetworkFailure, networkError, retry } from '../connector/network';
import type { ReadRange } from './file-system';

export interface Download extends ReadRange {
  readonly path: string;
  /** Milliseconds of silence after which the link counts as broken. */
  readonly timeout: number;
  /** Starts at a byte, and says how many will come. It must fail if the file has changed since its first call. */
  open(start: number): Promise<{ readonly body: Readable; readonly length: number }>;
}

const RETRIES = 2;

/** Streams a range. When the link breaks, it goes on from the next byte; it never ends early without an error. */
export async function* resumingRead({
  path,
  start = 0,
  end = Infinity,
  timeout,
  signal,
  open,
}: Download): AsyncGenerator<Uint8Array> {
  let [position, last] = [start, end];
  let body: Readable | undefined;
  let chunks: AsyncIterator<Uint8Array> | undefined;
  const next = async (): Promise<Uint8Array | undefined> => {
    try {
      if (!chunks) {
        const opened = await open(position);
        [body, chunks, last] = [opened.body, opened.body[Symbol.asyncIterator](), position + opened.length];
      }
      const { done, value } = await answered(chunks.next(), path, timeout, signal);
      if (done && position < last) throw networkError(path, new Error(`it ended ${last - position} bytes early`));
      return value;
    } catch (error) {
      body?.destroy();
      chunks = undefined;
      throw isNetworkFailure(error) ? networkError(path, error) : error;
    }
  };
  try {
    while (position < last) {
      const chunk = await retry(next, { isPassing: isNetworkFailure, signal, retries: RETRIES });
      if (!chunk) return;
      position += chunk.length;
      yield chunk;
    }
    // Reading to the stream's end lets its connection be used again.
    if (chunks) await answered(chunks.next(), path, timeout, signal).catch(() => undefined);
  } finally {
    body?.destroy();
  }
}
