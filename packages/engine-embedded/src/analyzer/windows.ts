import { types } from '@sparkly/core';
import type { FrameBound, WindowCall, WindowFrame } from '@sparkly/dataframe/spi';
import { analysisError, unsupported } from '../errors';
import { FUNCTIONS } from '../functions';
import type { Window } from '../functions/definition';
import { asCalendarInterval } from '../functions/row-operations';
import { literal } from '../resolved/build';
import { type Bound, constantOf, type Frame, type SortKey, type Typed } from '../resolved/expressions';
import { cast } from '../typing/casts';
import {
  isAnsiInterval,
  isDatetime,
  isFloating,
  isIntegral,
  isNumeric,
  mismatch,
  sameType,
  typeName,
} from '../typing/coercion';
import { hasMap, hasVariant, keyName } from '../typing/ordering';
import { compareValues } from '../values/compare';
import { literalName } from '../values/literal-names';
import { resolveCall } from './calls';
import type { Scope } from './context';
import { resolve, resolveConstant, sessionOf, sortKey, unwrapText } from './resolution';

interface NamedBound {
  readonly bound: Bound;
  readonly name: string;
  /** Where it lies, to tell whether a frame is inside out. */
  readonly position: number;
}

const NAMED_BOUNDS = {
  unboundedPreceding: { name: 'UNBOUNDED PRECEDING', position: -Infinity },
  currentRow: { name: 'CURRENT ROW', position: 0 },
  unboundedFollowing: { name: 'UNBOUNDED FOLLOWING', position: Infinity },
};

/** An offset of a range frame, as DuckDB adds it to the sort key. */
function rangeOffset(size: Typed, keys: readonly SortKey[], scope: Scope): Typed {
  if (keys.length > 1)
    throw mismatch('RANGE_FRAME_MULTI_ORDER', 'A range frame with offsets needs exactly one sort key.');
  const key = keys[0].value.type;
  if (isNumeric(key) && isNumeric(size.type)) return cast(size, key, sessionOf(scope));
  if (key.kind === 'date' && isIntegral(size.type)) return cast(size, types.int, sessionOf(scope));
  const isLocal =
    key.kind === 'timestamp_ntz' || (key.kind === 'timestamp' && sessionOf(scope).zone.fixedOffset === 0n);
  const suitsDates = size.type.kind !== 'interval_day_time' || size.type.end === 'day';
  if ((isLocal || (key.kind === 'date' && suitsDates)) && isAnsiInterval(size.type)) return asCalendarInterval(size);
  if (size.type.kind.startsWith('interval') && isDatetime(key) && (key.kind !== 'date' || suitsDates))
    throw unsupported(`a range frame of intervals over ${typeName(key)} in this zone`);
  throw mismatch(
    'RANGE_FRAME_INVALID_TYPE',
    `A range of ${typeName(size.type)} is not compatible with a sort key of ${typeName(key)}.`,
  );
}

function resolveBound(bound: FrameBound, { unit }: WindowFrame, keys: readonly SortKey[], scope: Scope): NamedBound {
  if (typeof bound === 'string') return { ...NAMED_BOUNDS[bound], bound };
  const value = resolveConstant(bound, scope);
  if (value.type.kind === 'string' || (isFloating(value.type) && !Number.isFinite(constantOf(value))))
    throw unsupported('a frame bound that is text or not finite');
  const signed = constantOf(value);
  if (typeof signed !== 'number' && typeof signed !== 'bigint') {
    throw mismatch(
      'SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE',
      `The frame bound ${value.name} must be a constant number or interval.`,
    );
  }
  if (unit === 'rows' && (!isIntegral(value.type) || Math.abs(Number(signed)) >= 2 ** 31)) {
    throw mismatch('SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE', `The frame bound ${value.name} must be a whole number.`);
  }
  const precedes = compareValues(signed, typeof signed === 'bigint' ? 0n : 0) < 0;
  const size = literal(precedes ? -signed : signed, value.type);
  // Spark prints a bound that it had to convert as an offset forward.
  const isConverted =
    unit === 'range' &&
    isNumeric(value.type) &&
    isNumeric(keys[0].value.type) &&
    !sameType(value.type, keys[0].value.type);
  const shown =
    bound.kind === 'call' && ['-x', 'negative'].includes(bound.name) && !isConverted
      ? `${literalName(constantOf(size)!, value.type, sessionOf(scope))} PRECEDING`
      : `${value.name} FOLLOWING`;
  return {
    bound: { precedes, offset: unit === 'rows' ? size : rangeOffset(size, keys, scope) },
    name: shown,
    position: Number(signed),
  };
}

