import type { StructType } from '@sparkly/core';
import type { ColumnBatch, QueryResult } from './engine';

/** The outline of a `Table` of `apache-arrow`, so that these types do not load that package's. */
export interface ArrowTable {
  readonly numRows: number;
  readonly numCols: number;
  readonly schema: { readonly fields: readonly { readonly name: string; readonly nullable: boolean }[] };
  readonly batches: readonly unknown[];
  getChild(name: string): Iterable<unknown> | null;
  toArray(): unknown[];
}

/** Arrow's library loads only when it is first used. */
export interface ArrowCodec {
  toTable(result: QueryResult): Promise<ArrowTable>;
  fromTable(table: ArrowTable): ColumnBatch & { readonly schema: StructType };
}

export function isArrowTable(value: unknown): value is ArrowTable {
  const { batches, schema } = (value ?? {}) as Partial<ArrowTable>;
  return Array.isArray(batches) && Array.isArray(schema?.fields);
}
