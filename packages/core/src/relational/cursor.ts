// Follows a table by a column that grows. A position has the column's last value, and remembers the rows that can
// still get company: those from its `floor` up to that value, and those whose column is null.
import { createHash } from 'node:crypto';
import type { PositionRange, PositionRequest } from '../connector/connector';
import type { OptionDeclarations } from '../connector/options';
import { InvalidOptionError, InvalidValueError, ReadError } from '../errors';
import type { Json } from '../values/value';
import {
  fingerprinter,
  FoundRows,
  MOST_REMEMBERED,
  NO_ROWS,
  packPrints,
  printFinder,
  twinNumberer,
  type SeenRows,
} from './seen-rows';
import { MOST_REMOVED } from './sketch';
import type { Axis } from './splitting';

export const CURSOR_OPTIONS = {
  cursor: { type: 'string', description: 'For `readStream`: a column that is higher in each new or changed row.' },
  lookBack: {
    type: 'string',
    description:
      'How far below the last `cursor` value to look for late rows: a time such as `30 seconds`, or a number.',
  },
} as const satisfies OptionDeclarations;

export interface CursorColumn {
  readonly name: string;
  readonly sql: string;
  /** SQL for its value as text, which is the same in every session. */
  readonly text: string;
}

export interface CursorTable {
  /** For errors. */
  readonly place: unknown;
  /** What stands after FROM. */
  readonly from: string;
  readonly cursor: CursorColumn;
  /** Missing for a cursor that is text. */
  readonly axis?: Axis;
  /** Empty if it has none. */
  readonly key: readonly CursorColumn[];
  /** Whether the server keeps the key unique. Otherwise each batch checks it. */
  readonly isKeyEnforced?: boolean;
  readonly columns: readonly CursorColumn[];
  readonly lookBack?: string;
  /** The SQL for the cursor's value with that text. */
  literal(text: string): string;
}

/** Streams the result of a SELECT whose columns are all text. */
export type TextRows = (sql: string, columns: number) => AsyncIterable<readonly (readonly unknown[])[]>;

/** How to read one batch. */
export interface RangeRead {
  readonly condition: string;
  /** Text to select after the job's columns. */
  readonly extras: readonly string[];
  /** Gives those rows that belong to the batch, without their extras. */
  keep(rows: unknown[][]): unknown[][];
}

type Position = {
  /** Null until a row has had one. */
  readonly value: string | null;
  /** Null too where the look-back reaches below every value. */
  readonly floor: string | null;
  readonly recent: SeenRows;
  readonly nulls: SeenRows;
};

const START: Position = { value: null, floor: null, recent: NO_ROWS, nulls: NO_ROWS };
const UNIT_MILLIS: readonly (readonly [RegExp, number])[] = [
  [/^(ms|milliseconds?)$/i, 1],
  [/^(s|secs?|seconds?)$/i, 1000],
  [/^(m|mins?|minutes?)$/i, 60_000],
  [/^(h|hours?)$/i, 3_600_000],
  [/^(d|days?)$/i, 86_400_000],
];
/** After a search of many remembered rows that found nothing, the next waits this many times as long as it took. */
const REST_FACTOR = 9;
const QUICKLY_SEARCHED_ROWS = 10_000;
const YEAR_ONE_MICROS = -62_135_596_800_000_000n;

/** A number or a time without the zeros that it gains when its column is widened, as to `DATETIME(6)`. */
const withoutPadding = (text: string): string =>
  (text.includes('.') ? text.replace(/\.?0*$/, '') : text).replace(/ 00:00:00$/, '');

const positionOf = (json: Json | undefined): Position => (json ?? START) as Position;

