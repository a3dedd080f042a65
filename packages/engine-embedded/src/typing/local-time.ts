import { types } from '@sparkly/core';
import { literal, sql, text } from '../resolved/build';
import type { Typed } from '../resolved/expressions';
import { as, asLong, shortcut } from '../resolved/shortcuts';
import type { Zone } from '../values/zones';

// DuckDB's own casts between its two timestamp types go through ICU, which is slow. Microseconds do not.

/** The offset in microseconds, from the zone's table. It is null outside the table, where ICU takes over. */
function tabledOffset(time: Typed, zone: Zone, kind: 'ofInstants' | 'ofWallClocks'): Typed {
  const { zoneTables } = require('../values/zone-table') as typeof import('../values/zone-table');
  const { spanBits, offsets, changes } = zoneTables(zone)[kind];
  // Lists count from 1, and from the end below 0. So the first span is left out, whose wall clocks may be of 1969.
  const [offsetList, changeList] = [offsets, changes].map((list) => `[${list.slice(1).map((item) => item ?? 'NULL')}]`);
  const span = asLong`greatest(epoch_us(${time}) >> ${spanBits}, 0)`;
  const isPast = asLong`CAST(epoch_us(${time}) >= CAST(${changeList} AS BIGINT[])[${span}] AS BIGINT)`;
  return asLong`CAST(${offsetList} AS BIGINT[])[${span} + ${isPast}] * 1000000`;
}

/** The wall-clock time of an instant in a zone. */
export function toLocal(instant: Typed, zone: Zone): Typed {
  if (instant.kind === 'literal') {
    const { value } = instant;
    return literal(value === null ? null : zone.toLocal(value as bigint), types.timestamp_ntz);
  }
  const moved = (offset: Typed | bigint): Typed =>
    as(types.timestamp_ntz)`make_timestamp(epoch_us(${instant}) + ${offset})`;
  if (zone.fixedOffset !== undefined) return moved(zone.fixedOffset);
  const byIcu = sql(types.timestamp_ntz, 'timezone($1, $0)', instant, text(zone.region));
  return shortcut(byIcu, moved(tabledOffset(instant, zone, 'ofInstants')));
}

/** The instant of a wall-clock time in a zone. A time that occurs twice is the earlier one; DuckDB takes the later. */
export function toInstant(local: Typed, zone: Zone): Typed {
  const moved = (offset: Typed | bigint): Typed =>
    as(types.timestamp)`make_timestamptz(epoch_us(${local}) - ${offset})`;
  if (zone.fixedOffset !== undefined) return moved(zone.fixedOffset);
  const earlier = 'make_timestamptz(epoch_us(timezone($1, $0 - INTERVAL 1 DAY)) + 86400000000)';
  const template = `CASE WHEN timezone($1, ${earlier}) = $0 THEN ${earlier} ELSE timezone($1, $0) END`;
  const byIcu = sql(types.timestamp, template, local, text(zone.region));
  return shortcut(byIcu, moved(tabledOffset(local, zone, 'ofWallClocks')));
}
