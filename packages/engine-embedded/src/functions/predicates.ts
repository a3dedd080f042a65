import { ArrayType, types } from '@sparkly/core';
import { cast } from '../typing/casts';
import { isIntegral } from '../typing/coercion';
import { isNested, orderKey, requireOrdered } from '../typing/ordering';
import { trueOrFalse } from '../analyzer/subqueries';
import {
  hasSubquery,
  literal,
  canFail,
  condition,
  placeholders,
  type Predicate,
  type Typed,
} from '../resolved/expressions';
import { rescale } from '../values/decimals';
import { operands, wrongOperands } from './arithmetic';
import { asBuilt, all, define, native, type Call, type Definition, type FunctionTable } from './definition';
import { unify } from './parameters';

const MIRRORED = { '=': '=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

/** A comparison of a plain column with literals, which a source may apply by itself. */
function predicateOf(
  op: Predicate['op'],
  { attribute, type }: Typed,
  literals: readonly Typed[],
): Predicate | undefined {
  const values = literals.map(({ constant }) => constant?.value ?? null);
  // A store has its own idea of NaN, and of where it sorts.
  const isPlain = literals.length === 0 || (!isNested(type) && !values.includes(null) && !values.some(Number.isNaN));
  return attribute && isPlain ? { slot: attribute.slot, op, values } : undefined;
}

/** Spark compares a whole number with a decimal literal by rounding the literal, which shows in the name. */
function wholeBound(op: keyof typeof MIRRORED, value: Typed, bound: Typed): Typed {
  const unscaled = bound.constant?.value;
  if (
    op === '=' ||
    !isIntegral(value.type) ||
    bound.type.kind !== 'decimal' ||
    typeof unscaled !== 'bigint' ||
    !/^-?[\d.]+$/.test(bound.name)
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
    const predicate = predicateOf(op, left, [right]) ?? predicateOf(MIRRORED[op], right, [left]);
    // Spark does not compute the right side once the left is null.
    const asCondition = `$0 ${op} $1`;
    const template = left.nullable && canFail(right) ? `CASE WHEN $0 IS NOT NULL THEN ${asCondition} END` : asCondition;
    return { ...condition(template, ...sides), asCondition, predicate, name: `(${left.name} ${op} ${right.name})` };
  };
  return define('any any', build, { display: asBuilt, nulls: 'built' });
}

function equalOrBothNull(args: Typed[], call: Call): Typed {
  const sides = operands(args, call);
  requireOrdered(sides[0].type);
  return condition('$0 IS NOT DISTINCT FROM $1', ...sides);
}

function logic(operator: 'AND' | 'OR'): Definition {
  const build = (args: Typed[], call: Call): Typed => {
    const [given] = operands(args, call);
    if (given.type.kind !== 'boolean' && given.type.kind !== 'void') throw wrongOperands(call, given);
    const [left, right] = args.map((arg) => cast(arg, types.boolean, call.session));
    // Spark leaves the right side alone once the left has decided. DuckDB does so only in CASE.
    const decided = operator === 'AND' ? 'NOT $0 THEN false' : '$0 THEN true';
    const template = canFail(right) ? `CASE WHEN ${decided} ELSE $0 ${operator} $1 END` : `$0 ${operator} $1`;
    return { ...condition(template, left, right), conjunction: operator === 'AND' };
  };
  return define('any any', build, { display: `($0 ${operator} $1)`, nulls: 'built' });
}

/** A longer list of literals becomes a table to join with. */
const LONGEST_LIST = 5000;

function isIn(args: Typed[], call: Call): Typed {
  const [value, ...list] = isNested(args[0].type) ? unifyNested(args, call) : unify(args, call);
  requireOrdered(value.type);
  if (list.length === 0) return { ...condition('false'), nullable: false };
  const predicate = predicateOf('in', value, list);
  if (list.length > LONGEST_LIST && list.every(({ constant }) => constant)) {
    const values = literal(
      list.map(({ constant }) => constant!.value),
      new ArrayType(value.type),
    );
    return { ...condition('$0 IN (SELECT unnest($1))', value, values), nullable: true, predicate };
  }
  return { ...condition(`$0 IN (${placeholders(list, ', ', 1)})`, value, ...list), predicate };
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
function not([value]: Typed[], call: Call): Typed {
  if (value.subquery && value.asCondition) return { ...value, ...trueOrFalse(`NOT (${value.asCondition})`) };
  if (value.conjunction === undefined || !hasSubquery(value)) return condition('NOT $0', value);
  return call.invoke(value.conjunction ? 'or' : 'and', ...value.args.map((side) => not([side], call)));
}

const nullTest = (op: 'isNull' | 'isNotNull', test: string): Definition =>
  define('any', ([value]) => ({ ...condition(`$0 ${test}`, value), predicate: predicateOf(op, value, []) }), {
    display: `($0 ${test})`,
  });

export const table: FunctionTable = {
  '= ==': comparison('='),
  '<': comparison('<'),
  '<=': comparison('<='),
  '>': comparison('>'),
  '>=': comparison('>='),
  and: logic('AND'),
  or: logic('OR'),
  'not !': define('boolean', not, { display: '(NOT $0)', nulls: 'given' }),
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
