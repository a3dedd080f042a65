import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { F } from '@sparkly/session';
import { arrays, scratchPaths } from './harness';
import { journal, stored } from './ledger';

const HOLDS = {
  '=': (found, { value }) => found === value,
  '<': (found, { value }) => found < value,
  '<=': (found, { value }) => found <= value,
  '>': (found, { value }) => found > value,
  '>=': (found, { value }) => found >= value,
  in: (found, { values }) => values.includes(found),
  isNotNull: (found) => found !== null,
};

export function connectors(spark) {
  const newPath = scratchPaths();

  test.each(["select 'down' down", "with down as (select 'down') select * from down", "select 'down' /* from down */"])(
    '%s does not open the view of that name',
    async (query) => {
      spark.read.byUrl(`parquet:${newPath()}`).createOrReplaceTempView('down');
      expect(await arrays(spark.sql(query))).toEqual([['down']]);
      await expect(arrays(spark.sql('select * from down'))).rejects.toThrow(/path\d+/);
    },
  );

  describe.each(['ledger', 'local-ledger'])('%s://', (scheme) => {
    const onExecutors = scheme === 'ledger' && spark.engine === 'spark';
    const url = (folder, query = '') => `${scheme}://user:hunter2-secret@host?folder=${folder}&${query}`;
    const ranElsewhere = (entries) => [...new Set(entries.map(({ pid }) => pid !== process.pid))];

    test('reads each partition once, and nothing for a schema', async () => {
      const folder = newPath();
      const frame = spark.read.byUrl(url(folder));
      expect((await frame.schema()).simpleString()).toBe('struct<id:int,kind:string,extra:string>');
      expect(existsSync(folder)).toBe(false);
      expect((await frame.collect()).map(({ id }) => id).sort((a, b) => a - b)).toEqual([...Array(12).keys()]);
      const reads = journal(folder, 'read');
      expect(reads.map(({ partition, hasPassword }) => [partition, hasPassword]).sort()).toEqual([
        [0, true],
        [1, true],
        [2, true],
      ]);
      expect(ranElsewhere(reads)).toEqual([onExecutors]);
      expect(await frame.explain({ extended: true })).not.toContain('hunter2');
    });

    test('pushes columns and filters down, and applies them again', async () => {
      const folder = newPath();
      const frame = spark.read.byUrl(url(folder)).filter(F.col('ID').geq(9).and(F.col('id').mod(2).equalTo(1)));
      expect(await arrays(frame.groupBy('kind').count())).toEqual([['odd', 2n]]);
      expect(journal(folder, 'read')[0]).toMatchObject({
        columns: ['id', 'kind'],
        filters: [{ op: '>=', column: 'id', value: 9 }],
      });
    });

    test('pushes columns and filters down through SQL over a view', async () => {
      const folder = newPath();
      spark.read.byUrl(url(folder)).createOrReplaceTempView('entries');
      const query = "select e.kind, count(*), 'extra' from entries e where e.id >= 9 group by 1 order by 1";
      expect(await arrays(spark.sql(query))).toEqual([
        ['even', 1n, 'extra'],
        ['odd', 2n, 'extra'],
      ]);
      expect(journal(folder, 'read')[0]).toMatchObject({
        columns: ['id', 'kind'],
        filters: [{ op: '>=', column: 'id', value: 9 }],
      });
    });

    test.each([
      ["ID >= 9 AND `kind` == 'odd'", [9, 11], ['>= id', '= kind']],
      ["id in (-1, 2) and extra is not null and kind in ('even', 'a'' or ''b')", [2], undefined],
      ["id in (-1, 2) and kind in ('even', ' and id = 3')", [2], ['in id', 'in kind']],
      ['id < 1 and id < 2 or id = 11', [0, 11], undefined],
      ['id < 1 + 1', [0, 1], undefined],
      ['id < 1.5', [0, 1], undefined],
      ['not id > 0', [0], undefined],
      ["kind = 'o' 'dd' and id < 2", [1], undefined],
    ])('the text filter %s loses no row to pushing down', async (text, ids, pushed) => {
      const folder = newPath();
      expect((await arrays(spark.read.byUrl(url(folder)).filter(text).select('id').orderBy('id'))).flat()).toEqual(ids);
      const [{ filters }] = journal(folder, 'read');
      if (pushed) expect(filters.map(({ op, column }) => `${op} ${column}`)).toEqual(pushed);
      // The ledger ignores filters. A store that applied them must have kept these rows.
      const rows = ids.map((id) => ({ id, kind: id % 2 ? 'odd' : 'even', extra: 'x' }));
      expect(rows.filter((row) => filters.every((filter) => HOLDS[filter.op](row[filter.column], filter)))).toEqual(
        rows,
      );
    });

    test('pushes a limit down, counts without columns, and reads no partitions', async () => {
      const [limited, counted] = [newPath(), newPath()];
      expect(await spark.read.byUrl(url(limited)).take(2)).toHaveLength(2);
      expect(journal(limited, 'read')[0].limit).toBe(2);
      expect(await spark.read.byUrl(url(counted)).count()).toBe(12);
      expect(journal(counted, 'read')[0].columns).toEqual([]);
      expect(await spark.read.byUrl(url(counted, 'parts=0')).count()).toBe(0);
    });

    test('a column that only a later step names is still read', async () => {
      const frame = spark.read.byUrl(url(newPath()));
      expect(await arrays(frame.select('id').filter("kind = 'odd' and id < 2"))).toEqual([[1]]);
      expect(await arrays(frame.join(frame.select('kind').distinct(), 'kind').agg(F.count('id')))).toEqual([[12n]]);
    });

    test("a pivot's schema reads the store for its columns", async () => {
      expect(await spark.read.byUrl(url(newPath())).groupBy().pivot('kind').count().columns()).toEqual(['even', 'odd']);
    });

    test('parallelism caps the reads under way', async () => {
      const folder = newPath();
      expect(await spark.read.byUrl(url(folder, 'parallelism=1')).count()).toBe(12);
      expect(
        journal(folder)
          .map(({ event }) => event)
          .join(),
      ).toBe('read,done,read,done,read,done');
    });

    test('a read that fails half-way rejects, without the password', async () => {
      const error = await spark.read
        .byUrl(url(newPath(), 'failAt=2'))
        .collect()
        .catch((thrown) => thrown);
      expect(error).toMatchObject({ name: 'ReadError', message: expect.stringContaining('the store refused') });
      expect(inspect(error, { depth: 9 })).not.toContain('hunter2');
    });

    test('writes every row and commits once', async () => {
      const folder = newPath();
      await spark.range(0, 100, 1, 4).write.byUrl(url(folder, 'parallelism=2'));
      expect(
        stored(folder)
          .flat()
          .map(({ id }) => id)
          .sort((a, b) => a - b),
      ).toEqual([...Array(100).keys()]);
      expect(stored(folder).length).toBeLessThanOrEqual(2);
      expect(journal(folder, 'commit')).toHaveLength(1);
      expect(journal(folder, 'write')[0].state).toBe('begun');
      expect(ranElsewhere(journal(folder, 'write'))).toEqual([onExecutors]);
    });

    test('clusterBy brings equal keys together, from one store to another', async () => {
      const folder = newPath();
      await spark.read.byUrl(url(newPath())).write.byUrl(url(folder), { clusterBy: 'kind' });
      const runs = stored(folder).flatMap((rows) =>
        rows.map(({ kind }) => kind).filter((kind, index, all) => kind !== all[index - 1]),
      );
      expect(runs.sort()).toEqual(['even', 'odd']);
      expect(stored(folder).flat()).toHaveLength(12);
    });

    test('a sink never takes the rows before a failure for a whole partition', async () => {
      const folder = newPath();
      const failing = spark.range(0, 100_000, 1, 1).mapPartitions(async function* (batches) {
        yield* batches;
        await new Promise((resolve) => setTimeout(resolve, 1000));
        throw new Error('late');
      }, 'id bigint');
      await expect(failing.write.byUrl(url(folder))).rejects.toThrow('late');
      // On an executor the sink may outlive the job.
      const isWriting = () =>
        journal(folder, 'write').length + journal(folder, 'cut').length < journal(folder, 'open').length;
      for (let tries = 0; tries < 100 && isWriting(); tries++) await sleep(50);
      expect(journal(folder, 'write')).toEqual([]);
    });

    test('a job that fails aborts its write, and a skipped write computes nothing', async () => {
      const folder = newPath();
      const failing = spark.range(0, 100, 1, 2).select(F.lit(1).divide(F.col('id').minus(99)).alias('x'));
      await failing.write.mode('ignore').byUrl(url(folder));
      await expect(failing.write.byUrl(url(folder))).rejects.toMatchObject({ condition: 'DIVIDE_BY_ZERO' });
      expect([journal(folder, 'abort').length, journal(folder, 'commit').length, stored(folder)]).toEqual([1, 0, []]);
    });
  });

  test('an unknown scheme names its package', async () => {
    await expect(spark.read.byUrl('cassandra://host/a/b').count()).rejects.toThrow('@sparkly/reader-cassandra');
  });
}
