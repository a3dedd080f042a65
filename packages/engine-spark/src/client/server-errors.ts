import { status, type ServiceError } from '@grpc/grpc-js';
import {
  AbortError,
  AccessDeniedError,
  AlreadyExistsError,
  AnalysisError,
  ConnectionError,
  ExecutionError,
  InvalidOptionError,
  MalformedDataError,
  NotFoundError,
  ParseError,
  SessionError,
  UnsupportedFeatureError,
  type ErrorDetails,
  type SparklyError,
} from '@sparkly/core';
import { findExecutorError } from '../executor/carried-error';
import type { Channel } from './channel';
import { decode, type ServerError } from './protocol';

type ErrorClass = new (message: string, details?: ErrorDetails) => SparklyError;

/** The first row that matches Spark's condition, or else one of its exception's classes, gives our class. */
const CLASSES: readonly (readonly [RegExp, ErrorClass])[] = [
  [/^PATH_NOT_FOUND|^FAILED_READ_FILE\.FILE_NOT_EXIST/, NotFoundError],
  [/^(PATH|TABLE_OR_VIEW|SCHEMA)_ALREADY_EXISTS/, AlreadyExistsError],
  [/^MALFORMED_(CSV_)?RECORD|^FAILED_READ_FILE\.CANNOT_READ_FILE_FOOTER/, MalformedDataError],
  [/^INVALID_HANDLE\.SESSION/, SessionError],
  [/^(INVALID_CONF_VALUE|CANNOT_MODIFY_(STATIC_)?CONFIG)/, InvalidOptionError],
  [/^OPERATION_CANCELED/, AbortError],
  [/^INVALID_(HANDLE|CURSOR)/, ConnectionError],
  [/\.(AccessDenied|AccessControl)Exception$/, AccessDeniedError],
  [/\.ParseException$/, ParseError],
  [/\.AnalysisException$/, AnalysisError],
];

/** Conditions that only wrap the one that says what went wrong. */
const WRAPPERS = /^(_LEGACY_ERROR|TASK_WRITE_FAILED|FAILED_READ_FILE\.NO_HINT)/;
const LINK_STATUSES = [status.UNAVAILABLE, status.INTERNAL, status.CANCELLED, status.DEADLINE_EXCEEDED];

function isCallError(error: unknown): error is ServiceError {
  return typeof (error as ServiceError)?.code === 'number' && 'metadata' in (error as object);
}

/** What Spark attaches to an error of its own. A failure of the network has none. */
function errorInfo(error: ServiceError): Record<string, string> | undefined {
  const [trailer] = error.metadata.get('grpc-status-details-bin');
  if (!trailer) return undefined;
  const { details } = decode<{ details: { typeUrl: string; value: Uint8Array }[] }>('Status', trailer as Buffer);
  const info = details.find(({ typeUrl }) => typeUrl.endsWith('google.rpc.ErrorInfo'));
  return info && decode<{ metadata: Record<string, string> }>('ErrorInfo', info.value).metadata;
}

export function conditionOf(error: unknown): string | undefined {
  if (!isCallError(error)) return undefined;
  return errorInfo(error)?.errorClass ?? /^\[([A-Z_.]+)\]/.exec(error.details)?.[1];
}

export function isLinkFailure(error: unknown): boolean {
  if (!isCallError(error)) return false;
  if (conditionOf(error) === 'INVALID_CURSOR.DISCONNECTED') return true;
  return LINK_STATUSES.includes(error.code) && !errorInfo(error);
}

function withoutJvmFrames(message: string): string {
  return message
    .replace(/\n+Driver stacktrace:.*/s, '')
    .replace(/\n\s+(at \S+\(.*\)|\.\.\. \d+ more)/g, '')
    .replace(/;\n'?[A-Z]\w+ .*\n\s*[+:]- .*/s, '')
    .trim();
}

/** The exception and its causes. The trailer holds only the start of the outermost message. */
async function fetchChain(error: ServiceError, info: Record<string, string>, channel: Channel): Promise<ServerError[]> {
  const { errorId, errorClass = conditionOf(error), sqlState, classes = '[]', messageParameters = '{}' } = info;
  const details = errorId
    ? await channel.call('FetchErrorDetails', { errorId }, { timeoutMs: 10_000 }).catch(() => undefined)
    : undefined;
  if (details?.errors.length) return details.errors;
  const sparkThrowable = { errorClass, sqlState, messageParameters: JSON.parse(messageParameters) };
  return [{ message: error.details, errorTypeHierarchy: JSON.parse(classes), sparkThrowable }];
}

function fromChain(chain: ServerError[]): SparklyError {
  const telling = chain.find(({ sparkThrowable: thrown }) => thrown?.errorClass && !WRAPPERS.test(thrown.errorClass));
  const main = telling ?? chain[0];
  const { errorClass: condition, sqlState, messageParameters: parameters } = main.sparkThrowable ?? {};
  const names = [condition ?? '', ...main.errorTypeHierarchy];
  const Class = CLASSES.find(([pattern]) => names.some((name) => pattern.test(name)))?.[1] ?? ExecutionError;
  // A wrapper names the file, and the deepest cause names the fault.
  const messages = [chain[0], main, chain.at(-1)!].map(({ message }) => withoutJvmFrames(message));
  const message = messages.reduce((text, next) => (text.includes(next) ? text : `${text}\nCaused by: ${next}`));
  return new Class(message, { condition, sqlState, parameters });
}

/** Turns a failed call into one of our errors. Anything else passes through. */
export async function translateError(error: unknown, channel: Channel): Promise<unknown> {
  if (!isCallError(error)) return error;
  const { target, logPath } = channel.address;
  if (error.code === status.UNAUTHENTICATED || error.code === status.PERMISSION_DENIED) {
    return new AccessDeniedError(
      `Spark at ${target} rejected the request. Check the token in its address: sc://${target}/;token=…`,
    );
  }
  const info = errorInfo(error);
  if (!info && (isLinkFailure(error) || error.code === status.UNIMPLEMENTED)) {
    const fault = channel.serverSessionId
      ? `The connection to Spark at ${target} dropped and could not be restored`
      : `No Spark Connect server answers at ${target}`;
    return new ConnectionError(
      `${fault}: ${error.details.replace(/\s*Resolution note:.*/s, '')}${logPath ? ` Spark's log is ${logPath}` : ''}`,
    );
  }
  if (!info && /Application error processing RPC/.test(error.details)) {
    return new UnsupportedFeatureError(
      `Spark at ${target} could not read the request. The usual cause is a chain of about 500 steps or more: ` +
        'replace many withColumn calls with one withColumns, or raise spark.connect.grpc.marshallerRecursionLimit on the server.',
    );
  }
  const chain = await fetchChain(error, info ?? {}, channel);
  return findExecutorError(chain.map(({ message }) => message).join('\n')) ?? fromChain(chain);
}
