import { types } from '@sparkly/core';
import { literal, sql, text } from '../resolved/build';
import type { Typed } from '../resolved/expressions';
import type { Zone } from '../values/zones';

// DuckDB's own casts between its two timestamp types go through ICU, which is slow. Microseconds do not.

/** The wall-clock time of an instant in a zone. */
export function toLocal(instant: Typed, zone: Zone): Typed {
  if (instant.kind === 'literal') {
    const { value } = instant;
    return literal(value === null ? null : zone.toLocal(value as bigint), types.timestamp_ntz);
  }
  if (zone.fixedOffset === undefined) return sql(types.timestamp_ntz, 'timezone($1, $0)', instant, text(zone.region));
  return sql(types.timestamp_ntz, `make_timestamp(epoch_us($0) + ${zone.fixedOffset})`, instant);
}

/** The instant of a wall-clock time in a zone. A time that occurs twice is the earlier one; DuckDB takes the later. */
export function toInstant(local: Typed, zone: Zone): Typed {
  if (zone.fixedOffset !== undefined) {
    return sql(types.timestamp, `make_timestamptz(epoch_us($0) - (${zone.fixedOffset}))`, local);
  }
  const earlier = 'make_timestamptz(epoch_us(timezone($1, $0 - INTERVAL 1 DAY)) + 86400000000)';
  const template = `CASE WHEN timezone($1, ${earlier}) = $0 THEN ${earlier} ELSE timezone($1, $0) END`;
  return sql(types.timestamp, template, local, text(zone.region));
}
