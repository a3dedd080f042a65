import { AnalysisError, UnsupportedFeatureError } from '../../errors';
import { ArrayType, lacksValues, MapType, StructField, StructType, type DataType } from '../../types/data-types';
import type { DataFile } from '../listing';
import type { FormatOptions } from '../options';
import type { Footers } from './footer';
import { positionIn } from './stored-types';

/** How many more footers are read at once, in search of a column's type. */
const SEARCH_STEP = 32;

export const NANOS_CURE =
  'Set the option truncateNanos=true to truncate them, or give a schema that reads the column as a bigint';

/** pandas stores whole numbers as doubles in a file in which one is missing, so a URL reads a bigint as a double too. */
export const tooLongForDouble = (column: string): string =>
  `The column ${column} has a whole number beyond 2^53, which a double would round. Read those files separately.`.replace(
    /\p{Cc}/gu,
    ' ',
  );

function holds(type: DataType, test: (type: DataType) => boolean): boolean {
  if (type.kind === 'array') return holds(type.elementType, test);
  if (type.kind === 'map') return holds(type.keyType, test) || holds(type.valueType, test);
  return type.kind === 'struct' ? type.fields.some(({ dataType }) => holds(dataType, test)) : test(type);
}

/** Unless `merges`, the right type only fills in what has no type in the left one. */
function combined(left: DataType, right: DataType, merges: boolean, path: readonly string[] = []): DataType {
  const inner = (one: DataType, other: DataType, name: string): DataType =>
    combined(one, other, merges, [...path, name]);
  if (left.kind === 'void' || right.kind === 'void') return left.kind === 'void' ? right : left;
  if (left.kind === 'array' && right.kind === 'array')
    return new ArrayType(inner(left.elementType, right.elementType, 'element'));
  if (left.kind === 'map' && right.kind === 'map') {
    return new MapType(inner(left.keyType, right.keyType, 'key'), inner(left.valueType, right.valueType, 'value'));
  }
  if (left.kind === 'struct' && right.kind === 'struct') {
    const shared = left.fields.map(({ name, dataType, metadata }) => {
      const other = right.fields[positionIn(right, name)];
      return new StructField(name, other ? inner(dataType, other.dataType, name) : dataType, true, metadata);
    });
    return new StructType([...shared, ...right.fields.filter(({ name }) => merges && positionIn(left, name) < 0)]);
  }
  if (!merges || left.simpleString() === right.simpleString()) return left;
  if (left.kind === 'decimal' && right.kind === 'decimal' && left.scale === right.scale) {
    return left.precision > right.precision ? left : right;
  }
  const condition = 'CANNOT_MERGE_SCHEMAS';
  const problem = `The column ${path.join('.')} is ${left.simpleString()} in one file and ${right.simpleString()} in another`;
  throw new AnalysisError(`[${condition}] ${problem}. Give a schema with a type that holds both.`, { condition });
}

/** Like Spark, it trusts the first file unless told to merge. A column of only nulls takes its type from a later file. */
export async function parquetSchema(
  files: readonly DataFile[],
  footers: Footers,
  options: FormatOptions,
  mergesByDefault = false,
): Promise<StructType> {
  const merges = options.flag('mergeSchema', mergesByDefault);
  const [first] = await footers.of(files.slice(0, 1));
  let { schema } = first;
  for (
    let next = 1;
    next < files.length && (merges || holds(schema, ({ kind }) => kind === 'void'));
    next += SEARCH_STEP
  ) {
    for (const footer of new Set(await footers.of(files.slice(next, next + SEARCH_STEP))))
      schema = combined(schema, footer.schema, merges) as StructType;
  }
  return options.detect ? schema : (combined(schema, first.sparkSchema, false) as StructType);
}

export function checkParquetTypes({ fields }: StructType): void {
  const odd = fields.find(({ dataType }) => holds(dataType, lacksValues));
  if (!odd) return;
  const problem = `The Parquet column ${odd.name} has the type ${odd.dataType.simpleString()}, which cannot be read here`;
  throw new UnsupportedFeatureError(`${problem}. Give a schema that leaves it out.`);
}
