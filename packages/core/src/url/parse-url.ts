import { InvalidUrlError } from '../errors';
import type { Host } from './data-url';

export interface Authority {
  readonly user?: string;
  readonly password?: string;
  readonly hosts: readonly Host[];
  /** The text after the hosts: path, query and fragment. */
  readonly rest: string;
}

export interface ParsedUrl extends Omit<Authority, 'rest'> {
  readonly scheme: string;
  readonly path: readonly string[];
  readonly query: Readonly<Record<string, string>>;
}

const HOST = String.raw`(?:\[[0-9A-Fa-f:.]+(?:%[\w.-]+)?\]|[\p{L}\p{N}_.~%-]*)(?::\d*)?`;
const HOSTS = new RegExp(`^${HOST}(?:,${HOST})*(?=[/?#]|$)`, 'u');

/** Names that are treated as secret even where nothing declares them so. */
export const SECRET_NAME = /pass(word|wd|phrase)?$|pwd|secret|token$|credential|(api|access|private)[._-]?key/i;

/** Percent-decodes. A `%` that starts no valid escape stands for itself. */
export function decode(text: string): string {
  return text.replace(/(%[0-9a-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

/** The scheme in lower case, and what follows its colon. No error here repeats the URL, which may hold a secret. */
export function splitScheme(url: string): { scheme: string; rest: string } {
  // A single letter is a Windows drive. A JDBC URL's scheme has two words.
  const match = /^\s*(jdbc:(?:mysql|mariadb|postgresql)|[a-z][a-z0-9+._-]+):(.*)$/is.exec(url);
  if (match) return { scheme: match[1].toLowerCase(), rest: match[2] };
  const format = /\.(csv|parquet|json)/i.exec(url)?.[1].toLowerCase() ?? 'csv';
  throw new InvalidUrlError(
    `The URL has no scheme. Put the format before a path, as in ${format}:data/file.${format}, or name a store, as in mysql://host/database/table.`,
  );
}

function parseHost(text: string): Host {
  const [, name, digits] = /^(\[.*\]|[^:]*):?(\d*)$/.exec(text) as RegExpExecArray;
  const host = decode(name.replace(/^\[|\]$/g, '').toLowerCase());
  if (digits === '') return { host };
  if (Number(digits) < 1 || Number(digits) > 65_535)
    throw new InvalidUrlError("The URL's port must be from 1 to 65535.");
  return { host, port: Number(digits) };
}

/** Where the hosts may start. A password that was not percent-encoded can hold `@`, `/`, `?` and `#`. */
function hostPositions(text: string): number[] {
  const mayHavePassword = /^[^/?#[]*:/.test(text);
  const starts = [0, ...[...text.matchAll(/@/g)].map((match) => match.index + 1)];
  const valid = starts.filter(
    (start) => HOSTS.test(text.slice(start)) && (mayHavePassword || !/[/?#]/.test(text.slice(0, start))),
  );
  // An @ in the value of an option is no end of a password.
  return valid.filter((start) => !/\?(.*&)?[\w.-]+=/s.test(text.slice(valid[0], start)));
}

/** Reads what follows `//`. */
export function parseAuthority(text: string): Authority {
  const positions = hostPositions(text);
  if (positions.length !== 1) {
    const problem = positions.length === 0 ? 'has no valid host and port' : 'is ambiguous';
    throw new InvalidUrlError(
      `The URL ${problem}. Write it as scheme://user:password@host:port/path, with an IPv6 address in brackets, ` +
        'and pass the password and the names in the path through encodeURIComponent().',
    );
  }
  const [start] = positions;
  const [hosts] = HOSTS.exec(text.slice(start)) as RegExpExecArray;
  const [, user, password] = /^([^:]*)(?::(.*))?@$/s.exec(text.slice(0, start)) ?? [];
  return {
    user: user ? decode(user) : undefined,
    password: password === undefined ? undefined : decode(password),
    hosts: hosts === '' ? [] : hosts.split(',').map(parseHost),
    rest: text.slice(start + hosts.length),
  };
}

/** Form-decodes a query. Empty values stay, and of repeated names the last wins. */
export function parseQuery(query: string): Record<string, string> {
  const entries: [string, string][] = [];
  for (const pair of query.split('&').filter(Boolean)) {
    const [, name, value] = /^([^=]*)(?:=(.*))?$/s.exec(pair) as (string | undefined)[] as [string, string, string?];
    const previous = entries.at(-1)?.[0] ?? '';
    if (value === undefined && SECRET_NAME.test(previous)) {
      throw new InvalidUrlError(
        `The option \`${previous}\` seems to hold an "&". Pass it through encodeURIComponent().`,
      );
    }
    // A # starts the fragment, except in a secret or as a value's first character, as in comment=#.
    const fragment = SECRET_NAME.test(name) ? -1 : pair.search(/(?<!=)#/);
    const kept = fragment < 0 ? pair : pair.slice(0, fragment);
    const [key, text] = [kept.slice(0, name.length), kept.slice(name.length + 1)];
    if (key !== '') entries.push([decode(key.replaceAll('+', ' ')), decode(text.replaceAll('+', ' '))]);
    if (fragment >= 0) break;
  }
  return Object.fromEntries(entries);
}

export function parseUrl(url: string): ParsedUrl {
  const { scheme, rest: afterScheme } = splitScheme(url);
  const { rest, ...authority } = afterScheme.startsWith('//')
    ? parseAuthority(afterScheme.slice(2))
    : { hosts: [], rest: afterScheme };
  const [, path, query = ''] = /^([^?#]*)(?:\?(.*))?/s.exec(rest) as RegExpExecArray;
  return { scheme, ...authority, path: path.split('/').filter(Boolean).map(decode), query: parseQuery(query) };
}
