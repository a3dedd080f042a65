// The parts of a filter that a store can apply by itself.
import type { DataType, Filter, StructType, Value } from '@sparkly/core';
import { sameType } from '@sparkly/core/spi';
import type { ColumnReference, Expression, Literal } from '@sparkly/dataframe/spi';

/** A column against constants. */
export interface Test {
  readonly column: ColumnReference;
  readonly op: Filter['op'];
  readonly constants: readonly Literal[];
}

const MIRRORED: Readonly<Record<string, Filter['op']>> = { '=': '=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' };
const OTHERS: Readonly<Record<string, Filter['op']>> = { in: 'in', isnull: 'isNull', isnotnull: 'isNotNull' };

/** What `"a"` and `'\n'` mean depends on the server's settings. */
export const dependsOnSettings = (text: string): boolean => /["\\]/.test(text);

/** Spark may take these for a function even where a column has the name. */
const isColumn = (expression: Expression): expression is ColumnReference =>
  expression.kind === 'column' && !/^(user|session_user|current_\w+)$/i.test(expression.parts.join('.'));

const isLiteral = (expression: Expression): expression is Literal => expression.kind === 'literal';

export function testsOf(condition: Expression): Test[] {
  if (condition.kind === 'sqlExpression')
    return condition.parsed && !dependsOnSettings(condition.text) ? testsOf(condition.parsed) : [];
  if (condition.kind !== 'call' || condition.args.length === 0) return [];
  const { name, args } = condition;
  const [first, ...rest] = args;
  if (name === 'and') return args.flatMap(testsOf);
  if (name === 'between' && rest.length === 2)
    return ['>=', '<='].flatMap((op, index) => testsOf({ kind: 'call', name: op, args: [first, rest[index]] }));
  const compares = Object.hasOwn(MIRRORED, name) && rest.length === 1;
  if (compares && isLiteral(first) && isColumn(rest[0]))
    return [{ column: rest[0], op: MIRRORED[name], constants: [first] }];
  if (!(compares || Object.hasOwn(OTHERS, name)) || !isColumn(first) || !rest.every(isLiteral)) return [];
  return [{ column: first, op: compares ? (name as Filter['op']) : OTHERS[name], constants: rest }];
}

/** A constant in the column's type, where that changes nothing about the comparison. */
function valueOf({ value, type: own }: Literal, type: DataType): Value | undefined {
  if (value === null || ['array', 'map', 'struct'].includes(type.kind)) return undefined;
  if (sameType(own, type)) return value;
  if (own.kind !== 'int') return undefined;
  return type.kind === 'bigint' ? BigInt(value as number) : type.kind === 'double' ? value : undefined;
}

export function filtersOf({ column: { parts }, op, constants }: Test, schema: StructType): Filter[] {
  const found = schema.fields.filter(({ name }) => name.toLowerCase() === parts[0].toLowerCase());
  if (parts.length > 1 || found.length !== 1) return [];
  const [{ name: column, dataType }] = found;
  if (op === 'isNull' || op === 'isNotNull') return [{ op, column }];
  const values = constants.map((constant) => valueOf(constant, dataType));
  if (values.length === 0 || !values.every((value) => value !== undefined)) return [];
  return [op === 'in' ? { op, column, values } : { op, column, value: values[0] }];
}
