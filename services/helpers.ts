// What the tests of every store need.
import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Proxy } from './proxy';

export const uniqueName = (prefix = 't') => `${prefix}_${randomBytes(5).toString('hex')}`;

export async function collect<Item>(items: AsyncIterable<Item>) {
  const all: Item[] = [];
  for await (const item of items) all.push(item);
  return all;
}

export const sortedBy = (column: string, rows) =>
  [...rows].sort((a, b) => (a[column] < b[column] ? -1 : Number(a[column] > b[column])));

/** Matches a typed error whose message holds the text. */
export const failure = (code: string, text: string | RegExp) => ({
  code,
  message: typeof text === 'string' ? expect.stringContaining(text) : expect.stringMatching(text),
});

/** A proxy for the tests of one file or block. It is there once they run. */
export function useProxy(...args: Parameters<typeof Proxy.start>) {
  let proxy: Proxy;
  beforeAll(async () => (proxy = await Proxy.start(...args)));
  afterEach(() => proxy.heal());
  afterAll(() => proxy.stop());
  return () => proxy;
}

/** Gives a function that writes a file into a folder which is removed after the tests, and gives its path. */
export function useFiles() {
  const folder = mkdtempSync(join(tmpdir(), 'sparkly-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (content: string | Uint8Array) => {
    const path = join(folder, uniqueName('file'));
    writeFileSync(path, content);
    return path;
  };
}
