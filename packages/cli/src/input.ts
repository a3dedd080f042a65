import { createWriteStream } from 'node:fs';
import { rename } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { DataLocation } from '@sparkly/core';
import {
  byteChunks,
  FormatOptions,
  guessHeader,
  inspectCsv,
  listDataFiles,
  Storage,
  type TextFile,
} from '@sparkly/core/formats';
import { fileLocation, isRemotePath, type FileLocation } from '@sparkly/core/spi';
import type { DataFrame } from '@sparkly/session';
import { UsageError } from './arguments';
import type { Job } from './job';
import { optionOf } from './stores';
import { bareFile, formatByName, withSecrets, writtenFormat, type BareFile, type Format } from './urls';

let inputTaken = false;

export function takeStandardInput(): NodeJS.ReadStream {
  if (inputTaken)
    throw new UsageError("Standard input can be read only once. Save it to a file, and use the file's name.");
  inputTaken = true;
  return process.stdin;
}

async function firstBytes(file: TextFile): Promise<Buffer> {
  for await (const bytes of byteChunks(file, 4096)) return bytes;
  return Buffer.alloc(0);
}

/** Types are found from all rows before any is used, so standard input is saved first. */
async function savedInput(job: Job): Promise<string> {
  const input = takeStandardInput();
  const path = join(await job.temporaryFolder(), 'standard-input');
  await pipeline(input, createWriteStream(path), { signal: job.action.signal });
  if ((await firstBytes({ path, name: path })).toString('hex', 0, 2) !== '1f8b') return path;
  await rename(path, `${path}.gz`);
  return `${path}.gz`;
}

async function formatByContent(file: TextFile): Promise<Format> {
  const start = (await firstBytes(file)).toString('latin1');
  if (start.startsWith('PAR1')) return 'parquet';
  return /^[\s\xef\xbb\xbf\xfe\xff]*(\{|\[\s*[{\]])/.test(start.replaceAll('\0', '')) ? 'json' : 'csv';
}

/** A remote file is fetched to be looked at, but not one of any size. */
const MAX_FETCHED_BYTES = 256 * 1024 * 1024;

/** The files that a name stands for and that are not empty, each fetched when its turn comes. */
async function* filesAt(job: Job, location: FileLocation, cure: string): AsyncGenerator<TextFile> {
  const { signal } = job.action;
  const storage = new Storage(job.storageHost, location.storage);
  const options = new FormatOptions({ ...location, options: { recursiveFileLookup: 'true' } });
  for (const file of await listDataFiles({ paths: location.paths, options, signal, listerOf: storage.listerOf })) {
    if (isRemotePath(file.name) && file.size > MAX_FETCHED_BYTES) {
      throw new UsageError(`${file.name} is too large to download just to detect its format or header. ${cure}`);
    }
    if (file.size > 0) yield { path: (await storage.localPaths([file]))[0], name: file.name, signal };
  }
}

/** The first file that has rows decides for all. */
async function hasHeader(job: Job, location: FileLocation): Promise<boolean> {
  const options = new FormatOptions({ ...location, options: { ...location.options, header: 'true' }, detect: true });
  for await (const file of filesAt(job, location, 'Add ?header=true or ?header=false to the name.')) {
    const layout = await inspectCsv(file, options);
    if (layout.firstRow.length > 0) return guessHeader({ ...file, ...layout });
  }
  return true;
}

async function formatOfFiles(job: Job, location: FileLocation): Promise<Format> {
  const cure = 'Put csv:, json: or parquet: before it.';
  if (isRemotePath(location.paths[0])) throw new UsageError(`The format of ${location.paths[0]} is not known. ${cure}`);
  for await (const file of filesAt(job, location, cure)) return formatByName(file.name) ?? formatByContent(file);
  return 'csv';
}

async function bareLocation(job: Job, { path: given, options }: BareFile): Promise<DataLocation> {
  const path = given === '-' ? await savedInput(job) : given;
  const location = fileLocation('csv', [path], options);
  const format = formatByName(path) ?? (await formatOfFiles(job, location));
  const settled = format !== 'csv' || 'header' in location.options;
  const detected = format === 'csv' && {
    inferSchema: true,
    ...(!settled && { header: await hasHeader(job, location) }),
  };
  return new DataLocation(`${format}:${path}`, { ...detected, ...options });
}

export interface Input {
  /** Set for CSV and JSON, unless the user has given a schema or turned inference off. */
  readonly textFormat?: 'csv' | 'json';
  read(this: void, options?: object): DataFrame;
  readStream(this: void, options?: object): DataFrame;
}

/** A URL, a file's name, or `-`. */
export async function openInput(job: Job, given: string): Promise<Input> {
  const url = withSecrets(given);
  const bare = bareFile(url);
  const location = bare ? await bareLocation(job, bare) : new DataLocation(url);
  const format = writtenFormat(location.url);
  const isSettled = optionOf(url, /^schema$/i) || optionOf(url, /^inferSchema$/i)?.toLowerCase() === 'false';
  return {
    textFormat: format === 'parquet' || isSettled ? undefined : format,
    read: (options) => job.spark.read.byUrl(location.url, { ...location.options, ...options }),
    readStream: (options) => job.spark.readStream.byUrl(location.url, { ...location.options, ...options }),
  };
}

export const read = async (job: Job, given: string): Promise<DataFrame> => (await openInput(job, given)).read();
