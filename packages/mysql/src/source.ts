import {
  DecimalType,
  InvalidOptionError,
  StructField,
  StructType,
  type Batch,
  type DataIdentity,
  type DataType,
  type Json,
  type PositionRequest,
  type ScanRequest,
  type Source,
  type SourceRequest,
} from '@sparkly/core';
import { axisOf, Cursor, splitConditions } from '@sparkly/core/relational';
import { didYouMean, formatHost, MAX_PRECISION } from '@sparkly/core/spi';
import type { FieldPacket } from 'mysql2';
import { columnOf, isWideDecimal, type Column } from './columns';
import { conditionOf, literalOfText } from './conditions';
import { Follower, keyOf } from './follower';
import { Link } from './link';
import type { MysqlUrl } from './options';
import { quoteName } from './sql';
import {
  checkPath,
  columnsOf,
  findTable,
  identify,
  isHiddenRowId,
  isTable,
  quoteTable,
  sameName,
  subqueryOf,
  type TableName,
} from './table';

const DEFAULT_PARTITIONS = 4;
/** Spark's own choice of decimals where 38 digits cannot hold all that a column may have. */
const USUAL_SCALE = 18;

interface Relation {
  /** What stands after FROM. */
  readonly from: string;
  readonly table?: TableName;
  /** The table's key, if a stream needs it. */
  readonly key?: readonly string[];
}

class MysqlSource implements Source<string> {
  readonly schema: StructType;
  private follower?: Follower;

  constructor(
    private readonly url: MysqlUrl,
    private readonly relation: Relation,
    private readonly columns: readonly Column[],
    private readonly request: SourceRequest,
  ) {
    this.schema = new StructType(columns.map(({ name, type }) => new StructField(name, type)));
    if (request.streaming) this.following();
  }

  identify(): Promise<DataIdentity[]> {
    return Link.use(this.url, undefined, (link) => identify(link, this.url));
  }

  /** Each partition is a SQL condition. Each has its own snapshot, so a table is split only on request. */
  async partitions(scan: ScanRequest): Promise<string[]> {
    const { partitionColumn, lowerBound, upperBound, numPartitions } = this.url.options;
    const asked = numPartitions ?? this.request.parallelism ?? (partitionColumn === undefined ? 1 : DEFAULT_PARTITIONS);
    if (asked === 1 || scan.limit !== undefined || scan.range) return ['TRUE'];
    return Link.use(this.url, scan.signal, async (link) => {
      const name = partitionColumn ?? (await this.firstKeyColumn(link));
      const column = name === undefined ? undefined : this.column(name);
      const axis = column?.comparable ? axisOf(column.type) : undefined;
      if (!axis && partitionColumn === undefined) return ['TRUE'];
      if (!column || !axis)
        throw new InvalidOptionError(
          `${this.url}: \`partitionColumn\` must be a number, date or time, but \`${name}\` is not.`,
        );
      const key = quoteName(column.name);
      const real = column.type.kind.match(/date|time/)
        ? [`${key} >= '1000-01-01'`, `DAYOFYEAR(${key}) IS NOT NULL`]
        : [];
      const ends = `SELECT CONCAT(MIN(${key})), CONCAT(MAX(${key})) FROM ${this.relation.from}${this.where(scan, real)}`;
      const [least, most] = lowerBound && upperBound ? [] : ((await link.run(ends)).rows[0] as (string | null)[]);
      const [from, to] = [lowerBound ?? least, upperBound ?? most];
      if (!from || !to) return ['TRUE'];
      return splitConditions({ sql: key, axis, literal: (text) => literalOfText(column.type, text) }, from, to, asked);
    });
  }

  async *read(scan: ScanRequest & { partition: string }): AsyncGenerator<Batch> {
    const columns = scan.columns.map((name) => this.column(name));
    const range = scan.range && this.following().cursor.reading(scan.range);
    const selected = [...columns.map(({ name, select }) => select ?? quoteName(name)), ...(range?.extras ?? [])];
    const list = selected.map((sql, index) => `${sql} AS c${index}`).join(', ') || '1';
    const limit = scan.limit === undefined || range ? '' : ` LIMIT ${scan.limit}`;
    const sql = `SELECT ${list} FROM ${this.relation.from}${this.where(scan, [range?.condition ?? scan.partition])}${limit}`;
    const link = await Link.open(this.url, scan.signal);
    try {
      for await (const found of link.stream(sql)) {
        const rows = range ? range.keep(found) : found;
        columns.forEach(({ decode }, index) => {
          if (decode) for (const row of rows) if (row[index] !== null) row[index] = decode(row[index] as never);
        });
        yield { arrays: columns.length > 0 ? rows : rows.map(() => []) };
      }
    } finally {
      link.close();
    }
  }

