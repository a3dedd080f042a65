const { existsSync, writeFileSync } = require('node:fs');
const { setTimeout: sleep } = require('node:timers/promises');

/** Passes its rows on, but fails near the end of the first partition, the first time that it gets there. */
exports.failingOnce = async function* (batches) {
  for await (const rows of batches) {
    const { marker } = rows[0];
    if (rows.some(({ id }) => id === 29_000n) && !existsSync(marker)) {
      // Gives the rows before these the time to reach the store.
      await sleep(3000);
      writeFileSync(marker, '');
      throw new Error('The first attempt fails.');
    }
    yield rows.map(({ id }) => ({ id, item: 'new' }));
  }
};
