// The one place that decides what a bad value becomes.
import { types } from '@sparkly/core';
import { executionError, orNull } from '../errors';
import { expression, fragment, text } from '../resolved/build';
import type { Script, Typed } from '../resolved/expressions';

/**
 * Under `ansi` a bad value fails the query, and under `try` it becomes null. `legacy` is Spark with ANSI off: it gives
 * null too, but for the few operations that have an older answer, such as a sum that wraps around.
 */
export type Mode = 'ansi' | 'legacy' | 'try';

/** The mode for a fault that Spark reports even with ANSI off. */
export const strict = (mode: Mode): Mode => (mode === 'legacy' ? 'ansi' : mode);

/** Fails the query in every mode. */
export function failure(condition: string, ...message: readonly (string | Typed)[]): Typed {
  const args = message.map((part) => (typeof part === 'string' ? text(part) : part));
  return expression(types.void, { kind: 'failure', condition, args }, { nullable: false });
}

/** Refuses a value for which the answer would not be Spark's. */
export const refusal = (feature: string): Typed => failure('UNSUPPORTED', feature);

/** What a template gives for a bad value. */
export const badValue = (mode: Mode, condition: string, ...message: readonly (string | Typed)[]): Typed =>
  mode === 'ansi' ? failure(condition, ...message) : { ...fragment('NULL'), nullable: true };

/** A script that throws an `ExecutionError` for a bad value, as it runs in a mode. */
export const inMode = (mode: Mode, code: Script): Script =>
  mode === 'ansi' ? code : { ...code, label: `${mode} ${code.label}`, run: orNull(code.run) };

/** What a script gives for a bad value, where it can also fail in ways that no mode forgives. */
export function badResult(mode: Mode, condition: string, message: string): null {
  if (mode === 'ansi') throw executionError(condition, message);
  return null;
}
