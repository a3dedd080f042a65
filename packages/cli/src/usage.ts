// What each command takes, and the help that says so.

const OPTION_HELP = {
  columns: ['--columns A,B', 'Select only these columns'],
  where: ['--where CONDITION', 'Keep only rows that match this SQL condition; may be repeated'],
  from: ['--from NAME=URL', 'Register the URL as a table named NAME; may be repeated'],
  file: ['--file FILE', 'Run the SQL statements in this file (- for standard input)'],
  to: ['--to URL', 'Write the result to this URL or file'],
  mode: ['--mode MODE', 'If the target exists: error, append, overwrite or ignore'],
  checkpoint: ['--checkpoint DIR', 'Copy only what is new since the last copy with this folder'],
  follow: ['--follow', 'With --checkpoint: keep copying as rows arrive'],
  limit: ['--limit N, -n N', 'Maximum number of rows (default: 20 in a table, otherwise all)'],
  format: ['--format FORMAT, -f', 'Output format'],
  typescript: ['--typescript', 'The same as --format typescript'],
  engine: ['--engine ENGINE', 'embedded, spark or sc://host:port'],
  conf: ['--conf NAME=VALUE', 'Set a Spark option; may be repeated'],
  require: ['--require FILE, -r', 'Load a custom connector from a file or package; may be repeated'],
  quiet: ['--quiet, -q', 'Hide the progress display'],
} as const;

type Option = keyof typeof OPTION_HELP;

export interface Usage {
  readonly operands: string;
  /** The fewest and the most operands. */
  readonly count: readonly [number, number];
  readonly summary: string;
  readonly options: readonly Option[];
  readonly formats: readonly string[];
  readonly examples: readonly string[];
}

const ROW_FORMATS = ['table', 'csv', 'json', 'parquet'];

export const EVERYWHERE: readonly Option[] = ['engine', 'conf', 'require', 'quiet'];

export const USAGES = {
  show: {
    operands: 'URL',
    count: [1, 1],
    summary: 'Print rows: a table in a terminal, CSV in a pipe',
    options: ['columns', 'where', 'limit', 'format'],
    formats: ROW_FORMATS,
    examples: ['orders.csv', "orders.csv --columns country,total --where 'total > 20' --format json"],
  },
  schema: {
    operands: 'URL',
    count: [1, 1],
    summary: 'Print the columns and their types',
    options: ['format', 'typescript'],
    formats: ['text', 'typescript', 'json'],
    examples: ['orders.csv', 'orders.csv --typescript > orders.ts'],
  },
  profile: {
    operands: 'URL',
    count: [1, 1],
    summary: 'Print statistics for each column: nulls, range, most common values',
    options: ['columns', 'where', 'format'],
    formats: ['table', 'json'],
    examples: ['orders.csv', 'orders.csv --columns total --format json'],
  },
  copy: {
    operands: 'FROM TO',
    count: [2, 2],
    summary: 'Copy rows from one URL or file to another',
    options: ['columns', 'where', 'mode', 'checkpoint', 'follow', 'limit', 'format'],
    formats: ROW_FORMATS,
    examples: [
      'orders.csv orders.parquet',
      "orders.csv mysql://app@db/shop/orders --where 'total > 0' --mode append",
      "'kafka://broker/orders?valueFormat=row' table://orders --checkpoint state/orders --follow",
    ],
  },
  sql: {
    operands: 'QUERY',
    count: [0, 1],
    summary: 'Run Spark SQL; a quoted file name or URL is a table',
    options: ['from', 'file', 'to', 'mode', 'limit', 'format'],
    formats: ROW_FORMATS,
    examples: [`"select sum(total) from 'orders.csv'"`, '--file job.sql --from orders=orders.csv --to totals.csv'],
  },
  shell: {
    operands: '',
    count: [0, 0],
    summary: 'Open an interactive SQL shell',
    options: ['from', 'limit', 'format'],
    formats: ['table', 'csv', 'json'],
    examples: ['--from orders=orders.csv', '< job.sql'],
  },
  schemes: {
    operands: '[SCHEME]',
    count: [0, 1],
    summary: 'List the URL schemes and their options',
    options: [],
    formats: [],
    examples: ['', 'csv'],
  },
  doctor: {
    operands: '[URL...]',
    count: [0, Infinity],
    summary: 'Check Node, Java, Python and Spark, and test each URL',
    options: [],
    formats: [],
    examples: ['', 'mysql://app@db/shop/orders'],
  },
} satisfies Record<string, Usage>;

export type CommandName = keyof typeof USAGES;

const URL_HELP = `A URL can also be a file's name, such as orders.csv, or - for standard input or output.
\${NAME} in a URL is replaced by that environment variable. SPARKLY_PASSWORD is used for a URL with a user but no password.`;

const line = (term: string, meaning: string): string => `  ${term.padEnd(24)}${meaning}`.trimEnd();

function optionLines(options: readonly Option[], formats = ROW_FORMATS as readonly string[]): string {
  return options
    .map((option) => {
      const [term, meaning] = OPTION_HELP[option];
      return line(term, option === 'format' ? `${meaning}: ${formats.join(', ')}` : meaning);
    })
    .join('\n');
}

export function helpOf(name?: CommandName): string {
  if (!name) {
    return [
      'Usage: sparkly COMMAND [OPTIONS]',
      Object.entries(USAGES)
        .map(([command, { operands, summary }]) => line(`${command} ${operands}`, summary))
        .join('\n'),
      URL_HELP,
      [
        optionLines(Object.keys(OPTION_HELP) as Option[]),
        line('--help, -h', 'Print help; after a command, its options and examples'),
        line('--version, -v', 'Print the version'),
      ].join('\n'),
    ].join('\n\n');
  }
  const { operands, summary, options, formats, examples }: Usage = USAGES[name];
  return [
    ['Usage: sparkly', name, operands, '[OPTIONS]'].filter(Boolean).join(' '),
    `${summary}.`,
    optionLines([...options, ...EVERYWHERE], formats),
    `Examples:\n${examples.map((example) => `  sparkly ${name} ${example}`.trimEnd()).join('\n')}`,
    URL_HELP,
  ].join('\n\n');
}
