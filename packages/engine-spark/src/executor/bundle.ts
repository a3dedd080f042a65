import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { UnsupportedFeatureError } from '@sparkly/core';
import type { BuildFailure, Plugin } from 'esbuild';
import { packageFile } from '../package-files';

/** A connector must register itself with the very core that the worker asks. */
const oneCore: Plugin = {
  name: 'one-core',
  setup(build) {
    build.onResolve({ filter: /^@sparkly\/(core|dataframe)($|\/)/ }, ({ path, kind, pluginData }) =>
      pluginData ? undefined : build.resolve(path, { kind, resolveDir: packageFile('dist'), pluginData: true }),
    );
  },
};

async function build(module: string | undefined): Promise<Uint8Array> {
  if (module === __filename) {
    throw new UnsupportedFeatureError(
      "This connector or function is part of the app's bundle, which Spark's executors cannot load. Leave the @sparkly packages and the function's module out of the bundle.",
    );
  }
  const worker = packageFile('dist', 'executor', 'worker.js');
  const esbuild = createRequire(worker)('esbuild') as typeof import('esbuild');
  const load = module ? `require(${JSON.stringify(module)})` : 'undefined';
  try {
    const { outputFiles } = await esbuild.build({
      stdin: { contents: `require(${JSON.stringify(worker)}).serve(() => ${load});`, resolveDir: dirname(worker) },
      bundle: true,
      write: false,
      platform: 'node',
      target: 'node20',
      keepNames: true,
      logLevel: 'silent',
      plugins: [oneCore],
      // A module may import the session for its helpers. An engine loads only with an action, and DuckDB is native.
      external: ['@sparkly/engine-embedded', '@sparkly/engine-spark'],
      // A module that names itself by its URL would otherwise fail as it loads.
      define: {
        'import.meta.url': '__bundleUrl',
        'import.meta.filename': '__filename',
        'import.meta.dirname': '__dirname',
      },
      banner: { js: 'const __bundleUrl = require("node:url").pathToFileURL(__filename).href;' },
    });
    return outputFiles[0].contents;
  } catch (cause) {
    const [first] = (cause as BuildFailure).errors ?? [];
    const fault = first
      ? `${first.text}${first.location ? ` (${first.location.file}:${first.location.line})` : ''}`
      : String(cause);
    throw new UnsupportedFeatureError(
      `${module ?? 'The worker'} cannot be bundled for Spark's executors: ${fault}. All that it imports must be JavaScript or TypeScript, without native add-ons or top-level await.`,
      { cause },
    );
  }
}

const bundles = new Map<string, Promise<Uint8Array>>();

/** One file with the worker and, if given, a module of the user's or a connector's with all that it imports. */
export function bundleWorker(module?: string): Promise<Uint8Array> {
  const key = module ? `${module} ${statSync(module, { throwIfNoEntry: false })?.mtimeMs}` : '';
  let bundle = bundles.get(key);
  if (!bundle) {
    bundles.set(key, (bundle = build(module)));
    bundle.catch(() => bundles.delete(key));
  }
  return bundle;
}
