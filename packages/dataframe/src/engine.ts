import type { ActionOptions, SaveMode, StreamBatch, StructType, Value } from '@sparkly/core';
import type { FileLocation, SinkTarget } from '@sparkly/core/spi';
import type { UdfDefinition } from './plan/expression';
import type { Plan, PlanOf, Settings } from './plan/plan';
import type { SqlDialect } from './sql/dialect';

/** Some rows, as one array of values for each column. */
export interface ColumnBatch {
  readonly length: number;
  readonly columns: readonly (readonly Value[])[];
}

export interface QueryResult {
  readonly schema: StructType;
  /** Ends only after the last row, or throws. The caller must iterate it; leaving early releases everything. */
  readonly batches: AsyncIterable<ColumnBatch>;
}

export interface QueryOptions extends ActionOptions {
  /** The caller keeps every row, so the engine need not bound its own memory by streaming. */
  readonly keepsAllRows?: boolean;
}

export type WriteTarget =
  | { kind: 'sink'; sink: SinkTarget }
  /** With a `batch`, the write replaces the files of earlier attempts at it. */
  | { kind: 'files'; files: FileLocation; mode: SaveMode; partitionBy: readonly string[]; batch?: StreamBatch }
  /** `byPosition` is `insertInto`; otherwise it is `saveAsTable`. */
  | {
      kind: 'table';
      name: readonly string[];
      mode: SaveMode;
      partitionBy: readonly string[];
      byPosition: boolean;
      format?: string;
      options: Readonly<Record<string, string>>;
      /** An engine that can commit it with the rows skips a batch that the table has. */
      batch?: StreamBatch;
    }
  | {
      kind: 'jvmSink';
      format: string;
      path?: string;
      mode: SaveMode;
      partitionBy: readonly string[];
      options: Readonly<Record<string, string>>;
    };

/** The session's temporary views, for SQL commands that list, make or drop them. Names ignore case. */
export interface TemporaryViews {
  names(): string[];
  get(name: string): Plan | undefined;
  set(name: string, plan: Plan): void;
  delete(name: string): boolean;
}

/** What a session gives the engine that it starts. */
export interface EngineSettings {
  /** Spark settings, precedence applied. */
  readonly options: Readonly<Record<string, string>>;
  /** The embedded engine's table folder. */
  readonly warehouse?: string;
  /** Functions that SQL may call, by lower-case name. It is live: the session may add to it. */
  readonly udfs: ReadonlyMap<string, UdfDefinition>;
  readonly views: TemporaryViews;
}

/** Runs prepared plans. An idle engine never keeps the process alive. */
export interface Engine {
  /** Given by an engine that has no parser of its own, and so runs only SQL that ours can read. */
  sqlDialect?(settings?: Settings): SqlDialect;
  schema(plan: Plan, options: ActionOptions): Promise<StructType>;
  query(plan: Plan, options: QueryOptions): Promise<QueryResult>;
  write(plan: Plan, target: WriteTarget, options: ActionOptions): Promise<void>;
  /** Runs any SQL statement now. */
  execute(statement: PlanOf<'sql'>, options: QueryOptions): Promise<QueryResult>;
  explain(plan: Plan, options: ActionOptions & { readonly extended?: boolean }): Promise<string>;
  /** Computes the rows now, and keeps them until the engine stops. With `local`, never in a checkpoint folder. */
  checkpoint(plan: Plan, options: ActionOptions & { readonly local?: boolean }): Promise<PlanOf<'checkpoint'>>;
  /** Called when a streaming query starts: jobs without end will follow, each on new data. */
  expectStream?(): Promise<void>;
  /** Releases the rows of a `cached` node. */
  uncache(key: number): Promise<void>;
  getOption(name: string): Promise<string | undefined>;
  /** Without a value, goes back to the default. */
  setOption(name: string, value: string | undefined): Promise<void>;
  /** Aborts running actions and releases everything. */
  stop(): Promise<void>;
}
