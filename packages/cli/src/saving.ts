import { createReadStream, existsSync, statSync } from 'node:fs';
import { mkdir, readdir, rename } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { AlreadyExistsError, WriteError } from '@sparkly/core';
import { fileLocation, isRemotePath, parseSaveMode } from '@sparkly/core/spi';
import type { DataFrame } from '@sparkly/session';
import { UsageError } from './arguments';
import type { Job } from './job';
import { printRows } from './output';
import { print } from './terminal';
import { bareFile, formatByName, withSecrets, type BareFile, type Format } from './urls';

/** Writes the rows as one file in a new folder, and gives its path. */
async function singleFile(
  job: Job,
  frame: DataFrame,
  format: Format,
  options: object,
  parent?: string,
): Promise<string> {
  const folder = join(await job.temporaryFolder(parent), 'rows');
  await frame.coalesce(1).write.byUrl(`${format}:${folder}`, { ...options, ...job.action });
  const part = (await readdir(folder).catch(() => [])).find((name) => name.startsWith('part-'));
  if (part) return join(folder, part);
  throw new WriteError(
    'The engine wrote no file on this machine. Write to a place that both can reach, such as parquet:s3://….',
  );
}

/** A plain name gives one file, as people expect, where a URL gives Spark's folder of parts. */
async function saveBare(
  job: Job,
  frame: DataFrame,
  { path, options: { mode: ownMode, ...given } }: BareFile,
): Promise<void> {
  const format = formatByName(path);
  if (!format)
    throw new UsageError(
      `The format of ${fileLocation('csv', [path]).paths[0]} is not known. End its name with .csv, .json or .parquet, or put csv:, json: or parquet: before it.`,
    );
  const options = {
    ...(format === 'csv' && { header: true, sep: /\.(tsv|tab)(\.gz)?$/i.test(path) ? '\t' : ',' }),
    ...(/\.gz$/i.test(path) && { compression: 'gzip' }),
    ...given,
  };
  const mode = parseSaveMode(ownMode ?? job.args.mode ?? 'error');
  const exists = existsSync(path);
  const isFolder =
    isRemotePath(path) ||
    Object.keys(given).some((name) => /^partition_?by$/i.test(name)) ||
    (exists && statSync(path).isDirectory());
  if (isFolder) return frame.write.byUrl(`${format}:${path}`, { ...options, mode, ...job.action });
  if (exists && mode === 'ignore') return;
  if (exists && mode === 'error')
    throw new AlreadyExistsError(`${path} already exists. Add --mode overwrite to replace it.`);
  if (exists && mode === 'append')
    throw new UsageError(`Rows cannot be added to one file. Write to a folder, as in ${format}:folder.`);
  const parent = dirname(resolve(path));
  await mkdir(parent, { recursive: true });
  await rename(await singleFile(job, frame, format, options, parent), path);
}

async function printAll(job: Job, frame: DataFrame, format: string): Promise<void> {
  if (format !== 'parquet') return printRows(job, frame, format);
  if (process.stdout.isTTY) throw new UsageError('Parquet is not for a terminal. Send it to a file or a pipe.');
  const file = await singleFile(job, job.args.limit === undefined ? frame : frame.limit(job.args.limit), 'parquet', {});
  for await (const bytes of createReadStream(file)) await print(bytes, job.action.signal);
}

/** Sends rows to a URL, a file's name, or `-`. Without a target they are shown. */
export async function save(job: Job, all: DataFrame, target?: string): Promise<void> {
  const { format, limit, mode } = job.args;
  if (target === undefined || target === '-') {
    return printAll(job, all, format ?? (target === undefined && process.stdout.isTTY ? 'table' : 'csv'));
  }
  if (format) throw new UsageError('--format is for standard output. A URL or a file name gives its own format.');
  const frame = limit === undefined ? all : all.limit(limit);
  const url = withSecrets(target);
  const bare = bareFile(url);
  await (bare ? saveBare(job, frame, bare) : frame.write.byUrl(url, { mode, ...job.action }));
  job.progress.stop(true);
}
