// A shortcut is DuckDB SQL for the ordinary values of a function. Its exact form, mostly JavaScript, gets the rest.
import { type DataType, SparklyError, types } from '@sparkly/core';
import { placeholders, sql, text } from './build';
import { isLiteral, type Typed } from './expressions';

/** A string is a value, never SQL. */
type Gap = Typed | string | number | bigint;

function filling(pieces: readonly string[], gaps: readonly Gap[]): [template: string, ...args: Typed[]] {
  const args: Typed[] = [];
  const template = pieces.reduce((before, piece, index) => {
    const gap = gaps[index - 1];
    if (typeof gap === 'number' || typeof gap === 'bigint') return `${before}(${gap})${piece}`;
    const arg = typeof gap === 'string' ? text(gap) : gap;
    return `${before}$${args.includes(arg) ? args.indexOf(arg) : args.push(arg) - 1}${piece}`;
  });
  return [template, ...args];
}

/** A tag for DuckDB SQL whose value has the given type's storage. */
export const as =
  (type: DataType) =>
  (pieces: TemplateStringsArray, ...gaps: Gap[]): Typed =>
    sql(type, ...filling(pieces, gaps));

export const asText = as(types.string);
export const asTest = as(types.boolean);
export const asLong = as(types.bigint);
export const asDouble = as(types.double);
/** For a value that has no Spark type, or whose type does not matter. */
export const asPart = as(types.void);

/** The pattern is RE2's. */
export const matching = (value: Typed, pattern: string): Typed => asTest`regexp_full_match(${value}, ${pattern})`;
export const finding = (value: Typed, pattern: string): Typed => asTest`regexp_matches(${value}, ${pattern})`;

/** RE2's pattern for exactly this text. */
export const exactPattern = (given: string): string =>
  given.replace(/[^a-z\d]/giu, (sign) => `\\x{${sign.codePointAt(0)!.toString(16)}}`);

/** RE2's pattern for what follows the backslash where JSON writes a character of the text as an escape. */
export function escapesOf(given: string): string {
  const units = [...new Set(given.split(''))].map((unit) => unit.charCodeAt(0).toString(16).padStart(4, '0'));
  return `u(?i:${units.join('|')})`;
}

/** The pieces end to end, or null if one is. */
export function concatenated(pieces: readonly (Typed | string)[]): Typed {
  const args = pieces.filter((piece) => piece !== '').map((piece) => (typeof piece === 'string' ? text(piece) : piece));
  return args.length === 0 ? text('') : sql(types.string, placeholders(args, ' || '), ...args);
}

/** Computes a value once, however often `use` repeats it. */
export function naming(value: Typed, use: (value: Typed) => Typed): Typed {
  const body = use(value);
  return sql(body.type, { template: '$0', namesFrom: 1 }, body, value);
}

/** A shortcut computes the operands of its exact form in advance. This hides those that only the exact form needs. */
export const whole = (exact: Typed): Typed => sql(exact.type, '$0', exact);

function around(exact: Typed, template: string, ...quick: Typed[]): Typed {
  const operands = exact.args.filter((arg) => !isLiteral(arg));
  if (operands.length === 0) return exact;
  const first = quick.length + 1;
  // A null needs no trip to JavaScript.
  const tests = exact.kind === 'script' && !exact.script.takesNulls ? operands : [];
  const rest = tests.map((_, index) => `$${first + index} IS NOT NULL`).join(' AND ');
  const operation = {
    template: template.replace('#', () => (rest ? `CASE WHEN ${rest} THEN $0 END` : '$0')),
    exactAt: 0,
    namesFrom: first,
  };
  return { ...sql(exact.type, operation, exact, ...quick, ...operands), nullable: exact.nullable, name: exact.name };
}

/** `quick` is the exact value, or null where it cannot be sure. */
export const shortcut = (exact: Typed, quick: Typed | undefined): Typed =>
  quick ? around(exact, 'coalesce($1, #)', quick) : exact;

/** `quick` is the exact value, null included, where the test holds. */
export const shortcutIf = (exact: Typed, holds: Typed, quick: Typed): Typed =>
  around(exact, 'CASE WHEN $1 THEN $2 ELSE # END', holds, quick);

/** `quick` is the exact value in every row. */
export const shortcutFor = (exact: Typed, quick: Typed): Typed => around(exact, '$1', quick);

/** Undefined if a constant such as a pattern is bad. The exact form then fails, but only if a row reaches it. */
export function unlessRefused<Result>(plan: () => Result): Result | undefined {
  try {
    return plan();
  } catch (error) {
    if (error instanceof SparklyError) return undefined;
    throw error;
  }
}
