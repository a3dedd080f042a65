// Shortcuts for the functions of regular expressions, where the pattern is a constant that RE2 can take.
import { MapType, types } from '@sparkly/core';
import { joined } from '../../resolved/build';
import { constantOf, isLiteral, type Typed } from '../../resolved/expressions';
import { as, asPart, asTest, asText, finding, naming, shortcutIf } from '../../resolved/shortcuts';
import { groupCount, javaRegex, nativeRegex, type Need } from '../../values/java-regex';
import type { Raw } from '../../values/raw';
import { isAscii } from './text';

/** DuckDB can name no later group. */
const LAST_GROUP = 9;

const NEEDS: Record<Need, (subject: Typed) => Typed> = {
  ascii: isAscii,
  noLastBreak: (subject) => asTest`NOT ${finding(subject, String.raw`[\n\r\x85\x{2028}\x{2029}]$`)}`,
};

interface Pattern {
  readonly source: string;
  readonly groups: number;
  /** The engines differ in what follows an empty match. */
  readonly mayBeEmpty: boolean;
  /** It looks at the text around a match. */
  readonly hasAnchors: boolean;
}

/** A function of a subject and a pattern. `quick` gives undefined for what it cannot do. */
export function withRegex(
  exact: Typed,
  [subject, given]: readonly Typed[],
  quick: (pattern: Pattern) => Typed | undefined,
  onlyTests = false,
): Typed {
  const written = constantOf(given);
  const native = typeof written === 'string' ? nativeRegex(written, onlyTests) : undefined;
  if (!native || isLiteral(exact)) return exact;
  const regex = javaRegex(written as string);
  const { source, needs } = native;
  // A word boundary is empty too, though not in an empty text.
  const mayBeEmpty = ''.search(regex) >= 0 || (needs.includes('ascii') && matchesNothing(written as string));
  const result = quick({
    source,
    groups: groupCount(regex),
    mayBeEmpty,
    hasAnchors: /\(\?:(\^|\$|\\[bB])\)/.test(source),
  });
  if (!result || needs.length === 0) return result ?? exact;
  return shortcutIf(
    exact,
    joined(
      'and',
      needs.map((need) => NEEDS[need](subject)),
    ),
    result,
  );
}

const matchesNothing = (pattern: string): boolean =>
  ''.search(javaRegex(pattern.replace(/\\[^]/g, (escape) => (escape === '\\b' ? '(?:)' : escape)))) >= 0;

export const isGroupOf = (index: Raw | undefined, { groups }: Pattern): index is number =>
  typeof index === 'number' && index >= 0 && index <= Math.min(groups, LAST_GROUP);

/** Java's replacement in RE2's form, if it is valid and its groups have one digit. */
export function nativeReplacement(template: Raw | undefined, pattern: Pattern): string | undefined {
  if (typeof template !== 'string' || pattern.groups > LAST_GROUP) return undefined;
  const pieces = [...template.matchAll(/\\([^])|\$(\d)(?!(?<=0)\d)|([^\\$]+)|[^]/gu)].map(
    ([, escaped, group, plain]) => {
      if (group) return isGroupOf(Number(group), pattern) ? `\\${group}` : undefined;
      return (escaped ?? plain)?.replace('\\', '\\\\');
    },
  );
  return pieces.includes(undefined) ? undefined : pieces.join('');
}

/** The text that a pattern stands for, if it has no special signs. */
export function plainText(pattern: Typed): string | undefined {
  const source = constantOf(pattern);
  const isPlain = typeof source === 'string' && /^(?:[^\\^$.|?*+()[\]{}]|\\[^a-z\d])+$/i.test(source);
  return isPlain ? source.replace(/\\([^])/g, '$1') : undefined;
}

export function quickTextToMap(subject: Typed, betweenPairs: Typed, withinPair: Typed): Typed | undefined {
  const [between, within] = [betweenPairs, withinPair].map(plainText);
  if (!between || !within) return undefined;
  const pairs = asPart`list_transform(string_split(${subject}, ${between}), lambda pair: string_split(pair, ${within}))`;
  const keys = asPart`list_transform(${pairs}, lambda pair: pair[1])`;
  const values = asPart`list_transform(${pairs}, lambda pair: CASE WHEN len(pair) > 2 THEN list_aggregate(pair[2:], 'string_agg', ${within}) ELSE pair[2] END)`;
  return naming(pairs, () => as(new MapType(types.string, types.string))`map(${keys}, ${values})`);
}

/** At most so many parts, of which the last has the rest. */
export function quickSplit(subject: Typed, separator: string, most: number): Typed {
  const parts = asPart`string_split(${subject}, ${separator})`;
  const rest = asText`list_aggregate(${parts}[${most}:], 'string_agg', ${separator})`;
  const cut = asPart`CASE WHEN len(${parts}) > ${most} THEN list_append(${parts}[1:${most - 1}], ${rest}) ELSE ${parts} END`;
  return naming(parts, () => cut);
}
