import type { DataFrame } from '@sparkly/session';
import { openInput } from './input';
import type { Job } from './job';
import { narrowed } from './narrowing';
import { save } from './saving';
import { optionOf, traitsOf } from './stores';
import { existingTarget } from './target';
import { readForTarget } from './text-types';
import { writtenFormat, withSecrets } from './urls';

async function rowsFor(job: Job, from: string, to: string): Promise<DataFrame> {
  const { read, textFormat } = await openInput(job, from);
  if (textFormat) {
    const target = await existingTarget(job, to);
    return target ? readForTarget(job, { format: textFormat, read }, target) : read();
  }
  const source = withSecrets(from);
  const { addedColumn } = traitsOf(source);
  if (!addedColumn || optionOf(source, addedColumn.option) || traitsOf(withSecrets(to)).addedColumn) return read();
  // The column is no part of the data, so it stays only where there is room for it.
  const isFlat = writtenFormat(withSecrets(to)) === 'csv';
  const hasNoRoom = isFlat || (await existingTarget(job, to))?.schema.names.includes(addedColumn.name) === false;
  return hasNoRoom ? read().drop(addedColumn.name) : read();
}

export async function copy(job: Job): Promise<void> {
  const [from, to] = job.args.operands;
  await save(job, narrowed(job, await rowsFor(job, from, to)), to);
}
