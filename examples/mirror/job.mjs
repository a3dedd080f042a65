// Keeps the table `orders` of a warehouse in step with one in PostgreSQL. Each run brings over what is new or changed.
//
//   node job.mjs postgres://app:secret@db/shop/orders FOLDER [--follow]
//
// The source needs a key `id`, and a column `updated_at` that every insert and update sets. A deleted row is not seen.
import { join } from 'node:path';
import '@sparkly/postgres';
import { SparklySession } from '@sparkly/session';

const [source, folder, follow] = process.argv.slice(2);
const spark = new SparklySession({ warehouse: join(folder, 'warehouse') });

/** A batch that is run again after a crash puts the same rows in the same places, so it does no harm. */
async function merge(changes) {
  const kept = (await spark.catalog.hasTable('orders'))
    ? spark.table('orders').join(changes, 'id', 'left_anti')
    : changes.limit(0);
  await kept.unionByName(changes).write.byUrl('table://orders', { mode: 'overwrite' });
}

// The look-back finds the rows of a transaction that commits up to a minute after it has set `updated_at`.
const query = await spark.readStream
  .byUrl(source, { cursor: 'updated_at', lookBack: '1 minute' })
  .writeStream.option('checkpointLocation', join(folder, 'checkpoint'))
  .trigger(follow ? { processingTime: '1 second' } : { availableNow: true })
  .foreachBatch(merge)
  .start();
process.once('SIGINT', () => query.stop());
await query.awaitTermination();
await spark.stop();
