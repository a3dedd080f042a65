import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SparklyError } from '@sparkly/core';
import {
  findField,
  FormatOptions,
  listDataFiles,
  mayNeedNote,
  refuseWriteBesideLog,
  Storage,
  typeNotes,
  type DataFile,
  type StorageHost,
} from '@sparkly/core/formats';
import { isRemotePath, wholePath, type FileLocation } from '@sparkly/core/spi';
import type { WriteTarget } from '@sparkly/dataframe/spi';
import type { Message } from '../client/protocol';
import type { RemoteSession } from '../remote-session';

/** The failures that leave open whether the cluster can reach a remote path. */
const UNREACHABLE = ['UNKNOWN_SCHEME', 'CONNECTION', 'ACCESS_DENIED'];
/** The failures of a listing that say that no table is there for a URL to read. */
const NO_TABLE = ['NOT_FOUND', 'ANALYSIS', 'UNSUPPORTED_FEATURE'];

type Look<Result> = (files: DataFile[], storage: Storage, host: StorageHost) => Promise<Result | undefined>;

/** Lends the client's own way to the files. Gives nothing if they are on the disk of a remote Spark. */
export async function withStorage<Result>(
  location: FileLocation,
  session: RemoteSession,
  signal: AbortSignal | undefined,
  use: (storage: Storage, host: StorageHost) => Promise<Result | undefined>,
): Promise<Result | undefined> {
  if (!session.isOnThisMachine && !location.paths.every(isRemotePath)) return undefined;
  const cleanUps: (() => unknown)[] = [];
  async function temporaryFolder(): Promise<string> {
    const folder = await mkdtemp(join(tmpdir(), 'sparkly-'));
    cleanUps.push(() => rm(folder, { recursive: true, force: true }));
    return folder;
  }
  const options = new Map(Object.entries(session.declaredOptions));
  const host: StorageHost = { signal, options, temporaryFolder, defer: (cleanUp) => cleanUps.push(cleanUp) };
  try {
    return await use(new Storage(host, location.storage), host);
  } finally {
    await Promise.allSettled(cleanUps.map(async (cleanUp) => cleanUp()));
  }
}

const isUnreachable = ({ paths }: FileLocation, error: unknown): boolean =>
  paths.some(isRemotePath) && error instanceof SparklyError && UNREACHABLE.includes(error.code);

/** Lets the client look at the files that Spark works on. Gives nothing if it cannot reach any. */
export function withVisibleFiles<Result>(
  location: FileLocation,
  session: RemoteSession,
  signal: AbortSignal | undefined,
  look: Look<Result>,
): Promise<Result | undefined> {
  return withStorage(location, session, signal, async (storage, host) => {
    const request = { paths: location.paths, options: new FormatOptions(location), signal, listerOf: storage.listerOf };
    const files = await listDataFiles(request).catch((error) =>
      isUnreachable(location, error) ? [] : Promise.reject(error),
    );
    return files.some(({ size }) => size > 0) ? look(files, storage, host) : undefined;
  });
}

/** Refuses a URL's write into a folder whose files are listed in a log, if the client can see that. */
export async function checkNoLog(
  location: FileLocation,
  replacesAll: boolean,
  session: RemoteSession,
  signal?: AbortSignal,
): Promise<void> {
  const folder = wholePath(location.paths[0]);
  await withStorage(location, session, signal, async ({ listerOf }) => {
    let lister;
    try {
      lister = listerOf(folder);
    } catch (error) {
      // Spark knows file systems and settings that the client does not.
      if (error instanceof SparklyError) return;
      throw error;
    }
    await refuseWriteBesideLog(lister, { folder, replacesAll }, { signal });
  });
}

/** Writes, and then notes the types of the partition columns whose folders' names a URL would read as other ones. */
export async function notingPartitionTypes(
  input: Message,
  { files: location, partitionBy, mode }: Extract<WriteTarget, { kind: 'files' }>,
  { session, signal }: { readonly session: RemoteSession; readonly signal?: AbortSignal },
  write: () => Promise<void>,
): Promise<void> {
  if (!location.detect || partitionBy.length === 0) return write();
  const schema = await session.schemaOf(input, signal);
  if (!partitionBy.flatMap((name) => findField(schema, name) ?? []).some(({ dataType }) => mayNeedNote(dataType)))
    return write();
  const look = <Result>(use: Look<Result>): Promise<Result | undefined> =>
    withVisibleFiles(location, session, signal, use).catch((error) =>
      error instanceof SparklyError && NO_TABLE.includes(error.code) ? undefined : Promise.reject(error),
    );
  const isLeftAlone = mode === 'ignore' && (await look(async () => true));
  await write();
  if (isLeftAlone) return;
  await look(async (files, storage, host) => {
    const [folder, empty] = [wholePath(location.paths[0]), join(await host.temporaryFolder(), 'empty')];
    await writeFile(empty, '');
    for (const path of typeNotes(files, schema).map((name) => `${folder}/${name}`))
      await (isRemotePath(path) ? storage.remote(path).upload(empty, path, { signal }) : writeFile(path, ''));
  });
}
