import { ExecutionError } from '@sparkly/core';

export { analysisError, unsupported } from '@sparkly/dataframe/spi';

export function executionError(condition: string, message: string): ExecutionError {
  return new ExecutionError(`[${condition}] ${message}`, { condition });
}

/** The ways in which a row can fail. The `try_` functions give null instead. */
export const failure = {
  /** DuckDB SQL that fails. The message is the engine's own text. */
  sql: (condition: string, message: string, lenient = false): string =>
    lenient ? 'NULL' : `error('[${condition}] ${message.replaceAll("'", "''")}')`,

  asNull:
    <Args extends unknown[], Result>(compute: (...args: Args) => Result) =>
    (...args: Args): Result | null => {
      try {
        return compute(...args);
      } catch (error) {
        if (error instanceof ExecutionError) return null;
        throw error;
      }
    },
};
