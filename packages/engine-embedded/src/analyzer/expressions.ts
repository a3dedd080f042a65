import { types } from '@sparkly/core';
import { sqlParser, type ColumnReference, type Expression, type SortOrder } from '@sparkly/dataframe/spi';
import { analysisError, unsupported } from '../errors';
import { extract, updateField } from '../functions/extraction';
import { callUdf } from '../functions/user-functions';
import { literal, type Typed } from '../resolved/expressions';
import type { SortKey } from '../resolved/relations';
import { explicitCast } from '../typing/casts';
import { mismatch, typeName } from '../typing/coercion';
import { isNested, orderKey } from '../typing/ordering';
import { literalName } from '../values/literal-names';
import { toRaw } from '../values/public-values';
import { resolveCall } from './calls';
import { expandStar, findInLayers, findOfPlan, unresolved, type Scope } from './scope';
import { resolveSubquery } from './subqueries';
import { resolveWindow } from './windows';

/** Functions that may be written without brackets. */
const BARE_FUNCTIONS = new Set([
  'current_date',
  'current_timestamp',
  'current_time',
  'current_user',
  'session_user',
  'user',
]);

function resolveColumn(reference: ColumnReference, scope: Scope): Typed {
  const { parts, planId } = reference;
  const found =
    planId === undefined
      ? (findInLayers(scope, parts) ?? scope.environment.enclosing?.find(parts))
      : findOfPlan(scope, { ...reference, planId });
  if (found) return found;
  const name = parts.join('.').toLowerCase();
  if (name === 'grouping__id') return { ...resolveCall({ kind: 'call', name: 'grouping_id', args: [] }, scope), name };
  if (BARE_FUNCTIONS.has(name)) return resolveCall({ kind: 'call', name, args: [] }, scope);
  throw unresolved(parts, scope.layers.flat());
}

/** SQL text as the expression that it holds, with the scope of its views. */
export function unwrapText(expression: Expression, scope: Scope): [Expression, Scope] {
  if (expression.kind !== 'sqlExpression') return [expression, scope];
  const { views = scope.environment.views } = expression;
  return [sqlParser().parseExpression(expression.text), { ...scope, environment: { ...scope.environment, views } }];
}

function misplaced(condition: string, what: string): () => never {
  return () => {
    throw analysisError(condition, `${what} cannot be used here.`);
  };
}

type Rules = { [Kind in Expression['kind']]: (node: Extract<Expression, { kind: Kind }>, scope: Scope) => Typed };

const RULES: Rules = {
  column: resolveColumn,
  call: (call, scope) => resolveCall(call, scope),
  window: (window, scope) => resolveWindow(window, scope),
  subquery: (subquery, scope) => resolveSubquery(subquery, scope),
  sqlExpression: (text, scope) => resolve(...unwrapText(text, scope)),
  lambdaVariable: ({ name }, scope) => resolveColumn({ kind: 'column', parts: [name] }, scope),
  extract: ({ child, key }, scope) => extract(resolve(child, scope), resolve(key, scope), sessionOf(scope)),
  udf: ({ udf, args }, scope) => callUdf(udf, resolveAll(args, scope)),

  literal({ value, type }, scope) {
    const raw = toRaw(type)(value);
    return literal(raw, type, literalName(raw, type, sessionOf(scope)));
  },

  cast({ child, type, try: lenient = false }, scope) {
    const value = resolve(child, scope);
    return {
      ...explicitCast(value, type, sessionOf(scope), lenient),
      name: isNested(type) ? value.name : `${lenient ? 'TRY_' : ''}CAST(${value.name} AS ${typeName(type)})`,
      // A cast of a column is named after the column.
      alias: child.kind === 'column' && !value.attribute ? undefined : (value.alias ?? (value.attribute && value.name)),
    };
  },

  alias({ child, names }, scope) {
    const value = resolve(child, scope);
    return { ...value, name: `${value.name} AS ${names[0]}`, alias: names[0] };
  },

  updateField: ({ child, path, value }, scope) =>
    updateField(resolve(child, scope), path, value && resolve(value, scope)),

  star: misplaced('INVALID_USAGE_OF_STAR_OR_REGEX', '`*`'),
  lambda: misplaced('INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION', 'A lambda'),
  sortOrder: misplaced('UNSUPPORTED_EXPR_FOR_OPERATOR', 'A sort order'),
  namedArgument() {
    throw unsupported('named arguments');
  },
};

export const sessionOf = (scope: Scope): Scope['environment']['analysis']['outside'] =>
  scope.environment.analysis.outside;

export function resolve(expression: Expression, scope: Scope): Typed {
  return (RULES[expression.kind] as (node: Expression, scope: Scope) => Typed)(expression, scope);
}

/** Resolves a list in which `*` stands for columns. */
export function resolveAll(expressions: readonly Expression[], scope: Scope): Typed[] {
  return expressions.flatMap((given) => {
    const [expression, inner] = unwrapText(given, scope);
    return expression.kind === 'star' ? expandStar(inner, expression) : resolve(expression, inner);
  });
}

export function resolveCondition(expression: Expression, scope: Scope, condition: string): Typed {
  const value = resolve(expression, scope);
  if (value.type.kind === 'boolean') return value;
  if (value.type.kind === 'void' && !condition.includes('FILTER')) return { ...value, type: types.boolean };
  const message = `The condition ${value.name} is ${typeName(value.type)}. It must be BOOLEAN.`;
  throw condition.startsWith('JOIN') ? analysisError(condition, message) : mismatch(condition, message);
}

export function sortKey({ descending, nullsFirst }: Omit<SortOrder, 'kind' | 'child'>, value: Typed): SortKey {
  return { value: orderKey(value), descending, nullsFirst };
}
