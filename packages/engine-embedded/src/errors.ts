import { AnalysisError, ExecutionError, UnsupportedFeatureError } from '@sparkly/core';

/** The refusal of something that Spark does and this engine cannot do with the same answer. */
export function unsupported(feature: string): UnsupportedFeatureError {
  return new UnsupportedFeatureError(
    `The embedded engine does not support ${feature}. Run the job on the Spark engine: engine: 'spark', or SPARKLY_ENGINE=spark.`,
  );
}

export function analysisError(condition: string, message: string): AnalysisError {
  return new AnalysisError(`[${condition}] ${message}`, { condition });
}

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
