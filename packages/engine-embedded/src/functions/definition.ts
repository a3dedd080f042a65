import { type DataType, parseSchema } from '@sparkly/core';
import { storageType } from '../duckdb/storage';
import { script, sql } from '../resolved/build';
import type { Over, Script, SortKey, Typed } from '../resolved/expressions';
import { shortcut } from '../resolved/shortcuts';
import { inMode, type Mode } from '../typing/mode';
import type { Session } from '../typing/session';

export interface Window {
  readonly over: Over;
  /** The frame as Spark prints it. A function with a frame of its own replaces it. */
  frame: string;
  readonly hasOwnFrame: boolean;
}

/** What SQL may add to the call of an aggregate. */
export interface Modifiers {
  readonly distinct?: boolean;
  readonly ignoreNulls?: boolean;
  readonly filter?: Typed;
  readonly withinGroup?: readonly SortKey[];
  readonly window?: Window;
}

export interface LambdaArgument {
  readonly arity: number;
  /** How Spark prints it. It is known once it has been applied. */
  name: string;
  apply(...values: Typed[]): Typed;
}

export interface Call {
  readonly name: string;
  readonly session: Session;
  /** What a bad value becomes in this call. */
  readonly mode: Mode;
  readonly modifiers: Modifiers;
  readonly lambdas: readonly LambdaArgument[];
  /** Calls another Spark function. */
  invoke(name: string, ...args: Typed[]): Typed;
}

export type Build = (args: Typed[], call: Call) => Typed;

export interface Definition {
  /**
   * The parameters, separated by spaces. Each is a type or a family of `parameters.ts`, or several with `|`. Then `?`
   * makes it optional, `=JSON` gives it a default, and `...` repeats it. A leading `!` asks for a constant.
   */
  readonly parameters: string;
  /** Gets the arguments already converted to the parameters' types. */
  readonly build: Build;
  readonly kind?: 'aggregate' | 'window' | 'generator';
  /** The result's name, if not `name(arguments)`: another name, or a template with `$0`, `$1`, ... and `$name`. */
  readonly display?: string | ((args: readonly Typed[], result: Typed, call: Call) => string);
  /** When the result is null: never, only if an argument is, or as `build` says. Without this, it always may be. */
  readonly nulls?: 'never' | 'given' | 'built';
  /** With ANSI off it forgives a bad value. Otherwise only its `try_` name does. */
  readonly followsAnsi?: boolean;
  /** The positions, besides those marked `!`, at which a constant expression reaches `build` as a literal. */
  readonly folds?: (position: number) => boolean;
  /** The `alias` of each argument is the name that it gives to a field, if it gives one. Once `resolved`, a map's value gives none. */
  readonly namesFields?: 'written' | 'resolved';
  /** The name by which its one argument may be passed. */
  readonly argumentName?: string;
  /** It takes no argument, but gets the `_metadata` of the file that is being read. */
  readonly readsFile?: boolean;
  /** The position from which the arguments are lambdas. */
  readonly lambdasFrom?: number;
  /** The modifiers that it takes, besides `DISTINCT`, `FILTER` and a window. */
  readonly takes?: 'ignoreNulls' | 'withinGroup';
}

/** Functions by name. A key lists several names, with spaces, where they mean the same. */
export type FunctionTable = Record<string, Definition>;

type Extras = Omit<Definition, 'parameters' | 'build'>;

/** A type's text, `$0` for that of an argument, or a function of the arguments. */
export type Returns = string | ((args: readonly Typed[]) => DataType);

export function resultType(returns: Returns, args: readonly Typed[]): DataType {
  if (typeof returns === 'function') return returns(args);
  return returns.startsWith('$') ? args[Number(returns.slice(1))].type : parseSchema(returns);
}

export const at =
  (...positions: number[]) =>
  (position: number): boolean =>
    positions.includes(position);

export const define = (parameters: string, build: Build, extras: Extras = {}): Definition => ({
  parameters,
  build,
  ...extras,
});

/** DuckDB SQL, cast to the result's type since DuckDB's own may be wider. */
export const typedSql = (type: DataType, template: string, ...args: readonly Typed[]): Typed =>
  sql(type, `CAST(${template} AS ${storageType(type)})`, ...args);

/** A function that DuckDB computes. In the template, `$0`, `$1`, ... are the arguments. */
export function native(parameters: string, returns: Returns, template: string, extras?: Extras): Definition {
  return define(parameters, (args) => typedSql(resultType(returns, args), template, ...args), extras);
}

/** Runs JavaScript over the arguments, labelled with the call's name. It throws an `ExecutionError` for a bad value. */
export const compute = (call: Call, type: DataType, run: Script['run'], ...args: readonly Typed[]): Typed =>
  script(type, inMode(call.mode, { label: `${call.name} ${type.simpleString()}`, run }), ...args);

/** The same, for JavaScript that wants to see null arguments. */
export const computeWithNulls = (call: Call, type: DataType, run: Script['run'], ...args: readonly Typed[]): Typed =>
  script(type, inMode(call.mode, { label: `${call.name} ${type.simpleString()}`, run, takesNulls: true }), ...args);

/** A function that JavaScript computes, for when DuckDB cannot give Spark's answer. A null argument gives null. */
export function javascript(parameters: string, returns: Returns, run: Script['run'], extras?: Extras): Definition {
  return define(parameters, (args, call) => compute(call, resultType(returns, args), run, ...args), extras);
}

/** The same with a shortcut: `quick` gives the result for ordinary values, and null for those that JavaScript must get. */
export function mostlyNative(
  parameters: string,
  returns: Returns,
  run: Script['run'],
  quick: (...args: Typed[]) => Typed | undefined,
  extras?: Extras,
): Definition {
  const build: Build = (args, call) => shortcut(compute(call, resultType(returns, args), run, ...args), quick(...args));
  return define(parameters, build, extras);
}

/** Gives every entry of a table the same extras. */
export function all(extras: Extras, table: FunctionTable): FunctionTable {
  return Object.fromEntries(Object.entries(table).map(([names, definition]) => [names, { ...extras, ...definition }]));
}

/** A display for a result that `build` names itself. */
export const asBuilt = (_: readonly Typed[], result: Typed): string => result.name;

/** Remembers the last answer. An argument such as a pattern is mostly the same in every row. */
export function lastOf<Key, Result>(make: (key: Key) => Result): (key: Key) => Result {
  let last: { key: Key; result: Result } | undefined;
  return (key) => (last = last && last.key === key ? last : { key, result: make(key) }).result;
}

/** Before the name of a function that Spark has for DataFrames alone, so that a user's SQL function may take the name. */
export const INTERNAL = 'internal:';
