import { inspect } from 'node:util';
import {
  AlreadyExistsError,
  InvalidArgumentError,
  type ActionOptions,
  type StructType,
  type Value,
} from '@sparkly/core';
import type { ArrowTable } from '../arrow';
import { noteStep, traced, tracedStream } from '../call-sites';
import type { DataFrame } from '../data-frame';
import { count } from '../functions/aggregate';
import { struct } from '../functions/collection';
import { toJson } from '../functions/formats';
import { countLiteral, wholeNumber } from '../literal';
import { parseName } from '../names';
import { createPlan, type Plan } from '../plan/plan';
import type { WithNumbers } from '../row-types';
import type { Runner, SessionOfFrame } from '../runner';
import { frameLike, type AnyFrame } from '../steps/deferred';
import type { DataStreamWriter } from '../streaming/writer';
import { formatSchema, formatTable } from './format';
import { allRows, checkRowOptions, rowBatches, type RowOptions } from './rows';

const PLACEHOLDER = '[DataFrame: await its show() or collect() to see the rows]';
const STORAGE_LEVEL = /^((MEMORY_ONLY|MEMORY_AND_DISK)(_SER)?|DISK_ONLY)(_2)?$|^(DISK_ONLY_3|OFF_HEAP)$/;

/** Spark's storage levels. The embedded engine keeps rows in memory, and on disk when they do not fit. */
export type StorageLevel =
  `${`${'MEMORY_ONLY' | 'MEMORY_AND_DISK'}${'' | '_SER'}` | 'DISK_ONLY'}${'' | '_2'}` | 'DISK_ONLY_3' | 'OFF_HEAP';

export interface ShowOptions extends ActionOptions {
  /** The widest a cell may be: 20 by default, and no limit with `false`. */
  readonly truncate?: boolean | number;
  /** One line for each value. */
  readonly vertical?: boolean;
}

type Shaped<T, Options> = Options extends { rows: 'arrays' }
  ? Value[]
  : Options extends { bigint: 'number' }
    ? WithNumbers<T>
    : T;

/** The methods of a DataFrame that reach its engine or its session. */
export abstract class Actions<out R> {
  /** For the compiler only. */
  declare readonly '~row'?: R;

  readonly #runner: Runner;
  readonly #plan: Plan;

  /** DataFrames come from a session. */
  constructor(runner: Runner, plan: Plan) {
    this.#runner = runner;
    this.#plan = plan;
    noteStep(plan);
  }

  /** The link to the session, for engines and tools. */
  get runner(): Runner {
    return this.#runner;
  }

  /** The steps as a tree, for engines and tools. It may hold the passwords of URLs. */
  get plan(): Plan {
    return this.#plan;
  }

  /** All rows. To hold only some at a time, iterate instead: `for await (const row of df)`. */
  collect<T, const Options extends RowOptions = object>(
    this: Actions<T>,
    options?: Options,
  ): Promise<Shaped<T, Options>[]> {
    return this.#collect(this.plan, options);
  }

  /** The first rows, at most so many. Without a sort they may be any. */
  async take<T, const Options extends RowOptions = object>(
    this: Actions<T>,
    rows: number,
    options?: Options,
  ): Promise<Shaped<T, Options>[]> {
    return this.#collect(this.#end('limit', rows), options);
  }

  /** The last rows, at most so many. All rows are computed to find them. */
  async tail<T, const Options extends RowOptions = object>(
    this: Actions<T>,
    rows: number,
    options?: Options,
  ): Promise<Shaped<T, Options>[]> {
    return this.#collect(this.#end('tail', rows), options);
  }

  /** The first row, or `undefined` if there is none. */
  async first<T, const Options extends RowOptions = object>(
    this: Actions<T>,
    options?: Options,
  ): Promise<Shaped<T, Options> | undefined> {
    return (await this.take<T, Options>(1, options))[0];
  }

  /** The first row, or `undefined` if there is none. */
  head<T>(this: Actions<T>): Promise<T | undefined>;
  /** The first rows, as `take` gives them. */
  head<T, const Options extends RowOptions = object>(
    this: Actions<T>,
    rows: number,
    options?: Options,
  ): Promise<Shaped<T, Options>[]>;
  head(rows?: number, options?: RowOptions): Promise<unknown> {
    return rows === undefined ? this.first() : this.take(rows, options);
  }

