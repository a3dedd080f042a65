// Adds the matchers to jest's `expect`, global or imported, with their types.
/* eslint-disable @typescript-eslint/no-namespace, @typescript-eslint/no-empty-object-type -- how jest's types are extended. */
import type { Expect } from 'expect';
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

(globalThis as unknown as { expect: Expect }).expect.extend(matchers);
