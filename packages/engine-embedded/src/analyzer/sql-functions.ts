// Functions that are written in SQL. A call is replaced by the body, with the arguments in place of the parameters.
import type { DataType } from '@sparkly/core';
import type { Call, Expression, PlanOf } from '@sparkly/dataframe/spi';
import { analysisError, unsupported } from '../errors';
import { FUNCTIONS } from '../functions';
import { column, literal, sql } from '../resolved/build';
import { attributeOf, type Typed } from '../resolved/expressions';
import { hasAggregate, hasGenerator, hasSubquery, hasWindow } from '../resolved/facts';
import type { Definition, Node } from '../resolved/relations';
import { rewrite } from '../resolved/walks';
import { explicitCast } from '../typing/casts';
import type { SqlFunction } from './bindings';
import { type Analyzed, type Environment, environmentOf, type Scope } from './context';
import { ONE_ROW, qualified } from './leaves';
import { project } from './projection';
import { BARE_FUNCTIONS, partsOf, resolve, resolveAll } from './resolution';
import { quoted, sameName, scopeOf } from './scope';
import { analyzeInside } from './subqueries';

function converted(value: Typed, type: DataType, { analysis }: Environment): Typed {
  return { ...explicitCast(value, type, analysis.session), isWritten: false };
}

function bodyEnvironment({ name, database }: SqlFunction, { analysis, functions = [] }: Environment): Environment {
  if (functions.includes(name))
    throw analysisError('CYCLIC_FUNCTION_REFERENCE', `The function ${name} would call itself.`);
  return { ...environmentOf(analysis), database, functions: [...functions, name] };
}

/** One value for each parameter, by position, by name, or from its default. */
function argumentsOf(routine: SqlFunction, given: readonly Expression[], scope: Scope): Typed[] {
  const { name, definition } = routine;
  const { parameters } = definition;
  const firstNamed = given.findIndex(({ kind }) => kind === 'namedArgument');
  const values: (Typed | undefined)[] = resolveAll(firstNamed < 0 ? given : given.slice(0, firstNamed), scope);
  for (const arg of firstNamed < 0 ? [] : given.slice(firstNamed)) {
    if (arg.kind !== 'namedArgument')
      throw analysisError('UNEXPECTED_POSITIONAL_ARGUMENT', `The named arguments of ${name} must come last.`);
    const index = parameters.findIndex((parameter) => sameName(parameter.name, arg.name));
    if (index < 0) throw analysisError('UNRECOGNIZED_PARAMETER_NAME', `${name} has no parameter ${quoted(arg.name)}.`);
    if (values[index])
      throw analysisError('DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT', `${name} gets ${quoted(arg.name)} twice.`);
    values[index] = resolve(arg.child, scope);
  }
  const missing = parameters.find(({ initial }, index) => !initial && !values[index]);
  if (missing && firstNamed >= 0)
    throw analysisError('REQUIRED_PARAMETER_NOT_FOUND', `${name} needs ${quoted(missing.name)}.`);
  if (missing || values.length > parameters.length)
    throw analysisError(
      'WRONG_NUM_ARGS.WITHOUT_SUGGESTION',
      `${name} takes ${parameters.length} arguments, but got ${values.length}.`,
    );
  return parameters.map(
    ({ initial }, index) => values[index] ?? resolve(initial!, scopeOf(bodyEnvironment(routine, scope.environment))),
  );
}

/** Analyzes a body in a scope whose columns are the parameters. */
function inBody<Result>(
  routine: SqlFunction,
  given: readonly Typed[],
  outer: Environment,
  analyzeBody: (scope: Scope, parameters: Definition[]) => Result,
): Result {
  const environment = bodyEnvironment(routine, outer);
  const { parameters } = routine.definition;
  const args = given.map((value, index) => converted(value, parameters[index].type, outer));
  const qualifier = routine.name.split('.');
  const output = parameters.map(({ name, type }) => ({
    ...outer.analysis.attribute(name, { type, nullable: true }),
    qualifier,
    needsQualifier: BARE_FUNCTIONS.has(name.toLowerCase()),
  }));
  const definitions = output.map(({ slot }, index) => ({ slot, value: args[index] }));
  return outer.analysis.under(routine.settings, () =>
    analyzeBody(scopeOf(environment, { ...ONE_ROW, output }), definitions),
  );
}

