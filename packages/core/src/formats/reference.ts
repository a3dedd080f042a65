import type { OptionDeclarations } from '../connector/options';
import { connectors } from '../connector/registry';
import { FORMAT_OPTIONS, type FileFormat } from '../files/format-options';
import { fileSystems } from '../files/registry';

export interface SchemeDescription {
  readonly schemes: readonly string[];
  readonly kind: 'format' | 'table' | 'store' | 'file system';
  readonly reads: boolean;
  readonly writes: boolean;
  /** The save modes, the default first. */
  readonly modes: readonly string[];
  readonly options: OptionDeclarations;
  /** Further options of Spark, which the Spark engine honours and the embedded engine honours or refuses. */
  readonly sparkOptions: readonly string[];
}

const ALL_MODES = ['error', 'append', 'overwrite', 'ignore'];

const text = (description: string, otherwise?: string): OptionDeclarations[string] => ({
  type: 'string',
  description,
  default: otherwise,
});
const flag = (description: string, otherwise?: boolean): OptionDeclarations[string] => ({
  type: 'boolean',
  description,
  default: otherwise,
});

const ANY_FILES: OptionDeclarations = {
  basePath: text("The table's root folder, when the URL names a partition folder inside it."),
  pathGlobFilter: text('Reads only the files whose names match this glob.'),
  recursiveFileLookup: flag('Reads subfolders at any depth, and turns partition discovery off.', false),
  partitionOverwriteMode: {
    type: ['static', 'dynamic'],
    default: 'static',
    description: 'With dynamic, an overwrite replaces only the partitions that get rows.',
  },
};

const TEXT_FILES: OptionDeclarations = {
  mode: {
    type: ['FAILFAST', 'PERMISSIVE', 'DROPMALFORMED'],
    default: 'FAILFAST',
    description: 'On a read: whether a malformed row is an error, gets nulls, or is skipped.',
  },
  columnNameOfCorruptRecord: text(
    'With PERMISSIVE, the column that gets the text of a malformed row.',
    '_corrupt_record',
  ),
  encoding: text('The character encoding, such as utf-8, windows-1252 or shift_jis. Detected if not set.'),
  multiLine: flag('Whether a row may span several lines. Detected if not set.'),
  dateFormat: text('A Spark datetime pattern, such as d/M/yyyy.'),
  timestampFormat: text('A Spark datetime pattern, such as d/M/yyyy H:mm.'),
  compression: {
    type: ['none', 'gzip', 'zstd'],
    default: 'none',
    description: 'The compression of written files. A file is read as gzip or zstd if its name ends in .gz or .zst.',
  },
};

const FORMATS: Readonly<Record<FileFormat, OptionDeclarations>> = {
  csv: {
    header: flag('Whether the first row names the columns.', false),
    inferSchema: flag('Infers column types from all the rows. Without it, every column is a string.', false),
    sep: { ...text('The delimiter. Detected if not set; a comma when writing.'), aliases: ['delimiter'] },
    quote: text('The quote character. Set it to an empty string if quotes are ordinary text.', '"'),
    escape: text(
      'The character that escapes a quote inside a value. Detected if not set; the quote itself when writing.',
    ),
    comment: text('Lines that start with this character are skipped.'),
    nullValue: text('The text that stands for null.'),
    decimalSeparator: {
      type: ['.', ','],
      description: 'The decimal point, which decides what 1.234 and 1,234 mean. Detected if not set.',
    },
    skipLines: {
      type: 'integer',
      description: 'The number of lines to skip above the table, such as a title. Detected if not set.',
    },
    skipEmptyRows: flag(
      'Whether to skip rows with only empty values. By default they are skipped, except in part files.',
    ),
    escapeFormulas: flag("Writes ' before text that a spreadsheet would run as a formula.", false),
    quoteAll: flag('Writes every value in quotes.', false),
    maxColumns: { type: 'integer', default: 20_480, description: 'The maximum number of columns.' },
    ...TEXT_FILES,
  },
  json: {
    primitivesAsString: flag('Infers numbers and booleans as strings.', false),
    ignoreNullFields: flag('Leaves null fields out when writing.', true),
    ...TEXT_FILES,
  },
  parquet: {
    mergeSchema: flag("Merges the schemas of all the files, instead of using the first file's.", false),
    truncateNanos: flag(
      'Truncates nanosecond timestamps to microseconds. Without it, the extra digits are an error.',
      false,
    ),
    compression: {
      type: ['snappy', 'gzip', 'zstd', 'lz4_raw', 'none'],
      default: 'snappy',
      description: 'The compression of written files.',
    },
  },
  text: {
    wholetext: flag('Returns one row per file instead of one per line.', false),
    lineSep: text('The line separator. By default, LF, CRLF or CR when reading, and LF when writing.'),
    encoding: TEXT_FILES.encoding,
    compression: TEXT_FILES.compression,
  },
};

/** The built-in schemes, and those that are registered now. */
export function describeSchemes(): SchemeDescription[] {
  const base = { reads: true, writes: true, modes: ALL_MODES, sparkOptions: [] };
  const formats = (Object.keys(FORMATS) as FileFormat[]).map((format): SchemeDescription => {
    const options = { ...FORMATS[format], ...ANY_FILES };
    const sparkOptions = FORMAT_OPTIONS[format].filter((name) => !Object.hasOwn(options, name)).sort();
    return { ...base, kind: 'format', schemes: [format], options, sparkOptions };
  });
  const table = {
    format: text('The format of a new table.', 'parquet'),
    path: text('Creates an external table at this location.'),
  };
  return [
    ...formats,
    { ...base, kind: 'table', schemes: ['table'], options: table },
    ...connectors
      .all()
      .map(({ schemes, options = {}, modes = ALL_MODES, openSource, openSink, resolve }): SchemeDescription => {
        return {
          ...base,
          kind: 'store',
          schemes,
          options,
          modes,
          reads: Boolean(openSource ?? resolve),
          writes: Boolean(openSink ?? resolve),
        };
      }),
    ...fileSystems
      .all()
      .map(({ schemes, options = {} }): SchemeDescription => ({ ...base, kind: 'file system', schemes, options })),
  ];
}
