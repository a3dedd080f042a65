import { ArrayType, type DataType, DecimalType, types } from '@sparkly/core';
import { storageType } from '../duckdb/storage';
import { analysisError, unsupported } from '../errors';
import { condition, expression, fragment, integer, logic, makeStruct, onlyIf, sql, text } from '../resolved/build';
import { isSame } from '../resolved/equality';
import { constantOf, type Typed } from '../resolved/expressions';
import { cast } from '../typing/casts';
import { boundedDecimal, DAY_TIME, isAnsiInterval, isFloating, mismatch, YEAR_MONTH } from '../typing/coercion';
import { badValue, strict } from '../typing/mode';
import { hasMap, isNested, keyName, orderKey, requireOrdered } from '../typing/ordering';
import { fitDecimal, formatDecimal, powerOfTen } from '../values/decimals';
import type { Raw } from '../values/raw';
import { aggregated, inRowOrder, withoutNulls } from './aggregation';
import {
  all,
  type Build,
  type Call,
  computeWithNulls,
  define,
  type Definition,
  type FunctionTable,
  resultType,
  type Returns,
  typedSql,
} from './definition';
import { coerce } from './parameters';

const decimals = (): typeof import('./decimal-arithmetic') => require('./decimal-arithmetic');

/** An aggregate that DuckDB has as it is. */
const plain = (parameters: string, returns: Returns, name: string): Definition =>
  define(parameters, (args, call) => aggregated(call, resultType(returns, args), name, ...args));

function count(args: Typed[], call: Call): Typed {
  if (args.length === 1) return aggregated(call, types.bigint, 'count', args[0]);
  return aggregated(withoutNulls(call, ...args), types.bigint, 'count', makeStruct([], args));
}

const SUM_TOO_LARGE = 'A sum is too large for its type. Use try_sum to get null.';

/** Ten billion values of up to this many digits cannot overflow DuckDB's 128-bit sum. */
const SAFE_DIGITS = 28;

function decimalSum(value: Typed, type: DecimalType, call: Call): Typed {
  if (type.precision < 38) return typedSql(type, '$0', aggregated(call, type, 'sum', value));
  const below = (digits: number): string =>
    `abs($0) <= CAST('${formatDecimal(powerOfTen(digits) - 1n, type.scale)}' AS ${storageType(type)})`;
  const checked = (total: Typed): Typed =>
    typedSql(
      type,
      `CASE WHEN $0 IS NULL OR ${below(38)} THEN $0 ELSE $1 END`,
      total,
      badValue(call.mode, 'ARITHMETIC_OVERFLOW', SUM_TOO_LARGE),
    );
  if (call.mode === 'ansi' || (value.type as DecimalType).precision <= SAFE_DIGITS)
    return checked(aggregated(call, type, 'sum', value));
  // DuckDB's overflow cannot be turned into null, so the few values that could cause one are added in JavaScript.
  const isSafe = condition(below(SAFE_DIGITS), value);
  const usual = checked(aggregated(call, type, 'sum', onlyIf(isSafe, value)));
  const large = collected(onlyIf(logic('not', isSafe), value), call);
  const add = (start: bigint | null, rest: bigint[]): Raw =>
    fitDecimal({ unscaled: rest.reduce((all, next) => all + next, start ?? 0n), scale: type.scale }, type);
  return sql(
    type,
    'CASE WHEN len($1) = 0 THEN $0 ELSE $2 END',
    usual,
    large,
    computeWithNulls(call, type, add, usual, large),
  );
}

/** Spark adds timestamps as seconds. */
const addable = (build: Build): Definition =>
  define(
    'any',
    ([value], call) => {
      const given = value.type.kind === 'timestamp' ? cast(value, types.double, call.session) : value;
      return build([coerce(given, ['numeric', 'months', 'duration'], call)], call);
    },
    { followsAnsi: true },
  );

