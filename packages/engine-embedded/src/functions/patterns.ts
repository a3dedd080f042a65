import { ArrayType, MapType, types } from '@sparkly/core';
import { analysisError, executionError, unsupported } from '../errors';
import { condition, integer, sql, text } from '../resolved/build';
import { constantOf, isLiteral, type Typed } from '../resolved/expressions';
import {
  as,
  asTest,
  asText,
  exactPattern,
  finding,
  matching,
  naming,
  shortcutFor,
  shortcutIf,
  unlessRefused,
  whole,
} from '../resolved/shortcuts';
import { javaRegex } from '../values/java-regex';
import type { Raw } from '../values/raw';
import { all, type Call, compute, define, type FunctionTable, javascript, lastOf } from './definition';
import { isGroupOf, nativeReplacement, plainText, quickSplit, quickTextToMap, withRegex } from './shortcuts/patterns';

const STRINGS = new ArrayType(types.string, false);

const constantText = (typed: Typed): string | undefined =>
  typed.kind === 'literal' && typeof typed.value === 'string' ? typed.value : undefined;

/** Rewrites a `LIKE` pattern piece by piece: wildcards as they are, and every other character through `plain`. */
function rewriteLike(
  pattern: string,
  escape: string,
  wildcards: Record<string, string>,
  plain: (character: string) => string,
): string {
  const characters = [...pattern];
  let result = '';
  for (let at = 0; at < characters.length; at++) {
    if (characters[at] !== escape) {
      result += wildcards[characters[at]] ?? plain(characters[at]);
    } else if (['%', '_', escape].includes(characters[++at])) {
      result += plain(characters[at]);
    } else {
      const place = at < characters.length ? 'IN_THE_MIDDLE' : 'AT_THE_END';
      throw analysisError(
        `INVALID_FORMAT.ESC_${place}`,
        `In the pattern '${pattern}', ${escape} must come before %, _ or itself.`,
      );
    }
  }
  return result;
}

