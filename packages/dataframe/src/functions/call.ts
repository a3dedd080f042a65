import { Column } from '../column';
import { toExpression, toOperand, type ColumnInput, type Operand } from '../operands';
import type { Call } from '../plan/expression';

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

export function nullary(name: string): () => Column {
  return () => call(name);
}

export function unary(name: string): (column: ColumnInput) => Column {
  return (column) => new Column({ kind: 'call', name, args: [toExpression(column)] });
}

export function binary(name: string): (left: ColumnInput, right: ColumnInput) => Column {
  return (left, right) => new Column({ kind: 'call', name, args: [toExpression(left), toExpression(right)] });
}

/** Takes its columns one by one, or as one array. */
export function variadic(name: string): (...columns: readonly ColumnInput[] | [readonly ColumnInput[]]) => Column {
  return (...columns) => {
    const list = (columns.length === 1 && Array.isArray(columns[0]) ? columns[0] : columns) as ColumnInput[];
    return new Column({ kind: 'call', name, args: list.map(toExpression) });
  };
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
