import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { userInfo } from 'node:os';
import { dirname } from 'node:path';
import { openFileSystem } from '@sparkly/core/spi';
import { services } from '../../services/control';
import { digest } from '../../services/file-system-suite';
import { collect, uniqueName, useFiles, useProxy } from '../../services/helpers';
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

const SOME_BYTES = 1 << 20;

/** `settings` gives the options under which file contents pass through the proxy on that port. */
export function testFileFaults(
  service: string,
  root: string,
  through: Parameters<typeof useProxy>,
  settings: (port: number) => object,
) {
  const proxy = useProxy(...through);
  const file = useFiles();
  const bytes = randomBytes(4 << 20);
  let path: string;

  async function using(work, options = {}) {
    const files = openFileSystem(root, { ...settings(proxy().port), ...options });
    try {
      return await work(files);
    } finally {
      await files.close();
    }
  }
  const read = (options = {}, signal?: AbortSignal) =>
    using(async (files) => digest(await collect(files.read(path, { signal }))), options);
  const upload = (content: Buffer, options = {}, signal?: AbortSignal) =>
    using((files) => files.upload(file(content), path, { signal }), options);
  const replace = (options = {}, signal?: AbortSignal) => upload(Buffer.alloc(bytes.length), options, signal);

  beforeEach(() => {
    path = `${root}/${uniqueName()}`;
    return upload(bytes);
  });
  afterEach(() => until(() => proxy().connections === 0));

  describe.each([
    ['reading', read],
    ['replacing a file', replace],
  ])('while %s', (_, work) => {
    async function expectOldFileKept() {
      expect(proxy().struck).toBe(true);
      proxy().heal();
      expect(await read()).toBe(digest([bytes]));
    }

    test.each(['cut', 'stall'] as const)('a link that has a lasting %s is an error', async (fault) => {
      proxy().breakAfter(SOME_BYTES, fault);
      await expectTypedFailure(work(TIMEOUTS), 'CONNECTION');
      await expectOldFileKept();
    });

    test('an abort ends a stalled transfer', async () => {
      proxy().breakAfter(SOME_BYTES, 'stall');
      await expectTypedFailure(
        abortedInStall(proxy(), (signal) => work({}, signal)),
        'ABORTED',
      );
      await expectOldFileKept();
    });
  });

  test('one cut link changes no byte', async () => {
    const fresh = randomBytes(bytes.length);
    proxy().breakAfter(SOME_BYTES, 'cut', { once: true });
    await upload(fresh);
    expect(proxy().struck).toBe(true);
    proxy().breakAfter(SOME_BYTES, 'cut', { once: true });
    expect([await read(), proxy().struck]).toEqual([digest([fresh]), true]);
  });

  test(
    'a cut in any message gives the whole file or an error',
    async () => {
      const small = randomBytes(2000);
      const uploads = await cutEachMessage(proxy(), async () => {
        const name = `${root}/${uniqueName()}`;
        await using((files) => files.upload(file(small), name));
        return name;
      });
      for (path of uploads.filter(Boolean)) expect(await read()).toBe(digest([small]));
      const reads = await cutEachMessage(proxy(), () => read());
      expect(new Set(reads.filter(Boolean))).toEqual(new Set([digest([small])]));
    },
    SWEEP_MILLIS,
  );

  describe('a job', () => {
    const local = scratch();
    const spark = session('embedded');
    const url = (more = {}) => {
      const { password, ...options } = { ...settings(proxy().port), ...more };
      return `parquet:${path.replace('://', `://${userInfo().username}:${password}@`)}-rows?${new URLSearchParams(options)}`;
    };
    const rows = (count: number) => spark.range(count).selectExpr('id', 'md5(string(id)) AS item');
    const count = () => spark.read.byUrl(url()).distinct().count();
    const connector = `@sparkly/${service}`;

    test.each(['overwrite', 'append'])('whose link is cut in an %s leaves the old rows', async (mode) => {
      await rows(3).write.byUrl(url());
      proxy().breakAfter(SOME_BYTES, 'cut');
      await expectTypedFailure(rows(200_000).write.byUrl(url(TIMEOUTS), { mode }), 'CONNECTION');
      proxy().heal();
      expect(await count()).toBe(3);
    });

    test('whose link is cut while it reads gives no rows', async () => {
      await rows(200_000).write.byUrl(url());
      proxy().breakAfter(SOME_BYTES, 'cut');
      await expectTypedFailure(spark.read.byUrl(url(TIMEOUTS)).distinct().count(), 'CONNECTION');
    });

    if (!isFullRun) return;

    test('that is killed while it overwrites leaves the old rows, and no connection', async () => {
      await rows(3).write.byUrl(url());
      proxy().breakAfter(SOME_BYTES, 'stall');
      await killInStall(proxy(), { to: url(), connector }, dirname(local.path()));
      expect(await count()).toBe(3);
    });

    test('that is killed while it reads leaves the rows, no result, and no connection', async () => {
      const to = local.path();
      await rows(200_000).write.byUrl(url());
      proxy().breakAfter(SOME_BYTES, 'stall');
      await killInStall(proxy(), { from: url(), to: `parquet:${to}`, connector }, dirname(to));
      expect([existsSync(to), await count()]).toEqual([false, 200_000]);
    });
  });

  if (!isFullRun) return;

  test('a server that is killed fails a read that is under way, and the next upload', async () => {
    await upload(randomBytes(128 << 20));
    await using(async (files) => {
      const reading = files.read(path);
      await reading.next();
      await services('stop', service);
      try {
        await expectTypedFailure(collect(reading), 'CONNECTION');
        await expectTypedFailure(replace(), 'CONNECTION');
      } finally {
        await services('start', service);
      }
    });
  }, 600_000);
}
