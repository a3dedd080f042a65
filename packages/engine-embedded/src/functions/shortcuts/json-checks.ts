// Tests that DuckDB's reader of JSON sees a text as Spark's does.
import type { Typed } from '../../resolved/expressions';
import { escapesOf, exactPattern, finding } from '../../resolved/shortcuts';

export const SPACE = String.raw`[ \t\r\n]*`;
export const STRING = String.raw`"(?:[^"\\]|\\.)*"`;

/** DuckDB also takes a comma before a closing bracket, and `NaN` and `Inf` in any case. */
const NON_NUMBER = '-?(?i:nan|inf)';
/** RE2 leaps from one place of a pattern's first character to the next, so three patterns are quicker than one. */
const LIBERTIES = [
  String.raw`,\s*(?:[\]}]|${NON_NUMBER})`,
  String.raw`:\s*${NON_NUMBER}`,
  String.raw`\[\s*${NON_NUMBER}`,
];

/** Spark gives up below 1,000 levels. */
const IS_SHALLOW = `CASE WHEN strlen($0) < 2000 THEN true ELSE strlen($0) - strlen(replace(replace($0, '[', ''), '{', '')) < 1000 END`;

/** SQL that tests `$0`. It also fails a few texts that are fine, for what their strings hold. */
export const IS_STRICT_JSON = `json_valid($0) AND ${IS_SHALLOW} AND NOT (${LIBERTIES.map((pattern) => `regexp_matches($0, '${pattern}')`).join(' OR ')})`;

/** Names that DuckDB's paths and structures can take, and that have no short escape. */
export const isPlainKey = (key: string): boolean => /^[^\p{Cc}"\\/*]+$/u.test(key);

export const keyPattern = (key: string): string => `"${exactPattern(key)}"${SPACE}:`;

/** Whether a character of one of the keys may be written as an escape. */
export const mayEscapeKey = (json: Typed, keys: readonly string[]): Typed =>
  finding(json, `\\\\${escapesOf(keys.join(''))}`);

/** The members between two of one object. Below two levels it takes anything, so it may say too much, but never too little. */
const BETWEEN = [0, 1].reduce((inner) => String.raw`(?:[^{}"]|${STRING}|\{${inner}\})*`, '.*');

/** Whether an object may have one of the keys twice. Spark and DuckDB then take different members. */
export function mayRepeatKey(json: Typed, keys: readonly string[]): Typed {
  const twice = [...new Set(keys)].map((key) => keyPattern(key) + BETWEEN + keyPattern(key));
  return finding(json, `(?s)${twice.join('|')}`);
}

/** Whole numbers, and fractions that both print without an exponent. */
export const PLAIN_NUMBER = String.raw`0|-?[1-9][0-9]{0,17}|-?(?:[1-9][0-9]{0,5}\.[0-9]+|0\.0{0,2}[1-9][0-9]*|0\.0)`;
