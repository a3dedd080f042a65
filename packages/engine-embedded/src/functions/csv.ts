import { type DataType, DecimalType, types } from '@sparkly/core';
import { isVariant, timeType } from '@sparkly/core/spi';
import { analysisError, executionError, orNull, unsupported } from '../errors';
import { text } from '../resolved/build';
import { constantOf, type Typed } from '../resolved/expressions';
import { shortcut } from '../resolved/shortcuts';
import { withNullableParts } from '../typing/casts';
import { isFloating, isIntegral, mismatch, typeName } from '../typing/coercion';
import { containsType, isNested } from '../typing/ordering';
import { castValue, fitInteger, parseFloating } from '../values/cast-value';
import { csvJoiner, csvSplitter } from '../values/csv-text';
import { patternParser } from '../values/datetime-parsing';
import { parseTimestamp } from '../values/datetime-text';
import { fitDecimal, javaDecimal, parseExact, refuseOtherDigits } from '../values/decimals';
import type { Pair, Raw } from '../values/raw';
import { isTemporal, temporalFormatter, temporalParser, type TextOptions } from '../values/text-options';
import { toText } from '../values/to-text';
import { at, type Call, compute, define, type FunctionTable } from './definition';
import { quickFromCsv, quickToCsv } from './shortcuts/csv';
import { BadRecords, optionsOf, typeFromText, withOptions } from './text-formats';

const OPTIONS = `delimiter emptyValue escape header ignoreLeadingWhiteSpace ignoreTrailingWhiteSpace inferSchema nanValue
  negativeInf nullValue positiveInf preferDate prefersDecimal quote quoteAll sep`;

/** It gives undefined for text that is no value of the type. */
type Parse = (cell: string) => Raw | undefined;

function floatingParser(options: TextOptions): (cell: string) => number | undefined {
  const named = new Map([
    [options.text('nanValue') ?? 'NaN', NaN],
    [options.text('negativeInf') ?? '-Inf', -Infinity],
    [options.text('positiveInf') ?? 'Inf', Infinity],
  ]);
  // Java, unlike a cast, knows only one spelling of each word.
  return (cell) => named.get(cell) ?? (/\d|NaN|Infinity/.test(cell) ? parseFloating(cell) : undefined);
}

function cellParser(type: DataType, options: TextOptions): Parse {
  if (isTemporal(type)) return temporalParser(type, options);
  if (isIntegral(type))
    return (cell) => (refuseOtherDigits(cell), /^[+-]?\d+$/.test(cell) ? fitInteger(BigInt(cell), type) : undefined);
  if (isFloating(type)) {
    const parse = floatingParser(options);
    return type.kind === 'double'
      ? parse
      : (cell) => (parse(cell) === undefined ? undefined : Math.fround(parse(cell)!));
  }
  if (type.kind === 'boolean') return (cell) => (/^(true|false)$/i.test(cell) ? cell.length === 4 : undefined);
  if (type.kind === 'decimal') {
    return (cell) => {
      const exact = parseExact(cell.replaceAll(',', ''));
      return (exact && orNull(fitDecimal)(exact, type)) ?? undefined;
    };
  }
  if (isVariant(type) || type.kind === 'void') throw unsupported(`reading ${type.simpleString()} from CSV`);
  if (isNested(type)) throw executionError('UNSUPPORTED_DATATYPE', `CSV cannot hold ${typeName(type)}.`);
  const convert = orNull(castValue(types.string, type, options));
  return (cell) => convert(cell) ?? undefined;
}

function fromCsv([csv, schema, given]: Typed[], call: Call): Typed {
  const type = withNullableParts(typeFromText(schema, call));
  if (type.kind !== 'struct')
    throw analysisError(
      'INVALID_SCHEMA.NON_STRUCT_TYPE',
      `The schema of from_csv must be a struct, not ${typeName(type)}.`,
    );
  const options = optionsOf(given, OPTIONS, call);
  const [bad, split, nullText] = [
    new BadRecords(type, options, call),
    csvSplitter(options),
    options.text('nullValue') ?? '',
  ];
  const parsers = type.fields
    .filter((_, index) => index !== bad.position)
    .map(({ dataType }) => cellParser(dataType, options));
  const run = (line: string): Raw => {
    if (line === '') return bad.result(null);
    const cells = split(line);
    const values = parsers.map((parse, index) => {
      const cell = cells[index] ?? nullText;
      return cell === nullText ? null : parse(cell);
    });
    const row = (bad.position < 0 ? values : values.toSpliced(bad.position, 0, null)) as Raw[];
    return cells.length === parsers.length && !values.includes(undefined)
      ? row
      : bad.result(line.replace(/(\r?\n|\f)$/, ''), row);
  };
  return shortcut(
    compute(withOptions(call, options), type, run, csv),
    quickFromCsv(csv, type, bad.position, options, call),
  );
}

