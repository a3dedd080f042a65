import { types, type DataType, type Value } from '@sparkly/core';
import type { Call, Expression, Literal, SortOrder } from '../plan/expression';

export const literal = (value: Value, type: DataType): Literal => ({ kind: 'literal', value, type });

export const text = (value: string): Literal => literal(value, types.string);

export const call = (name: string, ...args: Expression[]): Call => ({ kind: 'call', name, args });

/** As `call`, for a list that may be too long to spread. */
export const callOn = (name: string, args: readonly Expression[]): Call => ({ kind: 'call', name, args });

export const not = (child: Expression): Call => call('not', child);

export const ascending = (child: Expression): SortOrder => ({
  kind: 'sortOrder',
  child,
  descending: false,
  nullsFirst: true,
});

/** Joins conditions as Spark does: in a balanced tree, which shows in generated column names. */
export function balanced(name: 'and' | 'or', terms: readonly Expression[]): Expression {
  if (terms.length === 1) return terms[0];
  const middle = Math.ceil(terms.length / 2);
  return call(name, balanced(name, terms.slice(0, middle)), balanced(name, terms.slice(middle)));
}

/** The members of `(a, b)`, or else the one expression. */
export function rowValues(row: Expression): readonly Expression[] {
  if (row.kind !== 'call' || (row.name !== '(struct)' && row.name !== '(,)')) return [row];
  return row.args.map((value) => (value.kind === 'alias' ? value.child : value));
}
