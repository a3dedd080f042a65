import type { DataType } from '@sparkly/core';
import { expression, joined, onlyIf, test } from '../resolved/build';
import type { Aggregation, Typed } from '../resolved/expressions';
import { canFail, hasColumn } from '../resolved/facts';
import type { Call } from './definition';

/** One DuckDB aggregate or window function, with the call's `DISTINCT`, filter and window. */
export function aggregated(
  call: Call,
  type: DataType,
  given: Aggregation | string,
  ...values: readonly Typed[]
): Typed {
  const { distinct, filter, window } = call.modifiers;
  // DuckDB computes the arguments even for the rows that the filter drops.
  const guard = (value: Typed): Typed => (filter && canFail(value) && hasColumn(value) ? onlyIf(filter, value) : value);
  const own = {
    distinct,
    filter,
    ...(typeof given === 'string' ? { function: given } : given),
    args: values.map(guard),
  };
  return expression(type, window ? { kind: 'window', over: window.over, ...own } : { kind: 'aggregate', ...own }, {
    nullable: true,
  });
}

/** A function whose result depends on the order of the rows. */
export const inRowOrder = (name: string, ignoreNulls?: boolean): Aggregation => ({
  function: name,
  followsRows: true,
  ignoreNulls,
});

/** The same call, over only the rows in which none of the values is null. */
export function withoutNulls(call: Call, ...values: readonly Typed[]): Call {
  const filter = joined('and', [call.modifiers.filter ?? [], values.map((value) => test('isNotNull', value))].flat());
  return { ...call, modifiers: { ...call.modifiers, filter } };
}
