import { mkdir, rm, stat, utimes } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const HEARTBEAT_MS = 2000;
const STALE_MS = 20_000;

/** A path in this user's cache, which holds Spark itself, its logs and the records of kept servers. */
export function cachePath(...parts: string[]): string {
  const { SPARKLY_CACHE_DIR, XDG_CACHE_HOME } = process.env;
  return resolve(SPARKLY_CACHE_DIR || join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'sparkly'), ...parts);
}

export async function makePrivateFolder(path: string): Promise<string> {
  await mkdir(path, { recursive: true, mode: 0o700 });
  return path;
}

/** Runs `work` in one process at a time. A lock whose holder was killed goes stale and is taken over. */
export async function withLock<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  await makePrivateFolder(dirname(path));
  const release = (): Promise<void> => rm(path, { recursive: true, force: true });
  for (;;) {
    try {
      await mkdir(path);
      break;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
    const held = await stat(path).catch(() => undefined);
    if (held && Date.now() - held.mtimeMs > STALE_MS) await release();
    else await sleep(100);
  }
  const heartbeat = setInterval(() => utimes(path, new Date(), new Date()).catch(() => {}), HEARTBEAT_MS);
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    await release();
  }
}
