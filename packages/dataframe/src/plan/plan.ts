import type { DataLocation, StructType, Value } from '@sparkly/core';
import type { FileLocation, OpenedSource } from '@sparkly/core/spi';
import type { FunctionDefinition, Statement } from '../sql/command';
import type { Expression, Literal, SortOrder, UserCode } from './expression';

/** A relation as plain data, with names unresolved. `id` is unique in the process, and survives rewriting. */
export type Plan = PlanBody & { readonly id: number };

export type PlanOf<Kind extends Plan['kind']> = Extract<Plan, { kind: Kind }>;

/** Temporary views by their lower-case names. */
export type Views = ReadonlyMap<string, Plan>;

/** Spark's settings by name. */
export type Settings = ReadonlyMap<string, string>;

export type JoinType = 'inner' | 'cross' | 'left' | 'right' | 'full' | 'semi' | 'anti';

/** Named parameters, or positional ones. */
export type SqlParameters = Readonly<Record<string, Expression>> | readonly Expression[];

export type PlanBody = Leaf | Transformation | Unprepared | Prepared | SqlOnly;

type Leaf =
  | { kind: 'range'; start: bigint; end: bigint; step: bigint; partitions?: number }
  /** One array of checked values for each field. */
  | { kind: 'localRows'; schema: StructType; length: number; columns: readonly (readonly Value[])[] }
  | { kind: 'table'; name: readonly string[] }
  /** Rows that the engine keeps under a key of its own. */
  | { kind: 'checkpoint'; key: string; schema: StructType }
  /**
   * `views` are those of the moment of the call, so replacing one later does not change this plan. Preparing keeps
   * the ones that are used, and sets `parsed`, unless only Spark can parse the text.
   */
  | {
      kind: 'sql';
      text: string;
      parameters?: SqlParameters;
      views: Views;
      parsed?: Statement;
      /** For a view, the settings that it was made under and the database of its names. */
      settings?: Settings;
      database?: string;
    }
  /** Spark's `format(...).load(...)` for a format that only the JVM reads. */
  | {
      kind: 'jvmSource';
      format: string;
      paths: readonly string[];
      options: Readonly<Record<string, string>>;
      schema?: StructType;
    };

type Transformation =
  | { kind: 'project'; input: Plan; columns: readonly Expression[]; ofStoredView?: boolean }
  | { kind: 'withColumns'; input: Plan; columns: readonly { name: string; value: Expression }[] }
  | { kind: 'rename'; input: Plan; renames: readonly { from: string; to: string }[] }
  | { kind: 'toDF'; input: Plan; names: readonly string[] }
  | { kind: 'drop'; input: Plan; names: readonly string[]; columns: readonly Expression[] }
  | { kind: 'filter'; input: Plan; condition: Expression }
  | { kind: 'alias'; input: Plan; name: string }
  | {
      kind: 'join';
      left: Plan;
      right: Plan;
      how: JoinType;
      condition?: Expression;
      using?: readonly string[];
      /** SQL only. */
      natural?: boolean;
      lateral?: boolean;
    }
  /** The result has the grouping columns, then the aggregates. */
  | {
      kind: 'aggregate';
      input: Plan;
      form: 'groupBy' | 'rollup' | 'cube';
      /** Grouping sets, as positions in `groups`. They win over `form`. */
      sets?: readonly (readonly number[])[];
      groups: readonly Expression[];
      aggregates: readonly Expression[];
    }
  /** Without `groups` (SQL), they are the columns that nothing else names. Without `values`, the engine finds them. */
  | {
      kind: 'pivot';
      input: Plan;
      groups?: readonly Expression[];
      column: Expression;
      values?: readonly Expression[];
      aggregates: readonly Expression[];
    }
  /** Without `ids` or without `values`, they are the remaining columns. A value has one column for each of `valueNames`. */
  | {
      kind: 'unpivot';
      input: Plan;
      ids?: readonly Expression[];
      values?: readonly { columns: readonly Expression[]; label?: string }[];
      labelName: string;
      valueNames: readonly string[];
      excludeNulls?: boolean;
    }
  | { kind: 'sort'; input: Plan; order: readonly SortOrder[]; global: boolean }
  | { kind: 'limit' | 'offset' | 'tail'; input: Plan; count: Expression }
  /** On all columns if none is named. */
  | { kind: 'deduplicate'; input: Plan; names?: readonly string[] }
  | {
      kind: 'setOperation';
      operation: 'union' | 'intersect' | 'except';
      left: Plan;
      right: Plan;
      all: boolean;
      byName?: boolean;
      allowMissingColumns?: boolean;
    }
  /** Keeps the rows whose random number lies between the bounds. */
  | { kind: 'sample'; input: Plan; lower: number; upper: number; withReplacement: boolean; seed: number }
  /** One value for the named columns (or all) whose type suits it, or one value for each name. */
  | { kind: 'fillNa'; input: Plan; names: readonly string[]; values: readonly Literal[] }
  /** No names means all columns; no minimum means all of them must have a value. */
  | { kind: 'dropNa'; input: Plan; names: readonly string[]; minNonNulls?: number }
  | { kind: 'replace'; input: Plan; names: readonly string[]; pairs: readonly { from: Literal; to: Literal }[] }
  | { kind: 'describe'; input: Plan; names: readonly string[] }
  | { kind: 'summary'; input: Plan; statistics: readonly string[] }
  | { kind: 'repartition'; input: Plan; partitions?: number; by: readonly Expression[]; shuffle: boolean }
  | { kind: 'hint'; input: Plan; name: string; parameters: readonly Expression[] }
  /** `code` takes an async iterable of batches of rows, and gives one. */
  | { kind: 'mapPartitions'; input: Plan; code: UserCode; schema: StructType };

