import * as A from 'apache-arrow';
import { arrays } from './harness';

export function arrow(spark) {
  test('rows come back from Arrow as they went in', async () => {
    const frame = spark.sql(`select * from values
      (1, 2L, 1.5D, -1.25BD, 'é', x'01', true, date'2024-01-31', timestamp'2024-01-31 10:00:00.123456', timestamp_ntz'1960-01-01 00:00:00.000001',
        interval 1 day, interval 2 years 1 month, array(1, null), map('k', 1), named_struct('a', 'x')),
      (null, null, null, null, null, null, null, null, null, null, null, null, null, null, null)`);
    const table = await frame.toArrow();
    expect(table).toBeInstanceOf(A.Table);
    expect([table.numRows, table.numCols, table.getChild('col2').get(0)]).toEqual([2, 15, 2n]);
    const rows = await arrays(frame);
    expect(await arrays(spark.createDataFrame(A.tableFromIPC(A.tableToIPC(table))))).toEqual(rows);
    expect(await arrays(spark.createDataFrame(table.slice(1)))).toEqual(rows.slice(1));
    const empty = spark.createDataFrame(await frame.limit(0).toArrow());
    expect([await empty.count(), await empty.columns()]).toEqual([0, await frame.columns()]);
  });

  test('a table may have several batches, and types that Spark lacks', async () => {
    const part = new A.Table({
      word: A.vectorFromArray(['a', null, 'b']),
      byte: A.vectorFromArray([1, 255, null], new A.Uint8()),
      huge: A.vectorFromArray([0n, 2n ** 64n - 1n, 1n], new A.Uint64()),
      at: A.vectorFromArray([0, 1500, null], new A.TimestampMillisecond('UTC')),
      clock: A.vectorFromArray([0, 1500, null], new A.TimeMillisecond()),
      pair: A.vectorFromArray(
        [
          [1, 2],
          [3, 4],
          [5, 6],
        ],
        new A.FixedSizeList(2, new A.Field('e', new A.Int32())),
      ),
    });
    const frame = spark.createDataFrame(part.slice(1, 2).concat(part.slice(2)));
    expect((await frame.dtypes()).map(([, type]) => type)).toEqual([
      'string',
      'smallint',
      'decimal(20,0)',
      'timestamp',
      'time(3)',
      'array<int>',
    ]);
    expect(await arrays(frame)).toEqual([
      [null, 255, '18446744073709551615', new Date(1500), '00:00:01.5', [3, 4]],
      ['b', null, '1', null, null, [5, 6]],
    ]);
    expect(await spark.createDataFrame(part.select(['byte']), 'n bigint').first()).toEqual({ n: 1n });
    expect((await spark.range(25_000).toArrow()).numRows).toBe(25_000);
  });
}
