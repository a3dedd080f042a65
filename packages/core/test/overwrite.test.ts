import { inspect } from 'node:util';
import { collect } from '../../../services/helpers';
import { copy, PreciseDate, registerConnector, schemaOf, writeRows } from '../src';
import { resolveWrite, runWrite, writeRemotePartition } from '../src/spi';

/** A store whose URLs are `kept://SERVER/NAME`. It notes what happens to it. */
function useStore(overrides = {}) {
  const seen = { steps: [], rows: [] };
  const identity = ({ host, path: [name] }) => ({
    identify: async () => [{ server: host.split('.')[0], name: name.replace('*', ''), isPrefix: name.endsWith('*') }],
  });
  registerConnector({
    schemes: ['kept'],
    module: __filename,
    openSource: (url) => ({ schema: 'n int', async *read() {}, ...identity(url) }),
    openSink: (url) => ({
      ...identity(url),
      checkBeforeClear(rows) {
        if (rows.some(({ n }) => n === -1)) throw new Error('n is negative');
      },
      clear: async () => void seen.steps.push('clear'),
      async write(batches) {
        seen.steps.push('write');
        seen.rows.push(...(await collect(batches)).flat());
      },
      ...overrides,
    }),
  });
  return seen;
}
const overwrite = { mode: 'overwrite' } as const;

test.each([
  ['a/t', 'a.other-name/t', true],
  ['a/t*', 'a.other-name/t1', true],
  ['a/t1*', 'a.other-name/t*', true],
  ['a/t', 'a/t1', false],
  ['a/t', 'b/t', false],
])('a copy of %s over %s is refused: %s', async (from, to, isRefused) => {
  const { steps } = useStore();
  const outcome = await copy(`kept://${from}`, `kept://${to}`, overwrite).catch(({ code }) => code);
  expect([outcome, steps]).toEqual(isRefused ? ['UNSUPPORTED_FEATURE', []] : [undefined, ['clear', 'write']]);
});

test('a sink that cannot identify itself is compared by its URL', async () => {
  useStore({ identify: undefined });
  await expect(copy('kept://a/t', 'kept://a/t', overwrite)).rejects.toMatchObject({ code: 'UNSUPPORTED_FEATURE' });
});

test('a late row that fails, or fails the check, clears nothing', async () => {
  const { steps } = useStore();
  const many = Array.from({ length: 30_000 }, (_, n) => ({ n }));
  const write = (last) => writeRows('kept://a/t', [...many, last], { ...overwrite, schema: 'n int' });
  await expect(write({ n: -1 })).rejects.toMatchObject({ code: 'WRITE', message: 'kept://a/t: n is negative' });
  await expect(write({ n: 'text' })).rejects.toMatchObject({ code: 'INVALID_VALUE' });
  expect(steps).toEqual([]);
});

test('checked rows reach the store exactly as unchecked ones do', async () => {
  const at = new PreciseDate(-1_730_000_000_123, 456);
  const schema =
    'n int, at timestamp, x double, b binary, s string, deep map<timestamp,array<struct<t:timestamp,l:bigint>>>';
  const deep = new Map([[at, [{ t: at, l: 2n ** 62n + 1n }, null, { t: null, l: null }]]]);
  const rows = Array.from({ length: 9000 }, (_, n) =>
    n % 4000 === 0 ? { n, at, x: -0, b: Uint8Array.of(0, 255), s: '\ud800', deep } : { n, x: NaN },
  );
  const written = async (mode) => {
    const seen = useStore();
    await writeRows('kept://a/t', rows, { mode, schema });
    return inspect(seen.rows, { depth: 9, maxArrayLength: null });
  };
  expect(await written('overwrite')).toBe(await written('append'));
});

test('executors check rows without writing them', async () => {
  const { steps } = useStore();
  const { sink } = await resolveWrite('kept://a/t', overwrite);
  async function* rows() {
    yield [{ n: -1 }];
  }
  const writing = runWrite(sink, schemaOf('n int'), {}, async ({ remoteCheck }) => [
    await writeRemotePartition(remoteCheck, rows(), { partition: 0, attempt: 0 }),
  ]);
  await expect(writing).rejects.toThrow('n is negative');
  expect(steps).toEqual([]);
});
