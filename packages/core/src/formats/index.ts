// What both engines need to find files and to detect how they are written. Jobs do not import it.
export { csvRows, inspectCsv, isPlainCsv, MAX_COLUMNS, type CsvFile, type CsvLayout } from './csv/file';
export { SEPARATORS } from './csv/detection';
export { guessHeader } from './csv/header';
export type { CsvRecord } from './csv/records';
export { checkTextTypes, csvColumnNames, csvColumns, placeColumns, type Placement } from './csv/table';
export { encodingName } from './text/encoding';
export { fits, type ColumnReading, type FindMisfits, type ShapeTest } from './text/inference';
export {
  holdsSeveralRecords,
  inspectJson,
  jsonRecords,
  type JsonFile,
  type JsonLayout,
  type JsonText,
} from './json/file';
export { lineOf, parseRows, parseRowsIfValid, type JsonNode } from './json/parser';
export { LONG_NUMBER, Seen, surveyJson } from './json/seen';
export { isHidden, listDataFiles, type DataFile } from './listing';
export { refuseWriteBesideLog } from './table-logs';
export { partitionFolder, partitionOf, type PartitionValue } from './partition-names';
export { Footers, isJulian, SPARK_SCHEMA_KEY, TRAILER_BYTES, type Footer } from './parquet/footer';
export { checkParquetTypes, NANOS_CURE, parquetSchema, tooLongForDouble } from './parquet/schema';
export {
  leavesOf,
  positionIn,
  typeOfStored,
  type StoredForm,
  type StoredLeaf,
  type StoredStruct,
  type StoredType,
} from './parquet/stored-types';
export { groupBy, inParallel } from './collections';
export { remember } from './memory';
export { findField, mayNeedNote, partitionColumns, typeNotes } from './partitions';
export { describeSchemes, type SchemeDescription } from './reference';
export { Storage, type StorageHost } from './storage';
export { FormatOptions, headerWithoutFormula, withoutExponent, withoutFormula } from './options';
export { textEncoding, textLines } from './text/lines';
export { DOUBLE_DIGITS } from './text/doubles';
export { GROUP_SIGNS, JAVA_DOUBLE, numberSigns, type NumberSpelling, type Shape } from './text/shapes';
export { byteChunks, compressionOf, countLines, isGzip, malformed, shown, type TextFile } from './text/file';
export { OWN_OPTIONS, STREAM_OPTIONS } from '../files/format-options';
export { BatchFiles } from './batch-files';
