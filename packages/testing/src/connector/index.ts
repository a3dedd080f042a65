import { InvalidArgumentError } from '@sparkly/core';
import { isRefused, modeCheck, READ_CHECKS, secretCheck, typeCheck, WRITE_CHECKS, type Check } from './checks';
import { lossChecks } from './loss-checks';
import { SAMPLES, type SampleType } from './samples';
import { streamChecks } from './stream-checks';
import type { ConnectorSubject, Misfit } from './subject';

export type { ConnectorSubject, Misfit, SampleType };

/** The `test` function of jest, vitest or `node:test`. */
export type TestFunction = (name: string, run: () => Promise<void>) => unknown;

const MODES = ['error', 'append', 'overwrite', 'ignore'] as const;

/**
 * Declares the tests that every connector must pass.
 *
 * @example
 * let count = 0;
 * testConnector({ create: () => `notes://localhost/test${count++}`, modes: ['append'] }, test);
 */
export function testConnector(subject: ConnectorSubject, test = (globalThis as { test?: TestFunction }).test): void {
  if (!test)
    throw new InvalidArgumentError("testConnector needs your runner's `test` function as its second argument.");
  const checks = Object.entries(READ_CHECKS);
  for (const type of Object.keys(SAMPLES) as SampleType[]) {
    checks.push([isRefused(subject, type) ? `refuses ${type}` : `keeps ${type} values`, typeCheck(type)]);
  }
  if (!subject.load) {
    checks.push(...MODES.map((mode): [string, Check] => [`honours or refuses the mode ${mode}`, modeCheck(mode)]));
    checks.push(...Object.entries(WRITE_CHECKS), ...lossChecks(subject));
  }
  checks.push(...streamChecks(subject));
  if (subject.failing) checks.push(['shows no password in an error', secretCheck]);
  for (const [name, check] of checks) test(name, () => check(subject));
}
