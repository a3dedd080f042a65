// Shortcuts for the functions of URLs.
import { onlyIf } from '../../resolved/build';
import { constantOf, type Typed } from '../../resolved/expressions';
import { asTest, asText, matching, shortcutIf } from '../../resolved/shortcuts';
import type { Raw } from '../../values/raw';

const ESCAPE = '%[0-9a-fA-F]{2}';
const FORBIDDEN = String.raw`\x00-\x20\x7f-\xa0"<>\\^\x60{|}%#\x{1680}\x{2000}-\x{200a}\x{2028}\x{2029}\x{202f}\x{205f}\x{3000}\x{feff}`;
const label = (first: string): string => `[${first}](?:[a-zA-Z0-9-]*[a-zA-Z0-9])?`;
const BYTE = '(?:1?[0-9]{1,2}|2[0-4][0-9]|25[0-5])';
const HOST = String.raw`(?:(?:${label('a-zA-Z0-9')}\.)*${label('a-zA-Z')}|${BYTE}(?:\.${BYTE}){3})`;
const without = (signs: string): string => `(?:[^${FORBIDDEN}${signs}]|${ESCAPE})*`;
/** A valid URL with a host and no user, in which each `?` or `&` starts a parameter. */
const ORDINARY = String.raw`[a-zA-Z][a-zA-Z0-9+.-]*://${HOST}(?::[0-9]{1,5})?(?:/${without('?&\\[\\]')})?(?:\?${without('?')})?(?:#${without('?&')})?`;

/** Each part of an ordinary URL, as a pattern's first group. */
const PARTS: Record<string, string> = {
  PROTOCOL: '^([^:]*)',
  HOST: '^[^/]*//([^/:?#]*)',
  AUTHORITY: '^[^/]*//([^/?#]*)',
  PATH: '^[^/]*//[^/?#]*((?:/[^?#]*)?)',
  FILE: '^[^/]*//[^/?#]*((?:[/?][^#]*)?)',
};
/** The parts that may be missing. Their group starts with the sign before them. */
const OPTIONAL_PARTS: Record<string, string> = { QUERY: String.raw`^[^?#]*(\?[^#]*)`, REF: '(#.*)' };

function partOf(url: Typed, [part, key]: readonly (Raw | undefined)[], hasKey: boolean): Typed | undefined {
  const optional = (pattern: string): Typed => asText`nullif(regexp_extract(${url}, ${pattern}, 1), '')`;
  const afterSign = (pattern: string): Typed => asText`${optional(pattern)}[2:]`;
  if (typeof part !== 'string') return undefined;
  if (hasKey) {
    if (part !== 'QUERY' || typeof key !== 'string' || !/^[\w-]+$/.test(key)) return undefined;
    // Without a group, RE2 needs only its quickest matcher.
    const pair = asText`nullif(regexp_extract(${url}, ${`[?&]${key}=[^&#]*`}), '')`;
    return onlyIf(asTest`contains(${url}, ${`${key}=`})`, asText`${pair}[${key.length + 3}:]`);
  }
  if (Object.hasOwn(PARTS, part)) return asText`regexp_extract(${url}, ${PARTS[part]}, 1)`;
  return Object.hasOwn(OPTIONAL_PARTS, part) ? afterSign(OPTIONAL_PARTS[part]) : undefined;
}

export function withUrlShortcut(exact: Typed, [url, ...rest]: readonly Typed[]): Typed {
  const part = partOf(url, rest.map(constantOf), rest.length > 1);
  return part ? shortcutIf(exact, matching(url, ORDINARY), part) : exact;
}

export const quickUrlEncode = (value: Typed): Typed =>
  asText`CASE WHEN NOT (contains(${value}, '*') OR contains(${value}, '~')) THEN replace(url_encode(${value}), '%20', '+') END`;

const MORE = '%[89ab][0-9a-f]';
/** The escapes of valid UTF-8. DuckDB fails on others. */
const CHARACTER = `%[0-7][0-9a-f]|%(?:c[2-9a-f]|d[0-9a-f])${MORE}|(?:%e0%[ab][0-9a-f]|%e[1-9a-cef]${MORE}|%ed%[89][0-9a-f]|%f0%[9ab][0-9a-f]${MORE})${MORE}`;

export function quickUrlDecode(value: Typed): Typed {
  const spaced = asText`CASE WHEN contains(${value}, '+') THEN replace(${value}, '+', ' ') ELSE ${value} END`;
  return asText`CASE WHEN NOT contains(${value}, '%') THEN ${spaced} WHEN ${matching(value, `(?i)(?:[^%]|${CHARACTER})*`)} THEN url_decode(${spaced}) END`;
}
