// Times sides against each other. A side is a function that does the work once and gives its answer.
import { deepStrictEqual } from 'node:assert';

const median = (values) => values.toSorted((one, other) => one - other)[values.length >> 1];

/** What a side gives when it has timed itself, as one in another process does. */
export class Timed {
  constructor(millis, answer) {
    Object.assign(this, { millis, answer });
  }
}

export async function once(side) {
  const start = performance.now();
  const result = await side();
  return result instanceof Timed ? result : new Timed(performance.now() - start, result);
}

/** Runs the sides in turn, and gives each one's median in milliseconds. Every run must give the same answer. */
export async function alternate(sides, { warmUp = 1, rounds = 5 } = {}) {
  const times = Object.fromEntries(Object.keys(sides).map((name) => [name, []]));
  let first;
  for (let round = -warmUp; round < rounds; round++) {
    for (const [name, side] of Object.entries(sides)) {
      const { millis, answer } = await once(side);
      if (answer === undefined) throw new Error(`${name} gave no answer to check.`);
      deepStrictEqual(answer, (first ??= answer));
      if (round >= 0) times[name].push(millis);
    }
  }
  return Object.fromEntries(Object.entries(times).map(([name, values]) => [name, median(values)]));
}

const rounded = (value) => Number(value.toPrecision(3));

function row(work, peer, { ours, [peer]: theirs }, target, most) {
  return { work, peer, ours: rounded(ours), theirs: rounded(theirs), unit: 'ms', target, holds: ours <= theirs * most };
}

/** The kinds of target. Each makes a row of the table from the medians, where ours is under `ours`. */
export const faster = (work, peer, times, factor = 1) =>
  row(work, peer, times, factor === 1 ? 'no slower' : `${factor}× faster`, 1 / factor);
export const within = (work, peer, times, factor) => row(work, peer, times, `within ${factor}×`, factor);
export const atRate = (work, peer, times, share) => row(work, peer, times, `${share * 100}% of its rate`, 1 / share);
