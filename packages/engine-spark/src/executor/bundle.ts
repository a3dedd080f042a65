import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { UnsupportedFeatureError } from '@sparkly/core';
import type { BuildFailure, Plugin } from 'esbuild';

/** A connector must register itself with the very core that the worker asks. */
const oneCore: Plugin = {
  name: 'one-core',
  setup(build) {
    build.onResolve({ filter: /^@sparkly\/core($|\/)/ }, ({ path, kind, pluginData }) =>
      pluginData ? undefined : build.resolve(path, { kind, resolveDir: __dirname, pluginData: true }),
    );
  },
};

async function build(module: string | undefined): Promise<Uint8Array> {
  const esbuild = require('esbuild') as typeof import('esbuild');
  const worker = require.resolve('./worker');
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
