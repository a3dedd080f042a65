// `sparkly copy --checkpoint`: a copy of what is new since the last one.
import type { DataFrame } from '@sparkly/session';
import { UsageError, type Arguments } from './arguments';
import type { Job } from './job';
import { asWritten } from './saving';
import { printableLines } from './terminal';
import { bareFile, withSecrets } from './urls';

export function checkFollowing({ operands, checkpoint, follow, limit, format, mode = 'append' }: Arguments): void {
  if (checkpoint === undefined) {
    if (follow) throw new UsageError('--follow needs --checkpoint DIR, in which to note how far it has got.');
    return;
  }
  if (limit !== undefined || format) throw new UsageError('--checkpoint goes with neither --limit nor --format.');
  if (mode.toLowerCase() !== 'append')
    throw new UsageError('With --checkpoint rows are appended, so leave out --mode.');
  if (operands[0] === '-') throw new UsageError('Standard input cannot be read again, so it takes no --checkpoint.');
  if (bareFile(withSecrets(operands[1])))
    throw new UsageError('With --checkpoint the target grows, so give a URL, such as parquet:folder or table://name.');
}

/** Catches up and ends, or with `--follow` goes on until it is interrupted. */
export async function saveStream(job: Job, rows: DataFrame, target: string): Promise<void> {
  const { checkpoint, follow, quiet } = job.args;
  const url = withSecrets(target);
  const { frame, options } = await asWritten(job, rows, url);
  const tell = (news: string): void => void (quiet || process.stderr.write(`${printableLines(news)}\n`));
  job.progress.stop();
  const writer = follow ? frame.writeStream : frame.writeStream.trigger({ availableNow: true });
  const query = await writer.byUrl(url, {
    ...options,
    checkpointLocation: checkpoint,
    signal: job.action.signal,
    onRetry: (error) => tell(`Waiting: ${error.message}`),
    onBatch({ batchId, numInputRows, batchDuration }) {
      const read = numInputRows === undefined ? '' : `${numInputRows.toLocaleString('en-US')} rows read, `;
      tell(`Batch ${batchId}: ${read}${(batchDuration / 1000).toFixed(1)} s`);
    },
  });
  await query.awaitTermination();
}