function sum([value]: Typed[], call: Call): Typed {
  const from = value.type;
  if (isFloating(from)) return aggregated(call, types.double, 'sum', cast(value, types.double, call.session));
  const type =
    from.kind === 'decimal'
      ? boundedDecimal(from.precision + 10, from.scale)
      : isAnsiInterval(from)
        ? from
        : types.bigint;
  if (type.kind === 'decimal') return decimalSum(value, type, call);
  const total = aggregated(call, type, 'sum', value);
  if (call.mode === 'legacy' && !isAnsiInterval(type))
    return typedSql(type, `(($0 + ${2n ** 63n}) & ${2n ** 64n - 1n}) - ${2n ** 63n}`, total);
  const overflow = badValue(
    strict(call.mode),
    isAnsiInterval(type) ? 'INTERVAL_ARITHMETIC_OVERFLOW' : 'ARITHMETIC_OVERFLOW',
    SUM_TOO_LARGE,
  );
  return typedSql(
    type,
    `CASE WHEN $0 IS NULL OR TRY_CAST($0 AS ${storageType(type)}) IS NOT NULL THEN $0 ELSE $1 END`,
    total,
    overflow,
  );
}

function average([value]: Typed[], call: Call): Typed {
  const from = value.type;
  if (from.kind !== 'decimal' && !isAnsiInterval(from))
    return aggregated(call, types.double, 'avg', isFloating(from) ? cast(value, types.double, call.session) : value);
  const [total, rows] = [sum([value], call), count([value], call)];
  if (from.kind !== 'decimal')
    return {
      ...call.invoke('try_divide', total, rows),
      type: from.kind === 'interval_day_time' ? DAY_TIME : YEAR_MONTH,
    };
  const type = boundedDecimal(from.precision + 4, from.scale + 4);
  return decimals().divideDecimals(total, cast(rows, new DecimalType(20, 0), call.session), type, call.mode);
}

function extreme(name: 'min' | 'max'): Definition {
  return define('any', ([value], call) => {
    requireOrdered(value.type);
    const anyRows = { ...call, modifiers: { ...call.modifiers, distinct: false } };
    return isNested(value.type)
      ? aggregated(anyRows, value.type, `arg_${name}`, value, orderKey(value))
      : aggregated(call, value.type, name, value);
  });
}

function extremeBy(name: 'min' | 'max'): Definition {
  return define('any any !int?', ([value, by, most], call) => {
    if (!most) return aggregated(call, value.type, inRowOrder(`arg_${name}_null`), value, orderKey(by));
    const length = constantOf(most) as number;
    if (!(length >= 1 && length <= 100_000))
      throw mismatch('VALUE_OUT_OF_RANGE', `${call.name} gives from 1 to 100,000 values.`);
    const type = new ArrayType(value.type);
    const top = aggregated(call, type, `arg_${name}`, makeStruct([''], [value]), orderKey(by), most);
    return sql(type, "list_transform($0, lambda item: struct_extract(item, 'f0'))", top);
  });
}

function edge(name: 'first' | 'last'): Definition {
  const build = ([value, flag]: Typed[], call: Call): Typed => {
    const ignoresNulls = call.modifiers.ignoreNulls || constantOf(flag);
    const { window, filter } = call.modifiers;
    if (!window)
      return aggregated(ignoresNulls ? withoutNulls(call, value) : call, value.type, inRowOrder(name), value);
    if (filter) throw unsupported(`${call.name} with a filter and a window`);
    return aggregated(call, value.type, inRowOrder(`${name}_value`, Boolean(ignoresNulls)), value);
  };
  const display = ([value]: readonly Typed[], _: Typed, call: Call): string =>
    `${call.modifiers.ignoreNulls && call.name !== 'any_value' ? name : call.name}(${call.modifiers.distinct ? 'DISTINCT ' : ''}${value.name})`;
  return define('any !onlyBoolean?', build, { takes: 'ignoreNulls', display });
}

/** The values that are not null. No rows give an empty array. */
export function collected(value: Typed, call: Call, distinct = call.modifiers.distinct): Typed {
  const keepsNulls = call.modifiers.ignoreNulls === false;
  const type = new ArrayType(value.type, keepsNulls);
  const rows = keepsNulls ? call : withoutNulls(call, value);
  return typedSql(
    type,
    'coalesce($0, [])',
    aggregated({ ...rows, modifiers: { ...rows.modifiers, distinct } }, type, inRowOrder('list'), value),
  );
}

function collectSet([value]: Typed[], call: Call): Typed {
  if (hasMap(value.type))
    throw mismatch('UNSUPPORTED_INPUT_TYPE', `${call.name} cannot compare maps. Convert them with map_entries.`);
  return collected(value, call, true);
}

