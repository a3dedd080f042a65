// What the scripts that pack, bundle and check the packages share.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

export const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

const isOurs = (name) => name.startsWith('@sparkly/');

/** The packages, each after those that it needs. */
export function packages() {
  const all = readdirSync(join(ROOT, 'packages'))
    .map((id) => ({ id, folder: join(ROOT, 'packages', id) }))
    .filter(({ folder }) => existsSync(join(folder, 'package.json')))
    .map((found) => ({ ...found, manifest: readJson(join(found.folder, 'package.json')) }));
  const ordered = new Set();
  function visit(found) {
    const needs = Object.keys({ ...found.manifest.dependencies, ...found.manifest.peerDependencies });
    all.filter(({ manifest }) => needs.includes(manifest.name)).forEach(visit);
    ordered.add(found);
  }
  all.forEach(visit);
  return [...ordered];
}

/** A package's entry points, as the part after its name and the file of its types. */
export function entries({ manifest }) {
  return Object.entries(manifest.exports)
    .filter(([, target]) => target.types)
    .map(([path, { types }]) => ({ subpath: path.slice(1), types }));
}

/** What the packages need from the registry. */
export function outsideDependencies() {
  const all = packages().flatMap(({ manifest }) => Object.entries(manifest.dependencies ?? {}));
  return Object.fromEntries(all.filter(([name]) => !isOurs(name)).sort());
}

/** Copies a package as it is published: with the licence, and with versions in place of `workspace:`. */
export function stage({ folder, manifest }, target, files = manifest.files) {
  const versions = new Map(packages().map(({ manifest: { name, version } }) => [name, version]));
  const { devDependencies, scripts, ...published } = structuredClone(manifest);
  for (const ranges of [published.dependencies, published.peerDependencies]) {
    for (const name of Object.keys(ranges ?? {}).filter(isOurs)) ranges[name] = `^${versions.get(name)}`;
  }
  mkdirSync(target, { recursive: true });
  writeFileSync(join(target, 'package.json'), `${JSON.stringify(published, undefined, 2)}\n`);
  cpSync(join(ROOT, 'LICENSE'), join(target, 'LICENSE'));
  for (const name of [...files, 'README.md']) {
    if (existsSync(join(folder, name))) cpSync(join(folder, name), join(target, name), { recursive: true });
  }
}
