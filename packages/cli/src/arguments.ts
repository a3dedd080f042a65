import { parseArgs } from 'node:util';
import { InvalidArgumentError } from '@sparkly/core';
import { didYouMean } from '@sparkly/core/spi';
import { type CommandName, EVERYWHERE, type Usage, USAGES } from './usage';

const OPTIONS = {
  columns: { type: 'string', multiple: true },
  where: { type: 'string', multiple: true },
  file: { type: 'string' },
  from: { type: 'string', multiple: true },
  to: { type: 'string' },
  mode: { type: 'string' },
  checkpoint: { type: 'string' },
  follow: { type: 'boolean' },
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

type Values = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'];

export interface Arguments extends Omit<Values, 'limit'> {
  /** Absent if help or the version was asked for. */
  readonly command?: CommandName;
  /** The command whose help was asked for. */
  readonly topic?: CommandName;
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

const isCommand = (name: string): name is CommandName => Object.hasOwn(USAGES, name);

export function parseArguments(args: string[]): Arguments {
  const { values, positionals } = parse(args);
  const [name, ...operands] = positionals;
  if (values.help || values.version || name === undefined || name === 'help')
    return { operands, version: values.version, topic: positionals.slice(0, 2).find(isCommand) };
  if (!isCommand(name)) {
    throw new UsageError(`That is not a command.${didYouMean(name, Object.keys(USAGES)) || ' See sparkly --help.'}`);
  }
  const { operands: usage, count, options, formats }: Usage = USAGES[name];
  if (operands.length < count[0] || operands.length > count[1]) {
    throw new UsageError(
      `Usage: sparkly ${`${name} ${usage}`.trim()}.${operands.length > count[1] && usage ? ' Put a glob or a query in quotes.' : ''}`,
    );
  }
  if (name === 'sql' && (operands.length === 0) === (values.file === undefined))
    throw new UsageError('Usage: sparkly sql QUERY, or sparkly sql --file FILE.');
  const allowed: readonly string[] = [...options, ...EVERYWHERE];
  const stray = Object.keys(values).find((option) => !allowed.includes(option));
  if (stray) throw new UsageError(`sparkly ${name} does not take --${stray}.`);
  const format = values.typescript
    ? 'typescript'
    : ({ jsonl: 'json', ts: 'typescript' }[values.format ?? ''] ?? values.format);
  if (format !== undefined && !formats.includes(format)) throw new UsageError(`--format takes ${formats.join(', ')}.`);
  if (values.limit !== undefined && !/^\d{1,9}$/.test(values.limit))
    throw new UsageError('--limit takes a whole number.');
  return {
    ...values,
    command: name,
    operands,
    format,
    limit: values.limit === undefined ? undefined : Number(values.limit),
  };
}
