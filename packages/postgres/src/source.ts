import {
  AnalysisError,
  InvalidOptionError,
  ReadError,
  StructField,
  StructType,
  types,
  type Batch,
  type DataType,
  type DataIdentity,
  type Json,
  type PositionRequest,
  type ScanRequest,
  type Source,
  type SourceRequest,
} from '@sparkly/core';
import { axisOf, Cursor, type CursorColumn } from '@sparkly/core/relational';
import { didYouMean, formatHost } from '@sparkly/core/spi';
import { columnOf, type Column } from './columns';
import { conditionOf, literalOfText, textOf } from './conditions';
import { parseRows, selection } from './copy-binary';
import { withSampledDimensions } from './dimensions';
import { isServerError } from './errors';
import { READING, type Link } from './link';
import { Links } from './links';
import { numericTypes } from './numerics';
import type { PostgresUrl } from './options';
import { axisFor, splitByColumn, splitByPages } from './partitions';
import { typeFinder } from './pg-types';
import { quoteName, quoteText } from './sql';
import {
  checkPath,
  columnsOf,
  findTable,
  identify,
  missingTable,
  named,
  quoteTable,
  subqueryOf,
  uniqueKeys,
  type Table,
  type TableColumn,
} from './table';

const DEFAULT_PARTITIONS = 4;
const WHOLE: readonly Partition[] = [{ condition: 'TRUE' }];
/**
 * A statement such as ALTER TABLE waits for the snapshot's holder, and a later partition would wait for that statement.
 * The server cannot see this deadlock, since the holder waits in another process.
 */
const GIVE_WAY = "SET LOCAL lock_timeout = '10s'";
/** A cursor goes by the stored type, whatever a schema reads it as. */
const CURSOR_TYPES: Readonly<Record<string, DataType | undefined>> = {
  ...{ int2: types.bigint, int4: types.bigint, int8: types.bigint, numeric: types.bigint, date: types.date },
  ...{ timestamp: types.timestamp, timestamptz: types.timestamp },
  ...{ text: types.string, varchar: types.string, bpchar: types.string, uuid: types.string },
};

type Partition = { readonly condition: string; readonly snapshot?: string };

interface Relation {
  /** What stands after FROM. */
  readonly from: string;
  readonly table?: Table;
  readonly columns: readonly Column[];
  /** The columns of its primary key, or of another that has no nulls. Empty if there is none, or if nothing needs it. */
  readonly key: readonly string[];
  readonly isUtf8: boolean;
}

class PostgresSource implements Source<Partition> {
  readonly schema: StructType;
  readonly #cursor?: Cursor;

  constructor(
    private readonly url: PostgresUrl,
    private readonly links: Links,
    private readonly relation: Relation,
    private readonly request: SourceRequest,
  ) {
    this.schema = new StructType(relation.columns.map(({ name, type }) => new StructField(name, type)));
    if (request.streaming) this.#cursor = this.#newCursor();
  }

  identify(): Promise<DataIdentity[]> {
    return this.links.use({ kind: READING, signal: this.request.signal }, identify);
  }

