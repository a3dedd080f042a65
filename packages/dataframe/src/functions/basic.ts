// Columns, literals, conditions and sort orders.
import type { TypeInput } from '@sparkly/core';
import { isColumnReference, toDataType } from '@sparkly/core/spi';
import { Column, type NamedInput } from '../column';
import type { DataFrame } from '../data-frame';
import { literal } from '../literal';
import { checkText } from '../names';
import { toExpression, toOperand, type ColumnInput, type ColumnOrName, type Field, type Operand } from '../operands';
import type { FieldName, FieldType } from '../row-types';
import type { Box, ColumnType, DeclaredType, Holding, OperandType, Ruled, TypedColumn } from '../value-types';
import { call } from './call';

/** A column by its name, which may be qualified or nested. Put a name that holds a dot in backticks. */
export function col<Name extends string>(name: Name): Column<Name, NamedInput>;
/** The column of a declared schema's field, with its type. */
export function col<Declared extends Field>(
  field: Declared,
): Column<FieldName<Declared>, FieldType<Declared>> & Holding<ColumnType<Declared>>;
/** A column as it is, or by a name or a field. */
export function col(column: ColumnOrName): Column;
export function col(column: ColumnOrName): Column {
  return new Column(toExpression(column));
}

/** Another name for `col`. */
export const column = col;

/** A constant. A whole number is an int if it fits, so write `1n` for a bigint, or give a type. */
export function lit<const Given extends Operand>(value: Given): TypedColumn<OperandType<Given>>;
/** A constant of a type: `F.lit(0, 'double')`. */
export function lit<const Given extends Operand, Type extends TypeInput>(
  value: Given,
  type: Type,
): TypedColumn<DeclaredType<Type> | (Given extends string | number | bigint | boolean ? never : null)>;
/** A constant, of a type if one is given. */
export function lit(value: Operand, type?: TypeInput): Column;
export function lit(value: Operand, type?: TypeInput): Column {
  if (type === undefined) return new Column(toOperand(value));
  const dataType = toDataType(type);
  // Only the engine knows the zone in which to read a timestamp's text.
  const needsEngine =
    value instanceof Column || isColumnReference(value) || (dataType.kind === 'timestamp' && typeof value === 'string');
  return needsEngine ? lit(value).cast(dataType) : new Column(literal(value, dataType));
}

/** An expression in Spark SQL. */
export const expr = (text: string): Column => new Column({ kind: 'sqlExpression', text: checkText(text, 'SQL') });

/**
 * A result for the rows that meet a condition. Continue it with `when` and `otherwise`; without `otherwise`, no match
 * gives null.
 *
 * @example
 * F.when(F.col('age').lt(18), 'child').otherwise('adult');
 */
export const when = <const Result extends Operand>(
  condition: ColumnOrName,
  result: Result,
): Ruled<'cases', Box<OperandType<Result>>> => call('when', condition, lit(result)) as never;

/** Calls a function by its name in SQL: one of Spark's, or a UDF of the session. */
export const callFunction = (name: string, ...args: ColumnInput[]): Column => call(name.toLowerCase(), ...args);
/** Another name for `callFunction`. */
export const callUdf = callFunction;

/** Marks the small side of a join. */
export const broadcast = <Row>(frame: DataFrame<Row>): DataFrame<Row> => frame.hint('broadcast');

/** Sorts from the smallest up, with nulls first. */
export const asc = (column: ColumnOrName): Column => col(column).asc();
/** Sorts from the smallest up, with nulls first, as `asc` does. */
export const ascNullsFirst = (column: ColumnOrName): Column => col(column).ascNullsFirst();
/** Sorts from the smallest up, with nulls last. */
export const ascNullsLast = (column: ColumnOrName): Column => col(column).ascNullsLast();
/** Sorts from the largest down, with nulls last. */
export const desc = (column: ColumnOrName): Column => col(column).desc();
/** Sorts from the largest down, with nulls first. */
export const descNullsFirst = (column: ColumnOrName): Column => col(column).descNullsFirst();
/** Sorts from the largest down, with nulls last, as `desc` does. */
export const descNullsLast = (column: ColumnOrName): Column => col(column).descNullsLast();
