import type { DataType, StructField } from '@sparkly/core';
import type { Expression } from '../plan/expression';
import type { Plan } from '../plan/plan';

export type Name = readonly string[];
export type Properties = ReadonlyMap<string, string>;

/** `PARTITION (a = 1, b)`: a column without a value takes its values from the rows. */
export type PartitionSpec = readonly { readonly column: string; readonly value?: Expression }[];

export type ObjectType = 'database' | 'table' | 'view';

export interface TableClauses {
  format?: string;
  options?: Properties;
  /** A field is a new column; a name is one of the table's columns. */
  partitionBy?: readonly (StructField | string)[];
  location?: string;
  comment?: string;
  properties?: Properties;
}

export interface Parameter {
  readonly name: string;
  readonly type: DataType;
  readonly initial?: Expression;
}

/** A function that is written in SQL. Without a result type, it has that of its body. */
export type FunctionDefinition = { readonly parameters: readonly Parameter[] } & (
  | { readonly gives: 'value'; readonly body: Expression; readonly type?: DataType }
  | { readonly gives: 'table'; readonly body: Plan; readonly columns?: readonly StructField[] }
);

interface Insert {
  kind: 'insert';
  name: Name;
  overwrite: boolean;
  partition: PartitionSpec;
  columns?: readonly string[];
  byName: boolean;
  query: Plan;
}

/** A statement that is not a query. */
export type Command =
  | ({ kind: 'createDatabase'; name: Name; ifNotExists: boolean } & Pick<TableClauses, 'comment' | 'properties'>)
  | { kind: 'dropDatabase'; name: Name; ifExists: boolean; cascade: boolean }
  | { kind: 'use'; name: Name }
  | ({
      kind: 'createTable';
      name: Name;
      ifNotExists: boolean;
      columns?: readonly StructField[];
      like?: Name;
      query?: Plan;
    } & TableClauses)
  | ({
      kind: 'createView';
      name: Name;
      temporary: boolean;
      replace: boolean;
      ifNotExists: boolean;
      /** Set by `ALTER VIEW`. */
      mustExist?: boolean;
      columns?: readonly string[];
      comments?: readonly (string | undefined)[];
      text: string;
      query: Plan;
    } & Pick<TableClauses, 'comment' | 'properties'>)
  | { kind: 'drop'; of: 'table' | 'view'; name: Name; ifExists: boolean }
  | { kind: 'rename'; of: 'table' | 'view'; name: Name; to: Name }
  | { kind: 'changeProperties'; of: ObjectType; name: Name; set: Properties; unset: readonly string[] }
  | { kind: 'addColumns'; name: Name; columns: readonly StructField[] }
  | { kind: 'dropPartitions'; name: Name; ifExists: boolean; partitions: readonly PartitionSpec[] }
  | { kind: 'truncate'; name: Name; partition: PartitionSpec }
  | { kind: 'refresh'; name: Name }
  /** With `sync`, partitions whose folders are gone are dropped. */
  | { kind: 'recoverPartitions'; name: Name; sync?: boolean }
  | Insert
  | { kind: 'showDatabases'; pattern?: string }
  | { kind: 'showTables' | 'showViews'; database?: Name; pattern?: string }
  | { kind: 'showColumns'; name: Name }
  | { kind: 'showPartitions'; name: Name; partition: PartitionSpec }
  | { kind: 'showProperties'; name: Name; key?: string }
  | { kind: 'describeDatabase' | 'describeTable'; name: Name; extended: boolean }
  | { kind: 'describeQuery'; query: Plan }
  /** Without a value it shows the setting. */
  | { kind: 'set'; key: string; value?: string }
  | { kind: 'reset'; key: string }
  /** `query` holds the body and the defaults. With `CONTAINS SQL` it may read no table. */
  | {
      kind: 'createFunction';
      name: Name;
      temporary: boolean;
      replace: boolean;
      ifNotExists: boolean;
      access?: 'none' | 'reads';
      definition: FunctionDefinition;
      text: string;
      query: Plan;
    }
  | { kind: 'dropFunction'; name: Name; temporary: boolean; ifExists: boolean }
  /** `query` gives the first value. */
  | { kind: 'declare'; names: readonly Name[]; replace: boolean; query: Plan; initial: Expression }
  /** `query` gives one column for each variable. Those in `resets` get their first value again. */
  | { kind: 'setVariables'; names: readonly Name[]; query: Plan; resets: readonly number[] }
  | { kind: 'dropVariable'; name: Name; ifExists: boolean }
  | { kind: 'inserts'; all: readonly Insert[] }
  /** `query` gives the text of a statement, and then the values of its parameters, whose names are `labels`. */
  | { kind: 'executeImmediate'; query: Plan; labels: readonly (string | undefined)[]; into?: readonly Name[] };

export type CommandOf<Kind extends Command['kind']> = Command & { kind: Kind };

export type Statement = { kind: 'query'; plan: Plan } | Command;
