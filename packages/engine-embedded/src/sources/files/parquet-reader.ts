import { chmod, constants, copyFile, open } from 'node:fs/promises';
import { join } from 'node:path';
import { MalformedDataError, type StructType } from '@sparkly/core';
import {
  checkParquetTypes,
  type DataFile,
  type Footer,
  Footers,
  groupBy,
  inParallel,
  leavesOf,
  parquetSchema,
  positionIn,
  TRAILER_BYTES,
} from '@sparkly/core/formats';
import { pathList } from '../../duckdb/storage';
import { unsupported } from '../../errors';
import type { Branch, OpenedFormat, ReadRequest } from './format-reader';
import { Conversion } from './parquet-values';

/** What DuckDB says when a file's pages cannot be decoded. */
const DAMAGE =
  /TProtocolException|don't know what type|decompress|Out of buffer|corrupt|Invalid string encoding|Parquet file/i;
/** Thrift's header for a first field that is false. */
const FIRST_FIELD_FALSE = Buffer.of(0x12);

/** Thrift's id of a field that no annotation has. */
const UNKNOWN_FIELD = Buffer.of(0x7e);

/**
 * DuckDB silently cuts nanoseconds that are in UTC, and takes a variant's own null for a missing value. So it gets a copy
 * whose footer calls the first local times, and the second plain groups.
 */
async function plainerCopy(path: string, copy: string, { utcFlags, variantMarks }: Footer): Promise<string> {
  await copyFile(path, copy, constants.COPYFILE_FICLONE);
  await chmod(copy, 0o600);
  const file = await open(copy, 'r+');
  try {
    const end = (await file.stat()).size - TRAILER_BYTES;
    const start = end - (await file.read(Buffer.alloc(4), 0, 4, end)).buffer.readUInt32LE();
    for (const flag of utcFlags) await file.write(FIRST_FIELD_FALSE, 0, 1, start + flag);
    for (const mark of variantMarks) await file.write(UNKNOWN_FIELD, 0, 1, start + mark);
  } finally {
    await file.close();
  }
  return copy;
}

function explainFailure({ description }: ReadRequest, { message }: Error): Error | undefined {
  const [line] = message.split('\n');
  if (/\[[A-Z_.]+\] /.test(line)) return undefined;
  const codec = /Unsupported compression codec "?(\w+)/.exec(line)?.[1];
  if (codec) return unsupported(`Parquet with Hadoop's compression ${codec}`);
  if (line.includes('could not convert blob to UTF8'))
    return new MalformedDataError(
      `${description} has bytes that are not UTF-8. Give a schema that reads them as binary.`,
    );
  return DAMAGE.test(line) ? new MalformedDataError(`A Parquet file of ${description} is damaged: ${line}`) : undefined;
}

export async function openParquet(request: ReadRequest): Promise<OpenedFormat> {
  const { action, options, storage } = request;
  const footers = new Footers(storage);
  const merges = action.options.get('spark.sql.parquet.mergeSchema') === 'true';
  const schema: StructType = request.schema ?? (await parquetSchema(request.files, footers, options, merges));
  checkParquetTypes(schema);
  action.onFailure(async (cause) => explainFailure(request, cause));

  async function branches(files: readonly DataFile[], columns: readonly number[]): Promise<Branch[]> {
    const [paths, found] = [await storage.localPaths(files), await footers.of(files)];
    const needsCopy = ({ stored }: Footer): boolean =>
      columns
        .flatMap((index) => stored.fields[positionIn(stored, schema.fields[index].name)] ?? [])
        .flatMap(leavesOf)
        .some(
          ({ type, form, parts }) =>
            parts !== undefined || form === 'timeNanos' || (form === 'nanos' && type.kind === 'timestamp'),
        );
    let folder: Promise<string> | undefined;
    const entries = await inParallel([...files.keys()], async (index) => {
      const entry = { file: files[index], footer: found[index], path: paths[index] };
      if (entry.footer.utcFlags.length + entry.footer.variantMarks.length === 0 || !needsCopy(entry.footer))
        return entry;
      const copy = join(await (folder ??= action.temporaryFolder()), `${index}.parquet`);
      return { ...entry, path: await plainerCopy(entry.path, copy, entry.footer) };
    });
    // A column named file_index hides DuckDB's own, which a branch of one file does not need.
    const groups = groupBy(entries, ({ footer, path }) =>
      positionIn(footer.stored, 'file_index') < 0 ? footer.signature : path,
    );
    return groups.map((group) => {
      const [{ file, footer }] = group;
      const aliases = footer.stored.fields.map((_, index) => `p${index}`).join(', ');
      return {
        files: group.map((entry) => entry.file),
        from: `read_parquet(${pathList(group.map(({ path }) => path))}, hive_partitioning = false) AS files(${aliases})`,
        column: (index) => new Conversion(request, file, footer).column(schema.fields[index]),
      };
    });
  }
  return { schema, branches };
}
