// Spark's hidden column `_metadata`, which tells each row's file.
import { stat } from 'node:fs/promises';
import { StructField, StructType, types } from '@sparkly/core';
import { type DataFile, inParallel } from '@sparkly/core/formats';
import { type FileFormat, isRemotePath } from '@sparkly/core/spi';
import { literalSql } from '../../duckdb/literals';
import { storedField } from '../../duckdb/storage';
import type { Raw } from '../../values/raw';

const OF_A_FILE = [
  new StructField('file_path', types.string, false),
  new StructField('file_name', types.string, false),
  new StructField('file_size', types.bigint, false),
  new StructField('file_block_start', types.bigint, false),
  new StructField('file_block_length', types.bigint, false),
  new StructField('file_modification_time', types.timestamp, false),
];

/** As in Spark, its name gets more underscores until no column has it. */
export function metadataField(format: FileFormat, { names }: StructType): StructField {
  let name = '_metadata';
  while (names.some((other) => other.toLowerCase() === name)) name = `_${name}`;
  const own = format === 'parquet' ? [new StructField('row_index', types.bigint, false)] : [];
  return new StructField(name, new StructType([...OF_A_FILE, ...own]), false);
}

/** Java escapes only what a URI's path cannot hold, so letters of any script stay. */
const escaped = (path: string): string => path.replace(/["#%<>?[\\\]^`{|}\p{Z}\p{Cc}]/gu, encodeURIComponent);

/** A file is never split here, so its one block is all of it. */
async function factsOf({ name, size, modified }: DataFile): Promise<Raw[]> {
  const isLocal = !isRemotePath(name);
  const millis = modified || (isLocal ? (await stat(name)).mtimeMs : 0);
  const uri = `${isLocal ? 'file:' : ''}${escaped(name)}`;
  return [uri, uri.slice(uri.lastIndexOf('/') + 1), BigInt(size), 0n, BigInt(size), BigInt(Math.floor(millis)) * 1000n];
}

/** DuckDB SQL for the column, over a table function of these files. */
export async function metadataSql(format: FileFormat, files: readonly DataFile[]): Promise<string> {
  const facts = await inParallel([...files], factsOf);
  const parts = OF_A_FILE.map(({ dataType }, position) => {
    const values = facts.map((fact) => literalSql(fact[position], dataType));
    return new Set(values).size === 1
      ? values[0]
      : `list_extract([${values.join(', ')}], CAST(file_index AS BIGINT) + 1)`;
  });
  if (format === 'parquet') parts.push('file_row_number');
  return `{${parts.map((sql, position) => `${storedField(position)}: ${sql}`).join(', ')}}`;
}
