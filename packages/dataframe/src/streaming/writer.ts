import { join, resolve } from 'node:path';
import {
  DataLocation,
  InvalidArgumentError,
  InvalidOptionError,
  UnsupportedFeatureError,
  type Row,
} from '@sparkly/core';
import { didYouMean, fileLocation, isFileFormat, isRemotePath, parseSaveMode, resolveWrite } from '@sparkly/core/spi';
import { traced } from '../call-sites';
import { FormatSettings } from '../format-settings';
import { checkText, parseName } from '../names';
import { topLevelName, type Field } from '../operands';
import type { Plan } from '../plan/plan';
import type { UrlOptions } from '../reader';
import type { Runner } from '../runner';
import type { Queries } from './manager';
import { Query, type QueryHooks, type StreamingQuery } from './query';
import { millisOf, scheduleOf, type Schedule, type Trigger } from './settings';
import { handlerSink, targetSink, type BatchHandler, type StreamSink, type TargetOf } from './sinks';

/** What the call that starts a query takes. Any other name is an option, as with `option`. */
export type StartOptions = QueryHooks & UrlOptions;

const OWN_OPTIONS = ['checkpointLocation', 'queryName', 'maxDowntime', 'sourceMoved'];
const CHECKPOINT_ROOT = 'spark.sql.streaming.checkpointLocation';

/** Splits options into the query's own, by their lower-case names, and those of its sink. */
function splitOptions(all: UrlOptions): [own: UrlOptions, others: UrlOptions] {
  const entries = Object.entries(all).filter(([, value]) => value !== undefined);
  const isOwn = ([name]: [string, unknown]): boolean =>
    OWN_OPTIONS.some((own) => own.toLowerCase() === name.toLowerCase());
  return [
    Object.fromEntries(entries.filter(isOwn).map(([name, value]) => [name.toLowerCase(), value])),
    Object.fromEntries(entries.filter((entry) => !isOwn(entry))),
  ];
}

function localFolder(given: string): string {
  const [path] = fileLocation('text', [given]).paths;
  if (path !== '' && !isRemotePath(path)) return resolve(path);
  throw new InvalidOptionError('`checkpointLocation` takes a folder on a disk of this machine, or on a mounted one.');
}

function refuseOptions(owner: string, [name]: readonly string[]): void {
  if (name !== undefined)
    throw new InvalidOptionError(`${owner} has no option \`${name}\`.${didYouMean(name, OWN_OPTIONS)}`);
}

/** `df.writeStream`. Each method that names a target starts the query, and resolves once it runs. */
export class DataStreamWriter<out R = Row> extends FormatSettings {
  readonly #runner: Runner;
  readonly #plan: Plan;
  readonly #queries: Queries;
  #schedule: Schedule = { intervalMillis: 0 };
  #partitionBy: readonly string[] = [];
  #handler?: StreamSink;

  constructor(runner: Runner, plan: Plan, queries: Queries) {
    super();
    this.#runner = runner;
    this.#plan = plan;
    this.#queries = queries;
  }

  /** When batches run. Without it, they run as rows arrive. */
  trigger(trigger: Trigger): this {
    this.#schedule = scheduleOf(trigger);
    return this;
  }

  /** Without aggregates, `append` and `update` are the same: each row is written once. */
  outputMode(mode: 'append' | 'update'): this {
    if (/^(append|update)$/i.test(mode)) return this;
    if (!/^complete$/i.test(mode))
      throw new InvalidArgumentError(`The output mode is append or update, not "${mode}".`);
    throw new UnsupportedFeatureError(
      'The output mode complete is for aggregates, which a stream cannot keep between batches. Use foreachBatch.',
    );
  }

  /** A name for the query, which no other running query of the session may have. */
  queryName(name: string): this {
    return this.option('queryName', checkText(name, "A query's name"));
  }

  /** Writes a folder such as `year=2024` for each value of these columns. */
  partitionBy(...columns: readonly (string | Field | readonly (string | Field)[])[]): this {
    this.#partitionBy = columns.flat().map(topLevelName);
    return this;
  }

  /**
   * Calls and awaits a function with each batch, as an ordinary DataFrame, and its id. After a failure or a restart the
   * last batch may come again, with the same id and rows. Follow it with `start()`.
   */
  foreachBatch(handle: BatchHandler<R>): this {
    if (typeof handle !== 'function') throw new InvalidArgumentError('foreachBatch takes a function.');
    this.#handler = handlerSink(this.#runner, handle);
    return this;
  }

