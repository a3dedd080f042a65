import { existsSync, realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/**
 * A path beside a file, whatever the working directory. The file's symbolic links are followed first.
 *
 * @example
 * absolutePath(__filename, 'resources', 'setup.sql'); // or import.meta.url
 */
export function absolutePath(file: string | URL, ...parts: string[]): string {
  const path = typeof file !== 'string' || file.startsWith('file:') ? fileURLToPath(file) : file;
  return resolve(dirname(existsSync(path) ? realpathSync(path) : path), ...parts);
}