type Show = (value: Raw) => string;

function cellFormatter(type: DataType, options: TextOptions): Show {
  /** Inside an array, a map or a struct, a null is left out with the space before it. */
  const part = (of: DataType): ((value: Raw, space: string) => string) => {
    const [show, nullText] = [cellFormatter(of, options), options.text('nullValue')];
    return (value, space) => (value !== null ? space + show(value) : nullText === undefined ? '' : ` ${nullText}`);
  };
  const gap = (index: number): string => (index > 0 ? ' ' : '');
  if (isTemporal(type)) return temporalFormatter(type, options) as Show;
  switch (type.kind) {
    case 'decimal':
      return (value) => javaDecimal(value as bigint, type.scale);
    case 'binary':
      return (value) =>
        `[${Array.from(value as Uint8Array, (byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join(' ')}]`;
    case 'array': {
      const item = part(type.elementType);
      return (items) => `[${(items as Raw[]).map((value, index) => item(value, gap(index))).join(',')}]`;
    }
    case 'map': {
      const [key, item] = [part(type.keyType), part(type.valueType)];
      return (pairs) =>
        `{${(pairs as Pair[]).map((pair, index) => `${key(pair[0], gap(index))} ->${item(pair[1], ' ')}`).join(',')}}`;
    }
    case 'struct': {
      const fields = type.fields.map(({ dataType }) => part(dataType));
      return (row) => `{${(row as Raw[]).map((value, index) => fields[index](value, gap(index))).join(',')}}`;
    }
    default:
      return toText(type, options);
  }
}

function toCsv([value, given]: Typed[], call: Call): Typed {
  const options = optionsOf(given, OPTIONS, call);
  if (value.type.kind !== 'struct' || containsType(value.type, isVariant))
    throw mismatch('UNSUPPORTED_INPUT_TYPE', `to_csv needs a struct without variants, not ${typeName(value.type)}.`);
  const [join, fields] = [
    csvJoiner(options),
    value.type.fields.map(({ dataType }) => cellFormatter(dataType, options)),
  ];
  const run = (row: Raw[]): Raw => join(row.map((cell, index) => (cell === null ? null : fields[index](cell))));
  return shortcut(
    compute(withOptions(call, options, value.type), types.string, run, value),
    quickToCsv(value, options, call.session),
  );
}

/** The first type that reads the cell, in the order in which Spark tries them. */
function inferredType(cell: string | null, options: TextOptions, { session }: Call): DataType {
  if (cell === null || cell === '' || cell === options.text('nullValue')) return types.string;
  const reads = (type: DataType): boolean => cellParser(type, options)(cell) !== undefined;
  const exact = parseExact(cell.replaceAll(',', ''));
  const digits = exact?.scale === 0 ? String(exact.unscaled).replace('-', '').length : Infinity;
  const whole =
    [types.int, types.bigint].find(reads) ??
    (digits <= 38 && !cell.includes(',') ? new DecimalType(digits, 0) : undefined);
  if (whole || reads(types.double)) return whole ?? types.double;
  if (options.flag('preferDate', true) && patternParser(options.text('dateFormat') ?? 'yyyy-MM-dd')(cell))
    return types.date;
  if (session.timestampType.kind === 'timestamp_ntz' && parseTimestamp(cell) && reads(types.timestamp_ntz))
    return types.timestamp_ntz;
  return [timeType(), types.timestamp, types.boolean].find(reads) ?? types.string;
}

function schemaOfCsv([csv, given]: Typed[], call: Call): Typed {
  const line = constantOf(csv) as string | null;
  if (line === null) throw mismatch('UNEXPECTED_NULL', 'schema_of_csv needs a line of CSV, not null.');
  if (line === '') throw unsupported('schema_of_csv of an empty line');
  const options = optionsOf(given, OPTIONS, call);
  const fields = csvSplitter(options)(line).map(
    (cell, index) => `_c${index}: ${typeName(inferredType(cell, options, call))}`,
  );
  return text(`STRUCT<${fields.join(', ')}>`);
}

export const table: FunctionTable = {
  from_csv: define('onlyString any any?', fromCsv, { display: 'from_csv($0)', folds: at(1, 2) }),
  to_csv: define('any any?', toCsv, { display: 'to_csv($0)', folds: at(1) }),
  schema_of_csv: define('!onlyString any?', schemaOfCsv, {
    display: 'schema_of_csv($0)',
    folds: at(1),
    nulls: 'never',
  }),
};