function lookBackSteps({ lookBack, axis, cursor, place }: CursorTable): bigint {
  if (lookBack === undefined) return 0n;
  if (!axis)
    throw new InvalidOptionError(`${place}: \`lookBack\` needs a number or a time, but \`${cursor.name}\` is text.`);
  const [, amount, unit] = /^(\d{1,15}(?:\.\d+)?)\s*([a-z]*)$/i.exec(lookBack.trim()) ?? [];
  const [, millis] = UNIT_MILLIS.find(([pattern]) => pattern.test(unit)) ?? [];
  if (Number(amount) === 0) return 0n;
  if (!axis.stepMicros && unit === '') return BigInt(Math.ceil(Number(amount)));
  if (axis.stepMicros && millis) return BigInt(Math.ceil((Number(amount) * millis * 1000) / Number(axis.stepMicros)));
  const form = axis.stepMicros ? 'a time such as `30 seconds`' : 'a number such as 1000';
  throw new InvalidOptionError(
    `${place}: for the cursor \`${cursor.name}\`, \`lookBack\` takes ${form}, not "${lookBack}".`,
  );
}

export class Cursor {
  readonly #table: CursorTable;
  readonly #steps: bigint;
  /** The SQL of the texts that make a row's fingerprint. */
  readonly #identity: readonly string[];
  #restsUntil = 0;

  constructor(table: CursorTable) {
    this.#table = table;
    this.#steps = lookBackSteps(table);
    this.#identity = [table.cursor, ...(table.key.length > 0 ? table.key : table.columns)].map(({ text }) => text);
  }

  /** The cursor's name, which a stream must have. */
  static nameIn(url: { readonly options: { readonly cursor?: string } }): string {
    if (url.options.cursor) return url.options.cursor;
    throw new InvalidOptionError(
      `${url} needs \`cursor\` to be read as a stream. Name a column that grows, as in ?cursor=updated_at or ?cursor=id.`,
    );
  }

  static wrongType(place: unknown, name: string): InvalidOptionError {
    return new InvalidOptionError(
      `${place}: \`cursor\` must be a whole or decimal number, a date, a timestamp or text, but \`${name}\` is not.`,
    );
  }

  /** A checkpoint's fingerprints mean something only for the same cursor and key. A query's text may hold a secret. */
  origin(server: string, source: { readonly table: string } | { readonly query: string }): string {
    const digest = (text: string): string => createHash('sha256').update(text.replace(/\s+/g, ' ')).digest('hex');
    const relation = 'table' in source ? source.table : `the query ${digest(source.query).slice(0, 12)}`;
    const { cursor, key } = this.#table;
    const keyed = key.length > 0 ? `the key (${key.map(({ name }) => name).join(', ')})` : 'no key';
    return `${relation} of ${server} by ${cursor.name}, with ${keyed}`;
  }