function joinValues([value, separator]: Typed[], call: Call): Typed {
  const { withinGroup = [], distinct } = call.modifiers;
  const isOwn = (key: Typed): boolean => isSame(cast(key, value.type, call.session), value);
  if (distinct && withinGroup.some((key) => !isOwn(key.value))) {
    throw analysisError(
      'INVALID_WITHIN_GROUP_EXPRESSION.MISMATCH_WITH_DISTINCT_INPUT',
      `${call.name}(DISTINCT ...) can be ordered only by its value.`,
    );
  }
  if (distinct && withinGroup.some((key) => key.value.type.kind !== value.type.kind))
    throw unsupported(`${call.name}(DISTINCT ...) ordered by values that are not text`);
  const asText = (part: Typed): Typed =>
    value.type.kind === 'binary' ? fragment('hex($0)', cast(part, types.binary, call.session)) : part;
  const shown = asText(value);
  const between = asText(constantOf(separator) ? separator : text(''));
  // Distinct values have no order in Spark. Sorted, they are at least the same in each run.
  const keys = distinct && withinGroup.length === 0 ? [{ value, descending: false, nullsFirst: true }] : withinGroup;
  const orderBy = keys.map((key) => ({ ...key, value: distinct ? shown : orderKey(key.value) }));
  const joined = aggregated(call, value.type, { ...inRowOrder('string_agg'), orderBy }, shown, between);
  return value.type.kind === 'binary' ? sql(value.type, 'unhex($0)', joined) : joined;
}

/** Spark's name for an aggregate with `WITHIN GROUP`. */
function joinedName(args: readonly Typed[], _: Typed, { name, modifiers }: Call): string {
  const order = modifiers.withinGroup?.map(keyName).join(', ');
  return `${order ? 'listagg' : name}(${modifiers.distinct ? 'DISTINCT ' : ''}${args[0].name}, ${args[1]?.name ?? 'NULL'})${order ? ` WITHIN GROUP (ORDER BY ${order})` : ''}`;
}

const groupingFlags = (parameters: string, type: DataType): Definition =>
  define(parameters, (args) => expression(type, { kind: 'grouping', isOfOneKey: type === types.tinyint, args }), {
    nulls: 'built',
  });

export const table: FunctionTable = {
  grouping: groupingFlags('any', types.tinyint),
  grouping_id: groupingFlags('any...', types.bigint),

  ...all(
    { kind: 'aggregate' },
    {
      count: define('any any...', count, { nulls: 'never' }),
      count_if: define('boolean', ([holds], call) => count([onlyIf(holds, integer(1))], call), { nulls: 'never' }),
      // The exact count is a right answer to an approximate question, and as quick here.
      approx_count_distinct: define(
        'any !double?',
        ([value], call) => count([value], { ...call, modifiers: { ...call.modifiers, distinct: true } }),
        {
          nulls: 'never',
          display: '$name($0)',
        },
      ),
      'sum try_sum': addable(sum),
      'avg mean try_avg': addable(average),
      min: extreme('min'),
      max: extreme('max'),
      min_by: extremeBy('min'),
      max_by: extremeBy('max'),
      'first first_value any_value': edge('first'),
      'last last_value': edge('last'),
      'bool_and every': plain('boolean', 'boolean', 'bool_and'),
      'bool_or any some': plain('boolean', 'boolean', 'bool_or'),
      bit_and: plain('integral', '$0', 'bit_and'),
      bit_or: plain('integral', '$0', 'bit_or'),
      bit_xor: plain('integral', '$0', 'bit_xor'),
      'collect_list array_agg': define('any', ([value], call) => collected(value, call), {
        nulls: 'never',
        display: 'collect_list',
        takes: 'ignoreNulls',
      }),
      collect_set: define('any', collectSet, { nulls: 'never', takes: 'ignoreNulls' }),
      collect_union: define(
        'array',
        ([value], call) =>
          call.invoke('array_distinct', call.invoke('array_compact', call.invoke('flatten', collected(value, call)))),
        { nulls: 'never' },
      ),
      'listagg string_agg': define('string|binary !string|binary?', joinValues, {
        takes: 'withinGroup',
        display: joinedName,
      }),
    },
  ),
};
