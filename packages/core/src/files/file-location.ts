import { fileURLToPath } from 'node:url';
import { declaredName, parseOption, unknownOption } from '../connector/options';
import { COMMON_OPTIONS } from '../connector/store';
import { InvalidUrlError } from '../errors';
import { formatHost } from '../url/data-url';
import { parseAuthority } from '../url/parse-url';
import { FORMAT_OPTIONS, IGNORED_OPTIONS, type FileFormat } from './format-options';
import { fileSystems, REMOTE_PATH } from './registry';

/** Files of one format, which an engine reads or writes by itself. */
export interface FileLocation {
  readonly format: FileFormat;
  /** Files, folders or globs: local paths, or whole remote ones such as `s3://bucket/key`, with no login. */
  readonly paths: readonly string[];
  /** Spark's options for the format. */
  readonly options: Readonly<Record<string, string>>;
  /** Whether what the options leave open is detected from the file. True for a URL. */
  readonly detect: boolean;
  /** The file system's options. They may hold secrets, so this property is not enumerable. */
  readonly storage: Readonly<Record<string, string>>;
  readonly description: string;
}

type Given = Readonly<Record<string, unknown>>;

export function isFileFormat(name: string): name is FileFormat {
  return Object.hasOwn(FORMAT_OPTIONS, name);
}

/** The location with other paths or options. Its file-system settings are not enumerable, so spreading loses them. */
export const relocated = (files: FileLocation, changes: Partial<FileLocation>): FileLocation =>
  Object.defineProperty({ ...files, ...changes }, 'storage', { value: files.storage });

export function optionsAsText(owner: string, options: Given): Record<string, string> {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    given.map(([name, value]) => [name, parseOption(owner, name, value, { type: 'string' }) as string]),
  );
}

/** Takes a login out of a remote path, and turns a `file:` URL into a path. */
function splitLogin(path: string): { path: string; login: Given } {
  if (/^file:\/\/(localhost)?\//i.test(path)) {
    return { path: fileURLToPath(path.replace(/%(?![0-9a-f]{2})|[#?]/gi, encodeURIComponent)), login: {} };
  }
  const [, scheme, authority, rest] = REMOTE_PATH.exec(path) ?? [];
  if (!scheme) return { path: path.replace(/^file:(\/\/)?/i, ''), login: {} };
  // A colon that starts no port starts a password, which may hold slashes.
  const hasLogin = authority.includes('@')
    ? fileSystems.isKnown(scheme.toLowerCase())
    : /^[^[]*:(?!\d*$)/.test(authority);
  if (!hasLogin) return { path: `${scheme.toLowerCase()}://${authority}${rest}`, login: {} };
  const whole = authority.includes('@') ? authority : authority + rest;
  const { user, password, hosts, rest: tail } = parseAuthority(whole);
  const place = hosts.map(formatHost).join(',') + (whole === authority ? rest : tail);
  return { path: `${scheme.toLowerCase()}://${place}`, login: { user, password } };
}

function build(format: FileFormat, places: readonly string[], given: Given, detect: boolean): FileLocation {
  const split = places.map(splitLogin);
  const paths = split.map(({ path }) => path);
  const description = `${format}:${paths.join(',')}`;
  const providers = paths.flatMap((path) => fileSystems.find(REMOTE_PATH.exec(path)?.[1] ?? '') ?? []);
  const declarations = Object.assign(
    {},
    ...providers.map((provider) => ({ user: {}, password: {}, ...provider.options })),
  );
  const storage = optionsAsText(description, Object.assign({}, ...split.map(({ login }) => login)));
  const options: Record<string, string> = {};
  for (const [name, value] of Object.entries(optionsAsText(description, given))) {
    const lower = name.toLowerCase();
    const known = FORMAT_OPTIONS[format].find((candidate) => candidate.toLowerCase() === lower);
    if (known) options[known] = value;
    else if (declaredName(declarations, name) !== undefined) storage[name] = value;
    else if (!detect || lower.startsWith(`${format}.`)) options[name] = value;
    else if (!IGNORED_OPTIONS[format]?.includes(lower)) {
      // The option may be one of a file system that is not imported, and then that is the fault to name.
      for (const path of paths) if (REMOTE_PATH.test(path)) fileSystems.get(path.slice(0, path.indexOf(':')));
      const names = [...FORMAT_OPTIONS[format], ...Object.keys(COMMON_OPTIONS), ...Object.keys(declarations)];
      throw unknownOption(description, name, [...new Set(names)].sort());
    }
  }
  const location = { format, paths, options, detect, description };
  return Object.defineProperty(location, 'storage', { value: storage }) as typeof location &
    Pick<FileLocation, 'storage'>;
}

/** For Spark's `format(…).load(…)` and `save(…)`: nothing is detected, and any option is passed on. */
export function fileLocation(format: FileFormat, paths: readonly string[], options: Given = {}): FileLocation {
  return build(format, paths, options, false);
}

/** `place` is what stands between a URL's first colon and its query. It is not percent-decoded. */
export function fileLocationOfUrl(format: FileFormat, place: string, options: Given): FileLocation {
  // In csv://a/b the path is a/b, and in csv:///C:/a it is C:/a.
  const path = place.replace(/^\/\//, '').replace(/^\/(?=[a-z]:[\\/])/i, '');
  if (path === '')
    throw new InvalidUrlError(`The URL names no file. For example, write ${format}:data/file.${format}.`);
  return build(format, [path], options, true);
}
