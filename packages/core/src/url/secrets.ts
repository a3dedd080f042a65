import { inspect } from 'node:util';
import { SparklyError } from '../errors';

export const MASK = '***';
const SHORT_SECRET = 6;

/**
 * Masks each secret, also in its percent-encoded form. A short one is masked only as a whole word.
 * A URL's scheme stays, since `***://` would give away a stock password such as `cassandra`.
 */
export function redact(text: string, secrets: readonly string[]): string {
  const forms = secrets.filter(Boolean).flatMap((secret) => [encodeURIComponent(secret), secret]);
  return forms.reduce((result, form) => {
    const escaped = form.replace(/[^\w]/g, (character) => `\\${character}`);
    const pattern = form.length >= SHORT_SECRET ? escaped : `(?<!\\w)${escaped}(?!\\w)`;
    return result.replace(new RegExp(`${pattern}(?!://)`, 'g'), MASK);
  }, text);
}

export function messageOf(error: unknown): string {
  const { message, errors, code } = (error ?? {}) as { message?: unknown; errors?: unknown; code?: unknown };
  if (typeof message === 'string' && message !== '') return message;
  // Node reports a refused connection to a name with several addresses as an AggregateError with no message.
  return Array.isArray(errors) && errors.length > 0 ? messageOf(errors[0]) : String(code ?? error);
}

/** A client's error may carry its whole configuration. Where that shows a secret, only its message and code are kept. */
function safeCause(cause: unknown, secrets: readonly string[]): unknown {
  const shown = inspect(cause, { depth: 8, showHidden: true, maxStringLength: null, breakLength: Infinity });
  if (redact(shown, secrets) === shown && !/authorization/i.test(shown)) return cause;
  const { code, name } = cause as { code?: unknown; name?: unknown };
  return Object.assign(new Error(redact(messageOf(cause), secrets)), { code, name });
}

/** Takes every secret out of an error and its cause. */
export function redactError<Failure extends SparklyError>(error: Failure, secrets: readonly string[]): Failure {
  if (secrets.length === 0) return error;
  const message = redact(error.message, secrets);
  error.stack = error.stack?.replace(error.message, () => message);
  error.message = message;
  if (error.cause !== undefined) error.cause = safeCause(error.cause, secrets);
  return error;
}
