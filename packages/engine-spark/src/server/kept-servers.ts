import { createHash } from 'node:crypto';
import { existsSync, realpathSync, statSync } from 'node:fs';
import { readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { NAMING_OPTIONS, type Declarations } from '../declarations';
import { cachePath, makePrivateFolder, withLock } from './folders';
import { SPARK_VERSION } from './installation';
import { launchServer, type SparkServer } from './launch';
import { launchOptions } from './launch-settings';
import { giveOrder, type Order } from './supervisor';

interface ServerRecord {
  readonly url: string;
  readonly logPath: string;
  readonly controlPort: number;
  readonly token: string;
  readonly startedAt: string;
}

export interface KeptServer {
  /** `host:port`, without the token. */
  readonly address: string;
  readonly logPath: string;
  readonly startedAt: string;
}

const digest = (value: unknown): string =>
  createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 20);

function projectRoot(): string {
  const start = realpathSync(process.cwd());
  for (let folder = start; folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, 'package.json'))) return folder;
  }
  return start;
}

/** Changes with whatever a running server could not take on. */
function fingerprint(declarations: Declarations): string {
  const options = Object.entries(launchOptions(declarations)).filter(([name]) => !NAMING_OPTIONS.includes(name));
  const jars = declarations.jars?.map((path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs) ?? [];
  const environment = ['SPARK_HOME', 'SPARK_CONF_DIR', 'JAVA_HOME', 'PYSPARK_PYTHON', 'TZ'].map(
    (name) => process.env[name],
  );
  const isTemporary = declarations.temporaryWarehouse && !declarations.warehouse;
  const warehouse = isTemporary || resolve(declarations.warehouse ?? 'spark-warehouse');
  return digest([
    SPARK_VERSION,
    process.execPath,
    options.sort(),
    jars,
    declarations.submitArgs ?? [],
    warehouse,
    environment,
  ]);
}

/** The servers that stay warm between the test runs of this user in this project. */
export class KeptServers {
  readonly #folder = cachePath('kept', digest(projectRoot()));

  get enabled(): boolean {
    return existsSync(this.#folder);
  }

  async enable(): Promise<void> {
    await makePrivateFolder(this.#folder);
  }

  async disable(): Promise<void> {
    await this.#locked(async () => {
      await this.#orderAll('stop');
      await rm(this.#folder, { recursive: true, force: true });
    });
  }

  async list(): Promise<KeptServer[]> {
    const running = await this.#locked(() => this.#orderAll('status'));
    return running.map(({ url, logPath, startedAt }) => ({ address: url.split('/')[2], logPath, startedAt }));
  }

  /** The kept server with these declarations, started if need be in place of idle ones. `stop` only lets go of it. */
  use(declarations: Declarations, signal?: AbortSignal): Promise<SparkServer> {
    const path = join(this.#folder, `${fingerprint(declarations)}.json`);
    const attach = async (): Promise<SparkServer | undefined> => {
      const record = await readRecord(path);
      const socket = record && (await giveOrder(record.controlPort, record.token, 'use'));
      return socket && { url: record.url, logPath: record.logPath, stop: async () => void socket.destroy() };
    };
    return this.#locked(async () => {
      const attached = await attach();
      if (attached) return attached;
      await this.#orderAll('retire');
      const server = await launchServer(declarations, signal);
      if (!this.enabled) return server;
      await writeFile(path, JSON.stringify({ ...server, startedAt: new Date().toISOString() }), { mode: 0o600 });
      await server.keep();
      return (await attach()) ?? server;
    });
  }

  #locked<Result>(work: () => Promise<Result>): Promise<Result> {
    return withLock(`${this.#folder}.lock`, work);
  }

  /** Gives the records of those that still run, and removes the others. */
  async #orderAll(order: Order): Promise<ServerRecord[]> {
    const running = [];
    for (const name of await readdir(this.#folder).catch(() => [])) {
      const record = await readRecord(join(this.#folder, name));
      const socket = record && (await giveOrder(record.controlPort, record.token, order));
      socket?.destroy();
      if (socket) running.push(record);
      else await rm(join(this.#folder, name), { force: true });
    }
    return running;
  }
}

async function readRecord(path: string): Promise<ServerRecord | undefined> {
  try {
    const record = JSON.parse(await readFile(path, 'utf8')) as ServerRecord;
    return Number.isInteger(record.controlPort) ? record : undefined;
  } catch {
    // A missing or damaged record stands for no server.
    return undefined;
  }
}
