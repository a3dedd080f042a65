import type { SchemaInput } from '../schema/schema-input';
import type { StructType } from '../types/data-types';
import type { DataUrl } from '../url/data-url';
import type { InputRow, Json, Row, Value } from '../values/value';
import type { OptionDeclarations, OptionValues } from './options';

export type SaveMode = 'error' | 'append' | 'overwrite' | 'ignore';

/**
 * Reads and writes one kind of store. On Spark each executor opens its own source or sink from the same URL,
 * so opening must change nothing in the store.
 */
export interface Connector<Declarations extends OptionDeclarations = OptionDeclarations> {
  readonly schemes: readonly string[];
  /** The URL's options. With a declaration, any other option is an error. */
  readonly options?: Declarations;
  /** The save modes that it supports, its default first. Without it: all four, and `error` by default. */
  readonly modes?: readonly SaveMode[];
  /** The file that registers this connector, for executors to load. Without it, rows pass through the client. */
  readonly module?: string;
  openSource?(url: DataUrl<OptionValues<Declarations>>, request: SourceRequest): Source | Promise<Source>;
  openSink?(url: DataUrl<OptionValues<Declarations>>, request: SinkRequest): Sink | Promise<Sink>;
  /** Turns the URL into another that an engine reads by itself, such as a `parquet:` or `table://` URL. */
  resolve?(url: DataUrl<OptionValues<Declarations>>): string | Promise<string>;
}

export interface SourceRequest {
  /** The schema that the user gave. */
  readonly schema?: StructType;
  /** The most partitions that are read at once, if the user set it. */
  readonly parallelism?: number;
  /** The location's `mode` as it was written, such as `PERMISSIVE`. It may also be a save mode. */
  readonly mode?: string;
  /** True for `readStream`. Every scan then has a `range`, and the source may stay open for the whole query. */
  readonly streaming?: boolean;
  readonly signal?: AbortSignal;
}

/** The rows after the position `from`, up to and with the position `to`. Read again, it gives the same rows. */
export interface PositionRange {
  readonly from: Json;
  readonly to: Json;
}

export interface PositionRequest {
  /** Where the last batch ended. Before the first, it is what `firstPosition` gave, or null. */
  readonly from: Json;
  /** About the most rows that the next batch should have. The position must advance even if that takes more. */
  readonly limit?: number;
  /** Given with `limit` to a query that ends: an earlier answer, which had no limit. Do not go beyond it. */
  readonly until?: Json;
  readonly signal?: AbortSignal;
}

/** A condition on one top-level column. Values have the column's type and are never null. */
export type Filter =
  | { readonly op: '=' | '<' | '<=' | '>' | '>='; readonly column: string; readonly value: Value }
  | { readonly op: 'in'; readonly column: string; readonly values: readonly Value[] }
  | { readonly op: 'isNull' | 'isNotNull'; readonly column: string };

/** What a job needs of a source. The engine applies all of it again, so a source may ignore any part. */
export interface ScanRequest {
  /** The columns that are used. Empty if only the number of rows matters. */
  readonly columns: readonly string[];
  /** All of these hold for each wanted row. Apply one only if the store cannot drop a row that Spark would keep. */
  readonly filters: readonly Filter[];
  /** This many rows are enough. Never given together with filters. */
  readonly limit?: number;
  /** For one batch of a stream. Unlike the rest, it must be applied, and exactly. */
  readonly range?: PositionRange;
  /** True if its partitions may be read after the source that planned them is closed, as a cached DataFrame's are on Spark. */
  readonly outlivesSource?: boolean;
  readonly signal?: AbortSignal;
}

/** Rows as objects. Or, which is faster, as arrays that hold exactly the scan's `columns`, in that order. */
export type Batch = readonly InputRow[] | { readonly arrays: readonly (readonly unknown[])[] };

/** Some data in a store, in the server's own terms. So it is the same under every host name, port and alias. */
export interface DataIdentity {
  /** What the server or the cluster says that it is, such as its UUID. */
  readonly server: string;
  /** The table, the index or the like, with aliases and patterns resolved. */
  readonly name: string;
  /** True if it stands for all whose name starts with `name`. */
  readonly isPrefix?: boolean;
}

