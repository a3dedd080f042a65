import { types } from '@sparkly/core';
import { executionError, unsupported } from '../errors';
import { javaRegex } from '../values/java-regex';
import type { Raw } from '../values/raw';
import { compute, define, type FunctionTable, mostlyNative } from './definition';
import { quickUrlDecode, quickUrlEncode, withUrlShortcut } from './shortcuts/urls';

const URL_PARTS = /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s;
const SERVER =
  /^(?:([^@]*)@)?(\[[\da-f:.]+\]|\d+\.\d+\.\d+\.\d+|(?:[a-z\d](?:[a-z\d-]*[a-z\d])?\.)*[a-z](?:[a-z\d-]*[a-z\d])?\.?|[a-z\d](?:[a-z\d-]*[a-z\d])?)(?::(\d*))?$/i;

/** The parts of a URL as Java's `URI` finds them, undecoded. */
function urlParts(url: string): Record<string, string | undefined> {
  const [, scheme, authority, path, query, fragment] = URL_PARTS.exec(url)!;
  const isInvalid =
    /[\s\p{Cc}"<>\\^`{|}]|%(?![\da-f]{2})|#.*#/isu.test(url) ||
    /^(?![a-z][a-z\d+.-]*$)/i.test(scheme ?? 'none') ||
    (scheme !== undefined && /^(\/\/$|#|$)/.test(url.slice(scheme.length + 1)));
  if (isInvalid) throw executionError('INVALID_URL', `A value is not a valid URL. Use try_parse_url to get null.`);
  if (scheme !== undefined && authority === undefined && !path.startsWith('/'))
    return { PROTOCOL: scheme, REF: fragment };
  const found = SERVER.exec(authority ?? '');
  const isTooLarge =
    /^[\d.]+$/.test(found?.[2] ?? '') &&
    found![2].includes('.') &&
    found![2].split('.').some((byte) => Number(byte) > 255);
  const server = isTooLarge || Number(found?.[3]) >= 2 ** 31 ? null : found;
  if (/[[\]]/.test(path + (server ? '' : authority))) throw unsupported('a URL with brackets in its path or authority');
  const FILE = query === undefined ? path : `${path}?${query}`;
  return {
    PROTOCOL: scheme,
    AUTHORITY: authority || undefined,
    USERINFO: server?.[1],
    HOST: server?.[2],
    PATH: path,
    QUERY: query,
    REF: fragment,
    FILE,
  };
}

function parseUrl(url: string, part: string, key?: string): Raw {
  if (key !== undefined && part !== 'QUERY') return null;
  const parts = urlParts(url);
  const found = Object.hasOwn(parts, part) ? parts[part] : undefined;
  return (key === undefined ? found : [...(found?.matchAll(javaRegex(`(&|^)${key}=([^&]*)`)) ?? [])][0]?.[2]) ?? null;
}

function decodeForm(given: string): string {
  if (/%(?![\da-f]{2})/i.test(given))
    throw executionError('CANNOT_DECODE_URL', 'A % is not followed by two hex digits. Use try_url_decode to get null.');
  return given
    .replaceAll('+', ' ')
    .replace(/(%..)+/g, (escapes) => Buffer.from(escapes.replaceAll('%', ''), 'hex').toString());
}

const encodeForm = (given: string): string => new URLSearchParams({ '': given }).toString().slice(1);

export const table: FunctionTable = {
  'parse_url try_parse_url': define(
    'string string string?',
    (args, call) => withUrlShortcut(compute(call, types.string, parseUrl, ...args), args),
    { followsAnsi: true },
  ),
  url_encode: mostlyNative('string', 'string', encodeForm, quickUrlEncode),
  'url_decode try_url_decode': mostlyNative('string', 'string', decodeForm, quickUrlDecode),
};