/** Searching without regard to case is quicker than lowering. For ASCII words, only ſ and İ would make a difference. */
function caselessLike(args: Typed[], call: Call): Typed {
  const [exact, value] = [like(args, call), args[0]];
  const [, start, word, end] = /^(%?)([ !-$&-[\]^`-~]+)(%?)$/.exec(constantText(args[1]) ?? '') ?? [];
  if (!word || args.length > 2 || isLiteral(value)) return exact;
  const found = finding(value, `(?i)${start ? '' : '^'}${exactPattern(word)}${end ? '' : '$'}`);
  const isPlain = asTest`NOT (contains(${value}, 'ſ') OR contains(${value}, 'İ'))`;
  return naming(value, () => shortcutIf(whole(exact), isPlain, found));
}

function like([given, givenPattern, escapeArgument]: Typed[], call: Call): Typed {
  const escape = escapeArgument ? (constantText(escapeArgument) ?? '') : '\\';
  if (escape.length !== 1) throw analysisError('INVALID_ESCAPE_CHAR', 'The escape of LIKE must be one character.');
  const [value, pattern] = [given, givenPattern].map((side) =>
    call.name === 'ilike' ? call.invoke('lower', side) : side,
  );
  const known = constantText(pattern);
  if (known !== undefined && !known.includes(escape) && !known.includes('\0'))
    return condition('$0 LIKE $1', value, pattern);
  const regexOf = lastOf((source: string) => {
    const body = rewriteLike(
      source,
      escape,
      { '%': '.*', _: '.' },
      (character) => `\\u{${character.codePointAt(0)!.toString(16)}}`,
    );
    return new RegExp(`^${body.replace(/(\.\*)+/g, '.*')}$`, 'su');
  });
  const exact = compute(
    { ...call, name: `like ${escape}` },
    types.boolean,
    (subject: string, source: string) => regexOf(source).test(subject),
    value,
    pattern,
  );
  if (known === undefined) {
    const isPlain = asTest`NOT (contains(${pattern}, ${escape}) OR contains(${pattern}, chr(0)))`;
    return shortcutIf(exact, isPlain, asTest`${value} LIKE ${pattern}`);
  }
  const source = unlessRefused(() => rewriteLike(known, escape, { '%': '.*', _: '.' }, exactPattern));
  return source === undefined ? exact : shortcutFor(exact, matching(value, `(?s)${source}`));
}

function matches([value, pattern]: Typed[], call: Call): Typed {
  const run = (subject: string, source: string): boolean => subject.search(javaRegex(source)) >= 0;
  const exact = compute(call, types.boolean, run, value, pattern);
  return withRegex(exact, [value, pattern], ({ source }) => finding(value, source), true);
}

/** Java steps over an empty match by half a surrogate pair, which leaves text that is no longer valid. */
function matchesOf(subject: string, source: string): RegExpExecArray[] {
  // `matchAll` would copy the pattern for each row.
  const [regex, found] = [javaRegex(source), [] as RegExpExecArray[]];
  for (let match; (match = regex.exec(subject)); found.push(match)) {
    if (match[0] !== '') continue;
    regex.lastIndex++;
    if (!/[\ud800-\udbff]/.test(subject)) continue;
    regex.lastIndex = 0;
    throw unsupported('a pattern that matches nothing inside text with characters outside the BMP');
  }
  return found;
}

function groupOf(match: RegExpExecArray, index: number): string {
  if (index >= 0 && index < match.length) return match[index] ?? '';
  throw executionError(
    'INVALID_PARAMETER_VALUE.REGEX_GROUP_INDEX',
    `The pattern has ${match.length - 1} groups, so there is no group ${index}.`,
  );
}

function firstMatch(subject: string, source: string): RegExpExecArray | undefined {
  const regex = javaRegex(source);
  const match = regex.exec(subject);
  regex.lastIndex = 0;
  return match ?? undefined;
}

function extractGroup(args: Typed[], call: Call): Typed {
  const [value, index] = [args[0], constantOf(args[2])];
  const run = (subject: string, regex: string, at: number): string => {
    const match = firstMatch(subject, regex);
    return match ? groupOf(match, at) : '';
  };
  return withRegex(compute(call, types.string, run, ...args), args, (pattern) =>
    isGroupOf(index, pattern) ? asText`regexp_extract(${value}, ${pattern.source}, ${index})` : undefined,
  );
}

function extractAll(args: Typed[], call: Call): Typed {
  const [value, index, type] = [args[0], constantOf(args[2]), new ArrayType(types.string)];
  const run = (subject: string, source: string, at: number): Raw =>
    matchesOf(subject, source).map((match) => groupOf(match, at));
  return withRegex(compute(call, type, run, ...args), args, (pattern) => {
    if (!isGroupOf(index, pattern) || pattern.mayBeEmpty) return undefined;
    const found = as(type)`regexp_extract_all(${value}, ${pattern.source}, ${index})`;
    return index === 0 ? found : as(type)`list_transform(${found}, lambda part: coalesce(part, ''))`;
  });
}

function replacementFor(match: RegExpExecArray, template: string): string {
  if (!template.includes('$') && !template.includes('\\')) return template;
  return template.replace(/\\([^]?)|\$(?:\{(\w+)\}|(\d+))?/g, (_, escaped?: string, name?: string, digits?: string) => {
    if (escaped) return escaped;
    if (name && match.groups && name in match.groups) return match.groups[name] ?? '';
    // Java takes as many digits as still name a group.
    for (let length = digits?.length ?? 0; length > 0; length--) {
      if (Number(digits!.slice(0, length)) < match.length)
        return (match[Number(digits!.slice(0, length))] ?? '') + digits!.slice(length);
    }
    throw executionError(
      'INVALID_REGEXP_REPLACE',
      `The replacement '${template}' has a stray \\ or $, or names no group. Escape it with \\.`,
    );
  });
}

function replaceAll([value, pattern, replacement, position]: Typed[], call: Call): Typed {
  const start = constantOf(position) as number | null;
  if (start !== null && start < 1)
    throw analysisError('DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE', 'The position of regexp_replace starts at 1.');
  const run = (whole: string, regex: string, by: string, from: number): string => {
    if (from > 1 && from > whole.length) return whole;
    const subject = whole.slice(from - 1);
    let [result, end] = [whole.slice(0, from - 1), 0];
    for (const match of matchesOf(subject, regex)) {
      result += subject.slice(end, match.index) + replacementFor(match, by);
      end = match.index + match[0].length;
    }
    return result + subject.slice(end);
  };
  return withRegex(
    compute(call, types.string, run, value, pattern, replacement, position),
    [value, pattern],
    (regex) => {
      const by = start === 1 && !regex.mayBeEmpty ? nativeReplacement(constantOf(replacement), regex) : undefined;
      return by === undefined ? undefined : asText`regexp_replace(${value}, ${regex.source}, ${by}, 'g')`;
    },
  );
}

function splitText(subject: string, source: string, limit: number): string[] {
  if (source === '' && subject !== '') {
    const characters = [...subject];
    return limit > 0 && limit < characters.length
      ? [...characters.slice(0, limit - 1), characters.slice(limit - 1).join('')]
      : characters;
  }
  const parts: string[] = [];
  let end = 0;
  for (const match of matchesOf(subject, source)) {
    if (limit > 0 && parts.length === limit - 1) break;
    if (match.index === 0 && match[0] === '') continue;
    parts.push(subject.slice(end, match.index));
    end = match.index + match[0].length;
  }
  return [...parts, subject.slice(end)];
}

function split([value, pattern, limit]: Typed[], call: Call): Typed {
  const [plain, hasNoLimit] = [plainText(pattern), ((constantOf(limit) ?? 1) as number) <= 0];
  if (plain && hasNoLimit) return sql(STRINGS, 'string_split($0, $1)', value, text(plain));
  const [exact, most] = [compute(call, STRINGS, splitText, value, pattern, limit), constantOf(limit)];
  if (plain && typeof most === 'number') return shortcutFor(exact, quickSplit(value, plain, most));
  return withRegex(exact, [value, pattern], (regex) =>
    hasNoLimit && !regex.mayBeEmpty && !regex.hasAnchors
      ? as(STRINGS)`string_split_regex(${value}, ${regex.source})`
      : undefined,
  );
}

function textToMap(args: Typed[], call: Call): Typed {
  const run = (subject: string, betweenPairs: string, withinPair: string): Raw => {
    const pairs = splitText(subject, betweenPairs, -1).map((pair) =>
      [...splitText(pair, withinPair, 2), null].slice(0, 2),
    );
    if (new Set(pairs.map(([key]) => key)).size === pairs.length) return pairs;
    throw executionError('DUPLICATED_MAP_KEY', `'${subject}' has one key twice.`);
  };
  const exact = compute(call, new MapType(types.string, types.string), run, ...args);
  const quick = quickTextToMap(args[0], args[1], args[2]);
  return quick ? shortcutFor(exact, quick) : exact;
}

export const table: FunctionTable = {
  ...all(
    { nulls: 'given' },
    {
      like: define('string string string?', like, {
        display: ([value, pattern, escape]) =>
          `${value.name} LIKE ${pattern.name}${escape && escape.name !== '\\' ? ` ESCAPE '${escape.name}'` : ''}`,
      }),
      ilike: define('string string string?', caselessLike, { display: 'ilike($0, $1)' }),
      'rlike regexp regexp_like': define('string string', matches, {
        display: ([value, pattern], _, { name }) => `${name.toUpperCase()}(${value.name}, ${pattern.name})`,
      }),
      regexp_extract: define('string string int=1', extractGroup),
      regexp_extract_all: define('string string int=1', extractAll),
      regexp_replace: define('string string string !int=1', replaceAll),
      regexp_count: define('string string', (args, call) =>
        call.invoke('array_size', call.invoke('regexp_extract_all', ...args, integer(0))),
      ),
      regexp_instr: javascript('string string int=0', 'int', (subject: string, source: string) => {
        const match = firstMatch(subject, source);
        return match ? [...subject.slice(0, match.index)].length + 1 : 0;
      }),
      split: define('string string int=-1', split),
      str_to_map: define('string string="," string=":"', textToMap),
    },
  ),
  regexp_substr: define('string string', (args, call) =>
    call.invoke('nullif', extractGroup([...args, integer(0)], call), text('')),
  ),
};
