import { WriteError } from '@sparkly/core';
import { retry } from '@sparkly/core/spi';
import { describeReason, isBusy, isPassing, Refusal, type Client, type Reason } from './client';

export interface BulkItem {
  /** The action's line, and the document's if it has one, each with its line end. */
  readonly lines: string;
  readonly id?: string;
  /** Names the item in an error. */
  readonly row: number;
}

interface BulkAnswer {
  readonly errors: boolean;
  readonly items?: readonly Record<string, { readonly status: number; readonly error?: Reason }>[];
}

const SHOWN_REJECTIONS = 5;
const TOO_LARGE = 413;

function rejection(client: Client, rejected: readonly [BulkItem, Reason][], total: number): WriteError {
  const lines = rejected.map(
    ([{ id, row }, reason]) => `row ${row}${id === undefined ? '' : ` (id ${id})`}: ${describeReason(reason)}`,
  );
  return new WriteError(
    `${client.url} rejected ${rejected.length} of ${total} rows in a batch, and stored the others.\n${lines.slice(0, SHOWN_REJECTIONS).join('\n')}`,
    {
      parameters: {
        rejected: JSON.stringify(
          rejected.map(([{ id, row }, reason]) => ({ row, id, reason: describeReason(reason) })),
        ),
      },
    },
  );
}

/**
 * Resolves once the server has taken every item. What it turns away with 429 was not stored, and is sent again.
 * After any other passing fault that is unknown, so the items are sent again only if `isRepeatable`. A request that is
 * too large for the server, or for a gateway before it, goes in halves.
 */
export async function sendBulk(
  client: Client,
  index: string | undefined,
  items: readonly BulkItem[],
  isRepeatable: boolean,
  signal?: AbortSignal,
): Promise<void> {
  let pending = items;
  const attempt = async (): Promise<void> => {
    const answer = await client.send<BulkAnswer>({
      method: 'POST',
      path: index === undefined ? ['_bulk'] : [index, '_bulk'],
      query: { filter_path: 'errors,items.*.status,items.*.error' },
      bulkBody: pending.map(({ lines }) => lines).join(''),
    });
    const results = (answer.items ?? []).map((item) => Object.values(item)[0]);
    if (results.length !== pending.length)
      throw new WriteError(`${client.url} answered for ${results.length} of ${pending.length} rows.`);
    if (!answer.errors) return;
    const rejected = results.flatMap(({ status, error }, at): [BulkItem, Reason][] =>
      error && status !== 429 ? [[pending[at], error]] : [],
    );
    if (rejected.length > 0) throw rejection(client, rejected, pending.length);
    // A later row with the same id goes again too, so that it still wins.
    const delayed = new Set<string | undefined>();
    pending = pending.filter(({ id }, at) =>
      results[at].status === 429 ? delayed.add(id) : isRepeatable && delayed.has(id),
    );
    throw new Refusal(429, results.find(({ error }) => error)?.error);
  };
  const shouldRetry = (error: unknown, count: number): boolean =>
    isBusy(error) || (isRepeatable && count < 4 && isPassing(error));
  let failures = 0;
  try {
    await retry(attempt, {
      isPassing: (error) => shouldRetry(error, failures++),
      signal,
      retries: client.url.options.retries,
    });
  } catch (error) {
    if (!(error instanceof Refusal && error.status === TOO_LARGE)) throw error;
    if (pending.length === 1)
      throw new WriteError(`${client.url}: row ${pending[0].row} is over the server's http.max_content_length.`);
    const half = pending.length >> 1;
    for (const part of [pending.slice(0, half), pending.slice(half)])
      await sendBulk(client, index, part, isRepeatable, signal);
  }
}
