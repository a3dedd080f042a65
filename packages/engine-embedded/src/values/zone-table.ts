import { MICROS } from './calendar';
import type { Zone } from './zones';

/** Time is cut into spans of 2 to one of these powers microseconds: 102 days, or less if a zone changes twice in one. */
const SPAN_BITS = [43, 42, 41];
/** From 1970 to 2045. */
const END = 270n << 43n;
/** No zone has changed its offset and changed it back within this many seconds in those years. */
const STEP = 6 * 86_400;

export interface Change {
  /** The first second with the new offset. */
  readonly at: number;
  readonly before: number;
  readonly after: number;
}

/** A zone's offsets, in seconds. A span has `offsets[span]` until `changes[span]`, and the next span's from then on. */
export interface ZoneTable {
  readonly spanBits: number;
  readonly offsets: readonly number[];
  /** In microseconds. It is null for a span with several changes. */
  readonly changes: readonly (bigint | null)[];
}

export interface ZoneTables {
  readonly ofInstants: ZoneTable;
  readonly ofWallClocks: ZoneTable;
  /** An instant for each offset that the tables have. */
  readonly samples: readonly bigint[];
}

function changesOf(zone: Zone): Change[] {
  const changes: Change[] = [];
  const offsetAt = (second: number): number => Number(zone.lookUp(BigInt(second) * MICROS.second) / MICROS.second);
  for (let from = 0, before = zone.shownAt(0); from < Number(END / MICROS.second) + STEP;) {
    let to = from + STEP;
    if (zone.shownAt(to * 1000) !== before) {
      // Most changes come on the hour, so that is tried first.
      while (to - from > 1) {
        const hours = Math.floor((from + to) / 7200) * 3600;
        const middle = hours > from ? hours : to % 3600 === 0 ? to - 1 : Math.floor((from + to) / 2);
        if (zone.shownAt(middle * 1000) === before) from = middle;
        else to = middle;
      }
      changes.push({ at: to, before: offsetAt(from), after: offsetAt(to) });
      before = zone.shownAt(to * 1000);
    }
    from = to;
  }
  return changes;
}

function tableIn(spanBits: number, first: number, changes: readonly Change[]): ZoneTable {
  const spans = Array.from({ length: Number(END >> BigInt(spanBits)) + 1 }, (): Change[] => []);
  for (const change of changes) spans[Number((BigInt(change.at) * MICROS.second) >> BigInt(spanBits))]?.push(change);
  let offset = first;
  return {
    spanBits,
    offsets: spans.map((inside) => {
      const atStart = offset;
      offset = inside.at(-1)?.after ?? offset;
      return atStart;
    }),
    changes: spans
      .slice(0, -1)
      .map((inside) => (inside.length > 1 ? null : BigInt(inside[0]?.at ?? 0) * MICROS.second)),
  };
}

function tableOf(first: number, changes: readonly Change[]): ZoneTable {
  const tables = SPAN_BITS.map((bits) => tableIn(bits, first, changes));
  return tables.find((table) => !table.changes.includes(null)) ?? tables.at(-1)!;
}

const known = new Map<string, ZoneTables>();

export function zoneTables(zone: Zone): ZoneTables {
  if (known.has(zone.region)) return known.get(zone.region)!;
  const [first, changes] = [Number(zone.lookUp(0n) / MICROS.second), changesOf(zone)];
  // A wall clock that is skipped, or shown twice, has the earlier offset.
  const onWallClock = changes.map((change) => ({ ...change, at: change.at + Math.max(change.before, change.after) }));
  const samples = new Map([[first, 0], ...changes.map(({ after, at }) => [after, at] as const)]);
  const tables = {
    ofInstants: tableOf(first, changes),
    ofWallClocks: tableOf(first, onWallClock),
    samples: [...samples.values()].map((second) => BigInt(second) * MICROS.second),
  };
  known.set(zone.region, tables);
  return tables;
}
