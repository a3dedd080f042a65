// The resolved expression: a tagged union whose names and types are known. `build.ts` makes its nodes.
import type { DataType, Filter, Metadata } from '@sparkly/core';
import type { EachBytes, Raw } from '../values/raw';
import type { Projection } from './relations';

/** A column of a relation. `id` is its identity for names; `slot` is where its values are, which a rename keeps. */
export interface Attribute {
  readonly id: number;
  readonly slot: number;
  readonly name: string;
  readonly type: DataType;
  readonly nullable: boolean;
  readonly qualifier: readonly string[];
  /** It is found only together with its table's name. */
  readonly needsQualifier?: boolean;
  /** It is the `_metadata` of files. */
  readonly isOfFiles?: boolean;
  readonly metadata?: Metadata;
}

interface Behaviour {
  /** It must be computed exactly once for each row. */
  readonly volatile?: boolean;
  /** The order and the grouping of its operands do not matter, among operations with this label. */
  readonly commutes?: string;
}

/** Something that DuckDB computes. Only the compiler reads its templates. */
export interface Operation extends Behaviour {
  /** DuckDB SQL, where `$0`, `$1`, ... are the arguments. A user's text is never part of it, but is a literal argument. */
  readonly template: string;
  /** A quicker template that gives the same value, or fails with an overflow that `template` would not have. */
  readonly optimistic?: string;
  /** As in Spark, the second argument is not computed once the first is null. */
  readonly stopsAtNull?: boolean;
  /** The position of the argument that gives the same value without this shortcut. */
  readonly exactAt?: number;
  /** The arguments from this position on may be computed in advance, and so are computed once. */
  readonly namesFrom?: number;
  /** For a call of a column and a constant that cannot fail: the same for a list of constants, which costs less than a call for each. */
  readonly forMany?: string;
}

/** JavaScript that DuckDB calls for each row. */
export interface Script extends Behaviour {
  /** Equal labels compute the same thing. */
  readonly label: string;
  readonly run: (...args: never[]) => Raw;
  /** Otherwise a null argument gives null without a call. */
  readonly takesNulls?: boolean;
  /** Equal arguments give equal results, and a call has no other effect. */
  readonly isPure?: boolean;
  /** The same as `run` for many rows, from the arguments' bytes. It gives a number for each row. */
  readonly overBytes?: (columns: readonly EachBytes[], count: number) => ArrayBufferView;
}

export interface SortKey {
  readonly value: Typed;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** The call of one of DuckDB's aggregates or window functions. */
export interface Aggregation {
  readonly function: string;
  readonly distinct?: boolean;
  readonly ignoreNulls?: boolean;
  readonly filter?: Typed;
  /** Its result depends on the order of the rows. */
  readonly followsRows?: boolean;
  /** An order of its own. */
  readonly orderBy?: readonly SortKey[];
}

export type Bound =
  'unboundedPreceding' | 'currentRow' | 'unboundedFollowing' | { readonly precedes: boolean; readonly offset: Typed };

export interface Frame {
  readonly unit: 'rows' | 'range';
  readonly start: Bound;
  readonly end: Bound;
}

export interface Over {
  readonly partitionBy: readonly Typed[];
  readonly orderBy: readonly SortKey[];
  /** The ranks, `lag` and `lead` have none. */
  readonly frame?: Frame;
}

export interface Generator {
  readonly outer: boolean;
  /** The result's columns, from one item of the list. */
  readonly columns: (item: Typed) => Typed[];
  /** What the user gave it. To `GROUP BY`, Spark shows these in its place. */
  readonly operands?: readonly Typed[];
}

export interface Subquery {
  readonly form: 'scalar' | 'exists' | 'in' | 'notIn';
  readonly query: Projection;
  /** Two subqueries with one spelling, over the same outer values, are equal. */
  readonly spelling?: string;
  /** The values of the enclosing row that it reads, and the slots by which it knows them. */
  readonly outer: readonly Typed[];
  readonly outerSlots: readonly number[];
}

/** What an expression computes. */
export type Computation = { readonly args: readonly Typed[] } & (
  | { readonly kind: 'literal'; readonly value: Raw }
  | { readonly kind: 'column'; readonly attribute: Attribute }
  | { readonly kind: 'variable'; readonly id: number }
  /** Its argument is its body, and gives it its type. */
  | { readonly kind: 'lambda'; readonly variables: readonly number[] }
  | { readonly kind: 'call'; readonly operation: Operation }
  | { readonly kind: 'script'; readonly script: Script }
  /** Fails the query. Its arguments are the parts of the message. */
  | { readonly kind: 'failure'; readonly condition: string }
  /** A test of the first argument, of the kind that a source may apply. */
  | { readonly kind: 'test'; readonly op: Filter['op'] }
  | { readonly kind: 'logic'; readonly op: 'and' | 'or' | 'not' }
  /** It is null where its guard is. */
  | { readonly kind: 'struct'; readonly guard?: Typed }
  | { readonly kind: 'field'; readonly index: number }
  | ({ readonly kind: 'aggregate' } & Aggregation)
  | ({ readonly kind: 'window'; readonly over: Over } & Aggregation)
  /** Which of its arguments, or of all keys, the row's grouping set leaves out. */
  | { readonly kind: 'grouping'; readonly isOfOneKey: boolean }
  /** One row for each item of its argument. */
  | ({ readonly kind: 'generator' } & Generator)
  /** Its arguments are the left side of `IN`. */
  | ({ readonly kind: 'subquery' } & Subquery)
);

/** What follows from a computation and all its parts. Copies under another name share it, so it is their identity. */
export interface Facts {
  readonly parts: readonly Typed[];
  /** A set of the bits of `TRAITS`. */
  readonly traits: number;
  /** The variables of lambdas around it. */
  readonly freeVariables: readonly number[];
}

/** How an expression looks to Spark's analysis. */
export interface Appearance {
  readonly type: DataType;
  readonly nullable: boolean;
  /** How Spark prints it, which is the name of a column without an alias. */
  readonly name: string;
  /** The name to use when it is a whole column of a select list, if not `name`. */
  readonly alias?: string;
  /** A constant that the user wrote, rather than one that was computed. Spark types some operators by its digits. */
  readonly isWritten?: boolean;
}

export type Typed = Computation & Appearance & { readonly facts: Facts };

export type TypedOf<Kind extends Typed['kind']> = Typed & { readonly kind: Kind };

export const isLiteral = (typed: Typed): boolean => typed.kind === 'literal';

/** The value of a literal, and otherwise undefined. */
export const constantOf = (typed: Typed | undefined): Raw | undefined =>
  typed?.kind === 'literal' ? typed.value : undefined;

export const attributeOf = (typed: Typed): Attribute | undefined =>
  typed.kind === 'column' ? typed.attribute : undefined;

/** As in Spark, these keys of a column's metadata say which function made it. */
export const TIME_WINDOW_MARKS = { window: 'spark.timeWindow', session_window: 'spark.sessionWindow' };

export const isTimeWindow = (metadata: Metadata = {}): boolean =>
  Object.values(TIME_WINDOW_MARKS).some((key) => key in metadata);

/** Whether a script gets an argument once, rather than from DuckDB for each row. */
export const isBound = ({ isPure, overBytes }: Script, arg: Typed): boolean =>
  isPure === true && !overBytes && arg.kind === 'literal' && (arg.value === null || typeof arg.value !== 'object');
