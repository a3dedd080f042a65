import type { Statement } from '@sparkly/dataframe/spi';
import type { DataType, Progress, StructType, Value } from '@sparkly/core';
import type { ColumnBatch, Plan, Settings, Views } from '@sparkly/dataframe/spi';
import type { Scanned, ScanNeeds } from '../resolved/relations';

/** One action's use of DuckDB. What it makes is removed when the action ends. */
export interface Action {
  readonly signal: AbortSignal;
  /** The session's Spark settings. */
  readonly options: ReadonlyMap<string, string>;
  readonly timeZone: string;
  /** The settings that a new view or function keeps. */
  readonly keptSettings: Settings;
  /** The value of a setting, or Spark's default if the engine knows it. */
  setting(name: string): string | undefined;
  /** Parses the SQL of a view or a function, as it was meant when that was made. */
  parse(text: string, settings: Settings): Statement;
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

/** A DuckDB query whose column `c<i>` holds field `i` of the schema, in the storage type of `duckdb/storage.ts`. */
export interface Relation {
  readonly schema: StructType;
  readonly sql: string;
  /** The same with 64-bit decimals. It is tried first, and fails where a value needs more. */
  readonly optimisticSql?: string;
  /** The query that is known to give exactly the schema's storage types, so that it needs no casts around it. */
  readonly typedSql?: string;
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

/** Data that a query reads: files, a connector, a table, local rows. It serves one action. */
export interface Scan extends Scanned {
  /** Is told of each use before any is opened, so that one read can serve them all. */
  expect?(needs: ScanNeeds): void;
  /** A DuckDB query with at least one column, and `c<i>` for each needed position. Calls never overlap. */
  open(needs: ScanNeeds): Promise<string>;
  /** Like `open`, for each slice of the rows in turn. Each must be opened before the next is asked for. */
  slices?(needs: ScanNeeds, values: number, reportsRows: boolean): AsyncIterable<(action: Action) => Promise<string>>;
}

/** The query from whose rows a scan makes its own. */
export interface Input {
  readonly schema: StructType;
  /** Tells the scans that it reads what it needs of them. */
  expect(): void;
  open(): Promise<Relation>;
}
