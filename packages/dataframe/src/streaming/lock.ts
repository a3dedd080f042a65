import { createHash, randomUUID } from 'node:crypto';
import { readFileSync, readlinkSync } from 'node:fs';
import { readdir, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { AlreadyExistsError } from '@sparkly/core';
import { throwIfAborted } from '@sparkly/core/spi';

const BEAT_MILLIS = 500;
/** A lock whose process cannot be seen from here is dead once it has not been touched for this long. */
const SILENCE_MILLIS = 10_000;
/** Two queries that start together see each other and both step back, so each tries again. */
const TRIES = 4;

export const LOCK_PREFIX = 'lock.';

function orNothing(read: () => string): string | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Equal for processes that see each other's process ids. */
function thisMachine(): string {
  const boot = orNothing(() => readFileSync('/proc/sys/kernel/random/boot_id', 'utf8'));
  const namespace = orNothing(() => readlinkSync('/proc/self/ns/pid'));
  return createHash('sha256').update(`${hostname()} ${boot} ${namespace}`).digest('hex').slice(0, 16);
}

/** On Linux, when a process started, which tells it from a later one with its id. */
function startOf(pid: number | string): string | undefined {
  const fields = orNothing(() => readFileSync(`/proc/${pid}/stat`, 'utf8'))
    ?.replace(/^.*\) /s, '')
    .split(' ');
  return fields && (fields[0] === 'Z' ? 'ended' : fields[19]);
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

async function isTouched(path: string, signal: AbortSignal): Promise<boolean> {
  const touched = async (): Promise<number | undefined> => (await stat(path).catch(() => undefined))?.mtimeMs;
  const before = await touched();
  for (const end = Date.now() + SILENCE_MILLIS; Date.now() < end; await sleep(BEAT_MILLIS / 5)) {
    throwIfAborted(signal);
    const now = await touched();
    if (now === undefined || now !== before) return now !== undefined;
  }
  return false;
}

async function isLive(folder: string, name: string, signal: AbortSignal): Promise<boolean> {
  const [, , pid, start, machine] = name.split('.');
  if (machine === thisMachine()) {
    if (!exists(Number(pid))) return false;
    const now = startOf(pid);
    if (now !== undefined) return now === start;
  }
  return isTouched(join(folder, name), signal);
}

const inUse = (message: string): Error =>
  new AlreadyExistsError(`${message} Stop that one, or give this one a checkpoint of its own.`, {
    condition: 'CONCURRENT_STREAM_LOG_UPDATE',
  });

/** The right of one query to a checkpoint. It ends with its process, however that ends. */
export class Lock {
  readonly #beat: NodeJS.Timeout;

  private constructor(
    private readonly folder: string,
    private readonly name: string,
  ) {
    const touch = (): void => void utimes(this.#path, new Date(), new Date()).catch(() => undefined);
    this.#beat = setInterval(touch, BEAT_MILLIS).unref();
  }

  get #path(): string {
    return join(this.folder, this.name);
  }

  static async take(folder: string, signal: AbortSignal): Promise<Lock> {
    for (let tries = 1; ; tries++) {
      const name = LOCK_PREFIX + [randomUUID(), process.pid, startOf(process.pid) ?? 0, thisMachine()].join('.');
      await writeFile(join(folder, name), '');
      const lock = new Lock(folder, name);
      const rival = await lock.#rival(signal).catch((error) => lock.release().then(() => Promise.reject(error)));
      if (!rival) return lock;
      await lock.release();
      if (tries === TRIES)
        throw inUse(`Another query, in process ${rival.split('.')[2]}, is running on the checkpoint ${folder}.`);
      await sleep(Math.random() * 100);
    }
  }

  /** A process that was silent for too long may find that another has taken over. */
  async check(): Promise<void> {
    if (!(await stat(this.#path).catch(() => undefined)))
      throw inUse(`The checkpoint ${this.folder} was removed, or another query has taken it over.`);
  }

  async release(): Promise<void> {
    clearInterval(this.#beat);
    await rm(this.#path, { force: true });
  }

  /** A live lock beside this one. Dead ones are removed. */
  async #rival(signal: AbortSignal): Promise<string | undefined> {
    for (const name of await readdir(this.folder)) {
      if (!name.startsWith(LOCK_PREFIX) || name === this.name) continue;
      if (await isLive(this.folder, name, signal)) return name;
      await rm(join(this.folder, name), { force: true });
    }
    return undefined;
  }
}
