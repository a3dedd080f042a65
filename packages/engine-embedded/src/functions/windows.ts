import { types, type DataType } from '@sparkly/core';
import { cast } from '../typing/casts';
import { canAssign, mismatch } from '../typing/coercion';
import { literal, type Typed } from '../resolved/expressions';
import { analysisError, unsupported } from '../errors';
import { aggregated } from './aggregation';
import { all, define, typedSql, type Call, type Definition, type FunctionTable } from './definition';
import { wrongType } from './parameters';

const RUNNING = 'BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW';

/** These functions have a frame of their own, and a window may only repeat it. */
function useFrame({ name, modifiers: { window, filter } }: Call, frame: string): void {
  if (filter) throw unsupported(`${name} with a filter`);
  if (window!.hasOwnFrame && window!.frame !== frame) {
    throw analysisError(
      'WINDOW_FUNCTION_AND_FRAME_MISMATCH',
      `${name} cannot have the frame ${window!.frame}. Remove it.`,
    );
  }
  window!.frame = frame;
}

function ranking(type: DataType, unit = 'ROWS', display?: string): Definition {
  const build = (args: Typed[], call: Call): Typed => {
    useFrame(call, `${unit} ${RUNNING}`);
    return typedSql(
      type,
      '$0',
      aggregated(call, type, `${call.name}(${call.name === 'ntile' ? args[0].constant!.value : ''})`),
    );
  };
  // Spark accepts, and ignores, arguments of the ranks.
  return define(display ? 'any...' : '', build, { nulls: 'never', display });
}

function positive(value: Typed, { name }: Call): Typed {
  if ((value.constant!.value as number) > 0) return value;
  throw mismatch('VALUE_OUT_OF_RANGE', `${name} needs a number of 1 or more, but got ${value.name}.`);
}

const nullsClause = (call: Call): string => (call.modifiers.ignoreNulls ? ' IGNORE NULLS' : '');

function neighbour(direction: 1 | -1): Definition {
  const build = ([value, offset, fallback = literal(null, value.type)]: Typed[], call: Call): Typed => {
    const rows = (offset.constant!.value as number) * direction;
    useFrame(call, `ROWS BETWEEN ${rows} FOLLOWING AND ${rows} FOLLOWING`);
    if (!canAssign(fallback.type, value.type) && fallback.type.kind !== 'string')
      throw wrongType(call, fallback, value.type.simpleString());
    const template = `${rows < 0 ? 'lag' : 'lead'}($0, ${Math.abs(rows)}, $1${nullsClause(call)})`;
    return aggregated(call, value.type, template, value, cast(fallback, value.type, call.session));
  };
  return define('any !int=1 any?', build, {
    takes: 'ignoreNulls',
    display: ([value, offset, fallback], _, { name }) =>
      `${name}(${value.name}, ${offset.name}, ${fallback?.name ?? 'NULL'})`,
  });
}

function nthValue([value, position, flag]: Typed[], call: Call): Typed {
  const ignores = flag?.constant!.value ? ' IGNORE NULLS' : nullsClause(call);
  return aggregated(call, value.type, `nth_value($0, $1${ignores})`, value, positive(position, call));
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
        `nth_value(${value.name}, ${position.name})${flag?.constant!.value || call.modifiers.ignoreNulls ? ' ignore nulls' : ''}`,
    }),
  },
);
