import { types } from '@sparkly/core';
import type { PlanOf } from '@sparkly/dataframe/spi';
import { analysisError } from '../errors';
import { inRowOrder } from '../functions/aggregation';
import { draws } from '../functions/row-operations';
import { column, expression, literal, logic, test } from '../resolved/build';
import { constantOf } from '../resolved/expressions';
import type { Node } from '../resolved/relations';
import { typeName } from '../typing/coercion';
import { analyze, type Analyzed, type Environment, over, type Scope } from './context';
import { withWindows } from './projection';
import { invoke, resolveConstant } from './resolution';
import { scopeOf } from './scope';
import { withSteadyOrder } from './steady-order';

function rowCount({ kind, count }: PlanOf<'limit' | 'offset' | 'tail'>, scope: Scope): number {
  const value = resolveConstant(count, scope);
  const number = constantOf(value);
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
  const count = rowCount(plan, scopeOf(environment, input));
  if (plan.kind !== 'tail')
    return over(input, { kind: 'limit', input: input.node, [plan.kind === 'limit' ? 'count' : 'offset']: count });
  const whole = { partitionBy: [], orderBy: [] };
  const [place, total] = [inRowOrder('row_number'), { function: 'count' }].map((call) =>
    expression(types.bigint, { kind: 'window', ...call, over: whole, args: [] }),
  );
  const isLast = test('<', invoke(scopeOf(environment), '-', total, place), literal(BigInt(count), types.bigint));
  const [numbered, [condition]] = withWindows(input.node, [isLast], environment.analysis);
  return over(input, { kind: 'filter', input: numbered, condition });
}

export function sample(
  { input: plan, lower, upper, withReplacement, seed }: PlanOf<'sample'>,
  environment: Environment,
): Analyzed {
  const { analysis } = environment;
  const input = analyze(plan, environment);
  const random = analysis.attribute('', { type: types.double, nullable: false });
  const value = invoke(scopeOf(environment), 'rand', literal(BigInt(seed), types.bigint));
  const drawn: Node = {
    kind: 'extend',
    input: withSteadyOrder(input, [value]),
    definitions: [{ slot: random.slot, value }],
  };
  const bounds = [lower, upper].map((bound) => literal(bound, types.double));
  return over(
    input,
    withReplacement
      ? { kind: 'generate', input: drawn, slot: analysis.nextId(), list: draws(upper - lower, column(random)) }
      : {
          kind: 'filter',
          input: drawn,
          condition: logic('and', test('>=', column(random), bounds[0]), test('<', column(random), bounds[1])),
        },
  );
}
