import { AlreadyExistsError, ReadError, registerConnector } from '@sparkly/core';
import { hasBatch } from '@sparkly/core/spi';
import { testConnector } from '../src/connector';

const tables = new Map();
const lastBatches = new Map();
let connections = 0;

/** A store in memory. Each member of `fault` replaces one step of it. */
function register(fault) {
  const { keep = (rows) => rows, split = () => [0, 1], filter = (rows) => rows, release = () => connections-- } = fault;
  const named = (host) => host.replace('.alias', '');
  const identity = (host) => (fault.trustsUrls ? undefined : async () => [{ server: 'one', name: named(host) }]);
  registerConnector({
    schemes: ['memory'],
    openSource: ({ host, password }) => ({
      schema: tables.get(named(host))?.schema ?? (fault.complain ?? missing)(password),
      partitions: split,
      identify: identity(host),
      latestPosition: ({ from, limit = Infinity, until = Infinity }) =>
        Math.min(tables.get(host).rows.length, from + limit, fault.passesGoal ? Infinity : until),
      async *read({ partition, filters, range }) {
        connections++;
        yield filter(
          tables.get(named(host)).rows.slice(range?.from ?? 0, fault.readsToEnd ? undefined : range?.to),
          filters,
        ).filter((_, index) => index % 2 === partition);
      },
      close: () => {
        while (connections > 0 && release() > 0);
      },
    }),
    openSink({ host, options }, { schema, mode, batch }) {
      const name = named(host);
      const old = () => (host === 'failing' ? missing() : (tables.get(name)?.rows ?? []));
      const added = [];
      const refuse = () => {
        if (options.readOnly) throw new Error('read only');
      };
      const check = (rows) => {
        if (!fault.takesAll && rows.some(({ item }) => Number.isNaN(item))) throw new Error('`item` cannot be NaN');
      };
      return {
        async begin() {
          if (!fault.refusesLate) refuse();
          if (mode === 'error' && old().length > 0) throw new AlreadyExistsError('It has rows.');
          if (batch) return { skip: hasBatch(lastBatches.get(batch.queryId), batch, name) };
          return { skip: mode === 'ignore' && old().length > 0 };
        },
        identify: identity(host),
        checkBeforeClear: fault.checksLate ? undefined : check,
        clear: async () => void (fault.neverClears || tables.set(name, { schema, rows: [] })),
        async write(batches) {
          refuse();
          for await (const rows of batches) {
            check(rows);
            added.push(...keep(rows));
          }
        },
        async commit() {
          tables.set(name, { schema, rows: [...old(), ...added] });
          if (batch && !fault.forgetsBatches) lastBatches.set(batch.queryId, batch.batchId);
        },
      };
    },
  });
}

function missing() {
  throw new Error('no such table');
}

async function failedChecks(fault = {}) {
  const checks = [];
  const failed: string[] = [];
  let count = 0;
  tables.clear();
  register(fault);
  const subject = {
    create: () => `memory://t${count++}`,
    failing: (password: string) => `memory://failing?password=${encodeURIComponent(password)}`,
    connections: () => connections,
    alias: (location) => `${location}.alias`,
    streams: true,
    exactlyOnce: true,
    misfits: [{ column: 'double', value: NaN }],
    doomed: { 'a read-only place': (location) => `${location}?readOnly=true` },
  };
  testConnector(subject, (name, run) => checks.push([name, run]));
  for (const [name, run] of checks) await run().catch(() => failed.push(name));
  return failed;
}

const changing = (change) => ({ keep: (rows) => rows.map(({ id, item }) => ({ id, item: change(item) })) });

test('a sound connector passes', async () => {
  expect(await failedChecks()).toEqual([]);
});

test.each([
  ['rounds long numbers', changing((item) => (item === 2n ** 53n + 1n ? BigInt(Number(item)) : item)), 'keeps bigint'],
  [
    'drops microseconds',
    changing((item) => (item instanceof Date ? new Date(item.getTime()) : item)),
    'with microseconds',
  ],
  ['reads empty text as null', changing((item) => (item === '' ? null : item)), 'keeps string'],
  ['reads a partition twice', { split: () => [0, 1, 1] }, 'each row once'],
  ['never removes old rows', { neverClears: true }, 'mode overwrite'],
  [
    'orders text by a collation',
    {
      filter: (rows, [it]) =>
        it?.op === '<' && it.value === 'a' ? rows.filter(({ item }) => item?.localeCompare('a') < 0) : rows,
    },
    'keeps string',
  ],
  ['knows its source only by the URL', { trustsUrls: true }, 'under another name'],
  ['clears before it sees a bad value', { checksLate: true }, 'refuses the double NaN'],
  ['takes a bad value', { takesAll: true }, 'refuses the double NaN'],
  ['clears before it finds that it cannot write', { refusesLate: true }, 'a read-only place'],
  ['reads beyond its range', { readsToEnd: true }, 'the same rows again'],
  ['goes beyond the goal of a query that ends', { passesGoal: true }, 'stops at a goal'],
  ['does not store the id of a batch', { forgetsBatches: true }, 'only once'],
  ['leaves connections open', { release: () => 0 }, 'closes its connections'],
  [
    'attaches the password to its error',
    {
      complain: (password) => {
        throw Object.assign(new ReadError('refused'), { login: password });
      },
    },
    'password',
  ],
])('one that %s fails', async (_, fault, check) => {
  expect(await failedChecks(fault)).toContainEqual(expect.stringContaining(check));
});
