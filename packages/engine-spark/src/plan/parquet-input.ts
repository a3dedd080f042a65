import { ArrayType, MapType, StructField, StructType, types, type DataType } from '@sparkly/core';
import {
  checkParquetTypes,
  Footers,
  groupBy,
  isJulian,
  leavesOf,
  NANOS_CURE,
  parquetSchema,
  positionIn,
  tooLongForDouble,
  type DataFile,
  type Footer,
  type FormatOptions,
  type Storage,
  type StoredLeaf,
  type StoredType,
} from '@sparkly/core/formats';
import { quoteIdentifier, sparkText, typeToSql } from '@sparkly/core/spi';
import type { RemoteSession } from '../remote-session';
import { onlyFiles, Partitions, type FileRead } from './file-read';

/** With more files than this, the client trusts a first file that Spark can read by itself. */
const MAX_FOOTERS = 1000;

const TIME_DIGITS = { timeMillis: 3, timeMicros: 6, timeNanos: 9 };

/** The type that Spark is told to read, and the Spark SQL that makes the wanted value of it. */
interface Reading {
  readonly type: DataType;
  convert(sql: string): string;
}

const asItIs = (type: DataType): Reading => ({ type, convert: (sql) => sql });

function timeOfDay(ticks: string, digits: number): string {
  const seconds = `${ticks} div ${10 ** digits}`;
  const clock = `format_string('%02d:%02d:%02d.%0${digits}d', ${seconds} div 3600, ${seconds} div 60 % 60, ${seconds} % 60, ${ticks} % ${10 ** digits})`;
  return `if(${ticks} IS NULL, NULL, regexp_replace(${clock}, '[.]?0*$', ''))`;
}

function fromNanos(nanos: string, wanted: DataType, name: string, options: FormatOptions): string {
  const micros = `(${nanos} div 1000 - if(${nanos} % 1000 < 0, 1, 0))`;
  const epoch = wanted.kind === 'timestamp_ntz' ? `TIMESTAMP_NTZ '1970-01-01 00:00:00'` : undefined;
  const cut = epoch ? `${epoch} + INTERVAL '0.000001' SECOND * ${micros}` : `timestamp_micros(${micros})`;
  if (options.flag('truncateNanos')) return cut;
  const problem = sparkText(`The column ${name} has digits below a microsecond. ${NANOS_CURE}.`);
  return `if(${nanos} % 1000 <> 0, raise_error(${problem}), ${cut})`;
}

/** Spark refuses these types, but it gives their bare numbers and bytes to a schema that asks for them. */
function leafReading(
  { form, placeholder }: StoredLeaf,
  wanted: DataType,
  name: string,
  options: FormatOptions,
): Reading {
  if (form === 'nanos' && wanted.kind.startsWith('timestamp'))
    return { type: types.bigint, convert: (sql) => fromNanos(sql, wanted, name, options) };
  if (placeholder) return { type: placeholder, convert: () => `cast(NULL AS ${typeToSql(wanted)})` };
  if (form === 'halfFloat' && wanted.kind !== 'binary')
    return { type: types.binary, convert: (sql) => `cast(${halfFloat(sql)} AS ${typeToSql(wanted)})` };
  if (wanted.kind !== 'string') return asItIs(wanted);
  if (form === 'uuid') {
    const dashed = (sql: string): string =>
      `regexp_replace(lower(hex(${sql})), '(.{8})(.{4})(.{4})(.{4})(.+)', '$1-$2-$3-$4-$5')`;
    return { type: types.binary, convert: dashed };
  }
  if (form !== 'timeMillis' && form !== 'timeMicros' && form !== 'timeNanos') return asItIs(wanted);
  return {
    type: form === 'timeMillis' ? types.int : types.bigint,
    convert: (sql) => timeOfDay(sql, TIME_DIGITS[form]),
  };
}

/** Two bytes, the low one first: a sign, five bits of exponent and ten of fraction. */
function halfFloat(bytes: string): string {
  const bits = `cast(conv(hex(concat(substr(${bytes}, 2, 1), substr(${bytes}, 1, 1))), 16, 10) AS int)`;
  const [exponent, fraction] = [`${bits} div 1024 % 32`, `${bits} % 1024`];
  return `if(${bits} < 32768, 1, -1) * CASE ${exponent} WHEN 0 THEN (${fraction}) * pow(2, -24)
    WHEN 31 THEN double(if(${fraction} = 0, 'Infinity', 'NaN')) ELSE (1024 + ${fraction}) * pow(2, ${exponent} - 25) END`;
}

const isVoid = (stored: StoredType): boolean => stored.kind === 'leaf' && stored.type.kind === 'void';

const isUnusual = (stored: StoredType): boolean =>
  leavesOf(stored).some(({ type, form }) => type.kind === 'void' || (form !== undefined && form !== 'int96'));

/** Spark reads no bigint as a double. */
function wantsDouble(stored: StoredType | undefined, wanted: DataType): boolean {
  if (stored?.kind === 'leaf') return stored.type.kind === 'bigint' && wanted.kind === 'double';
  if (stored?.kind === 'array') return wanted.kind === 'array' && wantsDouble(stored.element, wanted.elementType);
  if (stored?.kind === 'map') return wanted.kind === 'map' && wantsDouble(stored.value, wanted.valueType);
  if (!stored || wanted.kind !== 'struct') return false;
  return wanted.fields.some(({ name, dataType }) => wantsDouble(stored.fields[positionIn(stored, name)], dataType));
}

