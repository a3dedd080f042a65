import type { Value } from '@sparkly/core';
import { Column } from '../column';
import { toExpression, toOperand, type ColumnInput, type Operand } from '../operands';
import type { Call } from '../plan/expression';
import type { Following, FollowingAll, RuleName, TypedColumn } from '../value-types';

export type FormatOptions = Readonly<Record<string, string | number | boolean>>;

/** A string argument names a column. Optional arguments that are left out at the end are not passed. */
export function call(name: string, ...args: (ColumnInput | undefined)[]): Column {
  const given = args.slice(0, args.findLastIndex((argument) => argument !== undefined) + 1);
  return new Column({ kind: 'call', name, args: given.map((argument) => toExpression(argument as ColumnInput)) });
}

export function distinctCall(name: string, ...args: (ColumnInput | undefined)[]): Column {
  return new Column({ ...(call(name, ...args).expression as Call), distinct: true });
}

/** Marks an argument where a string is text, and not a column's name. */
export function value(operand: Operand | undefined): Column | undefined {
  return operand === undefined ? undefined : new Column(toOperand(operand));
}

// Each maker takes the type of its function's values, or the rule by which that follows from the arguments.
type Giving<T> = Value extends T ? Column : TypedColumn<T>;
export type Some = readonly ColumnInput[] | [readonly ColumnInput[]];
export type Spread<Inputs extends Some> = Inputs extends readonly [infer List extends readonly unknown[]]
  ? List
  : Inputs;

const made = (name: string, args: readonly ColumnInput[]): never =>
  new Column({ kind: 'call', name, args: args.map(toExpression) }) as never;

export function nullary<T = Value>(name: string): () => Giving<T> {
  return () => made(name, []);
}

export function unary<T = Value>(name: string): (column: ColumnInput) => Giving<T> {
  return (column) => made(name, [column]);
}

export function unaryBy<Rule extends RuleName>(
  name: string,
): <const Input extends ColumnInput>(column: Input) => Following<Rule, Input> {
  return (column) => made(name, [column]);
}

export function binary<T = Value>(name: string): (left: ColumnInput, right: ColumnInput) => Giving<T> {
  return (left, right) => made(name, [left, right]);
}

export function binaryBy<Rule extends RuleName>(
  name: string,
): <const Input extends ColumnInput>(left: Input, right: ColumnInput) => Following<Rule, Input> {
  return (left, right) => made(name, [left, right]);
}

export function binaryByBoth<Rule extends RuleName>(
  name: string,
): <const Left extends ColumnInput, const Right extends ColumnInput>(
  left: Left,
  right: Right,
) => FollowingAll<Rule, Rule extends 'arithmetic' ? [Left, Right, null] : [Left, Right]> {
  return (left, right) => made(name, [left, right]);
}

const listOf = (columns: Some): ColumnInput[] =>
  (columns.length === 1 && Array.isArray(columns[0]) ? columns[0] : columns) as ColumnInput[];

/** Takes its columns one by one, or as one array. */
export function variadic<T = Value>(name: string): (...columns: Some) => Giving<T> {
  return (...columns) => made(name, listOf(columns));
}

export function variadicBy<Rule extends RuleName>(
  name: string,
): <const Inputs extends Some>(...columns: Inputs) => FollowingAll<Rule, Spread<Inputs>> {
  return (...columns) => made(name, listOf(columns));
}

export function optionMap(options: FormatOptions | undefined): Column | undefined {
  return (
    options &&
    call(
      'map',
      ...Object.entries(options)
        .flat()
        .map((item) => value(String(item))),
    )
  );
}

/** Drawn when the column is built, so that every action on it sees the same numbers. */
export function randomSeed(): number {
  return Math.floor(Math.random() * 2 ** 31);
}

let lambdas = 0;

/** The function gets as many columns as it declares, and at least `least`. Nested lambdas never share a name. */
export function lambda(build: (...columns: Column[]) => Operand, least: number): Column {
  const id = ++lambdas;
  const parameters = ['x', 'y', 'z'].slice(0, Math.max(least, build.length)).map((letter) => `${letter}_${id}`);
  const body = toOperand(build(...parameters.map((name) => new Column({ kind: 'lambdaVariable', name }))));
  return new Column({ kind: 'lambda', parameters, body });
}
