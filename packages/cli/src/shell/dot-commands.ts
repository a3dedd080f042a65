import { didYouMean } from '@sparkly/core/spi';
import { UsageError } from '../arguments';
import { schemaText } from '../declarations';
import type { Job } from '../job';
import { type Statements, URL_VIEW } from '../statements';
import { print, printableLines } from '../terminal';

export interface Shell {
  readonly job: Job;
  readonly statements: Statements;
  isTimed: boolean;
  hasEnded: boolean;
}

interface DotCommand {
  readonly operand?: string;
  readonly summary: string;
  /** Gives the text to print. */
  run(shell: Shell, operand: string): string | void | Promise<string | undefined>;
}

const INTRODUCTION = `Type Spark SQL, and end each statement with ;
A quoted file name or URL is a table: SELECT * FROM 'orders.csv';
Tab completes a name. Ctrl-C stops a query, and Ctrl-D ends the shell.`;

const quit: DotCommand = { summary: 'End the shell', run: (shell) => void (shell.hasEnded = true) };

export const DOT_COMMANDS: Readonly<Record<string, DotCommand>> = {
  '.help': {
    summary: 'Print this',
    run: () =>
      [
        `${INTRODUCTION}\n`,
        ...Object.entries(DOT_COMMANDS).map(
          ([name, { operand = '', summary }]) => `  ${`${name} ${operand}`.padEnd(20)}${summary}`,
        ),
      ].join('\n'),
  },
  '.tables': {
    summary: 'List the tables and views',
    async run({ job }) {
      const names = (await job.spark.catalog.listTables(undefined, job.action)).map(({ name }) => name);
      return names.filter((name) => !name.startsWith(URL_VIEW)).join('\n');
    },
  },
  '.schema': {
    operand: 'TABLE',
    summary: 'Print the columns of a table, or of a quoted URL',
    async run({ job, statements }, table) {
      if (!table) throw new UsageError("Name a table, as in .schema orders or .schema 'orders.csv'.");
      return statements.run(`SELECT * FROM ${table}`, async (frame) => schemaText(await frame.schema(job.action)));
    },
  },
  '.timer': {
    operand: 'on|off',
    summary: 'Print how long each statement took',
    run(shell, choice) {
      if (!/^(on|off)$/.test(choice)) throw new UsageError('.timer takes on or off.');
      shell.isTimed = choice === 'on';
    },
  },
  '.quit': quit,
  '.exit': quit,
};

export async function runDotCommand(shell: Shell, line: string): Promise<void> {
  const [, name, operand] = /^(\.\w*)\s*(.*?)[\s;]*$/s.exec(line.trim())!;
  if (!Object.hasOwn(DOT_COMMANDS, name))
    throw new UsageError(`There is no ${name}.${didYouMean(name, Object.keys(DOT_COMMANDS)) || ' See .help.'}`);
  const text = await DOT_COMMANDS[name].run(shell, operand);
  shell.job.progress.stop();
  if (text) await print(`${printableLines(text)}\n`);
}
