import { randomBytes } from 'node:crypto';
import type { StreamBatch } from '../connector/connector';

/** The table, beside a stream's target, that has each query's last committed batch. */
export const BATCHES_TABLE = '_sparkly_batches';

/** A table for rows that wait for their commit. A query's has one name, so that its next run finds what a kill left. */
export function stageName(batch: StreamBatch | undefined): string {
  return `_sparkly_stage_${batch ? batch.queryId.replaceAll('-', '') : randomBytes(8).toString('hex')}`;
}
