// Runs publint and "Are the types wrong?" on tarballs: node scripts/lint-packages.mjs FILE...
import { readFileSync } from 'node:fs';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';

for (const path of process.argv.slice(2)) {
  const bytes = new Uint8Array(readFileSync(path));
  const { messages, pkg } = await publint({ pack: { tarball: bytes.buffer }, level: 'warning' });
  const unpacked = createPackageFromTarballData(bytes);
  const { types, problems = [] } = await checkPackage(unpacked);
  // The resolution of Node 10 knows no `exports`, and an entry for Vitest is, like Vitest, only for `import`.
  const applies = ({ resolutionKind, entrypoint }) =>
    resolutionKind !== 'node10' && !(entrypoint === './vitest' && resolutionKind === 'node16-cjs');
  const faults = [
    ...messages.map((message) => formatMessage(message, pkg)),
    ...problems.filter(applies).map((problem) => JSON.stringify(problem)),
    ...(types ? [] : ['has no types']),
    ...(pkg.engines?.node && pkg.license ? [] : ['lacks engines or license']),
    ...['README.md', 'LICENSE']
      .filter((name) => !unpacked.fileExists(`/node_modules/${pkg.name}/${name}`))
      .map((name) => `lacks ${name}`),
  ];
  for (const fault of faults) console.log(`${pkg.name}: ${fault}`);
  if (faults.length > 0) process.exitCode = 1;
}
