import { AssertionError } from 'node:assert';
import { inspect } from 'node:util';
import {
  DataLocation,
  schemaOf,
  SparklyError,
  writeRows,
  type Row,
  type SaveMode,
  type ScanRequest,
  type StructType,
  type Value,
} from '@sparkly/core';
import { columnsToRows, isRecord, resolveRead, scanSource, toBuffer, type OpenedSource } from '@sparkly/core/spi';
import type { SampleType } from './samples';

export type Location = string | DataLocation;

/** A value that does not fit the column `item`. */
export interface Misfit {
  /** The type that the place is created with. */
  readonly column: SampleType;
  /** The type that the value is written as, if it is another. */
  readonly type?: string;
  readonly value: unknown;
}

/** A registered connector, and how to test it. Every schema has the columns `id bigint`, which is unique, and `item`. */
export interface ConnectorSubject {
  /** Gives a new place that holds no rows, and that rows of this schema can be written to. */
  create(schema: StructType): Location | Promise<Location>;
  /** Puts rows into a place. Only for a connector that cannot write, whose write checks are then left out. */
  load?(location: Location, rows: readonly Row[], schema: StructType): void | Promise<void>;
  /** The save modes that it supports. All four unless given. Any other must be refused. */
  readonly modes?: readonly SaveMode[];
  /** Types whose samples it must refuse, naming the column. Every other type must come back exactly. */
  readonly refuses?: readonly SampleType[];
  /** Types that come back only if the reader gives the schema. `true` means all. */
  readonly needsSchema?: true | readonly SampleType[];
  /** A location with this password, on which reads and writes fail: a wrong login, or a closed port. */
  failing?(password: string): Location;
  /** The same place under another name: another host name or port for its server, or an alias. */
  alias?(location: Location): Location | Promise<Location>;
  /** Values that the store cannot keep exactly. Each must be refused by the column's name, and clear nothing. */
  readonly misfits?: readonly Misfit[];
  /** Overwrites that cannot succeed. Each turns a place with rows into a location whose overwrite must fail and clear nothing. */
  readonly doomed?: Readonly<Record<string, (location: Location) => Location | Promise<Location>>>;
  /** For a source with `latestPosition`: `true`, or the options that a stream needs, such as `{ cursor: 'id' }`. */
  readonly streams?: true | Readonly<Record<string, unknown>>;
  /** Whether its sink commits a stream's batch id with the rows. */
  readonly exactlyOnce?: boolean;
  /** How many connections the store has from this connector now. It must come back to what it was. */
  connections?(): number | Promise<number>;
}

/** A value as text that is equal only for equal values of equal JavaScript types. */
function canonical(value: Value): string {
  if (typeof value !== 'object' || value === null) return inspect(value);
  if (Array.isArray(value)) return `[${value.map(canonical).join(', ')}]`;
  if (ArrayBuffer.isView(value)) return `0x${toBuffer(value).toString('hex')}`;
  if (isRecord(value))
    return `{ ${Object.entries(value as Row)
      .map(([name, item]) => `${name}: ${canonical(item)}`)
      .sort()
      .join(', ')} }`;
  if ('toISOString' in value) return (value as Date).toISOString();
  return `Map(${[...(value as Map<Value, Value>)].map(canonical).sort().join(', ')})`;
}

export function fail(message: string): never {
  throw new AssertionError({ message });
}

/** The order of rows does not count. Duplicates do. */
export function expectRows(actual: readonly Row[], expected: readonly Row[], when: string): void {
  const surplus = new Map<string, number>();
  for (const row of actual.map(canonical)) surplus.set(row, (surplus.get(row) ?? 0) + 1);
  for (const row of expected.map(canonical)) surplus.set(row, (surplus.get(row) ?? 0) - 1);
  const faults = [...surplus]
    .filter(([, count]) => count !== 0)
    .map(([row, count]) => `${count > 0 ? 'unexpected' : 'missing'} ${row}`);
  if (faults.length > 0) fail(`${when}: ${faults.length} rows differ.\n${faults.slice(0, 8).join('\n')}`);
}

/** Gives the typed error that the work must end in. */
export async function expectFailure(work: Promise<unknown>, what: string, code?: string): Promise<SparklyError> {
  const error: unknown = await work.then(
    () => fail(`${what} succeeded, but must fail.`),
    (thrown: unknown) => thrown,
  );
  if (error instanceof SparklyError && (code === undefined || error.code === code)) return error;
  return fail(`${what} must fail with ${code ?? 'a typed error'}, but failed with ${inspect(error)}`);
}

/** One place in the store, with the calls that the checks make on it. */
export class Place {
  private constructor(
    private readonly subject: ConnectorSubject,
    readonly location: Location,
    readonly schema: StructType,
    private readonly givesSchema: boolean,
  ) {}

  static async create(subject: ConnectorSubject, type: SampleType, rows?: readonly Row[]): Promise<Place> {
    const schema = schemaOf(`id bigint, item ${type.split(' with ')[0]}`);
    const { needsSchema = [] } = subject;
    const place = new Place(
      subject,
      await subject.create(schema),
      schema,
      needsSchema === true ||
        needsSchema.includes(type) ||
        (type === 'string with NUL' && needsSchema.includes('string')),
    );
    if (rows) await place.fill(rows);
    return place;
  }

  async fill(rows: readonly Row[]): Promise<void> {
    if (this.subject.load) await this.subject.load(this.location, rows, this.schema);
    else await this.write(rows, this.subject.modes?.includes('append') === false ? this.subject.modes[0] : 'append');
  }

  write(rows: Iterable<Row> | AsyncIterable<Row>, mode: SaveMode, signal?: AbortSignal): Promise<void> {
    return writeRows(this.location, rows, { schema: this.schema, mode, signal });
  }

  async open<Result>(use: (source: OpenedSource) => Promise<Result>, streaming?: true): Promise<Result> {
    const { streams } = this.subject;
    const location = new DataLocation(this.location, streaming && typeof streams === 'object' ? streams : {});
    const found = await resolveRead(location, { schema: this.givesSchema ? this.schema : undefined, streaming });
    if (found.kind !== 'source') fail('The location must name a connector that has openSource.');
    try {
      return await use(found.source);
    } finally {
      await found.source.close();
    }
  }

  read(request: Partial<ScanRequest> = {}, onBatch?: () => boolean | void): Promise<Row[]> {
    const scan = { columns: this.schema.names, filters: [], ...request };
    return this.open(async (source) => {
      const batches: Row[][] = [];
      for await (const batch of scanSource(source, scan)) {
        batches.push(columnsToRows(scan.columns, batch));
        if (onBatch?.() === false) break;
      }
      return batches.flat();
    });
  }
}
