import { isDeepStrictEqual } from 'node:util';
import { InvalidArgumentError, type InputRow, type Row, type SchemaInput } from '@sparkly/core';
import { toStructType } from '@sparkly/core/spi';
import { Column } from './column';
import { CompoundSteps } from './compound-steps';
import { expr } from './functions/basic';
import { randomSeed } from './functions/call';
import { GroupedData } from './grouped-data';
import { joinRule, type JoinName, type JoinOn } from './joins';
import { countLiteral, wholeNumber } from './literal';
import { MissingValues } from './missing-values';
import { checkText, reference } from './names';
import {
  toComputed,
  toCondition,
  toExpression,
  toOperand,
  topLevelName,
  toSortOrder,
  type ColumnOrName,
  type Field,
  type Operand,
} from './operands';
import { createPlan, type PlanBody, type PlanOf } from './plan/plan';
import type * as Rows from './row-types';
import { hasPattern, withPatterns } from './steps/patterns';
import { toUserCode, type CodeOptions, type ModuleFunction } from './user-code';
import { DataFrameWriter } from './writer';

type Of<T> = Rows.ColumnOf<NoInfer<T>>;
type NameOf<T> = Rows.ColumnName<NoInfer<T>>;
type Some<Item> = readonly (Item | readonly Item[])[];
type Batches<T> = AsyncIterable<readonly T[]>;
type Computed = Column | Field;

const expressions = (columns: readonly unknown[]) => (columns.flat() as ColumnOrName[]).map(toExpression);
const names = (columns: readonly unknown[]) => (columns.flat() as string[]).map(topLevelName);

/**
 * Rows with named columns, as a plan. Each step gives a new DataFrame, and nothing runs before an action.
 * Methods take their row type from `this`, so a typed DataFrame can be passed where a plain `DataFrame` is expected.
 */
export class DataFrame<out R = Row> extends CompoundSteps<R> {
  /**
   * Starts a write of these rows.
   *
   * @example
   * await df.write.byUrl('parquet:totals?mode=overwrite');
   */
  get write(): DataFrameWriter {
    return new DataFrameWriter(this.runner, this.plan);
  }

