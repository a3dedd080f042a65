// What the measurements of every store share.
import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const SERVICES = fileURLToPath(new URL('../../services/services', import.meta.url));

export const HOST = '127.0.0.1';
export const SCHEMA = 'id int, share double, text string';

/** `SPARKLY_BENCH_SHARE=0.01` makes a quick trial. */
export const scaled = (count) => Math.ceil(count * Number(process.env.SPARKLY_BENCH_SHARE ?? 1));

export const rowOf = (id) => ({ id, share: id / 7, text: `row ${id} of the benchmark` });

export function* chunks(items, size) {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}

/** Takes in rows, and gives an answer that any lost, repeated or changed one would alter. */
export class Tally {
  answer = [0, 0, 0];

  add({ id, share, text }) {
    this.answer[0] += Number(share === id / 7);
    this.answer[1] += id;
    this.answer[2] += text.length;
  }

  static async of(rows) {
    const tally = new Tally();
    for await (const row of rows) tally.add(row);
    return tally.answer;
  }
}

/** Runs some work with a server, and stops it unless it was running before. */
export async function withService(name, work) {
  const wasRunning = spawnSync('bash', [SERVICES, 'status', name]).status === 0;
  execFileSync('bash', [SERVICES, 'start', name]);
  try {
    return await work();
  } finally {
    if (!wasRunning) execFileSync('bash', [SERVICES, 'stop', name]);
  }
}
