import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InvalidArgumentError } from '@sparkly/core';
import { messageOf, PLUG_INS } from '@sparkly/core/spi';

const OUR_PACKAGES = Object.keys(PLUG_INS);
/** A dependency with this keyword in its package.json is loaded too. */
const KEYWORD = 'sparkly-connector';

export interface FoundConnector {
  readonly name: string;
  readonly version: string;
  /** Why it cannot be used. */
  readonly problem?: string;
}

interface Manifest {
  readonly version?: string;
  readonly keywords?: readonly string[];
  readonly dependencies?: object;
  readonly devDependencies?: object;
}

function manifestIn(folder: string): Manifest {
  try {
    return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  } catch {
    return {};
  }
}

function ancestors(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...ancestors(dirname(folder))];
}

/** As Node looks for a package: from the project, and then from where this command is installed. */
function folderOf(name: string): string | undefined {
  const candidates = [...ancestors(process.cwd()), ...ancestors(__dirname)].map((folder) =>
    join(folder, 'node_modules', name),
  );
  return candidates.find((folder) => existsSync(join(folder, 'package.json')));
}

/** Either kind of module. */
async function load(path: string): Promise<void> {
  try {
    require(path);
  } catch (error) {
    if (!/^ERR_REQUIRE_(ESM|ASYNC_MODULE)$/.test((error as NodeJS.ErrnoException).code ?? '')) throw error;
    await import(pathToFileURL(path).href);
  }
}

function usesOtherCore(entry: string): boolean {
  try {
    return require.resolve('@sparkly/core', { paths: [dirname(entry)] }) !== require.resolve('@sparkly/core');
  } catch {
    return false;
  }
}

const OTHER_CORE =
  'it uses another copy of @sparkly/core than this command does. Install @sparkly/cli in the project, and run npx sparkly.';

/** Registers the connectors that the project has installed. One that fails to load does not stop the others. */
export async function loadInstalled(): Promise<FoundConnector[]> {
  const project = manifestIn(
    ancestors(process.cwd()).find((folder) => existsSync(join(folder, 'package.json'))) ?? '.',
  );
  const found: FoundConnector[] = [];
  for (const name of new Set([
    ...OUR_PACKAGES,
    ...Object.keys({ ...project.dependencies, ...project.devDependencies }),
  ])) {
    const folder = folderOf(name);
    const { version = '', keywords } = folder ? manifestIn(folder) : {};
    if (!folder || !(OUR_PACKAGES.includes(name) || (Array.isArray(keywords) && keywords.includes(KEYWORD)))) continue;
    try {
      const entry = require.resolve(name, { paths: [folder] });
      if (usesOtherCore(entry)) throw new Error(OTHER_CORE);
      await load(entry);
      found.push({ name, version });
    } catch (error) {
      found.push({ name, version, problem: messageOf(error).split('\n')[0] });
    }
  }
  return found;
}

/** Loads a file or a package that the user named with `--require`. */
export async function loadOwn(name: string): Promise<void> {
  try {
    const entry = require.resolve(existsSync(name) ? resolve(name) : name, { paths: [process.cwd()] });
    if (usesOtherCore(entry)) throw new Error(OTHER_CORE);
    await load(entry);
  } catch (cause) {
    throw new InvalidArgumentError(`Cannot load ${name}: ${messageOf(cause).split('\n')[0]}`, { cause });
  }
}
