export { assertDataFrameEqual, assertRowsEqual, type DataFrameComparisonOptions } from './assertions/assertions';
export type { ComparisonOptions } from './assertions/comparison';
