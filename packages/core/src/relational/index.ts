// What the connectors of SQL databases share. Jobs do not import it.
export { BATCHES_TABLE, stageName } from './batches';
export { chosenTypes, missingColumn } from './columns';
export { Cursor, CURSOR_OPTIONS, type CursorColumn, type CursorTable, type RangeRead, type TextRows } from './cursor';
export { canonicalNumber, exactFloat, numberText } from './numbers';
export { axisOf, splitConditions, type Axis, type SplitColumn } from './splitting';
export {
  clockOf,
  durationMicros,
  finerThan,
  hasZone,
  isoText,
  isUtc,
  wallClockOf,
  zoneOf,
  type ZoneOption,
} from './times';
