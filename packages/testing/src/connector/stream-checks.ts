import { randomUUID } from 'node:crypto';
import { inspect, isDeepStrictEqual } from 'node:util';
import type { Json, PositionRange, Row } from '@sparkly/core';
import {
  CHECKPOINT_BEHIND,
  columnsToRows,
  isRecord,
  planScan,
  resolveWrite,
  runWrite,
  scanPartition,
  type OpenedSource,
  type Positions,
} from '@sparkly/core/spi';
import { numbered, type Check } from './checks';
import { expectFailure, expectRows, fail, Place, type ConnectorSubject } from './subject';

const MOST_BATCHES = 100;

function asJson(value: Json): Json {
  const isPlain = (part: unknown): boolean =>
    Array.isArray(part) || isRecord(part)
      ? Object.values(part).every((inner) => inner === undefined || isPlain(inner))
      : part === null || typeof part === 'string' || typeof part === 'boolean' || Number.isFinite(part);
  return isPlain(value) ? JSON.parse(JSON.stringify(value)) : fail(`The position ${inspect(value)} is not plain JSON.`);
}

/** Each step opens the source anew, as a restart does, so nothing but the positions can carry over. */
class Follower {
  position: Json = null;

  private constructor(private readonly place: Place) {}

  static async start(place: Place): Promise<Follower> {
    const follower = new Follower(place);
    follower.position = asJson(await follower.#open((positions) => positions.first()));
    return follower;
  }

  async latest(request: { limit?: number; until?: Json } = {}): Promise<Json> {
    return asJson(await this.#open((positions) => positions.latest({ from: this.position, ...request })));
  }

  /** As on Spark: one source plans the partitions, and another reads them. */
  async read(range: PositionRange): Promise<Row[]> {
    const scan = { columns: this.place.schema.names, filters: [] };
    const partitions = await this.#open((_, source) => planScan(source.between(range), scan));
    return this.#open(async (_, source) => {
      const rows: Row[][] = [];
      for (const partition of JSON.parse(JSON.stringify(partitions))) {
        for await (const batch of scanPartition(source.between(range), scan, partition))
          rows.push(columnsToRows(scan.columns, batch));
      }
      return rows.flat();
    });
  }

  /** The next batch, or undefined if nothing is new. */
  async next(request?: { limit?: number; until?: Json }): Promise<Row[] | undefined> {
    const [from, to] = [this.position, await this.latest(request)];
    this.position = to;
    return isDeepStrictEqual(from, to) ? undefined : this.read({ from, to });
  }

  #open<Result>(use: (positions: Positions, source: OpenedSource) => Promise<Result>): Promise<Result> {
    return this.place.open(
      (source) => use(source.positions ?? fail('The source needs `latestPosition` to be a stream.'), source),
      true,
    );
  }
}

const SOURCE_CHECKS: Readonly<Record<string, Check>> = {
  async 'as a stream, gives each row once, and a range the same rows again'(subject) {
    const place = await Place.create(subject, 'string', numbered(30));
    const follower = await Follower.start(place);
    const from = follower.position;
    expectRows((await follower.next()) ?? [], numbered(30), 'In the first batch');
    const to = follower.position;
    if (await follower.next()) fail('With no new row, latestPosition must give a position equal to `from`.');
    await place.fill(numbered(20, 30));
    expectRows((await follower.next()) ?? [], numbered(20, 30), 'In the second batch');
    expectRows(await follower.read({ from, to }), numbered(30), 'In the first batch, read again after more rows came');
  },

  async 'as a stream, keeps to a limit and stops at a goal'(subject) {
    const place = await Place.create(subject, 'string', numbered(50));
    const follower = await Follower.start(place);
    const until = await follower.latest();
    await place.fill(numbered(10, 50));
    const batches: Row[][] = [];
    while (!isDeepStrictEqual(follower.position, until)) {
      const rows = await follower.next({ limit: 15, until });
      if (!rows) break;
      if (batches.push(rows) > MOST_BATCHES) fail('The position keeps changing, though no row is new.');
    }
    expectRows(batches.flat(), numbered(50), 'Up to `until`');
    if (batches.length < 2) fail('With a limit of 15, all 50 rows came in one batch.');
    expectRows((await follower.next()) ?? [], numbered(10, 50), 'After `until`');
  },
};

const SINK_CHECKS: Readonly<Record<string, Check>> = {
  async 'writes a batch that is run again only once'(subject) {
    const place = await Place.create(subject, 'string');
    const write = async (queryId: string, batchId: number, isRepeat: boolean, rows: Row[], fails = false) => {
      const target = await resolveWrite(place.location, { mode: 'append', batch: { queryId, batchId, isRepeat } });
      if (target.kind !== 'sink') fail('The location must name a connector that has openSink.');
      async function* batches(): AsyncGenerator<Row[]> {
        yield rows;
      }
      await runWrite(target.sink, place.schema, {}, async (job) => {
        const results = await job.writePartitions([batches()]);
        return fails ? fail('Another partition failed.') : results;
      });
    };
    const [query, other] = [randomUUID(), randomUUID()];
    await write(query, 0, false, numbered(5));
    await write(query, 0, true, numbered(5));
    await write(query, 1, false, numbered(5, 5), true).catch(() => undefined);
    await write(query, 1, true, numbered(5, 5));
    await write(other, 0, false, numbered(5, 10));
    await write(query, 1, true, numbered(5, 5));
    expectRows(await place.read(), numbered(15), 'After batches that were run twice');
    const { condition } = await expectFailure(write(query, 0, false, numbered(5, 15)), 'A new batch with an old id');
    if (condition !== CHECKPOINT_BEHIND) fail('A new batch with an old id must be refused as `hasBatch` does it.');
  },
};

export function streamChecks({ streams, exactlyOnce }: ConnectorSubject): [string, Check][] {
  return Object.entries({ ...(streams && SOURCE_CHECKS), ...(exactlyOnce && SINK_CHECKS) });
}
