import { InvalidArgumentError } from '@sparkly/core';
import { parseQualifiedName, quoteIdentifier } from '@sparkly/core/spi';
import type { Expression } from './plan/expression';

export function checkText(text: unknown, what: string): string {
  if (typeof text === 'string') return text;
  throw new InvalidArgumentError(`${what} must be a string, but it is ${text === null ? 'null' : typeof text}.`);
}

/** Splits a name at the dots outside backticks. */
export function parseName(name: string): string[] {
  return /[.`]/.test(checkText(name, 'A name')) ? parseQualifiedName(name) : [name];
}

/** The inverse of `parseName`. */
export function quoteName(parts: readonly string[]): string {
  return parts.map(quoteIdentifier).join('.');
}

/** A column, a nested field or a star, by its name. */
export function reference(name: string, planId?: number): Expression {
  if (name === '*') return { kind: 'star', planId };
  if (checkText(name, "A column's name").endsWith('.*')) return { kind: 'star', target: parseName(name.slice(0, -2)) };
  return { kind: 'column', parts: parseName(name), planId };
}
