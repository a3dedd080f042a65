// Packs every built package: node scripts/pack.mjs [FOLDER], by default into packed/.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { packages, ROOT, stage } from './packages.mjs';

const destination = resolve(process.argv[2] ?? join(ROOT, 'packed'));
const all = packages();
const unbuilt = all.find(({ folder }) => !existsSync(join(folder, 'dist')));
if (unbuilt) throw new Error(`${unbuilt.manifest.name} is not built. Run npm run setup first.`);

mkdirSync(destination, { recursive: true });
for (const old of readdirSync(destination).filter((name) => /^sparkly-.*\.tgz$/.test(name)))
  rmSync(join(destination, old));
const staging = mkdtempSync(join(tmpdir(), 'sparkly-pack-'));
try {
  for (const found of all) stage(found, join(staging, found.id));
  const { status } = spawnSync(`npm pack --loglevel=error ${all.map(({ id }) => `./${id}`).join(' ')}`, {
    cwd: staging,
    env: { ...process.env, npm_config_pack_destination: destination },
    stdio: ['ignore', 'ignore', 'inherit'],
    shell: true,
  });
  if (status !== 0) throw new Error('npm pack failed.');
} finally {
  rmSync(staging, { recursive: true, force: true });
}

// pnpm would ask the registry for the packages that these need of each other, and that scope is not ours.
const overrides = all.map(({ id, manifest: { name, version } }) => {
  return `  '${name}': ${JSON.stringify(`file:${join(destination, `sparkly-${id}-${version}.tgz`)}`)}\n`;
});
writeFileSync(join(destination, 'pnpm-workspace.yaml'), `autoInstallPeers: false\noverrides:\n${overrides.join('')}`);
console.log(`Packed ${all.length} packages. In your project, run:\n  npm install ${destination}/*.tgz`);
console.log(`With pnpm, first add ${destination}/pnpm-workspace.yaml to the project's file of that name.`);
