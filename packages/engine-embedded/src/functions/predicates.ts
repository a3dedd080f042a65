import { types } from '@sparkly/core';
import { condition, expression, literal, logic, test } from '../resolved/build';
import { MIRRORED } from '../resolved/equality';
import { constantOf, type Typed } from '../resolved/expressions';
import { hasSubquery } from '../resolved/facts';
import { cast } from '../typing/casts';
import { isIntegral } from '../typing/coercion';
import { isNested, orderKey, requireOrdered } from '../typing/ordering';
import { rescale } from '../values/decimals';
import { operands, wrongOperands } from './arithmetic';
import { all, asBuilt, type Call, define, type Definition, type FunctionTable, native } from './definition';
import { unify } from './parameters';

/** Spark compares a whole number with a decimal literal by rounding the literal, which shows in the name. */
function wholeBound(op: keyof typeof MIRRORED, value: Typed, bound: Typed): Typed {
  const unscaled = constantOf(bound);
  if (
    op === '=' ||
    !isIntegral(value.type) ||
    bound.type.kind !== 'decimal' ||
    typeof unscaled !== 'bigint' ||
    !bound.isWritten
  )
    return bound;
  const whole = rescale({ unscaled, scale: bound.type.scale }, 0, op === '>' || op === '<=' ? 'floor' : 'ceiling');
  return BigInt.asIntN(64, whole) === whole ? literal(whole, types.bigint, String(whole)) : bound;
}

function comparison(op: keyof typeof MIRRORED): Definition {
  const build = ([first, second]: Typed[], call: Call): Typed => {
    const [left, right] = operands([wholeBound(MIRRORED[op], second, first), wholeBound(op, first, second)], call);
    requireOrdered(left.type);
    const sides = op === '=' ? [left, right] : [left, right].map(orderKey);
    return { ...test(op, ...sides), name: `(${left.name} ${op} ${right.name})` };
  };
  return define('any any', build, { display: asBuilt, nulls: 'built' });
}

function equalOrBothNull(args: Typed[], call: Call): Typed {
  const sides = operands(args, call);
  requireOrdered(sides[0].type);
  return condition('$0 IS NOT DISTINCT FROM $1', ...sides);
}

function connective(operator: 'and' | 'or'): Definition {
  const build = (args: Typed[], call: Call): Typed => {
    const [given] = operands(args, call);
    if (given.type.kind !== 'boolean' && given.type.kind !== 'void') throw wrongOperands(call, given);
    return logic(operator, ...args.map((arg) => cast(arg, types.boolean, call.session)));
  };
  return define('any any', build, { display: `($0 ${operator.toUpperCase()} $1)`, nulls: 'built' });
}

function isIn(args: Typed[], call: Call): Typed {
  const [value, ...list] = isNested(args[0].type) ? unifyNested(args, call) : unify(args, call);
  requireOrdered(value.type);
  if (list.length === 0) return literal(false, types.boolean);
  return expression(types.boolean, { kind: 'test', op: 'in', args: [value, ...list] });
}

/** Structs in a list may name their fields as they like. */
function unifyNested([value, ...list]: readonly Typed[], call: Call): Typed[] {
  try {
    return unify([value, ...list.map((item) => operands([value, item], call)[1])], call);
  } catch {
    return unify([value, ...list], call);
  }
}

/** Spark moves `NOT` down to a subquery before it turns that one's null into false. */
function not(value: Typed): Typed {
  if (value.kind === 'subquery' && (value.form === 'in' || value.form === 'notIn'))
    return expression(
      types.boolean,
      { ...value, form: value.form === 'in' ? 'notIn' : 'in' },
      { nullable: value.nullable },
    );
  if (value.kind !== 'logic' || value.op === 'not' || !hasSubquery(value)) return logic('not', value);
  return logic(value.op === 'and' ? 'or' : 'and', ...value.args.map(not));
}

const nullTest = (op: 'isNull' | 'isNotNull', shown: string): Definition =>
  define('any', ([value]) => test(op, value), {
    display: `($0 ${shown})`,
  });

export const table: FunctionTable = {
  '= ==': comparison('='),
  '<': comparison('<'),
  '<=': comparison('<='),
  '>': comparison('>'),
  '>=': comparison('>='),
  and: connective('and'),
  or: connective('or'),
  'not !': define('boolean', ([value]) => not(value), { display: '(NOT $0)', nulls: 'given' }),
  in: define('any any...', isIn, {
    nulls: 'built',
    display: ([value, ...list]) => `(${value.name} IN (${list.map(({ name }) => name).join(', ')}))`,
  }),
  between: define(
    'any any any',
    ([value, low, high], call) => call.invoke('and', call.invoke('>=', value, low), call.invoke('<=', value, high)),
    {
      nulls: 'built',
    },
  ),
  ...all(
    { nulls: 'never' },
    {
      '<=>': define('any any', equalOrBothNull, { display: '($0 <=> $1)' }),
      equal_null: define('any any', equalOrBothNull),
      isnull: nullTest('isNull', 'IS NULL'),
      isnotnull: nullTest('isNotNull', 'IS NOT NULL'),
      isnan: native('double|float', 'boolean', 'coalesce(isnan($0), false)'),
    },
  ),
};
