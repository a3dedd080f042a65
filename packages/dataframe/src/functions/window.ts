// Functions that need `.over(window)`.
import type { Column } from '../column';
import type { ColumnInput, Operand } from '../operands';
import type { Double, Following, Int, TypedColumn } from '../value-types';
import { call, nullary, value } from './call';

/** The share of a window's rows that sort before this one or tie with it. */
export const cumeDist = nullary<Double>('cume_dist');
/** A row's rank in its window, from 1. Ties share a rank and leave no gap: 1, 1, 2. */
export const denseRank = nullary<Int>('dense_rank');
/** A row's `rank` scaled to run from 0 to 1. */
export const percentRank = nullary<Double>('percent_rank');
/** A row's rank in its window, from 1. Ties share a rank and leave a gap: 1, 1, 3. */
export const rank = nullary<Int>('rank');
/**
 * Numbers a window's rows from 1. Rows that tie get their numbers in no fixed order.
 *
 * @example
 * F.rowNumber().over(Window.partitionBy('shop').orderBy(F.desc('price')));
 */
export const rowNumber = nullary<Int>('row_number');

/** The value so many rows earlier in the window, or `fallback` if there is no such row. */
export const lag = <const Input extends ColumnInput>(
  column: Input,
  offset: ColumnInput = 1,
  fallback?: Operand,
): Following<'same', Input> => call('lag', column, offset, value(fallback)) as never;
/** The value so many rows later in the window, or `fallback` if there is no such row. */
export const lead = <const Input extends ColumnInput>(
  column: Input,
  offset: ColumnInput = 1,
  fallback?: Operand,
): Following<'same', Input> => call('lead', column, offset, value(fallback)) as never;
/** The value in the nth row of the window's frame, counted from 1, or null if the frame is shorter. */
export const nthValue = <const Input extends ColumnInput>(
  column: Input,
  offset: ColumnInput,
  ignoreNulls: boolean | Column = false,
): Following<'same', Input> => call('nth_value', column, offset, ignoreNulls) as never;
/** Deals a window's rows, in order, into so many buckets of nearly one size, numbered from 1. */
export const ntile = (buckets: ColumnInput): TypedColumn<Int> => call('ntile', buckets);
/** How much a running counter has grown since the window's previous row. A reset gives null. */
export const counterDiff = (column: ColumnInput, startTime?: ColumnInput): Column =>
  call('counter_diff', column, startTime);