export interface Source<Partition = Json> {
  /** Where the user gave a schema, its columns are picked from these and checked against their declared types. */
  readonly schema: SchemaInput;
  /** True if `schema` was built from the user's, and is the result's as it stands. */
  readonly schemaIsFinal?: boolean;
  /** True if it was guessed from the rows. A streaming query then keeps it, and gives it back at each restart. */
  readonly schemaIsInferred?: boolean;
  /** Splits the scan into parts, as plain JSON, that are read independently and hold each row once. */
  partitions?(scan: ScanRequest): readonly Partition[] | Promise<readonly Partition[]>;
  /** Yields batches of rows. `partition` is undefined only for a source without `partitions`. */
  read(scan: ScanRequest & { readonly partition: Partition }): AsyncIterable<Batch>;
  /** Asks the server what this source reads. It is called when the job also writes through this connector. */
  identify?(): Promise<readonly DataIdentity[]>;
  /**
   * Makes it a source for `readStream`: gives the position at which the next batch ends, or one equal to `from` if
   * nothing is new. A position is plain JSON without secrets. It is stored with each batch, so its size must be bounded.
   */
  latestPosition?(request: PositionRequest): Json | Promise<Json>;
  /** Where a new query starts. It is asked once for a checkpoint. Without it: null, which stands for the beginning. */
  firstPosition?(request: { readonly signal?: AbortSignal }): Json | Promise<Json>;
  /**
   * Says what its positions count, such as `table shop.orders by updated_at`. A checkpoint that was made under other
   * words is refused. Without it: the URL's scheme, hosts and path.
   */
  origin?(request: { readonly signal?: AbortSignal }): string | Promise<string>;
  close?(): void | Promise<void>;
}

/** One batch of a streaming query. */
export interface StreamBatch {
  /** A UUID, which stays the same for as long as the query's checkpoint does. */
  readonly queryId: string;
  /** It counts from 0. Only the last batch can be run again, and it then has the same rows. */
  readonly batchId: number;
  /** Whether it was begun before, so that the sink may hold some or all of its rows. */
  readonly isRepeat: boolean;
}

export interface SinkRequest {
  readonly schema: StructType;
  readonly mode: SaveMode;
  /**
   * Given by `writeStream`, whose mode is `append`. To write exactly once, store it in the same commit as the rows, and
   * let `begin` skip a batch for which `hasBatch` of the `spi` is true. A sink that ignores it writes at least once.
   */
  readonly batch?: StreamBatch;
  readonly signal?: AbortSignal;
}

export interface WriteTask<State = Json> {
  /** What `begin` gave. */
  readonly state: State;
  readonly partition: number;
  /** 0 at first; higher when Spark runs a failed task again. */
  readonly attempt: number;
  readonly signal?: AbortSignal;
}

/** One write: `begin` once, `write` for each partition, then `commit` or `abort` once. Executors check and write. */
export interface Sink<State = Json> {
  /** Rows with equal values in these columns arrive in one partition, next to each other. */
  readonly clusterBy?: readonly string[];
  /**
   * Applies the save mode. `skip` ends the write at once, with no rows computed. `readsTarget` says whether the job
   * also reads what it writes.
   */
  begin?(job: { readonly readsTarget: boolean }): Promise<{ readonly state?: State; readonly skip?: boolean } | void>;
  /**
   * Removes the old data, in a store that cannot swap it at `commit`. It is called in the mode `overwrite` only, as
   * late as the engine can: after `begin` and before the first `write`. A job may not read what such a sink overwrites.
   */
  clear?(state: State): Promise<void>;
  /**
   * Throws if the store would refuse or change one of these rows, and writes nothing. Every row of an overwrite passes
   * it before `clear`. On Spark it runs on the executors, whose sinks have not run `begin`.
   */
  checkBeforeClear?(rows: readonly Row[], state: State): void | Promise<void>;
  /** Asks the server what this sink changes. It is called before `begin`, and gives nothing for a missing place. */
  identify?(): Promise<readonly DataIdentity[]>;
  /**
   * Whether `clear` removes what a URL of this connector reads. Without it and `identify`: whether hosts and path are
   * the same.
   */
  overlaps?(read: DataUrl<object>): boolean;
  /** Resolves once the store has acknowledged every row. What it gives is passed to `commit`. */
  write(batches: AsyncIterable<Row[]>, task: WriteTask<State>): Promise<Json | void>;
  commit?(results: readonly Json[], state: State): Promise<void>;
  abort?(state: State): Promise<void>;
  close?(): void | Promise<void>;
}
