import { randomBytes } from 'node:crypto';
import type { Fixture, Row } from '@sparkly/core';
import { quoteIdentifier } from '@sparkly/core/spi';
import type { DataFrame, SparklySession } from '@sparkly/session';

type Runner = DataFrame['runner'];

/** Marks the kit's own statements, which it does not watch. */
const OWN = '/* sparkly-testing */';

interface Catalog {
  readonly current: string;
  readonly databases: readonly string[];
  /** The tables and views of each database that a statement has named. */
  readonly tables: Map<string, readonly string[]>;
}

function run(spark: SparklySession, statement: string): Promise<Row[]> {
  return spark.execute(`${statement} ${OWN}`);
}

/** Notes what a session has, and later removes what it has added since. The catalog is asked only if a command ran. */
export class Tidiness implements Fixture {
  readonly #runner: Runner;
  /** One for each set-up that is not yet torn down: node:test runs the hooks around subtests too. */
  readonly #undo: (() => Promise<void>)[] = [];

  constructor(private readonly spark: SparklySession) {
    this.#runner = spark.range(0).runner;
  }

  setupData(): void {
    const runner = this.#runner;
    const { beforeCommand: outer } = runner;
    const views = runner.views.names().map((name) => [name, runner.views.get(name)!] as const);
    const cached = new Set(runner.cacheMarks.keys());
    const queries = new Set(runner.loadedStreaming?.queries.active);
    let before: Promise<Catalog> | undefined;
    let named = '';
    runner.beforeCommand = async (text) => {
      if (text.includes(OWN)) return;
      await outer?.(text);
      named += ` ${text.toLowerCase()}`;
      before = (before ?? this.#survey()).then((catalog) => this.#noteTables(catalog, named));
      await before;
    };
    this.#undo.push(async () => {
      for (const query of runner.loadedStreaming?.queries.active ?? []) if (!queries.has(query)) await query.stop();
      runner.beforeCommand = outer;
      if (before && !this.spark.isStopped) await this.#restore(await before, named);
      for (const name of runner.views.names()) runner.views.delete(name);
      for (const [name, plan] of views) runner.views.set(name, plan);
      for (const id of [...runner.cacheMarks.keys()]) if (!cached.has(id)) await runner.uncache(id);
    });
  }

  async teardownData(): Promise<void> {
    await this.#undo.pop()?.();
  }

  async #databases(): Promise<string[]> {
    return (await run(this.spark, 'SHOW DATABASES')).map(({ namespace }) => String(namespace).replaceAll('`', ''));
  }

  /** Each as its quoted name in SQL. */
  async #tables(database: string): Promise<string[]> {
    const rows = await run(this.spark, `SHOW TABLES IN ${quoteIdentifier(database)}`);
    return rows.map(({ tableName, isTemporary }) =>
      [...(isTemporary ? [] : [database]), String(tableName)].map(quoteIdentifier).join('.'),
    );
  }

  async #survey(): Promise<Catalog> {
    const [{ current }] = await run(this.spark, 'SELECT current_database() AS current');
    return { current: String(current), databases: await this.#databases(), tables: new Map() };
  }

  async #noteTables(catalog: Catalog, named: string): Promise<Catalog> {
    for (const database of catalog.databases) {
      const isUsed = database === catalog.current || mentions(named, database);
      if (isUsed && !catalog.tables.has(database)) catalog.tables.set(database, await this.#tables(database));
    }
    return catalog;
  }

  /** Others may use the same server, so only what this session has named is dropped. */
  async #restore({ current, databases, tables }: Catalog, named: string): Promise<void> {
    const { spark } = this;
    const now = await this.#databases();
    if (now.includes(current)) await run(spark, `USE ${quoteIdentifier(current)}`);
    for (const database of now) {
      if (!databases.includes(database) && mentions(named, database))
        await run(spark, `DROP DATABASE ${quoteIdentifier(database)} CASCADE`);
      const known = tables.get(database);
      for (const name of known ? await this.#tables(database) : []) {
        if (known!.includes(name) || !mentions(named, name.split('`.`').at(-1)!.replaceAll('`', ''))) continue;
        await run(spark, `DROP TABLE ${name}`).catch(() => run(spark, `DROP VIEW ${name}`));
      }
    }
  }
}

function mentions(text: string, name: string): boolean {
  return /^\w+$/.test(name) ? new RegExp(`\\b${name}\\b`, 'i').test(text) : text.includes(name.toLowerCase());
}

/** A Spark server may outlive the tests and serve others, so each block of tests works in a database of its own. */
export function privateDatabase(spark: SparklySession): Fixture {
  const name = `sparkly_test_${randomBytes(6).toString('hex')}`;
  let former: string | undefined;
  return {
    async setupData() {
      const [{ current }] = await run(spark, 'SELECT current_database() AS current');
      await run(spark, `CREATE DATABASE ${name}`);
      former = String(current);
      await run(spark, `USE ${name}`);
    },
    async teardownData() {
      if (former === undefined || spark.isStopped) return;
      await run(spark, `USE ${quoteIdentifier(former)}`);
      await run(spark, `DROP DATABASE ${name} CASCADE`);
    },
  };
}
