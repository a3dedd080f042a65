// Functions of a group of rows.
import type { Column } from '../column';
import { toExpression, type ColumnInput, type Operand } from '../operands';
import type { Double, Following, Int, TypedColumn } from '../value-types';
import { binary, call, distinctCall, unary, unaryBy, value, variadic } from './call';

/** Another name for `collectList`. */
export const arrayAgg = unaryBy<'collected'>('array_agg');
/** The mean of a group's values. Nulls are skipped, and a group without values gives null. */
export const avg = unaryBy<'avg'>('avg');
/** Another name for `avg`. */
export const mean = unaryBy<'avg'>('avg');
/** The bits that are set in every value of a group. */
export const bitAnd = unaryBy<'integral'>('bit_and');
/** The bits that are set in any value of a group. */
export const bitOr = unaryBy<'integral'>('bit_or');
/** The bits that are set in an odd number of a group's values. */
export const bitXor = unaryBy<'integral'>('bit_xor');
/** Whether a group has no false value. Nulls are skipped. */
export const boolAnd = unary<boolean | null>('bool_and');
/** Whether a group has a true value. Nulls are skipped. */
export const boolOr = unary<boolean | null>('bool_or');
/** Gathers a group's values into an array, in no fixed order. Nulls are dropped. */
export const collectList = unaryBy<'collected'>('collect_list');
/** Gathers a group's different values into an array, in no fixed order. Nulls are dropped. */
export const collectSet = unaryBy<'collected'>('collect_set');
/** Merges a group's arrays into one that has each element once. */
export const collectUnion = unary('collect_union');
/** How many rows of a group meet the condition. Null does not meet it. */
export const countIf = unary<bigint>('count_if');
/** Another name for `boolAnd`. */
export const every = unary<boolean | null>('every');
/** In a rollup or cube, 1 if this row totals over the key and 0 if not. It tells a total's null from a real one. */
export const grouping = unary<Int>('grouping');
/** How much heavier a group's tails are than a normal distribution's, which gives 0. */
export const kurtosis = unary<Double | null>('kurtosis');
/** The largest value of a group. Nulls are skipped, and NaN is above every number. */
export const max = unaryBy<'same'>('max');
/** The exact middle of a group's values, or the mean of the middle two. */
export const median = unaryBy<'real'>('median');
/** The smallest value of a group. Nulls are skipped. */
export const min = unaryBy<'same'>('min');
/** A group's values multiplied together, as a double. */
export const product = unary<Double | null>('product');
/** How lopsided a group's values are: positive if the long tail is on the right. */
export const skewness = unary<Double | null>('skewness');
/** Another name for `boolOr`. */
export const some = unary<boolean | null>('some');
/** Another name for `stddevSamp`. */
export const std = unary<Double | null>('std');
/** Another name for `stddevSamp`: it divides by n - 1. */
export const stddev = unary<Double | null>('stddev');
/** The standard deviation of a group taken as a whole population, so divided by n. */
export const stddevPop = unary<Double | null>('stddev_pop');
/** The standard deviation of a group taken as a sample, so divided by n - 1. One value gives null. */
export const stddevSamp = unary<Double | null>('stddev_samp');
/** Adds up a group's values. Integers give a bigint, and a group without values gives null, not 0. */
export const sum = unaryBy<'sum'>('sum');
/** Like `avg`, but an overflow gives null. */
export const tryAvg = unaryBy<'avg'>('try_avg');
/** Like `sum`, but an overflow gives null. */
export const trySum = unaryBy<'sum'>('try_sum');
/** The variance of a group taken as a whole population, so divided by n. */
export const varPop = unary<Double | null>('var_pop');
/** The variance of a group taken as a sample, so divided by n - 1. One value gives null. */
export const varSamp = unary<Double | null>('var_samp');
/** Another name for `varSamp`: it divides by n - 1. */
export const variance = unary<Double | null>('variance');
/** Averages a group's float arrays, position by position. */
export const vectorAvg = unary('vector_avg');
/** Adds up a group's float arrays, position by position. */
export const vectorSum = unary('vector_sum');

/** Pearson's correlation over a group's rows that have both values. */
export const corr = binary<Double | null>('corr');
/** The covariance of a group's pairs, divided by n. A row with a null is skipped. */
export const covarPop = binary<Double | null>('covar_pop');
/** The covariance of a group's pairs, divided by n - 1. A row with a null is skipped. */
export const covarSamp = binary<Double | null>('covar_samp');
/** Estimates a histogram with so many bins, as structs of a centre `x` and a height `y`. */
export const histogramNumeric = binary('histogram_numeric');
/** The mean of x, the second argument, over the rows that have both y and x. */
export const regrAvgx = binary('regr_avgx');
/** The mean of y, the first argument, over the rows that have both y and x. */
export const regrAvgy = binary('regr_avgy');
/** How many rows of a group have both y and x. */
export const regrCount = binary<bigint>('regr_count');
/** Where the least-squares line meets the y axis. Give y first, then x. */
export const regrIntercept = binary<Double | null>('regr_intercept');
/** The share of y's variance that the least-squares line explains. Give y first, then x. */
export const regrR2 = binary<Double | null>('regr_r2');
/** How steep the least-squares line is. Give y first, then x. */
export const regrSlope = binary<Double | null>('regr_slope');
/** Adds up the squared distances of x, the second argument, from its mean. */
export const regrSxx = binary<Double | null>('regr_sxx');
/** Adds up the products of y's and x's distances from their means. */
export const regrSxy = binary<Double | null>('regr_sxy');
/** Adds up the squared distances of y, the first argument, from its mean. */
export const regrSyy = binary<Double | null>('regr_syy');

