// Columns, literals, conditions and sort orders.
import type { TypeInput } from '@sparkly/core';
import { isColumnReference, toDataType } from '@sparkly/core/spi';
import { Column, type NamedInput } from '../column';
import type { DataFrame } from '../data-frame';
import { literal } from '../literal';
import { checkText } from '../names';
import { toExpression, toOperand, type ColumnInput, type ColumnOrName, type Field, type Operand } from '../operands';
import type { FieldName, FieldType } from '../row-types';
import { call } from './call';

/** A column by its name, which may be qualified or nested, or by a field of a declared schema. */
export function col<Name extends string>(name: Name): Column<Name, NamedInput>;
export function col<Declared extends Field>(field: Declared): Column<FieldName<Declared>, FieldType<Declared>>;
export function col(column: ColumnOrName): Column;
export function col(column: ColumnOrName): Column {
  return new Column(toExpression(column));
}

export const column = col;

/** A constant. Without a type, it gets the narrowest that suits the value. */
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

/** Continue it with `when` and `otherwise`. Without `otherwise`, no match gives null. */
export const when = (condition: ColumnOrName, result: Operand): Column => call('when', condition, lit(result));

/** Calls a function by its name in SQL: one of Spark's, or a UDF of the session. */
export const callFunction = (name: string, ...args: ColumnInput[]): Column => call(name.toLowerCase(), ...args);
export const callUdf = callFunction;

/** Marks the small side of a join. */
export const broadcast = <Row>(frame: DataFrame<Row>): DataFrame<Row> => frame.hint('broadcast');

export const asc = (column: ColumnOrName): Column => col(column).asc();
export const ascNullsFirst = (column: ColumnOrName): Column => col(column).ascNullsFirst();
export const ascNullsLast = (column: ColumnOrName): Column => col(column).ascNullsLast();
export const desc = (column: ColumnOrName): Column => col(column).desc();
export const descNullsFirst = (column: ColumnOrName): Column => col(column).descNullsFirst();
export const descNullsLast = (column: ColumnOrName): Column => col(column).descNullsLast();
