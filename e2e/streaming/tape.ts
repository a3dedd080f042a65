// A store for tests of streams: a folder with a file of rows, one on each line. A file named `down` makes it unreachable.
import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ConnectionError, registerConnector, toJson } from '@sparkly/core';
import { hasBatch } from '@sparkly/core/spi';

function linesOf(folder, name) {
  if (existsSync(join(folder, 'down'))) throw new ConnectionError('The tape is down.');
  const text = existsSync(join(folder, name)) ? readFileSync(join(folder, name), 'utf8') : '';
  return text.split('\n').flatMap((line) => (line ? [JSON.parse(line)] : []));
}

export function append(folder, rows, name = 'rows') {
  mkdirSync(folder, { recursive: true });
  appendFileSync(join(folder, name), rows.map((row) => `${toJson(row)}\n`).join(''));
}

export const rowsOf = (folder) => linesOf(folder, 'rows');

/** The processes that have read from it. */
export const readersOf = (folder) => linesOf(folder, 'readers');

registerConnector({
  schemes: ['tape'],
  options: { folder: { type: 'string' } },
  modes: ['append'],
  module: __filename,
  openSource({ options: { folder } }) {
    rowsOf(folder);
    return {
      schema: 'id int, kind string',
      origin: () => `the tape ${folder}`,
      firstPosition: () => 0,
      latestPosition: ({ from, limit = Infinity, until = Infinity }) =>
        Math.min(rowsOf(folder).length, from + limit, until),
      async *read({ range }) {
        append(folder, [process.pid], 'readers');
        yield rowsOf(folder).slice(range?.from, range?.to);
      },
    };
  },
  openSink: ({ options: { folder } }, { batch }) => ({
    async begin() {
      const last = linesOf(folder, 'batches').findLast(({ queryId }) => queryId === batch?.queryId);
      return { skip: batch && hasBatch(last?.batchId, batch, folder) };
    },
    async write(batches) {
      const rows = [];
      for await (const some of batches) rows.push(...some.map((row) => ({ ...row, batch: batch?.batchId })));
      return rows;
    },
    async commit(partitions) {
      append(folder, partitions.flat());
      if (batch) append(folder, [batch], 'batches');
    },
  }),
});
