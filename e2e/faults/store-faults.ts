import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { DataLocation, readRows, writeRows } from '@sparkly/core';
import { services } from '../../services/control';
import { collect, useProxy } from '../../services/helpers';
import { scratch, session } from '../files/support';
import { killInStall } from './killed-job';
import {
  abortedInStall,
  cutEachMessage,
  expectTypedFailure,
  isFullRun,
  SWEEP_MILLIS,
  TIMEOUTS,
  until,
} from './support';
import { RETRIED_ROWS, withRetriedTask } from './task-retry';

const SCHEMA = 'id bigint, item string';
const ROWS = 12_000;
/** About a quarter of the rows' bytes. */
const SOME_BYTES = 400_000;
const FEW_ROWS = 20;
/** Cassandra's driver notices a cut in its handshake only by this limit. */
const QUICK_LOGIN = { connectTimeout: TIMEOUTS.connectTimeout };

function* rows(count = ROWS, first = 0) {
  for (let id = first; id < first + count; id++) yield { id, item: String(id).padEnd(130, '.') };
}

export interface Store {
  readonly service: string;
  readonly package: string;
  readonly proxy: Parameters<typeof useProxy>;
  /** Makes an empty place, and gives its URL through a port. */
  create(): Promise<(port: number) => string>;
  /** Leaves the server without room for more rows at a URL. It may give a function that undoes this. */
  fill?(url: URL): Promise<(() => Promise<unknown>) | void>;
  /** Whether a failed write leaves nothing of its rows. */
  readonly isAtomic?: boolean;
  /** The options of an overwrite, for a store that clears the old rows before it takes the new ones. */
  readonly clearsWith?: object;
  /** Whether a repeated write adds its rows again. */
  readonly repeatsRows?: boolean;
  /** Whether it gets over one cut link by itself. */
  readonly retries: { readonly read: boolean; readonly write: boolean };
}

