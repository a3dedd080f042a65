// Gives the kit vitest's hooks, and vitest the matchers. Vitest can only be imported, so this one file is an ES module.
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect } from 'vitest';
import { finishComparisons } from './assertions/pending.js';
import { HOOK_TIMEOUT_MS, useRunner } from './lifecycle/runner.js';
import { matchers, type SparklyMatchers } from './matchers.js';

export * from './index.js';

declare module 'vitest' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- how vitest's types are extended.
  interface Matchers extends SparklyMatchers {}
}

useRunner({ afterAll, afterEach, beforeAll, beforeEach, describe });
expect.extend(matchers);
afterAll(finishComparisons, HOOK_TIMEOUT_MS);
