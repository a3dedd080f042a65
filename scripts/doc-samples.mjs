// Compiles the TypeScript samples of the manual against the built packages, and runs those that need no server.
// node scripts/doc-samples.mjs [PAGE...]
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import ts from 'typescript';
import { packages, ROOT } from './packages.mjs';

const NEEDS_MORE =
  /\b(?!table:)[a-z][a-z0-9]*:\/\/|\bhost: |engine(:| =) '(?!embedded)|(?<![.\w])(test|it|describe|useFixtures|testSession|onBothEngines|\w+Conformance)\(/;
const TEST_GLOBALS = ['test', 'it', 'describe', 'expect', 'beforeAll', 'afterAll', 'beforeEach', 'afterEach'];

function allPages() {
  const folders = [ROOT, join(ROOT, 'docs'), ...packages().map(({ folder }) => folder)];
  return folders.flatMap((folder) =>
    readdirSync(folder).flatMap((name) => (/(?<!CHANGELOG)\.md$/.test(name) ? join(folder, name) : [])),
  );
}

function samplesOf(page) {
  const text = readFileSync(page, 'utf8');
  return [...text.matchAll(/^ *```(?:ts|typescript)( no-run)?\n([^]*?)^ *```/gm)].map(
    ({ 1: optedOut, 2: code, index }) => ({
      page: relative(ROOT, page),
      line: text.slice(0, index).split('\n').length,
      code,
      runs: !optedOut && !NEEDS_MORE.test(code),
    }),
  );
}

function linkPackages(project) {
  mkdirSync(join(project, 'node_modules', '@sparkly'), { recursive: true });
  const link = (target, name) => symlinkSync(target, join(project, 'node_modules', name), 'junction');
  for (const { folder, manifest } of packages()) link(folder, manifest.name);
  link(join(ROOT, 'node_modules', '@types'), '@types');
  link(join(ROOT, 'packages', 'testing', 'node_modules', 'vitest'), 'vitest');
}

/** Gives the faults, each with its line in its page. */
function compile(project, samples) {
  const globals = join(project, 'globals.d.ts');
  writeFileSync(
    globals,
    TEST_GLOBALS.map((name) => `declare const ${name}: typeof import('vitest').${name};`).join('\n'),
  );
  const byFile = new Map(samples.map((sample) => [`${sample.file}.mts`, sample]));
  for (const [file, { code }] of byFile) writeFileSync(file, `${code}\nexport {};`);
  const settings = {
    strict: true,
    module: 'nodenext',
    target: 'es2023',
    types: ['node'],
    typeRoots: ['node_modules/@types'],
    skipLibCheck: true,
  };
  const program = ts.createProgram(
    [globals, ...byFile.keys()],
    ts.convertCompilerOptionsFromJson(settings, project).options,
  );
  program.emit();
  return ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => {
    const sample = byFile.get(file?.fileName);
    const place = sample
      ? `${sample.page}:${sample.line + 1 + file.getLineAndCharacterOfPosition(start).line}`
      : file?.fileName;
    return `${place}: ${ts.flattenDiagnosticMessageText(messageText, '\n').slice(0, 400)}`;
  });
}

/** The samples of one page share a folder, so a later one can read what an earlier one wrote. */
function run(project, { page, line, file }) {
  const cwd = join(project, page.replaceAll(/\W/g, '-'));
  cpSync(join(ROOT, 'e2e', 'docs', 'data'), cwd, { recursive: true, force: false });
  const env = { ...process.env, SPARKLY_ENGINE: 'embedded' };
  const { status, stderr } = spawnSync(process.execPath, [`${file}.mjs`], {
    cwd,
    env,
    encoding: 'utf8',
    timeout: 60_000,
  });
  return status === 0 ? [] : [`${page}:${line}: ${/^\w*Error.*/m.exec(stderr)?.[0] ?? stderr ?? 'It did not end.'}`];
}

const project = mkdtempSync(join(tmpdir(), 'sparkly-samples-'));
try {
  const pages = process.argv.length > 2 ? process.argv.slice(2).map((page) => resolve(page)) : allPages();
  const samples = pages
    .flatMap(samplesOf)
    .map((sample, index) => ({ ...sample, file: join(project, `sample-${index}`) }));
  linkPackages(project);
  const runnable = samples.filter(({ runs }) => runs);
  const faults = [...compile(project, samples), ...runnable.flatMap((sample) => run(project, sample))];
  console.log(
    [...faults, `${samples.length} samples compiled, ${runnable.length} run, ${faults.length} faults`].join('\n'),
  );
  process.exitCode = Number(faults.length > 0);
} finally {
  rmSync(project, { recursive: true, force: true });
}
