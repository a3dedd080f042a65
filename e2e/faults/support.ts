import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { SparklyError } from '@sparkly/core';

export const PASSWORD = 'marked-password-51c7';

/** Killing a server or a client takes long, so only `npm run faults` does it. */
export const isFullRun = process.env.SPARKLY_FAULTS === 'all';

/** Long enough for a busy machine to answer, short enough to wait for. */
export const TIMEOUTS = { socketTimeout: 3000, connectTimeout: 3000 };

export async function until(condition: () => boolean | Promise<boolean>) {
  while (!(await condition())) await sleep(10);
}

/** The work must end in a typed error with one of these codes, which does not show the password. */
export async function expectTypedFailure(work: Promise<unknown>, ...codes: string[]) {
  const error = await work.then(
    () => new Error('It ended as if complete.'),
    (thrown) => thrown,
  );
  if (!(error instanceof SparklyError) || !codes.includes(error.code)) throw error;
  expect(inspect(error, { depth: 20, showHidden: true })).not.toContain(PASSWORD);
}

const SHARES_BEFORE_CUT = isFullRun ? [0, 0.1, 0.5, 0.9, 0.999] : [0.5];
/** Less than the default `socketTimeout`, so a client that does not notice a cut fails the test. */
export const SWEEP_MILLIS = 240_000;

/**
 * Runs the work again and again, with one cut inside each of its messages in turn: the login, every request and every
 * answer. Gives each run's result, or `undefined` where it ended in a connection error.
 */
export async function cutEachMessage<Result>(proxy, work: (run: number) => Promise<Result>) {
  const results: (Result | undefined)[] = [];
  for (const share of SHARES_BEFORE_CUT) {
    let message = 0;
    do {
      proxy.cutInside(message++, share);
      const running = work(results.length);
      results.push(await running.catch(async () => void (await expectTypedFailure(running, 'CONNECTION'))));
    } while (proxy.struck);
    expect([message > 2, results.at(-1) !== undefined]).toEqual([true, true]);
  }
  proxy.heal();
  return results;
}

export function expectNoPasswordIn(folder: string) {
  const paths = readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
  expect(paths.filter((path) => statSync(path).isFile() && readFileSync(path).includes(PASSWORD))).toEqual([]);
}

/** Runs the work with a signal, which fires once the proxy has stalled the link. */
export function abortedInStall(proxy, work: (signal: AbortSignal) => Promise<unknown>) {
  const controller = new AbortController();
  void until(() => proxy.struck).then(() => controller.abort());
  return work(controller.signal);
}
