// Finds the columns that a copy's target already has.
import { ConnectionError, InvalidValueError, SparklyError, type DataType, type StructType } from '@sparkly/core';
import { resolveRead, resolveWrite } from '@sparkly/core/spi';
import type { DataFrame } from '@sparkly/session';
import type { Job } from './job';
import { traitsOf } from './stores';
import { printableLines } from './terminal';
import { bareFile, formatByName, withSecrets } from './urls';

export interface Target {
  readonly schema: StructType;
  /** A connector takes a value of another type if it fits exactly. Files and tables need the column's own type. */
  readonly isConnector: boolean;
  readonly takesArraysAnywhere: boolean;
  /** Set for a folder of Parquet files. */
  readonly partitionBy?: readonly string[];
}

async function schemaAt({ spark, action: { signal } }: Job, url: string): Promise<StructType> {
  const found = await resolveRead(url, { signal });
  if (found.kind !== 'source') return spark.read.byUrl(url).schema({ signal });
  await found.source.close();
  return found.source.schema;
}

/** Undefined for a target that is missing, has no column types, or takes the types of the rows. */
export async function existingTarget(job: Job, given: string): Promise<Target | undefined> {
  const filled = withSecrets(given);
  const bare = bareFile(filled);
  const { isSchemaless, takesArraysAnywhere = false } = traitsOf(filled);
  if (isSchemaless || (bare && formatByName(bare.path) !== 'parquet')) return undefined;
  const url = bare ? `parquet:${filled}` : filled;
  const place = await resolveWrite(url, { mode: job.args.checkpoint === undefined ? job.args.mode : 'append' });
  const isConnector = place.kind === 'sink';
  const keepsTypes = isConnector
    ? place.sink.store.connector.openSource !== undefined
    : place.mode === 'append' && (place.kind === 'table' || place.files.format === 'parquet');
  if (!keepsTypes) return undefined;
  const partitionBy = place.kind === 'files' ? place.partitionBy : undefined;
  try {
    return { schema: await schemaAt(job, url), isConnector, takesArraysAnywhere, partitionBy };
  } catch (error) {
    if (!(error instanceof SparklyError) || error instanceof ConnectionError || job.action.signal.aborted) throw error;
    // A login may be allowed to write and not to read.
    if (!/NOT_FOUND/.test(`${error.code} ${error.condition}`))
      process.stderr.write(
        printableLines(`sparkly: The target's columns are not known, so types are inferred. ${error.message}\n`),
      );
    return undefined;
  }
}

/** A reader of Parquet can convert between some types of one family, and never between families. */
function familyOf({ kind }: DataType): string {
  if (/^((tiny|small|big)?int|float|double|decimal)$/.test(kind)) return 'number';
  if (/^(date|timestamp)/.test(kind)) return 'time';
  return /^(string|(var)?char|binary)$/.test(kind) ? 'text' : kind;
}

/** Tables and stores refuse a column of another type. A folder takes it, and can then no longer be read. */
export async function checkFolderTypes(job: Job, rows: DataFrame, target: Target): Promise<void> {
  if (!target.partitionBy) return;
  const stored = new Map(target.schema.fields.map(({ name, dataType }) => [name.toLowerCase(), dataType]));
  for (const name of target.partitionBy) stored.delete(name.toLowerCase());
  const schema = await rows.schema({ signal: job.action.signal }).catch((error: SparklyError) =>
    // A stream whose files have all been removed has its columns in the checkpoint.
    error.condition === 'UNABLE_TO_INFER_SCHEMA' ? undefined : Promise.reject(error),
  );
  for (const { name, dataType } of schema?.fields ?? []) {
    const wanted = stored.get(name.toLowerCase());
    if (!wanted || familyOf(wanted) === familyOf(dataType) || [wanted.kind, dataType.kind].includes('void')) continue;
    throw new InvalidValueError(
      `The column \`${name}\` is ${dataType.simpleString()} in the source and ${wanted.simpleString()} in the target, which could not be read with both. Correct the source's values, give it a schema, or write to a new folder.`,
    );
  }
}
