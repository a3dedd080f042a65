import { writeFile } from 'node:fs/promises';
import { StructField, StructType, types } from '@sparkly/core';
import type { DataFile, FormatOptions, Storage, TextFile } from '@sparkly/core/formats';
import type { Action } from '../action';

/** A DuckDB table function over some files. Its `file_index` is a position in `files`. */
export interface Branch {
  readonly files: readonly DataFile[];
  readonly from: string;
  /** DuckDB SQL for a column of the schema, in its storage type. */
  column(index: number): string;
  /** DuckDB SQL for whether a row is malformed, for a query that uses these columns. Text formats have it. */
  isMalformed?(columns: readonly number[]): string;
  /** DuckDB SQL for a row's text, if the request asked for it. */
  readonly text?: string;
}

export interface OpenedFormat {
  /** Without the partition columns, unless the files hold them too. */
  readonly schema: StructType;
  /** The inferred schema has a column for the text of malformed rows. */
  readonly addsCorruptColumn?: boolean;
  /** `columns` are the positions in the schema that the query uses. */
  branches(files: readonly DataFile[], columns: readonly number[]): Promise<Branch[]>;
}

export interface ReadRequest {
  readonly action: Action;
  readonly description: string;
  readonly files: readonly DataFile[];
  readonly options: FormatOptions;
  readonly schema?: StructType;
  readonly storage: Storage;
  /** Whether the schema that the user gave has a column for the text of malformed rows. */
  readonly keepsText: boolean;
}

export const textColumns = (count: number): StructType =>
  new StructType(Array.from({ length: count }, (_, index) => new StructField(`c${index}`, types.string)));

export async function textFiles(request: ReadRequest, files: readonly DataFile[]): Promise<TextFile[]> {
  const paths = await request.storage.localPaths(files);
  return files.map(({ name }, index) => ({ name, path: paths[index], signal: request.action.signal }));
}

/** Writes a file, and gives the size of its largest piece in bytes. */
export async function saveText(path: string, pieces: AsyncIterable<string>): Promise<number> {
  let largest = 0;
  async function* bytes(): AsyncGenerator<Buffer> {
    for await (const piece of pieces) {
      const buffer = Buffer.from(piece);
      largest = Math.max(largest, buffer.length);
      yield buffer;
    }
  }
  await writeFile(path, bytes());
  return largest;
}
