import * as core from '@sparkly/core';

/** `bridge.py` marks an error of ours with this, inside the text of Python's and Spark's errors. */
const ERROR_MARK = 'SPARKLY_ERROR ';

interface CarriedError extends Omit<core.ErrorDetails, 'cause'> {
  readonly name: string;
  readonly message: string;
  /** The stack of the user's own error. */
  readonly stack?: string;
}

/** One line that survives the way from an executor to the client. */
export function carryError(error: unknown): string {
  const { name, message, condition, sqlState, parameters, transient, cause } = error as core.SparklyError;
  const known = error instanceof core.SparklyError;
  const stack = (known ? (error instanceof core.UdfError ? (cause as Error) : undefined) : (error as Error))?.stack;
  const carried: CarriedError = {
    name: known ? name : 'ExecutionError',
    message: message ?? String(error),
    condition,
    sqlState,
    parameters,
    transient,
    stack,
  };
  return JSON.stringify(carried);
}

export function findExecutorError(text: string): core.SparklyError | undefined {
  // Before version 27, pyarrow has no class for this type, and fails by its number.
  if (/get_array_class_from_type\s+KeyError: 21\b/.test(text)) {
    return new core.UnsupportedFeatureError(
      "A year-month interval cannot reach JavaScript on Spark's executors with their version of pyarrow. " +
        'Install pyarrow 27 or newer there, or cast it to int or to string first.',
    );
  }
  const line = new RegExp(`${ERROR_MARK}(\\{".*\\})`).exec(text)?.[1];
  let carried: CarriedError;
  try {
    carried = JSON.parse(line ?? '');
  } catch {
    // There is no mark, or Spark cut the line short.
    return undefined;
  }
  const { name, message, stack, ...details } = carried;
  const named = (core as Record<string, unknown>)[name] as typeof core.ExecutionError | undefined;
  const Class = named?.prototype instanceof core.SparklyError ? named : core.ExecutionError;
  const cause = stack && Object.assign(new Error(/^(?:\w*Error: )?(.*)/.exec(stack)![1]), { stack });
  const error = new Class(message, { ...details, cause });
  if (stack) error.stack = `${error.name}: ${message}\nOn the executor: ${stack}`;
  return error;
}
