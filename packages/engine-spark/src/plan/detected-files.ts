import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SparklyError, type StructType } from '@sparkly/core';
import { FormatOptions, listDataFiles, remember, Storage, type DataFile } from '@sparkly/core/formats';
import { isRemotePath, type FileLocation } from '@sparkly/core/spi';
import type { PlanOf } from '@sparkly/dataframe/spi';
import type { Message } from '../client/protocol';
import type { RemoteSession } from '../remote-session';
import { csvReads, sparkOptionsOf, type FileRead } from './csv-input';
import { locateFiles } from './files';
import { jsonReads } from './json-input';
import { readSource } from './steps';

/** To detect anything the client must fetch remote files, so it does that only for this many bytes. */
const MAX_FETCHED_BYTES = 256 * 1024 * 1024;
/** The failures that leave open whether the cluster can reach a remote path. */
const UNREACHABLE = ['UNKNOWN_SCHEME', 'CONNECTION', 'ACCESS_DENIED'];

/** Spark finds faults only in the columns that a query uses. This is always true, and uses them all. */
const USES_ALL_COLUMNS = 'length(cast(struct(*) AS string)) > 0';

/** How Spark must read the files to get the rows that the embedded engine gets. Nothing if the client cannot look at them. */
async function detect(
  { files: location, schema }: PlanOf<'files'>,
  options: FormatOptions,
  signal?: AbortSignal,
): Promise<FileRead[] | undefined> {
  const cleanUps: (() => unknown)[] = [];
  async function temporaryFolder(): Promise<string> {
    const folder = await mkdtemp(join(tmpdir(), 'sparkly-'));
    cleanUps.push(() => rm(folder, { recursive: true, force: true }));
    return folder;
  }
  const storage = new Storage(
    { signal, options: new Map(), temporaryFolder, defer: (cleanUp) => cleanUps.push(cleanUp) },
    location.storage,
  );
  const remote = location.paths.some(isRemotePath);
  try {
    const sources: DataFile[] = await listDataFiles({
      paths: location.paths,
      options,
      signal,
      listerOf: storage.listerOf,
    }).catch((error) =>
      remote && error instanceof SparklyError && UNREACHABLE.includes(error.code) ? [] : Promise.reject(error),
    );
    const bytes = sources.reduce((sum, { size }) => sum + size, 0);
    if (
      bytes === 0 ||
      (remote && bytes > MAX_FETCHED_BYTES) ||
      sources.some(({ name }) => /\.(bz2|lz4|snappy|deflate)$/.test(name))
    )
      return undefined;
    return await remember(sources, ['spark', location.format, options, schema], async () => {
      const paths = await storage.localPaths(sources);
      const files = sources.map((source, index) => ({ ...source, path: paths[index] }));
      const watched = files.map((file) => ({ ...file, signal }));
      return location.format === 'json'
        ? jsonReads(watched, options, schema)
        : csvReads(location.description, watched, options, schema);
    });
  } finally {
    await Promise.allSettled(cleanUps.map(async (cleanUp) => cleanUp()));
  }
}

/** The location with other paths or options. Its file-system settings are not enumerable, so spreading loses them. */
export const relocated = (files: FileLocation, changes: Partial<FileLocation>): FileLocation =>
  Object.defineProperty({ ...files, ...changes }, 'storage', { value: files.storage });

export const expressionOf = (expression: string): Message => ({ expressionString: { expression } });

/** Spark's read of some files, with what a `csv:` or `json:` URL leaves open made explicit. */
export async function readFiles(plan: PlanOf<'files'>, session: RemoteSession, signal?: AbortSignal): Promise<Message> {
  const { files, schema } = plan;
  const source = async (location: FileLocation, declared?: StructType): Promise<Message> =>
    readSource(files.format, { ...(await locateFiles(location, session, 'read')), schema: declared });
  if (!files.detect || files.format === 'parquet') return source(files, schema);

  const options = new FormatOptions(files);
  const visible = session.isOnThisMachine || files.paths.every(isRemotePath);
  const reads = visible ? await detect(plan, options, signal) : undefined;
  const defaults = { mode: 'FAILFAST', ...(files.format === 'csv' && { escape: options.text('quote') || '"' }) };
  const given = { ...defaults, ...sparkOptionsOf(options, Boolean(reads)) };
  const relations: Message[] = [];
  for (const read of reads ?? [{ options: {}, schema }]) {
    const location = relocated(files, { paths: read.paths ?? files.paths, options: { ...given, ...read.options } });
    const rows = await source(location, read.schema);
    const findsFaults = options.mode === 'DROPMALFORMED' || schema?.names.includes(options.corruptColumn);
    const input = findsFaults ? { filter: { input: rows, condition: expressionOf(USES_ALL_COLUMNS) } } : rows;
    const kept = read.filter ? { filter: { input, condition: expressionOf(read.filter) } } : input;
    relations.push(read.columns ? { project: { input: kept, expressions: read.columns.map(expressionOf) } } : kept);
  }
  return relations.reduce((leftInput, rightInput) => ({
    setOp: { leftInput, rightInput, setOpType: 'SET_OP_TYPE_UNION', isAll: true },
  }));
}
