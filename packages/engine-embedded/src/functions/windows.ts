import { type DataType, types } from '@sparkly/core';
import { analysisError, unsupported } from '../errors';
import { literal } from '../resolved/build';
import { constantOf, type Typed } from '../resolved/expressions';
import { cast } from '../typing/casts';
import { canAssign, mismatch } from '../typing/coercion';
import { aggregated, inRowOrder } from './aggregation';
import { all, type Call, define, type Definition, type FunctionTable, typedSql } from './definition';
import { wrongType } from './parameters';

const RUNNING = 'BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW';

/** These functions have a frame of their own, and a window may only repeat it. DuckDB is given none. */
function withOwnFrame(call: Call, frame: string): Call {
  const { window, filter } = call.modifiers;
  if (filter) throw unsupported(`${call.name} with a filter`);
  if (window!.hasOwnFrame && window!.frame !== frame) {
    throw analysisError(
      'WINDOW_FUNCTION_AND_FRAME_MISMATCH',
      `${call.name} cannot have the frame ${window!.frame}. Remove it.`,
    );
  }
  window!.frame = frame;
  return { ...call, modifiers: { window: { ...window!, over: { ...window!.over, frame: undefined } } } };
}

function ranking(type: DataType, unit = 'ROWS', display?: string): Definition {
  const build = (args: Typed[], call: Call): Typed => {
    const isNumbering = call.name === 'row_number' || call.name === 'ntile';
    const ranked = withOwnFrame(call, `${unit} ${RUNNING}`);
    return typedSql(
      type,
      '$0',
      isNumbering ? aggregated(ranked, type, inRowOrder(call.name), ...args) : aggregated(ranked, type, call.name),
    );
  };
  // Spark accepts, and ignores, arguments of the ranks.
  return define(display ? 'any...' : '', build, { nulls: 'never', display });
}

function positive(value: Typed, { name }: Call): Typed {
  if ((constantOf(value) as number) > 0) return value;
  throw mismatch('VALUE_OUT_OF_RANGE', `${name} needs a number of 1 or more, but got ${value.name}.`);
}

function neighbour(direction: 1 | -1): Definition {
  const build = ([value, offset, fallback = literal(null, value.type)]: Typed[], call: Call): Typed => {
    const rows = (constantOf(offset) as number) * direction;
    const shifted = withOwnFrame(call, `ROWS BETWEEN ${rows} FOLLOWING AND ${rows} FOLLOWING`);
    if (!canAssign(fallback.type, value.type) && fallback.type.kind !== 'string')
      throw wrongType(call, fallback, value.type.simpleString());
    const step = inRowOrder(rows < 0 ? 'lag' : 'lead', call.modifiers.ignoreNulls);
    const distance = literal(BigInt(Math.abs(rows)), types.bigint);
    return aggregated(shifted, value.type, step, value, distance, cast(fallback, value.type, call.session));
  };
  return define('any !int=1 any?', build, {
    takes: 'ignoreNulls',
    display: ([value, offset, fallback], _, { name }) =>
      `${name}(${value.name}, ${offset.name}, ${fallback?.name ?? 'NULL'})`,
  });
}

function nthValue([value, position, flag]: Typed[], call: Call): Typed {
  const ignores = Boolean(constantOf(flag) || call.modifiers.ignoreNulls);
  return aggregated(call, value.type, inRowOrder('nth_value', ignores), value, positive(position, call));
}

export const table: FunctionTable = all(
  { kind: 'window' },
  {
    row_number: ranking(types.int),
    rank: ranking(types.int, 'ROWS', 'RANK()'),
    dense_rank: ranking(types.int, 'ROWS', 'DENSE_RANK()'),
    percent_rank: ranking(types.double, 'ROWS', 'PERCENT_RANK()'),
    cume_dist: ranking(types.double, 'RANGE'),
    ntile: define('!onlyInt', ([buckets], call) => ranking(types.int).build([positive(buckets, call)], call), {
      nulls: 'never',
    }),
    lag: neighbour(-1),
    lead: neighbour(1),
    nth_value: define('any !int !onlyBoolean?', nthValue, {
      takes: 'ignoreNulls',
      display: ([value, position, flag], _, call) =>
        `nth_value(${value.name}, ${position.name})${constantOf(flag) || call.modifiers.ignoreNulls ? ' ignore nulls' : ''}`,
    }),
  },
);
