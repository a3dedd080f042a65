import { execFile } from 'node:child_process';
import { cpSync } from 'node:fs';
import { basename, join } from 'node:path';

export const ROOT = join(__dirname, '../..');

/** A new user's environment: nothing of the package manager that runs the tests, but its registry and cache. */
const cleanEnvironment = () =>
  Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_(registry|cache|userconfig))|NODE_PATH$|SPARKLY_ENGINE$)/.test(name),
    ),
  );

/** Gives a program's output. If it fails, the error holds all that it printed. */
export function run(cwd, command, args, env = {}): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(command, args, { cwd, env: { ...cleanEnvironment(), ...env }, maxBuffer: 1 << 26 }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    );
  });
}

export const script = (name, ...args) => run(ROOT, process.execPath, [`scripts/${name}`, ...args]);

/** Makes a git repository of the sources as they are now, committed or not. */
export async function repositoryAt(folder) {
  const filter = (path) => !['node_modules', 'dist', 'test'].includes(basename(path));
  const names = [
    'packages',
    'scripts',
    '.changeset',
    '.gitignore',
    'LICENSE',
    'package.json',
    'pnpm-lock.yaml',
    'pnpm-workspace.yaml',
    'tsconfig.base.json',
  ];
  for (const name of [...names, 'e2e/package.json', 'examples/package.json'])
    cpSync(join(ROOT, name), join(folder, name), { recursive: true, filter });
  const git = (...args) =>
    run(folder, 'git', [
      '-c',
      'user.name=test',
      '-c',
      'user.email=test@example.com',
      '-c',
      'commit.gpgsign=false',
      ...args,
    ]);
  await git('init', '--initial-branch=main');
  await git('add', '--all');
  await git('commit', '--message=Sources');
  return folder;
}
