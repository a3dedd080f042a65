import { scratch } from '../files/support';
import { script } from '../packages/support';

const { file } = scratch();

test("the manual's samples compile and run", async () => {
  expect(await script('doc-samples.mjs')).toMatch(/^[1-9]\d* samples compiled, [1-9]\d* run, 0 faults/);
}, 600_000);

test('a sample that does not compile or run is reported with its line', async () => {
  const page = file(
    ['# Page', '```ts', "const n: number = 'x';", '```', '```ts', "throw new Error('no');", '```'].join('\n'),
    'page.md',
  );
  await expect(script('doc-samples.mjs', page)).rejects.toThrow(/page\.md:3: Type 'string'.*page\.md:5: Error: no/s);
});
