import { types } from '@sparkly/core';
import type { PlanOf } from '@sparkly/dataframe/spi';
import type { Node } from '../resolved/relations';
import { analysisError } from '../errors';
import { constantOf, invoke } from './calls';
import { typeName } from '../typing/coercion';
import { analyze, over, type Analyzed, type Environment } from './context';
import { resolve } from './expressions';
import { scopeOf } from './scope';
import { column, condition, fragment, literal, sql, type Typed } from '../resolved/expressions';

function rowCount({ kind, count }: PlanOf<'limit' | 'offset' | 'tail'>, environment: Environment): number {
  const scope = scopeOf(environment);
  const value = resolve(count, scope);
  const number = constantOf(value, scope);
  const faults = {
    IS_UNFOLDABLE: number === undefined,
    DATA_TYPE: value.type.kind !== 'int',
    IS_NULL: number === null,
    IS_NEGATIVE: (number as number) < 0,
  };
  const fault = Object.entries(faults).find(([, holds]) => holds)?.[0];
  if (!fault) return number as number;
  throw analysisError(
    `INVALID_LIMIT_LIKE_EXPRESSION.${fault}`,
    `The ${kind} must be a constant INT of 0 or more, but is the ${typeName(value.type)} ${value.name}.`,
  );
}

export function limit(plan: PlanOf<'limit' | 'offset' | 'tail'>, environment: Environment): Analyzed {
  const input = analyze(plan.input, environment);
  const count = rowCount(plan, environment);
  if (plan.kind !== 'tail')
    return over(input, { kind: 'limit', input: input.node, [plan.kind === 'limit' ? 'count' : 'offset']: count });
  const fromEnd = environment.analysis.attribute('', { type: types.bigint, nullable: false });
  const value: Typed = { ...sql(types.bigint, 'count(*) OVER () - row_number() OVER ($order)'), role: 'window' };
  const numbered: Node = { kind: 'window', input: input.node, definitions: [{ slot: fromEnd.slot, value }] };
  return over(input, { kind: 'filter', input: numbered, condition: condition(`$0 < ${count}`, column(fromEnd)) });
}

/** How often a row is drawn, for a mean and a uniform random number: the Poisson distribution, inverted. */
function drawCount(mean: number, random: Typed): Typed {
  const steps: number[] = [];
  for (let count = 0, logChance = -mean, total = 0; total < 1 - 1e-12 && count < mean * 10 + 100; count++) {
    steps.push((total += Math.exp(logChance)));
    logChance += Math.log(mean / (count + 1));
  }
  return fragment(`range(len(list_filter([${steps.join(', ')}]::DOUBLE[], lambda step: step <= $0)))`, random);
}

export function sample(
  { input: plan, lower, upper, withReplacement, seed }: PlanOf<'sample'>,
  environment: Environment,
): Analyzed {
  const { analysis } = environment;
  const input = analyze(plan, environment);
  const random = analysis.attribute('', { type: types.double, nullable: false });
  const value = invoke(scopeOf(environment), 'rand', literal(BigInt(seed), types.bigint));
  const drawn: Node = { kind: 'extend', input: input.node, definitions: [{ slot: random.slot, value }] };
  const bounds = [lower, upper].map((bound) => literal(bound, types.double));
  return over(
    input,
    withReplacement
      ? { kind: 'generate', input: drawn, slot: analysis.nextId(), list: drawCount(upper - lower, column(random)) }
      : { kind: 'filter', input: drawn, condition: condition('$0 >= $1 AND $0 < $2', column(random), ...bounds) },
  );
}
