import { ExecutionError, UdfError } from '@sparkly/core';

export { analysisError, unsupported } from '@sparkly/dataframe/spi';

export function executionError(condition: string, message: string): ExecutionError {
  return new ExecutionError(`[${condition}] ${message}`, { condition });
}

export function userCodeFailed(what: string, error: unknown): UdfError {
  return new UdfError(`${what} threw: ${(error as Partial<Error> | null)?.message ?? String(error)}`, { cause: error });
}

/** The same function, but one that gives null where a value is bad. */
export const orNull =
  <Args extends unknown[], Result>(compute: (...args: Args) => Result) =>
  (...args: Args): Result | null => {
    try {
      return compute(...args);
    } catch (error) {
      if (error instanceof ExecutionError) return null;
      throw error;
    }
  };
