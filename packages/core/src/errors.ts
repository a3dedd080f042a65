export interface ErrorDetails {
  /** Spark's name for the error, such as `DIVIDE_BY_ZERO`. */
  readonly condition?: string;
  readonly sqlState?: string;
  readonly parameters?: Readonly<Record<string, string>>;
  /** Whether the same call may succeed later. Unless it is given, that is true of a `ConnectionError` only. */
  readonly transient?: boolean;
  readonly cause?: unknown;
}

/** The base of every error that Sparkly throws. `code` is stable; the message is for people. */
export abstract class SparklyError extends Error {
  abstract readonly code: string;
  declare readonly condition?: string;
  declare readonly sqlState?: string;
  declare readonly parameters?: Readonly<Record<string, string>>;
  declare readonly transient?: boolean;

  constructor(message: string, { cause, ...details }: ErrorDetails = {}) {
    super(message, cause === undefined ? undefined : { cause });
    Object.defineProperty(this, 'name', { value: new.target.name, configurable: true, writable: true });
    Object.assign(this, Object.fromEntries(Object.entries(details).filter(([, value]) => value !== undefined)));
  }
}

/** A call got an argument that it cannot use. */
export class InvalidArgumentError extends SparklyError {
  readonly code = 'INVALID_ARGUMENT';
}

export class InvalidUrlError extends SparklyError {
  readonly code = 'INVALID_URL';
}

/** No connector or file system is registered for a URL's scheme. */
export class UnknownSchemeError extends SparklyError {
  readonly code = 'UNKNOWN_SCHEME';
}

/** An option or setting is unknown, missing or has a bad value. */
export class InvalidOptionError extends SparklyError {
  readonly code = 'INVALID_OPTION';
}

export class InvalidSchemaError extends SparklyError {
  readonly code = 'INVALID_SCHEMA';
}

/** A value does not fit its column. */
export class InvalidValueError extends SparklyError {
  readonly code = 'INVALID_VALUE';
}

/** A file or a stored record cannot be read as its format. */
export class MalformedDataError extends SparklyError {
  readonly code = 'MALFORMED_DATA';
}

/** SQL text has a syntax error. */
export class ParseError extends SparklyError {
  readonly code = 'PARSE';
}

/** A query has an unknown name, or types that do not go together. */
export class AnalysisError extends SparklyError {
  readonly code = 'ANALYSIS';
}

/** A query failed while it ran. */
export class ExecutionError extends SparklyError {
  readonly code = 'EXECUTION';
}

/** The user's own function threw. */
export class UdfError extends SparklyError {
  readonly code = 'UDF';
}

/** An engine or a store cannot do this with Spark's result, so it refuses. */
export class UnsupportedFeatureError extends SparklyError {
  readonly code = 'UNSUPPORTED_FEATURE';
}

/** A file, table, topic or index does not exist. */
export class NotFoundError extends SparklyError {
  readonly code = 'NOT_FOUND';
}

/** A write's target exists, and its mode forbids that. */
export class AlreadyExistsError extends SparklyError {
  readonly code = 'ALREADY_EXISTS';
}

/** A server cannot be reached, or the link to it broke. */
export class ConnectionError extends SparklyError {
  readonly code = 'CONNECTION';
}

/** A login or a permission was refused. */
export class AccessDeniedError extends SparklyError {
  readonly code = 'ACCESS_DENIED';
}

export class ReadError extends SparklyError {
  readonly code = 'READ';
}

export class WriteError extends SparklyError {
  readonly code = 'WRITE';
}

/** A session cannot start, or has stopped. */
export class SessionError extends SparklyError {
  readonly code = 'SESSION';
}

/** A fault in Sparkly itself, not in the job. */
export class InternalError extends SparklyError {
  readonly code = 'INTERNAL';

  constructor(message: string, details?: ErrorDetails) {
    super(
      `${message}\nThis is a bug in Sparkly. Please report it, with the query and the schemas that it reads.`,
      details,
    );
  }
}

/** The caller's signal ended the action. */
export class AbortError extends SparklyError {
  readonly code = 'ABORTED';
}
