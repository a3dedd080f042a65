import { createHash, randomUUID } from 'node:crypto';
import { existsSync, readlinkSync } from 'node:fs';
import { readdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { hasCode } from './version-log';

/** Whether a process of another machine lives cannot be seen, so its lease is honoured this long. */
const FOREIGN_LEASE_MS = 7 * 24 * 3600 * 1000;

let machine: string | undefined;

/** Equal for processes that see each other's process ids. */
function thisMachine(): string {
  const namespace = (): string => (existsSync('/proc/self/ns/pid') ? readlinkSync('/proc/self/ns/pid') : '');
  return (machine ??= createHash('sha256').update(`${hostname()} ${namespace()}`).digest('hex').slice(0, 16));
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return !hasCode(error, 'ESRCH');
  }
}

/** A notice that a process uses a table. It keeps the files that it names, and those whose names start with its id. */
export class Lease {
  readonly id = randomUUID();
  private readonly path: string;
  private held = false;

  constructor(folder: string, table: string) {
    this.path = join(folder, [table, this.id, process.pid, thisMachine()].join('.'));
  }

  /** Until `narrow`, it keeps all the table's files. Who may not write to the warehouse reads without a lease. */
  async take(): Promise<void> {
    this.held = await writeFile(this.path, '').then(
      () => true,
      (error) => (hasCode(error, 'EACCES', 'EROFS', 'EPERM') ? false : Promise.reject(error)),
    );
  }

  async narrow(files: readonly string[]): Promise<void> {
    if (this.held) await writeFile(this.path, JSON.stringify(files));
  }

  async release(): Promise<void> {
    if (this.held) await rm(this.path, { force: true });
    this.held = false;
  }
}

export interface LiveLease {
  readonly table: string;
  readonly id: string;
  /** Absent while it keeps all files. */
  readonly files?: readonly string[];
}

/** The leases of running processes. It removes the others. */
export async function liveLeases(folder: string): Promise<LiveLease[]> {
  const live: LiveLease[] = [];
  for (const name of await readdir(folder)) {
    const [table, id, pid, owner] = name.split('.');
    const path = join(folder, name);
    const found = await stat(path).catch(() => undefined);
    if (!found || !owner) continue;
    if (owner === thisMachine() ? isRunning(Number(pid)) : Date.now() - found.mtimeMs < FOREIGN_LEASE_MS) {
      const files = await readFile(path, 'utf8')
        .then(JSON.parse)
        .catch(() => undefined);
      live.push({ table, id, files });
    } else await rm(path, { force: true });
  }
  return live;
}
