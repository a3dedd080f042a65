// The DataFrames that a session starts from, other than by reading.
import { InvalidArgumentError, StructField, StructType, types, type Row, type SchemaInput } from '@sparkly/core';
import { checkValue, inferSchema, isRecord, rowsToColumns, toStructType, TypeInference } from '@sparkly/core/spi';
import { isArrowTable, type ArrowTable } from './arrow';
import { wholeNumber } from './literal';
import { checkText } from './names';
import { toOperand, type Operand } from './operands';
import { createPlan, type Plan, type PlanOf, type SqlParameters } from './plan/plan';
import { Actions } from './results/actions';
import type { Runner } from './runner';
import { nameFrames } from './steps/frame-parameters';

/** Values for `:name` markers, or for `?` markers in order. They are bound, never pasted into the text. A DataFrame stands for a table. */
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

function arrowPlan(runner: Runner, table: ArrowTable, input?: SchemaInput | readonly string[]): Plan {
  const { schema, length, columns } = runner.arrow.fromTable(table);
  const plan = createPlan({ kind: 'localRows', schema, length, columns });
  if (input === undefined) return plan;
  if (Array.isArray(input)) return createPlan({ kind: 'toDF', input: plan, names: input });
  return localPlan(
    runner,
    Array.from({ length }, (_, row) => columns.map((column) => column[row])),
    input,
  );
}

export function localPlan(
  runner: Runner,
  given: Iterable<unknown> | ArrowTable,
  input?: SchemaInput | readonly string[],
): Plan {
  if (isArrowTable(given)) return arrowPlan(runner, given, input);
  if (typeof given !== 'object' || !given?.[Symbol.iterator])
    throw new InvalidArgumentError('createDataFrame takes an array of rows.');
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

const isFrame = (value: unknown): value is Actions<unknown> => value instanceof Actions;

function bind(parameters: SqlArguments): SqlParameters {
  if (Array.isArray(parameters)) return parameters.filter((value) => !isFrame(value)).map(toOperand);
  if (!isRecord(parameters))
    throw new InvalidArgumentError('SQL parameters must be an object (for :name) or an array (for ?).');
  const values = Object.entries(parameters).filter(([, value]) => !isFrame(value));
  return Object.fromEntries(values.map(([name, value]) => [name, toOperand(value as Operand)]));
}

export function sqlPlan(runner: Runner, text: string, parameters?: SqlArguments): PlanOf<'sql'> {
  const query = { kind: 'sql', text: checkText(text, 'SQL'), parameters: parameters && bind(parameters) } as const;
  const frames = Object.entries(parameters ?? {}).flatMap(([name, value]) =>
    isFrame(value) ? [[name, runner.planOf(value)] as const] : [],
  );
  if (frames.length === 0) return createPlan({ ...query, views: runner.views.current });
  const named = nameFrames(text, new Map(frames));
  return createPlan({ ...query, text: named.text, views: new Map([...runner.views.current, ...named.views]) });
}
