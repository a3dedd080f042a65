import type { DataFrame } from '@sparkly/session';
import { compareDataFrames, compareRows, type DataFrameComparisonOptions } from './assertions/assertions';
import type { ComparisonOptions } from './assertions/comparison';

type Rows = DataFrame<unknown> | readonly unknown[];

export interface SparklyMatchers<Result = void> {
  /** As `assertRowsEqual`. */
  toEqualRows(expected: unknown, options?: ComparisonOptions): Result;
  /** As `assertDataFrameEqual`. Await it. */
  toEqualDataFrame(expected: Rows, options?: DataFrameComparisonOptions): Promise<void>;
}

interface Outcome {
  pass: boolean;
  message(): string;
}

function outcome(failure: string | undefined): Outcome {
  return { pass: !failure, message: () => failure ?? 'The rows are equal, but were expected to differ.' };
}

/** For `expect.extend`. Importing `@sparkly/testing/jest` or `@sparkly/testing/vitest` does that. */
export const matchers = {
  toEqualRows: (actual: unknown, expected: unknown, options?: ComparisonOptions): Outcome =>
    outcome(compareRows(actual, expected, options)),
  toEqualDataFrame: async (actual: Rows, expected: Rows, options?: DataFrameComparisonOptions): Promise<Outcome> =>
    outcome(await compareDataFrames(actual, expected, options)),
};