  latestPosition(request: PositionRequest): Promise<Json> {
    return this.following().latest(request);
  }

  origin(): string {
    const { table, from } = this.relation;
    const server = `mysql://${formatHost(this.url)}${table ? '' : `/${this.url.path[0] ?? ''}`}`;
    return this.following().cursor.origin(server, table ? { table: from } : { query: from });
  }

  close(): void {
    this.follower?.close();
  }

  private following(): Follower {
    const { url, relation, columns } = this;
    const key = url.options.primaryKey?.map((name) => this.column(name).name) ?? relation.key ?? [];
    return (this.follower ??= new Follower(url, relation.from, {
      cursor: this.column(Cursor.nameIn(url)),
      key,
      columns,
    }));
  }

  private column(name: string): Column {
    const column = this.columns.find((candidate) => sameName(candidate.name, name));
    if (column) return column;
    throw new InvalidOptionError(`${this.url} has no column \`${name}\`.${didYouMean(name, this.schema.names)}`);
  }

  private where({ filters }: ScanRequest, others: readonly string[]): string {
    const pushed = this.url.options.pushDownPredicate ? filters : [];
    const conditions = [
      ...others,
      ...pushed.flatMap((filter) => conditionOf(filter, this.column(filter.column)) ?? []),
    ];
    return conditions.length > 0 ? ` WHERE ${conditions.join(' AND ')}` : '';
  }

  private async firstKeyColumn(link: Link): Promise<string | undefined> {
    const { table } = this.relation;
    if (table === undefined) return undefined;
    const { rows } = await link.run(
      `SELECT column_name FROM information_schema.statistics WHERE ${isTable(table)}
       AND index_name = 'PRIMARY' AND seq_in_index = 1`,
    );
    // A key that the server added is not among the columns.
    return this.schema.names.find((name) => name === rows[0]?.[0]);
  }
}

/** The decimal that holds every value of a wider one, if there is any. Only a table's own values are looked at. */
async function narrowedDecimal(
  link: Link,
  from: string,
  field: FieldPacket,
  { isStored, streaming }: { isStored: boolean; streaming?: boolean },
): Promise<DataType | undefined> {
  const { decimals } = field;
  // A stream's types must not depend on the rows that are there when it starts.
  if (streaming) return new DecimalType(MAX_PRECISION, Math.min(decimals, USUAL_SCALE));
  if (!isStored && decimals <= USUAL_SCALE) return new DecimalType(MAX_PRECISION, decimals);
  const name = quoteName(field.name);
  const scales = [Math.min(decimals, USUAL_SCALE), decimals];
  const misfits = scales.map(
    (scale) => `MAX(ABS(${name}) >= 1${'0'.repeat(MAX_PRECISION - scale)} OR ${name} <> TRUNCATE(${name}, ${scale}))`,
  );
  const [found] = (await link.run(`SELECT ${misfits.join(', ')} FROM ${from}`)).rows;
  const scale = scales.find((_, index) => Number(found[index]) === 0);
  return scale === undefined ? undefined : new DecimalType(MAX_PRECISION, scale);
}

export function openSource(url: MysqlUrl, request: SourceRequest): Promise<Source<string>> {
  const { schema, streaming, signal } = request;
  checkPath(url);
  const wantedFor = (name: string): DataType | undefined =>
    schema?.fields.find((field) => sameName(field.name, name))?.dataType;
  return Link.use(url, signal, async (link) => {
    const subquery = subqueryOf(url);
    const table = subquery === undefined ? await findTable(link, url) : undefined;
    const from = table ? quoteTable(table) : (subquery as string);
    // A star leaves out invisible columns.
    const declared = table && (await columnsOf(link, table));
    const names = declared?.filter((column) => !isHiddenRowId(column) || wantedFor(column.name));
    const list = names?.map(({ name }) => quoteName(name)).join(', ') ?? '*';
    const { fields } = await link.run(`SELECT ${list} FROM ${from} LIMIT 0`);
    const isStored = table !== undefined && fields.some(isWideDecimal) && !(await identify(link, url))[0].isPrefix;
    const columns: Column[] = [];
    for (const field of fields) {
      const isOpen = !schema && isWideDecimal(field);
      const wanted = isOpen ? await narrowedDecimal(link, from, field, { isStored, streaming }) : wantedFor(field.name);
      columns.push(columnOf(field, url.options, wanted));
    }
    const key = table && url.options.cursor ? await keyOf(link, table) : undefined;
    return new MysqlSource(url, { from, table, key }, columns, request);
  });
}
