import { ArrayType, DecimalType, types, type DataType } from '@sparkly/core';
import { cast } from '../typing/casts';
import { boundedDecimal, DAY_TIME, isAnsiInterval, isFloating, mismatch, YEAR_MONTH } from '../typing/coercion';
import { hasMap, isNested, orderKey, requireOrdered } from '../typing/ordering';
import { fragment, sql, text, type Typed } from '../resolved/expressions';
import { direction, orderClause } from '../analyzer/windows';
import { storageType } from '../duckdb/storage';
import { analysisError, failure, unsupported } from '../errors';
import { formatDecimal, powerOfTen } from '../values/decimals';
import { aggregated, withoutNulls } from './aggregation';
import { divideDecimals } from './decimal-arithmetic';
import {
  all,
  define,
  resultType,
  typedSql,
  type Call,
  type Definition,
  type FunctionTable,
  type Returns,
} from './definition';
import { makeStruct } from './extraction';

/** An aggregate that DuckDB has as it is. */
const plain = (parameters: string, returns: Returns, template: string): Definition =>
  define(parameters, (args, call) => aggregated(call, resultType(returns, args), template, ...args));

function count(args: Typed[], call: Call): Typed {
  if (args.length === 1) return aggregated(call, types.bigint, 'count($0)', args[0]);
  return aggregated(withoutNulls(call, ...args), types.bigint, 'count($0)', makeStruct([], args));
}

function sum([value]: Typed[], call: Call, lenient = call.name.startsWith('try_')): Typed {
  const from = value.type;
  if (isFloating(from)) return aggregated(call, types.double, 'sum($0)', cast(value, types.double, call.session));
  const type =
    from.kind === 'decimal'
      ? boundedDecimal(from.precision + 10, from.scale)
      : isAnsiInterval(from)
        ? from
        : types.bigint;
  const total = aggregated(call, type, 'sum($0)', value);
  const overflow = failure.sql(
    isAnsiInterval(type) ? 'INTERVAL_ARITHMETIC_OVERFLOW' : 'ARITHMETIC_OVERFLOW',
    'A sum is too large for its type. Use try_sum to get null.',
    lenient,
  );
  if (type.kind === 'decimal' && type.precision < 38) return typedSql(type, '$0', total);
  // DuckDB's 128-bit sum holds a little more than 38 digits.
  const fits =
    type.kind === 'decimal'
      ? `abs($0) <= CAST('${formatDecimal(powerOfTen(38) - 1n, type.scale)}' AS ${storageType(type)})`
      : `TRY_CAST($0 AS ${storageType(type)}) IS NOT NULL`;
  return typedSql(type, `CASE WHEN $0 IS NULL OR ${fits} THEN $0 ELSE ${overflow} END`, total);
}

function average([value]: Typed[], call: Call): Typed {
  const from = value.type;
  if (from.kind !== 'decimal' && !isAnsiInterval(from))
    return aggregated(
      call,
      types.double,
      'avg($0)',
      isFloating(from) ? cast(value, types.double, call.session) : value,
    );
  const [total, rows] = [sum([value], call), count([value], call)];
  if (from.kind !== 'decimal')
    return {
      ...call.invoke('try_divide', total, rows),
      type: from.kind === 'interval_day_time' ? DAY_TIME : YEAR_MONTH,
    };
  const type = boundedDecimal(from.precision + 4, from.scale + 4);
  return divideDecimals(total, cast(rows, new DecimalType(20, 0), call.session), type, call.name === 'try_avg');
}

function extreme(name: 'min' | 'max'): Definition {
  return define('any', ([value], call) => {
    requireOrdered(value.type);
    const anyRows = { ...call, modifiers: { ...call.modifiers, distinct: false } };
    return isNested(value.type)
      ? aggregated(anyRows, value.type, `arg_${name}($0, $1)`, value, orderKey(value))
      : aggregated(call, value.type, `${name}($0)`, value);
  });
}

function extremeBy(name: 'min' | 'max'): Definition {
  return define('any any !int?', ([value, by, most], call) => {
    if (!most) return aggregated(call, value.type, `arg_${name}_null($0, $1$order)`, value, orderKey(by));
    const length = most.constant!.value as number;
    if (!(length >= 1 && length <= 100_000))
      throw mismatch('VALUE_OUT_OF_RANGE', `${call.name} gives from 1 to 100,000 values.`);
    const type = new ArrayType(value.type);
    const top = aggregated(call, type, `arg_${name}({f0: $0}, $1, ${length})`, value, orderKey(by));
    return sql(type, "list_transform($0, lambda item: struct_extract(item, 'f0'))", top);
  });
}

