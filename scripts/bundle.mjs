// Builds bundle/, which is what an install of this repository's git URL gets. `workspace:` ranges mean nothing there,
// so the packages go into bundle/node_modules, and what they need from the registry is in the root's dependencies.
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { entries, packages, ROOT, stage } from './packages.mjs';

const BUNDLE = join(ROOT, 'bundle');
const COMMANDS = { sparkly: 'cli', 'sparkly-testing': 'testing' };

function write(name, text) {
  mkdirSync(dirname(join(BUNDLE, name)), { recursive: true });
  writeFileSync(join(BUNDLE, name), `${text}\n`, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
}

/** The types were checked when the code was committed, so it is only translated. */
function compile(folder) {
  const ts = createRequire(import.meta.url)('typescript');
  const compilerOptions = { rootDir: 'src', outDir: 'dist', noCheck: true };
  const config = { extends: join(ROOT, 'tsconfig.base.json'), compilerOptions, include: ['src'] };
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, folder);
  if (ts.createProgram(fileNames, options).emit().emitSkipped) throw new Error(`${folder} does not compile.`);
  rmSync(join(folder, 'src'), { recursive: true });
}

function build() {
  rmSync(BUNDLE, { recursive: true, force: true });
  for (const found of packages()) {
    const folder = join(BUNDLE, 'node_modules', found.manifest.name);
    stage(found, folder, ['src', ...found.manifest.files.filter((name) => name !== 'dist')]);
    compile(folder);
    for (const { subpath, types } of entries(found)) {
      const [entry, m] = [found.manifest.name + subpath, types.endsWith('.d.mts') ? 'm' : ''];
      write(`${found.id}${subpath}.${m}js`, m ? `export * from '${entry}';` : `module.exports = require('${entry}');`);
      write(`${found.id}${subpath}.d.${m}ts`, `export * from '${entry}';`);
    }
  }
  for (const [name, id] of Object.entries(COMMANDS)) {
    write(`bin/${name}.js`, `#!/usr/bin/env node\nrequire('../node_modules/@sparkly/${id}/bin/${name}.js');`);
  }
}

// For a git URL npm runs `prepare` twice, and pnpm runs `prepack`. pnpm also runs `prepare` in every checkout.
const { npm_lifecycle_event: event, npm_config_user_agent: agent = '' } = process.env;
const needless = event === 'prepare' && (agent.startsWith('pnpm') || existsSync(join(BUNDLE, 'bin')));
if (!needless) build();
