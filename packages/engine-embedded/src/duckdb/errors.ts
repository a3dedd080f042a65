import { ExecutionError, InternalError, ReadError, WriteError } from '@sparkly/core';
import { executionError, unsupported } from '../errors';
import { quoteText } from './storage';

const TOO_LARGE = 'A result is too large for its type. Use a wider type, or a try_ function to get null.';

/** DuckDB's own errors that Spark has too. */
const CONDITIONS: readonly (readonly [RegExp, condition: string, message: string])[] = [
  [/Overflow in (addition|subtract|multiplication).* of INT(8|16)\b/, 'BINARY_ARITHMETIC_OVERFLOW', TOO_LARGE],
  [/Overflow in .* of DECIMAL|to (type )?DECIMAL/, 'NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION', TOO_LARGE],
  [
    /Overflow (in|on) (addition|subtract|multiplication|division|negation|abs|HUGEINT)/,
    'ARITHMETIC_OVERFLOW',
    TOO_LARGE,
  ],
  [
    /More than one row returned by a subquery/,
    'SCALAR_SUBQUERY_TOO_MANY_ROWS',
    'A scalar subquery returned more than one row. Aggregate it, or add LIMIT 1.',
  ],
  [/Map keys must be unique/, 'DUPLICATED_MAP_KEY', 'A map has a duplicate key. Remove the duplicates first.'],
  [/Map keys can not be NULL/, 'NULL_MAP_KEY', 'A map cannot have a null key. Filter it out first.'],
  [/key list does not align/i, '_LEGACY_ERROR_TEMP_2128', 'A map needs as many keys as values.'],
];

/** What DuckDB says of the joins that it cannot take out of a correlated subquery. */
const CORRELATED_JOIN =
  /^Not implemented Error: (Non-inner join on correlated|Unsupported join type for flattening|Cannot perform non-inner join on subquery)/;

/** DuckDB SQL that fails the statement with one of Spark's conditions, or as `UNSUPPORTED`. */
export const raiseSql = (condition: string, message: string): string =>
  `error(${quoteText(`[${condition}] ${message}`)})`;

/** A typed error for what DuckDB threw. */
export function translate(cause: Error): Error {
  const raised = /^Invalid Input Error: \[([A-Z_.\d]+)\] ([^]*)/.exec(cause.message);
  if (raised) return raised[1] === 'UNSUPPORTED' ? unsupported(raised[2]) : executionError(raised[1], raised[2]);
  // The other lines quote the generated SQL, which tells the user nothing.
  const [line] = cause.message.split('\n');
  const known = CONDITIONS.find(([pattern]) => pattern.test(line));
  if (known) return executionError(known[1], known[2]);
  if (CORRELATED_JOIN.test(line))
    return unsupported('a subquery that reads the enclosing row from within an outer, semi or anti join');
  if (/^(IO|Permission) Error/.test(line)) return new (/write|space left/i.test(line) ? WriteError : ReadError)(line);
  if (line.startsWith('Out of Memory')) {
    return new ExecutionError(`${line}. Raise sparkly.embedded.memoryLimit, or run the job on the Spark engine.`);
  }
  return new InternalError(`DuckDB could not run the query that was made for it: ${line}`);
}

/**
 * A number that looks as if it could fail. DuckDB keeps a condition after those that guard it only if it knows that it can
 * fail, and it knows that neither of JavaScript nor of what is inside a lambda.
 */
export const asIfFailing = (number: number): string => `CASE WHEN random() < 2 THEN ${number} ELSE error('') END`;