  async latest({ from: stored, limit, until: last }: PositionRequest, select: TextRows): Promise<Json> {
    const [from, until] = [positionOf(stored), last === undefined ? undefined : positionOf(last)];
    const higher = until?.value === null ? undefined : await this.#highest(from, limit, until, select);
    const started = performance.now();
    if (higher === undefined && !until && started < this.#restsUntil) return stored;
    const value = higher ?? from.value;
    const floor = higher === undefined ? from.floor : this.#floorBelow(higher, from.floor);
    const known = higher === undefined ? from.recent : NO_ROWS;
    const recent = await this.#search(this.#recent({ value, floor }), known, until?.recent, select);
    // The batch would drop a new row that it cannot tell from the last one's. Coming second, this sees all that the search saw.
    if (higher !== undefined && (from.recent.prints === undefined || this.#hasDoubtfulKey()))
      await this.#find(this.#recent(from), from.recent, select);
    const nulls = await this.#search(`${this.#table.cursor.sql} IS NULL`, from.nulls, until?.nulls, select);
    if (higher !== undefined || recent || nulls)
      return { value, floor, recent: recent ?? known, nulls: nulls ?? from.nulls };
    const isSlow = from.recent.count + from.nulls.count > QUICKLY_SEARCHED_ROWS;
    this.#restsUntil = isSlow ? performance.now() + (performance.now() - started) * REST_FACTOR : 0;
    return stored;
  }

  /** A row belongs to a batch if its end has seen the row and its start has not. So one that comes later stays out. */
  reading(range: PositionRange): RangeRead {
    const [from, to] = [positionOf(range.from), positionOf(range.to)];
    const { sql } = this.#table.cursor;
    // Rows that were only sketched cannot be told apart, and none of them is new.
    const start = from.recent.prints === undefined ? this.#compare('>', from.value) : this.#compare('>=', from.floor);
    const valued = to.value === null ? 'FALSE' : `${start} AND ${this.#compare('<=', to.value)}`;
    const hasNewNulls = from.nulls.prints !== undefined && from.nulls.prints !== to.nulls.prints;
    const [inFrom, inTo] = [this.#recent(from), this.#recent(to)];
    const zone = `CASE WHEN ${sql} IS NULL THEN 'nulls' WHEN ${inFrom} AND ${inTo} THEN 'both' WHEN ${inFrom} THEN 'from' WHEN ${inTo} THEN 'to' END`;
    const texts = this.#identity.map((text) => `CASE WHEN ${sql} IS NULL OR ${inFrom} OR ${inTo} THEN ${text} END`);
    const finders = (before: SeenRows, after: SeenRows) => [printFinder(before), printFinder(after)] as const;
    const [had, has] = finders(from.recent, to.recent);
    const zones: Record<string, ReturnType<typeof finders>> = {
      from: [had, undefined],
      to: [undefined, has],
      both: [had, has],
      nulls: hasNewNulls ? finders(from.nulls, to.nulls) : [undefined, undefined],
    };
    const [fingerprint, numbered] = [this.#fingerprinter(), this.#numberer()];
    const belongs = (row: unknown[]): boolean => {
      const extras = row.splice(row.length - texts.length - 1) as (string | null)[];
      if (extras[0] === null) return true;
      const [before, after] = zones[extras[0]];
      if (!before && !after) return true;
      const print = numbered(fingerprint(extras.slice(1)));
      return !before?.(print) && (after?.(print) ?? true);
    };
    return {
      condition: hasNewNulls ? `(${valued} OR ${sql} IS NULL)` : valued,
      extras: [zone, ...texts],
      keep: (rows) => rows.filter(belongs),
    };
  }

  #fingerprinter(): (texts: readonly (string | null)[]) => bigint {
    const { key, cursor, axis } = this.#table;
    const fingerprint = fingerprinter(key.length > 0);
    if (!axis) return fingerprint;
    const isCursor = this.#identity.map((text) => text === cursor.text);
    return (texts) => fingerprint(texts.map((text, index) => (text && isCursor[index] ? withoutPadding(text) : text)));
  }

  #numberer(): (print: bigint) => bigint {
    return this.#table.key.length > 0 ? (print) => print : twinNumberer();
  }

  #hasDoubtfulKey(): boolean {
    return this.#table.key.length > 0 && !this.#table.isKeyEnforced;
  }

  /** A missing bound leaves out only the nulls. */
  #compare(operator: string, bound: string | null | undefined): string {
    const { cursor, literal } = this.#table;
    return typeof bound === 'string' ? `${cursor.sql} ${operator} ${literal(bound)}` : `${cursor.sql} IS NOT NULL`;
  }

  #recent({ value, floor }: Pick<Position, 'value' | 'floor'>): string {
    return value === null ? 'FALSE' : `${this.#compare('>=', floor)} AND ${this.#compare('<=', value)}`;
  }

