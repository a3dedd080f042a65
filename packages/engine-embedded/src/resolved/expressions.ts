import { types, type DataType, type Filter, type Metadata } from '@sparkly/core';
import type { Node } from './relations';
import type { Raw } from '../values/raw';

/** A column of a relation. `id` is its identity for names; `slot` is where its values are, which a rename keeps. */
export interface Attribute {
  readonly id: number;
  readonly slot: number;
  readonly name: string;
  readonly type: DataType;
  readonly nullable: boolean;
  readonly qualifier: readonly string[];
  readonly metadata?: Metadata;
}

/** JavaScript that DuckDB calls for each row. */
export interface Script {
  /** Equal labels compute the same thing. */
  readonly label: string;
  readonly run: (...args: never[]) => Raw;
  /** Otherwise a null argument gives null without a call. */
  readonly takesNulls?: boolean;
}

export interface Generator {
  readonly outer: boolean;
  /** The result's columns, from one item of the list. */
  readonly columns: (item: Typed) => Typed[];
}

/** A resolved expression: its Spark type and name, and how DuckDB computes it. */
export interface Typed {
  readonly type: DataType;
  readonly nullable: boolean;
  /** How Spark prints it, which is the name of a column without an alias. */
  readonly name: string;
  /** DuckDB SQL, where `$0`, `$1`, ... stand for `args`. A user's text is never part of it, but is a literal argument. */
  readonly template: string;
  readonly args: readonly Typed[];
  readonly role?: 'aggregate' | 'window' | 'grouping' | 'lambda' | 'variable' | 'clause';
  readonly constant?: { readonly value: Raw };
  readonly attribute?: Attribute;
  readonly script?: Script;
  /** `args` are the left side of `IN`, then the enclosing query's columns that fill `outerSlots`. */
  readonly subquery?: {
    readonly node: Node;
    readonly slots: readonly number[];
    readonly outerSlots: readonly number[];
  };
  readonly generator?: Generator;
  /** The name to use when it is a whole column of a select list, if not `name`. */
  readonly alias?: string;
  readonly variables?: readonly string[];
  /** It must be computed exactly once for each row. */
  readonly volatile?: boolean;
  /** True for `AND`, and false for `OR`. */
  readonly conjunction?: boolean;
  /** A quicker template that gives the same value, or fails with an overflow that `template` would not have. */
  readonly optimistic?: string;
  /** Another template for when it only picks rows, which DuckDB can use to join. */
  readonly asCondition?: string;
  /** The same condition, in the form that a source can apply. */
  readonly predicate?: Predicate;
}

export interface Predicate {
  readonly slot: number;
  readonly op: Filter['op'];
  readonly values: readonly Raw[];
}

const joinNames = (args: readonly Typed[]): string => (args.length === 1 ? args[0].name : '');

/** An expression that is null only if an argument is. */
export function sql(type: DataType, template: string, ...args: readonly Typed[]): Typed {
  return { type, nullable: args.some((arg) => arg.nullable), name: joinNames(args), template, args };
}

export function condition(template: string, ...args: readonly Typed[]): Typed {
  return sql(types.boolean, template, ...args);
}

/** A piece of DuckDB SQL whose value has no Spark type. */
export function fragment(template: string, ...args: readonly Typed[]): Typed {
  return sql(types.void, template, ...args);
}

export function literal(value: Raw, type: DataType, name = ''): Typed {
  return { type, nullable: value === null, name, template: '', args: [], constant: { value } };
}

export const text = (value: string): Typed => literal(value, types.string, value);
export const integer = (value: number): Typed => literal(value, types.int, String(value));

export function column(attribute: Attribute): Typed {
  const { type, nullable, name } = attribute;
  return { type, nullable, name, template: '', args: [], attribute };
}

/** The slot of no column: the compiler fills it with each row's position, from 0. */
export const POSITION_SLOT = 0;

export const rowPosition: Typed = sql(
  types.bigint,
  '$0',
  column({ id: 0, slot: POSITION_SLOT, name: '', type: types.bigint, nullable: false, qualifier: [] }),
);

/** Computes a value in JavaScript: at once for literals, unless that fails, since the row may never need it. */
export function script(type: DataType, code: Script, ...args: readonly Typed[]): Typed {
  const name = joinNames(args);
  if (args.every((arg) => arg.constant)) {
    const values = args.map((arg) => arg.constant!.value);
    try {
      return literal(!code.takesNulls && values.includes(null) ? null : code.run(...(values as never[])), type, name);
    } catch {
      // The same error comes again if a row reaches it.
    }
  }
  return { type, nullable: true, name, template: '', args, script: code };
}