  /** Streams the rows, as `rows` does. */
  toLocalIterator<T, const Options extends RowOptions = object>(
    this: Actions<T>,
    options?: Options,
  ): AsyncGenerator<Shaped<T, Options>> {
    return this.rows<T, Options>(options);
  }

  /**
   * All rows, in memory, as a `Table` of `apache-arrow`. Name that type to get all its methods.
   *
   * @example
   * const table: Table = await df.toArrow();
   */
  toArrow<Table extends ArrowTable = ArrowTable>(options: ActionOptions = {}): Promise<Table> {
    const { runner, plan } = this;
    return traced(
      async () => runner.arrow.toTable(await runner.query(plan, { ...options, keepsAllRows: true })) as Promise<Table>,
    );
  }

  /** Streams the rows. Leaving the loop early ends the query. */
  async *rows<T, const Options extends RowOptions = object>(
    this: Actions<T>,
    options?: Options,
  ): AsyncGenerator<Shaped<T, Options>> {
    for await (const batch of this.batches<T, Options>(options)) yield* batch;
  }

  /** Streams the rows in arrays, which is faster than one by one. */
  async *batches<T, const Options extends RowOptions = object>(
    this: Actions<T>,
    options?: Options,
  ): AsyncGenerator<Shaped<T, Options>[]> {
    const given: RowOptions = options ?? {};
    checkRowOptions(given);
    const batches = tracedStream(async () => rowBatches(await this.runner.query(this.plan, given), given));
    yield* batches as AsyncGenerator<Shaped<T, Options>[]>;
  }

  /** Streams the rows to `for await`. */
  [Symbol.asyncIterator](): AsyncGenerator<R> {
    return this.rows() as AsyncGenerator<R>;
  }

  /** How many rows there are, as a number. */
  count(options: ActionOptions = {}): Promise<number> {
    return this.#count(this.plan, options);
  }

