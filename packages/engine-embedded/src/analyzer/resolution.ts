// What every rule uses to resolve the expressions that it holds.
import { types } from '@sparkly/core';
import { type Expression, expressionsOf, type SortOrder } from '@sparkly/dataframe/spi';
import { analysisError } from '../errors';
import { applyFunction, createCall, FUNCTIONS } from '../functions';
import { foldsArgument } from '../functions/parameters';
import { literal } from '../resolved/build';
import { isLiteral, type SortKey, type Typed } from '../resolved/expressions';
import { dependsOnRow } from '../resolved/facts';
import { mismatch, typeName } from '../typing/coercion';
import { orderKey } from '../typing/ordering';
import type { Session } from '../typing/session';
import type { Scope } from './context';
import { expandStar } from './stars';

export const sessionOf = (scope: Scope): Session => scope.environment.analysis.session;

/** SQL text as the expression that it holds, with the scope of its views. */
export function unwrapText(expression: Expression, scope: Scope): [Expression, Scope] {
  if (expression.kind !== 'sqlExpression') return [expression, scope];
  const { views = scope.environment.views } = expression;
  return [expression.parsed!, { ...scope, environment: { ...scope.environment, views } }];
}

export const resolve = (expression: Expression, scope: Scope): Typed =>
  scope.environment.analysis.rules.expression(expression, scope);

/** Resolves a list in which `*` stands for columns. */
export function resolveAll(expressions: readonly Expression[], scope: Scope): Typed[] {
  return expressions.flatMap((given) => {
    const [expression, inner] = unwrapText(given, scope);
    return expression.kind === 'star' ? expandStar(inner, expression) : resolve(expression, inner);
  });
}

export function asCondition(value: Typed, condition: string): Typed {
  if (value.type.kind === 'boolean') return value;
  if (value.type.kind === 'void' && !condition.includes('FILTER')) return { ...value, type: types.boolean };
  const message = `The condition ${value.name} is ${typeName(value.type)}. It must be BOOLEAN.`;
  throw condition.startsWith('JOIN') ? analysisError(condition, message) : mismatch(condition, message);
}

export function sortKey({ descending, nullsFirst }: Omit<SortOrder, 'kind' | 'child'>, value: Typed): SortKey {
  return { value: orderKey(value), descending, nullsFirst };
}

export const invoke = (scope: Scope, name: string, ...args: Typed[]): Typed =>
  applyFunction(createCall(name, sessionOf(scope)), args);

/** A constant expression as a literal, if its value was bound. */
export function folded(value: Typed, scope: Scope): Typed {
  const known =
    isLiteral(value) || dependsOnRow(value) ? undefined : scope.environment.analysis.bindings.constant(value);
  return known === undefined ? value : { ...literal(known, value.type, value.name), alias: value.alias };
}

export const resolveConstant = (expression: Expression, scope: Scope): Typed =>
  folded(resolve(expression, scope), scope);

export function withConstants(name: string, args: readonly Typed[], scope: Scope): Typed[] {
  const definition = FUNCTIONS.get(name)!;
  return args.map((arg, position) => (foldsArgument(definition, position) ? folded(arg, scope) : arg));
}

/** Some expressions and all that they hold, the innermost first. */
export const partsOf = (columns: readonly Expression[]): Expression[] =>
  expressionsOf({ kind: 'values', rows: [columns], id: 0 });

const RANDOM = new Set(
  'rand random randn uniform randstr uuid shuffle monotonically_increasing_id spark_partition_id'.split(' '),
);

/** Spark computes the arguments of a SQL function in an earlier step, so only its body counts. */
export function isRandom(expression: Expression, scope: Scope): boolean {
  const { analysis, database } = scope.environment;
  const calls = partsOf([expression]).filter((part) => part.kind === 'call');
  const routines = calls.flatMap((call) => {
    const name = call.name.toLowerCase();
    const routine = FUNCTIONS.get(name) ? undefined : analysis.bindings.function(name, database);
    return routine?.definition.gives === 'value' ? { call, body: routine.definition.body } : [];
  });
  const earlier = new Set(partsOf(routines.flatMap(({ call }) => call.args)));
  return [...calls.filter((call) => !earlier.has(call)), ...partsOf(routines.map(({ body }) => body))].some(
    (part) => part.kind === 'call' && RANDOM.has(part.name.toLowerCase()),
  );
}

/** Functions that may be written without brackets. */
export const BARE_FUNCTIONS = new Set([
  'current_date',
  'current_timestamp',
  'current_time',
  'localtime',
  'current_user',
  'session_user',
  'user',
]);

/** Whether an expression calls an aggregate outside a window. */
export function callsAggregate(column: Expression): boolean {
  const parts = partsOf([column]);
  const windowed = new Set(parts.map((part) => part.kind === 'window' && part.child));
  return parts.some(
    (part) => part.kind === 'call' && !windowed.has(part) && FUNCTIONS.get(part.name)?.kind === 'aggregate',
  );
}
