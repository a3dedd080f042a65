import { MalformedDataError, type DataType, type StructType } from '@sparkly/core';
import { jsonRecords, malformed, shown, type FormatOptions, type JsonFile, type JsonText } from '@sparkly/core/formats';
import { storedField } from '../../compiler/storage';
import { lineOf, parseRows, type JsonNode } from './json-parser';

/** A value that its type cannot hold. */
class Misfit {
  constructor(
    readonly node: JsonNode,
    readonly type: DataType,
    public path = '',
  ) {}
}

const NON_FINITE = /^(?:NaN|[+-]?Infinity|[+-]INF)$/;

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
      return node.kind === 'whole' ? text : undefined;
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

/** A value as JSON whose scalars are strings and whose fields are named by position, so DuckDB loses nothing of it. */
function rewrite(node: JsonNode, type: DataType, permissive: boolean): string {
  if (node.kind === 'null' || type.kind === 'void') return 'null';
  if (node.kind === 'array' && type.kind === 'array') {
    return `[${node.items.map((item) => rewrite(item, type.elementType, permissive)).join(',')}]`;
  }
  if (node.kind === 'object' && type.kind === 'map') {
    const entries = [...new Map(node.entries)].map(
      ([key, value]) => `${JSON.stringify(key)}:${rewrite(value, type.valueType, permissive)}`,
    );
    return `{${entries.join(',')}}`;
  }
  if (node.kind === 'object' && type.kind === 'struct') return rewriteStruct(new Map(node.entries), type, permissive);
  const text = ['array', 'map', 'struct'].includes(type.kind) ? undefined : scalarText(node, type);
  if (text === undefined) throw new Misfit(node, type);
  return JSON.stringify(text);
}

function rewriteStruct(values: ReadonlyMap<string, JsonNode>, type: StructType, permissive: boolean): string {
  const fields = type.fields.flatMap(({ name, dataType }, index) => {
    const value = values.get(name);
    // Inference does not count an empty string, so it is no fault in a column of another type.
    if (!value || (value.kind === 'string' && value.value === '' && !['string', 'binary'].includes(dataType.kind)))
      return [];
    try {
      return `"${storedField(index)}":${rewrite(value, dataType, permissive)}`;
    } catch (error) {
      if (!(error instanceof Misfit)) throw error;
      if (permissive) return [];
      error.path = error.path ? `${name}.${error.path}` : name;
      throw error;
    }
  });
  return `{${fields.join(',')}}`;
}

function rewriteRecord(file: JsonFile, record: JsonText, schema: StructType, permissive: boolean): string {
  try {
    return parseRows(file, record)
      .map((row) => `${rewrite(row, schema, permissive)}\n`)
      .join('');
  } catch (error) {
    // Spark gives a row of nulls for a line that it cannot parse.
    if (error instanceof MalformedDataError && permissive && file.form === 'lines') return '{}\n';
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
export async function* rewriteJson(file: JsonFile, schema: StructType, options: FormatOptions): AsyncGenerator<string> {
  for await (const records of jsonRecords(file, options)) {
    yield records.map((record) => rewriteRecord(file, record, schema, options.permissive)).join('');
  }
}
