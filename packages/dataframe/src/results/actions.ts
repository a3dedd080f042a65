import { inspect } from 'node:util';
import {
  AlreadyExistsError,
  InvalidArgumentError,
  type ActionOptions,
  type StructType,
  type Value,
} from '@sparkly/core';
import { count } from '../functions/aggregate';
import { countLiteral, wholeNumber } from '../literal';
import { parseName } from '../names';
import { createPlan, type Plan } from '../plan/plan';
import type { WithNumbers } from '../row-types';
import type { Runner } from '../runner';
import { formatSchema, formatTable } from './format';
import { allRows, checkRowOptions, rowBatches, type RowOptions } from './rows';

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

  /** DataFrames come from a session. */
  constructor(
    readonly runner: Runner,
    readonly plan: Plan,
  ) {}

  /** All rows. To hold only some at a time, iterate instead: `for await (const row of df)`. */
  collect<T, const Options extends RowOptions = object>(
    this: Actions<T>,
    options?: Options,
  ): Promise<Shaped<T, Options>[]> {
    return this.#collect(this.plan, options);
  }

  /** The first rows. */
  async take<T, const Options extends RowOptions = object>(
    this: Actions<T>,
    rows: number,
    options?: Options,
  ): Promise<Shaped<T, Options>[]> {
    return this.#collect(this.#end('limit', rows), options);
  }

  async tail<T, const Options extends RowOptions = object>(
    this: Actions<T>,
    rows: number,
    options?: Options,
  ): Promise<Shaped<T, Options>[]> {
    return this.#collect(this.#end('tail', rows), options);
  }

  /** Undefined if there are no rows. */
  async first<T, const Options extends RowOptions = object>(
    this: Actions<T>,
    options?: Options,
  ): Promise<Shaped<T, Options> | undefined> {
    return (await this.take<T, Options>(1, options))[0];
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
    yield* rowBatches(await this.runner.query(this.plan, given), given) as AsyncGenerator<Shaped<T, Options>[]>;
  }

  [Symbol.asyncIterator](): AsyncGenerator<R> {
    return this.rows() as AsyncGenerator<R>;
  }

  count(options: ActionOptions = {}): Promise<number> {
    return this.#count(this.plan, options);
  }

  async isEmpty(options: ActionOptions = {}): Promise<boolean> {
    return (await this.#count(this.#end('limit', 1), options)) === 0;
  }

  schema(options: ActionOptions = {}): Promise<StructType> {
    return this.runner.schema(this.plan, options);
  }

  async columns(options?: ActionOptions): Promise<string[]> {
    return (await this.schema(options)).names;
  }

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
    const result = await this.runner.query(plan, { ...action, keepsAllRows: true });
    const found = await allRows<Value[]>(result, { ...action, rows: 'arrays' });
    const hasInstants = result.schema.simpleString().includes('timestamp');
    const timeZone = hasInstants ? await this.runner.engine.getOption('spark.sql.session.timeZone') : undefined;
    const table = formatTable(result.schema, found.slice(0, rows), { width, vertical, timeZone });
    return found.length > rows ? `${table}\nonly showing top ${rows} ${rows === 1 ? 'row' : 'rows'}` : table;
  }

  /** Keeps the rows from the first action that computes them, until `unpersist`. */
  cache(): this {
    return this.persist();
  }

  persist(level: StorageLevel = 'MEMORY_AND_DISK'): this {
    if (!STORAGE_LEVEL.test(level))
      throw new InvalidArgumentError(
        `"${level}" is not a storage level. Use, say, MEMORY_ONLY, MEMORY_AND_DISK or DISK_ONLY.`,
      );
    if (!this.isCached) this.runner.cacheMarks.set(this.plan.id, level);
    return this;
  }

  get isCached(): boolean {
    return this.runner.cacheMarks.has(this.plan.id);
  }

  unpersist(): Promise<void> {
    return this.runner.uncache(this.plan.id);
  }

  /** Names these rows for the session's SQL. */
  createOrReplaceTempView(name: string): void {
    this.runner.views.set(viewName(name), this.plan);
  }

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
    return this.toJSON();
  }

  toJSON(): string {
    return '[DataFrame: await its show() or collect() to see the rows]';
  }

  #end(kind: 'limit' | 'tail', rows: number): Plan {
    return createPlan({ kind, input: this.plan, count: countLiteral(rows) });
  }

  async #collect<Item>(plan: Plan, options: RowOptions = {}): Promise<Item[]> {
    checkRowOptions(options);
    return allRows(await this.runner.query(plan, { ...options, keepsAllRows: true }), options);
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
