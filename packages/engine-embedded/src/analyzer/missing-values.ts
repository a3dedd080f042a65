import { types } from '@sparkly/core';
import { sqlParser, type PlanOf } from '@sparkly/dataframe/spi';
import { column, condition, sql, type Attribute, type Typed } from '../resolved/expressions';
import { cast, explicitCast } from '../typing/casts';
import { isFloating, isNumeric } from '../typing/coercion';
import { invoke } from './calls';
import { analyze, over, type Analyzed, type Environment } from './context';
import { resolve, sessionOf } from './expressions';
import { project } from './projection';
import { scopeOf, type Scope } from './scope';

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
  const ids = columnsNamed(plan.names, scope).map(({ attribute }) => attribute?.id);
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
    const present = isFloating(value.type)
      ? { ...sql(value.type, 'CASE WHEN NOT isnan($0) THEN $0 END', value), nullable: true }
      : value;
    return invoke(scope, 'coalesce', present, explicitCast(given, value.type, sessionOf(scope)));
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
  const present = values.map(({ type }, index) =>
    isFloating(type) ? `coalesce(NOT isnan($${index}), false)` : `$${index} IS NOT NULL`,
  );
  const enough = `len(list_filter([${present.join(', ')}]::BOOLEAN[], lambda p: p)) >= ${minNonNulls}`;
  const template = minNonNulls === undefined ? present.join(' AND ') || 'true' : enough;
  return over(input, { kind: 'filter', input: input.node, condition: condition(template, ...values) });
}
