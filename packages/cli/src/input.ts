import { createWriteStream } from 'node:fs';
import { rename } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { byteChunks, FormatOptions, inspectCsv, listDataFiles, Storage, type TextFile } from '@sparkly/core/formats';
import { fileLocation, isRemotePath } from '@sparkly/core/spi';
import type { DataFrame } from '@sparkly/session';
import { UsageError } from './arguments';
import type { Job } from './job';
import { bareFile, formatByName, withSecrets, type BareFile, type Format } from './urls';

let inputTaken = false;

async function firstBytes(file: TextFile): Promise<Buffer> {
  for await (const bytes of byteChunks(file, 4096)) return bytes;
  return Buffer.alloc(0);
}

/** Types are found from all rows before any is used, so standard input is saved first. */
async function savedInput(job: Job): Promise<string> {
  if (inputTaken) throw new UsageError('Standard input can be read only once.');
  inputTaken = true;
  const path = join(await job.temporaryFolder(), 'standard-input');
  await pipeline(process.stdin, createWriteStream(path), { signal: job.action.signal });
  if ((await firstBytes({ path, name: path })).toString('hex', 0, 2) !== '1f8b') return path;
  await rename(path, `${path}.gz`);
  return `${path}.gz`;
}

async function formatByContent(file: TextFile): Promise<Format> {
  const start = (await firstBytes(file)).toString('latin1');
  if (start.startsWith('PAR1')) return 'parquet';
  return /^[\s\xef\xbb\xbf\xfe\xff]*(\{|\[\s*[{\]])/.test(start.replaceAll('\0', '')) ? 'json' : 'csv';
}

const isValue = (cell: string | null | undefined): boolean =>
  /^\s*([+-]?\.?\d[\d\s.,:/TZe+-]*|true|false)\s*$/i.test(cell ?? '');

/** The first row is a header unless it has a number or a date wherever the rows below have them. */
async function hasHeader(file: TextFile, given: BareFile['options']): Promise<boolean> {
  const options = new FormatOptions({
    options: { ...fileLocation('csv', [], given).options, header: 'true' },
    detect: true,
    description: file.name,
  });
  const { firstRow, sample, syntax } = await inspectCsv(file, options);
  const valueColumns = [...firstRow.keys()].filter((index) => {
    const cells = sample.rows.map((row) => row[index]).filter(Boolean);
    return cells.length > 0 && cells.every(isValue);
  });
  const years = valueColumns.length > 1 && valueColumns.every((index) => /^(19|20)\d\d$/.test(firstRow[index] ?? ''));
  if (sample.rows.length === 0) return !firstRow.some(isValue);
  return (
    syntax.skipLines > 0 ||
    valueColumns.length === 0 ||
    years ||
    !valueColumns.every((index) => isValue(firstRow[index]))
  );
}

async function readBare(job: Job, { path: given, options }: BareFile): Promise<DataFrame> {
  const path = given === '-' ? await savedInput(job) : given;
  const { signal } = job.action;
  const host = { signal, options: new Map(), temporaryFolder: () => job.temporaryFolder(), defer: () => undefined };
  const anyFiles = new FormatOptions({ options: { recursiveFileLookup: 'true' }, detect: true, description: path });
  const paths = isRemotePath(path) ? [] : fileLocation('csv', [path]).paths;
  const [first] = await listDataFiles({ paths, options: anyFiles, signal, listerOf: new Storage(host).listerOf });
  const file = first && { path: first.name, name: first.name, signal };
  const format = formatByName(path) ?? (file && (formatByName(file.name) ?? (await formatByContent(file))));
  if (!format) throw new UsageError(`The format of ${path} is not known. Put csv:, json: or parquet: before it.`);
  const settled = format !== 'csv' || !file || Object.keys(options).some((name) => name.toLowerCase() === 'header');
  const detected = format === 'csv' && { header: settled || (await hasHeader(file, options)), inferSchema: true };
  return job.spark.read.byUrl(`${format}:${path}`, { ...detected, ...options });
}

/** A URL, a file's name, or `-`. */
export async function read(job: Job, given: string): Promise<DataFrame> {
  const url = withSecrets(given);
  const bare = bareFile(url);
  return bare ? readBare(job, bare) : job.spark.read.byUrl(url);
}