const asDouble = (name: string): Reading => ({
  type: types.bigint,
  convert: (sql) =>
    `if(${sql} NOT BETWEEN -${2 ** 53} AND ${2 ** 53}, raise_error(${sparkText(tooLongForDouble(name))}), double(${sql}))`,
});

function readingOf(
  stored: StoredType | undefined,
  wanted: DataType,
  path: readonly string[],
  options: FormatOptions,
): Reading {
  const widens = wantsDouble(stored, wanted);
  if (!stored || !(widens || isUnusual(stored))) return asItIs(wanted);
  if (stored.kind === 'leaf')
    return widens ? asDouble(path.join('.')) : leafReading(stored, wanted, path.join('.'), options);
  const part = (from: StoredType | undefined, to: DataType, name: string): Reading =>
    readingOf(from, to, [...path, name], options);
  const [k, v] = [`k${path.length}`, `v${path.length}`];
  if (stored.kind === 'array' && wanted.kind === 'array') {
    const { type, convert } = part(stored.element, wanted.elementType, 'element');
    // Spark fails when a lambda meets the elements of a list without a type.
    const each = (sql: string): string =>
      isVoid(stored.element)
        ? `if(${sql} IS NULL, NULL, array_repeat(${convert(v)}, size(${sql})))`
        : `transform(${sql}, ${v} -> ${convert(v)})`;
    return { type: new ArrayType(type), convert: each };
  }
  if (stored.kind === 'map' && wanted.kind === 'map') {
    const [key, value] = [part(stored.key, wanted.keyType, 'key'), part(stored.value, wanted.valueType, 'value')];
    return {
      type: new MapType(key.type, value.type),
      convert: (sql) =>
        `transform_values(transform_keys(${sql}, (${k}, ${v}) -> ${key.convert(k)}), (${k}, ${v}) -> ${value.convert(v)})`,
    };
  }
  if (stored.kind !== 'struct' || wanted.kind !== 'struct') return asItIs(wanted);
  const fields = wanted.fields.map(({ name, dataType }) => ({
    name,
    ...part(stored.fields[positionIn(stored, name)], dataType, name),
  }));
  const members = (sql: string): string[] =>
    fields.flatMap(({ name, convert }) => [sparkText(name), convert(`${sql}.${quoteIdentifier(name)}`)]);
  return {
    type: new StructType(fields.map(({ name, type }) => new StructField(name, type))),
    convert: (sql) => `if(${sql} IS NULL, NULL, named_struct(${members(sql).join(', ')}))`,
  };
}

/** Spark heeds these only for a file that does not name its calendar. */
function calendarOptions(footer: Footer, options: FormatOptions): Record<string, string> {
  const julian = (['datetime', 'int96'] as const).filter(
    (values) => !footer.julian && isJulian(footer, values, options),
  );
  return Object.fromEntries(julian.map((values) => [`${values}RebaseMode`, 'LEGACY']));
}

/** How Spark must read what other tools wrote. Nothing if it needs no help. */
export async function parquetReads(
  files: readonly DataFile[],
  { storage, session }: { readonly storage: Storage; readonly session: RemoteSession },
  options: FormatOptions,
  declared?: StructType,
): Promise<FileRead[] | undefined> {
  const [footers, partitions] = [new Footers(storage), new Partitions(files, options, declared)];
  const needsHelp = (footer: Footer): boolean =>
    isUnusual(footer.stored) ||
    Boolean(declared && wantsDouble(footer.stored, declared)) ||
    Object.keys(calendarOptions(footer, options)).length > 0;
  // A damaged or encrypted file is left to Spark, which may have its keys, or never have to open it.
  const [first] = await footers.of(files.slice(0, 1)).catch(() => []);
  if (!first) return undefined;
  const trustsFirst = first.julian && !declared?.simpleString().includes('double');
  const others = files.length > MAX_FOOTERS || trustsFirst ? [] : await footers.of(files).catch(() => []);
  const helps = [...new Set([first, ...others])].some(needsHelp);
  if (!helps && !partitions.differ) return undefined;

  const [merges] = await session.getOptions('spark.sql.parquet.mergeSchema');
  const schema = declared ?? (await parquetSchema(files, footers, options, merges === 'true'));
  if (helps) checkParquetTypes(schema);
  // Spark puts the partition columns last, unless the files hold them too.
  const fields = schema.fields.filter(({ name }) => !declared || !partitions.has(name));
  const found = helps ? await footers.of(files) : files.map(() => first);
  const reads = groupBy([...files.keys()], (index) => found[index].signature).map((group) => {
    const footer = found[group[0]];
    const readings = fields.map(({ name, dataType }) =>
      readingOf(footer.stored.fields[positionIn(footer.stored, name)], dataType, [name], options),
    );
    const stored = fields.map(
      ({ name, metadata }, index) => new StructField(name, readings[index].type, true, metadata),
    );
    const names = fields.map(({ name }) => name);
    const read = {
      options: calendarOptions(footer, options),
      schema: new StructType([...stored.filter(({ name }) => !partitions.has(name)), ...partitions.inSpark]),
      columns: partitions.select(names, (index) => readings[index].convert(quoteIdentifier(names[index]))),
    };
    return { read, files: group.map((index) => files[index]) };
  });
  const alike = groupBy(reads, ({ read }) => JSON.stringify(read));
  return alike.map((group) => {
    const [{ read }, only] = [group[0], onlyFiles(group.flatMap((entry) => entry.files))];
    return alike.length === 1 ? read : { ...read, paths: only.paths, options: { ...read.options, ...only.options } };
  });
}
