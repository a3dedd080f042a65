import { UnsupportedFeatureError, type ActionOptions, type StreamBatch } from '@sparkly/core';
import { BatchFiles } from '@sparkly/core/formats';
import { relocated, wholePath } from '@sparkly/core/spi';
import type { WriteTarget } from '@sparkly/dataframe/spi';
import { withStorage } from './plan/visible-files';
import type { RemoteSession } from './remote-session';

type FileTarget = Extract<WriteTarget, { kind: 'files' }>;

/** Spark writes a stream's batch under names that tell it, and this process removes those of earlier attempts. */
export async function writeBatchFiles(
  target: FileTarget,
  batch: StreamBatch,
  session: RemoteSession,
  write: (target: FileTarget) => Promise<void>,
  { signal }: ActionOptions,
): Promise<void> {
  const { files } = target;
  const folder = wholePath(files.paths[0]);
  if (!(await session.isAtLeast('4.0')))
    throw new UnsupportedFeatureError('A stream into files needs Spark 4.0 or newer. Upgrade it, or use foreachBatch.');
  const isDone = await withStorage(files, session, signal, async (storage) => {
    if (!(await storage.listerOf(folder).stat(folder, { signal }))) return false;
    const own = new BatchFiles(batch, folder, storage);
    // The job of a client that was killed may still be running. It must neither publish nor remove this one's tasks.
    const naming = {
      'mapreduce.output.basename': own.stem,
      'mapreduce.job.application.attempt.id': String(own.attempt),
      'mapreduce.fileoutputcommitter.cleanup.skipped': 'true',
    };
    if (batch.isRepeat) await own.remove([`${folder}/_temporary`]);
    await write({ ...target, files: relocated(files, { options: { ...files.options, ...naming } }) });
    await own.remove([`${folder}/_temporary/${own.attempt}`]);
    if (batch.isRepeat) await own.removeEarlier(signal);
    return true;
  });
  if (isDone) return;
  throw new UnsupportedFeatureError(
    `A stream needs a folder that both this process and Spark reach, and ${folder} is not one. Write to S3 or HDFS, or use foreachBatch.`,
  );
}