  /** The transaction that exports the snapshot lasts until the source is closed. */
  async partitions(scan: ScanRequest): Promise<readonly Partition[]> {
    const { partitionColumn, numPartitions } = this.url.options;
    const count = numPartitions ?? this.request.parallelism ?? (partitionColumn ? DEFAULT_PARTITIONS : 1);
    if (count === 1 || scan.limit !== undefined || scan.range || scan.outlivesSource) return WHOLE;
    const link = await this.links.begin({ kind: READING, signal: scan.signal });
    const { from, table, key } = this.relation;
    // Its lock keeps a TRUNCATE or a rewrite, which no snapshot survives, from coming between two partitions.
    const snapshot = await link.value(`SELECT FROM ${from} LIMIT 0; SELECT pg_export_snapshot()`);
    const name = partitionColumn ?? (key.length > 0 && axisFor(this.#column(key[0])) ? key[0] : undefined);
    const conditions =
      name === undefined
        ? ((table && (await splitByPages(link, table, count))) ?? [])
        : await splitByColumn(link, this.#column(name), this.#rows(scan, []), count);
    if (conditions.length > 1) return conditions.map((condition) => ({ condition, snapshot }));
    await this.links.end(link);
    return WHOLE;
  }

  async *read(scan: ScanRequest & { partition: Partition }): AsyncGenerator<Batch> {
    const columns = scan.columns.map((name) => this.#column(name));
    const range = scan.range && (this.#cursor ?? this.#newCursor()).reading(scan.range);
    const cells = [
      ...columns.map((column) => selection(quoteName(column.name), column)),
      ...(range?.extras ?? []).map((sql) => ({ sql })),
    ];
    const list = cells.map(({ sql }) => sql).join(', ');
    const rows = this.#rows(scan, [scan.partition.condition, range?.condition ?? 'TRUE']);
    const limit = scan.limit === undefined || range ? '' : ` LIMIT ${scan.limit}`;
    const link = await this.#beginReading(scan);
    let isDone = false;
    try {
      for await (const found of parseRows(link.copyOut(`SELECT ${list} ${rows}${limit}`), cells))
        yield { arrays: range ? range.keep(found) : found };
      await this.links.end(link);
      isDone = true;
    } finally {
      if (!isDone) this.links.drop(link);
    }
  }

  latestPosition(request: PositionRequest): Promise<Json> {
    const cursor = this.#cursor ?? this.#newCursor();
    return this.links.use({ kind: READING, signal: request.signal }, (link) =>
      cursor.latest(request, (sql, width) =>
        parseRows(
          link.copyOut(sql),
          Array.from({ length: width }, () => ({})),
        ),
      ),
    );
  }

  origin(): string {
    const { table, from } = this.relation;
    const server = `postgres://${this.url.hosts.map(formatHost).join(',')}/${this.url.path[0] ?? ''}`;
    return (this.#cursor ?? this.#newCursor()).origin(server, table ? { table: from } : { query: from });
  }

  close(): void {
    this.links.close();
  }

  async #beginReading({ partition: { snapshot }, signal }: ScanRequest & { partition: Partition }): Promise<Link> {
    const first = snapshot ? [`SET TRANSACTION SNAPSHOT ${quoteText(snapshot)}`, GIVE_WAY] : [];
    try {
      return await this.links.begin({ kind: READING, signal, first });
    } catch (error) {
      const cause = isServerError(error) ? error : (error as Error).cause;
      if (!isServerError(cause) || cause.routine !== 'ImportSnapshot') throw error;
      throw new ReadError(
        `${this.url}: the snapshot that the partitions share is gone. Its connection was lost, or this one reached another server. Run the job again, or set numPartitions=1.`,
        { cause, transient: true },
      );
    }
  }

  #newCursor(): Cursor {
    const { url, relation } = this;
    const column = this.#column(Cursor.nameIn(url));
    const type = CURSOR_TYPES[column.stored.name];
    if (!type) throw Cursor.wrongType(url, column.name);
    const axis = axisOf(type);
    const describe = (part: Column): CursorColumn => {
      const sql = quoteName(part.name);
      return { name: part.name, sql, text: textOf(part, sql) };
    };
    return new Cursor({
      ...{ place: url, from: relation.from, lookBack: url.options.lookBack, axis, cursor: describe(column) },
      key: (url.options.primaryKey ?? relation.key).map((name) => describe(this.#column(name))),
      isKeyEnforced: url.options.primaryKey === undefined && !relation.table?.mayHaveHeirs,
      columns: relation.columns.map(describe),
      literal: (text) => (axis && !axis.stepMicros && /^-?\d+$/.test(text) ? text : literalOfText(column, text)),
    });
  }

  #column(name: string): Column {
    const column = named(this.relation.columns, name);
    if (column) return column;
    throw new InvalidOptionError(`${this.url} has no column \`${name}\`.${didYouMean(name, this.schema.names)}`);
  }

  #rows({ filters }: ScanRequest, others: readonly string[]): string {
    const { from, isUtf8 } = this.relation;
    const pushed = this.url.options.pushDownPredicate ? filters : [];
    const conditions = pushed.flatMap((filter) => conditionOf(filter, this.#column(filter.column), isUtf8) ?? []);
    return `FROM ${from} WHERE ${['TRUE', ...others, ...conditions].join(' AND ')}`;
  }
}

async function columnsOfQuery(link: Link, from: string): Promise<Pick<TableColumn, 'name' | 'type'>[]> {
  const find = typeFinder(link);
  const columns: Pick<TableColumn, 'name' | 'type'>[] = [];
  for (const { name, dataTypeID, dataTypeModifier } of (await link.run(`SELECT * FROM ${from} LIMIT 0`)).fields) {
    if (columns.some((column) => column.name === name)) {
      throw new AnalysisError(`${link.url}: the query has two columns named \`${name}\`. Rename one with AS.`, {
        condition: 'COLUMN_ALREADY_EXISTS',
      });
    }
    columns.push({ name, type: await find([dataTypeID, dataTypeModifier]) });
  }
  return columns;
}

async function keyOf(link: Link, table: Table, columns: readonly TableColumn[]): Promise<string[]> {
  const isUsable = (name: string | null): name is string =>
    columns.some((column) => column.name === name && !column.isNullable && column.isReadable);
  const keys = (await uniqueKeys(link, table)).map(({ parts }) => parts.map(({ column }) => column));
  return keys.find((names) => names.every(isUsable)) ?? [];
}

async function describeRelation(link: Link, { schema, streaming, parallelism }: SourceRequest): Promise<Relation> {
  const { options } = link.url;
  const subquery = subqueryOf(link.url);
  const table = subquery === undefined ? await findTable(link) : undefined;
  const from = table ? quoteTable(table) : subquery;
  if (from === undefined) throw await missingTable(link);
  // A stream's types must not depend on the rows that are there when it starts.
  const looksAtValues = !schema && !streaming;
  let declared = table ? await columnsOf(link, table) : [];
  if (table && looksAtValues) declared = await withSampledDimensions(link, table, declared);
  const all = table ? declared : await columnsOfQuery(link, from);
  const measured = !looksAtValues ? [] : table ? declared.filter(({ isReadable }) => isReadable) : all;
  const numerics = await numericTypes(link, from, measured);
  const wantedFor = (name: string) => {
    const field = schema?.fields.find((candidate) => named(all, candidate.name)?.name === name);
    return field?.dataType ?? numerics.get(name);
  };
  const needsKey = streaming || options.cursor || (options.numPartitions ?? parallelism ?? 1) > 1;
  return {
    ...{ from, table, columns: all.map((column) => columnOf(column, options, wantedFor(column.name))) },
    key: table && needsKey ? await keyOf(link, table, declared) : [],
    isUtf8: (await link.value('SHOW server_encoding')) === 'UTF8',
  };
}

export async function openSource(url: PostgresUrl, request: SourceRequest): Promise<Source<Partition>> {
  checkPath(url);
  const links = new Links(url);
  try {
    const relation = await links.use({ kind: READING, signal: request.signal }, (link) =>
      describeRelation(link, request),
    );
    return new PostgresSource(url, links, relation, request);
  } catch (error) {
    links.close();
    throw error;
  }
}
