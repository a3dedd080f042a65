import { didYouMean } from '@sparkly/core/spi';
import type { Call as CallExpression, Expression, Lambda } from '@sparkly/dataframe/spi';
import { analysisError, unsupported } from '../errors';
import { applyFunction, FUNCTIONS } from '../functions';
import type { Call, LambdaArgument, Modifiers } from '../functions/definition';
import { OTHER_SPARK_FUNCTIONS } from '../functions/refused';
import { callUdf } from '../functions/user-functions';
import type { Raw } from '../values/raw';
import { resolve, resolveAll, resolveCondition, sessionOf, unwrapText } from './expressions';
import { expandStar, type Scope } from './scope';
import { condition, dependsOnRow, hasAggregate, hasWindow, integer, keyOf, type Typed } from '../resolved/expressions';

/** The value of an expression that reads no row, or undefined if it reads one. */
export function constantOf(value: Typed, scope: Scope): Raw | undefined {
  if (value.constant) return value.constant.value;
  if (dependsOnRow(value)) return undefined;
  const query = { node: { kind: 'values', slots: [0], rows: [[value]] }, slots: [0] } as const;
  return sessionOf(scope).rows(`${keyOf(value)} ${value.type.kind}`, query, [value.type])[0][0];
}

function lambdaArgument(expression: Expression, scope: Scope): LambdaArgument {
  // Spark takes any other expression as a function that ignores its arguments.
  const { parameters, body }: Omit<Lambda, 'kind'> =
    expression.kind === 'lambda' ? expression : { parameters: [], body: expression };
  const names = parameters.map((name) => name.toLowerCase());
  if (new Set(names).size < names.length) {
    throw analysisError('INVALID_LAMBDA_FUNCTION_CALL.DUPLICATE_ARG_NAMES', 'A lambda has two parameters of one name.');
  }
  const argument: LambdaArgument = {
    arity: parameters.length,
    name: '',
    apply(...values) {
      if (expression.kind === 'lambda' && values.length !== names.length) {
        throw analysisError(
          'INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH',
          `This lambda must have ${values.length} parameters, but has ${names.length}.`,
        );
      }
      const own = names.map(
        (name, index) => [name, { ...values[index], name: 'namedlambdavariable()', alias: name }] as const,
      );
      const result = resolve(body, { ...scope, variables: new Map([...(scope.variables ?? []), ...own]) });
      argument.name = `lambdafunction(${[result.name, ...values.map(() => 'namedlambdavariable()')].join(', ')})`;
      return result;
    },
  };
  return argument;
}

/** What a function's definition may use while it builds its result. */
export function createCall(
  name: string,
  scope: Scope,
  modifiers: Modifiers = {},
  lambdas: LambdaArgument[] = [],
): Call {
  return {
    name,
    modifiers,
    lambdas,
    session: sessionOf(scope),
    constant: (value) => constantOf(value, scope),
    invoke: (other, ...args) => applyFunction(createCall(other, scope, modifiers), args),
  };
}

export const invoke = (scope: Scope, name: string, ...args: Typed[]): Typed =>
  applyFunction(createCall(name, scope), args);

function unknownFunction(name: string, scope: Scope): Error {
  if (OTHER_SPARK_FUNCTIONS.has(name)) return unsupported(`the function ${name}`);
  const known = [...FUNCTIONS.keys(), ...sessionOf(scope).udfs.keys()];
  const hint = didYouMean(name, known) || " Declare your own in the session's udfs.";
  return analysisError('UNRESOLVED_ROUTINE', `There is no function \`${name}\`.${hint}`);
}

function aggregateArguments({ name, args, distinct }: CallExpression, scope: Scope): Typed[] {
  const [first] = args.length === 1 ? unwrapText(args[0], scope) : [];
  if (name !== 'count' || first?.kind !== 'star') return resolveAll(args, scope);
  if (first.target && !distinct) {
    throw analysisError('INVALID_USAGE_OF_STAR_WITH_TABLE_IDENTIFIER_IN_COUNT', 'Use count(*), or list the columns.');
  }
  return distinct ? [...expandStar(scope, first)] : [integer(1)];
}

function resolveAggregate(expression: CallExpression, outer: Scope, window: Modifiers['window']): Typed {
  const { name, distinct, ignoreNulls } = expression;
  const scope = window ? outer : { ...outer, layers: outer.aggregateLayers ?? outer.layers };
  const args = aggregateArguments(expression, scope);
  if (args.some(hasWindow)) {
    throw window
      ? unsupported('a window function inside another')
      : analysisError('UNSUPPORTED_EXPR_FOR_OPERATOR', `${name} cannot hold a window function. Select that first.`);
  }
  if (!window && args.some(hasAggregate)) {
    throw analysisError('NESTED_AGGREGATE_FUNCTION', `${name} cannot hold another aggregate. Aggregate in two steps.`);
  }
  const own = expression.filter && resolveCondition(expression.filter, scope, 'FILTER_NOT_BOOLEAN');
  const filters = [own ?? [], scope.aggregateFilter ?? []].flat();
  const filter = filters.length > 1 ? condition('$0 AND $1', ...filters) : filters[0];
  const withinGroup = expression.withinGroup?.map((order) => ({ ...order, value: resolve(order.child, scope) }));
  const result = applyFunction(createCall(name, scope, { distinct, ignoreNulls, filter, withinGroup, window }), args);
  return own ? { ...result, name: `${result.name} FILTER (WHERE ${own.name})` } : result;
}

export function resolveCall(expression: CallExpression, scope: Scope, window?: Modifiers['window']): Typed {
  const name = expression.name.toLowerCase();
  const udf = sessionOf(scope).udfs.get(name);
  const definition = FUNCTIONS.get(name);
  if (!udf && !definition) throw unknownFunction(name, scope);
  const kind = udf ? undefined : definition?.kind;
  if (kind === 'window' && !window) {
    throw analysisError(
      'WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE',
      `${name} needs a window. Add .over(...), or OVER (...).`,
    );
  }
  if (kind === 'aggregate' || kind === 'window') return resolveAggregate({ ...expression, name }, scope, window);
  if (window)
    throw analysisError('UNSUPPORTED_EXPR_FOR_WINDOW', `${name} is neither an aggregate nor a window function.`);
  if (expression.distinct || expression.filter || expression.ignoreNulls || expression.withinGroup) {
    throw analysisError(
      'INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX',
      `${name} is not an aggregate, so it takes no DISTINCT, FILTER, IGNORE NULLS or WITHIN GROUP.`,
    );
  }
  if (udf) return callUdf({ ...udf, name }, resolveAll(expression.args, scope));

  const values = expression.args
    .slice(0, definition!.lambdasFrom)
    .map((arg) => (arg.kind === 'namedArgument' && arg.name === definition!.argumentName ? arg.child : arg));
  const lambdas = expression.args.slice(values.length).map((arg) => lambdaArgument(...unwrapText(arg, scope)));
  return applyFunction(createCall(name, scope, {}, lambdas), resolveAll(values, scope));
}
