import type { DataFrame, SparklyError } from '@sparkly/session';
import { checkFollowing, saveStream } from './following';
import { openInput } from './input';
import type { Job } from './job';
import { narrowed } from './narrowing';
import { save } from './saving';
import { optionOf, traitsOf } from './stores';
import { checkFolderTypes, existingTarget } from './target';
import { readForTarget } from './text-types';
import { writtenFormat, withSecrets } from './urls';

async function rowsFor(job: Job, from: string, to: string): Promise<DataFrame> {
  const { textFormat, ...input } = await openInput(job, from);
  const isStream = job.args.checkpoint !== undefined;
  const read = isStream ? input.readStream : input.read;
  if (textFormat) {
    const target = await existingTarget(job, to);
    if (!target) return narrowed(job, read());
    // The option is about a stream's unfinished batch, and the embedded engine refuses it in a batch read.
    const look = (options?: object): DataFrame =>
      input.read({ ...options, ...(isStream && { ignoreMissingFiles: false }) });
    const typed = await readForTarget(job, { format: textFormat, read: look, open: read }, target).catch(
      (error: SparklyError) =>
        // The files that were copied may have been removed, and the checkpoint has their columns.
        isStream && error.condition === 'UNABLE_TO_INFER_SCHEMA' ? undefined : Promise.reject(error),
    );
    const rows = narrowed(job, typed ?? read());
    if (typed) await checkFolderTypes(job, rows, target);
    return rows;
  }
  const source = withSecrets(from);
  const { addedColumn } = traitsOf(source);
  if (!addedColumn || optionOf(source, addedColumn.option) || traitsOf(withSecrets(to)).addedColumn)
    return narrowed(job, read());
  // The column is no part of the data, so it stays only where there is room for it.
  const isFlat = writtenFormat(withSecrets(to)) === 'csv';
  const hasNoRoom = isFlat || (await existingTarget(job, to))?.schema.names.includes(addedColumn.name) === false;
  return narrowed(job, hasNoRoom ? read().drop(addedColumn.name) : read());
}

export async function copy(job: Job): Promise<void> {
  const [from, to] = job.args.operands;
  checkFollowing(job.args);
  const rows = await rowsFor(job, from, to);
  await (job.args.checkpoint === undefined ? save : saveStream)(job, rows, to);
}
