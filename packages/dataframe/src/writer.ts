import { DataLocation, InvalidArgumentError, type ActionOptions, type SaveMode } from '@sparkly/core';
import { fileLocation, isFileFormat, parseSaveMode, resolveWrite } from '@sparkly/core/spi';
import type { WriteTarget } from './engine';
import { FormatSettings, type SourceOptions } from './format-settings';
import { parseName } from './names';
import { topLevelName, type Field } from './operands';
import type { Plan } from './plan/plan';
import type { UrlOptions } from './reader';
import type { Runner } from './runner';

/** The format's options, beside `mode` and `partitionBy`. */
export type SaveOptions = ActionOptions & {
  readonly mode?: SaveMode;
  readonly partitionBy?: string | readonly string[];
} & UrlOptions;

/** `df.write`. Each method that names a target runs the job. */
export class DataFrameWriter extends FormatSettings {
  #mode?: SaveMode;
  #partitionBy?: readonly string[];
  readonly #runner: Runner;
  readonly #plan: Plan;

  constructor(runner: Runner, plan: Plan) {
    super();
    this.#runner = runner;
    this.#plan = plan;
  }

  /** What to do if the target exists. Default: `error`, or the store's own. */
  mode(mode: SaveMode | 'errorifexists'): this {
    this.#mode = parseSaveMode(mode);
    return this;
  }

  /** Writes a folder such as `year=2024` for each value of these columns. */
  partitionBy(...columns: readonly (string | Field | readonly (string | Field)[])[]): this {
    this.#partitionBy = columns.flat().map(topLevelName);
    return this;
  }

  /** Writes to what a URL names, such as `parquet:totals?mode=overwrite`. The options win over those in its query. */
  async byUrl(
    url: string | DataLocation,
    { signal, onProgress, ...options }: ActionOptions & UrlOptions = {},
  ): Promise<void> {
    if (this.formatName) throw new InvalidArgumentError('A URL names its own format, so leave out format().');
    const location = new DataLocation(url, { ...this.allOptions, ...options });
    const layout = { mode: this.#mode, partitionBy: this.#partitionBy };
    await this.#runner.write(this.#plan, (reads) => resolveWrite(location, { ...layout, reads }), {
      signal,
      onProgress,
    });
  }

  /** Writes to the typed form of a URL, such as `mysql({ host, database, table })`. */
  to(location: DataLocation, options?: ActionOptions & UrlOptions): Promise<void> {
    return this.byUrl(location, options);
  }

  /** Writes as Spark does, with its defaults. */
  async save(path?: string, given: SaveOptions = {}): Promise<void> {
    const layout = this.#take(given);
    const { paths, options } = this.pathsAndOptions(path);
    const format = this.formatName ?? 'parquet';
    const known = format.toLowerCase();
    if (!isFileFormat(known))
      return this.#write({ kind: 'jvmSink', format, path: paths[0], options, ...layout }, given);
    if (paths.length === 0) throw new InvalidArgumentError(`Writing ${known} needs a path.`);
    return this.#write({ kind: 'files', files: fileLocation(known, paths, options), ...layout }, given);
  }

  /** Writes a folder of CSV files, without a header unless `header` is true. */
  csv(path: string, options?: SaveOptions): Promise<void> {
    return this.format('csv').save(path, options);
  }

  /** Writes a folder of files with one JSON object on each line. Null fields are left out. */
  json(path: string, options?: SaveOptions): Promise<void> {
    return this.format('json').save(path, options);
  }

  /** Writes a folder of Parquet files. If it exists, that is an error unless a mode says otherwise. */
  parquet(path: string, options?: SaveOptions): Promise<void> {
    return this.format('parquet').save(path, options);
  }

  /** Writes the one column, which must be a string, as lines. */
  text(path: string, options?: SaveOptions): Promise<void> {
    return this.format('text').save(path, options);
  }

  /** Makes a table, or with a mode adds to or replaces one. Columns are matched by name. */
  saveAsTable(name: string, options: SaveOptions = {}): Promise<void> {
    return this.#writeTable(name, false, options);
  }

  /** Adds to a table that exists, or with the mode `overwrite` replaces its rows. Columns are matched by position. */
  insertInto(name: string, options: SaveOptions = {}): Promise<void> {
    return this.#writeTable(name, true, { mode: this.#mode ?? 'append', ...options });
  }

  async #writeTable(name: string, byPosition: boolean, given: SaveOptions): Promise<void> {
    const layout = this.#take(given);
    return this.#write(
      {
        kind: 'table',
        name: parseName(name),
        byPosition,
        format: this.formatName,
        options: this.allOptions,
        ...layout,
      },
      given,
    );
  }

  #take({ mode, partitionBy, signal, onProgress, ...options }: SaveOptions): {
    mode: SaveMode;
    partitionBy: readonly string[];
  } {
    if (mode) this.mode(mode);
    if (partitionBy) this.partitionBy(partitionBy);
    this.options(options as SourceOptions);
    return { mode: this.#mode ?? 'error', partitionBy: this.#partitionBy ?? [] };
  }

  #write(target: WriteTarget, { signal, onProgress }: ActionOptions): Promise<void> {
    return this.#runner.write(this.#plan, async () => target, { signal, onProgress });
  }
}
