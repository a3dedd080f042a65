// Shortcuts for functions of text.
import { constantOf, type Typed } from '../../resolved/expressions';
import { asPart, asTest, asText, finding } from '../../resolved/shortcuts';

/** Letters whose upper case is several letters, or is newer than DuckDB's tables. */
const ODD_UPPER = String.raw`\x{149}\x{19b}\x{1f0}\x{264}\x{390}\x{3b0}\x{587}\x{1c80}-\x{1c8f}\x{1e96}-\x{1e9a}\x{1f50}-\x{1fff}\x{a720}-\x{a7ff}\x{fb00}-\x{fb17}\x{10000}-\x{1efff}`;
/** The same for the lower case. That of Σ depends on its place in the word. */
const ODD_LOWER = String.raw`İΣ\x{1c80}-\x{1c8f}\x{a720}-\x{a7ff}\x{10000}-\x{1efff}`;
/** Letters whose title case is not their upper case, or whose lower case does not lead back to it. */
const ODD_TITLE = String.raw`ß\x{1c4}-\x{1cc}\x{1f1}-\x{1f3}\x{3f4}\x{10a0}-\x{10ff}\x{1c90}-\x{1cbf}\x{1e9e}\x{2126}-\x{212b}`;

export const isAscii = (value: Typed): Typed => asTest`strlen(${value}) = length(${value})`;

const lacks = (value: Typed, letters: string): Typed =>
  asTest`${isAscii(value)} OR NOT ${finding(value, `[${letters}]`)}`;

export const quickUpper = (value: Typed): Typed =>
  asText`CASE WHEN ${lacks(value, `ß${ODD_UPPER}`)} THEN upper(${value}) WHEN ${lacks(value, ODD_UPPER)} THEN upper(replace(${value}, 'ß', 'SS')) END`;

export const quickLower = (value: Typed): Typed =>
  asText`CASE WHEN ${lacks(value, ODD_LOWER)} THEN lower(${value}) END`;

export function quickTitleCase(value: Typed): Typed {
  const isOdd = finding(value, `[${ODD_LOWER}]|(^| )[${ODD_UPPER}${ODD_TITLE}]`);
  const words = asPart`list_transform(string_split(lower(${value}), ' '), lambda word: upper(word[1]) || word[2:])`;
  return asText`CASE WHEN ${isAscii(value)} OR NOT ${isOdd} THEN list_aggregate(${words}, 'string_agg', ' ') END`;
}

/** DuckDB's own `reverse` keeps a letter and its accents together. */
export const quickReverse = (value: Typed): Typed =>
  asText`CASE WHEN ${isAscii(value)} THEN reverse(${value}) ELSE list_aggregate(list_reverse(string_split(${value}, '')), 'string_agg', '') END`;

/** Spark counts separators that overlap, and DuckDB does not. */
const canOverlap = (separator: string): boolean =>
  [...separator].some((_, at, signs) => at > 0 && separator.startsWith(signs.slice(at).join('')));

export function quickSubstringIndex(value: Typed, separator: Typed, given: Typed): Typed | undefined {
  const [between, count] = [constantOf(separator) as string, constantOf(given) as number];
  if (!between || !count || canOverlap(between)) return undefined;
  const parts = asPart`string_split(${value}, ${between})`;
  if (Math.abs(count) === 1) return asText`${parts}[${count}]`;
  const kept = count > 0 ? asPart`${parts}[1:${count}]` : asPart`${parts}[${count}:]`;
  return asText`list_aggregate(${kept}, 'string_agg', ${between})`;
}
