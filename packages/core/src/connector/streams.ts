import { setMaxListeners } from 'node:events';
import { throwIfAborted } from '../action';

/** How many partitions run at once where the URL sets no `parallelism`. */
export const DEFAULT_PARALLELISM = 4;

/** Settles like the promise, or rejects as soon as the signal fires, even if the work takes no notice of it. */
export function abortable<Result>(work: Promise<Result> | Result, signal: AbortSignal | undefined): Promise<Result> {
  if (!signal) return Promise.resolve(work);
  return new Promise((resolve, reject) => {
    const onAbort = (): void => {
      try {
        throwIfAborted(signal);
      } catch (error) {
        reject(error);
      }
    };
    onAbort();
    signal.addEventListener('abort', onAbort, { once: true });
    Promise.resolve(work)
      .then(resolve, reject)
      .finally(() => signal.removeEventListener('abort', onAbort));
  });
}

/** Calls `action` when the signal fires, or now if it has. The function that it gives stops listening. */
export function onAbort(signal: AbortSignal | undefined, action: () => void): () => void {
  if (signal?.aborted) action();
  else signal?.addEventListener('abort', action, { once: true });
  return () => signal?.removeEventListener('abort', action);
}

const CLEAN_UP_MILLIS = 2000;

/** Waits for work that was told to stop, but not for ever: a connector may be stuck on a stalled link. */
export async function settle(work: readonly unknown[]): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  await Promise.race([
    Promise.allSettled(work),
    new Promise((resolve) => (timer = setTimeout(resolve, CLEAN_UP_MILLIS))),
  ]);
  clearTimeout(timer);
}

/**
 * Yields the items of several streams as they come, with at most `width` streams open and one item read ahead in each.
 * On a failure or an early exit, the signal that the streams were given fires, and they are closed.
 */
export async function* mergeStreams<Item>(
  streams: readonly ((signal: AbortSignal) => AsyncIterable<Item>)[],
  width: number,
  outer?: AbortSignal,
): AsyncGenerator<Item> {
  const open = new Map<AsyncIterator<Item>, AbortController>();
  const arrived: (() => [AsyncIterator<Item>, IteratorResult<Item>])[] = [];
  let wake = (): void => undefined;
  let started = 0;
  const pull = (iterator: AsyncIterator<Item>): void => {
    iterator
      .next()
      .then(
        (result) => arrived.push(() => [iterator, result]),
        (error: unknown) =>
          arrived.unshift(() => {
            throw error;
          }),
      )
      .then(() => wake());
  };
  const stopListening = onAbort(outer, () => wake());
  try {
    while (started < streams.length || open.size > 0) {
      throwIfAborted(outer);
      while (started < streams.length && open.size < width) {
        const controller = new AbortController();
        // A stream may have many calls under way, and each listens until it ends.
        setMaxListeners(Infinity, controller.signal);
        const iterator = streams[started++](controller.signal)[Symbol.asyncIterator]();
        open.set(iterator, controller);
        pull(iterator);
      }
      const next = arrived.shift();
      if (!next) {
        await new Promise<void>((resolve) => (wake = resolve));
        continue;
      }
      const [iterator, result] = next();
      if (result.done) open.delete(iterator);
      else {
        pull(iterator);
        yield result.value;
      }
    }
  } finally {
    stopListening();
    for (const controller of open.values()) controller.abort();
    if (open.size > 0) await settle([...open.keys()].map((iterator) => iterator.return?.()));
  }
}

/** Regroups a stream's items into arrays of `size`; the last may be shorter. */
export async function* rebatch<Item>(batches: AsyncIterable<readonly Item[]>, size: number): AsyncGenerator<Item[]> {
  let pending: Item[] = [];
  for await (const batch of batches) {
    for (const item of batch) {
      if (pending.push(item) < size) continue;
      yield pending;
      pending = [];
    }
  }
  if (pending.length > 0) yield pending;
}

/** Runs `send` on each item in order, with up to `width` calls under way. It ends only when all have settled. */
export async function sendAll<Item>(
  items: AsyncIterable<Item> | Iterable<Item>,
  width: number,
  send: (item: Item) => Promise<unknown>,
): Promise<void> {
  const running = new Set<Promise<unknown>>();
  const failures: unknown[] = [];
  let wake = (): void => undefined;
  try {
    for await (const item of items) {
      if (running.size >= width) await new Promise<void>((resolve) => (wake = resolve));
      if (failures.length > 0) break;
      const call: Promise<unknown> = send(item)
        .catch((error: unknown) => failures.push(error))
        .then(() => {
          running.delete(call);
          wake();
        });
      running.add(call);
    }
  } finally {
    await Promise.all(running);
  }
  if (failures.length > 0) throw failures[0];
}

/** The items of each batch, one by one. A generator would cost several promises for each item, where this costs one. */
export function flatten<Item>(batches: AsyncGenerator<readonly Item[]>): AsyncIterableIterator<Item> {
  let items: readonly Item[] = [];
  let position = 0;
  let filling: Promise<boolean> | undefined;
  const fill = async (): Promise<boolean> => {
    try {
      const { done, value } = await batches.next();
      [items, position] = [done ? [] : value, 0];
      return !done;
    } finally {
      filling = undefined;
    }
  };
  const iterator: AsyncIterableIterator<Item> = {
    next: () =>
      position < items.length
        ? Promise.resolve({ done: false, value: items[position++] })
        : (filling ??= fill()).then((hasMore) => (hasMore ? iterator.next() : { done: true, value: undefined })),
    async return() {
      await batches.return(undefined);
      items = [];
      return { done: true, value: undefined };
    },
    [Symbol.asyncIterator]: () => iterator,
  };
  return iterator;
}
