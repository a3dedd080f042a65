import { resolve, sep } from 'node:path';
import { declaredName, type OptionDeclarations } from '../connector/options';
import { SchemeRegistry } from '../connector/registry';
import { Endpoint, type ErrorClass } from '../connector/store';
import { InvalidArgumentError, ReadError, WriteError } from '../errors';
import { packagesOf } from '../plug-ins';
import { parseAuthority } from '../url/parse-url';
import type { FileOptions, FileSystem, FileSystemProvider } from './file-system';

type Settings = Readonly<Record<string, string>>;

export const REMOTE_PATH = /^(?!file:)([a-z][a-z0-9+.-]+):\/\/([^/]*)(.*)$/is;
/** Spark hands a session's own `fs.…` settings to Hadoop too. */
const HADOOP_NAME = /^(spark\.hadoop\.|(?=d?fs\.))/;

export const fileSystems = new SchemeRegistry<FileSystemProvider>('file system', ['file'], packagesOf('fileSystems'));

/** Makes a file system usable under `csv:`, `parquet:` and `json:`. The function that it gives removes it again. */
export function registerFileSystem<const Declarations extends OptionDeclarations = OptionDeclarations>(
  provider: FileSystemProvider<Declarations>,
): () => void {
  if (typeof provider?.open !== 'function') throw new InvalidArgumentError('A file system needs an `open` function.');
  return fileSystems.add(provider as unknown as FileSystemProvider);
}

export function isRemotePath(path: string): boolean {
  return REMOTE_PATH.test(path);
}

function endpointOf(path: string, provider: FileSystemProvider, settings: Settings): Endpoint {
  const [, scheme, authority] = REMOTE_PATH.exec(path) as RegExpExecArray;
  return new Endpoint(
    { ...parseAuthority(authority), scheme: scheme.toLowerCase(), path: [] },
    settings,
    provider.options,
  );
}

const schemeOf = (path: string): string => path.slice(0, path.indexOf(':')).toLowerCase();

function settingsOfSession({ options = {} }: FileSystemProvider, sparkOptions: Settings): Settings {
  const hadoop = Object.entries(sparkOptions)
    .filter(([name]) => HADOOP_NAME.test(name))
    .map(([name, value]) => [name.replace(HADOOP_NAME, ''), value]);
  return Object.fromEntries(hadoop.filter(([name]) => declaredName(options, name) !== undefined));
}

/** Every failure of the result is typed and holds no secret. */
function guarded(files: FileSystem, endpoint: Endpoint): FileSystem {
  async function call<Result>(
    work: () => Promise<Result>,
    Fallback: ErrorClass,
    options?: FileOptions,
  ): Promise<Result> {
    try {
      return await work();
    } catch (error) {
      throw endpoint.failure(error, Fallback, options?.signal);
    }
  }
  async function* stream<Item>(items: () => AsyncIterable<Item>, options?: FileOptions): AsyncGenerator<Item> {
    try {
      yield* items();
    } catch (error) {
      throw endpoint.failure(error, ReadError, options?.signal);
    }
  }
  return {
    stat: (path, options) => call(() => files.stat(path, options), ReadError, options),
    list: (folder, options) => stream(() => files.list(folder, options), options),
    read: (path, range) => stream(() => files.read(path, range), range),
    upload: (localFile, path, options) => call(() => files.upload(localFile, path, options), WriteError, options),
    delete: (paths, options) => call(() => files.delete(paths, options), WriteError, options),
    close: () => files.close(),
  };
}

/** Opens the file system of a remote path. `storage` is a `FileLocation`'s, and wins over the session's options. */
export function openFileSystem(path: string, storage: Settings = {}, sparkOptions: Settings = {}): FileSystem {
  const provider = fileSystems.get(schemeOf(path));
  const endpoint = endpointOf(path, provider, { ...settingsOfSession(provider, sparkOptions), ...storage });
  return guarded(provider.open(endpoint.url), endpoint);
}

export interface HadoopAccess {
  readonly path: string;
  readonly settings: Settings;
  readonly packages: readonly string[];
}

/** How Spark reaches a path. One with no registered file system is left as it is, for the cluster to know. */
export function hadoopAccess(path: string, storage: Settings = {}): HadoopAccess {
  const provider = isRemotePath(path) ? fileSystems.find(schemeOf(path)) : undefined;
  if (!provider?.hadoop) return { path, settings: {}, packages: provider?.packages ?? [] };
  const { root, settings } = provider.hadoop(endpointOf(path, provider, storage).url);
  return { path: root + (REMOTE_PATH.exec(path) as RegExpExecArray)[3], settings, packages: provider.packages ?? [] };
}

/** The Maven packages of all registered file systems. */
export function hadoopPackages(): string[] {
  return [...new Set(fileSystems.all().flatMap((provider) => provider.packages ?? []))];
}

/** The whole form of a path, with forward slashes and none at its end. */
export const wholePath = (path: string): string =>
  isRemotePath(path) ? path.replace(/\/+$/, '') : resolve(path).replaceAll(sep, '/');
