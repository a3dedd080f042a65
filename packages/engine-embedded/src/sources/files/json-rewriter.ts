import type { DataType, StructType } from '@sparkly/core';
import {
  type JsonFile,
  type JsonNode,
  jsonRecords,
  type JsonText,
  lineOf,
  malformed,
  parseRows,
  parseRowsIfValid,
  shown,
} from '@sparkly/core/formats';
import { isVariant } from '@sparkly/core/spi';
import { storedField } from '../../duckdb/storage';
import { unsupported } from '../../errors';
import type { ReadRequest } from './format-reader';

/** In a rewritten row's list of faulty columns: the record is not JSON at all. */
export const WHOLE_RECORD = -1;

/** Told of each field that is left out, by its position. Without one, such a field is an error. */
type OnMisfit = ((field: number) => void) | undefined;

type Reading = Pick<ReadRequest, 'options' | 'keepsText'>;

/** A value that its type cannot hold. */
class Misfit {
  constructor(
    readonly node: JsonNode,
    readonly type: DataType,
    public path = '',
  ) {}
}

const NON_FINITE = /^(?:NaN|[+-]?Infinity|[+-]INF)$/;

export const INTEGER_BITS = { tinyint: 8, smallint: 16, int: 32, bigint: 64 };

const fitsIn = (bits: number, digits: string): boolean =>
  digits.length * 4 <= bits || (digits.length <= 20 && BigInt.asIntN(bits, BigInt(digits)) === BigInt(digits));

function scalarText(node: JsonNode, type: DataType): string | undefined {
  const text = node.kind === 'string' ? node.value : node.text;
  const isNumber = node.kind === 'whole' || node.kind === 'fraction';
  switch (type.kind) {
    case 'string':
      return text;
    case 'boolean':
      return node.kind === 'boolean' ? text : undefined;
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return node.kind === 'whole' && fitsIn(INTEGER_BITS[type.kind], text) ? text : undefined;
    case 'float':
    case 'double':
      return isNumber || (node.kind === 'string' && NON_FINITE.test(text)) ? text.replace('+INF', 'Inf') : undefined;
    case 'decimal':
      return isNumber || node.kind === 'string' ? text : undefined;
    default: {
      const instant = type.kind === 'timestamp' && node.kind === 'whole' && text.length < 12;
      return instant ? new Date(Number(text) * 1000).toISOString() : node.kind === 'string' ? text : undefined;
    }
  }
}

/** A value as strict JSON, whatever liberties its text took. */
function strictText(node: JsonNode): string {
  if (node.kind === 'array') return `[${node.items.map(strictText).join(',')}]`;
  if (node.kind === 'object')
    return `{${node.entries.map(([key, value]) => `${JSON.stringify(key)}:${strictText(value)}`).join(',')}}`;
  if (node.kind === 'string') return JSON.stringify(node.value);
  if (NON_FINITE.test(node.text)) throw unsupported(`${node.text} in a JSON file as a variant`);
  return node.text;
}

/** A value as JSON whose scalars are strings and whose fields are named by position, so DuckDB loses nothing of it. */
function rewrite(node: JsonNode, type: DataType, onMisfit: OnMisfit): string {
  if (isVariant(type)) return JSON.stringify(strictText(node));
  if (node.kind === 'null' || type.kind === 'void') return 'null';
  if (node.kind === 'array' && type.kind === 'array') {
    return `[${node.items.map((item) => rewrite(item, type.elementType, onMisfit)).join(',')}]`;
  }
  if (node.kind === 'object' && type.kind === 'map') {
    const entries = [...new Map(node.entries)].map(
      ([key, value]) => `${JSON.stringify(key)}:${rewrite(value, type.valueType, onMisfit)}`,
    );
    return `{${entries.join(',')}}`;
  }
  if (node.kind === 'object' && type.kind === 'struct') return rewriteStruct(new Map(node.entries), type, onMisfit);
  const text = ['array', 'map', 'struct'].includes(type.kind) ? undefined : scalarText(node, type);
  if (text === undefined) throw new Misfit(node, type);
  return JSON.stringify(text);
}

function rewriteStruct(values: ReadonlyMap<string, JsonNode>, type: StructType, onMisfit: OnMisfit): string {
  const fields = type.fields.flatMap(({ name, dataType }, index) => {
    const value = values.get(name);
    // Inference does not count an empty string, so it is no fault in a column of another type.
    const takesEmpty = ['string', 'binary'].includes(dataType.kind) || isVariant(dataType);
    if (!value || (value.kind === 'string' && value.value === '' && !takesEmpty)) return [];
    try {
      return `"${storedField(index)}":${rewrite(value, dataType, onMisfit && (() => onMisfit(index)))}`;
    } catch (error) {
      if (!(error instanceof Misfit)) throw error;
      if (onMisfit) {
        onMisfit(index);
        return [];
      }
      error.path = error.path ? `${name}.${error.path}` : name;
      throw error;
    }
  });
  return `{${fields.join(',')}}`;
}

function rewriteRecord(file: JsonFile, record: JsonText, schema: StructType, { options, keepsText }: Reading): string {
  const readsOn = options.mode !== 'FAILFAST';
  const rows = readsOn && file.form === 'lines' ? parseRowsIfValid(file, record) : parseRows(file, record);
  const faults = new Set(rows ? [] : [WHOLE_RECORD]);
  try {
    // Spark gives a row of nulls for a line that it cannot parse.
    const objects = rows?.map((row) => rewrite(row, schema, readsOn ? (field) => faults.add(field) : undefined)) ?? [
      '{}',
    ];
    const text = keepsText ? `,"text":${JSON.stringify(file.form === 'lines' ? record.text : record.text.trim())}` : '';
    const notes = `{"faults":[${[...faults]}]${text}`;
    return objects.map((object) => `${notes}${object === '{}' ? '' : ','}${object.slice(1)}\n`).join('');
  } catch (error) {
    if (!(error instanceof Misfit)) throw error;
    const problem = `${shown(error.node.text)} in column ${shown(error.path)} is not a valid ${error.type.simpleString()}`;
    throw malformed(
      file,
      lineOf(record),
      `${problem}. Correct the schema, or set mode=PERMISSIVE to read such values as null.`,
    );
  }
}

/** A file's rows as JSON lines that fit the schema. It is the slow way, for what DuckDB would not read as Spark does. */
export async function* rewriteJson(file: JsonFile, schema: StructType, reading: Reading): AsyncGenerator<string> {
  for await (const records of jsonRecords(file, reading.options)) {
    yield records.map((record) => rewriteRecord(file, record, schema, reading)).join('');
  }
}
