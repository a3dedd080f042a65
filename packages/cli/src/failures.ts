import { UnknownSchemeError } from '@sparkly/core';
import { messageOf } from '@sparkly/core/spi';
import type { FoundConnector } from './connectors';

/** The first line of the message, and for a syntax error the place under it. */
export function describe(error: unknown, connectors: readonly FoundConnector[]): string {
  if (process.env.SPARKLY_DEBUG && error instanceof Error) return error.stack ?? error.message;
  const [first, ...rest] = messageOf(error).trim().split('\n');
  const broken =
    error instanceof UnknownSchemeError && connectors.find(({ problem, name }) => problem && first.includes(name));
  if (broken) return `${broken.name} is installed, but ${broken.problem}`;
  return /^\s*\^$/.test(rest[1] ?? '') ? [first, ...rest.slice(0, 2)].join('\n') : first;
}