/** What a deferred step may ask, within the action that is being prepared. */
export interface Probe {
  /** False if the action asks only for a schema or an explanation. */
  readonly runs: boolean;
  schema(plan: Plan): Promise<StructType>;
  rows(plan: Plan): Promise<Value[][]>;
  /** The same rows, computed once for all their uses in this action. */
  hold(plan: Plan): Plan;
}

/** What the streams in a plan stand for, in one action. */
export interface StreamBinding {
  /** The rows, as a plan that holds no stream. */
  rowsOf(stream: PlanOf<'stream'>, areNeeded: boolean): Promise<Plan>;
  /** Gets each prepared step. It refuses one that is wrong for a batch, or gives it back, perhaps changed. */
  adapt(prepared: Plan): Plan;
}

/** Nodes that preparing a plan replaces. No engine sees them. */
type Unprepared =
  /** A step that can be spelt out only once the schema or some rows of its input are known. */
  | { kind: 'deferred'; over: Plan; expand(probe: Probe): Promise<Plan> }
  /** `readStream`: rows without an end. */
  | { kind: 'stream'; location: DataLocation | FileLocation; schema?: StructType }
  /** One batch of a streaming query: a bounded job. */
  | { kind: 'batch'; query: Plan; streams: StreamBinding }
  | { kind: 'read'; location: DataLocation; schema?: StructType }
  | {
      kind: 'multijoin';
      inputs: readonly Plan[];
      how: JoinType;
      condition?: Expression;
      using?: readonly string[];
      coalesce: readonly string[];
    }
  /** `step`, with the function `name` of each numeric column of `input` as its aggregates. */
  | {
      kind: 'aggregateNumbers';
      input: Plan;
      name: string;
      step: Extract<Transformation, { kind: 'aggregate' | 'pivot' }>;
    };

/** Nodes that only preparing a plan makes. */
type Prepared =
  | { kind: 'source'; source: OpenedSource }
  | { kind: 'files'; files: FileLocation; schema?: StructType }
  /** The engine keeps the rows of `input` under the key `input.id`, until `uncache`. */
  | { kind: 'cached'; input: Plan; storageLevel?: string };

/** `ROLLUP` and `CUBE` are spelt out as sets. Each set holds positions in `keys`. */
export type Grouping = 'all' | { keys: readonly Expression[]; sets?: readonly (readonly number[])[] };

/** Nodes that only the SQL parser makes. Spark gets the text instead. */
type SqlOnly =
  | { kind: 'oneRow' }
  | { kind: 'values'; rows: readonly (readonly Expression[])[] }
  | { kind: 'tableFunction'; name: string; args: readonly Expression[] }
  /** What follows `|>`, where no other node says it. `end` only closes the step before, whose dropped columns are then gone. */
  | {
      kind: 'pipe';
      operator: 'end' | 'extend' | 'set' | 'drop' | 'aggregate';
      input: Plan;
      columns: readonly Expression[];
      groups?: readonly Expression[];
    }
  /** Checks the definition of a new function. `input` holds its body and its defaults. */
  | { kind: 'newFunction'; input: Plan; name: string; definition: FunctionDefinition }
  | {
      kind: 'with';
      input: Plan;
      recursive: boolean;
      tables: readonly { name: string; plan: Plan; mostLevels?: number }[];
    }
  | { kind: 'lateralView'; input: Plan; generator: Expression; outer: boolean; alias: string; names: readonly string[] }
  /** The clauses that see each other's names. A whole number as a key is a position. `WHERE` is a filter in `input`. */
  | {
      kind: 'select';
      input: Plan;
      columns: readonly Expression[];
      distinct: boolean;
      grouping?: Grouping;
      having?: Expression;
      qualify?: Expression;
      order?: readonly SortOrder[];
    };

let lastId = 0;

/** Gives a node its id. */
export function createPlan<Body extends PlanBody>(body: Body): Body & { readonly id: number } {
  return { ...body, id: ++lastId };
}
