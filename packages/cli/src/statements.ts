import { InvalidArgumentError, type SparklyError } from '@sparkly/core';
import { quoteIdentifier } from '@sparkly/core/spi';
import type { DataFrame } from '@sparkly/session';
import { pair, UsageError } from './arguments';
import { read } from './input';
import type { Job } from './job';
import { save } from './saving';
import { hasPassword, isBlank, quotedTables, splitStatements } from './sql-text';

/** How the temporary views of quoted URLs are named. A URL itself may hold a password, and its case matters. */
export const URL_VIEW = '_sparkly_url_';

/** Runs SQL for one job. */
export class Statements {
  private readonly urls: string[] = [];

  private constructor(private readonly job: Job) {}

  static async open(job: Job): Promise<Statements> {
    for (const [name, url] of (job.args.from ?? []).map((text) => pair(text, 'from', 'URL')))
      (await read(job, url)).createOrReplaceTempView(quoteIdentifier(name));
    return new Statements(job);
  }

  /** Puts a view in place of each quoted URL. */
  private async withViews(text: string): Promise<string> {
    const tables = quotedTables(text);
    const viewOf = (url: string): string => `${URL_VIEW}${this.urls.indexOf(url) + 1}`;
    for (const url of new Set(tables.map((table) => table.text))) {
      if (!this.urls.includes(url)) this.urls.push(url);
      (await read(this.job, url)).createOrReplaceTempView(viewOf(url));
    }
    return tables.reduceRight(
      (all, { start, end, text: url }) => `${all.slice(0, start)} ${viewOf(url)} ${all.slice(end)}`,
      text,
    );
  }

  /** A query's rows, or those of a command, which runs now. Nothing for a command that has none. */
  private async result(text: string): Promise<DataFrame | undefined> {
    const { spark, action } = this.job;
    try {
      return spark.sql(text);
    } catch (error) {
      if (!(error instanceof InvalidArgumentError)) throw error;
      const rows = await spark.execute(text, undefined, action);
      return rows.length > 0 ? spark.createDataFrame(rows) : undefined;
    }
  }

  /** Runs one statement, and hands its rows, if it has any, to `use`. */
  async run<Result>(statement: string, use: (frame: DataFrame) => Promise<Result>): Promise<Result | undefined> {
    const text = await this.withViews(statement);
    try {
      const frame = await this.result(text);
      return frame && (await use(frame));
    } catch (error) {
      if (!hasPassword(text) || error instanceof UsageError) throw error;
      const { condition, code } = error as SparklyError;
      throw new InvalidArgumentError(
        `[${condition ?? code}] The message is not shown, since it may quote a password. A URL is a table only in single quotes, after FROM or JOIN.`,
      );
    }
  }

  /** Runs each statement, and stops at the first error. Rows are printed, but those of the last go to `--to`. */
  async runScript(text: string): Promise<void> {
    const { job } = this;
    const { statements, rest } = splitStatements(text);
    const all = isBlank(rest) ? statements : [...statements, rest];
    if (all.length === 0) throw new UsageError('There is no statement to run.');
    for (const [index, statement] of all.entries()) {
      job.beginStep();
      const isLast = index === all.length - 1;
      const isSaved = await this.run(statement, async (frame) => {
        if (!isLast && job.args.format === 'parquet')
          throw new UsageError(
            'Parquet holds one result, so only the last statement may give rows. Use --format csv or json for several results.',
          );
        await save(job, frame, isLast ? job.args.to : undefined);
        return true;
      }).catch((error: Error) => {
        if (all.length > 1) error.message = `Statement ${index + 1} of ${all.length}: ${error.message}`;
        throw error;
      });
      if (isLast && !isSaved && job.args.to && all.length > 1)
        throw new UsageError('The last statement ran, but gave no rows for --to. End the script with a query.');
    }
  }
}