/** Each fault ends in the right rows or in a typed error, keeps the old rows, and leaves no connection. */
export function testStoreFaults(store: Store) {
  const proxy = useProxy(...store.proxy);
  const { folder, path } = scratch();
  const spark = session('embedded');
  const read = (url: string, options = {}, signal?: AbortSignal) =>
    collect(readRows(new DataLocation(url, options), { schema: SCHEMA, signal }));
  const write = (url: string, batch, options = {}, signal?: AbortSignal) =>
    writeRows(new DataLocation(url, options), batch, { schema: SCHEMA, mode: 'append', signal });
  const filled = async (count: number) => {
    const url = (await store.create())(proxy().port);
    await write(url, rows(count, -count));
    return url;
  };
  async function expectOldRowsKept(url: string) {
    proxy().heal();
    const ids = (await read(url)).map(({ id }) => id);
    expect(ids.filter((id) => id < 0)).toHaveLength(3);
    expect(new Set(ids).size).toBe(store.isAtomic ? 3 : ids.length);
  }

  afterEach(() => until(() => proxy().connections === 0));

  describe('while reading', () => {
    let url: string;
    beforeAll(async () => (url = await filled(ROWS)));

    test.each(['cut', 'stall'] as const)('a link that has a lasting %s is an error', async (fault) => {
      proxy().breakAfter(SOME_BYTES, fault);
      await expectTypedFailure(read(url, TIMEOUTS), 'CONNECTION');
      expect(proxy().struck).toBe(true);
    });

    test(`one cut link ${store.retries.read ? 'loses and repeats no row' : 'is an error'}`, async () => {
      proxy().breakAfter(SOME_BYTES, 'cut', { once: true });
      if (!store.retries.read) await expectTypedFailure(read(url), 'CONNECTION');
      else
        expect((await read(url)).map(({ id }) => Number(id)).sort((a, b) => a - b)).toEqual(
          [...rows(ROWS, -ROWS)].map(({ id }) => id),
        );
      expect(proxy().struck).toBe(true);
    });

    test(
      'a cut in any message gives all the rows or an error',
      async () => {
        const small = await filled(FEW_ROWS);
        const results = await cutEachMessage(proxy(), () => read(small, QUICK_LOGIN));
        for (const found of results.filter(Boolean))
          expect(found.map(({ id, item }) => ({ id: Number(id), item })).sort((a, b) => a.id - b.id)).toEqual([
            ...rows(FEW_ROWS, -FEW_ROWS),
          ]);
      },
      SWEEP_MILLIS,
    );

    test('a job whose source is cut fails, and leaves the files that it would overwrite', async () => {
      const to = `parquet:${path()}?mode=overwrite`;
      await spark.range(3).write.byUrl(to);
      proxy().breakAfter(SOME_BYTES, 'cut');
      await expectTypedFailure(spark.read.byUrl(url, { ...TIMEOUTS, schema: SCHEMA }).write.byUrl(to), 'CONNECTION');
      expect(await spark.read.byUrl(to.split('?')[0]).count()).toBe(3);
    });

    test('an abort ends a stalled read', async () => {
      proxy().breakAfter(SOME_BYTES, 'stall');
      await expectTypedFailure(
        abortedInStall(proxy(), (signal) => read(url, {}, signal)),
        'ABORTED',
      );
    });
  });

  describe('while writing', () => {
    test.each(['cut', 'stall'] as const)('a link that has a lasting %s is an error', async (fault) => {
      const url = await filled(3);
      proxy().breakAfter(SOME_BYTES, fault);
      await expectTypedFailure(write(url, rows(), TIMEOUTS), 'CONNECTION');
      expect(proxy().struck).toBe(true);
      await expectOldRowsKept(url);
    });

    test(`one cut link ${store.retries.write ? 'loses and repeats no row' : 'is an error'}`, async () => {
      const url = await filled(3);
      proxy().breakAfter(SOME_BYTES, 'cut', { once: true });
      await (store.retries.write ? write(url, rows()) : expectTypedFailure(write(url, rows()), 'CONNECTION'));
      expect(proxy().struck).toBe(true);
      await expectOldRowsKept(url);
      if (store.retries.write) expect(await read(url)).toHaveLength(ROWS + 3);
    });

    test(
      'a cut in any message gives all the rows or an error, and repeats none',
      async () => {
        const url = await filled(3);
        const results = await cutEachMessage(proxy(), (run) =>
          write(url, rows(FEW_ROWS, run * FEW_ROWS), QUICK_LOGIN).then(() => true),
        );
        const ids = (await read(url)).map(({ id }) => Number(id));
        const counts = results.map((_, run) => ids.filter((id) => Math.floor(id / FEW_ROWS) === run).length);
        expect([new Set(ids).size, ids.filter((id) => id < 0).length]).toEqual([ids.length, 3]);
        expect(counts.filter((count, run) => results[run] && count !== FEW_ROWS)).toEqual([]);
        if (store.isAtomic) expect(counts.filter((count) => count % FEW_ROWS !== 0)).toEqual([]);
      },
      SWEEP_MILLIS,
    );

    if (store.clearsWith) {
      test('an overwrite that is cut leaves some of the new rows, and can be run again', async () => {
        const url = await filled(3);
        const overwrite = (options = {}) =>
          writeRows(new DataLocation(url, { ...store.clearsWith, ...options }), rows(), {
            schema: SCHEMA,
            mode: 'overwrite',
          });
        proxy().breakAfter(SOME_BYTES, 'cut');
        await expectTypedFailure(overwrite(TIMEOUTS), 'CONNECTION');
        proxy().heal();
        expect((await read(url)).filter(({ id }) => id < 0)).toEqual([]);
        await overwrite();
        expect(await read(url)).toHaveLength(ROWS);
      });
    }

    if (store.fill) {
      test('a server that is full is an error', async () => {
        const url = await filled(3);
        const undo = await store.fill(new URL(url));
        try {
          await expectTypedFailure(write(url, rows(ROWS * 10)), 'WRITE');
        } finally {
          await undo?.();
        }
        await expectOldRowsKept(url);
      });
    }

    test('an abort ends a stalled write', async () => {
      const url = await filled(3);
      proxy().breakAfter(SOME_BYTES, 'stall');
      await expectTypedFailure(
        abortedInStall(proxy(), (signal) => write(url, rows(), {}, signal)),
        'ABORTED',
      );
      await expectOldRowsKept(url);
    });
  });

  test('a process with only this package copies rows, loads no other client, and ends by itself', async () => {
    const [from, to] = [await filled(3), (await store.create())(proxy().port)];
    const child = client('copy', from, to);
    const [output, [code]] = await Promise.all([collect(child.stdout), once(child, 'close')]);
    const others = [
      'pg',
      'mysql2',
      'kafkajs',
      'ioredis',
      'cassandra-driver',
      '@elastic',
      '@aws-sdk',
      '@duckdb',
      '@grpc',
    ];
    const loaded: string[] = JSON.parse(output.join(''));
    expect([code, loaded.filter((file) => file.endsWith('.node'))]).toEqual([0, []]);
    expect(others.filter((name) => loaded.some((file) => file.includes(`node_modules/${name}/`)))).toHaveLength(1);
    expect(await read(to)).toHaveLength(3);
  });

  function client(task: string, ...urls: string[]) {
    const env = { ...process.env, TASK: JSON.stringify({ task, urls, schema: SCHEMA, connector: store.package }) };
    return spawn(process.execPath, [join(__dirname, 'client.cjs')], { env, stdio: ['ignore', 'pipe', 'inherit'] });
  }

  if (!isFullRun) return;

  test('a client that is killed while writing leaves the old rows, and no connection', async () => {
    const url = await filled(3);
    const child = client('write for ever', url);
    await once(child.stdout, 'data');
    child.kill('SIGKILL');
    await once(child, 'close');
    await expectOldRowsKept(url);
  });

  test('a client that is killed while reading leaves the rows, no result, and no connection', async () => {
    const [from, to] = [await filled(ROWS), path()];
    proxy().breakAfter(SOME_BYTES, 'stall');
    await killInStall(proxy(), { from, to: `parquet:${to}`, schema: SCHEMA, connector: store.package }, dirname(to));
    expect([existsSync(to), (await read(from)).length]).toEqual([false, ROWS]);
  });

  test(`a Spark task that is retried while it writes leaves each row ${store.repeatsRows ? 'at least ' : ''}once`, async () => {
    const url = await filled(3);
    await withRetriedTask(folder({ empty: '' }), (frame) => frame.write.byUrl(url, { mode: 'append' }));
    const ids = (await read(url)).map(({ id }) => id);
    expect(new Set(ids).size).toBe(RETRIED_ROWS + 3);
    expect(ids.length > RETRIED_ROWS + 3).toBe(Boolean(store.repeatsRows));
  }, 600_000);

  test('a server that is killed fails a read and a write that are under way', async () => {
    const [source, target] = [await filled(ROWS * 25), await filled(3)];
    const reading = readRows(new DataLocation(source, TIMEOUTS), { schema: SCHEMA });
    await reading.next();
    async function* interrupted() {
      yield* rows();
      await services('stop', store.service);
      yield* rows(ROWS, ROWS);
    }
    try {
      await expectTypedFailure(write(target, interrupted(), TIMEOUTS), 'CONNECTION');
      await expectTypedFailure(collect(reading), 'CONNECTION');
    } finally {
      await services('start', store.service);
    }
  }, 600_000);
}
