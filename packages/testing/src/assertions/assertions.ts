import { AssertionError } from 'node:assert';
import { InvalidArgumentError, type DataType, type StructType } from '@sparkly/core';
import { checkValue, didYouMean, isRecord, quoteIdentifier } from '@sparkly/core/spi';
import type { DataFrame } from '@sparkly/session';
import { Comparison, fieldsOf, type ComparisonOptions } from './comparison';
import { Differences } from './differences';

const OPTIONS = ['ignoreOrder', 'ignoreOrderDepth', 'atol', 'rtol', 'equalNan', 'ignoreNullability', 'message'];

const isDataType = (value: unknown): value is DataType => typeof (value as DataType)?.simpleString === 'function';
const isDataFrame = (value: unknown): value is DataFrame<unknown> =>
  typeof (value as DataFrame)?.collect === 'function';

/** A type as plain data. Where order is free, a struct is a record of its fields; elsewhere it is a list. */
function describeType(type: DataType, depth: number, withNullability: boolean): unknown {
  const member = (inner: DataType, nullable: boolean, innerDepth = depth): object => ({
    type: describeType(inner, innerDepth, withNullability),
    ...(withNullability && { nullable }),
  });
  if (type.kind === 'array') return { element: member(type.elementType, type.containsNull) };
  if (type.kind === 'map')
    return {
      key: describeType(type.keyType, depth, withNullability),
      value: member(type.valueType, type.valueContainsNull),
    };
  if (type.kind !== 'struct') return type.simpleString();
  const fields = type.fields.map(({ name, dataType, nullable, metadata }) => ({
    name,
    ...member(dataType, nullable, depth - 1),
    metadata,
  }));
  const byName = new Map(fields.map(({ name, ...field }) => [name, field]));
  if (depth <= 0) return fields;
  return {
    fields: byName.size === fields.length ? byName : fields.sort((left, right) => left.name.localeCompare(right.name)),
  };
}

/** The message of the failure, if the two differ. */
export function compareRows(actual: unknown, expected: unknown, options: ComparisonOptions = {}): string | undefined {
  const unknown = Object.keys(options).find((name) => !OPTIONS.includes(name));
  if (unknown)
    throw new InvalidArgumentError(`A comparison has no option "${unknown}".${didYouMean(unknown, OPTIONS)}`);
  if (isDataFrame(actual) || isDataFrame(expected))
    throw new InvalidArgumentError('Collect the DataFrame first, or use assertDataFrameEqual.');
  const comparison = new Comparison(options);
  const ofTypes = isDataType(actual) && isDataType(expected);
  const [left, right] = ofTypes
    ? [actual, expected].map((type) => describeType(type, comparison.depth, options.ignoreNullability === false))
    : [actual, expected];
  const lines = new Differences(comparison).between(left, right, ofTypes ? 0 : comparison.depth);
  if (lines.length === 0) return undefined;
  const counts =
    Array.isArray(actual) &&
    Array.isArray(expected) &&
    `The rows differ (${actual.length} found, ${expected.length} expected):`;
  const { atol, rtol, message } = options;
  const tolerance =
    (atol || rtol) &&
    `Numbers were compared within absolute tolerance ${atol ?? 0} and relative tolerance ${rtol ?? 1e-7}.`;
  return [
    counts || `The ${ofTypes ? 'types' : 'values'} differ:`,
    ...lines.map((line) => `  ${line}`),
    tolerance,
    message,
  ]
    .filter(Boolean)
    .join('\n');
}

export interface DataFrameComparisonOptions extends ComparisonOptions {
  /** Compares only these columns. */
  readonly fields?: readonly string[];
  /** Whether the order of the rows matters. Default: false. The order inside arrays matters by default. */
  readonly ordered?: boolean;
}

/** Expected values may have the looser forms, such as a number for a bigint. One that does not fit shows as a difference. */
function inExactForms(row: unknown, schema: StructType): unknown {
  if (!isRecord(row)) return row;
  const exact = (name: string, value: unknown): unknown => {
    const type = schema.fields.find((field) => field.name === name)?.dataType;
    try {
      return type && value !== undefined ? checkValue(value, type, name) : value;
    } catch {
      return value;
    }
  };
  return Object.fromEntries(Object.entries(row).map(([name, value]) => [name, exact(name, value)]));
}

async function contentOf(
  side: DataFrame<unknown> | readonly unknown[],
  fields?: readonly string[],
): Promise<{ rows: readonly unknown[]; schema?: StructType }> {
  if (isDataFrame(side)) {
    const frame = fields ? (side as DataFrame).select(fields.map(quoteIdentifier)) : side;
    return { rows: await frame.collect(), schema: await frame.schema() };
  }
  if (!Array.isArray(side)) throw new InvalidArgumentError('Each side must be a DataFrame or an array of rows.');
  const narrow = (row: unknown): unknown =>
    Object.fromEntries(Object.entries(fieldsOf(row) ?? {}).filter(([name]) => fields!.includes(name)));
  return { rows: fields ? side.map(narrow) : side };
}

export async function compareDataFrames(
  actual: DataFrame<unknown> | readonly unknown[],
  expected: DataFrame<unknown> | readonly unknown[],
  { fields, ordered = false, ...given }: DataFrameComparisonOptions = {},
): Promise<string | undefined> {
  const options = { ignoreOrder: !ordered, ignoreOrderDepth: given.ignoreOrder ? null : 1, ...given };
  const [found, wanted] = [await contentOf(actual, fields), await contentOf(expected, fields)];
  const { schema } = found;
  const ofSchemas =
    schema &&
    wanted.schema &&
    compareRows(schema, wanted.schema, { ...options, ignoreOrder: true, ignoreOrderDepth: null });
  return (
    ofSchemas ||
    compareRows(
      found.rows,
      schema && !wanted.schema ? wanted.rows.map((row) => inExactForms(row, schema)) : wanted.rows,
      options,
    )
  );
}

/** Compares collected rows, any values in them, or two data types. A failure shows only what differs. */
export function assertRowsEqual(actual: unknown, expected: unknown, options?: ComparisonOptions): void {
  const message = compareRows(actual, expected, options);
  if (message) throw new AssertionError({ message, operator: 'fail', stackStartFn: assertRowsEqual });
}

/** Compares a DataFrame with rows, or with another DataFrame and its column types. Await it. */
export async function assertDataFrameEqual(
  actual: DataFrame<unknown> | readonly unknown[],
  expected: DataFrame<unknown> | readonly unknown[],
  options?: DataFrameComparisonOptions,
): Promise<void> {
  const message = await compareDataFrames(actual, expected, options);
  if (message) throw new AssertionError({ message, operator: 'fail' });
}
