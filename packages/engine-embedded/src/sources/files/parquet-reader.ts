import {
  ArrayType,
  type DataType,
  MalformedDataError,
  MapType,
  ReadError,
  StructField,
  StructType,
} from '@sparkly/core';
import { type DataFile, groupBy, inParallel, remember } from '@sparkly/core/formats';
import { pathList, storageType } from '../../duckdb/storage';
import { analysisError, failure, unsupported } from '../../errors';
import type { Branch, OpenedFormat, ReadRequest } from './format-reader';
import { fieldAt, mapEntries, mapList, nullOf, storedStruct, typesIn } from './nested';
import { type Footer, readFooters } from './parquet-schema';

/** For each stored type, the other types that Spark reads it as. */
const WIDER: Readonly<Record<string, readonly string[]>> = {
  tinyint: ['smallint', 'int', 'bigint', 'double'],
  smallint: ['int', 'bigint', 'double'],
  int: ['bigint', 'double', 'interval_year_month'],
  bigint: ['interval_day_time'],
  float: ['double'],
  string: ['binary'],
  binary: ['string'],
  date: ['timestamp_ntz'],
  timestamp: ['timestamp_ntz'],
  timestamp_ntz: ['timestamp'],
};
const INTEGER_DIGITS: Readonly<Record<string, number>> = { tinyint: 10, smallint: 10, int: 10, bigint: 20 };
/** What DuckDB says when a file's pages cannot be decoded. */
const DAMAGE =
  /TProtocolException|don't know what type|decompress|Out of buffer|corrupt|Invalid string encoding|Parquet file/i;
const FIRST_SAFE_DAY: Readonly<Record<string, string>> = { date: '1582-10-15', timestamp: '1900-01-01' };

function widens(stored: DataType, wanted: DataType): boolean {
  if (wanted.kind !== 'decimal')
    return stored.kind === wanted.kind || Boolean(WIDER[stored.kind]?.includes(wanted.kind));
  const digits = wanted.precision - wanted.scale;
  if (stored.kind !== 'decimal') return digits >= INTEGER_DIGITS[stored.kind];
  return wanted.scale >= stored.scale && digits >= stored.precision - stored.scale;
}

const indexOf = ({ names }: StructType, name: string): number =>
  names.includes(name) ? names.indexOf(name) : names.findIndex((other) => other.toLowerCase() === name.toLowerCase());

/** Reads the columns of files with one footer as the table's types. */
class Conversion {
  constructor(
    private readonly file: DataFile,
    private readonly footer: Footer,
  ) {}

  column({ name, dataType }: StructField): string {
    const index = indexOf(this.footer.stored, name);
    return index < 0
      ? nullOf(dataType)
      : this.value(`p${index}`, this.footer.stored.fields[index].dataType, dataType, [name]);
  }

  private value(sql: string, stored: DataType, wanted: DataType, path: readonly string[]): string {
    if (stored.kind === 'void' || wanted.kind === 'void') return nullOf(wanted);
    const part = (from: DataType, to: DataType, name: string) => (inner: string) =>
      this.value(inner, from, to, [...path, name]);
    if (stored.kind === 'array' && wanted.kind === 'array') {
      return mapList(sql, path.length, part(stored.elementType, wanted.elementType, 'element'));
    }
    if (stored.kind === 'map' && wanted.kind === 'map') {
      const [key, value] = [
        part(stored.keyType, wanted.keyType, 'key'),
        part(stored.valueType, wanted.valueType, 'value'),
      ];
      return mapEntries(sql, path.length, key, value);
    }
    if (stored.kind === 'struct' && wanted.kind === 'struct') {
      return storedStruct(sql, wanted, (position, type) => {
        const index = indexOf(stored, wanted.names[position]);
        return index < 0
          ? nullOf(type)
          : part(stored.fields[index].dataType, type, wanted.names[position])(fieldAt(sql, index));
      });
    }
    return this.leaf(sql, stored, wanted, path.join('.'));
  }

