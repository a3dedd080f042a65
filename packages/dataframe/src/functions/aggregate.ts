// Functions of a group of rows.
import type { Column } from '../column';
import { toExpression, type ColumnInput, type Operand } from '../operands';
import { binary, call, distinctCall, unary, variadic, value } from './call';

export const arrayAgg = unary('array_agg');
export const avg = unary('avg');
export const mean = unary('avg');
export const bitAnd = unary('bit_and');
export const bitOr = unary('bit_or');
export const bitXor = unary('bit_xor');
export const boolAnd = unary('bool_and');
export const boolOr = unary('bool_or');
export const collectList = unary('collect_list');
export const collectSet = unary('collect_set');
export const collectUnion = unary('collect_union');
export const countIf = unary('count_if');
export const every = unary('every');
export const grouping = unary('grouping');
export const kurtosis = unary('kurtosis');
export const max = unary('max');
export const median = unary('median');
export const min = unary('min');
export const product = unary('product');
export const skewness = unary('skewness');
export const some = unary('some');
export const std = unary('std');
export const stddev = unary('stddev');
export const stddevPop = unary('stddev_pop');
export const stddevSamp = unary('stddev_samp');
export const sum = unary('sum');
export const tryAvg = unary('try_avg');
export const trySum = unary('try_sum');
export const varPop = unary('var_pop');
export const varSamp = unary('var_samp');
export const variance = unary('variance');
export const vectorAvg = unary('vector_avg');
export const vectorSum = unary('vector_sum');

export const corr = binary('corr');
export const covarPop = binary('covar_pop');
export const covarSamp = binary('covar_samp');
export const histogramNumeric = binary('histogram_numeric');
export const regrAvgx = binary('regr_avgx');
export const regrAvgy = binary('regr_avgy');
export const regrCount = binary('regr_count');
export const regrIntercept = binary('regr_intercept');
export const regrR2 = binary('regr_r2');
export const regrSlope = binary('regr_slope');
export const regrSxx = binary('regr_sxx');
export const regrSxy = binary('regr_sxy');
export const regrSyy = binary('regr_syy');

export const groupingId = variadic('grouping_id');

export const approxCountDistinct = (column: ColumnInput, relativeError?: ColumnInput): Column =>
  call('approx_count_distinct', column, relativeError);
export const first = (column: ColumnInput, ignoreNulls: boolean | Column = false): Column =>
  call('first', column, ignoreNulls);
export const last = (column: ColumnInput, ignoreNulls: boolean | Column = false): Column =>
  call('last', column, ignoreNulls);
export const anyValue = (column: ColumnInput, ignoreNulls?: boolean | Column): Column =>
  call('any_value', column, ignoreNulls);
export const firstValue = (column: ColumnInput, ignoreNulls?: boolean | Column): Column =>
  call('first_value', column, ignoreNulls);
export const lastValue = (column: ColumnInput, ignoreNulls?: boolean | Column): Column =>
  call('last_value', column, ignoreNulls);
export const listagg = (column: ColumnInput, delimiter?: Operand): Column => call('listagg', column, value(delimiter));
export const stringAgg = (column: ColumnInput, delimiter?: Operand): Column =>
  call('string_agg', column, value(delimiter));
export const maxBy = (column: ColumnInput, order: ColumnInput, count?: ColumnInput): Column =>
  call('max_by', column, order, count);
export const minBy = (column: ColumnInput, order: ColumnInput, count?: ColumnInput): Column =>
  call('min_by', column, order, count);
export const mode = (column: ColumnInput, deterministic: boolean | Column = false): Column =>
  call('mode', column, deterministic);
export const percentile = (column: ColumnInput, percentage: Operand, frequency: ColumnInput = 1): Column =>
  call('percentile', column, value(percentage), frequency);
export const approxPercentile = (column: ColumnInput, percentage: Operand, accuracy: ColumnInput = 10_000): Column =>
  call('approx_percentile', column, value(percentage), accuracy);
export const percentileApprox = (column: ColumnInput, percentage: Operand, accuracy: ColumnInput = 10_000): Column =>
  call('percentile_approx', column, value(percentage), accuracy);

/** Counts the values that are not null. `count('*')` counts rows. */
export function count(column: ColumnInput = '*'): Column {
  const counted = toExpression(column);
  return call('count', counted.kind === 'star' && !counted.target ? 1 : column);
}

export const countDistinct = (column: ColumnInput, ...more: ColumnInput[]): Column =>
  distinctCall('count', column, ...more);
export const sumDistinct = (column: ColumnInput): Column => distinctCall('sum', column);
export const listaggDistinct = (column: ColumnInput, delimiter?: Operand): Column =>
  distinctCall('listagg', column, value(delimiter));
export const stringAggDistinct = (column: ColumnInput, delimiter?: Operand): Column =>
  distinctCall('string_agg', column, value(delimiter));
