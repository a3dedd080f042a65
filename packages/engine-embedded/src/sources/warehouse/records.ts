import { typeFromJson, type Json, type StreamBatch, type StructType } from '@sparkly/core';
import type { FileFormat } from '@sparkly/core/spi';

/** The stored forms. docs/warehouse-format.md describes them. A change other than a new optional field needs a new format version. */
export const FORMAT = { format: 'sparkly-warehouse', version: 1 } as const;

export type Pairs = readonly (readonly [string, string])[];

/** The values of a table's partition columns as text, in their order. */
export type Partition = readonly (string | null)[];

export interface FunctionRecord {
  readonly name: string;
  /** The statement that made it. */
  readonly text: string;
  readonly settings: Pairs;
  /** Where its unqualified names are looked up. */
  readonly database: string;
}

export interface DatabaseRecord {
  readonly name: string;
  readonly comment?: string;
  readonly properties: Pairs;
  /** Each table's or view's name, and the name of its folder. */
  readonly tables: Pairs;
  readonly functions?: readonly FunctionRecord[];
}

export interface CatalogRecord {
  readonly databases: readonly DatabaseRecord[];
}

export interface FileRecord {
  readonly name: string;
  readonly size: number;
  readonly partition: Partition;
}

interface Common {
  /** In Spark's JSON form, with the partition columns last. */
  readonly schema: Json;
  readonly partitionBy: readonly string[];
  readonly comment?: string;
  readonly properties: Pairs;
}

export interface ManagedTable extends Common {
  readonly type: 'managed';
  /** Parquet, if none is given. */
  readonly format?: FileFormat;
  readonly options: Pairs;
  readonly files: readonly FileRecord[];
  /** For each streaming query that has written to it, by its id, the last batch. */
  readonly batches?: Readonly<Record<string, number>>;
}

export interface ExternalTable extends Common {
  readonly type: 'external';
  readonly format: FileFormat;
  readonly location: string;
  readonly options: Pairs;
  /** As in Spark, only the partitions that were written through the table or recovered are read. */
  readonly partitions: readonly Partition[];
}

export interface View extends Common {
  readonly type: 'view';
  readonly text: string;
  /** Where its unqualified table names are looked up. */
  readonly database: string;
  /** The names that the query gave its columns when the view was made. */
  readonly queryColumns: readonly string[];
  /** The settings that it was made under. Without them, it was made under Spark's defaults. */
  readonly settings?: Pairs;
}

export type TableRecord = ManagedTable | ExternalTable | View;

export const schemaOfRecord = ({ schema }: TableRecord): StructType => typeFromJson(schema) as StructType;

export const partitionKey = (partition: Partition): string => JSON.stringify(partition);

export const withBatch = (record: ManagedTable, batch?: StreamBatch): ManagedTable =>
  batch ? { ...record, batches: { ...record.batches, [batch.queryId]: batch.batchId } } : record;

export const formatOf = ({ format = 'parquet' }: ManagedTable | ExternalTable): FileFormat => format;
