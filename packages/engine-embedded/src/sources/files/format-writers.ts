import { type DataType, type StructField, StructType, types } from '@sparkly/core';
import {
  checkTextTypes,
  encodingName,
  type FormatOptions,
  headerWithoutFormula,
  SEPARATORS,
  SPARK_SCHEMA_KEY,
  withoutExponent,
  withoutFormula,
} from '@sparkly/core/formats';
import { type FileFormat, isTime, isVariant, sparkText, timePrecision } from '@sparkly/core/spi';
import { raiseSql } from '../../duckdb/errors';
import { NO_DICTIONARY, quoteName, quoteText, VARIANT_PARTS } from '../../duckdb/storage';
import { analysisError, unsupported } from '../../errors';
import type { Action } from '../action';
import { fieldAt, mapEntries, mapList, packStruct, repeatedName, typesIn, withShortName } from './nested';
import { checkOneString } from './text-reader';
import { formatOf, sparkOver } from './text-values';

/** How DuckDB's `COPY` writes a format. */
export interface Encoder {
  /** The select list, with aliases. */
  readonly columns: readonly string[];
  readonly settings: readonly string[];
  readonly extension: string;
  /** The way to write instead, if this one fails with the condition `NEGATIVE_ZERO`. */
  readonly keepingSigns?: Encoder;
}

interface WriteRequest {
  readonly action: Action;
  readonly options: FormatOptions;
  /** The columns that go into the files, and DuckDB SQL for each. */
  readonly schema: StructType;
  readonly values: readonly string[];
}

const isFloat = ({ kind }: DataType): boolean => kind === 'float' || kind === 'double';

const isWrittenAsHeld = (type: DataType): boolean => !isFloat(type) && type.kind !== 'struct' && type.kind !== 'opaque';

function named(sql: string, type: DataType, refusesNegativeZero: boolean, depth = 0): string {
  const part = (inner: DataType) => (value: string) => named(value, inner, refusesNegativeZero, depth + 1);
  if (refusesNegativeZero && isFloat(type))
    return `CASE WHEN ${sql} = 0 AND signbit(${sql}) THEN error('[NEGATIVE_ZERO] ') ELSE ${sql} END`;
  if (isTime(type))
    return timePrecision(type) > 6
      ? `CAST(make_timestamp_ns(${sql}) AS TIME_NS)`
      : `CAST(make_timestamp(${sql} // 1000) AS TIME)`;
  if (isVariant(type)) return part(VARIANT_PARTS)(sql);
  if (type.kind === 'array') return mapList(sql, depth, part(type.elementType));
  if (type.kind === 'map' && typesIn(type).every(isWrittenAsHeld)) return sql;
  if (type.kind === 'map') return mapEntries(sql, depth, part(type.keyType), part(type.valueType));
  if (type.kind !== 'struct') return sql;
  return withShortName(sql, (struct) =>
    packStruct(
      struct,
      type.fields.map(({ name, dataType }, index) => [quoteName(name), part(dataType)(fieldAt(struct, index))]),
    ),
  );
}

function parquet({ action, options, schema, values }: WriteRequest): Encoder {
  const structs = typesIn(schema).filter((type) => type.kind === 'struct');
  if (structs.some(({ names }) => names.some((name) => /^$|\0/.test(name))))
    throw unsupported('a Parquet column without a name');
  const given = (
    options.text('compression') ??
    action.options.get('spark.sql.parquet.compression.codec') ??
    'snappy'
  ).toLowerCase();
  const suffix = new Map(
    Object.entries({ snappy: 'snappy.', gzip: 'gz.', zstd: 'zstd.', lz4_raw: 'lz4raw.', none: '', uncompressed: '' }),
  ).get(given);
  if (suffix === undefined) throw unsupported(`the compression ${given} (snappy, gzip, zstd, lz4_raw and none work)`);
  const notes = `{${quoteText(SPARK_SCHEMA_KEY)}: encode(${quoteText(JSON.stringify(schema))})}`;
  const encoder = (refusesNegativeZero: boolean, ...more: string[]): Encoder => ({
    columns: schema.fields.map(
      ({ name, dataType }, index) => `${named(values[index], dataType, refusesNegativeZero)} AS ${quoteName(name)}`,
    ),
    settings: ['FORMAT parquet', `COMPRESSION ${suffix ? given : 'uncompressed'}`, `KV_METADATA ${notes}`, ...more],
    extension: `${suffix}parquet`,
  });
  if (!typesIn(schema).some(isFloat)) return encoder(false);
  return { ...encoder(true), keepingSigns: encoder(false, NO_DICTIONARY) };
}

