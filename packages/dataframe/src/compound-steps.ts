import type { ActionOptions, Metadata, Row, SchemaInput } from '@sparkly/core';
import { toStructType } from '@sparkly/core/spi';
import { Column } from './column';
import type { DataFrame } from './data-frame';
import { col } from './functions/basic';
import { randomSeed } from './functions/call';
import { monotonicallyIncreasingId } from './functions/misc';
import { rowNumber } from './functions/window';
import type { DropOptions, Filling, Scalar, Subset } from './missing-values';
import { topLevelName, type ColumnOrName, type Field, type Operand } from './operands';
import type { Pairs } from './pairs';
import { Actions } from './results/actions';
import type * as Rows from './row-types';
import type { Statistics } from './statistics';
import { frameLike, type AnyFrame } from './steps/deferred';
import type { NearestOptions } from './steps/nearest';
import { observed, type Observation } from './steps/observation';
import { patternColumn } from './steps/patterns';
import type { CodeOptions } from './user-code';
import { Window } from './window';

// Most jobs use none of these, so each is loaded when it is first called.
const statistics = (): typeof import('./statistics') => require('./statistics');
const conforming = (): typeof import('./steps/conforming') => require('./steps/conforming');
const nearness = (): typeof import('./steps/nearest') => require('./steps/nearest');
const splitting = (): typeof import('./steps/splitting') => require('./steps/splitting');
const transposing = (): typeof import('./steps/transposing') => require('./steps/transposing');
const visiting = (): typeof import('./steps/visiting') => require('./steps/visiting');

type Named<T> = Rows.ColumnName<NoInfer<T>> | Field;

/** The methods of a DataFrame that are built from its other steps. */
export abstract class CompoundSteps<out R> extends Actions<R> {
  /** Quantiles, correlation, cross tables and sampling by group. */
  get stat(): Statistics<R> {
    return new (statistics().Statistics)(this as unknown as DataFrame<R>);
  }

  /**
   * Gives the rows the type of a declared struct, and changes nothing in them. An action fails, naming the column, if one is
   * missing, has another type, or holds a null that the struct forbids. Further columns stay.
   *
   * @example
   * const [sale] = await spark.sql('select shop, price from sales').as(Sale).collect();
   */
  as<Schema extends SchemaInput>(this: AnyFrame, schema: Schema): DataFrame<Rows.RowOfSchema<Schema>> {
    return conforming().checked(this, toStructType(schema));
  }

  /** Picks, orders and casts columns and nested fields by name, to match a schema. A missing one is null; text is never parsed. */
  to<Schema extends SchemaInput>(this: AnyFrame, schema: Schema): DataFrame<Rows.RowOfSchema<Schema>> {
    return conforming().conformed(this, toStructType(schema));
  }

  /** Replaces the metadata of one column. */
  withMetadata<T>(this: DataFrame<T>, column: Named<T>, metadata: Metadata): DataFrame<T> {
    return conforming().withMetadata(this, topLevelName(column), metadata);
  }

  /**
   * Stands for all matching columns, in `select` or `drop`. Text is a Java pattern for the whole name in any case; a `RegExp` is used as it is.
   *
   * @example
   * df.select('id', df.colRegex('`price_.*`'));
   */
  colRegex(pattern: string | RegExp): Column {
    return patternColumn(pattern);
  }

  /** A hidden column of the source, such as `_metadata` of files. */
  metadataColumn(name: string): Column {
    return new Column({ kind: 'column', parts: [name] });
  }

  /**
   * Uses a DataFrame of one column and at most one row as a value. Inside it, `outer()` marks the columns of the enclosing query.
   *
   * @example
   * orders.filter(F.col('total').gt(orders.agg(F.avg('total')).scalar()));
   */
  scalar(): Column {
    return new Column({ kind: 'subquery', form: 'scalar', plan: this.plan, values: [], ofFrame: true });
  }

  /** A condition that holds if this DataFrame has a row. Inside it, `outer()` marks the columns of the enclosing query. */
  exists(): Column {
    return new Column({ kind: 'subquery', form: 'exists', plan: this.plan, values: [], ofFrame: true });
  }

  /** Replaces nulls and NaNs, as `na.fill` does. Columns whose type does not suit the value stay as they are. */
  fillna<T>(this: DataFrame<T>, value: Filling<NoInfer<T>>, subset?: Subset<NoInfer<T>>): DataFrame<T> {
    return this.na.fill(value, subset);
  }

  /** Drops the rows that have a null or a NaN, as `na.drop` does. */
  dropna<T>(
    this: DataFrame<T>,
    rule?: DropOptions<NoInfer<T>> | 'any' | 'all',
    subset?: Subset<NoInfer<T>>,
  ): DataFrame<T> {
    return this.na.drop(rule, subset);
  }

  /** Swaps one whole value for another, as `na.replace` does. For parts of a text, use `F.replace`. */
  replace<T>(this: DataFrame<T>, from: Scalar, to: Scalar | null, subset?: Subset<NoInfer<T>>): DataFrame<T>;
  /** Swaps each key of an object, a `Map` or a list of pairs for its value. */
  replace<T>(this: DataFrame<T>, pairs: Pairs<Scalar, Scalar | null>, subset?: Subset<NoInfer<T>>): DataFrame<T>;
  replace(this: AnyFrame, ...args: unknown[]): AnyFrame {
    return this.na.replace(...(args as [Scalar, Scalar]));
  }

  /** Turns rows into columns, named and sorted by the index, which is the first column by default. Rows with a null index are dropped. */
  transpose<T>(this: DataFrame<T>, index?: Rows.ColumnOf<NoInfer<T>>): DataFrame {
    return transposing().transposed(this, index === undefined ? undefined : col(index as ColumnOrName));
  }