  /** Drops, fills or replaces nulls and NaNs. */
  get na(): MissingValues<R> {
    return new MissingValues(this.#derive<R>, this.plan);
  }

  /** This DataFrame's own column, even after a join brings another of the same name. */
  col<T, const Path extends Rows.ColumnPath<T>>(this: DataFrame<T>, name: Path): Rows.OwnColumn<T, Path> {
    return new Column(reference(name, this.plan.id)) as Rows.OwnColumn<T, Path>;
  }

  /**
   * Keeps or computes these columns. A string is a name, not SQL: for that, use `selectExpr`.
   *
   * @example
   * df.select('id', F.upper('name').alias('name'));
   */
  select<T, const Columns extends Some<Of<T>>>(
    this: DataFrame<T>,
    ...columns: Columns
  ): DataFrame<Rows.Selected<T, Columns>> {
    if (hasPattern(columns)) return withPatterns(this, columns, (spelt) => this.select(spelt));
    return this.#step({ kind: 'project', columns: expressions(columns) });
  }

  /**
   * Like `select`, with each column as SQL text.
   *
   * @example
   * df.selectExpr('id', 'price * 2 as twice');
   */
  selectExpr(...texts: Some<string>): DataFrame {
    return this.#step({ kind: 'project', columns: expressions(texts.flat().map(expr)) });
  }

  /** Adds a column, or replaces the one of that name. */
  withColumn<T, Name extends string, C extends Computed>(
    this: DataFrame<T>,
    name: Name,
    column: C,
  ): DataFrame<Rows.WithColumns<T, Record<Name, C>>> {
    return this.#step({
      kind: 'withColumns',
      columns: [{ name: checkText(name, "A column's name"), value: toComputed(column) }],
    });
  }

  /** Adds or replaces several columns in one step, from an object of names and columns. */
  withColumns<T, Added extends Record<string, Computed>>(
    this: DataFrame<T>,
    added: Added,
  ): DataFrame<Rows.WithColumns<T, Added>> {
    const columns = Object.entries(added).map(([name, column]) => ({ name, value: toComputed(column) }));
    return this.#step({ kind: 'withColumns', columns });
  }

  /** Gives one column another name. If there is no such column, nothing happens. */
  withColumnRenamed<T, From extends NameOf<T>, To extends string>(
    this: DataFrame<T>,
    from: From,
    to: To,
  ): DataFrame<Rows.Renamed<T, Record<From, To>>> {
    return this.#step({ kind: 'rename', renames: [{ from: topLevelName(from), to: topLevelName(to) }] });
  }

  /** Renames columns by an object of old and new names. Unknown ones are ignored. */
  withColumnsRenamed<T, const Renames extends { [Name in NameOf<T>]?: string }>(
    this: DataFrame<T>,
    renames: Renames,
  ): DataFrame<Rows.Renamed<T, Renames>> {
    return this.#step({
      kind: 'rename',
      renames: Object.entries(renames).map(([from, to]) => ({ from, to: topLevelName(to as string) })),
    });
  }

  /** Renames all columns, by position. */
  toDF(...columns: Some<string>): DataFrame {
    return this.#step({ kind: 'toDF', names: names(columns) });
  }

  /** Leaves out these top-level columns. Unknown names are ignored. */
  drop<T, const Columns extends Some<NameOf<T> | Computed>>(
    this: DataFrame<T>,
    ...columns: Columns
  ): DataFrame<Rows.Dropped<T, Columns[number]>> {
    if (hasPattern(columns)) return withPatterns(this, columns, (spelt) => this.drop(spelt));
    const all: unknown[] = columns.flat();
    const isName = (column: unknown): boolean => typeof column === 'string';
    return this.#step({
      kind: 'drop',
      names: names(all.filter(isName)),
      columns: expressions(all.filter((column) => !isName(column))),
    });
  }

  /**
   * Keeps the rows for which a condition is true, and so drops those where it is null. A string is SQL.
   *
   * @example
   * df.filter(F.col('total').gt(100)).filter("country = 'NO'");
   */
  filter(condition: Computed | string): DataFrame<R> {
    return this.#step({ kind: 'filter', condition: toCondition(condition) });
  }

  /** Another name for `filter`. */
  where(condition: Computed | string): DataFrame<R> {
    return this.filter(condition);
  }

  /** Names this side of a join, for `F.col('name.column')`. */
  alias(name: string): DataFrame<R> {
    return this.#step({ kind: 'alias', name: checkText(name, 'An alias') });
  }

  /**
   * Pairs rows by shared columns, which then appear once, or by a condition. Null keys match nothing.
   *
   * @example
   * orders.join(customers, 'customerId', 'left');
   */
  join<T, Other, How extends JoinName = 'inner'>(
    this: DataFrame<T>,
    other: DataFrame<Other>,
    on?: JoinOn<NameOf<T> & NameOf<Other>>,
    how?: How,
  ): DataFrame<Rows.Joined<T, Other, How>> {
    return this.#derive({ kind: 'join', left: this.plan, right: this.runner.planOf(other), ...joinRule(on, how) });
  }

  /** Pairs each row with every row of the other. */
  crossJoin<T, Other>(this: DataFrame<T>, other: DataFrame<Other>): DataFrame<Rows.Joined<T, Other, 'cross'>> {
    return this.join(other, undefined, 'cross');
  }

  /**
   * Joins each row to what `other` gives for it. Inside `other`, `outer()` marks the columns of this DataFrame.
   *
   * @example
   * shops.lateralJoin(sales.filter(F.col('shop').equalTo(F.col('name').outer())).sort(F.desc('price')).limit(3));
   */
  lateralJoin<T, Other, How extends 'inner' | 'cross' | 'left' | 'leftouter' | 'left_outer' = 'inner'>(
    this: DataFrame<T>,
    other: DataFrame<Other>,
    on?: Column,
    how?: How,
  ): DataFrame<Rows.Joined<T, Other, How>> {
    const rule = joinRule(on, how);
    if (rule.using || !['inner', 'cross', 'left'].includes(rule.how))
      throw new InvalidArgumentError(
        'A lateral join takes a condition, not column names, and its type must be inner, cross or left.',
      );
    return this.#derive({ kind: 'join', left: this.plan, right: this.runner.planOf(other), ...rule, lateral: true });
  }

  /**
   * Makes a group of each combination of these keys, for `agg`. Null is a key like any other.
   *
   * @example
   * sales.groupBy('shop').agg(F.avg('price').alias('mean'));
   */
  groupBy<T, const Keys extends Some<Of<T>>>(
    this: DataFrame<T>,
    ...keys: Keys
  ): GroupedData<T, Rows.Selected<T, Keys>> {
    return this.#group('groupBy', keys);
  }

  /**
   * Like `groupBy`, with subtotals for each leading part of the keys and a grand total. A key that is totalled over is
   * null.
   */
  rollup<T, const Keys extends Some<Of<T>>>(
    this: DataFrame<T>,
    ...keys: Keys
  ): GroupedData<T, Rows.Nullable<Rows.Selected<T, Keys>>> {
    return this.#group('rollup', keys);
  }

  /** Like `groupBy`, with totals for every subset of the keys. A key that is totalled over is null. */
  cube<T, const Keys extends Some<Of<T>>>(
    this: DataFrame<T>,
    ...keys: Keys
  ): GroupedData<T, Rows.Nullable<Rows.Selected<T, Keys>>> {
    return this.#group('cube', keys);
  }

  /**
   * Groups once for each set of keys. A key that a set lacks is null in its rows.
   *
   * @example
   * sales.groupingSets([['shop', 'day'], ['shop'], []], 'shop', 'day').count();
   */
  groupingSets<T, const Keys extends Some<Of<T>>>(
    this: DataFrame<T>,
    sets: readonly (readonly Of<T>[])[],
    ...keys: Keys
  ): GroupedData<T, Rows.Nullable<Rows.Selected<T, Keys>>> {
    const groups = expressions(keys);
    const places = sets.map((set) =>
      expressions(set).map((key) => groups.findIndex((group) => isDeepStrictEqual(group, key))),
    );
    if (sets.length === 0 || places.flat().includes(-1))
      throw new InvalidArgumentError('groupingSets() takes at least one set, and then every key that the sets use.');
    return new GroupedData(this.#derive, { input: this.plan, form: 'cube', sets: places, groups });
  }

  /** Aggregates all rows as one group. */
  agg<T, Columns extends readonly Column[]>(
    this: DataFrame<T>,
    ...columns: Columns
  ): DataFrame<Rows.Selected<T, Columns>>;
  /** Aggregates all rows by an object from a column's name to a function's: `{ total: 'sum' }`. */
  agg(functions: Readonly<Record<string, string>>): DataFrame;
  agg(...columns: unknown[]): DataFrame<unknown> {
    return this.#group('groupBy', []).agg(...(columns as Column[]));
  }

  /** Turns columns into rows of a label and a value. With `null` for `values`, takes all that are not `ids`. */
  unpivot<T>(
    this: DataFrame<T>,
    ids: Some<Of<T>>[number],
    values: Some<Of<T>>[number] | null,
    labelName: string,
    valueName: string,
  ): DataFrame {
    const chosen = values === null ? undefined : expressions([values]).map((column) => ({ columns: [column] }));
    return this.#step({ kind: 'unpivot', ids: expressions([ids]), values: chosen, labelName, valueNames: [valueName] });
  }

  /** Another name for `unpivot`. */
  melt<T>(
    this: DataFrame<T>,
    ids: Some<Of<T>>[number],
    values: Some<Of<T>>[number] | null,
    labelName: string,
    valueName: string,
  ): DataFrame {
    return this.unpivot<T>(ids, values, labelName, valueName);
  }

  /**
   * Orders the rows, upwards with nulls first unless a column says otherwise. A later join or grouping loses the
   * order.
   *
   * @example
   * df.sort(F.desc('total'), 'id');
   */
  sort<T>(this: DataFrame<T>, ...columns: Some<Of<T>>): DataFrame<T> {
    return this.#sort(columns, true);
  }

  /** Another name for `sort`. */
  orderBy<T>(this: DataFrame<T>, ...columns: Some<Of<T>>): DataFrame<T> {
    return this.#sort(columns, true);
  }

  /** Orders the rows of each partition, without moving rows between them. */
  sortWithinPartitions<T>(this: DataFrame<T>, ...columns: Some<Of<T>>): DataFrame<T> {
    return this.#sort(columns, false);
  }

  /** Keeps at most so many rows. Without a sort before it, they may be any. */
  limit(count: number): DataFrame<R> {
    return this.#step({ kind: 'limit', count: countLiteral(count) });
  }

  /** Skips so many rows. Sort first, or they may be any. */
  offset(count: number): DataFrame<R> {
    return this.#step({ kind: 'offset', count: countLiteral(count) });
  }

  /** Keeps one of each set of equal rows. Here null equals null. */
  distinct(): DataFrame<R> {
    return this.#step({ kind: 'deduplicate' });
  }

  /** Keeps one row for each value of these columns, or of all. */
  dropDuplicates<T>(this: DataFrame<T>, ...columns: Some<NameOf<T> | Field>): DataFrame<T> {
    return this.#step({ kind: 'deduplicate', names: columns.flat().length > 0 ? names(columns) : undefined });
  }

  /** Pairs columns by position, and keeps duplicates. */
  union(other: DataFrame<unknown>): DataFrame<R> {
    return this.#combine('union', other, { all: true });
  }

  /** Another name for `union`. */
  unionAll(other: DataFrame<unknown>): DataFrame<R> {
    return this.union(other);
  }

  /** Appends the other's rows, pairing columns by name, and keeps duplicates. */
  unionByName(other: DataFrame<unknown>, options?: { allowMissingColumns?: false }): DataFrame<R>;
  /** With `allowMissingColumns`, a column that one side lacks is null in its rows. */
  unionByName(other: DataFrame<unknown>, options: { allowMissingColumns?: boolean } | boolean): DataFrame;
  unionByName(
    other: DataFrame<unknown>,
    options: { allowMissingColumns?: boolean } | boolean = {},
  ): DataFrame<unknown> {
    const allowMissingColumns = typeof options === 'boolean' ? options : options.allowMissingColumns;
    return this.#combine('union', other, { all: true, byName: true, allowMissingColumns });
  }

  /** The rows that both have, each once. Columns pair by position. */
  intersect(other: DataFrame<unknown>): DataFrame<R> {
    return this.#combine('intersect', other, { all: false });
  }

  /** The rows that both have, as often as the side with fewer has them. */
  intersectAll(other: DataFrame<unknown>): DataFrame<R> {
    return this.#combine('intersect', other, { all: true });
  }

  /** The rows that the other lacks, each once. Columns pair by position. */
  except(other: DataFrame<unknown>): DataFrame<R> {
    return this.#combine('except', other, { all: false });
  }

  /** Takes away one row for each equal row of the other, and keeps the remaining duplicates. */
  exceptAll(other: DataFrame<unknown>): DataFrame<R> {
    return this.#combine('except', other, { all: true });
  }

  /** Another name for `except`, so it also removes duplicates. */
  subtract(other: DataFrame<unknown>): DataFrame<R> {
    return this.except(other);
  }

  /** Keeps each row with this probability. The engines draw different rows from the same seed. */
  sample(fraction: number, options: { seed?: number; withReplacement?: boolean } | number = {}): DataFrame<R> {
    const { seed = randomSeed(), withReplacement = false } = typeof options === 'number' ? { seed: options } : options;
    if (typeof fraction !== 'number' || !(fraction >= 0 && (withReplacement || fraction <= 1))) {
      throw new InvalidArgumentError(`A sample's fraction must lie between 0 and 1, but it is ${fraction}.`);
    }
    return this.#step({ kind: 'sample', lower: 0, upper: fraction, withReplacement, seed });
  }

  /** Count, mean, standard deviation, least and greatest value of each column, as strings. */
  describe<T>(this: DataFrame<T>, ...columns: Some<NameOf<T>>): DataFrame {
    return this.#step({ kind: 'describe', names: names(columns) });
  }

  /** Like `describe`, with chosen statistics such as `count` and `75%`. */
  summary(...statistics: Some<string>): DataFrame {
    return this.#step({ kind: 'summary', statistics: statistics.flat() });
  }

  /** Shuffles into this many partitions, by these columns, or both. */
  repartition<T>(this: DataFrame<T>, first: number | Of<T>, ...columns: Of<T>[]): DataFrame<T> {
    const partitions = typeof first === 'number' ? wholeNumber(first, 'The number of partitions', 1) : undefined;
    return this.#step({
      kind: 'repartition',
      partitions,
      by: expressions(partitions ? columns : [first, ...columns]),
      shuffle: true,
    });
  }

  /** Shuffles so that each partition holds one range of these columns' values. It does not sort the rows. */
  repartitionByRange<T>(this: DataFrame<T>, first: number | Of<T>, ...columns: Of<T>[]): DataFrame<T> {
    const partitions = typeof first === 'number' ? wholeNumber(first, 'The number of partitions', 1) : undefined;
    const by = ((partitions ? columns : [first, ...columns]) as ColumnOrName[]).map(toSortOrder);
    if (by.length === 0) throw new InvalidArgumentError('Give at least one column to partition by.');
    return this.#step({ kind: 'repartition', partitions, by, shuffle: true });
  }

  /** Merges partitions down to so many, without a shuffle. For the first value that is not null, see `F.coalesce`. */
  coalesce(partitions: number): DataFrame<R> {
    return this.#step({
      kind: 'repartition',
      partitions: wholeNumber(partitions, 'The number of partitions', 1),
      by: [],
      shuffle: false,
    });
  }

  /** Advises Spark's planner, as with `'broadcast'`. It never changes the rows. */
  hint(name: string, ...parameters: Operand[]): DataFrame<R> {
    return this.#step({ kind: 'hint', name, parameters: parameters.map(toOperand) });
  }

  /** Runs an async generator over the batches of each partition. It yields batches of rows of `schema`. */
  mapPartitions<T, Schema extends SchemaInput>(
    this: DataFrame<T>,
    code: ((batches: AsyncIterable<T[]>) => Batches<InputRow>) | ModuleFunction,
    schema: Schema,
    options: CodeOptions = {},
  ): DataFrame<Rows.RowOfSchema<Schema>> {
    return this.#step({ kind: 'mapPartitions', code: toUserCode(code, options), schema: toStructType(schema) });
  }

  /** Keeps a chain of steps readable: `df.transform(withTotals).transform(onlyRecent, 30)`. */
  transform<T, Result, Args extends unknown[]>(
    this: DataFrame<T>,
    step: (frame: DataFrame<T>, ...args: Args) => Result,
    ...args: Args
  ): Result {
    return step(this, ...args);
  }

  readonly #derive = <Next>(body: PlanBody): DataFrame<Next> =>
    new DataFrame(this.runner, this.runner.views.bind(createPlan(body)));

  #step<Next>(body: StepBody): DataFrame<Next> {
    return this.#derive({ ...body, input: this.plan } as PlanBody);
  }

  #group<T, Keys>(form: PlanOf<'aggregate'>['form'], keys: readonly unknown[]): GroupedData<T, Keys> {
    return new GroupedData(this.#derive, { input: this.plan, form, groups: expressions(keys) });
  }

  #sort(columns: readonly unknown[], global: boolean): DataFrame<R> {
    const order = (columns.flat() as ColumnOrName[]).map(toSortOrder);
    if (order.length === 0) throw new InvalidArgumentError('Give at least one column to sort by.');
    return this.#step({ kind: 'sort', order, global });
  }

  #combine(
    operation: SetOperation['operation'],
    other: DataFrame<unknown>,
    how: Pick<SetOperation, 'all' | 'byName' | 'allowMissingColumns'>,
  ): DataFrame<R> {
    return this.#derive({ kind: 'setOperation', operation, left: this.plan, right: this.runner.planOf(other), ...how });
  }
}

type SetOperation = PlanOf<'setOperation'>;
type StepBody<Body = PlanBody> = Body extends { input: unknown } ? Omit<Body, 'input'> : never;
