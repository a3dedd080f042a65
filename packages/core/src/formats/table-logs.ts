import { text } from 'node:stream/consumers';
import { MalformedDataError, ReadError, UnsupportedFeatureError } from '../errors';
import type { FileInfo, FileOptions } from '../files/file-system';
import { inParallel } from './collections';
import type { Lister } from './local-files';

/** Where a Spark stream lists the files that it has committed. */
export const STREAM_LOG = '_spark_metadata';

interface TableFormat {
  readonly name: string;
  readonly format: string;
}

/** The folders in which table formats say which of their files hold the rows. */
const TABLE_LOGS = new Map<string, TableFormat>([
  ['_delta_log', { name: 'a Delta Lake', format: 'delta' }],
  ['.hoodie', { name: 'a Hudi', format: 'hudi' }],
  ['metadata', { name: 'an Iceberg', format: 'iceberg' }],
]);

export const LOG_FOLDERS: readonly string[] = [...TABLE_LOGS.keys(), STREAM_LOG];

export async function entriesOf(lister: Lister, folder: string, options: FileOptions): Promise<FileInfo[]> {
  const found: FileInfo[] = [];
  for await (const info of lister.list(folder, options)) found.push(info);
  return found;
}

export const parentOf = (path: string): string => path.slice(0, path.lastIndexOf('/'));

async function tableOf(lister: Lister, entry: FileInfo, options: FileOptions): Promise<TableFormat | undefined> {
  const table = entry.isDirectory ? TABLE_LOGS.get(entry.name) : undefined;
  if (table?.format !== 'iceberg') return table;
  const entries = await entriesOf(lister, entry.path, options);
  return entries.some(({ name }) => /\.metadata\.json(\.gz)?$/.test(name)) ? table : undefined;
}

/** A partition's folder, or Iceberg's `data`, may be part of a table whose log is above it. */
export async function logsAbove(lister: Lister, folder: string, options: FileOptions): Promise<FileInfo[]> {
  let top = folder;
  while (/\/[^/]+=[^/]*$/.test(top)) top = parentOf(top);
  const places = [
    ...(top === folder ? [] : LOG_FOLDERS.map((name) => `${top}/${name}`)),
    ...(/[^/]\/data$/.test(top) ? [`${parentOf(top)}/metadata`] : []),
  ];
  return existing(lister, places, options);
}

/** A login may reach one partition and nothing above it. */
async function existing(lister: Lister, paths: readonly string[], options: FileOptions): Promise<FileInfo[]> {
  const found = await inParallel(paths, (path) => lister.stat(path, options).catch(() => undefined));
  return found.filter((info) => info !== undefined);
}

/** Fails if a log would outlive the write, since its readers would miss the new files, or look for the old ones. */
export async function refuseWriteBesideLog(
  lister: Lister,
  { folder, replacesAll }: { readonly folder: string; readonly replacesAll: boolean },
  options: FileOptions,
): Promise<void> {
  const inside = replacesAll ? [] : LOG_FOLDERS.map((name) => `${folder}/${name}`);
  for (const log of [...(await existing(lister, inside, options)), ...(await logsAbove(lister, folder, options))]) {
    const table = await tableOf(lister, log, options);
    if (!table && log.name !== STREAM_LOG) continue;
    const [what, cure] = table
      ? [`${table.name} table`, `Write it on the Spark engine, with format("${table.format}")`]
      : ['the output of a Spark stream', 'Write to another folder'];
    throw new UnsupportedFeatureError(
      `${parentOf(log.path)} is ${what}, whose readers see only the files in its log. ${cure}.`,
    );
  }
}

/** Fails if this entry makes a table of its folder, whose files then hold deleted and uncommitted rows too. */
export async function refuseTable(lister: Lister, entry: FileInfo, options: FileOptions): Promise<void> {
  const table = await tableOf(lister, entry, options);
  if (!table) return;
  const problem = `is ${table.name} table. Read as plain files, it would give deleted and uncommitted rows too`;
  const cure = `Read it on the Spark engine, with format("${table.format}") and that format's package`;
  throw new UnsupportedFeatureError(`${entry.path.slice(0, -entry.name.length - 1)} ${problem}. ${cure}.`);
}

async function namesIn(lister: Lister, { path }: FileInfo, options: FileOptions): Promise<string[]> {
  const [version, ...lines] = (await text(lister.read(path, options))).trim().split(/\r?\n/);
  try {
    if (version !== 'v1') throw new Error('Its version is not v1.');
    const entries = lines.map((line) => JSON.parse(line) as { path: string });
    return entries.map((entry) => decodeURIComponent(entry.path.slice(entry.path.lastIndexOf('/') + 1)));
  } catch (cause) {
    throw new MalformedDataError(`${path}, the log of a Spark stream, cannot be read.`, { cause });
  }
}

/** Those of a stream's files that its log has. Their names are unique, so the folder may have been moved. */
export async function committedFiles(
  lister: Lister,
  log: string,
  files: readonly FileInfo[],
  options: FileOptions,
): Promise<FileInfo[]> {
  const batches = (await entriesOf(lister, log, options)).filter(({ name }) => /^\d+(\.compact)?$/.test(name));
  const idOf = ({ name }: FileInfo): number => parseInt(name);
  // A compacted batch repeats all the earlier ones.
  const first = batches.reduce((last, batch) => (batch.name.includes('.') ? Math.max(last, idOf(batch)) : last), 0);
  const current = batches.filter((batch) => idOf(batch) >= first);
  if (current.some((batch) => idOf(batch) >= first + current.length))
    throw new MalformedDataError(`${log}, the log of a Spark stream, is missing one of its batches.`);
  const names = new Set((await inParallel(current, (batch) => namesIn(lister, batch, options))).flat());
  const present = new Set(files.map(({ name }) => name));
  const missing = [...names].find((name) => !present.has(name));
  if (missing)
    throw new ReadError(
      `${log} lists the file ${missing}, which is missing. If the stream is running, run the job again.`,
    );
  return files.filter(({ name }) => names.has(name));
}
