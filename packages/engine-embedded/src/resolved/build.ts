// Makes the nodes of resolved expressions.
import { type DataType, type Filter, StructField, StructType, types } from '@sparkly/core';
import type { Raw } from '../values/raw';
import type { Appearance, Attribute, Computation, Generator, Operation, Script, Typed } from './expressions';
import { factsOf } from './facts';

/** An expression that is null only if an argument is, and has the name of its only argument. */
export function expression(type: DataType, computation: Computation, appearance?: Partial<Appearance>): Typed {
  const { args } = computation;
  return {
    ...computation,
    type,
    nullable: args.some((arg) => arg.nullable),
    name: args.length === 1 ? args[0].name : '',
    ...appearance,
    facts: factsOf(computation),
  };
}

export function literal(value: Raw, type: DataType, name = ''): Typed {
  return expression(type, { kind: 'literal', value, args: [] }, { nullable: value === null, name });
}

export const text = (value: string): Typed => literal(value, types.string, value);
export const integer = (value: number): Typed => literal(value, types.int, String(value));

export function column(attribute: Attribute): Typed {
  const { type, nullable, name } = attribute;
  return expression(type, { kind: 'column', attribute, args: [] }, { nullable, name });
}

/** The slot of no column: the compiler fills it with each row's position, from 0. */
export const POSITION_SLOT = 0;

/** A call of DuckDB: an operation, or the template of one. */
export function sql(type: DataType, operation: Operation | string, ...args: readonly Typed[]): Typed {
  return expression(type, {
    kind: 'call',
    operation: typeof operation === 'string' ? { template: operation } : operation,
    args,
  });
}

export const condition = (template: string, ...args: readonly Typed[]): Typed => sql(types.boolean, template, ...args);

/** A call whose value has no Spark type. */
export const fragment = (template: string, ...args: readonly Typed[]): Typed => sql(types.void, template, ...args);

/** `$0, $1, ...` for the given arguments, each perhaps inside more SQL. */
export function placeholders(args: readonly unknown[], separator = ', ', from = 0): string {
  return args.map((_, index) => `$${index + from}`).join(separator);
}

export const rowPosition: Typed = sql(
  types.bigint,
  '$0',
  column({ id: 0, slot: POSITION_SLOT, name: '', type: types.bigint, nullable: false, qualifier: [] }),
);

/** Computes a value in JavaScript for each row, even from literals. */
export const scriptForEachRow = (type: DataType, code: Script, args: readonly Typed[]): Typed =>
  expression(type, { kind: 'script', script: code, args }, { nullable: true });

/** Computes a value in JavaScript: at once for literals, unless that fails, since the row may never need it. */
export function script(type: DataType, code: Script, ...args: readonly Typed[]): Typed {
  const call = scriptForEachRow(type, { ...code, isPure: true }, args);
  const values = args.flatMap((arg) => (arg.kind === 'literal' ? [arg.value] : []));
  if (values.length < args.length) return call;
  try {
    return literal(
      !code.takesNulls && values.includes(null) ? null : code.run(...(values as never[])),
      type,
      call.name,
    );
  } catch {
    // The same error comes again if a row reaches it.
    return call;
  }
}

export const test = (op: Filter['op'], ...args: readonly Typed[]): Typed =>
  expression(
    types.boolean,
    { kind: 'test', op, args },
    op === 'isNull' || op === 'isNotNull' ? { nullable: false } : {},
  );

export const logic = (op: 'and' | 'or' | 'not', ...args: readonly Typed[]): Typed =>
  expression(types.boolean, { kind: 'logic', op, args });

/** Whether all of some conditions hold, or any. */
export const joined = (op: 'and' | 'or', conditions: readonly Typed[]): Typed =>
  conditions.length > 0 ? conditions.reduce((all, next) => logic(op, all, next)) : literal(op === 'and', types.boolean);

/** The value where the condition holds, and otherwise null without computing it. */
export const onlyIf = (holds: Typed, value: Typed): Typed => ({
  ...sql(value.type, 'CASE WHEN $0 THEN $1 END', holds, value),
  nullable: true,
});

/** With a guard, the struct is null where that is. */
export function makeStruct(names: readonly string[], args: readonly Typed[], guard?: Typed): Typed {
  const type = new StructType(args.map((value, index) => new StructField(names[index], value.type, value.nullable)));
  return expression(type, { kind: 'struct', args, guard }, { nullable: guard?.nullable ?? false });
}

export function fieldAt(struct: Typed, index: number): Typed {
  const { name, dataType, nullable } = (struct.type as StructType).fields[index];
  return expression(
    dataType,
    { kind: 'field', index, args: [struct] },
    { nullable: struct.nullable || nullable, name: `${struct.name}.${name}`, alias: name },
  );
}

export const structFields = (struct: Typed): Typed[] =>
  (struct.type as StructType).fields.map((_, index) => fieldAt(struct, index));

export const generator = (list: Typed, rows: Generator): Typed =>
  expression(list.type, { kind: 'generator', ...rows, args: [list] });

let lastVariable = 0;

export function lambda(
  parameters: readonly Pick<Typed, 'type' | 'nullable'>[],
  build: (...variables: Typed[]) => Typed,
): Typed {
  const variables = parameters.map(() => ++lastVariable);
  const body = build(
    ...parameters.map(({ type, nullable }, index) =>
      expression(
        type,
        { kind: 'variable', id: variables[index], args: [] },
        { nullable, name: 'namedlambdavariable()' },
      ),
    ),
  );
  return expression(body.type, { kind: 'lambda', variables, args: [body] });
}
