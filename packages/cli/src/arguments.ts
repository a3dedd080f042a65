import { parseArgs } from 'node:util';
import { InvalidArgumentError } from '@sparkly/core';
import { didYouMean } from '@sparkly/core/spi';

export const HELP = `Usage: sparkly COMMAND [OPTIONS]

  show URL                Print rows: a table in a terminal, CSV in a pipe
  schema URL              Print the columns and their types
  copy FROM TO            Copy all rows
  sql QUERY               Run Spark SQL over the URLs given with --from
  schemes [SCHEME]        List the URL schemes and their options
  doctor [URL...]         Check this machine, and whether each URL answers

A URL can also be a file's name, such as orders.csv, or - for standard input or output.
\${NAME} in a URL stands for that environment variable. SPARKLY_PASSWORD is the password of user@host.

  --from NAME=URL         sql: a table of the query; may be repeated
  --to URL                sql: write the result there
  --mode MODE             copy, sql: error, append, overwrite or ignore
  --limit N, -n N         The most rows to print; 20 in a table, and otherwise all
  --format FORMAT, -f     table, csv, json or parquet; for schema: text, typescript or json
  --typescript            schema: the same as --format typescript
  --engine ENGINE         embedded, spark or sc://host:port
  --conf NAME=VALUE       A Spark setting; may be repeated
  --require FILE, -r      Load a connector of your own; may be repeated
  --quiet, -q             No progress on standard error
  --help, -h
  --version, -v`;

const OPTIONS = {
  from: { type: 'string', multiple: true },
  to: { type: 'string' },
  mode: { type: 'string' },
  limit: { type: 'string', short: 'n' },
  format: { type: 'string', short: 'f' },
  typescript: { type: 'boolean' },
  engine: { type: 'string' },
  conf: { type: 'string', multiple: true },
  require: { type: 'string', short: 'r', multiple: true },
  quiet: { type: 'boolean', short: 'q' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const ROW_FORMATS = ['table', 'csv', 'json', 'parquet'];
const EVERYWHERE = ['engine', 'conf', 'require', 'quiet'];

const COMMANDS = {
  show: { usage: 'URL', count: [1, 1], options: ['limit', 'format'], formats: ROW_FORMATS },
  schema: { usage: 'URL', count: [1, 1], options: ['format', 'typescript'], formats: ['text', 'typescript', 'json'] },
  copy: { usage: 'FROM TO', count: [2, 2], options: ['mode', 'limit', 'format'], formats: ROW_FORMATS },
  sql: { usage: 'QUERY', count: [1, 1], options: ['from', 'to', 'mode', 'limit', 'format'], formats: ROW_FORMATS },
  schemes: { usage: '[SCHEME]', count: [0, 1], options: [], formats: [] },
  doctor: { usage: '[URL...]', count: [0, Infinity], options: [], formats: [] },
};

export type CommandName = keyof typeof COMMANDS;

type Values = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'];

export interface Arguments extends Omit<Values, 'limit'> {
  /** Absent if help or the version was asked for. */
  readonly command?: CommandName;
  readonly operands: readonly string[];
  readonly limit?: number;
}

/** A mistake in the command line. */
export class UsageError extends InvalidArgumentError {}

/** `NAME=VALUE` */
export function pair(text: string, option: string, what: string): [string, string] {
  const [, name, value] = /^([\w.-]+)=(.*)$/s.exec(text) ?? [];
  if (!name) throw new UsageError(`--${option} takes NAME=${what}.`);
  return [name, value];
}

function parse(args: string[]): { values: Values; positionals: string[] } {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    const { message } = error as Error;
    const unknown = /^Unknown option '-+([\w-]*)/.exec(message)?.[1];
    throw new UsageError(
      unknown === undefined ? message : `There is no option --${unknown}.${didYouMean(unknown, Object.keys(OPTIONS))}`,
    );
  }
}

export function parseArguments(args: string[]): Arguments {
  const { values, positionals } = parse(args);
  const [name, ...operands] = positionals;
  if (values.help || values.version || name === undefined || name === 'help')
    return { operands, version: values.version };
  if (!Object.hasOwn(COMMANDS, name)) {
    throw new UsageError(`That is not a command.${didYouMean(name, Object.keys(COMMANDS)) || ' See sparkly --help.'}`);
  }
  const { usage, count, options, formats } = COMMANDS[name as CommandName] as Record<
    'options' | 'formats',
    string[]
  > & { usage: string; count: number[] };
  if (operands.length < count[0] || operands.length > count[1]) {
    throw new UsageError(
      `Usage: sparkly ${name} ${usage}.${operands.length > count[1] ? ' Put a glob or a query in quotes.' : ''}`,
    );
  }
  const stray = Object.keys(values).find((option) => ![...options, ...EVERYWHERE].includes(option));
  if (stray) throw new UsageError(`sparkly ${name} does not take --${stray}.`);
  const format = values.typescript
    ? 'typescript'
    : ({ jsonl: 'json', ts: 'typescript' }[values.format ?? ''] ?? values.format);
  if (format !== undefined && !formats.includes(format)) throw new UsageError(`--format takes ${formats.join(', ')}.`);
  if (values.limit !== undefined && !/^\d{1,9}$/.test(values.limit))
    throw new UsageError('--limit takes a whole number.');
  return {
    ...values,
    command: name as CommandName,
    operands,
    format,
    limit: values.limit === undefined ? undefined : Number(values.limit),
  };
}
