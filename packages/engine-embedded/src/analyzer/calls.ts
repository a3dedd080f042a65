import { didYouMean } from '@sparkly/core/spi';
import type { Call as CallExpression, Expression, Lambda, UdfDefinition } from '@sparkly/dataframe/spi';
import { analysisError, unsupported } from '../errors';
import { applyFunction, createCall, FUNCTIONS } from '../functions';
import { INTERNAL, type LambdaArgument, type Modifiers } from '../functions/definition';
import { wrongCount } from '../functions/parameters';
import { OTHER_SPARK_FUNCTIONS } from '../functions/refused';
import { withSortedMaps } from '../functions/row-operations';
import { callUdf } from '../functions/user-functions';
import { integer, joined } from '../resolved/build';
import type { Typed } from '../resolved/expressions';
import { dependsOnRow, hasAggregate, hasWindow } from '../resolved/facts';
import { typeName } from '../typing/coercion';
import type { Scope } from './context';
import { currentFile } from './file-columns';
import {
  callsAggregate,
  invoke,
  isRandom,
  resolve,
  resolveAll,
  sessionOf,
  unwrapText,
  withConstants,
} from './resolution';
import { expandStar } from './stars';
import { TIME_FUNCTIONS } from './time-windows';

function lambdaArgument(expression: Expression, scope: Scope): LambdaArgument {
  // Spark takes any other expression as a function that ignores its arguments.
  const { parameters, body }: Omit<Lambda, 'kind'> =
    expression.kind === 'lambda' ? expression : { parameters: [], body: expression };
  const names = parameters.map((name) => name.toLowerCase());
  if (new Set(names).size < names.length) {
    throw analysisError(
      'INVALID_LAMBDA_FUNCTION_CALL.DUPLICATE_ARG_NAMES',
      'A lambda has two parameters with the same name. Rename one.',
    );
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

function aggregateArguments({ name, args, distinct }: CallExpression, scope: Scope): Typed[] {
  const [first] = args.length === 1 ? unwrapText(args[0], scope) : [];
  if (name !== 'count' || first?.kind !== 'star') return resolveAll(args, scope);
  if (first.target && !distinct) {
    throw analysisError('INVALID_USAGE_OF_STAR_WITH_TABLE_IDENTIFIER_IN_COUNT', 'Use count(*), or list the columns.');
  }
  return distinct ? [...expandStar(scope, first)] : [integer(1)];
}

function aggregateFilter(expression: Expression, scope: Scope): Typed {
  if (isRandom(expression, scope))
    throw analysisError(
      'INVALID_AGGREGATE_FILTER.NON_DETERMINISTIC',
      'The FILTER of an aggregate cannot be non-deterministic. Compute it in a column first.',
    );
  const value = resolve(expression, scope);
  const faults = {
    NOT_BOOLEAN: [value.type.kind !== 'boolean', `be ${typeName(value.type)}`],
    CONTAINS_AGGREGATE: [hasAggregate(value), 'hold an aggregate'],
    CONTAINS_WINDOW_FUNCTION: [hasWindow(value), 'hold a window function'],
  };
  const [fault, [, what] = []] = Object.entries(faults).find(([, [holds]]) => holds) ?? [];
  if (fault) throw analysisError(`INVALID_AGGREGATE_FILTER.${fault}`, `The filter of an aggregate cannot ${what}.`);
  return value;
}

function resolveAggregate(expression: CallExpression, outer: Scope, window: Modifiers['window']): Typed {
  const { name, distinct, ignoreNulls } = expression;
  const scope = window ? outer : { ...outer, layers: outer.aggregateLayers ?? outer.layers };
  const nested = (): Error =>
    analysisError('NESTED_AGGREGATE_FUNCTION', `${name} cannot contain another aggregate. Aggregate in two steps.`);
  // In a subquery the inner one might fail first, for reading the enclosing row.
  if (!window && scope.environment.enclosing && expression.args.some(callsAggregate)) throw nested();
  const args = aggregateArguments(expression, scope).map((arg) =>
    distinct && sessionOf(scope).sortsDistinctMaps ? withSortedMaps(arg) : arg,
  );
  if (!window && expression.args.some((arg) => isRandom(arg, scope)))
    throw analysisError(
      'AGGREGATE_FUNCTION_WITH_NONDETERMINISTIC_EXPRESSION',
      `The argument of ${name} cannot be random. Compute it in a column first.`,
    );
  if (args.some(hasWindow)) {
    throw window
      ? unsupported('a window function inside another')
      : analysisError('UNSUPPORTED_EXPR_FOR_OPERATOR', `${name} cannot contain a window function. Select that first.`);
  }
  if (!window && args.some(hasAggregate)) throw nested();
  if (distinct && FUNCTIONS.get(name)!.takes === 'withinGroup' && !/^(listagg|string_agg)$/.test(name))
    throw analysisError('INVALID_WITHIN_GROUP_EXPRESSION.DISTINCT_UNSUPPORTED', `${name} does not take DISTINCT.`);
  if (distinct && window)
    throw analysisError(
      'DISTINCT_WINDOW_FUNCTION_UNSUPPORTED',
      'A window cannot be DISTINCT. Use size(collect_set(...)).',
    );
  const own = expression.filter && aggregateFilter(expression.filter, scope);
  const filters = [scope.aggregateFilter ?? [], own ?? []].flat();
  const filter = filters.length > 0 ? joined('and', filters) : undefined;
  const withinGroup = expression.withinGroup?.map((order) => ({ ...order, value: resolve(order.child, scope) }));
  const result = applyFunction(
    createCall(name, sessionOf(scope), { distinct, ignoreNulls, filter, withinGroup, window }),
    withConstants(name, args, scope),
  );
  const whole = own ? { ...result, name: `${result.name} FILTER (WHERE ${own.name})` } : result;
  return (!window && scope.environment.enclosing?.adopt(whole)) || whole;
}

export function userCall(udf: UdfDefinition, args: readonly Expression[], scope: Scope): Typed {
  if (!scope.variables?.size) return callUdf(udf, resolveAll(args, scope));
  throw analysisError(
    'UNSUPPORTED_FEATURE.LAMBDA_FUNCTION_WITH_PYTHON_UDF',
    `Spark cannot call ${udf.name} inside a lambda. Give the whole array to the UDF, or explode it first.`,
  );
}

/** The name that a value gives to a struct's field follows from how it is written. */
function writtenName(expression: Expression): string | undefined {
  if (expression.kind === 'alias') return expression.names[0];
  if (expression.kind === 'column') return expression.parts.at(-1);
  if (expression.kind === 'lambdaVariable') return expression.name;
  const key = expression.kind === 'extract' && expression.key;
  return key && key.kind === 'literal' && key.type.kind === 'string' ? (key.value as string) : undefined;
}

function asFields(given: Expression, outer: Scope, rule: 'written' | 'resolved' | undefined): Typed[] {
  const [expression, scope] = unwrapText(given, outer);
  if (expression.kind === 'star')
    return expandStar(scope, expression).map((value) => ({ ...value, alias: value.alias ?? value.name }));
  const value = resolve(expression, scope);
  const isLookUp =
    rule === 'resolved' && expression.kind !== 'alias' && value.kind === 'call' && value.facts.parts.length > 1;
  return [
    {
      ...value,
      alias:
        (isLookUp ? undefined : writtenName(expression)) ??
        (scope.environment.analysis.computed.has(expression) ? value.name : undefined),
    },
  ];
}

const sqlFunctions = (): typeof import('./sql-functions') => require('./sql-functions');

export function resolveCall(expression: CallExpression, scope: Scope, window?: Modifiers['window']): Typed {
  const name = expression.name.toLowerCase();
  const udf = sessionOf(scope).udfs.get(name);
  const definition = FUNCTIONS.get(name);
  const computed = scope.environment.analysis.computed.get(expression);
  if (computed) return computed;
  if (TIME_FUNCTIONS.has(name) && !udf) {
    throw analysisError(
      'MISSING_ATTRIBUTES.RESOLVED_ATTRIBUTE_MISSING_FROM_INPUT',
      `${name} cannot be used here. Select it, or group by it, first.`,
    );
  }
  const own = udf || definition ? undefined : sqlFunctions().callFunction(expression, scope);
  if (own) return own;
  if (!udf && !definition) {
    if (!FUNCTIONS.get(INTERNAL + name)) throw unknownFunction(name, scope);
    return resolveCall({ ...expression, name: INTERNAL + name }, scope, window);
  }
  const kind = udf ? undefined : definition?.kind;
  if (kind === 'window' && !window) {
    throw analysisError(
      'WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE',
      `${name} needs a window. Add .over(...), or OVER (...).`,
    );
  }
  if (kind === 'aggregate' || kind === 'window') return resolveAggregate({ ...expression, name }, scope, window);
  if (expression.distinct || expression.filter || expression.ignoreNulls || expression.withinGroup) {
    throw analysisError(
      'INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX',
      `${name} is not an aggregate, so it takes no DISTINCT, FILTER, IGNORE NULLS or WITHIN GROUP.`,
    );
  }
  if (window)
    throw analysisError('UNSUPPORTED_EXPR_FOR_WINDOW', `${name} is neither an aggregate nor a window function.`);
  if (udf) return userCall({ ...udf, name }, expression.args, scope);

  if (definition!.readsFile) {
    const call = createCall(name, sessionOf(scope));
    if (expression.args.length > 0) throw wrongCount(call, '0', expression.args.length);
    return applyFunction(call, currentFile(name, scope));
  }
  const values = expression.args
    .slice(0, definition!.lambdasFrom)
    .map((arg) => (arg.kind === 'namedArgument' && arg.name === definition!.argumentName ? arg.child : arg));
  const lambdas = expression.args.slice(values.length).map((arg) => lambdaArgument(...unwrapText(arg, scope)));
  // To a sort key, the argument of grouping is a column below.
  const isBelow = name === 'grouping' && scope.lenientLayers === Infinity && scope.aggregateLayers;
  if (isBelow)
    return resolveCall(expression, { ...scope, layers: [...scope.layers, ...isBelow], aggregateLayers: undefined });
  const args = definition!.namesFields
    ? values.flatMap((value) => asFields(value, scope, definition!.namesFields))
    : resolveAll(values, scope);
  const result = applyFunction(createCall(name, sessionOf(scope), {}, lambdas), withConstants(name, args, scope));
  return result.kind === 'generator' ? { ...result, operands: args.filter(dependsOnRow) } : result;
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
