import type { DataType, Metadata, Value } from '@sparkly/core';
import type { Plan, Views } from './plan';

/** An expression as plain data, with names unresolved. `Column` and the SQL parser both build these. */
export type Expression =
  | Literal
  | ColumnReference
  | Star
  | Call
  | Cast
  | Alias
  | SortOrder
  | WindowCall
  | Lambda
  | LambdaVariable
  | Extract
  | UpdateField
  | SqlExpression
  | UdfCall
  | Subquery
  | NamedArgument;

export interface Literal {
  readonly kind: 'literal';
  /** In the exact form of the value table. */
  readonly value: Value;
  readonly type: DataType;
}

export interface ColumnReference {
  readonly kind: 'column';
  /** Qualifiers, the column and nested fields, unquoted. */
  readonly parts: readonly string[];
  /** Set by `df.col`: the name means the column of that plan, whatever else has the name. */
  readonly planId?: number;
}

export interface Star {
  readonly kind: 'star';
  /** The table or struct before `.*`. */
  readonly target?: readonly string[];
  readonly planId?: number;
  readonly except?: readonly (readonly string[])[];
}

/**
 * A function or an operator, by its lower-case name in Spark SQL. Operators are
 * `+ - * / % div = < <= > >= <=> and or not & | ^ ~ << >> >>> negative positive isnull isnotnull like ilike rlike`,
 * `in` (the value, then the list), `between` (value, low, high) and `when` (condition and result in pairs, then
 * perhaps the result for no match). `a != b` is `not(a = b)`. Only the SQL parser makes `-x`, and the names in
 * brackets such as the tuple `(,)`: forms of syntax that Spark names differently from the functions.
 */
export interface Call {
  readonly kind: 'call';
  readonly name: string;
  readonly args: readonly Expression[];
  readonly distinct?: boolean;
  /** SQL only, as are the next two. */
  readonly filter?: Expression;
  readonly ignoreNulls?: boolean;
  readonly withinGroup?: readonly SortOrder[];
}

export interface Cast {
  readonly kind: 'cast';
  readonly child: Expression;
  readonly type: DataType;
  readonly try?: boolean;
}

export interface Alias {
  readonly kind: 'alias';
  readonly child: Expression;
  /** Several only for a generator. */
  readonly names: readonly string[];
  readonly metadata?: Metadata;
}

export interface SortOrder {
  readonly kind: 'sortOrder';
  readonly child: Expression;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** An offset is negative before the current row: `2 PRECEDING` is `negative(2)` or the literal -2. */
export type FrameBound = 'unboundedPreceding' | 'currentRow' | 'unboundedFollowing' | Expression;

export interface WindowFrame {
  readonly unit: 'rows' | 'range';
  readonly start: FrameBound;
  readonly end: FrameBound;
}

export interface WindowCall {
  readonly kind: 'window';
  readonly child: Expression;
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly SortOrder[];
  readonly frame?: WindowFrame;
}

export interface Lambda {
  readonly kind: 'lambda';
  readonly parameters: readonly string[];
  readonly body: Expression;
}

/** In SQL text a lambda's parameter is an ordinary column reference instead. */
export interface LambdaVariable {
  readonly kind: 'lambdaVariable';
  readonly name: string;
}

/** A struct's field, an array's element or a map's value. */
export interface Extract {
  readonly kind: 'extract';
  readonly child: Expression;
  readonly key: Expression;
}

/** Sets a struct's field, or drops it if there is no value. */
export interface UpdateField {
  readonly kind: 'updateField';
  readonly child: Expression;
  readonly path: readonly string[];
  readonly value?: Expression;
}

export interface SqlExpression {
  readonly kind: 'sqlExpression';
  readonly text: string;
  /** The temporary views that a subquery in the text may name. Set when the step is built. */
  readonly views?: Views;
  /** Set by preparing the plan, unless only Spark can parse the text. */
  readonly parsed?: Expression;
}

/** The user's JavaScript, with what it takes to run it in another process. */
export interface UserCode {
  /** Runs it in this process, its bindings applied. */
  readonly run: (...args: never[]) => unknown;
  readonly origin:
    | { readonly source: string; readonly bindings?: Readonly<Record<string, unknown>> }
    | { readonly module: string; readonly export: string };
}

export interface UdfDefinition {
  readonly name: string;
  readonly code: UserCode;
  readonly returnType: DataType;
  readonly callOnNull: boolean;
}

export interface UdfCall {
  readonly kind: 'udf';
  readonly udf: UdfDefinition;
  readonly args: readonly Expression[];
}

export interface Subquery {
  readonly kind: 'subquery';
  /** Made by `df.scalar()` or `df.exists()`, and not by the SQL parser. */
  readonly ofFrame?: boolean;
  readonly form: 'scalar' | 'exists' | 'in';
  readonly plan: Plan;
  /** The left side of `IN`; empty for the other forms. */
  readonly values: readonly Expression[];
  /** The query's tokens, by which a select list may repeat a key of `GROUP BY`. */
  readonly spelling?: string;
}

/** SQL only: `name => value`. */
export interface NamedArgument {
  readonly kind: 'namedArgument';
  readonly name: string;
  readonly child: Expression;
}
