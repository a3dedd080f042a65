import { InvalidOptionError } from '../errors';
import type { DataType } from '../types/data-types';
import { checkValue } from '../values/convert';
import {
  dateFromDays,
  dateToDays,
  ntzFromMicros,
  ntzToMicros,
  parseTimestamp,
  timestampToMicros,
} from '../values/datetime';

/** A column's values as points on a line of whole numbers. An instant's text is in UTC. */
export interface Axis {
  /** How long one step lasts, on a line of times. */
  readonly stepMicros?: bigint;
  /** Throws for text that is no value of the column. */
  position(text: string): bigint;
  text(position: bigint): string;
}

const NUMBER_AXIS: Axis = {
  position: (text) => BigInt(/^-?\d+(\.|$)/.test(text) ? text.split('.')[0] : Math.trunc(Number(text))),
  text: String,
};

const TIME_AXIS: Axis = {
  stepMicros: 1n,
  position: (text) => {
    const instant = parseTimestamp(text, 'UTC');
    return instant ? timestampToMicros(instant) : ntzToMicros(text);
  },
  text: ntzFromMicros,
};

/** Undefined for a type that is no number, date or timestamp. */
export function axisOf(type: DataType): Axis | undefined {
  if (/int$|^(decimal|float|double)$/.test(type.kind)) return NUMBER_AXIS;
  if (type.kind === 'timestamp' || type.kind === 'timestamp_ntz') return TIME_AXIS;
  if (type.kind !== 'date') return undefined;
  return {
    stepMicros: 86_400_000_000n,
    position: (text) => BigInt(dateToDays(checkValue(text, type, 'date') as string)),
    text: (days) => dateFromDays(Number(days)),
  };
}

export interface SplitColumn {
  readonly sql: string;
  readonly axis: Axis;
  literal(text: string): string;
}

function boundOf(axis: Axis, option: string, text: string): bigint {
  try {
    return axis.position(text);
  } catch (cause) {
    throw new InvalidOptionError(`The option \`${option}\` must be a value of the partition column, not "${text}".`, {
      cause,
    });
  }
}

/** Conditions that between them hold each row once. The first and the last are open-ended, and the first takes the nulls. */
export function splitConditions(
  { sql, axis, literal }: SplitColumn,
  from: string,
  to: string,
  count: number,
): string[] {
  const [low, high] = [boundOf(axis, 'lowerBound', from), boundOf(axis, 'upperBound', to)];
  const positions = Array.from(
    { length: count - 1 },
    (_, index) => low + ((high - low) * BigInt(index + 1)) / BigInt(count),
  );
  const cuts = [...new Set(positions)].filter((cut) => cut > low).map((cut) => literal(axis.text(cut)));
  if (cuts.length === 0) return ['TRUE'];
  const ranges = cuts.map(
    (cut, index) => `${sql} >= ${cut}${index + 1 < cuts.length ? ` AND ${sql} < ${cuts[index + 1]}` : ''}`,
  );
  return [`(${sql} < ${cuts[0]} OR ${sql} IS NULL)`, ...ranges];
}
