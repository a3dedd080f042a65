import { InvalidOptionError, SparklyError, type ActionOptions, type Row, type SqlRunner } from '@sparkly/core';
import { sparkText } from '@sparkly/core/spi';
import { getTableName, partsOf, sqlName } from './names';
import { decodeProperties, keyText, parseDatabaseProperties, propertyList, type PropertyValue } from './properties';
import { tableDefinition, type CreateTableOptions } from './table-definition';

export interface TableInfo {
  /** Null for a temporary view. */
  readonly database: string | null;
  readonly name: string;
  readonly isTemporary: boolean;
}

export interface ColumnInfo {
  readonly name: string;
  /** Such as `decimal(10,2)`. */
  readonly dataType: string;
  readonly comment: string | null;
  readonly isPartition: boolean;
}

export interface CreateDatabaseOptions extends ActionOptions {
  readonly ifNotExists?: boolean;
  readonly comment?: string;
  readonly properties?: Readonly<Record<string, PropertyValue>>;
}

export interface DropOptions extends ActionOptions {
  /** Whether a missing one is no error: true by default. */
  readonly checkfirst?: boolean;
}

const MISSING = /^(TABLE_OR_VIEW_NOT_FOUND|SCHEMA_NOT_FOUND|CATALOG_NOT_FOUND|REQUIRES_SINGLE_PART_NAMESPACE)/;
const NULL_PARTITION = '__HIVE_DEFAULT_PARTITION__';

const unescapePath = (text: string): string =>
  text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));

/** Only a missing name means no. Any other failure, such as a metastore that is down, is not an answer. */
const found = (lookUp: Promise<unknown>): Promise<boolean> =>
  lookUp.then(
    () => true,
    (error) => (error instanceof SparklyError && MISSING.test(error.condition ?? '') ? false : Promise.reject(error)),
  );

function typed<Result>(
  properties: Record<string, string>,
  key: string,
  toType?: (text: string) => Result,
): Result | null {
  if (!Object.hasOwn(properties, key)) return null;
  return toType ? toType(properties[key]) : (properties[key] as Result);
}

/**
 * Tables, databases and their properties, on either engine. A session has one, as `spark.catalog`.
 * A name is `table` or `database.table`, in any case, with backticks around a part that holds a dot.
 */
export class Catalog<Frame = unknown> {
  readonly #session: SqlRunner & { table(name: string): Frame };

  constructor(session: SqlRunner & { table(name: string): Frame }) {
    this.#session = session;
  }

