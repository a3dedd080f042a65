import { setImmediate as tick } from 'node:timers/promises';
import { inspect } from 'node:util';
import { collect, failure } from '../../../services/helpers';
import { copy, readRows, registerConnector, writeRows } from '../src';
import { resolveRead, scanFromJson, scanSource, scanToJson } from '../src/spi';

const useSource = (source) =>
  registerConnector({ schemes: ['from'], openSource: () => ({ schema: 'n int', ...source }) });

/** Registers a sink that notes each call. */
function useSink(overrides = {}) {
  const calls: unknown[] = [];
  const note = (name: string, result?: unknown) => async () => calls.push(name) && result;
  const sink = {
    begin: note('begin', { state: 's' }),
    clear: note('clear'),
    async write(batches) {
      calls.push((await collect(batches)).flat());
    },
    ...{ commit: note('commit'), abort: note('abort'), close: note('close') },
  };
  registerConnector({ schemes: ['to'], openSink: () => ({ ...sink, ...overrides }) });
  return calls;
}

describe('reading', () => {
  test('partitions run at most `parallelism` at once, and only a little ahead', async () => {
    let [open, peak, made] = [0, 0, 0];
    useSource({
      partitions: () => [0, 1, 2, 3, 4],
      async *read({ partition }) {
        peak = Math.max(peak, ++open);
        for (let index = 0; index < 10; index++, made++) yield [{ n: partition * 10 + index }];
        open--;
      },
    });
    const seen = new Set();
    for await (const { n } of readRows('from://?parallelism=2')) {
      await tick();
      expect(made - seen.add(n).size).toBeLessThanOrEqual(2);
    }
    expect([seen.size, peak]).toEqual([50, 2]);
  });

  test('a failure after the first rows rejects, stops the others and shows no secret', async () => {
    const closed: unknown[] = [];
    useSource({
      partitions: () => ['bad', 'endless'],
      async *read({ partition }) {
        try {
          do yield [{ n: 1 }];
          while (partition === 'endless');
          throw Object.assign(new Error('no login with p@ssword'), { config: { password: 'p@ssword' } });
        } finally {
          closed.push(partition);
        }
      },
      close: () => void closed.push('source'),
    });
    const error = await collect(readRows('from://app:p%40ssword@db/t')).catch((thrown) => thrown);
    expect(error).toMatchObject({ code: 'READ', message: 'from://db/t: no login with ***' });
    expect(inspect(error, { depth: 9 })).not.toContain('ssword');
    expect(closed).toEqual(['bad', 'endless', 'source']);
    // A masked scheme would tell the password.
    await expect(collect(readRows('from://app:from@db/t'))).rejects.toThrow(/^from:\/\/db/);
  });

  test('a source that answers an abort by ending does not look complete', async () => {
    const controller = new AbortController();
    useSource({
      async *read() {
        yield [{ n: 1 }];
        controller.abort();
      },
    });
    await expect(collect(readRows('from://', { signal: controller.signal }))).rejects.toMatchObject({
      code: 'ABORTED',
    });
  });

  test("the user's schema picks and converts columns, and a filter on a changed type is not pushed", async () => {
    let request;
    useSource({
      schema: 'n int, at timestamp, other string',
      async *read(scan) {
        request = scan;
        yield [{ n: 1, at: '2024-01-01T00:00:00Z', other: 5 }];
      },
    });
    const { source } = await resolveRead('from://?schema=N bigint, at timestamp');
    const filters = [
      { op: '=', column: 'N', value: 2n ** 60n },
      { op: 'in', column: 'at', values: [new Date(1)] },
    ];
    const scan = scanFromJson(source, JSON.parse(JSON.stringify(scanToJson(source, { columns: ['N'], filters }))));
    expect(scan.filters).toEqual(filters);
    expect(await collect(scanSource(source, scan))).toEqual([{ length: 1, columns: [[1n]] }]);
    expect(request).toMatchObject({ columns: ['n'], filters: [filters[1]] });
    await expect(resolveRead('from://?schema=othr string')).rejects.toMatchObject(failure('ANALYSIS', '`other`?'));
  });

  test.each([
    [{ n: 1 }, 'READ', 'arrays of objects'],
    [[{ n: 'x' }], 'INVALID_VALUE', '`n` in row 1'],
  ])('the batch %j is refused', async (batch, code, text) => {
    useSource({
      async *read() {
        yield batch;
      },
    });
    await expect(collect(readRows('from://'))).rejects.toMatchObject(failure(code, text));
  });
});

describe('writing', () => {
  test('a write begins, clears, writes exact values, commits and closes', async () => {
    const calls = useSink();
    const progress: unknown[] = [];
    await writeRows('to://?mode=overwrite', [{ n: 1 }], {
      schema: 'n bigint',
      onProgress: (step) => progress.push(step),
    });
    expect([calls, progress]).toEqual([['begin', 'clear', [{ n: 1n }], 'commit', 'close'], [{ rows: 1 }]]);
  });

  test('a skipped write reads no row', async () => {
    const calls = useSink({ begin: async () => ({ skip: true }) });
    const read = jest.fn();
    useSource({ read });
    await copy('from://', 'to://');
    expect([calls, read.mock.calls]).toEqual([['close'], []]);
  });

  test("the producer's own error aborts the write, even if the sink swallows it", async () => {
    const calls = useSink({ write: (batches) => collect(batches).then(undefined, () => undefined) });
    const own = new RangeError('mine');
    function* rows() {
      for (let n = 0; n < 5000; n++) yield { n };
      throw own;
    }
    await expect(writeRows('to://', rows(), { schema: 'n int' })).rejects.toBe(own);
    expect(calls).toEqual(['begin', 'abort', 'close']);
  });

  test('a sink that returns before the last row fails the write', async () => {
    const calls = useSink({ write: async () => undefined });
    await expect(writeRows('to://', [{ n: 1 }])).rejects.toMatchObject(
      failure('WRITE', 'before it had taken every row'),
    );
    expect(calls).toEqual(['begin', 'abort', 'close']);
  });

  test('clusterBy brings equal keys together', async () => {
    const calls = useSink({ clusterBy: ['n'] });
    await writeRows('to://', [{ n: 1 }, { n: 2 }, { n: 1 }]);
    expect(calls[1]).toEqual([{ n: 1 }, { n: 1 }, { n: 2 }]);
  });

  test('each misuse names its cure', async () => {
    useSink();
    useSource({});
    await expect(writeRows('to://', new Set([{ n: 1 }]))).rejects.toMatchObject(
      failure('INVALID_ARGUMENT', 'needs a schema'),
    );
    await expect(writeRows('to://?mode=upsert', [{ n: 1 }])).rejects.toMatchObject(
      failure('INVALID_OPTION', 'error, append, overwrite, ignore'),
    );
    await expect(writeRows('from://', [{ n: 1 }])).rejects.toMatchObject(failure('UNSUPPORTED_FEATURE', 'not written'));
    await expect(copy('csv:a.csv', 'to://')).rejects.toMatchObject(failure('UNSUPPORTED_FEATURE', '@sparkly/session'));
  });
});
