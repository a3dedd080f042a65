import { isAbsolute, join } from 'node:path';
import { hadoopAccess, isRemotePath, type FileLocation } from '@sparkly/core/spi';
import type { RemoteSession } from '../remote-session';

const SECRET_SETTING = /secret|password|token|\.key$/i;

export interface SparkFiles {
  readonly paths: string[];
  readonly options: Record<string, string>;
}

/** The paths and options by which Spark reaches these files. */
export async function locateFiles(
  files: FileLocation,
  session: RemoteSession,
  use: 'read' | 'write',
): Promise<SparkFiles> {
  const accesses = files.paths.map((path) => hadoopAccess(path, files.storage));
  const settings = accesses.flatMap((access) => Object.entries(access.settings));
  // Spark shows a plan's options in its log and its UI, but not a session's settings, which reach Hadoop as well.
  await session.setOptions(Object.fromEntries(settings.filter(([name]) => SECRET_SETTING.test(name))));
  const folder = use === 'read' ? process.cwd().replace(/[\\*?[\]{}]/g, '\\$&') : process.cwd();
  return {
    paths: accesses.map(({ path }) =>
      session.isOnThisMachine && !isRemotePath(path) && !isAbsolute(path) ? join(folder, path) : path,
    ),
    options: { ...Object.fromEntries(settings.filter(([name]) => !SECRET_SETTING.test(name))), ...files.options },
  };
}
