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
  basePath: text('The folder above the partition folders, when the URL names one of them.'),
  pathGlobFilter: text('Reads only the files whose names match this glob.'),
  recursiveFileLookup: flag('Reads the folders below too, and finds no partitions.', false),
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
    description: 'On a read: whether a malformed row is an error, has nulls, or is left out.',
  },
  columnNameOfCorruptRecord: text(
    'With PERMISSIVE, the column that gets the text of a malformed row.',
    '_corrupt_record',
  ),
  encoding: text('Such as utf-8, windows-1252 or shift_jis. Detected if absent.'),
  multiLine: flag('Whether a row may take several lines. Detected if absent.'),
  dateFormat: text("A pattern of Spark's, such as d/M/yyyy."),
  timestampFormat: text("A pattern of Spark's, such as d/M/yyyy H:mm."),
  compression: {
    type: ['none', 'gzip', 'zstd'],
    default: 'none',
    description: 'For writing. A file is read as gzip or zstd if its name ends in .gz or .zst.',
  },
};

const FORMATS: Readonly<Record<FileFormat, OptionDeclarations>> = {
  csv: {
    header: flag('Whether the first row names the columns.', false),
    inferSchema: flag('Finds the types from all the rows. Without it, every column is a string.', false),
    sep: { ...text('The separator. Detected if absent; a comma when writing.'), aliases: ['delimiter'] },
    quote: text('The quote. Empty if quotes are ordinary text.', '"'),
    escape: text('What comes before a quote inside a value. Detected if absent; the quote itself when writing.'),
    comment: text('Lines that start with this character are skipped.'),
    nullValue: text('The text that stands for null.'),
    decimalSeparator: { type: ['.', ','], description: 'Settles what 1.234 and 1,234 mean. Detected if absent.' },
    skipLines: { type: 'integer', description: 'The number of lines above the table. Detected if absent.' },
    skipEmptyRows: flag('Whether a row of only empty values is left out. If absent it is, except in part files.'),
    escapeFormulas: flag("Writes ' before text that a spreadsheet would run as a formula.", false),
    quoteAll: flag('Writes every value in quotes.', false),
    maxColumns: { type: 'integer', default: 20_480, description: 'More columns than this are an error.' },
    ...TEXT_FILES,
  },
  json: {
    primitivesAsString: flag('Infers numbers and booleans as strings.', false),
    ignoreNullFields: flag('Leaves null fields out when writing.', true),
    ...TEXT_FILES,
  },
  parquet: {
    mergeSchema: flag('Takes the columns of all the files, not only those of the first.', false),
    truncateNanos: flag('Cuts the digits of a timestamp below a microsecond, which are otherwise an error.', false),
    compression: {
      type: ['snappy', 'gzip', 'zstd', 'lz4_raw', 'none'],
      default: 'snappy',
      description: 'For writing.',
    },
  },
  text: {
    wholetext: flag('Makes one row of each file, not of each line.', false),
    lineSep: text('What ends a line. If absent, LF, CRLF or CR when reading, and LF when writing.'),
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
    path: text('Makes a new table external, at this place.'),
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
