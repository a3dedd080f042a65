// Lets the columns of a copy's target say how CSV and JSON are read, where inference would change a value.
import {
  ArrayType,
  InvalidValueError,
  MapType,
  SparklyError,
  StructField,
  StructType,
  types,
  type DataType,
} from '@sparkly/core';
import { converterFor, jsonDecoder, parseJson, quoteIdentifier, sameType, showValue } from '@sparkly/core/spi';
import type { DataFrame } from '@sparkly/session';
import type { Job } from './job';
import type { Target } from './target';

/** CSV or JSON files whose types are left to inference. */
export interface TextSource {
  readonly format: 'csv' | 'json';
  read(options?: { schema?: StructType; inferSchema?: boolean }): DataFrame;
  /** Gives the rows to copy, once the types are settled. */
  open(options?: { schema: StructType }): DataFrame;
}

const WHOLE = /^(tiny|small|big)?int$/;
const NUMBER = /^((tiny|small|big)?int|float|double|decimal)$/;
const NESTED = /^(array|map|struct)$/;
const TEXT_KEY = /^(string|(tiny|small|big)?int|boolean|date)$/;
const PLAIN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

const fieldNamed = ({ fields }: StructType, name: string): StructField | undefined =>
  fields.find((field) => field.name === name) ??
  fields.find((field) => field.name.toLowerCase() === name.toLowerCase());

const withTypes = ({ fields }: StructType, typeOf: (field: StructField) => DataType): StructType =>
  new StructType(fields.map((field) => new StructField(field.name, typeOf(field))));

/** The JSON reader gives a map only with text as its keys. */
function withTextKeys(type: DataType): DataType {
  if (type.kind === 'map') return new MapType(types.string, withTextKeys(type.valueType));
  if (type.kind === 'array') return new ArrayType(withTextKeys(type.elementType));
  return type.kind === 'struct' ? withTypes(type, ({ dataType }) => withTextKeys(dataType)) : type;
}

function readAs(source: TextSource, schema: StructType): DataFrame {
  const readable = withTextKeys(schema) as StructType;
  const frame = source.open({ schema: readable });
  if (sameType(readable, schema)) return frame;
  return frame.select(
    ...schema.fields.map(({ name, dataType }) => frame.col(quoteIdentifier(name)).cast(dataType).alias(name)),
  );
}

/** Whether values that were inferred as one simple type are better read as another. */
function isGuided(inferred: DataType, wanted: DataType, format: TextSource['format'], target: Target): boolean {
  const isText = inferred.kind === 'string';
  // Text in CSV may be the bytes themselves, but JSON has no form for bytes other than base64.
  if (wanted.kind === 'binary') return isText && format === 'json';
  if (wanted.kind === 'timestamp_ntz' && inferred.kind === 'timestamp') return true;
  if (isText && NUMBER.test(wanted.kind)) return format === 'csv' || wanted.kind === 'decimal';
  if (target.isConnector) return false;
  // A column that holds only nulls is inferred as text.
  if (isText && (wanted.kind === 'boolean' || (format === 'json' && NESTED.test(wanted.kind)))) return true;
  if (NUMBER.test(wanted.kind)) return NUMBER.test(inferred.kind);
  return /^(date|timestamp)/.test(wanted.kind) && /^(string|date)$/.test(inferred.kind);
}

/** It keeps every field that was inferred, so that one which the target lacks is reported and not dropped. */
function guidedType(inferred: DataType, wanted: DataType, format: TextSource['format'], target: Target): DataType {
  const inner = (from: DataType, to: DataType): DataType => guidedType(from, to, format, target);
  if (inferred.kind === 'array' && (wanted.kind === 'array' || target.takesArraysAnywhere))
    return new ArrayType(inner(inferred.elementType, wanted.kind === 'array' ? wanted.elementType : wanted));
  if (wanted.kind === 'array' && target.takesArraysAnywhere) return inner(inferred, wanted.elementType);
  if (wanted.kind === 'string') return wanted;
  if (inferred.kind === 'struct' && wanted.kind === 'struct')
    return withTypes(inferred, ({ name, dataType }) => inner(dataType, fieldNamed(wanted, name)?.dataType ?? dataType));
  if (inferred.kind === 'struct' && wanted.kind === 'map' && TEXT_KEY.test(wanted.keyType.kind)) {
    const [first, ...others] = inferred.fields.map(({ dataType }) => inner(dataType, wanted.valueType));
    if (!NESTED.test(wanted.valueType.kind)) return wanted;
    if (first && others.every((other) => sameType(other, first))) return new MapType(wanted.keyType, first);
  }
  return isGuided(inferred, wanted, format, target) ? wanted : inferred;
}

