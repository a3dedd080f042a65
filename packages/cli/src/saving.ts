import { createReadStream, existsSync, statSync } from 'node:fs';
import { mkdir, readdir, rename } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { AlreadyExistsError, WriteError } from '@sparkly/core';
import { fileLocation, isRemotePath, parseSaveMode, quoteIdentifier } from '@sparkly/core/spi';
import type { DataFrame } from '@sparkly/session';
import { UsageError } from './arguments';
import type { Job } from './job';
import { isNested, printRows } from './output';
import { traitsOf } from './stores';
import { print } from './terminal';
import { bareFile, formatByName, withSecrets, writtenFormat, type BareFile, type Format } from './urls';

/** Options for `to_json`, which by itself cuts timestamps to milliseconds. */
export const JSON_WITH_MICROSECONDS = `map('timestampFormat', "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX", 'timestampNTZFormat', "yyyy-MM-dd'T'HH:mm:ss.SSSSSS")`;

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
    'The engine wrote no file on this machine. Write to storage that both Spark and this machine can reach, such as parquet:s3://….',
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
    ...(format === 'csv' && { header: true, sep: /\.(tsv|tab)(\.gz|\.zst)?$/i.test(path) ? '\t' : ',' }),
    ...(/\.gz$/i.test(path) && { compression: 'gzip' }),
    ...(/\.zst$/i.test(path) && { compression: 'zstd' }),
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
    throw new UsageError(`Cannot append to a single file. Write to a folder, as in ${format}:folder.`);
  const parent = dirname(resolve(path));
  await mkdir(parent, { recursive: true });
  await rename(await singleFile(job, frame, format, options, parent), path);
}

/** CSV has no nested values, so they go as JSON, as they do to standard output. */
async function nestedAsJson(job: Job, frame: DataFrame): Promise<DataFrame> {
  const { fields } = await frame.schema(job.action);
  if (!fields.some(({ dataType }) => isNested(dataType))) return frame;
  const names = fields.map(({ name }) => quoteIdentifier(name));
  return frame.selectExpr(
    ...names.map((name, at) =>
      isNested(fields[at].dataType) ? `to_json(${name}, ${JSON_WITH_MICROSECONDS}) AS ${name}` : name,
    ),
  );
}

async function printAll(job: Job, frame: DataFrame, format: string): Promise<void> {
  if (format !== 'parquet') return printRows(job, frame, format);
  if (process.stdout.isTTY)
    throw new UsageError(
      'Parquet is binary and cannot be printed to a terminal. Redirect the output to a file or a pipe.',
    );
  const file = await singleFile(job, job.args.limit === undefined ? frame : frame.limit(job.args.limit), 'parquet', {});
  for await (const bytes of createReadStream(file)) await print(bytes, job.action.signal);
}

/** The rows in the form that a target takes, and the options that it needs for them. */
export async function asWritten(
  job: Job,
  rows: DataFrame,
  url: string,
): Promise<{ frame: DataFrame; options?: object }> {
  const frame = writtenFormat(url) === 'csv' ? await nestedAsJson(job, rows) : rows;
  return { frame, options: traitsOf(url).writeOptions?.(await frame.schema(job.action), url) };
}

/** Sends rows to a URL, a file's name, or `-`. Without a target they are shown. */
export async function save(job: Job, all: DataFrame, target?: string): Promise<void> {
  const { format, limit, mode } = job.args;
  if (target === undefined || target === '-') {
    return printAll(job, all, format ?? (target === undefined && process.stdout.isTTY ? 'table' : 'csv'));
  }
  if (format)
    throw new UsageError(
      "--format applies only to standard output. Remove it: the target's URL or file extension sets the format.",
    );
  const url = withSecrets(target);
  const wanted = limit === undefined ? all : all.limit(limit);
  const { frame, options } = await asWritten(job, wanted, url);
  const bare = bareFile(url);
  await (bare ? saveBare(job, frame, bare) : frame.write.byUrl(url, { ...options, mode, ...job.action }));
  job.progress.stop(true);
}
