import { setTimeout as sleep } from 'node:timers/promises';
import { inspect, types as is } from 'node:util';
import { readRows, writeRows, type Filter, type Json, type Row, type SaveMode, type Value } from '@sparkly/core';
import { columnsToRows, decimalToUnscaled, planScan, scanPartition, timestampToMicros } from '@sparkly/core/spi';
import { SAMPLES, type SampleType } from './samples';
import { expectFailure, expectRows, fail, Place, type ConnectorSubject } from './subject';

export type Check = (subject: ConnectorSubject) => Promise<void>;

export const MANY = 6000;
const PASSWORD = 'marked-p@ss/word:7f3a';
const HOLDS = { '=': [0], '<': [-1], '<=': [-1, 0], '>': [1], '>=': [0, 1] };

export const numbered = (count: number, first = 0, label = 'row'): Row[] =>
  Array.from({ length: count }, (_, index) => ({ id: BigInt(first + index), item: `${label} ${first + index}` }));

/** Spark's order, for the types that filters are offered on. */
function compare(type: SampleType, a: Value, b: Value): number {
  if (type.startsWith('string')) return Buffer.compare(Buffer.from(a as string), Buffer.from(b as string));
  const rank = (value: Value): bigint | string =>
    is.isDate(value)
      ? timestampToMicros(value)
      : type.startsWith('decimal')
        ? decimalToUnscaled(value as string)
        : (value as string);
  return rank(a) < rank(b) ? -1 : Number(rank(a) > rank(b));
}

function matches(type: SampleType, filter: Filter, row: Row): boolean {
  const value = row[filter.column];
  if (value === null) return filter.op === 'isNull';
  if (filter.op === 'in') return filter.values.some((wanted) => compare(type, value, wanted) === 0);
  return 'value' in filter ? HOLDS[filter.op].includes(compare(type, value, filter.value)) : filter.op === 'isNotNull';
}

async function checkFilters(
  place: Place,
  rows: readonly Row[],
  column: string,
  type: SampleType,
  values: readonly Value[],
): Promise<void> {
  const filters: Filter[] = [
    ...values.flatMap((value) => (Object.keys(HOLDS) as (keyof typeof HOLDS)[]).map((op) => ({ op, column, value }))),
    { op: 'in', column, values: values.slice(0, 3) },
    { op: 'isNull', column },
    { op: 'isNotNull', column },
  ];
  await place.open(async (source) => {
    for (const filter of filters) {
      const scan = { columns: place.schema.names, filters: [filter] };
      const found: Row[] = [];
      for (const partition of await planScan(source, scan)) {
        for await (const batch of scanPartition(source, scan, partition))
          found.push(...columnsToRows(scan.columns, batch));
      }
      const wanted = (row: Row): boolean => matches(type, filter, row);
      expectRows(
        found.filter(wanted),
        rows.filter(wanted),
        `With the filter ${inspect(filter, { breakLength: Infinity })}`,
      );
    }
  });
}

export const isRefused = ({ refuses = [] }: ConnectorSubject, type: SampleType): boolean =>
  refuses.includes(type) || (type === 'string with NUL' && refuses.includes('string'));

/** A type's samples come back exactly, with and without filters, or else are refused by the column's name. */
export const typeCheck = (type: SampleType): Check =>
  async function (subject) {
    const rows = [...SAMPLES[type], null].map((item, index) => ({ id: BigInt(index), item }));
    if (isRefused(subject, type)) {
      const { message } = await expectFailure(Place.create(subject, type, rows), `Writing ${type}`);
      if (!message.includes('item')) fail(`The error must name the column \`item\`, but says: ${message}`);
      return;
    }
    const place = await Place.create(subject, type, rows);
    expectRows(await place.read(), rows, `After a round trip of ${type}`);
    if (!/^(binary|array|map|struct)/.test(type))
      await checkFilters(place, rows, 'item', type, SAMPLES[type].slice(type === 'string' ? 2 : -2));
  };

export const modeCheck = (mode: SaveMode): Check =>
  async function (subject) {
    const old = numbered(3);
    const place = await Place.create(subject, 'string', old);
    const fresh = numbered(2, mode === 'ignore' ? 0 : 10, 'new');
    const supported = subject.modes?.includes(mode) ?? true;
    const writing = place.write(fresh, mode);
    if (!supported) await expectFailure(writing, `The unsupported mode ${mode}`, 'INVALID_OPTION');
    else if (mode === 'error')
      await expectFailure(writing, 'The mode error on a target that has rows', 'ALREADY_EXISTS');
    else await writing;
    const expected = { error: old, ignore: old, append: [...old, ...fresh], overwrite: fresh };
    expectRows(await place.read(), supported ? expected[mode] : old, `After the mode ${mode}`);
    if (!supported) return;
    const empty = await Place.create(subject, 'string');
    await empty.write(fresh, mode);
    expectRows(await empty.read(), fresh, `After the mode ${mode} on a new target`);
  };

