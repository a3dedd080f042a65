import { types } from '@sparkly/core';
import type { Expression, PlanOf } from '@sparkly/dataframe/spi';
import { analysisError, unsupported } from '../errors';
import { FUNCTIONS } from '../functions';
import { OTHER_SPARK_FUNCTIONS } from '../functions/refused';
import { constantOf } from '../resolved/expressions';
import { dependsOnRow } from '../resolved/facts';
import { cast } from '../typing/casts';
import { isAtomic } from '../typing/coercion';
import type { Analyzed, Environment } from './context';
import { expandRows, ONE_ROW, range } from './leaves';
import { resolveConstant, sessionOf } from './resolution';
import { quoted, scopeOf } from './scope';

function rangeOf(args: readonly Expression[], environment: Environment): Analyzed {
  const scope = scopeOf(environment);
  if (args.length < 1 || args.length > 4)
    throw analysisError('WRONG_NUM_ARGS.WITHOUT_SUGGESTION', 'range takes one to four arguments.');
  const numbers = args.map((arg) => {
    const value = resolveConstant(arg, scope);
    if (dependsOnRow(value))
      throw analysisError('NON_FOLDABLE_ARGUMENT', `range needs constants, and ${value.name} is not one.`);
    const number = isAtomic(value.type) ? constantOf(cast(value, types.bigint, sessionOf(scope))) : null;
    if (typeof number === 'bigint') return number;
    throw analysisError('UNEXPECTED_INPUT_TYPE', `range needs whole numbers, and ${value.name} is not one.`);
  });
  const [start, end, step = 1n] = numbers.length === 1 ? [0n, ...numbers] : numbers;
  return range({ start, end, step }, environment);
}

const sqlFunctions = (): typeof import('./sql-functions') => require('./sql-functions');

export function tableFunction(plan: PlanOf<'tableFunction'>, environment: Environment): Analyzed {
  const name = plan.name.toLowerCase();
  if (name === 'range') return rangeOf(plan.args, environment);
  const generator = [`table:${name}`, name].find((key) => FUNCTIONS.get(key)?.kind === 'generator');
  if (generator) {
    return expandRows(
      ONE_ROW,
      { generator: { kind: 'call', name: generator, args: plan.args }, outer: false, names: [] },
      environment,
    );
  }
  if (OTHER_SPARK_FUNCTIONS.has(name)) throw unsupported(`the table function ${name}`);
  const own = sqlFunctions().callTableFunction(plan, environment);
  if (own) return own;
  if (FUNCTIONS.get(name))
    throw analysisError('NOT_A_TABLE_FUNCTION', `${name} is not a table function. Call it in the select list.`);
  throw analysisError('UNRESOLVABLE_TABLE_VALUED_FUNCTION', `There is no table function ${quoted(plan.name)}.`);
}
