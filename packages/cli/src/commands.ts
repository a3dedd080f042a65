import type { StructType } from '@sparkly/core';
import type { DataFrame } from '@sparkly/session';
import type { FoundConnector } from './connectors';
import { copy } from './copy';
import { schemaText, typeScriptOf } from './declarations';
import { doctor } from './doctor';
import { read } from './input';
import type { Job } from './job';
import { narrowed } from './narrowing';
import { profile } from './profile';
import { save } from './saving';
import { schemesText } from './schemes';
import { readScript } from './script-text';
import { Statements } from './statements';
import { print, printableLines } from './terminal';
import type { CommandName } from './usage';

const SCHEMA_FORMATS: Readonly<Record<string, (schema: StructType) => string>> = {
  text: schemaText,
  typescript: typeScriptOf,
  json: (schema) => JSON.stringify(schema, undefined, 2),
};

const operand = async (job: Job): Promise<DataFrame> => narrowed(job, await read(job, job.args.operands[0]));

/** Each gives false if it has reported a failure by itself. */
export const COMMANDS: Readonly<
  Record<CommandName, (job: Job, connectors: readonly FoundConnector[]) => Promise<boolean | void>>
> = {
  show: async (job) => save(job, await operand(job)),

  copy,

  async schema(job) {
    const schema = await (await read(job, job.args.operands[0])).schema(job.action);
    job.progress.stop();
    await print(`${printableLines(SCHEMA_FORMATS[job.args.format ?? 'text'](schema))}\n`);
  },

  profile: async (job) => profile(job, await operand(job)),

  async sql(job) {
    const { file, operands } = job.args;
    const text = file === undefined ? operands[0] : await readScript(file);
    await (await Statements.open(job)).runScript(text);
  },

  shell: (job, connectors) => (require('./shell') as typeof import('./shell')).runShell(job, connectors),

  schemes: (job) => print(`${printableLines(schemesText(job.args.operands[0]))}\n`),

  doctor,
};
