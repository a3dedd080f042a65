import type { StructType } from '@sparkly/core';
import { FormatOptions, remember, type DataFile, type Storage } from '@sparkly/core/formats';
import { isRemotePath, relocated, type FileLocation } from '@sparkly/core/spi';
import type { PlanOf } from '@sparkly/dataframe/spi';
import type { Message } from '../client/protocol';
import type { RemoteSession } from '../remote-session';
import { csvReads, sparkOptionsOf } from './csv-input';
import type { FileRead } from './file-read';
import { locateFiles } from './files';
import { jsonReads } from './json-input';
import { parquetReads } from './parquet-input';
import { readSource } from './steps';
import { textReads } from './text-input';
import { withVisibleFiles } from './visible-files';

/** To detect anything in text the client must fetch remote files, so it does that only for this many bytes. */
const MAX_FETCHED_BYTES = 256 * 1024 * 1024;

/** Spark finds faults only in the columns that a query uses. This is always true, and uses them all. */
const USES_ALL_COLUMNS = 'length(cast(struct(*) AS string)) > 0';

/** How Spark must read text files to get the rows that the embedded engine gets. Nothing if it is left to itself. */
async function detect(
  { files: location, schema }: PlanOf<'files'>,
  sources: readonly DataFile[],
  storage: Storage,
  signal?: AbortSignal,
): Promise<FileRead[] | undefined> {
  const options = new FormatOptions(location);
  const bytes = sources.reduce((sum, { size }) => sum + size, 0);
  if (location.paths.some(isRemotePath) && bytes > MAX_FETCHED_BYTES) return undefined;
  if (sources.some(({ name }) => /\.(bz2|lz4|snappy|deflate)$/.test(name))) return undefined;
  return remember(sources, ['spark', location.format, options, schema, sources[0].partitionTypes], async () => {
    const paths = await storage.localPaths(sources);
    const files = sources.map((source, index) => ({ ...source, path: paths[index], signal }));
    if (location.format === 'text') return textReads(files, options, schema);
    return location.format === 'json'
      ? jsonReads(files, options, schema)
      : csvReads(location.description, files, options, schema);
  });
}

export const expressionOf = (expression: string): Message => ({ expressionString: { expression } });

/**
 * Our sessions turn on the type `TIME`, with which Spark would infer it for `10:00:00`. A pattern that no value has keeps
 * the inference of a Spark as it comes, which is also that of the embedded engine.
 */
const NO_TIMES = { timeFormat: "'no time 'HH" };

/** Spark's read of some files, with what a URL leaves open made explicit. */
export async function readFiles(plan: PlanOf<'files'>, session: RemoteSession, signal?: AbortSignal): Promise<Message> {
  const { files, schema } = plan;
  const source = async (location: FileLocation, declared?: StructType): Promise<Message> => {
    const { paths, options } = await locateFiles(location, session, 'read');
    const infers =
      files.format === 'csv' && !declared && !Object.keys(options).some((name) => /^timeFormat$/i.test(name));
    return readSource(files.format, { paths, options: { ...(infers && NO_TIMES), ...options }, schema: declared });
  };
  if (!files.detect) return source(files, schema);

  const options = new FormatOptions(files);
  const reads = await withVisibleFiles(files, session, signal, (found, storage) =>
    files.format === 'parquet'
      ? parquetReads(found, { storage, session }, options, schema)
      : detect(plan, found, storage, signal),
  );
  const hasModes = files.format === 'csv' || files.format === 'json';
  const defaults = hasModes && {
    mode: 'FAILFAST',
    ...(files.format === 'csv' && { escape: options.text('quote') || '"' }),
  };
  const given = { ...defaults, ...sparkOptionsOf(options, Boolean(reads)) };
  const relations: Message[] = [];
  for (const read of reads ?? [{ options: {}, schema }]) {
    const location = relocated(files, { paths: read.paths ?? files.paths, options: { ...given, ...read.options } });
    const rows = await source(location, read.schema);
    const findsFaults = hasModes && (options.mode === 'DROPMALFORMED' || schema?.names.includes(options.corruptColumn));
    const input = findsFaults ? { filter: { input: rows, condition: expressionOf(USES_ALL_COLUMNS) } } : rows;
    const kept = read.filter ? { filter: { input, condition: expressionOf(read.filter) } } : input;
    relations.push(read.columns ? { project: { input: kept, expressions: read.columns.map(expressionOf) } } : kept);
  }
  return relations.reduce((leftInput, rightInput) => ({
    setOp: { leftInput, rightInput, setOpType: 'SET_OP_TYPE_UNION', isAll: true },
  }));
}
