import { InvalidArgumentError, type Row } from '@sparkly/core';
import { Column } from './column';
import type { DataFrame } from './data-frame';
import { count } from './functions/aggregate';
import { call } from './functions/call';
import { toExpression, toOperand, type Operand } from './operands';
import type { Expression } from './plan/expression';
import type { PlanBody, PlanOf } from './plan/plan';
import type { Aggregated, ColumnOf } from './row-types';

type Grouping = Omit<PlanOf<'aggregate'>, 'kind' | 'id' | 'aggregates'>;

/** Groups that wait for their aggregates. `Keys` is the row of the grouping columns. */
export class GroupedData<R = Row, Keys = Row> {
  readonly #derive: <Next>(body: PlanBody) => DataFrame<Next>;
  readonly #grouping: Grouping;
  readonly #pivoting?: { column: Expression; values?: readonly Expression[] };

  constructor(
    derive: <Next>(body: PlanBody) => DataFrame<Next>,
    grouping: Grouping,
    pivoting?: { column: Expression; values?: readonly Expression[] },
  ) {
    this.#derive = derive;
    this.#grouping = grouping;
    this.#pivoting = pivoting;
  }

  /** Takes aggregate columns, or an object from a column's name to a function's: `{ total: 'sum' }`. */
  agg<Columns extends readonly Column[]>(...columns: Columns): DataFrame<Aggregated<Keys, R, Columns>>;
  /** Aggregates by an object from a column's name to a function's: `{ total: 'sum' }`. */
  agg(functions: Readonly<Record<string, string>>): DataFrame;
  agg(...items: readonly (Column | Readonly<Record<string, string>>)[]): DataFrame<unknown> {
    const columns = items.flat().flatMap((item) => {
      if (item instanceof Column) return [item];
      if (typeof item !== 'object') throw new InvalidArgumentError(`agg() takes aggregates, such as F.sum('${item}').`);
      return Object.entries(item).map(([column, name]) =>
        /^count$/i.test(name) ? count(column) : call(name.toLowerCase(), column),
      );
    });
    if (columns.length === 0) throw new InvalidArgumentError('agg() needs at least one aggregate.');
    return this.#derive(this.#plan(columns.map((column) => column.expression)));
  }

  /** How many rows each group has, in a bigint column named `count`. */
  count(): DataFrame<Aggregated<Keys, R, [Column<'count', bigint>]>> {
    return this.#derive(this.#plan([count().alias('count').expression]));
  }

  /** Adds up these columns, or else every numeric one, in columns named like `sum(price)`. */
  sum(...columns: ColumnOf<R>[]): DataFrame {
    return this.#each('sum', columns);
  }

  /** The mean of these columns, or else of every numeric one. */
  avg(...columns: ColumnOf<R>[]): DataFrame {
    return this.#each('avg', columns);
  }

  /** Another name for `avg`. */
  mean(...columns: ColumnOf<R>[]): DataFrame {
    return this.#each('avg', columns);
  }

  /** The smallest value of these columns, or else of every numeric one. */
  min(...columns: ColumnOf<R>[]): DataFrame {
    return this.#each('min', columns);
  }

  /** The largest value of these columns, or else of every numeric one. */
  max(...columns: ColumnOf<R>[]): DataFrame {
    return this.#each('max', columns);
  }

  /** Makes a column of each value. Without `values`, an extra query finds them. */
  pivot(column: ColumnOf<R>, values?: readonly Operand[]): GroupedData<R, Row> {
    if (this.#pivoting || this.#grouping.form !== 'groupBy')
      throw new InvalidArgumentError('pivot() can follow only groupBy(), and only once.');
    const pivoting = { column: toExpression(column), values: values?.length ? values.map(toOperand) : undefined };
    return new GroupedData(this.#derive, this.#grouping, pivoting);
  }

  #plan(aggregates: readonly Expression[]): PlanOfGroups {
    const { input, groups } = this.#grouping;
    return this.#pivoting
      ? { kind: 'pivot', input, groups, ...this.#pivoting, aggregates }
      : { kind: 'aggregate', ...this.#grouping, aggregates };
  }

  #each(name: string, columns: ColumnOf<R>[]): DataFrame {
    const step = this.#plan(columns.map((column) => call(name, column).expression));
    return this.#derive(columns.length > 0 ? step : { kind: 'aggregateNumbers', input: step.input, name, step });
  }
}

type PlanOfGroups = Extract<PlanBody, { kind: 'aggregate' | 'pivot' }>;