/** Spark takes `SELECT x` with no other clause for `x`. */
function bare(body: Expression): Expression {
  const plan = body.kind === 'subquery' && body.form === 'scalar' ? body.plan : undefined;
  if (
    plan?.kind !== 'select' ||
    plan.input.kind !== 'oneRow' ||
    plan.columns.length > 1 ||
    plan.grouping ||
    plan.having
  )
    return body;
  return partsOf(plan.columns).some(
    (part) => part.kind === 'window' || (part.kind === 'call' && FUNCTIONS.get(part.name)?.kind),
  )
    ? body
    : plan.columns[0];
}

function valueOf(routine: SqlFunction, args: readonly Typed[], environment: Environment): Typed {
  const { definition, name } = routine;
  if (definition.gives !== 'value')
    throw analysisError('NOT_A_SCALAR_FUNCTION', `${name} is a table function. Call it in the FROM clause.`);
  return inBody(routine, args, environment, (scope, parameters) => {
    const body = resolve(bare(definition.body), scope);
    if (hasAggregate(body) || hasWindow(body) || hasGenerator(body)) {
      throw analysisError(
        'USER_DEFINED_FUNCTIONS.CANNOT_CONTAIN_COMPLEX_FUNCTIONS',
        `${name} cannot hold an aggregate, a window or a generator outside a query.`,
      );
    }
    if (hasSubquery(body) && args.some(({ facts }) => facts.freeVariables.length > 0))
      throw unsupported('a subquery inside a lambda');
    const result = converted(body, definition.type ?? body.type, environment);
    const filled = rewrite(result, (part) => parameters.find(({ slot }) => slot === attributeOf(part)?.slot)?.value);
    // A call of its own, so that it is neither a plain column nor a constant.
    return { ...sql(result.type, '$0', filled), nullable: true };
  });
}

function rowsOf(routine: SqlFunction, args: readonly Typed[], environment: Environment): Analyzed {
  const { definition, name } = routine;
  if (definition.gives !== 'table')
    throw analysisError('NOT_A_TABLE_FUNCTION', `${name} is not a table function. Call it in the select list.`);
  return inBody(routine, args, environment, (scope, definitions) => {
    const { inner, outerSlots } = analyzeInside(definition.body, scope);
    const { columns } = definition;
    if (columns && columns.length !== inner.output.length) {
      throw analysisError(
        'USER_DEFINED_FUNCTIONS.RETURN_COLUMN_COUNT_MISMATCH',
        `${name} declares ${columns.length} columns, and its query has ${inner.output.length}.`,
      );
    }
    const left: Node = { kind: 'extend', input: ONE_ROW.node, definitions };
    const node: Node =
      outerSlots.length > 0 ? { kind: 'join', left, right: inner.node, how: 'inner', lateral: outerSlots } : inner.node;
    const values = inner.output.map((attribute, index) => ({
      ...converted(column(attribute), columns?.[index].dataType ?? attribute.type, environment),
      alias: columns?.[index].name ?? attribute.name,
    }));
    return qualified(project({ node, output: [] }, values, environment), [name.split('.').at(-1)!]);
  });
}

export function callFunction({ name, args: given }: Call, scope: Scope): Typed | undefined {
  const routine = scope.environment.analysis.bindings.function(name.toLowerCase(), scope.environment.database);
  if (!routine) return undefined;
  const args = argumentsOf(routine, given, scope);
  const shown = given.some(({ kind }) => kind === 'namedArgument') ? args : args.slice(0, given.length);
  return {
    ...valueOf(routine, args, scope.environment),
    name: `${routine.name}(${shown.map((arg) => arg.name).join(', ')})`,
  };
}

export function callTableFunction(
  { name, args }: PlanOf<'tableFunction'>,
  environment: Environment,
): Analyzed | undefined {
  const routine = environment.analysis.bindings.function(name.toLowerCase(), environment.database);
  return routine && rowsOf(routine, argumentsOf(routine, args, scopeOf(environment)), environment);
}

/** Analyzes a new function once, on its defaults and on nulls. */
export function checkFunction({ name, definition }: PlanOf<'newFunction'>, environment: Environment): Analyzed {
  const routine = { name, definition };
  const args = definition.parameters.map(({ initial, type }) =>
    initial ? resolve(initial, scopeOf(environment)) : literal(null, type),
  );
  (definition.gives === 'value' ? valueOf : rowsOf)(routine, args, environment);
  return ONE_ROW;
}
