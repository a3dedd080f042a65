import { types } from '@sparkly/core';
import { sparkText } from '@sparkly/core/spi';
import type { Action } from '../action';
import { sparkOver } from './text-values';

/** 1582-10-15 and the Julian 0000-03-01, as days since 1970. */
const [FIRST_GREGORIAN_DAY, JULIAN_ORIGIN] = [-141_427, -719_470];

/** The days to add to a day of the Julian calendar, for the Gregorian day of the same name. */
function shiftOf(date: string): string {
  const day = `(${date} - DATE '1970-01-01')`;
  const century = `floor((4 * (${day} - (${JULIAN_ORIGIN})) + 3) / 146100)`;
  return `CASE WHEN ${day} < ${FIRST_GREGORIAN_DAY} THEN CAST(2 + floor(${century} / 4) - ${century} AS INTEGER) ELSE 0 END`;
}

export const fromJulianDate = (date: string): string => `(${date} + ${shiftOf(date)})`;

/** In seconds. Java's old classes use a zone's present standard time for all the years before 1900. */
function standardOffset(zone: string): string[] {
  return ['01', '07'].map((month) => {
    const instant = `TIMESTAMP '${new Date().getUTCFullYear()}-${month}-01 00:00:00Z'`;
    return `unix_seconds(from_utc_timestamp(${instant}, ${sparkText(zone)})) - unix_seconds(${instant})`;
  });
}

/** The instant that shows the same local time in the writer's zone as this one did in Spark 2. */
export function fromJulianTime(action: Action, instant: string, zone: string): string {
  const offset = sparkOver(action, `least(${standardOffset(zone).join(', ')})`, 'NULL');
  const local = `(CAST(${instant} AS TIMESTAMP) + to_seconds(${offset}))`;
  const renamed = `CAST(${local} + to_days(${shiftOf(`CAST(${local} AS DATE)`)}) AS TIMESTAMPTZ)`;
  const rebased = sparkOver(action, `to_utc_timestamp(c0, ${sparkText(zone)})`, renamed, types.timestamp);
  return `CASE WHEN ${instant} < TIMESTAMPTZ '1900-01-01 00:00:00+00' THEN ${rebased} ELSE ${instant} END`;
}