/** `$0, $1, ...` for the given arguments, each perhaps inside more SQL. */
export function placeholders(args: readonly unknown[], separator = ', ', from = 0): string {
  return args.map((_, index) => `$${index + from}`).join(separator);
}

let lastVariable = 0;

/** A DuckDB lambda. Its type is that of its body. */
export function lambda(
  parameters: readonly Pick<Typed, 'type' | 'nullable'>[],
  build: (...variables: Typed[]) => Typed,
): Typed {
  const variables = parameters.map(() => `v${++lastVariable}_`);
  const body = build(
    ...parameters.map(({ type, nullable }, index): Typed => ({
      type,
      nullable,
      name: 'namedlambdavariable()',
      template: variables[index],
      args: [],
      role: 'variable',
    })),
  );
  return { ...sql(body.type, `lambda ${variables.join(', ')}: $0`, body), role: 'lambda', variables };
}

/** Remembers a fact about each expression, which are immutable and often shared. */
function memoize<Result>(compute: (typed: Typed) => Result): (typed: Typed) => Result {
  const known = new WeakMap<Typed, Result>();
  return (typed) => {
    let result = known.get(typed);
    if (result === undefined) known.set(typed, (result = compute(typed)));
    return result;
  };
}

function anywhere(test: (typed: Typed) => unknown): (typed: Typed) => boolean {
  const found: (typed: Typed) => boolean = memoize((typed) => Boolean(test(typed)) || typed.args.some(found));
  return found;
}

export const hasAggregate = anywhere((typed) => typed.role === 'aggregate' || typed.role === 'grouping');
export const hasWindow = anywhere((typed) => typed.role === 'window');
export const hasGenerator = anywhere((typed) => typed.generator);
export const hasSubquery = anywhere((typed) => typed.subquery);
export const isVolatile = anywhere((typed) => typed.volatile);
export const canFail = anywhere((typed) => typed.script ?? typed.template.includes('error('));
export const dependsOnRow = anywhere(
  ({ attribute, volatile, subquery, role }) =>
    attribute ?? volatile ?? subquery ?? (role && !/lambda|variable|clause/.test(role)),
);

const heightOf: (typed: Typed) => number = memoize((typed) => 1 + Math.max(0, ...typed.args.map(heightOf)));

let lastUnique = 0;

/** Equal for expressions that compute the same thing, whatever their names. */
export const keyOf: (typed: Typed) => string = memoize((typed) => {
  if (typed.attribute) return `#${typed.attribute.slot}`;
  if (typed.constant) {
    const value = JSON.stringify(typed.constant.value, (_, item) =>
      /bigint|number/.test(typeof item) ? `${item}` : item,
    );
    return `${value}:${typed.type.simpleString()}`;
  }
  if (typed.subquery || (typed.volatile && !typed.script)) return `?${++lastUnique}`;
  const key = `${typed.script?.label ?? typed.template}<${typed.args.map(keyOf).join(';')}>`;
  return (typed.variables ?? []).reduce(
    (all, name, index) => all.replaceAll(name, `@${heightOf(typed)}.${index}`),
    key,
  );
});

/** Replaces the outermost parts for which `replace` gives something. */
export function rewrite(root: Typed, replace: (typed: Typed) => Typed | undefined): Typed {
  const visit: (typed: Typed) => Typed = memoize((typed) => {
    const replaced = replace(typed);
    if (replaced) return replaced;
    const args = typed.args.map(visit);
    return args.every((arg, index) => arg === typed.args[index]) ? typed : { ...typed, args, predicate: undefined };
  });
  return visit(root);
}

/** The columns that an expression reads. */
export const columnsOf: (typed: Typed) => readonly Typed[] = memoize((typed) =>
  typed.attribute ? [typed] : [...new Set(typed.args.flatMap(columnsOf))],
);

const sizeOf: (typed: Typed) => number = memoize((typed) =>
  typed.args.reduce((size, arg) => size + sizeOf(arg), typed.template.length + 10),
);

/** Builds an expression that uses a value several times. A volatile or large value is computed once for all of them. */
export function once(value: Typed, build: (value: Typed) => Typed): Typed {
  if (!isVolatile(value) && sizeOf(value) < 400) return build(value);
  const body = lambda([value], build);
  if (hasSubquery(body)) return build(value);
  return { ...sql(body.type, 'list_transform([$0], $1)[1]', value, body), nullable: body.nullable };
}
