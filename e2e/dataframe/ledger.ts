// A store for tests: a folder with one file for each partition, and a journal of what was done to it, and where.
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { registerConnector, toJson } from '@sparkly/core';

const note = (folder, entry) => {
  mkdirSync(folder, { recursive: true });
  appendFileSync(join(folder, 'journal'), `${toJson({ ...entry, pid: process.pid, parent: process.ppid })}\n`);
};

export function journal(folder, event?) {
  const entries = readFileSync(join(folder, 'journal'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  return entries.filter((entry) => !event || entry.event === event);
}

/** The committed rows of each partition. */
export function stored(folder) {
  const names = readdirSync(folder).filter((name) => name.endsWith('.rows'));
  return names.map((name) => JSON.parse(readFileSync(join(folder, name), 'utf8')));
}

const ledger = {
  async openSource({ options: { folder, parts = 3, size = 4, failAt, holdAt }, password }) {
    return {
      schema: 'id int, kind string, extra string',
      partitions: () => Array.from({ length: Number(parts) }, (_, part) => part),
      async *read({ partition, columns, filters, limit }) {
        note(folder, { event: 'read', partition, columns, filters, limit, hasPassword: Boolean(password) });
        const ids = Array.from({ length: Number(size) }, (_, index) => partition * Number(size) + index);
        yield ids.map((id) => ({ id, kind: id % 2 ? 'odd' : 'even', extra: 'x' }));
        if (String(partition) === failAt) throw new Error(`the store refused ${password}`);
        while (String(partition) === holdAt && !existsSync(join(folder, 'go'))) await sleep(50);
        note(folder, { event: 'done', partition });
      },
    };
  },
  async openSink({ options: { folder, clusterBy } }, { mode }) {
    return {
      clusterBy: clusterBy?.split(','),
      begin: async () => ({ skip: mode === 'ignore', state: 'begun' }),
      async write(batches, { partition, attempt, state }) {
        const rows = [];
        note(folder, { event: 'open' });
        try {
          for await (const batch of batches) rows.push(...batch);
        } catch (error) {
          note(folder, { event: 'cut' });
          throw error;
        }
        note(folder, { event: 'write', state });
        writeFileSync(join(folder, `${partition}.${attempt}.draft`), toJson(rows));
        return `${partition}.${attempt}`;
      },
      async commit(names) {
        note(folder, { event: 'commit' });
        for (const name of names) renameSync(join(folder, `${name}.draft`), join(folder, `${name}.rows`));
      },
      async abort() {
        note(folder, { event: 'abort' });
        for (const name of readdirSync(folder)) if (name.endsWith('.draft')) rmSync(join(folder, name));
      },
    };
  },
};

registerConnector({ ...ledger, schemes: ['ledger'], module: __filename });
registerConnector({ ...ledger, schemes: ['local-ledger'] });
