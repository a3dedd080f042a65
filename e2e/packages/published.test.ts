import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from '../files/support';
import { ROOT, run, script } from './support';

const { path } = scratch();

test('each tarball has its README and licence, and passes publint and attw', async () => {
  const folder = path('packed');
  await script('pack.mjs', folder);
  const tarballs = readdirSync(folder).filter((name) => name.endsWith('.tgz'));
  expect(tarballs).toHaveLength(readdirSync(join(ROOT, 'packages')).length);
  expect(await script('lint-packages.mjs', ...tarballs.map((name) => join(folder, name)))).toBe('');
}, 300_000);

test(
  'the API reports are up to date',
  async () => expect(await script('api-reports.mjs', '--check')).toBe(''),
  300_000,
);

test('the URL reference is up to date', async () => expect(await script('url-reference.mjs', '--check')).toBe(''));

test("the root's dependencies, which an install from git gets, are those of the packages", async () => {
  const code =
    "import { outsideDependencies } from './scripts/packages.mjs'; console.log(JSON.stringify(outsideDependencies()))";
  const needed = JSON.parse(await run(ROOT, process.execPath, ['--input-type=module', '--eval', code]));
  expect(JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).dependencies).toEqual(needed);
});