const formatted = (format: string): string => `date_format(c0, ${sparkText(format)})`;

/** Spark's default form of a time. `date_format` would take a local one through the session's zone. */
function isoTime({ action, options }: WriteRequest, sql: string, type: DataType): string {
  const withDigits = (digits: string, code: string): string => {
    const zoned = type.kind === 'timestamp';
    const general = sparkOver(action, formatted(`yyyy-MM-dd'T'HH:mm:ss.${digits}${zoned ? 'XXXXX' : ''}`), sql, type);
    const native = `strftime(${sql}, '%Y-%m-%dT%H:%M:%S.${code}')`;
    return zoned
      ? general
      : `CASE WHEN ${sql} BETWEEN TIMESTAMP '1900-01-01' AND TIMESTAMP '9999-01-01' THEN ${native} ELSE ${general} END`;
  };
  // Spark's default drops the microseconds. A URL keeps them.
  if (!options.detect) return withDigits('SSS', '%g');
  return `CASE WHEN epoch_us(${sql}) % 1000 = 0 THEN ${withDigits('SSS', '%g')} ELSE ${withDigits('SSSSSS', '%f')} END`;
}

/** A scalar as Spark writes it in CSV and JSON. */
function scalarText(request: WriteRequest, sql: string, type: DataType): string {
  const given = formatOf(type, request.options);
  if (!given && type.kind.startsWith('timestamp')) return isoTime(request, sql, type);
  const text = sparkOver(request.action, given ? formatted(given) : 'cast(c0 AS string)', sql, type);
  if (type.kind !== 'timestamp_ntz') return text;
  // date_format goes through an instant, which moves a time that the session's zone skips.
  const moves = sparkOver(request.action, 'cast(cast(c0 AS timestamp) AS timestamp_ntz) <> c0', sql, type);
  const refusal = raiseSql('UNSUPPORTED', "timestampNTZFormat for a time that the session's zone skips");
  return `CASE WHEN ${moves} THEN ${refusal} ELSE ${text} END`;
}

/** Text formats go through DuckDB's CSV writer as one column of finished lines. */
function lines({ options }: WriteRequest, extension: string, line: string, header?: string): Encoder {
  const compression = (options.text('compression') ?? 'none').toLowerCase();
  const suffix = new Map(Object.entries({ none: '', uncompressed: '', gzip: '.gz', zstd: '.zst' })).get(compression);
  if (suffix === undefined) throw unsupported(`the compression ${compression} (gzip and zstd work)`);
  if (encodingName(options.text('encoding') ?? 'utf-8') !== 'utf-8')
    throw unsupported('writing in an encoding other than UTF-8');
  const lineEnd = options.text('lineSep') ?? '\n';
  // DuckDB reads a backslash here as an escape.
  if (/[\\\0]/.test(lineEnd)) throw unsupported('a backslash or NUL in lineSep');
  return {
    columns: [`${line} AS ${quoteName(header || 'line')}`],
    settings: [
      `FORMAT csv, QUOTE '', ESCAPE '', NEW_LINE ${quoteText(lineEnd)}, HEADER ${header !== undefined}, COMPRESSION ${suffix ? compression : 'none'}`,
    ],
    extension: extension + suffix,
  };
}

/** Few values have blanks at an end, and testing for them is much quicker than replacing them. */
function trimmed(text: string, [leading, trailing]: readonly boolean[]): string {
  const blanks = [leading && '^[\\x00- ]+', trailing && '[\\x00- ]+$'].filter(Boolean).join('|');
  const needsIt = `${text} < '!' OR regexp_matches(${text}, '[\\x00- ]$')`;
  return blanks ? `CASE WHEN ${needsIt} THEN regexp_replace(${text}, '${blanks}', '', 'g') ELSE ${text} END` : text;
}

