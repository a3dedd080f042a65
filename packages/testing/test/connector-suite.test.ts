import { AlreadyExistsError, ReadError, registerConnector } from '@sparkly/core';
import { testConnector } from '../src/connector';

const tables = new Map();
let connections = 0;

/** A store in memory. Each member of `fault` replaces one step of it. */
function register(fault) {
  const { keep = (rows) => rows, split = () => [0, 1], filter = (rows) => rows, release = () => connections-- } = fault;
  registerConnector({
    schemes: ['memory'],
    openSource: ({ host, password }) => ({
      schema: tables.get(host)?.schema ?? (fault.complain ?? missing)(password),
      partitions: split,
      async *read({ partition, filters }) {
        connections++;
        yield filter(tables.get(host).rows, filters).filter((_, index) => index % 2 === partition);
      },
      close: () => {
        while (connections > 0 && release() > 0);
      },
    }),
    openSink({ host }, { schema, mode }) {
      const old = host === 'failing' ? missing() : (tables.get(host)?.rows ?? []);
      const added = [];
      return {
        async begin() {
          if (mode === 'error' && old.length > 0) throw new AlreadyExistsError('It has rows.');
          return { skip: mode === 'ignore' && old.length > 0 };
        },
        async write(batches) {
          for await (const rows of batches) added.push(...keep(rows));
        },
        commit: async () =>
          void tables.set(host, {
            schema,
            rows: mode === 'overwrite' && !fault.neverClears ? added : [...old, ...added],
          }),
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