/** Runs the work, and then waits for the store's connections to be as few as before. */
async function leavingNothingOpen(subject: ConnectorSubject, work: () => Promise<unknown>): Promise<void> {
  const before = (await subject.connections?.()) ?? 0;
  await work();
  for (let waited = 0; ((await subject.connections?.()) ?? 0) > before; waited += 50) {
    if (waited > 5000) fail('A connection was left open.');
    await sleep(50);
  }
}

export const READ_CHECKS: Readonly<Record<string, Check>> = {
  async 'reads no rows from an empty source'(subject) {
    expectRows(await (await Place.create(subject, 'string', [])).read(), [], 'After writing no rows');
  },

  async 'gives the same rows with columns, key filters and a limit pushed down'(subject) {
    const rows = numbered(30, -10);
    const place = await Place.create(subject, 'string', rows);
    expectRows(
      await place.read({ columns: ['item'] }),
      rows.map(({ item }) => ({ item })),
      'With one column',
    );
    expectRows(
      await place.read({ columns: [] }),
      rows.map(() => ({})),
      'With no column',
    );
    await checkFilters(place, rows, 'id', 'bigint', [-10n, 0n, 7n, 100n]);
    const limited = new Set((await place.read({ limit: 12 })).map(({ id }) => id));
    if (limited.size < 12) fail(`A limit of 12 gave only ${limited.size} of 30 rows.`);
  },

  async 'has partitions that hold each row once, and that travel as JSON'(subject) {
    const rows = numbered(MANY);
    const place = await Place.create(subject, 'string', rows);
    const scan = { columns: place.schema.names, filters: [] };
    // As on Spark, each partition is read by a source of its own, in no fixed order.
    async function readEach(partitions: Json[]): Promise<Row[]> {
      const found: Row[][] = [];
      for (const partition of (JSON.parse(JSON.stringify(partitions)) as Json[]).reverse()) {
        await place.open(async (source) => {
          for await (const batch of scanPartition(source, scan, partition))
            found.push(columnsToRows(scan.columns, batch));
        });
      }
      return found.flat();
    }
    expectRows(await place.open(async (source) => readEach(await planScan(source, scan))), rows, 'Over all partitions');
    const lasting = await place.open((source) => planScan(source, { ...scan, outlivesSource: true }));
    expectRows(await readEach(lasting), rows, 'Over partitions that outlive their source');
  },

  async 'stops a read on an abort or an early exit, and closes its connections'(subject) {
    const place = await Place.create(subject, 'string', numbered(MANY));
    await leavingNothingOpen(subject, async () => {
      const controller = new AbortController();
      await expectFailure(
        place.read({ signal: controller.signal }, () => controller.abort()),
        'An aborted read',
        'ABORTED',
      );
      if ((await place.read({}, () => false)).length === 0) fail('The first batch had no rows.');
    });
  },
};

/** Yields some rows, and then lets `interrupt` end the write. */
async function* interrupted(interrupt: () => void): AsyncGenerator<Row> {
  yield* numbered(MANY);
  interrupt();
  yield* numbered(MANY, MANY);
}

export const WRITE_CHECKS: Readonly<Record<string, Check>> = {
  async 'rejects a write that is aborted or whose rows fail, and closes its connections'(subject) {
    const mode = subject.modes?.[0] ?? 'append';
    const [first, second] = [await Place.create(subject, 'string'), await Place.create(subject, 'string')];
    await leavingNothingOpen(subject, async () => {
      const controller = new AbortController();
      await expectFailure(
        first.write(
          interrupted(() => controller.abort()),
          mode,
          controller.signal,
        ),
        'An aborted write',
        'ABORTED',
      );
      await expectFailure(
        second.write([...numbered(MANY), { id: 'text', item: '' }], mode),
        'A write of a bad row',
        'INVALID_VALUE',
      );
    });
  },
};

export async function secretCheck(subject: ConnectorSubject): Promise<void> {
  const location = subject.failing?.(PASSWORD) ?? fail('The subject has no `failing`.');
  const schema = 'id bigint, item string';
  const errors = [await expectFailure(readRows(location, { schema }).next(), 'A read of the failing location')];
  if (!subject.load)
    errors.push(await expectFailure(writeRows(location, numbered(1), { schema }), 'A write to the failing location'));
  const shown = inspect(errors, { depth: 20, showHidden: true, maxStringLength: null });
  if ([PASSWORD, encodeURIComponent(PASSWORD)].some((form) => shown.includes(form)))
    fail('An error shows the password.');
}