function csv(request: WriteRequest): Encoder {
  const { action, options, schema, values } = request;
  // A URL writes a column of only nulls, which Spark's own writer refuses.
  checkTextTypes(new StructType(schema.fields.filter(({ dataType }) => !options.detect || dataType.kind !== 'void')));
  if (schema.fields.some(({ dataType }) => dataType.kind === 'binary'))
    throw unsupported('binary columns in CSV (base64 makes them text)');
  const [sep, quote] = [options.text('sep') ?? ',', options.text('quote') ?? '"'];
  const escape = options.text('escape') ?? (options.detect ? quote : '\\');
  if (!quote.replace('\0', '') || !escape.replace('\0', ''))
    throw unsupported('writing CSV without a quote or an escape character');
  const [all, formulas] = [options.flag('quoteAll'), options.flag('escapeFormulas')];
  const trims = (['Leading', 'Trailing'] as const).map((side) =>
    options.flag(`ignore${side}WhiteSpace`, !options.detect),
  );
  // In one column, a reader could take any of the usual separators for this file's.
  const rivals = options.detect && values.length === 1 ? SEPARATORS : [];
  const signs = [...new Set([sep, quote, '\n', '\r', ...rivals])];
  const comment = options.text('comment') ?? '#';
  const quoteHere = (text: string): string =>
    quote +
    text.replaceAll(escape === quote ? '\0\0' : escape, escape + escape).replaceAll(quote, escape + quote) +
    quote;
  const nullText = options.text('nullValue') || (all ? quote + quote : '');
  // Readers skip a line that has only separators, so a row of nulls starts with a pair of quotes.
  const allNull = `CASE WHEN ${values.map((value) => `${value} IS NULL`).join(' AND ')} THEN ${quoteText(quote + quote)} END`;

  function withQuotes(text: string, index: number): string {
    const escaped = escape === quote ? text : `replace(${text}, ${quoteText(escape)}, ${quoteText(escape + escape)})`;
    const inQuotes = `${quoteText(quote)} || replace(${escaped}, ${quoteText(quote)}, ${quoteText(escape + quote)}) || ${quoteText(quote)}`;
    const isBlank = `CASE WHEN ${text} BETWEEN '!' AND '~' THEN false ELSE trim(${text}) = '' END`;
    const tests = [isBlank, ...signs.map((sign) => `contains(${text}, ${quoteText(sign)})`)];
    if (index === 0) tests.push(`starts_with(${text}, ${quoteText(comment)})`);
    return all ? inQuotes : `CASE WHEN ${tests.join(' OR ')} THEN ${inQuotes} ELSE ${text} END`;
  }
  function cell({ dataType }: StructField, index: number): string {
    let text =
      options.detect && isFloat(dataType)
        ? sparkOver(action, withoutExponent('c0'), values[index], dataType)
        : scalarText(request, values[index], dataType);
    const isText = dataType.kind === 'string';
    if (isText) text = trimmed(text, trims);
    if (isText && formulas) text = sparkOver(action, withoutFormula('c0'), text, types.string);
    const risky = isText || formatOf(dataType, options) !== undefined || !/^[,;|\t]$/.test(sep);
    const written = all || risky ? `list_transform([${text}], lambda cell: ${withQuotes('cell', index)})[1]` : text;
    return `coalesce(${written}, ${index === 0 && options.detect && !nullText ? `${allNull}, ` : ''}${quoteText(nullText)})`;
  }

  const names = schema.names.map((name) => (formulas ? headerWithoutFormula(name) : name));
  const header = names
    .map((name) => (all || !name || signs.some((sign) => name.includes(sign)) ? quoteHere(name) : name))
    .join(sep);
  const line = `concat_ws(${quoteText(sep)}, ${schema.fields.map(cell).join(', ')})`;
  return lines(
    request,
    options.text('extension')?.replace(/\W/g, '') || 'csv',
    line,
    options.flag('header') ? header : undefined,
  );
}

