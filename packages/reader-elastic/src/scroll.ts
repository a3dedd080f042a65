import { setImmediate as nextTurn } from 'node:timers/promises';
import { ReadError, toJson } from '@sparkly/core';
import { Client, describeReason, type Reason } from './client';

export interface Hit {
  readonly _index: string;
  readonly _id: string;
  readonly _routing?: string;
  readonly _source?: Record<string, unknown>;
}

export interface Page {
  readonly _scroll_id?: string;
  readonly timed_out?: boolean;
  readonly _shards: {
    readonly total: number;
    readonly successful: number;
    readonly failures?: readonly { reason?: Reason }[];
  };
  readonly hits: { readonly total: { readonly value: number }; readonly hits: readonly Hit[] };
}

const CLEAN_UP_MILLIS = 1000;

/** The server answers 200 even if only some shards did. */
export function checkShards(
  client: Client,
  { _shards: shards, timed_out: timedOut }: Pick<Page, '_shards' | 'timed_out'>,
): void {
  if (!timedOut && shards.successful >= shards.total) return;
  const reason = shards.failures?.[0]?.reason;
  const why = reason ? describeReason(reason) : timedOut ? 'the search timed out' : 'the others are not available';
  throw new ReadError(`${client.url}: only ${shards.successful} of ${shards.total} shards answered in full: ${why}.`);
}

/** Every hit of a search, a page at a time. Asking for a page again would skip one, so only the first is ever retried. */
export async function* scroll(client: Client, index: string, search: object): AsyncGenerator<readonly Hit[]> {
  const { keepAlive } = client.url.options;
  const query = { scroll: keepAlive, allow_partial_search_results: false };
  let page = await client.ask<Page>({
    method: 'POST',
    path: [index, '_search'],
    query,
    body: toJson({ ...search, sort: ['_doc'] }),
  });
  const path = ['_search', 'scroll'];
  try {
    for (let missing = page.hits.total.value; ;) {
      checkShards(client, page);
      const { hits } = page.hits;
      if (hits.length === 0 && missing > 0)
        throw new ReadError(`${client.url}: the scroll ended ${missing} documents early.`);
      missing -= hits.length;
      // The server fetches the next page while this one is used.
      const next =
        missing > 0
          ? client.sendForRounded<Page>({
              method: 'POST',
              path,
              body: toJson({ scroll: keepAlive, scroll_id: page._scroll_id }),
            })
          : undefined;
      next?.catch(() => undefined);
      // The request is only written once the event loop has turned.
      await nextTurn();
      yield client.exact(page).hits.hits;
      if (!next) return;
      page = await next;
    }
  } finally {
    // A client of its own, since this one's signal may have fired. The context expires by itself if this fails.
    const body = toJson({ scroll_id: page._scroll_id });
    await Client.use(client.url, undefined, (other) =>
      other.send({ method: 'DELETE', path, body }, CLEAN_UP_MILLIS),
    ).catch(() => undefined);
  }
}
