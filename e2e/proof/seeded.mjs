import { createHash } from 'node:crypto';

/** Random choices that are the same in every run. */
export function seeded(seed) {
  let count = 0;
  const fraction = () => createHash('md5').update(`${seed} ${count++}`).digest().readUInt32LE() / 2 ** 32;
  return { fraction, pick: (choices) => choices[Math.floor(fraction() * choices.length)] };
}
