/**
 * A value as the engine computes with it. A date is days and a timestamp microseconds since 1970, a decimal is
 * unscaled, a struct is an array of its fields, a map is an array of pairs, and a calendar interval is
 * `[months, days, microseconds]`. A time is nanoseconds since midnight, and a variant is `[value, metadata]` in bytes.
 */
export type Raw = null | boolean | number | bigint | string | Uint8Array | readonly Raw[];

export type Pair = readonly [Raw, Raw];
export type CalendarInterval = readonly [months: number, days: number, micros: bigint];

/** Visits the bytes of each value of a column that is not null, in any order. */
export type EachBytes = (visit: (row: number, bytes: Uint8Array, start: number, end: number) => void) => void;
