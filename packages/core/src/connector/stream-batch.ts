import { WriteError } from '../errors';
import type { StreamBatch } from './connector';

export const CHECKPOINT_BEHIND = 'STREAM_CHECKPOINT_BEHIND';

/**
 * Whether a sink has a batch already, given the last id that it stored for the query. A checkpoint that was put back
 * from a copy gives old ids to new rows, and skipping those would lose them.
 */
export function hasBatch(storedId: number | undefined, { batchId, isRepeat }: StreamBatch, sink: unknown): boolean {
  if (storedId === undefined || storedId < batchId) return false;
  if (storedId === batchId && isRepeat) return true;
  throw new WriteError(
    `${sink} holds batch ${storedId} of this query, but the checkpoint has not begun it: it is an older copy. Use the latest one, or start again with a new checkpoint and an empty sink.`,
    { condition: CHECKPOINT_BEHIND },
  );
}
