import { randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { MalformedDataError, UnsupportedFeatureError } from '@sparkly/core';
import type { Action } from '../action';
import { Lease, liveLeases } from './leases';
import { FORMAT, type CatalogRecord, type DatabaseRecord, type TableRecord } from './records';
import { createOnce, hasCode, VersionLog } from './version-log';

const MARKER = 'sparkly-warehouse.json';
const ID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
const FILE_NAME = /^[\da-f-]+\.(parquet|(csv|json|txt)(\.\w+)?)$/;
/** Stands for the catalog in a lease's name. */
const CATALOG = 'catalog';
const EMPTY: CatalogRecord = {
  databases: [{ name: 'default', comment: 'default database', properties: [], tables: [] }],
};

const entriesOf = (folder: string): Promise<string[]> =>
  readdir(folder).catch((error) => (hasCode(error, 'ENOENT') ? [] : Promise.reject(error)));

const removeAll = (folder: string, names: readonly string[]): Promise<unknown> =>
  Promise.all(names.map((name) => rm(join(folder, name), { recursive: true, force: true })));

/** One table's folder, held by one action. */
export class TableHandle {
  readonly dataFolder: string;
  /** Every file and folder that this action makes starts with this path. */
  readonly prefix: string;
  readonly log: VersionLog<TableRecord>;

  constructor(
    readonly id: string,
    folder: string,
    readonly lease: Lease,
  ) {
    this.dataFolder = join(folder, 'data');
    this.prefix = join(this.dataFolder, `${lease.id}-`);
    this.log = new VersionLog(join(folder, 'versions'));
  }

  async commit<Stored extends TableRecord>(change: (record: Stored) => Stored | undefined): Promise<void> {
    await this.log.commit((record) => change(record as Stored), this.prefix);
  }
}

/** The warehouse's folder. Names of tables never become paths: the catalog maps them to random ids. */
export class Store {
  private readonly catalogLog: VersionLog<CatalogRecord>;
  private readonly leases: string;
  private readonly tables: string;

  constructor(readonly folder: string) {
    this.catalogLog = new VersionLog(join(folder, 'catalog'));
    this.leases = join(folder, 'leases');
    this.tables = join(folder, 'tables');
  }

  /** Whether the warehouse exists. It refuses one that this release cannot read. */
  private async exists(): Promise<boolean> {
    const text = await readFile(join(this.folder, MARKER), 'utf8').catch((error) =>
      hasCode(error, 'ENOENT') ? undefined : Promise.reject(error),
    );
    if (text === undefined) return false;
    const version = Number(/"version":\s*(\d+)/.exec(text)?.[1]);
    if (version === FORMAT.version) return true;
    if (!version) throw new MalformedDataError(`The warehouse file ${join(this.folder, MARKER)} is damaged.`);
    const message = `The warehouse ${this.folder} has format version ${version}, and needs a newer Sparkly. This release reads version ${FORMAT.version}.`;
    throw new UnsupportedFeatureError(`${message} Upgrade @sparkly/engine-embedded.`);
  }

  private async create(): Promise<void> {
    const existed = await this.exists();
    for (const folder of [this.leases, this.tables]) await mkdir(folder, { recursive: true });
    if (!existed)
      await createOnce(join(this.folder, MARKER), `${JSON.stringify(FORMAT)}\n`, join(this.folder, '.draft-'));
  }

  async databases(): Promise<readonly DatabaseRecord[]> {
    return (((await this.exists()) && (await this.catalogLog.latest()).content) || EMPTY).databases;
  }

  /** Commits a change to the databases or to the names of their tables. A change that gives nothing commits nothing. */
  async change(
    action: Action,
    change: (databases: readonly DatabaseRecord[]) => readonly DatabaseRecord[] | undefined,
  ): Promise<void> {
    // A statement that fails or does nothing should not leave a new warehouse behind.
    if (!change(await this.databases())) return;
    await this.create();
    const lease = await this.lease(action, CATALOG, () => this.sweepTables());
    await this.catalogLog.commit(
      (catalog) => {
        const databases = change((catalog ?? EMPTY).databases);
        return databases && { databases };
      },
      join(this.tables, `${lease.id}-`),
    );
  }

  private async lease(action: Action, table: string, tidy: () => Promise<void>): Promise<Lease> {
    const lease = new Lease(this.leases, table);
    action.defer(async () => {
      await lease.release();
      // What cannot be removed now is removed by a later action, and the work of this one stands.
      await tidy().catch(() => undefined);
    });
    await mkdir(this.leases, { recursive: true }).catch(() => undefined);
    await lease.take();
    return lease;
  }

  private async handle(action: Action, id: string, isStale: (handle: TableHandle) => boolean): Promise<TableHandle> {
    const lease = await this.lease(action, id, async () => {
      if (!isStale(handle)) return;
      await this.sweepFiles(handle);
      await this.sweepTables();
    });
    const handle = new TableHandle(id, join(this.tables, id), lease);
    return handle;
  }

  /** A folder for a table that no name leads to yet. */
  async newTable(action: Action): Promise<TableHandle> {
    await this.create();
    const handle = await this.handle(action, randomUUID(), () => true);
    await mkdir(handle.dataFolder, { recursive: true });
    return handle;
  }

  /** A table's latest version, whose files stay until the action ends. Nothing if the table was dropped meanwhile. */
  async open(
    action: Action,
    id: string,
    writes: boolean,
  ): Promise<{ handle: TableHandle; record: TableRecord } | undefined> {
    const damaged = (): Error =>
      new MalformedDataError(
        `The warehouse ${this.folder} is damaged: the table folder ${id} is missing or not valid.`,
      );
    if (!ID.test(id)) throw damaged();
    const seen = { catalog: 0, table: 0 };
    const handle = await this.handle(
      action,
      id,
      ({ log }) => writes || log.has(seen.table + 1) || this.catalogLog.has(seen.catalog + 1),
    );
    // Only a table that still has a name after the lease was taken is safe from a sweep.
    const catalog = await this.catalogLog.latest();
    if (!catalog.content?.databases.some(({ tables }) => tables.some(([, other]) => other === id))) return undefined;
    const { number, content: record } = await handle.log.latest();
    Object.assign(seen, { catalog: catalog.number, table: number });
    const files = record?.type === 'managed' ? record.files.map(({ name }) => name) : [];
    if (!record || !files.every((name) => FILE_NAME.test(name))) throw damaged();
    await handle.lease.narrow(files);
    if (writes) await mkdir(handle.dataFolder, { recursive: true });
    return { handle, record };
  }

  /**
   * Removes what is in a folder, but neither in a log's latest version nor kept by a lease. The order matters: a writer
   * of an entry has a lease or has committed, and a reader that comes after the leases were read gets this version.
   */
  private async sweep<Content>(
    folder: string,
    log: VersionLog<Content>,
    garbage: (
      entries: string[],
      content: Content | undefined,
      leases: Awaited<ReturnType<typeof liveLeases>>,
    ) => string[],
  ): Promise<void> {
    const entries = await entriesOf(folder);
    const { number, content } = await log.latest();
    const leases = await liveLeases(this.leases);
    if (log.has(number + 1)) return;
    const writers = new Set(leases.map(({ id }) => id));
    await removeAll(
      folder,
      garbage(entries, content, leases).filter((name) => ID.test(name.slice(0, 36)) && !writers.has(name.slice(0, 36))),
    );
  }

  private sweepFiles({ id, dataFolder, log }: TableHandle): Promise<void> {
    return this.sweep(dataFolder, log, (entries, record, leases) => {
      const held = leases.filter(({ table }) => table === id);
      if (held.some(({ files }) => !files)) return [];
      const current = record?.type === 'managed' ? record.files.map(({ name }) => name) : [];
      const needed = new Set([...current, ...held.flatMap(({ files }) => files ?? [])]);
      return entries.filter((name) => !needed.has(name));
    });
  }

  private sweepTables(): Promise<void> {
    return this.sweep(this.tables, this.catalogLog, (entries, catalog, leases) => {
      const named = (catalog ?? EMPTY).databases.flatMap(({ tables }) => tables.map(([, id]) => id));
      const needed = new Set([...named, ...leases.map(({ table }) => table)]);
      return entries.filter((name) => !needed.has(name));
    });
  }
}
