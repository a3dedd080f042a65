import type { DataType } from '@sparkly/core';
import { condition, sql, type Typed } from '../resolved/expressions';
import type { Call } from './definition';

/**
 * One DuckDB aggregate, with the call's `DISTINCT`, filter and window. `$order` in the template marks where the rows'
 * order goes, for an aggregate that depends on it.
 */
export function aggregated(call: Call, type: DataType, template: string, ...args: readonly Typed[]): Typed {
  const { distinct, filter, window } = call.modifiers;
  const all = [...args];
  let text = distinct || window ? template.replace('$order', '') : template;
  if (distinct) text = text.replace('(', '(DISTINCT ');
  if (filter) text += ` FILTER (WHERE $${all.push(filter) - 1})`;
  if (window) text += ` OVER ($${all.push(window.clause) - 1})`;
  return { ...sql(type, text, ...all), nullable: true, role: window ? 'window' : 'aggregate' };
}

/** The same call, over only the rows in which none of the values is null. */
export function withoutNulls(call: Call, ...values: readonly Typed[]): Call {
  const tests = values.map((value) => condition('$0 IS NOT NULL', value));
  const filter = [call.modifiers.filter ?? [], tests].flat().reduce((all, test) => condition('$0 AND $1', all, test));
  return { ...call, modifiers: { ...call.modifiers, filter } };
}