  /** Appends each batch to what a URL names, such as `table://orders`. The options win over those in its query. */
  byUrl(url: string | DataLocation, options?: StartOptions): Promise<StreamingQuery> {
    return this.#start(options, (others) => {
      if (this.formatName) throw new InvalidArgumentError('A URL names its own format, so leave out format().');
      const location = new DataLocation(url, others);
      return (request) => resolveWrite(location, { ...request, mode: 'append', partitionBy: this.#partitionBy });
    });
  }

  /** Appends each batch to the typed form of a URL, such as `mysql({ host, database, table })`. */
  to(location: DataLocation, options?: StartOptions): Promise<StreamingQuery> {
    return this.byUrl(location, options);
  }

  /** Appends each batch to a table, which is made if it is missing. */
  toTable(name: string, given?: StartOptions): Promise<StreamingQuery> {
    return this.#start(given, (others) => async () => ({
      ...{ kind: 'table', name: parseName(name), byPosition: false, format: this.formatName },
      ...this.#layout(others),
    }));
  }

  /** Starts with the function of `foreachBatch`, with the format `console`, or into a folder with Spark's defaults. */
  start(path?: string | StartOptions, given?: StartOptions): Promise<StreamingQuery> {
    if (typeof path === 'object') return this.start(undefined, path);
    const format = this.formatName ?? 'parquet';
    const known = format.toLowerCase();
    if (path === undefined && this.#handler) return this.#start(given);
    if (known === 'console') return this.#start(given, undefined, (others) => this.#console(others));
    return this.#start(given, (others) => async () => {
      const { options: all, ...layout } = this.#layout(others);
      const { paths } = this.pathsAndOptions(path);
      const options = Object.fromEntries(Object.entries(all).filter(([name]) => name.toLowerCase() !== 'path'));
      if (known === 'memory')
        throw new UnsupportedFeatureError(
          'There is no format memory. Collect the rows in foreachBatch, or use toTable.',
        );
      if (!isFileFormat(known)) return { kind: 'jvmSink', format, path: paths[0], options, ...layout };
      if (paths.length === 0)
        throw new InvalidArgumentError(`Writing ${known} needs a path. For a function, use foreachBatch.`);
      return { kind: 'files', files: fileLocation(known, paths, options), ...layout };
    });
  }

  #layout({ mode = 'append', partitionBy, ...others }: UrlOptions) {
    if (partitionBy) this.partitionBy(partitionBy as string);
    const options = Object.fromEntries(Object.entries(others).map(([name, value]) => [name, String(value)]));
    return { mode: parseSaveMode(String(mode)), partitionBy: this.#partitionBy, options };
  }

  #console({ numRows = 20, truncate = true, ...others }: UrlOptions): StreamSink {
    refuseOptions('The console', Object.keys(others));
    return handlerSink(this.#runner, async (batch, id, { signal }) => {
      const table = await batch.showString(Number(numRows), { truncate: String(truncate) !== 'false', signal });
      console.log(`Batch: ${id}\n${table}`);
    });
  }

  #foreachBatch(others: UrlOptions): StreamSink {
    refuseOptions('foreachBatch', [...Object.keys(others), ...this.#partitionBy.map(() => 'partitionBy')]);
    return this.#handler!;
  }

  #start(
    { signal, onProgress, onBatch, onRetry, ...given }: StartOptions = {},
    target?: (others: UrlOptions) => TargetOf,
    handler = (others: UrlOptions): StreamSink => this.#foreachBatch(others),
  ): Promise<StreamingQuery> {
    const runner = this.#runner;
    return traced(async () => {
      const [own, others] = splitOptions({ ...this.allOptions, ...given });
      if (target && this.#handler)
        throw new InvalidArgumentError('With foreachBatch the function writes the rows, so end with start().');
      const sink = target ? await targetSink(runner, target(others)) : handler(others);
      const name = own.queryname as string | undefined;
      const root = runner.options.get(CHECKPOINT_ROOT);
      const folder = own.checkpointlocation ?? (root && name && join(localFolder(root), name));
      if (folder === undefined && target) {
        throw new InvalidOptionError(
          `A stream to ${sink.description} needs a folder in which to note how far it has got. Set the option checkpointLocation.`,
        );
      }
      const query = new Query({
        ...{ runner, plan: this.#plan, sink, name, schedule: this.#schedule },
        folder: folder === undefined ? undefined : localFolder(String(folder)),
        maxDowntime: own.maxdowntime === undefined ? undefined : millisOf(own.maxdowntime, 'maxDowntime'),
        sourceMoved: /^true$/i.test(String(own.sourcemoved)),
        hooks: { signal, onProgress, onBatch, onRetry },
      });
      await this.#queries.run(query);
      return query;
    });
  }
}
