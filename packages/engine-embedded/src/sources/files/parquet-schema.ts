import {
  ArrayType,
  type DataType,
  DecimalType,
  MalformedDataError,
  MapType,
  OpaqueType,
  StructField,
  StructType,
  typeFromJson,
  types,
} from '@sparkly/core';
import { pathList } from '../../duckdb/storage';
import { withNullableParts } from '../../typing/casts';
import type { Action } from '../action';

export const SPARK_SCHEMA_KEY = 'org.apache.spark.sql.parquet.row.metadata';

/** What a Parquet file's footer says. */
export interface Footer {
  /** Equal for files that can be read as one. */
  readonly signature: string;
  /** The columns as they are stored. */
  readonly stored: StructType;
  /** The columns as Spark reports them. */
  readonly schema: StructType;
  /** Spark 2, or a later one in its legacy mode, wrote old dates in the Julian calendar. */
  readonly julian: boolean;
}

/** One node of the schema tree, in depth-first order. */
type Element = [
  name: string,
  children: number | null,
  repetition: string,
  converted: string | null,
  physical: string,
  duckType: string,
];

const LEAF_TYPES: Readonly<Record<string, DataType>> = {
  BOOLEAN: types.boolean,
  TINYINT: types.tinyint,
  SMALLINT: types.smallint,
  INTEGER: types.int,
  BIGINT: types.bigint,
  UTINYINT: types.smallint,
  USMALLINT: types.int,
  UINTEGER: types.bigint,
  UBIGINT: new DecimalType(20, 0),
  FLOAT: types.float,
  DOUBLE: types.double,
  VARCHAR: types.string,
  JSON: types.string,
  BLOB: types.binary,
  DATE: types.date,
  TIMESTAMP: types.timestamp_ntz,
  'TIMESTAMP WITH TIME ZONE': types.timestamp,
  '"NULL"': types.void,
};

function leafType([, , , converted, physical, duckType]: Element): DataType {
  const decimal = /^DECIMAL\((\d+),(\d+)\)$/.exec(duckType);
  if (decimal) return new DecimalType(Number(decimal[1]), Number(decimal[2]));
  if (physical === 'INT96') return types.timestamp;
  // DuckDB rounds a decimal of more than 38 digits to a double.
  return (converted !== 'DECIMAL' && LEAF_TYPES[duckType]) || new OpaqueType(`${duckType} of Parquet`);
}

interface Node {
  readonly element: Element;
  readonly children: readonly Node[];
}

function tree(elements: Iterator<Element>): Node {
  const element: Element = elements.next().value;
  return { element, children: Array.from({ length: element[1] ?? 0 }, () => tree(elements)) };
}

const structOf = (nodes: readonly Node[]): StructType =>
  new StructType(nodes.map((node) => new StructField(node.element[0], fieldType(node))));

function valueType(node: Node): DataType {
  const { element, children } = node;
  if (children.length === 0) return leafType(element);
  const [repeated] = children;
  if (element[3]?.startsWith('MAP') && repeated.children.length === 2) {
    return new MapType(fieldType(repeated.children[0]), fieldType(repeated.children[1]));
  }
  if (element[3] !== 'LIST') return structOf(children);
  // Before the standard form, which has a level between a list and its element, the repeated node was the element.
  const isElement = repeated.children.length !== 1 || ['array', `${element[0]}_tuple`].includes(repeated.element[0]);
  return new ArrayType(isElement ? valueType(repeated) : fieldType(repeated.children[0]));
}

function fieldType(node: Node): DataType {
  return node.element[2] === 'REPEATED' ? new ArrayType(valueType(node)) : valueType(node);
}

/** Spark's note in the footer knows types that Parquet stores as plain numbers, and the columns' comments. */
function notedSchema(note: string | undefined, stored: StructType): StructType {
  try {
    const noted = typeFromJson(JSON.parse(note ?? 'null'));
    if (noted.kind !== 'struct' || noted.names.join('\0') !== stored.names.join('\0')) return stored;
    return new StructType(
      noted.fields.map(
        ({ name, dataType, metadata }) => new StructField(name, withNullableParts(dataType), true, metadata),
      ),
    );
  } catch {
    return stored;
  }
}

function footer(elements: string, notes: Readonly<Record<string, string>>): Footer {
  const stored = structOf(tree((JSON.parse(elements) as Element[]).values()).children);
  const julian = 'org.apache.spark.legacyDateTime' in notes || /^[12]\./.test(notes['org.apache.spark.version'] ?? '');
  return { signature: `${julian}${elements}`, stored, schema: notedSchema(notes[SPARK_SCHEMA_KEY], stored), julian };
}

/** The footers of files on this machine, in their order. `names` are for errors. */
export async function readFooters(
  action: Action,
  paths: readonly string[],
  names: readonly string[],
): Promise<Footer[]> {
  const list = pathList(paths);
  // DuckDB would silently drop the nanoseconds of an instant.
  const duckType = `CASE WHEN logical_type LIKE '%NanoSeconds%' THEN 'TIMESTAMP_NS' ELSE duckdb_type END`;
  const element = `json_array(name, num_children, repetition_type, converted_type, type, ${duckType})`;
  const rows = await action
    .run(
      `SELECT file_name, elements, notes
       FROM (SELECT file_name, CAST(to_json(list(${element} ORDER BY column_id)) AS VARCHAR) AS elements
             FROM parquet_schema(${list}) GROUP BY file_name)
       LEFT JOIN (SELECT file_name, CAST(json_group_object(decode(key), decode(value)) AS VARCHAR) AS notes
             FROM parquet_kv_metadata(${list}) WHERE starts_with(CAST(key AS VARCHAR), 'org.apache.spark.') GROUP BY file_name)
       USING (file_name)`,
    )
    .catch((cause: Error) => {
      const index = paths.findIndex((path) => cause.message.includes(path));
      if (action.signal.aborted || index < 0) throw cause;
      const message = `${names[index]} is not a whole Parquet file, or cannot be opened.`;
      throw new MalformedDataError(message, { condition: 'FAILED_READ_FILE.CANNOT_READ_FILE_FOOTER', cause });
    });
  const known = new Map<string, Footer>();
  const byPath = new Map(
    rows.map(({ file_name: path, elements, notes }) => {
      const key = `${elements}${notes}`;
      if (!known.has(key)) known.set(key, footer(elements as string, JSON.parse((notes as string | null) ?? '{}')));
      return [path, known.get(key)];
    }),
  );
  return paths.map((path) => byPath.get(path) as Footer);
}
