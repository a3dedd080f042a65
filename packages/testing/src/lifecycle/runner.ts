import { SessionError } from '@sparkly/core';

type Hook = (run: () => Promise<void>, timeoutMs: number) => unknown;

/** The parts of a test runner that the kit uses. */
export interface TestRunner {
  readonly beforeAll: Hook;
  readonly afterAll: Hook;
  readonly beforeEach: Hook;
  readonly afterEach: Hook;
  readonly describe: (name: string, body: () => void) => unknown;
}

// Vitest may load this module twice, once by itself and once through Node.
const CHOSEN = Symbol.for('sparkly.testRunner');

export function useRunner(runner: TestRunner): void {
  Reflect.set(globalThis, CHOSEN, runner);
}

function nodeTest(): TestRunner {
  const { before, after, beforeEach, afterEach, describe } = require('node:test') as typeof import('node:test');
  const adapt =
    (hook: typeof before): Hook =>
    (run, timeout) =>
      hook(run, { timeout });
  return {
    beforeAll: adapt(before),
    afterAll: adapt(after),
    beforeEach: adapt(beforeEach),
    afterEach: adapt(afterEach),
    describe,
  };
}

/** The runner's global hooks if it has them, and otherwise those of `node:test`. */
export function currentRunner(): TestRunner {
  if (CHOSEN in globalThis) return Reflect.get(globalThis, CHOSEN);
  if ('beforeAll' in globalThis) return globalThis as unknown as TestRunner;
  if ('__vitest_worker__' in globalThis)
    throw new SessionError("Under vitest without globals, import '@sparkly/testing/vitest' first.");
  return nodeTest();
}
