import type { DataType, Filter, Progress, StructType, Value } from '@sparkly/core';
import type { ColumnBatch, Plan, Views } from '@sparkly/dataframe/spi';

/** One action's use of DuckDB. What it makes is removed when the action ends. */
export interface Action {
  readonly signal: AbortSignal;
  /** The session's Spark settings. */
  readonly options: ReadonlyMap<string, string>;
  readonly timeZone: string;
  /** Whether what was opened so far calls a user's function, and so must not be run twice. */
  readonly callsUserCode: boolean;
  /** Runs DuckDB SQL to its end, and gives its few rows with the values that users would see. */
  run(sql: string): Promise<Record<string, unknown>[]>;
  /** Streams a relation's rows. No batch comes before the whole query has succeeded. */
  read(relation: Relation): AsyncIterable<ColumnBatch>;
  /** Puts checked values into a temporary table. */
  load(schema: StructType, batches: AsyncIterable<ColumnBatch> | Iterable<ColumnBatch>): Promise<Relation>;
  /** DuckDB SQL for a Spark SQL expression over the columns `c0`, `c1`, ... of the given schema. */
  compileExpression(sparkSql: string, schema: StructType): string;
  /** Analyzes a plan. Nothing is read until the result is opened. */
  prepare(plan: Plan, views?: Views): Promise<Prepared>;
  /** Converts columns by position, as Spark does when it stores them in a table. */
  storeAs(relation: Relation, schema: StructType): Relation;
  /** The same rows, whose count is reported as they are computed, if someone listens. */
  counted(relation: Relation): Relation;
  /** Without a value, goes back to the default. */
  setOption(name: string, value: string | undefined): Promise<void>;
  /** When a statement fails, this gets DuckDB's own error, and may give a better one. */
  onFailure(explain: (error: Error) => Promise<Error | undefined>): void;
  /** DuckDB SQL for a value of a type. */
  literal(value: Value, type: DataType): string;
  /** A new, private, empty folder. */
  temporaryFolder(): Promise<string>;
  /** Runs when the action ends, however it ends. */
  defer(cleanUp: () => unknown): void;
  report(progress: Progress): void;
}

/** A DuckDB query whose column `c<i>` holds field `i` of the schema, in the storage type of `compiler/storage.ts`. */
export interface Relation {
  readonly schema: StructType;
  readonly sql: string;
  /** The same with 64-bit decimals. It is tried first, and fails where a value needs more. */
  readonly optimisticSql?: string;
}

export interface Prepared {
  readonly schema: StructType;
  open(): Promise<Relation>;
  /** Like `open`, for a write to files. Where the rows come in slices, they wait on disk. */
  openToWrite(): Promise<Relation>;
  /**
   * The same rows in one or more slices, each from about so many of the source's values, so that memory holds only one.
   * A query that needs all its rows at once gives one slice.
   */
  slices(values: number): AsyncIterable<Slice>;
}

/** It lasts until the next slice is asked for. */
export interface Slice {
  readonly action: Action;
  readonly relation: Relation;
}

/** What a query needs of a scan. The query applies the filters and the limit again. */
export interface ScanNeeds {
  /** Positions in the schema. */
  readonly columns: readonly number[];
  readonly filters: readonly Filter[];
  readonly limit?: number;
}

/** Data that a query reads: files, a connector, a table, local rows. It serves one action. */
export interface Scan {
  readonly schema: StructType;
  /** For `explain`. It holds no secret. */
  readonly description: string;
  /** A DuckDB query with at least one column, and `c<i>` for each needed position. */
  open(needs: ScanNeeds): Promise<string>;
  /** Like `open`, for each slice of the rows in turn. Each must be opened before the next is asked for. */
  slices?(needs: ScanNeeds, values: number, reportsRows: boolean): AsyncIterable<(action: Action) => Promise<string>>;
}
