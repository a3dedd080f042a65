import {
  AccessDeniedError,
  AlreadyExistsError,
  ConnectionError,
  ExecutionError,
  InvalidValueError,
  NotFoundError,
  SparklyError,
  WriteError,
  type ErrorDetails,
} from '@sparkly/core';
import { networkError } from '@sparkly/core/spi';
import type { DatabaseError } from 'pg';

type Meaning = readonly [
  states: RegExp,
  Class: new (message: string, details: ErrorDetails) => SparklyError,
  more?: { readonly cure?: string; readonly transient?: boolean },
];

/** By SQLSTATE. The first that matches counts. */
const MEANINGS: readonly Meaning[] = [
  [/^(28|42501)/, AccessDeniedError],
  [/^25006/, AccessDeniedError, { cure: 'Write to the primary server, with a login that is not read-only.' }],
  [/^(3D000|3F000|42P01)/, NotFoundError],
  [/^42P07/, AlreadyExistsError],
  [/^(22|23502|23514)/, InvalidValueError],
  [/^23505/, WriteError, { cure: 'To update the row that has that key, set upsert=true.' }],
  [/^23/, WriteError],
  [/^(08|57P0|53300|25P0[34])/, ConnectionError],
  [/^(40001|40P01|55P03)/, ExecutionError, { cure: 'Run the job again.', transient: true }],
];

const LONGEST_DETAIL = 300;

export const isServerError = (error: unknown): error is DatabaseError =>
  typeof (error as Partial<DatabaseError> | undefined)?.severity === 'string';

/** The server's words, with the column that COPY was reading. */
function describe({ message, detail, where }: DatabaseError): string {
  const [, column] = /^COPY .*?, line \d+, column (.*?): /ms.exec(where ?? '') ?? [];
  const sentences = [message, detail].flatMap((text) => text?.slice(0, LONGEST_DETAIL).replace(/\.$/, '') ?? []);
  return `${column === undefined ? '' : `in the column \`${column}\`, `}${sentences.join('. ')}.`;
}

/** A typed error for what the client or the server reported. One that only the caller can class stays as it is. */
export function translate(place: unknown, error: unknown): unknown {
  if (error instanceof SparklyError) return error;
  if (!isServerError(error)) return networkError(place, error);
  const [, Class, { cure, transient } = {}] = MEANINGS.find(([states]) => states.test(error.code ?? '')) ?? [];
  if (!Class) return error;
  const message = `${place}: ${describe(error)}${cure ? ` ${cure}` : ''}`;
  return new Class(message, { cause: error, sqlState: error.code, transient });
}
