import type { ColumnReference, Expression } from '@sparkly/dataframe/spi';
import { analysisError, unsupported } from '../errors';
import { extract, updateField } from '../functions/extraction';
import { literal } from '../resolved/build';
import type { Typed } from '../resolved/expressions';
import { explicitCast } from '../typing/casts';
import { typeName } from '../typing/coercion';
import { isNested } from '../typing/ordering';
import { literalName } from '../values/literal-names';
import { toRaw } from '../values/public-values';
import { resolveCall, resolveChain, userCall } from './calls';
import type { Scope } from './context';
import { findOfPlan } from './frame-columns';
import { BARE_FUNCTIONS, resolve, sessionOf, unwrapText } from './resolution';
import { findAlias, findInLayers, findVariable, leniently, unresolved } from './scope';
import { resolveSubquery } from './subqueries';
import { resolveWindow } from './windows';

/** In Spark's order: a column, a function without brackets, an alias, the enclosing query's column, a variable. */
function findName(parts: readonly string[], scope: Scope): Typed | undefined {
  const name = parts.join('.').toLowerCase();
  return (
    findInLayers(scope, parts) ??
    (BARE_FUNCTIONS.has(name) ? resolveCall({ kind: 'call', name, args: [] }, scope) : undefined) ??
    findAlias(scope, parts) ??
    scope.environment.enclosing?.find(parts) ??
    findVariable(scope, parts)
  );
}

function resolveColumn(reference: ColumnReference, scope: Scope): Typed {
  const { parts, planId } = reference;
  const found = planId === undefined ? findName(parts, scope) : findOfPlan(scope, { ...reference, planId });
  if (found) return found;
  const name = parts.join('.').toLowerCase();
  if (name === 'grouping__id')
    return { ...resolveCall({ kind: 'call', name: 'grouping_id', args: [] }, scope), alias: name };
  throw unresolved(parts, scope.layers.flat());
}

/** In a sort key, a name that has no such part may mean a column further down. */
function resolvePart(part: Extract<Expression, { kind: 'extract' }>, scope: Scope): Typed {
  const find = (within: Scope): Typed =>
    extract(resolve(part.child, within), resolve(part.key, scope), sessionOf(scope));
  const lenient = scope.lenientLayers === Infinity ? scope.layers.length : 0;
  for (let skipped = 0; skipped < lenient && part.child.kind === 'column'; skipped++) {
    const found = leniently(() => find({ ...scope, layers: scope.layers.slice(skipped) }));
    if (found) return found;
  }
  return find(scope);
}

function misplaced(condition: string, what: string): () => never {
  return () => {
    throw analysisError(condition, `${what} cannot be used here.`);
  };
}

type Rules = { [Kind in Expression['kind']]: (node: Extract<Expression, { kind: Kind }>, scope: Scope) => Typed };

const RULES: Rules = {
  column: resolveColumn,
  call: resolveChain,
  window: resolveWindow,
  subquery: resolveSubquery,
  sqlExpression: (text, scope) => resolve(...unwrapText(text, scope)),
  lambdaVariable: ({ name }, scope) => resolveColumn({ kind: 'column', parts: [name] }, scope),
  extract: resolvePart,
  udf: ({ udf, args }, scope) => userCall(udf, args, scope),

  literal({ value, type }, scope) {
    const raw = toRaw(type)(value);
    return { ...literal(raw, type, literalName(raw, type, sessionOf(scope))), isWritten: true };
  },

  cast({ child, type, try: isTry }, scope) {
    const value = resolve(child, scope);
    return {
      ...explicitCast(value, type, sessionOf(scope), isTry ? 'try' : undefined),
      isWritten: false,
      name: isNested(type) ? value.name : `${isTry ? 'TRY_' : ''}CAST(${value.name} AS ${typeName(type)})`,
      // A cast of a column is named after the column.
      alias:
        child.kind === 'cast'
          ? undefined
          : value.kind === 'column'
            ? (value.alias ?? value.name)
            : child.kind === 'column'
              ? undefined
              : value.alias,
    };
  },

  alias({ child, names }, scope) {
    const value = resolve(child, scope);
    return { ...value, name: `${value.name} AS ${names[0]}`, alias: names[0], isWritten: false };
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

export function resolveExpression(expression: Expression, scope: Scope): Typed {
  return (RULES[expression.kind] as (node: Expression, scope: Scope) => Typed)(expression, scope);
}
