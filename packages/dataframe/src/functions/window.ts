// Functions that need `.over(window)`.
import type { Column } from '../column';
import type { ColumnInput, Operand } from '../operands';
import { call, nullary, value } from './call';

export const cumeDist = nullary('cume_dist');
export const denseRank = nullary('dense_rank');
export const percentRank = nullary('percent_rank');
export const rank = nullary('rank');
export const rowNumber = nullary('row_number');

export const lag = (column: ColumnInput, offset: ColumnInput = 1, fallback?: Operand): Column =>
  call('lag', column, offset, value(fallback));
export const lead = (column: ColumnInput, offset: ColumnInput = 1, fallback?: Operand): Column =>
  call('lead', column, offset, value(fallback));
export const nthValue = (column: ColumnInput, offset: ColumnInput, ignoreNulls: boolean | Column = false): Column =>
  call('nth_value', column, offset, ignoreNulls);
export const ntile = (buckets: ColumnInput): Column => call('ntile', buckets);
export const counterDiff = (column: ColumnInput, startTime?: ColumnInput): Column =>
  call('counter_diff', column, startTime);
