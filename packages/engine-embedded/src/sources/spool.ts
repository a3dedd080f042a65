import { join } from 'node:path';
import type { StructType } from '@sparkly/core';
import { containsType } from '../typing/ordering';
import { inStorageTypes, NO_DICTIONARY, pathList, quoteText } from '../duckdb/storage';
import type { Action, Relation, Slice } from './action';

export const SPOOLED_SLICE_VALUES = 250_000;

/** Parquet would cut a calendar interval to milliseconds. */
export const canSpool = (schema: StructType): boolean =>
  schema.fields.length > 0 && !containsType(schema, ({ kind }) => kind === 'interval');

/** Collects slices in temporary files. A table would stay in memory up to the engine's limit. */
export async function spool(action: Action, schema: StructType, slices: AsyncIterable<Slice>): Promise<Relation> {
  const folder = await action.temporaryFolder();
  const files: string[] = [];
  for await (const { action: part, relation } of slices) {
    const file = join(folder, `${files.length}.parquet`);
    await part.run(
      `COPY (${inStorageTypes(schema, relation.sql)}) TO ${quoteText(file)} (FORMAT parquet, ${NO_DICTIONARY})`,
    );
    files.push(file);
  }
  // To keep the order on several threads, COPY would pile up rows. A source without batch numbers keeps it on one.
  const noRows = `SELECT ${schema.fields.map(() => 'NULL').join(', ')} FROM range(0)`;
  const rows = inStorageTypes(schema, `FROM read_parquet(${pathList(files)}, hive_partitioning = false)`);
  return { schema, sql: `${rows} UNION ALL ${noRows}` };
}
