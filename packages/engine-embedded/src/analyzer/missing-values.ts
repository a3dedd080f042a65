import { types } from '@sparkly/core';
import { type PlanOf, sqlParser } from '@sparkly/dataframe/spi';
import { atLeast, withoutNaN } from '../functions/row-operations';
import { column, joined, test } from '../resolved/build';
import { type Attribute, attributeOf, type Typed } from '../resolved/expressions';
import { cast, explicitCast } from '../typing/casts';
import { isNumeric } from '../typing/coercion';
import { analyze, type Analyzed, type Environment, over, type Scope } from './context';
import { project } from './projection';
import { invoke, resolve, sessionOf } from './resolution';
import { scopeOf } from './scope';

/** The columns that the API's names mean: dots separate parts, except inside backticks. */
export function columnsNamed(names: readonly string[], scope: Scope): Typed[] {
  return names.map((name) =>
    resolve(name.includes('`') ? sqlParser().parseExpression(name) : { kind: 'column', parts: name.split('.') }, scope),
  );
}

function changeColumns(
  plan: PlanOf<'fillNa' | 'replace'>,
  environment: Environment,
  change: (value: Typed, position: number, scope: Scope) => Typed | undefined,
): Analyzed {
  const input = analyze(plan.input, environment);
  const scope = scopeOf(environment, input);
  const ids = columnsNamed(plan.names, scope).map((value) => attributeOf(value)?.id);
  const changed = (attribute: Attribute): Typed => {
    const position = ids.length > 0 ? ids.indexOf(attribute.id) : 0;
    const value = position >= 0 ? change(column(attribute), position, scope) : undefined;
    return value ? { ...value, alias: attribute.name } : column(attribute);
  };
  return project(input, input.output.map(changed), environment);
}

const suits = (given: Typed, target: Typed): boolean =>
  given.type.kind === target.type.kind || (isNumeric(given.type) && isNumeric(target.type));

export function fillNa(plan: PlanOf<'fillNa'>, environment: Environment): Analyzed {
  return changeColumns(plan, environment, (value, position, scope) => {
    const isForAll = plan.values.length === 1;
    const given = resolve(plan.values[isForAll ? 0 : position], scope);
    if (isForAll && !suits(given, value)) return undefined;
    return invoke(scope, 'coalesce', withoutNaN(value), explicitCast(given, value.type, sessionOf(scope)));
  });
}

export function replace(plan: PlanOf<'replace'>, environment: Environment): Analyzed {
  return changeColumns(plan, environment, (value, _, scope) => {
    const pairs = plan.pairs.map(({ from, to }) => [resolve(from, scope), resolve(to, scope)]);
    if (pairs.length === 0 || !suits(pairs[0][0], value)) return undefined;
    const branches = pairs.flatMap(([from, to]) => [
      invoke(scope, '=', value, isNumeric(from.type) ? cast(from, types.double, sessionOf(scope)) : from),
      explicitCast(to, value.type, sessionOf(scope)),
    ]);
    return invoke(scope, 'when', ...branches, value);
  });
}

export function dropNa({ input: plan, names, minNonNulls }: PlanOf<'dropNa'>, environment: Environment): Analyzed {
  const input = analyze(plan, environment);
  const values = names.length > 0 ? columnsNamed(names, scopeOf(environment, input)) : input.output.map(column);
  const present = values.map((value) => test('isNotNull', withoutNaN(value)));
  const condition = minNonNulls === undefined ? joined('and', present) : atLeast(minNonNulls, present);
  return over(input, { kind: 'filter', input: input.node, condition });
}
