// Finds the columns that a copy's target already has.
import { ConnectionError, SparklyError, type StructType } from '@sparkly/core';
import { resolveRead, resolveWrite } from '@sparkly/core/spi';
import type { Job } from './job';
import { traitsOf } from './stores';
import { printableLines } from './terminal';
import { bareFile, formatByName, withSecrets } from './urls';

export interface Target {
  readonly schema: StructType;
  /** A connector takes a value of another type if it fits exactly. Files and tables need the column's own type. */
  readonly isConnector: boolean;
  readonly takesArraysAnywhere: boolean;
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
  try {
    return { schema: await schemaAt(job, url), isConnector, takesArraysAnywhere };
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
