import { setImmediate as nextTurn } from 'node:timers/promises';

const running = new Set<Promise<void>>();

/** Notes a comparison until it ends. Its failure is still the caller's to handle. */
export function noted<Result>(comparison: Promise<Result>): Promise<Result> {
  const forget = (): void => void running.delete(ended);
  const ended: Promise<void> = comparison.then(forget, forget);
  running.add(ended);
  return comparison;
}

/** Lets comparisons that nobody awaited end, so that the runner sees a failure as an unhandled rejection. */
export async function finishComparisons(): Promise<void> {
  if (running.size === 0) return;
  await Promise.all(running);
  await nextTurn();
}
