// Writes packages/*/api/*.api.md from the built types. With --check it fails if one is out of date instead.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { entries, packages } from './packages.mjs';

const localBuild = !process.argv.includes('--check');
const reportTempFolder = mkdtempSync(join(tmpdir(), 'sparkly-api-'));
const all = packages().flatMap((found) =>
  entries(found).map((entry) => ({ ...found, ...entry, file: join(found.folder, entry.types) })),
);

function configOf({ id, folder, subpath, file }) {
  const reportFolder = join(folder, 'api');
  mkdirSync(reportFolder, { recursive: true });
  const compilerOptions = { target: 'es2023', module: 'node16', strict: true, skipLibCheck: true, types: ['node'] };
  const silent = { default: { logLevel: 'none', addToApiReportFile: false } };
  const configObject = {
    projectFolder: folder,
    mainEntryPointFilePath: file,
    compiler: { overrideTsconfig: { compilerOptions, files: all.map((entry) => entry.file) } },
    apiReport: {
      enabled: true,
      reportFileName: subpath.slice(1) || id,
      reportFolder,
      reportTempFolder,
      includeForgottenExports: true,
    },
    messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    newlineKind: 'lf',
  };
  return ExtractorConfig.prepare({ configObject, packageJsonFullPath: join(folder, 'package.json') });
}

try {
  const configs = all.map(configOf);
  const compilerState = CompilerState.create(configs[0]);
  const messageCallback = (message) => (message.handled = true);
  const changed = configs.filter(
    (config) => Extractor.invoke(config, { localBuild, compilerState, messageCallback }).apiReportChanged,
  );
  for (const { reportFolder, reportConfigs } of changed)
    console.log(`Changed: ${join(reportFolder, reportConfigs[0].fileName)}`);
  if (changed.length > 0 && !localBuild) {
    console.log('The public API changed. Run npm run api, review the difference, and commit it with a changeset.');
    process.exitCode = 1;
  }
} finally {
  rmSync(reportTempFolder, { recursive: true, force: true });
}
