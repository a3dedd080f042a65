import { ArrayType, StructField, StructType, types } from '@sparkly/core';
import { analysisError, unsupported } from '../errors';
import { makeStruct, sql, structFields } from '../resolved/build';
import { attributeOf, constantOf, isLiteral, isTimeWindow, type Typed } from '../resolved/expressions';
import { mismatch, typeName } from '../typing/coercion';
import { MICROS } from '../values/calendar';
import type { Raw } from '../values/raw';
import { at, type Call, compute, define, type FunctionTable } from './definition';
import { rowsOf } from './generators';
import { coerce } from './parameters';

const UNITS: Record<string, bigint> = { ...MICROS, week: 7n * MICROS.day, millisecond: 1000n, microsecond: 1n };

/** The microseconds of text such as `1 hour 30 minutes`. */
function durationOf(given: Typed): bigint {
  const source = String(constantOf(given)).trim().toLowerCase();
  const parts = [...source.replace(/^interval\s+/, '').matchAll(/([+-]?\d+)\s+([a-z]+?)s?(?:\s+|$)|./g)];
  if (parts.length === 0 || parts.some(([, , unit]) => !unit || !Object.hasOwn(UNITS, unit)))
    throw unsupported(`the duration '${source}'`);
  return parts.reduce((total, [, count, unit]) => total + BigInt(count) * UNITS[unit], 0n);
}

/** One row for each window that holds the time, and none for a null time. */
function windows([given, ...durations]: Typed[], call: Call): Typed {
  const [size, slide = size, start] = durations;
  if (!durations.every(isLiteral))
    throw analysisError('_LEGACY_ERROR_TEMP_1207', 'The durations of a window must be constant strings.');
  const time = timeOf(given, call);
  const [length, step, offset] = [durationOf(size), durationOf(slide), start ? durationOf(start) : 0n];
  if (length <= 0n || step <= 0n)
    throw mismatch('VALUE_OUT_OF_RANGE', 'The length and the step of a window must be positive.');
  if (step > length || offset >= step || -offset >= step) {
    throw mismatch(
      'PARAMETER_CONSTRAINT_VIOLATION',
      "A window's step cannot exceed its length, and its start must be below its step.",
    );
  }
  const type = new StructType(['start', 'end'].map((name) => new StructField(name, time.type)));
  const make = time.type.kind === 'timestamp' ? 'make_timestamptz' : 'make_timestamp';
  const latest = `epoch_us($0) - ((epoch_us($0) - (${offset})) % ${step} + ${step}) % ${step}`;
  const template = `list_transform(range(${latest}, epoch_us($0) - ${length}, -${step}), lambda at_: {f0: ${make}(at_), f1: ${make}(at_ + ${length})})`;
  return rowsOf(sql(new ArrayType(type, false), template, time), call, (item) => [{ ...item, name: 'window' }]);
}

function windowTime([window]: Typed[]): Typed {
  if (window.type.kind !== 'struct')
    throw mismatch(
      'UNEXPECTED_INPUT_TYPE',
      `window_time needs a window, but ${window.name} is ${typeName(window.type)}.`,
    );
  if (!isTimeWindow(attributeOf(window)?.metadata))
    throw analysisError(
      '_LEGACY_ERROR_TEMP_3101',
      `${window.name} is not the column that window or session_window gave.`,
    );
  const [, end] = structFields(window);
  return sql(
    end.type,
    `${end.type.kind === 'timestamp' ? 'make_timestamptz' : 'make_timestamp'}(epoch_us($0) - 1)`,
    end,
  );
}

/** A window may be laid over finer ones. */
const timeOf = (value: Typed, call: Call): Typed =>
  value.type.kind === 'struct' ? windowTime([value]) : coerce(value, ['timestamp', 'timestamp_ntz'], call);

/** A gap as months, days and the rest. */
function gapOf(source: string): Raw {
  const parts = [
    ...source
      .trim()
      .toLowerCase()
      .replace(/^interval\s+/, '')
      .matchAll(/([+-]?\d+)\s+([a-z]+?)s?(?:\s+|$)|./g),
  ];
  const total = (sizes: Record<string, bigint>): bigint =>
    parts.reduce((sum, [, count, unit]) => sum + BigInt(count) * (sizes[unit] ?? 0n), 0n);
  if (
    parts.length === 0 ||
    parts.some(([, , unit]) => !unit || !(Object.hasOwn(UNITS, unit) || unit === 'month' || unit === 'year'))
  )
    throw unsupported(`the gap '${source}'`);
  return [
    Number(total({ year: 12n, month: 1n })),
    Number(total({ week: 7n, day: 1n })),
    total({ ...UNITS, week: 0n, day: 0n }),
  ];
}

/** A row's own session, and none for a null time or a gap that is not positive. */
function session([given, gap]: Typed[], call: Call): Typed {
  if (gap.type.kind !== 'string' && gap.type.kind !== 'interval')
    throw unsupported(`a session's gap of ${typeName(gap.type)}`);
  const time = timeOf(given, call);
  const end = call.invoke('+', time, gap.type.kind === 'string' ? compute(call, types.interval, gapOf, gap) : gap);
  const own = makeStruct(
    ['start', 'end'],
    [time, end].map((value) => ({ ...value, nullable: true })),
  );
  const list = sql(new ArrayType(own.type, false), 'CASE WHEN $0 < $1 THEN [$2] END', time, end, own);
  return rowsOf(list, call, (item) => [{ ...item, name: 'session_window' }]);
}

export const table: FunctionTable = {
  window: define('any string string? string?', windows, { folds: at(1, 2, 3) }),
  session_window: define('any any', session),
  window_time: define('any', windowTime),
};
