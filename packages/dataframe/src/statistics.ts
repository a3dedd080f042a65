import { AnalysisError, InvalidArgumentError, type ActionOptions, type Row } from '@sparkly/core';
import type { Column } from './column';
import type { DataFrame } from './data-frame';
import { collectList, corr, count, covarSamp, percentileApprox } from './functions/aggregate';
import { col, lit, when } from './functions/basic';
import { randomSeed } from './functions/call';
import { struct } from './functions/collection';
import { transform } from './functions/higher-order';
import { rand } from './functions/math';
import { coalesce } from './functions/misc';
import { translate } from './functions/string';
import type { ColumnOrName, Field, Operand } from './operands';
import { pairsOf, type Pairs } from './pairs';
import { NUMERIC_KINDS, type AnyFrame } from './steps/deferred';

type Name = string | Field;
const MAX_ACCURACY = 2 ** 31 - 1;

function share(value: number, what: string): number {
  if (typeof value === 'number' && value >= 0 && value <= 1) return value;
  throw new InvalidArgumentError(`${what} must lie between 0 and 1, but it is ${value}.`);
}

const nameOf = (column: Name): string => (typeof column === 'string' ? column : column.NAME);

/** `df.stat`: statistics of whole columns. Each is also a method of the DataFrame itself. */
export class Statistics<R = Row> {
  readonly #frame: DataFrame<R>;

  constructor(frame: DataFrame<R>) {
    this.#frame = frame;
  }

  /**
   * The values at these shares of a numeric column, whose ranks are off by at most `relativeError`; 0 is exact. Nulls and
   * NaNs are left out, and a column without values gives `[]`.
   *
   * @example
   * const [median, p95] = await df.stat.approxQuantile('delay', [0.5, 0.95], 0.01);
   */
  approxQuantile(
    column: Name,
    shares: readonly number[],
    relativeError: number,
    options?: ActionOptions,
  ): Promise<number[]>;
  /** The same for several columns in one pass, with an array for each. */
  approxQuantile(
    columns: readonly Name[],
    shares: readonly number[],
    relativeError: number,
    options?: ActionOptions,
  ): Promise<number[][]>;
  async approxQuantile(
    given: Name | readonly Name[],
    shares: readonly number[],
    relativeError: number,
    options?: ActionOptions,
  ): Promise<number[] | number[][]> {
    if (!(relativeError >= 0))
      throw new InvalidArgumentError(`The relative error must be 0 or more, but it is ${relativeError}.`);
    const wanted = lit(
      shares.map((value) => share(value, 'A quantile')),
      'array<double>',
    );
    const accuracy = Math.max(1, Math.min(Math.ceil(1 / relativeError), MAX_ACCURACY));
    const numbers = await this.#doubles([given].flat(), options);
    const found = await this.#aggregate(
      numbers.map((value) => percentileApprox(when(value.isNaN().not(), value), wanted, accuracy)),
      options,
    );
    const lists = found.map((list) => (list ?? []) as number[]);
    return Array.isArray(given) ? lists : lists[0];
  }

  /** Pearson's correlation of two numeric columns. As in Spark a null counts as 0 here, whereas `F.corr` skips its row. */
  async corr(first: Name, second: Name, options?: ActionOptions | 'pearson'): Promise<number> {
    if (typeof options === 'string' && options !== 'pearson')
      throw new InvalidArgumentError(`The only method of corr is pearson, not "${options}".`);
    return (await this.#ofPair(corr, [first, second], options === 'pearson' ? {} : options)) ?? NaN;
  }

  /** The sample covariance of two numeric columns. As in Spark a null counts as 0 here, whereas `F.covarSamp` skips its row. */
  async cov(first: Name, second: Name, options?: ActionOptions): Promise<number> {
    return (await this.#ofPair(covarSamp, [first, second], options)) ?? 0;
  }

  /** Counts each pair of values: a row for each value of `rows`, and a column for each of `columns`. Null is the text `null`. */
  crosstab(rows: Name, columns: Name): DataFrame {
    const text = (column: Name): Column => coalesce(col(column).cast('string'), lit('null'));
    return this.#any
      .groupBy(text(rows).alias(`${nameOf(rows)}_${nameOf(columns)}`))
      .pivot(translate(text(columns), '`', ''))
      .count()
      .na.fill(0);
  }

  /** One row with an array `<name>_freqItems` for each column: the values that fill at least the share `support` of the rows. */
  freqItems(columns: Name | readonly Name[], support = 0.01): DataFrame {
    share(support, 'The support');
    const total = this.#any.agg(count().alias('total'));
    const lists = [columns].flat().map((column): DataFrame => {
      const counts = this.#any.groupBy(col(column).alias('item')).agg(count().alias('times'));
      const frequent = counts.crossJoin(total).filter(col('times').divide(col('total')).geq(support));
      // A list drops a bare null, but keeps one inside a struct.
      const items = transform(collectList(struct('item')), (entry) => entry.getField('item'));
      return frequent.agg(items.alias(`${nameOf(column)}_freqItems`));
    });
    if (lists.length === 0) throw new InvalidArgumentError('freqItems() needs at least one column.');
    return lists.reduce((all, next) => all.crossJoin(next));
  }

  /**
   * Keeps each row with the probability that `fractions` gives for its value in `column`. Other values are dropped.
   *
   * @example
   * df.stat.sampleBy('country', { NO: 0.1, SE: 0.5 }, 42);
   */
  sampleBy(column: ColumnOrName, fractions: Pairs<Operand, number>, seed: number = randomSeed()): DataFrame<R> {
    const cases = pairsOf(fractions).map(([value, fraction]) =>
      when(col(column).eqNullSafe(value), lit(share(fraction, 'A fraction'), 'double')),
    );
    return this.#frame.filter(rand(seed).lt(coalesce(...cases, lit(0, 'double'))));
  }

  get #any(): DataFrame {
    return this.#frame as AnyFrame as DataFrame;
  }

  async #doubles(names: readonly Name[], options: ActionOptions | undefined): Promise<Column[]> {
    const columns: Column[] = names.map((name) => col(name));
    const { fields } = await this.#any.select(columns).schema(options);
    const other = fields.find(({ dataType }) => !NUMERIC_KINDS.includes(dataType.kind));
    if (other)
      throw new AnalysisError(
        `\`${other.name}\` is ${other.dataType.simpleString()}, and this statistic needs numbers. Cast it.`,
      );
    return columns.map((column) => column.cast('double'));
  }

  async #aggregate(columns: readonly Column[], options: ActionOptions | undefined): Promise<unknown[]> {
    return (await this.#any.agg(...columns).collect({ ...options, rows: 'arrays' }))[0];
  }

  async #ofPair(
    statistic: (x: Column, y: Column) => Column,
    names: readonly Name[],
    options: ActionOptions | undefined,
  ): Promise<number | null> {
    const [x, y] = (await this.#doubles(names, options)).map((value) => coalesce(value, lit(0, 'double')));
    return (await this.#aggregate([statistic(x, y)], options))[0] as number | null;
  }
}
