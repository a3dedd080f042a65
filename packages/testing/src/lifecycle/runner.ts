import { SessionError } from '@sparkly/core';

/** A first run may have to install Spark. */
export const HOOK_TIMEOUT_MS = 15 * 60_000;

type Hook = (run: () => Promise<unknown>, timeoutMs: number) => unknown;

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

const isVitest = (): boolean => '__vitest_worker__' in globalThis;

/** Jest answers this `require` itself, also where it injects no globals. */
export function jestGlobals<Globals>(): Globals {
  return require('@jest/globals');
}

/** The hooks of jest or vitest if one of them runs this file, and otherwise those of `node:test`. */
export function currentRunner(): TestRunner {
  if (CHOSEN in globalThis) return Reflect.get(globalThis, CHOSEN);
  if ('beforeAll' in globalThis) return globalThis as unknown as TestRunner;
  if (isVitest()) throw new SessionError("Under vitest without globals, import '@sparkly/testing/vitest' first.");
  return Symbol.for('jest-native-promise') in globalThis ? jestGlobals() : nodeTest();
}

/** Registers a pair of hooks, for each test or else for the block. */
export function around(eachTest: boolean, setUp: () => Promise<void>, tearDown: () => Promise<void>): void {
  const runner = currentRunner();
  const [before, after] = eachTest ? [runner.beforeEach, runner.afterEach] : [runner.beforeAll, runner.afterAll];
  // Vitest skips the remaining hooks once one fails. It calls what a set-up returns after them all, so that throws.
  const failures: unknown[] = [];
  const report = (): void => {
    if (failures.length > 0) throw failures.shift();
  };
  const postpone = (error: unknown): void => void failures.push(error);
  before(isVitest() ? () => setUp().then(() => report) : setUp, HOOK_TIMEOUT_MS);
  after(isVitest() ? () => tearDown().catch(postpone) : tearDown, HOOK_TIMEOUT_MS);
}
