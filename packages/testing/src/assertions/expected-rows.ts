// What a DataFrame's schema adds to a comparison of its rows.
import type { DataType, StructType } from '@sparkly/core';
import { converterFor, isRecord } from '@sparkly/core/spi';
import { types as kinds } from 'node:util';
import { ExactNumber } from './values';

type Change = (value: unknown) => unknown;

function byField(changes: ReadonlyMap<string, Change>): Change {
  return (row) => {
    if (!isRecord(row)) return row;
    const changed = { ...row };
    for (const [name, change] of changes) {
      if (Object.hasOwn(row, name) && row[name] !== undefined) changed[name] = change(row[name]) as never;
    }
    return changed;
  };
}

/** Expected values may have the looser forms, such as a number for a bigint. One that does not fit shows as a difference. */
export function toExactForms(schema: StructType, timeZone?: string): Change {
  const lenient = (convert: Change): Change => {
    return (value) => {
      try {
        return convert(value);
      } catch {
        return value;
      }
    };
  };
  const change = byField(
    new Map(schema.fields.map(({ name, dataType }) => [name, lenient(converterFor(dataType, name, { timeZone }))])),
  );
  return (row) => change(kinds.isMap(row) ? Object.fromEntries(row) : row);
}

/** A tolerance is meant for floats. It must not let the id 1000 pass for 1001. */
export function toExactIntegers(type: DataType): Change {
  if (type.kind === 'struct')
    return byField(new Map(type.fields.map(({ name, dataType }) => [name, toExactIntegers(dataType)])));
  if (type.kind === 'array') {
    const change = toExactIntegers(type.elementType);
    return (value) => (Array.isArray(value) ? value.map(change) : value);
  }
  if (type.kind === 'map') {
    const change = toExactIntegers(type.valueType);
    return (value) => (kinds.isMap(value) ? new Map([...value].map(([key, item]) => [key, change(item)])) : value);
  }
  const isInteger = ['tinyint', 'smallint', 'int'].includes(type.kind);
  return (value) => (isInteger && typeof value === 'number' ? new ExactNumber(value) : value);
}
