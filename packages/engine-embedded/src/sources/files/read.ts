import { StructField, StructType, type Value } from '@sparkly/core';
import {
  type DataFile,
  findField,
  type FormatOptions,
  inParallel,
  listDataFiles,
  partitionColumns,
  Storage,
} from '@sparkly/core/formats';
import type { FileFormat, FileLocation } from '@sparkly/core/spi';
import { analysisError } from '../../errors';
import type { ScanNeeds } from '../../resolved/relations';
import { withNullableParts } from '../../typing/casts';
import type { Action, Scan } from '../action';
import type { Branch, OpenedFormat, ReadRequest } from './format-reader';
import { corruptField, MalformedRows } from './malformed-rows';
import { metadataField, metadataSql } from './metadata-column';
import { nullOf, repeatedName } from './nested';
import { checkedOptions } from './options';
import { keptPartitions } from './partitions';

/** Each reader is loaded when a job first needs it. */
const READERS: Readonly<Record<FileFormat, (request: ReadRequest) => Promise<OpenedFormat>>> = {
  parquet: (request) => (require('./parquet-reader') as typeof import('./parquet-reader')).openParquet(request),
  csv: (request) => (require('./csv-reader') as typeof import('./csv-reader')).openCsv(request),
  json: (request) => (require('./json-reader') as typeof import('./json-reader')).openJson(request),
  text: (request) => (require('./text-reader') as typeof import('./text-reader')).openText(request),
};

export interface FileSet {
  readonly format: FileFormat;
  readonly description: string;
  readonly files: readonly DataFile[];
  readonly options: FormatOptions;
  readonly storage: Storage;
  readonly schema?: StructType;
}

/** Spark reads every column of a file as nullable, whatever the schema says. */
export const asNullable = ({ fields }: StructType): StructType =>
  new StructType(
    fields.map(({ name, dataType, metadata }) => new StructField(name, withNullableParts(dataType), true, metadata)),
  );

export function checkNamesDiffer(schema: StructType): void {
  const name = repeatedName(schema);
  if (name !== undefined)
    throw analysisError('COLUMN_ALREADY_EXISTS', `Two columns have the name \`${name}\`. Rename one of them.`);
}

function checkReadable({ description, files, schema }: FileSet): void {
  if (!schema && files.length === 0) {
    const cure = 'Give a schema, or set recursiveFileLookup=true if the files are in folders below it.';
    throw analysisError('UNABLE_TO_INFER_SCHEMA', `${description} holds no data file. ${cure}`);
  }
}

/** A scan of known files. Only the files of the partitions that a query can use are opened. */
export async function scanFiles(action: Action, set: FileSet): Promise<Scan> {
  const { format, description, files, options } = set;
  checkReadable(set);
  const declared = set.schema && asNullable(set.schema);
  const partitions = partitionColumns(
    files,
    options,
    declared,
    action.options.get('spark.sql.sources.partitionColumnTypeInference.enabled') !== 'false',
  );
  const partitioned = new StructType(partitions);
  const unpartitioned = declared?.fields.filter(({ name }) => !findField(partitioned, name));
  const declaredCorrupt = corruptField(set, unpartitioned);
  const inFiles = unpartitioned && new StructType(unpartitioned.filter((field) => field !== declaredCorrupt));
  const data = await READERS[format]({
    action,
    description,
    files,
    options,
    schema: inFiles,
    storage: set.storage,
    keepsText: Boolean(declaredCorrupt),
  });
  const stored = (unpartitioned ?? data.schema.fields).map((field) => findField(partitioned, field.name) ?? field);
  const schema = new StructType([...stored, ...partitions.filter((field) => !stored.includes(field))]);
  checkNamesDiffer(schema);
  const positions = new Map((inFiles ?? data.schema).fields.map((field, index) => [field, index]));
  const corrupt = declaredCorrupt ?? (data.addsCorruptColumn ? corruptField(set, data.schema.fields) : undefined);
  if (corrupt) positions.delete(corrupt);

  const metadata = metadataField(format, schema);
  const fields = [...schema.fields, metadata];

  function partitionValue(field: StructField, branch: Branch, kept: ReadonlyMap<DataFile, readonly Value[]>): string {
    const values = branch.files.map((file) =>
      action.literal(kept.get(file)?.[partitions.indexOf(field)] ?? null, field.dataType),
    );
    return new Set(values).size === 1
      ? values[0]
      : `list_extract([${values.join(', ')}], CAST(file_index AS BIGINT) + 1)`;
  }

  async function open({ columns, filters }: ScanNeeds): Promise<string> {
    const kept = await keptPartitions(action, files, partitions, filters);
    const list = (valueOf: (index: number) => string): string =>
      columns.map((index) => `${valueOf(index)} AS c${index}`).join(', ') || 'true';
    const branches = kept.size
      ? await data.branches(
          [...kept.keys()],
          columns.flatMap((index) => positions.get(fields[index]) ?? []),
        )
      : [];
    const malformed = new MalformedRows(
      options,
      positions,
      corrupt,
      columns.map((index) => fields[index]),
    );
    const hasMetadata = columns.includes(schema.fields.length);
    const origins = hasMetadata ? await inParallel(branches, (branch) => metadataSql(format, branch.files)) : [];
    const selects = branches.map((branch, number) => {
      const values = list((index) => {
        const field = fields[index];
        if (field === metadata) return origins[number];
        if (field === corrupt) return malformed.text(branch);
        const position = positions.get(field);
        return position === undefined ? partitionValue(field, branch, kept) : branch.column(position);
      });
      return `SELECT ${values} FROM ${branch.from}${malformed.where(branch)}`;
    });
    return selects.length ? unionAll(selects) : `SELECT ${list((index) => nullOf(fields[index].dataType))} WHERE false`;
  }
  const withMetadata: Scan = { schema: new StructType(fields), description, open, endsInMetadata: true };
  return { schema, description, open, withMetadata };
}

/** Balanced, because DuckDB limits how deep a query may be. */
function unionAll(selects: readonly string[]): string {
  if (selects.length === 1) return selects[0];
  const middle = selects.length >> 1;
  return `(${unionAll(selects.slice(0, middle))}) UNION ALL (${unionAll(selects.slice(middle))})`;
}

export async function openFiles(action: Action, location: FileLocation, schema?: StructType): Promise<Scan> {
  const options = checkedOptions(action, location);
  const storage = new Storage(action, location.storage);
  const files = await listDataFiles({
    paths: location.paths,
    options,
    signal: action.signal,
    listerOf: storage.listerOf,
  });
  return scanFiles(action, {
    format: location.format,
    description: location.description,
    files,
    options,
    storage,
    schema,
  });
}
