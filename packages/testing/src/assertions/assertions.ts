import { AssertionError } from 'node:assert';
import { InvalidArgumentError, type DataType, type StructType, type TypeInput } from '@sparkly/core';
import { didYouMean, isField, quoteIdentifier, showValue, toDataType } from '@sparkly/core/spi';
import type { DataFrame } from '@sparkly/session';
import { checkOptions, FLAG, type Rule } from '../options';
import { Comparison, DEFAULT_RTOL, type ComparisonOptions } from './comparison';
import { Differences } from './differences';
import { toExactForms, toExactIntegers } from './expected-rows';
import { noted } from './pending';
import { ExactNumber, fieldsOf, leafText, refuseValue } from './values';

const TOLERANCE: Rule = ['a finite number, 0 or more', (value) => Number.isFinite(value) && Number(value) >= 0];

const OPTIONS: Record<keyof ComparisonOptions, Rule> = {
  ignoreOrder: FLAG,
  ignoreOrderDepth: ['a whole number', (value) => value === null || value === Infinity || Number.isInteger(value)],
  atol: TOLERANCE,
  rtol: TOLERANCE,
  equalNan: FLAG,
  ignoreNullability: FLAG,
  message: ['a string', (value) => typeof value === 'string'],
};

const FRAME_OPTIONS: Record<keyof DataFrameComparisonOptions, Rule> = {
  ...OPTIONS,
  ordered: FLAG,
  fields: [
    'a list of one or more names',
    (value) => Array.isArray(value) && value.length > 0 && value.every((name) => typeof name === 'string'),
  ],
};

const isType = (value: unknown): value is TypeInput =>
  isField(value) || typeof (value as DataType)?.simpleString === 'function';
const isDataFrame = (value: unknown): value is DataFrame<unknown> =>
  typeof (value as DataFrame)?.collect === 'function';

/** A slip must be an error, and not a difference, which `.not` would take for a success. */
function refuseSlip(side: unknown): void {
  if (isDataFrame(side)) throw new InvalidArgumentError('Collect the DataFrame first, or use assertDataFrameEqual.');
  if (typeof (side as Promise<unknown>)?.then === 'function') refuseValue('Promise');
  if (!Array.isArray(side) && !fieldsOf(side)) leafText(side);
}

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
    metadata: JSON.parse(JSON.stringify(metadata), (_, item) =>
      typeof item === 'number' ? new ExactNumber(item) : item,
    ),
  }));
  const byName = new Map(fields.map(({ name, ...field }) => [name, field]));
  if (depth <= 0) return fields;
  return {
    fields: byName.size === fields.length ? byName : fields.sort((left, right) => left.name.localeCompare(right.name)),
  };
}

/** The message of the failure, if the two differ. */
export function compareRows(actual: unknown, expected: unknown, given?: ComparisonOptions): string | undefined {
  const options = checkOptions('A comparison', given, OPTIONS);
  const ofTypes = isType(actual) && isType(expected);
  if (!ofTypes) [actual, expected].forEach(refuseSlip);
  const comparison = new Comparison(options);
  const [left, right] = ofTypes
    ? [actual, expected].map((type) =>
        describeType(toDataType(type), comparison.depth, options.ignoreNullability === false),
      )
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
    `Numbers were compared within absolute tolerance ${atol ?? 0} and relative tolerance ${rtol ?? DEFAULT_RTOL}.`;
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

type Side = DataFrame<unknown> | readonly unknown[];

function narrowed(rows: readonly unknown[], fields: readonly string[]): unknown[] {
  return rows.map((row) => {
    const all = fieldsOf(row);
    if (!all) throw new InvalidArgumentError(`\`fields\` needs rows that are objects, but one is ${showValue(row)}.`);
    return Object.fromEntries(Object.entries(all).filter(([name]) => fields.includes(name)));
  });
}

/** Without a schema, a misspelt name would leave nothing to compare. */
function checkFields(rows: readonly unknown[], fields: readonly string[]): void {
  const names = new Set(rows.flatMap((row) => Object.keys(fieldsOf(row) ?? {})));
  const absent = fields.find((name) => !names.has(name));
  if (rows.length > 0 && absent !== undefined)
    throw new InvalidArgumentError(`No row has the field "${absent}".${didYouMean(absent, names)}`);
}

async function contentOf(
  side: Side,
  fields?: readonly string[],
): Promise<{ rows: readonly unknown[]; schema?: StructType }> {
  if (!isDataFrame(side)) return { rows: fields ? narrowed(side, fields) : side };
  const frame = fields ? (side as DataFrame).select(fields.map(quoteIdentifier)) : side;
  return { rows: await frame.collect(), schema: await frame.schema() };
}

async function compareSides(
  actual: Side,
  expected: Side,
  settings?: DataFrameComparisonOptions,
): Promise<string | undefined> {
  const { fields, ordered = false, ...given } = checkOptions('A comparison', settings, FRAME_OPTIONS);
  if (ordered && given.ignoreOrder)
    throw new InvalidArgumentError('`ordered` and `ignoreOrder` contradict each other. Give only one.');
  const wrong = [actual, expected].filter((side) => !isDataFrame(side) && !Array.isArray(side));
  if (wrong.length > 0) {
    refuseSlip(wrong[0]);
    throw new InvalidArgumentError(`Each side must be a DataFrame or an array of rows, not ${showValue(wrong[0])}.`);
  }
  if (fields && !isDataFrame(actual) && !isDataFrame(expected)) checkFields([...actual, ...expected], fields);
  const options = { ignoreOrder: !ordered, ignoreOrderDepth: given.ignoreOrder ? null : 1, ...given };
  const [found, wanted] = [await contentOf(actual, fields), await contentOf(expected, fields)];
  const { schema } = found;
  let sides = [found.rows, wanted.rows];
  if (schema && wanted.schema) {
    const failure = compareRows(schema, wanted.schema, { ...options, ignoreOrder: true, ignoreOrderDepth: null });
    if (failure) return failure;
  } else if (schema) sides[1] = wanted.rows.map(toExactForms(schema, (actual as DataFrame).runner.timeZone));
  if (schema && (options.atol || options.rtol)) sides = sides.map((rows) => rows.map(toExactIntegers(schema)));
  return compareRows(sides[0], sides[1], options);
}

/** The message of the failure, if the two differ. */
export function compareDataFrames(...args: Parameters<typeof compareSides>): Promise<string | undefined> {
  return noted(compareSides(...args));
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
