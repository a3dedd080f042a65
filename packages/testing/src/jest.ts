// Adds the matchers to jest's `expect`, global or imported, with their types.
/* eslint-disable @typescript-eslint/no-namespace, @typescript-eslint/no-empty-object-type -- how jest's types are extended. */
import type { Expect } from 'expect';
import { finishComparisons } from './assertions/pending';
import { HOOK_TIMEOUT_MS, jestGlobals, type TestRunner } from './lifecycle/runner';
import { matchers, type SparklyMatchers } from './matchers';

export * from './index';

declare global {
  namespace jest {
    interface Matchers<R> extends SparklyMatchers<R> {}
  }
}

declare module 'expect' {
  interface Matchers<R> extends SparklyMatchers<R> {}
}

const { afterAll, expect } = jestGlobals<TestRunner & { expect: Expect }>();
expect.extend(matchers);
afterAll(finishComparisons, HOOK_TIMEOUT_MS);
