// An action fails long after the user's call has returned. These put that call back into the error's stack.
import { SparklyError } from '@sparkly/core';
import type { Plan } from './plan/plan';

/** Enough for our own frames and a few of the user's. */
const DEPTH = 14;
const FRAME = /^\s+at /;

const stepSites = new WeakMap<Plan, Error>();
const faults = new WeakMap<object, Error>();
const ownStacks = new WeakMap<Error, string>();

/** V8 writes a stack's text only when it is read, so a site that no error needs costs a few microseconds. */
function here(): Error {
  const { stackTraceLimit } = Error;
  Reflect.set(Error, 'stackTraceLimit', DEPTH);
  const site = new Error();
  Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  return site;
}

export function noteStep(plan: Plan): void {
  if (!stepSites.has(plan)) stepSites.set(plan, here());
}

export function copySite(from: Plan, to: Plan): void {
  const site = stepSites.get(from);
  if (site) stepSites.set(to, site);
}

export const isBlamed = (error: unknown): boolean => faults.has(error as object);

/** Marks the step at fault, and gives the error back. The first step that the user wrote keeps the blame. */
export function blame(error: unknown, plan: Plan): unknown {
  const site = stepSites.get(plan);
  if (site && error instanceof SparklyError && !isBlamed(error)) faults.set(error, site);
  return error;
}

/** The frames from the caller of this package on. In a bundle they cannot be told apart, so all are kept. */
function callersOf(site: Error | undefined): string[] {
  const frames = (site?.stack ?? '').split('\n').filter((line) => FRAME.test(line));
  const folder = /\((.*)call-sites\.[jt]s/.exec(frames[0] ?? '')?.[1];
  const isOurs = (frame: string): boolean => frame.includes(folder!) || frame.includes('<anonymous>)');
  const first = folder ? frames.findIndex((frame) => !isOurs(frame)) : 0;
  return frames.slice(Math.max(first, 0)).filter((frame) => !frame.includes('node:internal'));
}

function pointAt(error: unknown, action: Error): unknown {
  if (!(error instanceof SparklyError)) return error;
  if (!ownStacks.has(error)) ownStacks.set(error, error.stack ?? String(error));
  const lines = ownStacks.get(error)!.split('\n');
  const start = lines.findLastIndex((line) => !FRAME.test(line)) + 1;
  const frames = new Set([...callersOf(faults.get(error)), ...callersOf(action), ...lines.slice(start)]);
  error.stack = [...lines.slice(0, start), ...frames].join('\n');
  return error;
}

/** Runs an action. Its error's stack starts with the step at fault, if one is known, and then the action's caller. */
export async function traced<Result>(action: () => Promise<Result>): Promise<Result> {
  const site = here();
  try {
    return await action();
  } catch (error) {
    throw pointAt(error, site);
  }
}

export async function* tracedStream<Item>(open: () => Promise<AsyncIterable<Item>>): AsyncGenerator<Item> {
  const site = here();
  try {
    yield* await open();
  } catch (error) {
    throw pointAt(error, site);
  }
}
