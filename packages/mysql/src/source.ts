import {
  InvalidOptionError,
  StructField,
  StructType,
  type Batch,
  type ScanRequest,
  type Source,
  type SourceRequest,
} from '@sparkly/core';
import { didYouMean, pathParts } from '@sparkly/core/spi';
import { columnOf, type Column } from './columns';
import { axisOf, boundOf, conditionOf, splitConditions } from './conditions';
import { Link } from './link';
import type { MysqlUrl } from './options';
import { quoteName, quoteText } from './sql';

const DEFAULT_PARTITIONS = 4;
/** A key range narrower than this is not worth several connections. */
const LEAST_SPLIT_RANGE = 100_000n;

/** What stands after FROM, and the table's name if it is one. */
function relationOf(url: MysqlUrl): { from: string; table?: string } {
  const { query, dbtable } = url.options;
  const [, table = dbtable] = pathParts(url, 'database', (query ?? dbtable) === undefined ? 'table' : 'table?');
  if (query !== undefined) return { from: `(${query.replace(/[;\s]+$/, '')}\n) AS sparkly_query` };
  if (dbtable?.trimStart().startsWith('(')) return { from: dbtable };
  return { from: quoteName(dbtable ?? (table as string)), table: dbtable ?? table };
}

class MysqlSource implements Source<string> {
  readonly schema: StructType;

  constructor(
    private readonly url: MysqlUrl,
    private readonly columns: readonly Column[],
    private readonly parallelism: number | undefined,
  ) {
    this.schema = new StructType(columns.map(({ name, type }) => new StructField(name, type)));
  }

  /** Each partition is a SQL condition. */
  async partitions(scan: ScanRequest): Promise<string[]> {
    const { partitionColumn, lowerBound, upperBound, numPartitions } = this.url.options;
    const asked = numPartitions ?? this.parallelism;
    if (asked === 1 || scan.limit !== undefined) return ['TRUE'];
    return Link.use(this.url, scan.signal, async (link) => {
      const name = partitionColumn ?? (await this.firstKeyColumn(link));
      const column = name === undefined ? undefined : this.column(name);
      const axis = column && axisOf(column);
      if (!axis && partitionColumn === undefined) return ['TRUE'];
      if (!axis)
        throw new InvalidOptionError(
          `${this.url}: \`partitionColumn\` must be a number, date or time, but \`${name}\` is not.`,
        );
      const key = quoteName(column.name);
      const real = column.type.kind.match(/date|time/)
        ? [`${key} >= '1000-01-01'`, `DAYOFYEAR(${key}) IS NOT NULL`]
        : [];
      const ends = `SELECT CONCAT(MIN(${key})), CONCAT(MAX(${key})) FROM ${relationOf(this.url).from}${this.where(scan, real)}`;
      const [least, most] = lowerBound && upperBound ? [] : ((await link.run(ends)).rows[0] as (string | null)[]);
      const [from, to] = [lowerBound ?? least, upperBound ?? most];
      if (!from || !to) return ['TRUE'];
      const [low, high] = [boundOf(axis, 'lowerBound', from), boundOf(axis, 'upperBound', to)];
      return splitConditions(
        column,
        axis,
        low,
        high,
        asked ?? (high - low < LEAST_SPLIT_RANGE ? 1 : DEFAULT_PARTITIONS),
      );
    });
  }

  async *read(scan: ScanRequest & { partition: string }): AsyncGenerator<Batch> {
    const columns = scan.columns.map((name) => this.column(name));
    const list =
      columns.map(({ name, select }, index) => `${select ?? quoteName(name)} AS c${index}`).join(', ') || '1';
    const limit = scan.limit === undefined ? '' : ` LIMIT ${scan.limit}`;
    const sql = `SELECT ${list} FROM ${relationOf(this.url).from}${this.where(scan, [scan.partition])}${limit}`;
    const link = await Link.open(this.url, scan.signal);
    try {
      for await (const rows of link.stream(sql)) {
        columns.forEach(({ decode }, index) => {
          if (decode) for (const row of rows) if (row[index] !== null) row[index] = decode(row[index] as never);
        });
        yield { arrays: columns.length > 0 ? rows : rows.map(() => []) };
      }
    } finally {
      link.close();
    }
  }

  private column(name: string): Column {
    const column = this.columns.find((candidate) => candidate.name.toLowerCase() === name.toLowerCase());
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
    const { table } = relationOf(this.url);
    if (table === undefined) return undefined;
    const { rows } = await link.run(
      `SELECT column_name FROM information_schema.statistics WHERE table_schema = DATABASE()
       AND table_name = ${quoteText(table)} AND index_name = 'PRIMARY' AND seq_in_index = 1`,
    );
    // An invisible key is not among the columns.
    return this.schema.names.find((name) => name === rows[0]?.[0]);
  }
}

export async function openSource(
  url: MysqlUrl,
  { schema, parallelism, signal }: SourceRequest,
): Promise<Source<string>> {
  const { from } = relationOf(url);
  const { fields } = await Link.use(url, signal, (link) => link.run(`SELECT * FROM ${from} LIMIT 0`));
  return new MysqlSource(
    url,
    fields.map((field) => columnOf(field, url.options, schema)),
    parallelism,
  );
}