function resolveFrame(frame: WindowFrame, keys: readonly SortKey[], scope: Scope): { frame: Frame; name: string } {
  const isWhole = frame.start === 'unboundedPreceding' && frame.end === 'unboundedFollowing';
  if (frame.unit === 'range' && keys.length === 0 && !isWhole) {
    throw mismatch('RANGE_FRAME_WITHOUT_ORDER', 'A range frame needs a sort key. Add orderBy to the window.');
  }
  const [start, end] = [frame.start, frame.end].map((bound) => resolveBound(bound, frame, keys, scope));
  if (start.position === Infinity || end.position === -Infinity) {
    throw mismatch('SPECIFIED_WINDOW_FRAME_INVALID_BOUND', `A frame cannot run from ${start.name} to ${end.name}.`);
  }
  if (typeof start.bound === 'object' && typeof end.bound === 'object' && start.position > end.position) {
    throw mismatch('SPECIFIED_WINDOW_FRAME_WRONG_COMPARISON', `The frame starts at ${start.name}, after its end.`);
  }
  const name = `${frame.unit.toUpperCase()} BETWEEN ${start.name} AND ${end.name}`;
  return { frame: { unit: frame.unit, start: start.bound, end: end.bound }, name };
}

export function resolveWindow({ child, partitionBy, orderBy, frame }: WindowCall, outer: Scope): Typed {
  const [call, scope] = unwrapText(child, outer);
  if (call.kind !== 'call') {
    throw analysisError('UNSUPPORTED_EXPR_FOR_WINDOW', 'Only an aggregate or a window function can have a window.');
  }
  const partitions = partitionBy.map((expression) => resolve(expression, scope));
  if (partitions.some(({ type }) => hasVariant(type)))
    throw analysisError('EXPRESSION_TYPE_IS_NOT_ORDERABLE', 'A window cannot be partitioned by a variant. Cast it.');
  if (partitions.some(({ type }) => hasMap(type))) throw unsupported('a window partitioned by a map');
  const keys = orderBy.map((order) => sortKey(order, resolve(order.child, scope)));
  const definition = FUNCTIONS.get(call.name.toLowerCase());
  if (definition?.kind === 'window' && keys.length === 0) {
    throw analysisError(
      'WINDOW_FUNCTION_FRAME_NOT_ORDERED',
      `${call.name} needs an ordered window. Add orderBy to it.`,
    );
  }
  const usual: WindowFrame =
    keys.length > 0
      ? { unit: 'range', start: 'unboundedPreceding', end: 'currentRow' }
      : { unit: 'rows', start: 'unboundedPreceding', end: 'unboundedFollowing' };
  const resolved = resolveFrame(frame ?? usual, keys, scope);
  const window: Window = {
    over: { partitionBy: partitions, orderBy: keys, frame: resolved.frame },
    frame: resolved.name,
    hasOwnFrame: frame !== undefined,
  };
  const value = resolveCall(call, scope, window);
  const parts = [
    partitions.length > 0 && `PARTITION BY ${partitions.map(({ name }) => name).join(', ')}`,
    keys.length > 0 && `ORDER BY ${keys.map(keyName).join(', ')}`,
    window.frame,
  ];
  return { ...value, name: `${value.name} OVER (${parts.filter(Boolean).join(' ')})` };
}
