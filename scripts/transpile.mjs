// Builds the packages in a second, with no type check and no declarations. It is enough to run the examples.
import { existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import { packages } from './packages.mjs';

const all = packages();

/** A production install leaves out the links to peer dependencies. */
function linkPeers({ folder, manifest }) {
  for (const peer of all.filter((other) => other.manifest.name in (manifest.peerDependencies ?? {}))) {
    const link = join(folder, 'node_modules', peer.manifest.name);
    mkdirSync(dirname(link), { recursive: true });
    if (!existsSync(link)) symlinkSync(peer.folder, link, 'junction');
  }
}

for (const found of all) {
  linkPeers(found);
  const { folder } = found;
  const source = join(folder, 'src');
  const files = readdirSync(source, { recursive: true }).filter((name) => /(?<!\.d)\.ts$/.test(name));
  await build({
    entryPoints: files.map((name) => join(source, name)),
    outbase: source,
    outdir: join(folder, 'dist'),
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    logLevel: 'error',
  });
}
