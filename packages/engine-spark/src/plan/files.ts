import { createHmac, randomBytes } from 'node:crypto';
import { isAbsolute, join } from 'node:path';
import { hadoopAccess, isRemotePath, type FileLocation } from '@sparkly/core/spi';
import type { RemoteSession } from '../remote-session';

const SECRET_SETTING = /secret|password|token|\.key$/i;
const SALT = randomBytes(16);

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
  // Spark shows a plan's options in its log and its UI. So a secret becomes a setting of the session, which Spark
  // masks by its name, and the option only refers to it. Hadoop fills the reference in.
  const secrets: Record<string, string> = {};
  const shown = settings.map(([name, value]) => {
    if (!SECRET_SETTING.test(name)) return [name, value];
    const holder = `sparkly.secret.${createHmac('sha256', SALT).update(value).digest('hex').slice(0, 24)}`;
    secrets[holder] = value;
    return [name, `\${${holder}}`];
  });
  await session.setOptions(secrets);
  const { basePath } = files.options;
  const folder = use === 'read' ? process.cwd().replace(/[\\*?[\]{}]/g, '\\$&') : process.cwd();
  return {
    paths: accesses.map(({ path }) =>
      session.isOnThisMachine && !isRemotePath(path) && !isAbsolute(path) ? join(folder, path) : path,
    ),
    options: {
      ...Object.fromEntries(shown),
      ...files.options,
      ...(basePath && { basePath: hadoopAccess(basePath, files.storage).path }),
    },
  };
}