function edge(name: 'first' | 'last'): Definition {
  const build = ([value, flag]: Typed[], call: Call): Typed => {
    const ignoresNulls = call.modifiers.ignoreNulls || flag?.constant!.value;
    const { window, filter } = call.modifiers;
    if (!window)
      return aggregated(ignoresNulls ? withoutNulls(call, value) : call, value.type, `${name}($0$order)`, value);
    if (filter) throw unsupported(`${call.name} with a filter and a window`);
    return aggregated(call, value.type, `${name}_value($0${ignoresNulls ? ' IGNORE NULLS' : ''})`, value);
  };
  const display = ([value]: readonly Typed[], _: Typed, call: Call): string =>
    `${call.modifiers.ignoreNulls && call.name !== 'any_value' ? name : call.name}(${value.name})`;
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
    aggregated({ ...rows, modifiers: { ...rows.modifiers, distinct } }, type, 'list($0$order)', value),
  );
}

function collectSet([value]: Typed[], call: Call): Typed {
  if (hasMap(value.type))
    throw mismatch('UNSUPPORTED_INPUT_TYPE', `${call.name} cannot compare maps. Convert them with map_entries.`);
  return collected(value, call, true);
}

function joinValues([value, separator]: Typed[], call: Call): Typed {
  const { withinGroup = [], distinct } = call.modifiers;
  if (distinct && withinGroup.some((key) => key.value.name !== value.name)) {
    throw analysisError(
      'INVALID_WITHIN_GROUP_EXPRESSION.MISMATCH_WITH_DISTINCT_INPUT',
      `${call.name}(DISTINCT ...) can be ordered only by its value.`,
    );
  }
  if (distinct && withinGroup.some((key) => key.value.type.kind !== value.type.kind))
    throw unsupported(`${call.name}(DISTINCT ...) ordered by values that are not text`);
  const asText = (part: Typed): Typed =>
    value.type.kind === 'binary' ? fragment('hex($0)', cast(part, types.binary, call.session)) : part;
  const between = asText(separator?.constant!.value ? separator : text(''));
  // Distinct values have no order in Spark. Sorted, they are at least the same in each run.
  const keys = distinct && withinGroup.length === 0 ? [{ value, descending: false, nullsFirst: true }] : withinGroup;
  const order = orderClause(keys.map((key) => ({ ...key, value: distinct ? asText(value) : orderKey(key.value) })));
  const joined = aggregated(
    call,
    value.type,
    `string_agg($0, $1 ${keys.length > 0 ? '$2' : '$order'})`,
    asText(value),
    between,
    order,
  );
  return value.type.kind === 'binary' ? sql(value.type, 'unhex($0)', joined) : joined;
}

/** Spark's name for an aggregate with `WITHIN GROUP`. */
function joinedName(args: readonly Typed[], _: Typed, { name, modifiers }: Call): string {
  const order = modifiers.withinGroup?.map((key) => `${key.value.name} ${direction(key)}`).join(', ');
  return `${order ? 'listagg' : name}(${modifiers.distinct ? 'DISTINCT ' : ''}${args[0].name}, ${args[1]?.name ?? 'NULL'})${order ? ` WITHIN GROUP (ORDER BY ${order})` : ''}`;
}

const groupingFlags = (parameters: string, type: DataType): Definition =>
  define(parameters, (args) => ({ ...sql(type, `grouping_${type.kind}`, ...args), role: 'grouping' }), {
    nulls: 'built',
  });

const ADDABLE = 'numeric|months|duration';

export const table: FunctionTable = {
  grouping: groupingFlags('any', types.tinyint),
  grouping_id: groupingFlags('any...', types.bigint),

  ...all(
    { kind: 'aggregate' },
    {
      count: define('any any...', count, { nulls: 'never' }),
      count_if: { ...plain('boolean', 'bigint', 'count(CASE WHEN $0 THEN 1 END)'), nulls: 'never' },
      // The exact count is a right answer to an approximate question, and as quick here.
      approx_count_distinct: define(
        'any !double?',
        ([value], call) => count([value], { ...call, modifiers: { ...call.modifiers, distinct: true } }),
        {
          nulls: 'never',
          display: '$name($0)',
        },
      ),
      'sum try_sum': define(ADDABLE, sum),
      'avg mean try_avg': define(ADDABLE, average),
      min: extreme('min'),
      max: extreme('max'),
      min_by: extremeBy('min'),
      max_by: extremeBy('max'),
      'first first_value any_value': edge('first'),
      'last last_value': edge('last'),
      'bool_and every': plain('boolean', 'boolean', 'bool_and($0)'),
      'bool_or any some': plain('boolean', 'boolean', 'bool_or($0)'),
      bit_and: plain('integral', '$0', 'bit_and($0)'),
      bit_or: plain('integral', '$0', 'bit_or($0)'),
      bit_xor: plain('integral', '$0', 'bit_xor($0)'),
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
