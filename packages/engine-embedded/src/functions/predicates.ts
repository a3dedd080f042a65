import { types } from '@sparkly/core';
import { condition, expression, integer, literal, logic, test, text } from '../resolved/build';
import { MIRRORED } from '../resolved/equality';
import { attributeOf, constantOf, type Typed } from '../resolved/expressions';
import { hasSubquery } from '../resolved/facts';
import { cast } from '../typing/casts';
import { isIntegral, isNumeric } from '../typing/coercion';
import { isNested, orderKey, requireOrdered } from '../typing/ordering';
import { sizedText, unsized } from '../typing/storing';
import { rescale } from '../values/decimals';
import { compared, operands, wrongOperands } from './arithmetic';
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

/** A `CHAR` column is compared with constants, or with another, as if all had the length of the longest. */
function padded(args: readonly Typed[], call: Call): readonly Typed[] {
  const sizes = args.map((arg) => sizedText(attributeOf(arg)?.metadata));
  if (!sizes.some((size) => size?.isPadded)) return args;
  const lengths = args.map((arg, index) => {
    if (sizes[index]?.isPadded) return sizes[index].length;
    return arg.kind === 'literal' && arg.type.kind === 'string' ? [...((arg.value as string) ?? '')].length : NaN;
  });
  const longest = Math.max(...lengths);
  return args.map((arg, index) =>
    lengths[index] < longest ? { ...call.invoke('rpad', arg, integer(longest), text(' ')), name: arg.name } : arg,
  );
}

/** With ANSI off a boolean equals a number. Against a written 1 or 0 it is the boolean itself, which shows in the name. */
function flagEquality(args: readonly Typed[], call: Call): Typed | undefined {
  const flag = args.find(({ type }) => type.kind === 'boolean');
  const number = args.find(({ type }) => isNumeric(type));
  if (call.session.mode !== 'legacy' || !flag || !number) return undefined;
  const value = number.isWritten ? constantOf(cast(number, types.double, call.session)) : undefined;
  if (value !== 0 && value !== 1)
    return call.invoke(call.name, ...args.map((arg) => cast(arg, number.type, call.session)));
  const holds = value === 1 ? flag : call.invoke('not', flag);
  return call.name.startsWith('=') ? holds : call.invoke('and', call.invoke('isnotnull', flag), holds);
}

function comparison(op: keyof typeof MIRRORED): Definition {
  const build = ([first, second]: Typed[], call: Call): Typed => {
    const flag = op === '=' && flagEquality([first, second], call);
    if (flag) return flag;
    const [left, right] = compared(
      padded([wholeBound(MIRRORED[op], second, first), wholeBound(op, first, second)], call),
      call,
    );
    requireOrdered(left.type);
    const sides = op === '=' ? [left, right] : [left, right].map(orderKey);
    return { ...test(op, ...sides), name: `(${left.name} ${op} ${right.name})` };
  };
  return define('any any', build, { display: asBuilt, nulls: 'built' });
}

function equalOrBothNull(args: Typed[], call: Call): Typed {
  const flag = flagEquality(args, call);
  if (flag) return flag;
  const sides = compared(padded(args, call), call);
  requireOrdered(sides[0].type);
  return { ...condition('$0 IS NOT DISTINCT FROM $1', ...sides), name: `(${args[0].name} <=> ${args[1].name})` };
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
  const [value, ...list] = isNested(args[0].type) ? unifyNested(args, call) : unify(padded(args, call), call);
  requireOrdered(value.type);
  if (list.length === 0) return literal(false, types.boolean);
  return expression(types.boolean, { kind: 'test', op: 'in', args: [value, ...list] });
}

/** Structs in a list may name their fields as they like. */
function unifyNested([value, ...list]: readonly Typed[], call: Call): Typed[] {
  try {
    return unify([value, ...list.map((item) => compared([value, item], call)[1])], call);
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
  // The parser's way to give `LIKE ANY` the name that Spark does.
  '(named)': define('any any any', ([holds]) => holds, { display: '$1($2)', nulls: 'built' }),
  between: define(
    'any any any',
    ([value, low, high], call) =>
      call.invoke('and', call.invoke('>=', unsized(value), low), call.invoke('<=', unsized(value), high)),
    {
      nulls: 'built',
    },
  ),
  ...all(
    { nulls: 'never' },
    {
      '<=>': define('any any', equalOrBothNull, { display: asBuilt }),
      equal_null: define('any any', equalOrBothNull),
      isnull: nullTest('isNull', 'IS NULL'),
      isnotnull: nullTest('isNotNull', 'IS NOT NULL'),
      isnan: native('double|float', 'boolean', 'coalesce(isnan($0), false)'),
    },
  ),
};
