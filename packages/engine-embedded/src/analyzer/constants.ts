// The constant expressions whose values analysis needs. Binding computes them beforehand.
import { SparklyError } from '@sparkly/core';
import type { Expression, Plan } from '@sparkly/dataframe/spi';
import { FUNCTIONS } from '../functions';
import { foldsArgument } from '../functions/parameters';
import { isLiteral, type Typed } from '../resolved/expressions';
import { dependsOnRow, hasGenerator } from '../resolved/facts';
import type { Environment } from './context';
import { resolve } from './resolution';
import { scopeOf } from './scope';

function wantedIn(expression: Expression): readonly Expression[] {
  if (expression.kind === 'window')
    return [expression.frame?.start, expression.frame?.end].filter((bound) => typeof bound === 'object');
  if (expression.kind !== 'call' || expression.args.every(({ kind }) => kind === 'literal' || kind === 'column'))
    return [];
  const definition = FUNCTIONS.get(expression.name.toLowerCase());
  return definition ? expression.args.filter((_, position) => foldsArgument(definition, position)) : [];
}

function wantedBy(plan: Plan): readonly Expression[] {
  if ('count' in plan) return [plan.count];
  if (plan.kind === 'pivot') return plan.values ?? [];
  if (plan.kind !== 'tableFunction') return [];
  return plan.name.toLowerCase() === 'range' ? plan.args : wantedIn({ kind: 'call', name: plan.name, args: plan.args });
}

/** Those of one step and of its expressions, the innermost first. */
export const constantsOf = (plan: Plan, expressions: readonly Expression[]): Expression[] =>
  [...expressions.flatMap(wantedIn), ...wantedBy(plan)].filter(({ kind }) => kind !== 'literal');

/** The expression, if it reads no row and is not a literal yet. Its mistakes are left for the analysis to report. */
export function toCompute(expression: Expression, environment: Environment): Typed | undefined {
  try {
    const value = resolve(expression, scopeOf(environment));
    return isLiteral(value) || dependsOnRow(value) || hasGenerator(value) ? undefined : value;
  } catch (error) {
    if (error instanceof SparklyError) return undefined;
    throw error;
  }
}
