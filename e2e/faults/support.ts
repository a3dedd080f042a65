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
