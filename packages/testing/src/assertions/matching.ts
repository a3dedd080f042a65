/** Equal values have the same shape, and numbers that are close, position by position. */
export interface Fingerprint {
  readonly shape: number;
  readonly numbers: readonly number[];
}

export interface Leftovers {
  readonly actual: number[];
  readonly expected: number[];
}

export interface MatchingProblem {
  readonly actual: readonly Fingerprint[];
  readonly expected: readonly Fingerprint[];
  equal(actual: number, expected: number): boolean;
  /** No number further than this from the given one is close to it. Safe integers may have a rule of their own. */
  reach(number: number, amongIntegers: boolean): number;
}

const SAMPLE = 1000;

/** The position whose numbers tell the most items apart. */
function bestAxis(items: readonly Fingerprint[]): number {
  const step = Math.ceil(items.length / SAMPLE);
  const sample = items.filter((_, index) => index % step === 0);
  const variety = items[0].numbers.map((_, axis) => new Set(sample.map(({ numbers }) => numbers[axis])).size);
  return variety.reduce((best, count, axis) => (count > variety[best] ? axis : best), 0);
}

function firstAtLeast(sorted: readonly number[], least: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < least) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Positions that can be struck out, and then are skipped in nearly constant time. */
class OpenPositions {
  readonly #next: Int32Array;

  constructor(count: number) {
    this.#next = Int32Array.from({ length: count + 1 }, (_, index) => index);
  }

  from(position: number): number {
    const next = this.#next;
    while (next[position] !== position) position = next[position] = next[next[position]];
    return position;
  }

  close(position: number): void {
    this.#next[position] = position + 1;
  }
}

/** Closeness is not transitive, so a pairing made early may have to give way: this is a maximum bipartite matching. */
function matchGroup(problem: MatchingProblem, group: Leftovers): Leftovers {
  const { actual, expected, equal, reach } = problem;
  const axis = bestAxis([...group.actual.map((item) => actual[item]), ...group.expected.map((item) => expected[item])]);
  const byNumbers = (side: readonly Fingerprint[]) => (first: number, second: number) => {
    const [left, right] = [side[first].numbers, side[second].numbers];
    let order = (left[axis] ?? 0) - (right[axis] ?? 0);
    for (let index = 0; order === 0 && index < left.length; index++) order = left[index] - right[index];
    return order;
  };
  const slots = group.expected.sort(byNumbers(expected));
  const coordinates = slots.map((item) => expected[item].numbers[axis] ?? 0);
  const holders: (number | undefined)[] = new Array(slots.length);
  const held = new Map<number, number>();

  /** Strikes out each open slot that suits the item, until `accept` says to stop. */
  const claim = (item: number, open: OpenPositions, accept: (slot: number) => boolean): boolean => {
    const centre = actual[item].numbers[axis] ?? 0;
    const distance = reach(centre, false);
    let slot = open.from(firstAtLeast(coordinates, centre - distance));
    for (; slot < slots.length && coordinates[slot] <= centre + distance; slot = open.from(slot + 1)) {
      if (!equal(item, slots[slot])) continue;
      open.close(slot);
      if (accept(slot)) return true;
    }
    return false;
  };
  const assign = (item: number, slot: number): true => {
    holders[slot] = item;
    held.set(item, slot);
    return true;
  };

  const free = new OpenPositions(slots.length);
  const unplaced = group.actual
    .sort(byNumbers(actual))
    .filter((item) => !claim(item, free, (slot) => assign(item, slot)));

  // Slots that a failed search reached cannot help a later one, until a search succeeds.
  let unvisited = new OpenPositions(slots.length);
  const makeRoom = (start: number): boolean => {
    const cameFrom = new Map<number, number>();
    const queue = [start];
    for (const item of queue) {
      const found = claim(item, unvisited, (slot) => {
        cameFrom.set(slot, item);
        if (holders[slot] !== undefined) return !queue.push(holders[slot]);
        for (let vacant: number | undefined = slot; vacant !== undefined;) {
          const mover: number = cameFrom.get(vacant)!;
          const left: number | undefined = held.get(mover);
          assign(mover, vacant);
          vacant = left;
        }
        return true;
      });
      if (!found) continue;
      unvisited = new OpenPositions(slots.length);
      return true;
    }
    return false;
  };
  return {
    actual: unplaced.filter((item) => held.size === slots.length || !makeRoom(item)),
    expected: slots.filter((_, slot) => holders[slot] === undefined),
  };
}

/** Cuts a group wherever its numbers at one position leave a gap that no tolerance spans. */
function splitAtGaps({ actual, expected, reach }: MatchingProblem, group: Leftovers, axis: number): Leftovers[] {
  const count = group.actual.length;
  const numbers = new Float64Array(count + group.expected.length);
  group.actual.forEach((item, index) => (numbers[index] = actual[item].numbers[axis]));
  group.expected.forEach((item, index) => (numbers[count + index] = expected[item].numbers[axis]));
  const sorted = numbers.toSorted();
  const amongIntegers = sorted.every(Number.isSafeInteger);
  const ends: number[] = [];
  for (let index = 1; index < sorted.length; index++) {
    const [low, high] = [sorted[index - 1], sorted[index]];
    if (high - low > reach(Math.max(-low, high), amongIntegers)) ends.push(low);
  }
  if (ends.length === 0) return [group];
  const parts = Array.from({ length: ends.length + 1 }, (): Leftovers => ({ actual: [], expected: [] }));
  group.actual.forEach((item, index) => parts[firstAtLeast(ends, numbers[index])].actual.push(item));
  group.expected.forEach((item, index) => parts[firstAtLeast(ends, numbers[count + index])].expected.push(item));
  return parts;
}

export function matchOneToOne(problem: MatchingProblem): Leftovers {
  const groups = new Map<number, Leftovers>();
  for (const side of ['actual', 'expected'] as const) {
    problem[side].forEach(({ shape }, index) => {
      let group = groups.get(shape);
      if (!group) groups.set(shape, (group = { actual: [], expected: [] }));
      group[side].push(index);
    });
  }
  const unmatched: Leftovers[] = [];
  // Splitting leaves the search only those items that are close at every position.
  const match = (group: Leftovers, firstAxis: number): unknown => {
    const { actual, expected } = group;
    if (actual.length === 0 || expected.length === 0) return unmatched.push(group);
    if (actual.length === 1 && expected.length === 1)
      return problem.equal(actual[0], expected[0]) || unmatched.push(group);
    for (let axis = firstAxis; axis < problem.actual[actual[0]].numbers.length; axis++) {
      const parts = splitAtGaps(problem, group, axis);
      if (parts.length > 1) return parts.forEach((part) => match(part, axis + 1));
    }
    return unmatched.push(matchGroup(problem, group));
  };
  for (const group of groups.values()) match(group, 0);
  const inOrder = (side: keyof Leftovers): number[] => unmatched.flatMap((group) => group[side]).sort((a, b) => a - b);
  return { actual: inOrder('actual'), expected: inOrder('expected') };
}
