import { ArrayType, StructField, StructType, types } from '@sparkly/core';
import { analysisError, unsupported } from '../errors';
import { sql, structFields } from '../resolved/build';
import { constantOf, type Typed } from '../resolved/expressions';
import { mismatch } from '../typing/coercion';
import { MICROS } from '../values/calendar';
import { type Call, define, type FunctionTable } from './definition';
import { rowsOf } from './generators';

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
function windows([time, size, slide = size, start]: Typed[], call: Call): Typed {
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
  const { type } = window;
  if (
    type.kind !== 'struct' ||
    type.names.join() !== 'start,end' ||
    !type.fields[1].dataType.kind.startsWith('timestamp')
  ) {
    throw analysisError('DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE', 'window_time needs the result of window.');
  }
  const [, end] = structFields(window);
  return sql(
    end.type,
    `${end.type === types.timestamp ? 'make_timestamptz' : 'make_timestamp'}(epoch_us($0) - 1)`,
    end,
  );
}

export const table: FunctionTable = {
  window: define('timestamp|timestamp_ntz !string !string? !string?', windows, { kind: 'generator' }),
  window_time: define('any', windowTime),
};