  /** The database in which bare table names are looked up. */
  async currentDatabase(options?: ActionOptions): Promise<string> {
    return (await this.#run('SELECT current_database() AS name', options))[0].name as string;
  }

  /** Makes bare table names mean this database, which must exist. */
  async setCurrentDatabase(name: string, options?: ActionOptions): Promise<void> {
    await this.#run(`USE ${sqlName(name)}`, options);
  }

  /** No name means the current database, which exists. */
  async hasDatabase(name?: string | null, options?: ActionOptions): Promise<boolean> {
    return !name || found(this.#run(`DESCRIBE DATABASE ${sqlName(name)}`, options));
  }

  /** The names of all databases. */
  async listDatabases(options?: ActionOptions): Promise<string[]> {
    return (await this.#run('SHOW DATABASES', options)).map(({ namespace }) => partsOf(namespace as string).join('.'));
  }

  /** Makes an empty database. */
  async createDatabase(name: string, options: CreateDatabaseOptions = {}): Promise<void> {
    const properties = Object.entries(options.properties ?? {});
    const comment = options.comment === undefined ? '' : ` COMMENT ${sparkText(options.comment)}`;
    const clauses =
      comment + (properties.length > 0 ? ` WITH DBPROPERTIES ${propertyList('database', properties)}` : '');
    await this.#run(
      `CREATE DATABASE ${options.ifNotExists ? 'IF NOT EXISTS ' : ''}${sqlName(name)}${clauses}`,
      options,
    );
  }

  /** A database with tables needs `cascade`. */
  async dropDatabase(name: string, options: DropOptions & { readonly cascade?: boolean } = {}): Promise<void> {
    await this.#run(
      `DROP DATABASE ${options.checkfirst === false ? '' : 'IF EXISTS '}${sqlName(name)}${options.cascade ? ' CASCADE' : ''}`,
      options,
    );
  }

  /** Views and temporary views count. */
  async hasTable(name?: string | null, options?: ActionOptions): Promise<boolean> {
    return Boolean(name) && found(this.#run(`SHOW TBLPROPERTIES ${sqlName(name as string)}`, options));
  }

  /** The tables and views of a database, by default the current one, and then the temporary views. */
  async listTables(database?: string, options?: ActionOptions): Promise<TableInfo[]> {
    const rows = await this.#run(`SHOW TABLES${database ? ` IN ${sqlName(database)}` : ''}`, options);
    return rows.map((row) => ({
      database: (row.namespace as string) || null,
      name: row.tableName as string,
      isTemporary: row.isTemporary as boolean,
    }));
  }

  /** The columns of a table or view, in order. */
  async listColumns(table: string, options?: ActionOptions): Promise<ColumnInfo[]> {
    const rows = await this.#run(`DESCRIBE TABLE ${sqlName(table)}`, options);
    // A heading has no type, and every column has one.
    const end = [...rows, { data_type: '' }].findIndex((row) => row.data_type === '');
    const partitions =
      rows[end]?.col_name === '# Partition Information' ? rows.slice(end + 2).map((row) => row.col_name) : [];
    return rows.slice(0, end).map((row) => ({
      name: row.col_name as string,
      dataType: row.data_type as string,
      comment: row.comment as string | null,
      isPartition: partitions.includes(row.col_name),
    }));
  }

  /** Each partition's values as text, such as `{ country: 'NO' }`. A table without partition columns has none. */
  async listPartitions(table: string, options?: ActionOptions): Promise<Record<string, string | null>[]> {
    if (!(await this.#isPartitioned(table, options))) return [];
    return (await this.#run(`SHOW PARTITIONS ${sqlName(table)}`, options)).map(({ partition }) => {
      const pairs = (partition as string).split('/').map((folder) => folder.split('=').map(unescapePath));
      return Object.fromEntries(pairs.map(([name, value]) => [name, value === NULL_PARTITION ? null : value]));
    });
  }

  /** Makes the partition folders at an external table's location part of the table. */
  async recoverPartitions(table: string, options?: ActionOptions): Promise<void> {
    await this.#run(`ALTER TABLE ${sqlName(table)} RECOVER PARTITIONS`, options);
  }

  /**
   * Makes an empty table, or one over existing files, and gives its DataFrame. A failed overwrite leaves the old table.
   *
   * @example
   * await spark.catalog.createTable('shop.orders', { path: 'parquet:s3://lake/orders', mode: 'overwrite' });
   */
  async createTable(name: string, options: CreateTableOptions = {}): Promise<Frame> {
    const mode = String(options.mode ?? 'error').toLowerCase();
    if (!['error', 'overwrite', 'ignore'].includes(mode))
      throw new InvalidOptionError(`createTable takes the mode error, overwrite or ignore, not ${mode}.`);
    const definition = await tableDefinition(options);
    // With its database, the name cannot mean a temporary view.
    const given = partsOf(name);
    const parts = given.length > 1 ? given : [await this.currentDatabase(options), ...given];
    const create = async (table: string): Promise<void> => {
      await this.#run(`CREATE TABLE ${table} ${definition}`, options);
      if (options.path !== undefined && (await this.#isPartitioned(table, options)))
        await this.recoverPartitions(table, options);
    };
    if (mode === 'error' || !(await this.hasTable(sqlName(parts), options))) await create(sqlName(parts));
    else if (mode === 'overwrite') await this.#replace(parts, create);
    return this.#session.table(sqlName(parts));
  }

  /** A managed table loses its data, and an external one keeps its files. */
  async dropTable(name: string, options: DropOptions = {}): Promise<void> {
    if (options.checkfirst === false) await this.#run(`DROP TABLE ${sqlName(name)}`, options);
    else await found(this.#run(`DROP TABLE IF EXISTS ${sqlName(name)}`, options));
  }

  /** Gives whether there was such a view. A stored table or view of the same name stays. */
  async dropTempView(name: string, options?: ActionOptions): Promise<boolean> {
    const wanted = partsOf(name).join('.').toLowerCase();
    const exists = (await this.listTables(undefined, options)).some(
      (table) => table.isTemporary && table.name.toLowerCase() === wanted,
    );
    if (exists) await this.#run(`DROP VIEW ${sqlName(name)}`, options);
    return exists;
  }

  /** A new name without a database stays in the table's database. */
  async renameTable(from: string, to: string, options?: ActionOptions): Promise<void> {
    await this.#run(`ALTER TABLE ${sqlName(from)} RENAME TO ${sqlName(to)}`, options);
    // Spark's in-memory catalog loses sight of a managed table's partition such as a=x%2Fy when it moves the table.
    const renamed = sqlName([...partsOf(from).slice(0, -1), getTableName(to)]);
    const facts = (await this.#run(`DESCRIBE TABLE EXTENDED ${renamed}`)).map(
      (row) => `${row.col_name}:${row.data_type}`,
    );
    if (['# Partition Information:', 'Type:MANAGED', 'Catalog:spark_catalog'].every((fact) => facts.includes(fact))) {
      await this.#run(`REPAIR TABLE ${renamed} SYNC PARTITIONS`);
    }
  }

  /** All properties of a table, as text. */
  async getTableProperties(table: string, options?: ActionOptions): Promise<Record<string, string>> {
    const rows = await this.#run(`SHOW TBLPROPERTIES ${sqlName(table)}`, options);
    return decodeProperties(rows.map(({ key, value }) => [key as string, value as string]));
  }

  /** Null if it is not set. `toType` converts the text, as `Number` does. */
  async getTableProperty<Result = string>(
    table: string,
    key: string,
    toType?: (text: string) => Result,
    options?: ActionOptions,
  ): Promise<Result | null> {
    return typed(await this.getTableProperties(table, options), key, toType);
  }

  /** Stores a property with a table. The value is kept as text. */
  async setTableProperty(table: string, key: string, value: PropertyValue, options?: ActionOptions): Promise<void> {
    await this.#alter(table, `SET TBLPROPERTIES ${propertyList('table', [[key, value]])}`, options);
  }

  /** Removes a property from a table. */
  async unsetTableProperty(table: string, key: string, options?: ActionOptions): Promise<void> {
    await this.#alter(table, `UNSET TBLPROPERTIES IF EXISTS (${keyText('table', key)})`, options);
  }

  /** All properties of a database, as text. */
  async getDatabaseProperties(database: string, options?: ActionOptions): Promise<Record<string, string>> {
    const rows = await this.#run(`DESCRIBE DATABASE EXTENDED ${sqlName(database)}`, options);
    return decodeProperties(
      parseDatabaseProperties((rows.find((row) => row.info_name === 'Properties')?.info_value as string) ?? ''),
    );
  }

  /** Null if it is not set. `toType` converts the text, as `Number` does. */
  async getDatabaseProperty<Result = string>(
    database: string,
    key: string,
    toType?: (text: string) => Result,
    options?: ActionOptions,
  ): Promise<Result | null> {
    return typed(await this.getDatabaseProperties(database, options), key, toType);
  }

  /** Stores a property with a database. The value is kept as text. */
  async setDatabaseProperty(
    database: string,
    key: string,
    value: PropertyValue,
    options?: ActionOptions,
  ): Promise<void> {
    await this.#run(
      `ALTER DATABASE ${sqlName(database)} SET DBPROPERTIES ${propertyList('database', [[key, value]])}`,
      options,
    );
  }

  #run(sql: string, { signal, onProgress }: ActionOptions = {}): Promise<Row[]> {
    return this.#session.execute(sql, undefined, { signal, onProgress });
  }

  async #isPartitioned(table: string, options?: ActionOptions): Promise<boolean> {
    return (await this.listColumns(table, options)).some(({ isPartition }) => isPartition);
  }

  async #alter(table: string, change: string, options?: ActionOptions): Promise<void> {
    await this.#run(`ALTER TABLE ${sqlName(table)} ${change}`, options).catch((error) => {
      const isView = error instanceof SparklyError && error.condition === 'EXPECT_TABLE_NOT_VIEW.USE_ALTER_VIEW';
      return isView ? this.#run(`ALTER VIEW ${sqlName(table)} ${change}`, options) : Promise.reject(error);
    });
  }

  /** The new table is made under another name. The steps after that take no signal, so an abort cannot strand the old one. */
  async #replace(parts: readonly string[], create: (table: string) => Promise<void>): Promise<void> {
    const suffix = crypto.randomUUID().slice(0, 8);
    const [name, fresh, old] = ['', `__new__${suffix}`, `__old__${suffix}`].map((ending) =>
      sqlName([...parts.slice(0, -1), parts.at(-1) + ending]),
    );
    let movedAway = false;
    try {
      await create(fresh);
      await this.#run(`ALTER TABLE ${name} RENAME TO ${old}`);
      movedAway = true;
      await this.renameTable(fresh, name);
    } catch (error) {
      if (movedAway) await this.renameTable(old, name);
      await this.dropTable(fresh).catch(() => undefined);
      throw error;
    }
    await this.dropTable(old);
  }
}