  /** Whether there are no rows. It stops at the first. */
  async isEmpty(options: ActionOptions = {}): Promise<boolean> {
    return (await this.#count(this.#end('limit', 1), options)) === 0;
  }

  /** The columns' names and types. It may open the sources to learn them. */
  schema(options: ActionOptions = {}): Promise<StructType> {
    return this.runner.schema(this.plan, options);
  }

  /** The names of the columns, in order. */
  async columns(options?: ActionOptions): Promise<string[]> {
    return (await this.schema(options)).names;
  }

  /** Each column's name and type, such as `['price', 'decimal(10,2)']`. */
  async dtypes(options?: ActionOptions): Promise<[name: string, type: string][]> {
    return (await this.schema(options)).fields.map(({ name, dataType }) => [name, dataType.simpleString()]);
  }

  /** The session that made this DataFrame. */
  get sparkSession(): SessionOfFrame {
    return this.runner.session;
  }

  /** Whether the rows come from `readStream`. Such a DataFrame runs through `writeStream`, and takes no other action. */
  get isStreaming(): boolean {
    return this.runner.loadedStreaming?.isStreaming(this.plan) ?? false;
  }

  /**
   * Starts a query that writes a stream's rows as they come.
   *
   * @example
   * const query = await df.writeStream.option('checkpointLocation', 'state/orders').byUrl('table://orders');
   */
  get writeStream(): DataStreamWriter<R> {
    return this.runner.streaming.writer(this.plan);
  }

  /** Whether these are the rows of `createDataFrame`, with no step after it. */
  isLocal(): boolean {
    return this.plan.kind === 'localRows';
  }

  /** Prints the columns and their types as a tree. */
  async printSchema(options?: ActionOptions): Promise<void> {
    console.log(formatSchema(await this.schema(options)));
  }

  /** The engine's plan, as text. */
  explain(options: ActionOptions & { readonly extended?: boolean } = {}): Promise<string> {
    return this.runner.explain(this.plan, options);
  }

  /** Prints the first rows as a table. */
  async show(rows?: number | ShowOptions, options?: ShowOptions | boolean): Promise<void> {
    console.log(await this.showString(rows, options));
  }

  /** The table that `show` prints. */
  async showString(rows: number | ShowOptions = 20, options: ShowOptions | boolean = {}): Promise<string> {
    if (typeof rows === 'object') return this.showString(undefined, rows);
    const {
      truncate = true,
      vertical = false,
      ...action
    } = typeof options === 'object' ? options : { truncate: options };
    const width = typeof truncate === 'number' ? wholeNumber(truncate, 'truncate', 0) : Number(truncate) * 20;
    const plan = rows === Infinity ? this.plan : this.#end('limit', wholeNumber(rows, 'The number of rows', 0) + 1);
    const [result, found] = await traced(async () => {
      const answer = await this.runner.query(plan, { ...action, keepsAllRows: true });
      return [answer, await allRows<Value[]>(answer, { ...action, rows: 'arrays' })] as const;
    });
    const hasInstants = result.schema.simpleString().includes('timestamp');
    const timeZone = hasInstants ? await this.runner.engine.getOption('spark.sql.session.timeZone') : undefined;
    const table = formatTable(result.schema, found.slice(0, rows), { width, vertical, timeZone });
    return found.length > rows ? `${table}\nonly showing top ${rows} ${rows === 1 ? 'row' : 'rows'}` : table;
  }

  /** Keeps the rows from the first action that computes them, until `unpersist`. */
  cache(): this {
    return this.persist();
  }

  /** Like `cache`, with a say in where Spark keeps the rows. */
  persist(level: StorageLevel = 'MEMORY_AND_DISK'): this {
    if (!STORAGE_LEVEL.test(level))
      throw new InvalidArgumentError(
        `"${level}" is not a storage level. Use a level such as MEMORY_ONLY, MEMORY_AND_DISK or DISK_ONLY.`,
      );
    if (!this.isCached) this.runner.cacheMarks.set(this.plan.id, level);
    return this;
  }

  /** Whether `cache` or `persist` has marked this DataFrame, even if no action has filled the cache yet. */
  get isCached(): boolean {
    return this.runner.cacheMarks.has(this.plan.id);
  }

  /** The level that `persist` was given, or `undefined` if the rows are not cached. */
  get storageLevel(): StorageLevel | undefined {
    return this.runner.cacheMarks.get(this.plan.id) as StorageLevel | undefined;
  }

  /** Frees the cached rows. Later actions compute them again. */
  unpersist(): Promise<void> {
    return this.runner.uncache(this.plan.id);
  }

  /** Names these rows for the session's SQL. */
  createOrReplaceTempView(name: string): void {
    this.runner.views.set(viewName(name), this.plan);
  }

  /** Names these rows for the session's SQL. A name that is taken is an error. */
  createTempView(name: string): void {
    const { views } = this.runner;
    if (views.get(viewName(name)) || views.isDefinedInSql(viewName(name))) {
      throw new AlreadyExistsError(`The temporary view ${name} exists. Use createOrReplaceTempView, or another name.`, {
        condition: 'TEMP_TABLE_OR_VIEW_ALREADY_EXISTS',
      });
    }
    this.createOrReplaceTempView(name);
  }

  /** The plan and the session may hold secrets, so logging a DataFrame shows neither. */
  [inspect.custom](): string {
    return PLACEHOLDER;
  }

  /** A DataFrame with each row as JSON text, in the column `value`. Null fields are left out. */
  toJSON(): DataFrame<{ value: string }>;
  /** What `JSON.stringify` calls. It gets a note, and neither rows nor secrets. */
  toJSON(key: string): string;
  toJSON(key?: string): unknown {
    if (key !== undefined) return PLACEHOLDER;
    const columns = [toJson(struct('*')).alias('value').expression];
    return frameLike(this as unknown as AnyFrame, createPlan({ kind: 'project', input: this.plan, columns }));
  }

  #end(kind: 'limit' | 'tail', rows: number): Plan {
    return createPlan({ kind, input: this.plan, count: countLiteral(rows) });
  }

  async #collect<Item>(plan: Plan, options: RowOptions = {}): Promise<Item[]> {
    checkRowOptions(options);
    return traced(async () => allRows(await this.runner.query(plan, { ...options, keepsAllRows: true }), options));
  }

  async #count(input: Plan, options: ActionOptions): Promise<number> {
    const plan = createPlan({
      kind: 'aggregate',
      input,
      form: 'groupBy',
      groups: [],
      aggregates: [count().expression],
    });
    const [[rows]] = await this.#collect<[bigint]>(plan, { ...options, rows: 'arrays' });
    return Number(rows);
  }
}

function viewName(name: string): string {
  const parts = parseName(name);
  if (parts.length === 1 && parts[0] !== '') return parts[0];
  throw new InvalidArgumentError(
    `"${name}" cannot name a temporary view, which belongs to no database. Use one word, or backticks.`,
    {
      condition: 'TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS',
    },
  );
}
