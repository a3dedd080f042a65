const words = (text: string): string[] => text.trim().split(/\s+/);

/** The options of a folder that is read as a stream. Any other read leaves them aside. */
export const STREAM_OPTIONS = words('maxFilesPerTrigger maxFilesRemembered');

const ANY_FILES = words(`
  basePath compression ignoreCorruptFiles ignoreMissingFiles maxRecordsPerFile modifiedAfter modifiedBefore
  partitionOverwriteMode pathGlobFilter recursiveFileLookup timeZone ${STREAM_OPTIONS.join(' ')}`);

const TEXT_FILES = words(`
  charset columnNameOfCorruptRecord dateFormat enableDateTimeParsingFallback encoding lineSep locale mode multiLine
  samplingRatio singleVariantColumn timeFormat timestampFormat timestampNTZFormat`);

/** The options of `csv:` URLs that Spark does not have. */
export const OWN_OPTIONS = words('decimalSeparator escapeFormulas skipEmptyRows skipLines');

/** The options of each format, in Spark's spelling. */
export const FORMAT_OPTIONS = {
  csv: [
    ...OWN_OPTIONS,
    ...ANY_FILES,
    ...TEXT_FILES,
    ...words(`
      charToEscapeQuoteEscaping codec columnPruning comment delimiter emptyValue enforceSchema escape escapeQuotes
      extension header ignoreLeadingWhiteSpace ignoreTrailingWhiteSpace inferSchema inputBufferSize maxCharsPerColumn
      maxColumns nanValue negativeInf nullValue positiveInf preferDate quote quoteAll sep unescapedQuoteHandling`),
  ],
  json: [
    ...ANY_FILES,
    ...TEXT_FILES,
    ...words(`
      allowBackslashEscapingAnyCharacter allowComments allowNonNumericNumbers allowNumericLeadingZeros
      allowSingleQuotes allowUnquotedControlChars allowUnquotedFieldNames dropFieldIfAllNull ignoreNullFields
      inferTimestamp prefersDecimal pretty primitivesAsString useUnsafeRow writeNonAsciiCharacterAsCodePoint`),
  ],
  parquet: [...ANY_FILES, ...words('datetimeRebaseMode int96RebaseMode mergeSchema truncateNanos')],
  text: [...ANY_FILES, ...words('encoding lineSep wholetext')],
};

export type FileFormat = keyof typeof FORMAT_OPTIONS;

/** Options that existing URLs carry, and that mean nothing to the format. */
export const IGNORED_OPTIONS: Partial<Record<FileFormat, readonly string[]>> = {
  parquet: ['header', 'inferschema', 'mode'],
};
