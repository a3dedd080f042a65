// The DataFrames that a session starts from, other than by reading.
import { InvalidArgumentError, StructField, StructType, types, type Row, type SchemaInput } from '@sparkly/core';
import { checkValue, inferSchema, isRecord, rowsToColumns, toStructType, TypeInference } from '@sparkly/core/spi';
import { wholeNumber } from './literal';
import { checkText } from './names';
import { toOperand, type Operand } from './operands';
import { createPlan, type Plan, type PlanOf, type SqlParameters } from './plan/plan';
import type { Runner } from './runner';

/** Values for `:name` markers, or for `?` markers in order. They are bound, never pasted into the text. */
export type SqlArguments = Readonly<Record<string, unknown>> | readonly unknown[];

/** Takes `(end)` or `(start, end, step?, partitions?)`. */
export function rangePlan(
  first: number | bigint,
  second?: number | bigint,
  by: number | bigint = 1,
  partitions?: number,
): Plan {
  const bounds = second === undefined ? [0, first, by] : [first, second, by];
  const [start, end, step] = bounds.map((bound) => checkValue(bound ?? NaN, types.bigint, 'range') as bigint);
  if (step === 0n) throw new InvalidArgumentError("A range's step cannot be 0.");
  return createPlan({
    kind: 'range',
    start,
    end,
    step,
    partitions: partitions === undefined ? undefined : wholeNumber(partitions, 'The number of partitions', 1),
  });
}

/** Rows that are arrays take their names by position, and rows that are objects by name. */
function inferNamed(rows: readonly unknown[], names: readonly string[]): StructType {
  const typeOf = (name: string, index: number): TypeInference =>
    rows.reduce<TypeInference>(
      (seen, row) => seen.add(Array.isArray(row) ? row[index] : (row as Row)?.[name]),
      new TypeInference(name),
    );
  return new StructType(names.map((name, index) => new StructField(name, typeOf(name, index).type())));
}

export function localPlan(runner: Runner, given: Iterable<unknown>, input?: SchemaInput | readonly string[]): Plan {
  if (typeof given !== 'object' || !given?.[Symbol.iterator])
    throw new InvalidArgumentError('createDataFrame takes a list of rows.');
  const rows = Array.isArray(given) ? given : [...given];
  const schema = Array.isArray(input)
    ? inferNamed(rows, input)
    : input === undefined
      ? inferSchema(rows)
      : toStructType(input as SchemaInput);
  return createPlan({
    kind: 'localRows',
    schema,
    length: rows.length,
    columns: rowsToColumns(rows, schema, { timeZone: runner.timeZone }),
  });
}

function bind(parameters: SqlArguments): SqlParameters {
  if (Array.isArray(parameters)) return parameters.map(toOperand);
  if (!isRecord(parameters)) throw new InvalidArgumentError('The parameters of SQL are an object or an array.');
  return Object.fromEntries(Object.entries(parameters).map(([name, value]) => [name, toOperand(value as Operand)]));
}

export function sqlPlan(runner: Runner, text: string, parameters?: SqlArguments): PlanOf<'sql'> {
  return createPlan({
    kind: 'sql',
    text: checkText(text, 'SQL'),
    parameters: parameters && bind(parameters),
    views: runner.views.current,
  });
}
