import './breakpoint';

export { assertDataFrameEqual, assertRowsEqual, type DataFrameComparisonOptions } from './assertions/assertions';
export type { ComparisonOptions } from './assertions/comparison';
export { useFixtures, withFixtures, type Scope } from './lifecycle/scopes';
export { matchers, type SparklyMatchers } from './matchers';
export { onBothEngines, testSession, type TestSessionSettings } from './test-session';
