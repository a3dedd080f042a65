import { InvalidArgumentError, type StructType } from '@sparkly/core';
import { quoteIdentifier, quoteIfNeeded } from '@sparkly/core/spi';
import type { DataFrame } from '@sparkly/session';
import { pair, type CommandName } from './arguments';
import type { FoundConnector } from './connectors';
import { copy } from './copy';
import { typeScriptOf } from './declarations';
import { doctor } from './doctor';
import { read } from './input';
import type { Job } from './job';
import { save } from './saving';
import { schemesText } from './schemes';
import { print, printableLines } from './terminal';

const SCHEMA_FORMATS: Readonly<Record<string, (schema: StructType) => string>> = {
  text: ({ fields }) => {
    const names = fields.map(({ name }) => quoteIfNeeded(name));
    const width = names.reduce((most, { length }) => Math.max(most, length), 0);
    return fields
      .map(
        ({ dataType, nullable }, index) =>
          `${names[index].padEnd(width)}  ${dataType.simpleString()}${nullable ? '' : ' not null'}`,
      )
      .join('\n');
  },
  typescript: typeScriptOf,
  json: (schema) => JSON.stringify(schema, undefined, 2),
};

/** A query's rows, or those of a command, which runs now. Nothing for a command that has none. */
async function result({ spark, action }: Job, text: string): Promise<DataFrame | undefined> {
  try {
    return spark.sql(text);
  } catch (error) {
    if (!(error instanceof InvalidArgumentError)) throw error;
    const rows = await spark.execute(text, undefined, action);
    return rows.length > 0 ? spark.createDataFrame(rows) : undefined;
  }
}

/** Each gives false if it has reported a failure by itself. */
export const COMMANDS: Readonly<
  Record<CommandName, (job: Job, connectors: readonly FoundConnector[]) => Promise<boolean | void>>
> = {
  show: async (job) => save(job, await read(job, job.args.operands[0])),

  copy,

  async schema(job) {
    const schema = await (await read(job, job.args.operands[0])).schema(job.action);
    job.progress.stop();
    await print(`${printableLines(SCHEMA_FORMATS[job.args.format ?? 'text'](schema))}\n`);
  },

  async sql(job) {
    const { from = [], to, operands } = job.args;
    for (const [name, url] of from.map((text) => pair(text, 'from', 'URL'))) {
      (await read(job, url)).createOrReplaceTempView(quoteIdentifier(name));
    }
    const frame = await result(job, operands[0]);
    if (frame) await save(job, frame, to);
  },

  schemes: (job) => print(`${printableLines(schemesText(job.args.operands[0]))}\n`),

  doctor,
};
