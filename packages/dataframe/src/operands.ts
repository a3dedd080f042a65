import { InvalidArgumentError, type ColumnReference } from '@sparkly/core';
import { isColumnReference, showValue } from '@sparkly/core/spi';
import { Column } from './column';
import { literal } from './literal';
import { checkText, reference } from './names';
import type { Expression, SortOrder } from './plan/expression';

/** A field of a declared struct. */
export type Field = ColumnReference;

export type ColumnOrName = Column | Field | string;

type Constant =
  | null
  | boolean
  | number
  | bigint
  | string
  | Uint8Array
  | Date
  | readonly Constant[]
  | ReadonlyMap<Constant, Constant>
  | { readonly [field: string]: Constant };

/** A column or a constant, where a string is text. */
export type Operand = Column | Field | Constant;

/** A column or a constant, where a string is a column's name. */
export type ColumnInput = ColumnOrName | null | boolean | number | bigint | Uint8Array | Date | readonly Constant[];

function columnOf(input: unknown): Expression | undefined {
  if (input instanceof Column) return input.expression;
  return isColumnReference(input) ? { kind: 'column', parts: input.SEQ } : undefined;
}

export function toOperand(input: Operand): Expression {
  // A misspelt property or a forgotten argument must not pass for null.
  if (input === undefined)
    throw new InvalidArgumentError('A column or a value is undefined. For a missing value, write null.');
  if (Array.isArray(input) && input.some(columnOf)) return { kind: 'call', name: 'array', args: input.map(toOperand) };
  return columnOf(input) ?? literal(input);
}

export function toExpression(input: ColumnInput): Expression {
  return typeof input === 'string' ? reference(input) : toOperand(input);
}

/** Where a bare value could mean a name or a constant, only a column will do. */
export function toComputed(input: Column | Field): Expression {
  const expression = columnOf(input);
  if (expression) return expression;
  throw new InvalidArgumentError(
    `${showValue(input)} is not a column. Use F.col(name) for a column, or F.lit(value) for a constant.`,
  );
}

export function toCondition(input: Column | Field | string): Expression {
  return typeof input === 'string' ? { kind: 'sqlExpression', text: input } : toComputed(input);
}

export function toSortOrder(input: ColumnOrName): SortOrder {
  const child = typeof input === 'string' ? reference(input) : toComputed(input);
  return child.kind === 'sortOrder' ? child : { kind: 'sortOrder', child, descending: false, nullsFirst: true };
}

export function topLevelName(input: string | Field): string {
  if (!isColumnReference(input)) return checkText(input, "A column's name");
  if (input.SEQ.length === 1) return input.NAME;
  throw new InvalidArgumentError(`${input.PATH} is a nested field, but a top-level column is required here.`);
}
