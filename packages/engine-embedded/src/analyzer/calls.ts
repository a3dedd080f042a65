import { didYouMean } from '@sparkly/core/spi';
import type { Call as CallExpression, Expression, Lambda } from '@sparkly/dataframe/spi';
import { analysisError, unsupported } from '../errors';
import { applyFunction, createCall, FUNCTIONS } from '../functions';
import type { LambdaArgument, Modifiers } from '../functions/definition';
import { foldsArgument } from '../functions/parameters';
import { OTHER_SPARK_FUNCTIONS } from '../functions/refused';
import { callUdf } from '../functions/user-functions';
import { integer, joined } from '../resolved/build';
import type { Typed } from '../resolved/expressions';
import { hasAggregate, hasWindow } from '../resolved/facts';
import type { Scope } from './context';
import { folded, invoke, resolve, resolveAll, resolveCondition, sessionOf, unwrapText } from './resolution';
import { expandStar } from './scope';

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

function unknownFunction(name: string, scope: Scope): Error {
  if (OTHER_SPARK_FUNCTIONS.has(name)) return unsupported(`the function ${name}`);
  const known = [...FUNCTIONS.keys(), ...sessionOf(scope).udfs.keys()];
  const hint = didYouMean(name, known) || " Declare your own in the session's udfs.";
  return analysisError('UNRESOLVED_ROUTINE', `There is no function \`${name}\`.${hint}`);
}

function withConstants(name: string, args: readonly Typed[], scope: Scope): Typed[] {
  const definition = FUNCTIONS.get(name)!;
  return args.map((arg, position) => (foldsArgument(definition, position) ? folded(arg, scope) : arg));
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
  const filters = [scope.aggregateFilter ?? [], own ?? []].flat();
  const filter = filters.length > 0 ? joined('and', filters) : undefined;
  const withinGroup = expression.withinGroup?.map((order) => ({ ...order, value: resolve(order.child, scope) }));
  const result = applyFunction(
    createCall(name, sessionOf(scope), { distinct, ignoreNulls, filter, withinGroup, window }),
    withConstants(name, args, scope),
  );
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
  return applyFunction(
    createCall(name, sessionOf(scope), {}, lambdas),
    withConstants(name, resolveAll(values, scope), scope),
  );
}

const CHAINED = new Set('+ - * / % div and or concat & | ^'.split(' '));

/** Resolves a call. A run of operators, as in `a + b + c`, is walked in a loop: there may be thousands. */
export function resolveChain(last: CallExpression, scope: Scope): Typed {
  const chain: CallExpression[] = [];
  let first: Expression = last;
  const isLink = ({ name, args }: CallExpression): boolean =>
    CHAINED.has(name) && args.length === 2 && args.every(({ kind }) => kind !== 'star');
  for (; first.kind === 'call' && isLink(first); first = first.args[0]) chain.push(first);
  if (chain.length === 0) return resolveCall(last, scope);
  return chain.reduceRight(
    (left, { name, args }) => invoke(scope, name, left, resolve(args[1], scope)),
    resolve(first, scope),
  );
}