  private leaf(sql: string, stored: DataType, wanted: DataType, name: string): string {
    if (stored.kind === 'opaque') throw unsupported(`the column ${name}, whose type is ${stored.name}`);
    if (!widens(stored, wanted)) {
      const condition = 'FAILED_READ_FILE.PARQUET_COLUMN_DATA_TYPE_MISMATCH';
      const found = `In ${this.file.name} the column ${name} is ${stored.simpleString()}`;
      throw new ReadError(`[${condition}] ${found}, which cannot be read as ${wanted.simpleString()}.`, { condition });
    }
    if (stored.kind === 'binary' && wanted.kind === 'string') return `decode(${sql})`;
    if (stored.kind === 'string' && wanted.kind === 'binary') return `encode(${sql})`;
    // DuckDB drops a cast that changes nothing before it pushes filters into the scan.
    const value = `CAST(${sql} AS ${storageType(wanted)})`;
    const first = this.footer.julian && FIRST_SAFE_DAY[stored.kind];
    if (!first) return value;
    const refusal = failure.sql('UNSUPPORTED', `a time before ${first} in a Parquet file of Spark 2`);
    return `CASE WHEN ${value} < '${first}' THEN ${refusal} ELSE ${value} END`;
  }
}

function merged(left: DataType, right: DataType): DataType {
  if (left.kind === 'array' && right.kind === 'array')
    return new ArrayType(merged(left.elementType, right.elementType));
  if (left.kind === 'map' && right.kind === 'map') {
    return new MapType(merged(left.keyType, right.keyType), merged(left.valueType, right.valueType));
  }
  if (left.kind === 'struct' && right.kind === 'struct') {
    const shared = left.fields.map(({ name, dataType, metadata }) => {
      const other = right.fields[indexOf(right, name)];
      return new StructField(name, other ? merged(dataType, other.dataType) : dataType, true, metadata);
    });
    return new StructType([...shared, ...right.fields.filter(({ name }) => indexOf(left, name) < 0)]);
  }
  if (left.kind === 'decimal' && right.kind === 'decimal' && left.scale === right.scale) {
    return left.precision > right.precision ? left : right;
  }
  if (left.simpleString() === right.simpleString()) return left;
  throw analysisError(
    'CANNOT_MERGE_SCHEMAS',
    `A column is ${left.simpleString()} in one file and ${right.simpleString()} in another.`,
  );
}

export async function openParquet(request: ReadRequest): Promise<OpenedFormat> {
  const { action, options, storage } = request;
  const seen = new Map<DataFile, Footer>();
  async function footersOf(files: readonly DataFile[]): Promise<Footer[]> {
    const unseen = files.filter((file) => !seen.has(file));
    const names = unseen.map(({ name }) => name);
    const read = async (): Promise<Footer[]> =>
      readFooters(action, await inParallel(unseen, storage.footerPath), names);
    if (unseen.length)
      (await remember(unseen, 'footers', read)).forEach((footer, index) => seen.set(unseen[index], footer));
    return files.map((file) => seen.get(file) as Footer);
  }

  async function inferred(): Promise<StructType> {
    // Like Spark, it trusts the first file unless told to merge.
    const all = options.flag('mergeSchema', action.options.get('spark.sql.parquet.mergeSchema') === 'true');
    const footers = await footersOf(all ? request.files : request.files.slice(0, 1));
    const found = [...new Set(footers)].map(({ schema }): DataType => schema).reduce(merged) as StructType;
    const odd = found.fields.find(({ dataType }) => typesIn(dataType).some(({ kind }) => kind === 'opaque'));
    if (!odd) return found;
    throw unsupported(
      `the column ${odd.name} of type ${odd.dataType.simpleString()} (give a schema that leaves it out)`,
    );
  }

  action.onFailure(async (cause) => {
    const [line] = cause.message.split('\n');
    return DAMAGE.test(line)
      ? new MalformedDataError(`A Parquet file of ${request.description} is damaged: ${line}`)
      : undefined;
  });

  const schema = request.schema ?? (await inferred());
  async function branches(files: readonly DataFile[]): Promise<Branch[]> {
    const [paths, footers] = [await storage.localPaths(files), await footersOf(files)];
    const entries = files.map((file, index) => ({ file, footer: footers[index], path: paths[index] }));
    // A column named file_index hides DuckDB's own, which a branch of one file does not need.
    const groups = groupBy(entries, ({ footer, path }) =>
      indexOf(footer.stored, 'file_index') < 0 ? footer.signature : path,
    );
    return groups.map((group) => {
      const [{ file, footer }] = group;
      const aliases = footer.stored.fields.map((_, index) => `p${index}`).join(', ');
      return {
        files: group.map((entry) => entry.file),
        from: `read_parquet(${pathList(group.map(({ path }) => path))}, hive_partitioning = false) AS files(${aliases})`,
        column: (index) => new Conversion(file, footer).column(schema.fields[index]),
      };
    });
  }
  return { schema, branches };
}
