// What the functions of JSON, CSV and variants share: schemas given as text, options, and malformed records.
import { type DataType, typeFromJson } from '@sparkly/core';
import { sqlParser } from '@sparkly/dataframe/spi';
import { analysisError, executionError, unsupported } from '../errors';
import { constantOf, type Typed } from '../resolved/expressions';
import { typeName } from '../typing/coercion';
import type { Raw } from '../values/raw';
import { TextOptions } from '../values/text-options';
import type { Call } from './definition';

export function typeFromText(given: Typed, { name, session }: Call): DataType {
  const source = constantOf(given);
  if (typeof source !== 'string')
    throw analysisError('INVALID_SCHEMA.NON_STRING_LITERAL', `The schema of ${name} must be a constant string.`);
  if (/[\s:<,](var)?char\s*\(\s*\d+\s*\)/i.test(` ${source}`))
    throw analysisError(
      'UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING',
      `The schema of ${name} cannot have CHAR or VARCHAR. Use STRING.`,
    );
  if (/^\s*[{"]/.test(source)) return typeFromJson(source);
  return sqlParser().parseType(source, { timestampType: session.timestampType });
}

const SHARED_OPTIONS =
  'dateFormat timeFormat timestampFormat timestampNTZFormat timeZone mode columnNameOfCorruptRecord';

/** `known` lists the options that the function applies or that mean nothing to it. Any other is refused. */
export function optionsOf(given: Typed | undefined, known: string, { name, session }: Call): TextOptions {
  const type = given?.type.simpleString() ?? 'map<void,void>';
  const pairs = type === 'map<void,void>' ? [] : (constantOf(given!) as [string, string | null][] | null | undefined);
  if (!pairs || !/^map<(string,string|void,void)>$/.test(type)) {
    const reason = pairs && type.startsWith('map') ? 'NON_STRING_TYPE' : 'NON_MAP_FUNCTION';
    throw analysisError(`INVALID_OPTIONS.${reason}`, `The options of ${name} must be a constant map of strings.`);
  }
  const names = `${SHARED_OPTIONS} ${known}`.toLowerCase().split(/\s+/);
  const other = pairs.find(([option, value]) => value === null || !names.includes(option.toLowerCase()));
  if (other) throw unsupported(`the option ${other[0]} of ${name}`);
  return new TextOptions(pairs as [string, string][], session);
}

/** A script's label must tell all that its answer depends on. */
export const withOptions = (call: Call, options: TextOptions, type?: DataType): Call => ({
  ...call,
  name: `${call.name} ${options.label} ${type?.simpleString()}`,
});

/** What becomes of a record that is malformed, or only partly suits the schema. */
export class BadRecords {
  /** The position of the field that gets the record's text, or -1. */
  readonly position: number;
  private readonly failsFast: boolean;

  constructor(
    private readonly type: DataType,
    options: TextOptions,
    { name }: Call,
  ) {
    const mode = options.text('mode')?.toUpperCase();
    if (mode === 'DROPMALFORMED')
      throw analysisError('PARSE_MODE_UNSUPPORTED', `${name} cannot drop rows. Use PERMISSIVE or FAILFAST.`);
    this.failsFast = mode === 'FAILFAST';
    const column = options.text('columnNameOfCorruptRecord') ?? '_corrupt_record';
    this.position = type.kind === 'struct' ? type.names.indexOf(column) : -1;
    if (type.kind === 'struct' && this.position >= 0 && type.fields[this.position].dataType.kind !== 'string')
      throw analysisError(
        'INVALID_CORRUPT_RECORD_TYPE',
        `The column \`${column}\` gets malformed records, so it must be a string.`,
      );
  }

  /** `partial` has what could be read. */
  result(record: string | null, partial?: Raw): Raw {
    const { type, position } = this;
    if (this.failsFast) {
      throw executionError(
        'MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION',
        `A record is no ${typeName(type)}. Use the mode PERMISSIVE to get nulls.`,
      );
    }
    if (type.kind !== 'struct') return partial ?? null;
    return type.fields.map((_, index) =>
      index === position ? record : ((partial as Raw[] | undefined)?.[index] ?? null),
    );
  }
}