function json(request: WriteRequest): Encoder {
  const { action, options, schema, values } = request;
  const omitsNulls = options.flag(
    'ignoreNullFields',
    action.options.get('spark.sql.jsonGenerator.ignoreNullFields') !== 'false',
  );
  const string = (sql: string): string => `CASE WHEN ${sql} IS NOT NULL THEN CAST(to_json(${sql}) AS VARCHAR) END`;
  const joined = (open: string, list: string, close: string): string =>
    `'${open}' || array_to_string(${list}, ',') || '${close}'`;

  function object({ fields }: StructType, valueOf: (index: number) => string, depth: number): string {
    const members = fields.map(({ name, dataType }, index) => {
      const value = text(valueOf(index), dataType, depth);
      return `${quoteText(`${JSON.stringify(name)}:`)} || ${omitsNulls ? value : `coalesce(${value}, 'null')`}`;
    });
    return `'{' || concat_ws(',', ${members.join(', ')}) || '}'`;
  }

  function text(sql: string, type: DataType, depth: number): string {
    const orNull = (inner: string, innerType: DataType): string =>
      `coalesce(${text(inner, innerType, depth + 1)}, 'null')`;
    switch (type.kind) {
      case 'array':
        return joined(
          '[',
          mapList(sql, depth, (item) => orNull(item, type.elementType)),
          ']',
        );
      case 'map': {
        if (!['string', 'tinyint', 'smallint', 'int', 'bigint'].includes(type.keyType.kind)) {
          throw unsupported(`writing a map with ${type.keyType.simpleString()} keys as JSON`);
        }
        const member = (entry: string): string =>
          `${string(`CAST(${fieldAt(entry, 0)} AS VARCHAR)`)} || ':' || ${orNull(fieldAt(entry, 1), type.valueType)}`;
        return joined('{', mapList(`map_entries(${sql})`, depth, member), '}');
      }
      case 'struct':
        return withShortName(
          sql,
          (struct) =>
            `CASE WHEN ${struct} IS NOT NULL THEN ${object(type, (index) => fieldAt(struct, index), depth)} END`,
        );
      case 'binary':
        return `'"' || to_base64(${sql}) || '"'`;
      case 'float':
      case 'double':
        return `CASE WHEN isfinite(${sql}) THEN ${scalarText(request, sql, type)} ELSE '"' || ${scalarText(request, sql, type)} || '"' END`;
      default:
        if (isVariant(type)) return sparkOver(action, 'to_json(c0)', sql, type);
        if (/^(date|timestamp)/.test(type.kind) && !formatOf(type, options))
          return `'"' || ${scalarText(request, sql, type)} || '"'`;
        return /^(boolean|\w*int|decimal|void)$/.test(type.kind)
          ? scalarText(request, sql, type)
          : string(scalarText(request, sql, type));
    }
  }
  return lines(
    request,
    'json',
    object(schema, (index) => values[index], 0),
  );
}

function plainText(request: WriteRequest): Encoder {
  checkOneString(request.schema);
  return lines(request, 'txt', `coalesce(${request.values[0]}, '')`);
}

const ENCODERS: Readonly<Record<FileFormat, (request: WriteRequest) => Encoder>> = {
  parquet,
  csv,
  json,
  text: plainText,
};

export function encoderFor(format: FileFormat, request: WriteRequest): Encoder {
  for (const type of typesIn(request.schema)) {
    if (type.kind === 'interval')
      throw analysisError('UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE', `${format} cannot hold a calendar interval.`);
    if (type.kind !== 'struct') continue;
    if (type.fields.length === 0)
      throw analysisError(
        'EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE',
        `${format} cannot hold a struct or a row without fields.`,
      );
    const name = repeatedName(type);
    if (name !== undefined)
      throw analysisError('COLUMN_ALREADY_EXISTS', `Two columns have the name \`${name}\`. Rename one of them.`);
  }
  return ENCODERS[format](request);
}
