import { InvalidOptionError } from '@sparkly/core';
import { FormatOptions } from '@sparkly/core/formats';
import { didYouMean, type FileLocation } from '@sparkly/core/spi';
import { unsupported } from '../../errors';
import type { Action } from '../action';

const words = (text: string): Set<string> => new Set(text.trim().split(/\s+/));

/** Honoured, or without effect on this side: Spark, too, ignores a writer's option when it reads. */
const ACCEPTED = words(`
  basePath columnNameOfCorruptRecord comment compression dateFormat decimalSeparator encoding enforceSchema escape
  escapeFormulas extension header ignoreLeadingWhiteSpace ignoreNullFields ignoreTrailingWhiteSpace inferSchema
  inputBufferSize maxColumns maxFilesPerTrigger maxFilesRemembered
  mergeSchema mode multiLine nanValue negativeInf nullValue partitionOverwriteMode pathGlobFilter
  positiveInf preferDate primitivesAsString quote quoteAll recursiveFileLookup sep skipEmptyRows skipLines timeFormat
  timestampFormat timestampNTZFormat truncateNanos useUnsafeRow wholetext`);

/** The only values of these options that the embedded engine honours. Most are Spark's defaults. */
const ONLY = new Map<string, RegExp>([
  ...[
    ...words(`allowBackslashEscapingAnyCharacter allowComments allowNumericLeadingZeros allowUnquotedControlChars
      allowUnquotedFieldNames dropFieldIfAllNull ignoreCorruptFiles ignoreMissingFiles inferTimestamp prefersDecimal
      pretty writeNonAsciiCharacterAsCodePoint`),
  ].map((name) => [name, /^false$/i] as const),
  ...['allowNonNumericNumbers', 'allowSingleQuotes', 'columnPruning', 'escapeQuotes'].map(
    (name) => [name, /^true$/i] as const,
  ),
  ...['datetimeRebaseMode', 'int96RebaseMode'].map((name) => [name, /^(CORRECTED|LEGACY)$/i] as const),
  ...[
    'charToEscapeQuoteEscaping',
    'emptyValue',
    'enableDateTimeParsingFallback',
    'modifiedAfter',
    'modifiedBefore',
    'singleVariantColumn',
  ].map((name) => [name, /(?!)/] as const),
  ...Object.entries({
    lineSep: /^\r?\n$/,
    locale: /^en(-US)?$/i,
    maxCharsPerColumn: /^-1$/,
    maxRecordsPerFile: /^(0|-\d+)$/,
    samplingRatio: /^1(\.0*)?$/,
    unescapedQuoteHandling: /^(STOP_AT_DELIMITER|RAISE_ERROR)$/i,
  }),
]);

/** A location's options, once it is certain that none is ignored. */
export function checkedOptions(
  action: Action,
  location: Pick<FileLocation, 'options' | 'detect' | 'description'> & Partial<FileLocation>,
): FormatOptions {
  const options = new FormatOptions(location);
  for (const [name, value] of Object.entries(options.values)) {
    const honoured =
      name === 'timeZone' ? value === action.timeZone : ACCEPTED.has(name) || ONLY.get(name)?.test(value);
    if (honoured || (name === 'lineSep' && location.format === 'text')) continue;
    if (ONLY.has(name) || name === 'timeZone') throw unsupported(`the file option ${name}=${JSON.stringify(value)}`);
    if (name.includes('.')) throw unsupported(`the file option ${name}`);
    const hint = didYouMean(name, [...ACCEPTED, ...ONLY.keys()]);
    throw new InvalidOptionError(`${location.description} has no option \`${name}\`.${hint}`);
  }
  return options;
}