/** The `grouping` of each key as the bits of one number, with the first key highest. */
export const groupingId = variadic('grouping_id');

/** Estimates how many different values a group has, by default within about 5%. */
export const approxCountDistinct = (column: ColumnInput, relativeError?: ColumnInput): TypedColumn<bigint> =>
  call('approx_count_distinct', column, relativeError);
/**
 * The value in a group's first row, even if null, unless `ignoreNulls`. Outside an ordered window, any row may be
 * first.
 */
export const first = <const Input extends ColumnInput>(
  column: Input,
  ignoreNulls: boolean | Column = false,
): Following<'same', Input> => call('first', column, ignoreNulls) as never;
/**
 * The value in a group's last row, even if null, unless `ignoreNulls`. Outside an ordered window, any row may be last.
 */
export const last = <const Input extends ColumnInput>(
  column: Input,
  ignoreNulls: boolean | Column = false,
): Following<'same', Input> => call('last', column, ignoreNulls) as never;
/** One of a group's values, whichever comes to hand. It may be null, unless `ignoreNulls`. */
export const anyValue = <const Input extends ColumnInput>(
  column: Input,
  ignoreNulls?: boolean | Column,
): Following<'same', Input> => call('any_value', column, ignoreNulls) as never;
/** Another name for `first`. */
export const firstValue = <const Input extends ColumnInput>(
  column: Input,
  ignoreNulls?: boolean | Column,
): Following<'same', Input> => call('first_value', column, ignoreNulls) as never;
/** Another name for `last`. */
export const lastValue = <const Input extends ColumnInput>(
  column: Input,
  ignoreNulls?: boolean | Column,
): Following<'same', Input> => call('last_value', column, ignoreNulls) as never;
/** Joins a group's texts with a delimiter, in no fixed order. Nulls are skipped. */
export const listagg = <const Input extends ColumnInput>(
  column: Input,
  delimiter?: Operand,
): Following<'piece', Input> => call('listagg', column, value(delimiter)) as never;
/** Another name for `listagg`. */
export const stringAgg = <const Input extends ColumnInput>(
  column: Input,
  delimiter?: Operand,
): Following<'piece', Input> => call('string_agg', column, value(delimiter)) as never;
/** The value in the row with the largest `order`, and any one of them on a tie. With `count`, an array of so many. */
export const maxBy = <const Input extends ColumnInput, Extra extends ColumnInput | undefined = undefined>(
  column: Input,
  order: ColumnInput,
  count?: Extra,
): Column & ([Extra] extends [undefined] ? Following<'same', Input> : unknown) =>
  call('max_by', column, order, count) as never;
/** The value in the row with the smallest `order`, and any one of them on a tie. With `count`, an array of so many. */
export const minBy = <const Input extends ColumnInput, Extra extends ColumnInput | undefined = undefined>(
  column: Input,
  order: ColumnInput,
  count?: Extra,
): Column & ([Extra] extends [undefined] ? Following<'same', Input> : unknown) =>
  call('min_by', column, order, count) as never;
/** The commonest value of a group. A tie goes to any of them, unless `deterministic`. */
export const mode = <const Input extends ColumnInput>(
  column: Input,
  deterministic: boolean | Column = false,
): Following<'same', Input> => call('mode', column, deterministic) as never;
/** The exact value at a share from 0 to 1, interpolated. An array of shares gives an array. */
export const percentile = (column: ColumnInput, percentage: Operand, frequency: ColumnInput = 1): Column =>
  call('percentile', column, value(percentage), frequency);
/**
 * A group's value near a share from 0 to 1, off in rank by at most 1 / `accuracy`. An array of shares gives an array.
 */
export const approxPercentile = (column: ColumnInput, percentage: Operand, accuracy: ColumnInput = 10_000): Column =>
  call('approx_percentile', column, value(percentage), accuracy);
/** Another name for `approxPercentile`. */
export const percentileApprox = (column: ColumnInput, percentage: Operand, accuracy: ColumnInput = 10_000): Column =>
  call('percentile_approx', column, value(percentage), accuracy);

/** Counts the values that are not null, as a bigint. `count('*')` counts rows. */
export function count(column: ColumnInput = '*'): TypedColumn<bigint> {
  const counted = toExpression(column);
  return call('count', counted.kind === 'star' && !counted.target ? 1 : column);
}

/** How many different values, or combinations of values, a group has. A row with a null is not counted. */
export const countDistinct = (column: ColumnInput, ...more: ColumnInput[]): TypedColumn<bigint> =>
  distinctCall('count', column, ...more);
/** Adds up a group's values, each different one once. */
export const sumDistinct = <const Input extends ColumnInput>(column: Input): Following<'sum', Input> =>
  distinctCall('sum', column) as never;
/** Like `listagg`, with each different text once. */
export const listaggDistinct = <const Input extends ColumnInput>(
  column: Input,
  delimiter?: Operand,
): Following<'piece', Input> => distinctCall('listagg', column, value(delimiter)) as never;
/** Another name for `listaggDistinct`. */
export const stringAggDistinct = <const Input extends ColumnInput>(
  column: Input,
  delimiter?: Operand,
): Following<'piece', Input> => distinctCall('string_agg', column, value(delimiter)) as never;