/** A reader rounds a decimal to its scale, so a type is used only if every value has been seen to fit it exactly. */
function fitTest(type: DataType): (text: string) => boolean {
  const [decode, convert] = [jsonDecoder(type), converterFor(type, '')];
  const valueOf = (text: string): unknown => {
    if (NESTED.test(type.kind)) return parseJson(text);
    if (type.kind === 'boolean' && /^(true|false)$/i.test(text)) return /^t/i.test(text);
    if (WHOLE.test(type.kind)) return /^[+-]?\d+$/.test(text) ? BigInt(text) : text;
    return /^(float|double)$/.test(type.kind) && PLAIN_NUMBER.test(text) ? Number(text) : text;
  };
  return (text) => {
    try {
      return convert(decode(valueOf(text))) !== undefined;
    } catch {
      return false;
    }
  };
}

/** By column, a value that does not fit its type. */
async function misfitsOf(job: Job, texts: DataFrame, columns: readonly StructField[]): Promise<Map<string, string>> {
  const misfits = new Map<string, string>();
  if (columns.length === 0) return misfits;
  const tests = columns.map(({ dataType }) => fitTest(dataType));
  const picked = texts.select(...columns.map(({ name }) => quoteIdentifier(name)));
  for await (const rows of picked.batches({ signal: job.action.signal, rows: 'arrays' })) {
    columns.forEach(({ name }, at) => {
      const row = misfits.has(name) ? undefined : rows.find((it) => it[at] !== null && !tests[at](it[at] as string));
      if (row) misfits.set(name, row[at] as string);
    });
  }
  return misfits;
}

/** Inference fails on text that can be read in two ways, which does not matter if the target takes it as it is. */
async function inferredSchema({ action: { signal } }: Job, source: TextSource): Promise<[StructType, unknown?]> {
  try {
    return [await source.read().schema({ signal })];
  } catch (error) {
    if (source.format !== 'csv' || !(error instanceof SparklyError) || signal.aborted) throw error;
    return [await source.read({ inferSchema: false }).schema({ signal }), error];
  }
}

export async function readForTarget(job: Job, source: TextSource, target: Target): Promise<DataFrame> {
  const [inferred, failure] = await inferredSchema(job, source);
  const wantedFor = ({ name, dataType }: StructField): DataType =>
    fieldNamed(target.schema, name)?.dataType ?? dataType;
  const guided = withTypes(inferred, (field) => guidedType(field.dataType, wantedFor(field), source.format, target));
  const changed = guided.fields.filter(({ dataType }, at) => !sameType(dataType, inferred.fields[at].dataType));
  if (changed.length === 0 && !failure) return source.open();
  const texts = source.read({ schema: withTypes(inferred, () => types.string) });
  const misfits = await misfitsOf(
    job,
    texts,
    changed.filter(({ dataType }) => dataType.kind !== 'string'),
  );
  if (failure && misfits.size > 0) throw failure;
  for (const { name, dataType } of changed) {
    const text = misfits.get(name);
    // A connector refuses such a value by itself, but an append to a table would round it.
    if (text === undefined || target.isConnector || !(NESTED.test(dataType.kind) || PLAIN_NUMBER.test(text))) continue;
    throw new InvalidValueError(
      `The column \`${name}\` holds ${showValue(text)}, which does not fit the target's ${dataType.simpleString()}. Cast it with sparkly sql.`,
    );
  }
  const schema = withTypes(
    inferred,
    (field) => (misfits.has(field.name) ? field : (fieldNamed(guided, field.name) ?? field)).dataType,
  );
  return readAs(source, schema);
}
