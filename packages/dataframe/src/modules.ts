// Loads the module that holds a user's function.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';

const TYPESCRIPT = /\.[cm]?tsx?$/;
const LOADER_CODES = /MODULE|ESM|EXTENSION|TYPESCRIPT|TYPE_STRIPPING/;

const compiled = new Map<string, { exports: unknown }>();

/** As in TypeScript's own imports, `./tax.js` may mean `./tax.ts`. */
export function findModule(name: string): string {
  try {
    return createRequire(join(process.cwd(), 'index.js')).resolve(name);
  } catch (error) {
    const source = resolve(name.replace(/(?:\.([cm]?)js)?$/, '.$1ts'));
    if (existsSync(source)) return source;
    throw error;
  }
}

/** The module and its neighbours become one CommonJS text. Packages stay outside, so they are the process's own copies. */
function compile(path: string): unknown {
  // By a require of its own, which an app's bundler does not follow: esbuild cannot run from a bundle.
  const esbuild = createRequire(__filename)('esbuild') as typeof import('esbuild');
  const { outputFiles } = esbuild.buildSync({
    entryPoints: [path],
    bundle: true,
    write: false,
    packages: 'external',
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    logLevel: 'silent',
    define: {
      'import.meta.url': JSON.stringify(pathToFileURL(path).href),
      'import.meta.filename': '__filename',
      'import.meta.dirname': '__dirname',
    },
  });
  const module = { exports: {} };
  const run = compileFunction(outputFiles[0].text, ['module', 'exports', 'require', '__filename', '__dirname'], {
    filename: path,
  });
  // Known before it runs, since it may make a UDF of one of its own exports.
  compiled.set(path, module);
  try {
    run(module, module.exports, createRequire(path), path, dirname(path));
  } catch (error) {
    compiled.delete(path);
    throw error;
  }
  return module.exports;
}

/** A loader of the process, such as tsx or a test runner's, goes first, so that the module's state is shared. */
export function loadModule(path: string): unknown {
  if (compiled.has(path)) return compiled.get(path)!.exports;
  const load = createRequire(join(process.cwd(), 'index.js'));
  // A test runner that has its own loader lists no extensions.
  const hasLoader = '.ts' in load.extensions || !('.js' in load.extensions);
  if (TYPESCRIPT.test(path) && !hasLoader) return compile(path);
  try {
    return load(path);
  } catch (error) {
    const { name, code = '' } = error as NodeJS.ErrnoException;
    if (name === 'SyntaxError' || LOADER_CODES.test(code)) return compile(path);
    throw error;
  }
}