  /** The value at which the next batch ends, if any row is above the last. A limit never splits rows that tie. */
  async #highest(from: Position, limit: number | undefined, until: Position | undefined, select: TextRows) {
    const { cursor, from: relation } = this.#table;
    const rows = `FROM ${relation} WHERE ${this.#compare('>', from.value)} AND ${this.#compare('<=', until?.value)}`;
    for (const order of [...(limit ? [`LIMIT 1 OFFSET ${limit - 1}`] : []), 'DESC LIMIT 1']) {
      let found: string | undefined;
      for await (const batch of select(
        `SELECT ${cursor.text} AS sparkly_value ${rows} ORDER BY ${cursor.sql} ${order}`,
        1,
      ))
        found ??= batch[0]?.[0] as string | undefined;
      if (found !== undefined) return found;
    }
    return undefined;
  }

  /** It never sinks, since the rows below an earlier floor are forgotten. */
  #floorBelow(value: string, earlier: string | null): string | null {
    const { axis, cursor, place } = this.#table;
    if (!axis) return value;
    let floor: bigint;
    try {
      // A position is rounded towards zero.
      floor = axis.position(value) - this.#steps - (/^-\d*\.\d*[1-9]/.test(value) ? 1n : 0n);
    } catch (cause) {
      throw new InvalidValueError(
        `${place}: the cursor \`${cursor.name}\` holds ${value}, which it cannot go on from. Fix that row, or leave it out with a \`query\`.`,
        { cause },
      );
    }
    if (this.#steps === 0n) return value;
    if (earlier !== null && axis.position(earlier) >= floor) return earlier;
    return axis.stepMicros && floor * axis.stepMicros < YEAR_ONE_MICROS ? null : axis.text(floor);
  }

  /** The rows that meet the condition now, if one of them is not `known`, and is among those `wanted`. */
  async #search(
    condition: string,
    known: SeenRows,
    wanted: SeenRows | undefined,
    select: TextRows,
  ): Promise<SeenRows | undefined> {
    const found = await this.#find(condition, known, select);
    const isKnown = printFinder(known);
    // A sketch is renewed as its rows go, since it can account for only so many. A query that ends stops at its goal.
    if (!isKnown && known.count <= Math.max(found.count, wanted?.count ?? 0)) return undefined;
    if (!found.prints) return { count: found.count, sketch: found.sketch().pack() };
    const isWanted = (known.count > 0 && wanted && printFinder(wanted)) || (() => true);
    const prints = BigUint64Array.from(found.prints, this.#numberer());
    return !isKnown || prints.some((print) => !isKnown(print) && isWanted(print)) ? packPrints(prints) : undefined;
  }

  /** The rows that meet the condition now. It fails where a new one could pass for one that is `known`. */
  async #find(condition: string, known: SeenRows, select: TextRows): Promise<FoundRows> {
    const found = new FoundRows();
    if (condition === 'FALSE') return found;
    const fingerprint = this.#fingerprinter();
    const list = this.#identity.map((text, index) => `${text} AS sparkly_${index}`).join(', ');
    for await (const batch of select(
      `SELECT ${list} FROM ${this.#table.from} WHERE ${condition}`,
      this.#identity.length,
    ))
      for (const texts of batch) found.add(fingerprint(texts as (string | null)[]));
    if (found.prints && this.#hasDoubtfulKey()) this.#refuseTwins(found.prints);
    if (known.prints === undefined) this.#refuseNewRows(known, found);
    return found;
  }

  #refuseTwins(prints: readonly bigint[]): void {
    const sorted = BigUint64Array.from(prints).sort();
    if (sorted.every((print, index) => print !== sorted[index - 1])) return;
    const { place, cursor, key } = this.#table;
    throw new ReadError(
      `${place}: several rows have the same \`${cursor.name}\` and the same key (${key.map(({ name }) => name).join(', ')}), so a new one could be missed. Remove the duplicates, or start a new checkpoint with a \`primaryKey\` that is unique.`,
    );
  }

  #refuseNewRows(known: SeenRows, found: FoundRows): void {
    const removed = known.count - found.count;
    if (found.count === 0 || (removed >= 0 && known.sketch && found.sketch().isWithin(known.sketch, removed))) return;
    const { place, cursor } = this.#table;
    const rows = `${known.count} whose \`${cursor.name}\` is null, ties or is within the look-back. Only ${MOST_REMEMBERED} such rows can be told apart`;
    const restart = 'start a new checkpoint with a finer cursor or a shorter `lookBack`';
    throw new ReadError(
      removed > MOST_REMOVED
        ? `${place}: ${removed} rows were changed or deleted at once, which could hide a new one among ${rows}. Give the other ${found.count} a higher \`${cursor.name}\` too, or ${restart}.`
        : `${place}: ${removed < 0 ? `at least ${-removed} ` : ''}new rows are among ${rows}. Give the new rows a higher \`${cursor.name}\`, or ${restart}.`,
    );
  }
}