  /**
   * Joins each row to the `count` rows of `other` that rank best for it. Every pair is compared, and a null ranking is no match.
   *
   * @example
   * homes.nearestByJoin(shops, F.abs(homes.col('x').minus(shops.col('x'))), 3);
   */
  nearestByJoin<T, Other, How extends 'inner' | 'left' = 'inner'>(
    this: DataFrame<T>,
    other: DataFrame<Other>,
    ranking: Column,
    count: number,
    options: NearestOptions<How> = {},
  ): DataFrame<Rows.Joined<T, Other, How>> {
    return frameLike(this, nearness().nearest(this as AnyFrame as DataFrame, other, ranking, count, options).plan);
  }

  /** Adds a bigint column that numbers the rows from 0. On Spark, all rows pass through one task. */
  zipWithIndex<T, Name extends string = 'index'>(
    this: DataFrame<T>,
    name = 'index' as Name,
  ): DataFrame<Rows.WithColumns<T, Record<Name, Column<Name, bigint>>>> {
    const place = '__sparkly_place';
    const index = rowNumber().over(Window.orderBy(place)).cast('bigint').minus(1);
    const placed = (this as AnyFrame as DataFrame).withColumn(place, monotonicallyIncreasingId());
    return frameLike(this, placed.withColumn(name as string, index).drop(place).plan);
  }

  /**
   * Deals the rows at random into parts whose sizes follow the weights. Each part reads the input anew, so `checkpoint` an input that may change.
   *
   * @example
   * const [train, test] = df.randomSplit([0.8, 0.2], 42);
   */
  randomSplit<T>(this: DataFrame<T>, weights: readonly number[], seed: number = randomSeed()): DataFrame<T>[] {
    return splitting().split(this, weights, seed);
  }

  /** Samples with a probability for each value of a column, as `stat.sampleBy` does. Unlisted values are dropped. */
  sampleBy<T>(
    this: DataFrame<T>,
    column: Rows.ColumnOf<NoInfer<T>>,
    fractions: Pairs<Operand, number>,
    seed?: number,
  ): DataFrame<T> {
    return this.stat.sampleBy(column as ColumnOrName, fractions, seed);
  }

  /** Estimates quantiles of a numeric column, as `stat.approxQuantile` does. */
  approxQuantile<T>(
    this: DataFrame<T>,
    column: Named<T>,
    shares: readonly number[],
    relativeError: number,
    options?: ActionOptions,
  ): Promise<number[]>;
  /** Estimates quantiles of several columns, with an array for each. */
  approxQuantile<T>(
    this: DataFrame<T>,
    columns: readonly Named<T>[],
    shares: readonly number[],
    relativeError: number,
    options?: ActionOptions,
  ): Promise<number[][]>;
  approxQuantile(
    this: AnyFrame,
    columns: unknown,
    shares: readonly number[],
    relativeError: number,
    options?: ActionOptions,
  ): Promise<unknown> {
    return this.stat.approxQuantile(columns as string, shares, relativeError, options);
  }

  /** Pearson's correlation of two columns, in which a null counts as 0. */
  corr<T>(this: DataFrame<T>, first: Named<T>, second: Named<T>, options?: ActionOptions | 'pearson'): Promise<number> {
    return this.stat.corr(first, second, options);
  }

  /** The sample covariance of two columns, in which a null counts as 0. */
  cov<T>(this: DataFrame<T>, first: Named<T>, second: Named<T>, options?: ActionOptions): Promise<number> {
    return this.stat.cov(first, second, options);
  }

  /** A table of how often each pair of values occurs, as `stat.crosstab` makes it. */
  crosstab<T>(this: DataFrame<T>, rows: Named<T>, columns: Named<T>): DataFrame {
    return this.stat.crosstab(rows, columns);
  }

  /** The common values of each column, as `stat.freqItems` finds them. */
  freqItems<T>(this: DataFrame<T>, columns: Named<T> | readonly Named<T>[], support?: number): DataFrame {
    return this.stat.freqItems(columns, support);
  }

  /** The same rows. The first action on them also gives the observation these aggregates, and keeps the rows meanwhile to read them once. */
  observe<T>(this: DataFrame<T>, observation: Observation, ...aggregates: Column[]): DataFrame<T> {
    return observed(this, observation, aggregates);
  }

  /** Computes the rows now, and gives a DataFrame that no longer depends on its sources. They are kept until the session stops. */
  async checkpoint<T>(this: DataFrame<T>, options: ActionOptions = {}): Promise<DataFrame<T>> {
    return frameLike(this, await this.runner.checkpoint(this.plan, options));
  }

  /** Like `checkpoint`, but Spark keeps the rows on its executors even if `spark.checkpoint.dir` is set. */
  async localCheckpoint<T>(this: DataFrame<T>, options: ActionOptions = {}): Promise<DataFrame<T>> {
    return frameLike(this, await this.runner.checkpoint(this.plan, { ...options, local: true }));
  }

  /** Calls and awaits a function for each row, where the rows are: on Spark it sees only its `bindings`, and a retried task calls it again. */
  foreach<T = Row>(
    this: DataFrame<T>,
    visit: (row: T) => unknown,
    options: CodeOptions & ActionOptions = {},
  ): Promise<void> {
    return visiting().visitAll(this, 'row', visit, options);
  }

  /** Like `foreach`, with one call for each partition, which gets a stream of its rows. */
  foreachPartition<T = Row>(
    this: DataFrame<T>,
    visit: (rows: AsyncIterable<T>) => unknown,
    options: CodeOptions & ActionOptions = {},
  ): Promise<void> {
    return visiting().visitAll(this, 'partition', visit, options);
  }
}
