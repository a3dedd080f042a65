import { scratch, session } from '../files/support';
import { RETRIED_ROWS, withRetriedTask } from './task-retry';

const { folder, path } = scratch();
const spark = session('embedded');

test('a Spark task that is retried while it writes files leaves each row once', async () => {
  const url = `parquet:${path()}`;
  await withRetriedTask(folder({ empty: '' }), (rows) => rows.write.byUrl(url));
  const written = spark.read.byUrl(url);
  expect([await written.count(), await written.distinct().count()]).toEqual([RETRIED_ROWS, RETRIED_ROWS]);
}, 600_000);
