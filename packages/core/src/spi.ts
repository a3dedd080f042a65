// What engines and connectors need beyond the main entry. Jobs do not import it.
export { throwIfAborted } from './action';
export {
  isTime,
  isVariant,
  lacksValues,
  MAX_PRECISION,
  timePrecision,
  timeType,
  VARIANT,
  type AtomicKind,
  type DayTimeUnit,
  type YearMonthUnit,
} from './types/data-types';
export { ignoredOptions } from './connector/options';
export { resolveRead, resolveWrite, type ResolvedRead, type ResolvedWrite } from './connector/resolve';
export {
  planScan,
  reopenSource,
  scanFromJson,
  scanPartition,
  scanSource,
  scanToJson,
  type OpenedSource,
  type Positions,
} from './connector/scan';
export { CHECKPOINT_BEHIND, hasBatch } from './connector/stream-batch';
export { parseSaveMode, type RemoteStore } from './connector/store';
export { abortable, onAbort, rebatch, sendAll } from './connector/streams';
export { runWrite, writeRemotePartition, type RemoteWrite, type SinkTarget, type WriteJob } from './connector/write';
export { fileLocation, isFileFormat, relocated, type FileLocation } from './files/file-location';
export type { FileFormat } from './files/format-options';
export {
  hadoopAccess,
  hadoopPackages,
  isRemotePath,
  openFileSystem,
  wholePath,
  type HadoopAccess,
} from './files/registry';
export { isColumnReference, isField } from './schema/field';
export { toDataType, toStructType } from './schema/schema-input';
export { parseQualifiedName, quoteIdentifier, quoteIfNeeded, sparkText } from './text/names';
export { closestNames, didYouMean } from './text/suggest';
export { sameType, typeToSql } from './types/type-text';
export { storeLocation } from './url/data-location';
export { formatHost } from './url/data-url';
export { messageOf, redact } from './url/secrets';
export { batchConverter, checkValue, converterFor, rowsToColumns, type Converter } from './values/convert';
export {
  dateFromDays,
  dateToDays,
  ntzFromMicros,
  ntzToMicros,
  parseTimestamp,
  timestampFromMicros,
  timestampToMicros,
} from './values/datetime';
export { decimalFromUnscaled, decimalToUnscaled, fitDecimal } from './values/decimal';
export { inferSchema, inferType, TypeInference } from './values/infer';
export {
  dayTimeFromMicros,
  dayTimeToMicros,
  intervalFromParts,
  intervalToParts,
  yearMonthFromMonths,
  yearMonthToMonths,
  type IntervalParts,
} from './values/interval';
export { floatToText, jsonDecoder, jsonEncoder, jsonParser, type JsonOptions } from './values/json-codec';
export {
  arraysOf,
  columnsToRows,
  fieldReader,
  isRecord,
  setField,
  showValue,
  type ColumnBatch,
} from './values/objects';
export { JsonType } from './values/json-type';
export { keepingDigits, LongNumber, parseJson, settleNumbers } from './values/parse-json';
export { floatingText } from './values/floating-text';
export { timeFromNanos, timeToNanos } from './values/time-of-day';
export {
  quoteJson,
  sortedFields,
  variantDecimal,
  variantFromJson,
  variantNumber,
  variantToJson,
  type Variant,
  type VariantScalar,
} from './values/variant';
export { decodeVariant, encodeVariant, type VariantBytes, type VariantStep } from './values/variant-binary';
export { toBuffer } from './values/to-json';
export {
  answered,
  closingAfter,
  isNetworkFailure,
  isTransient,
  NETWORK_OPTIONS,
  networkError,
  retry,
  TLS_OPTIONS,
  tlsSettings,
} from './connector/network';
export { resumingRead } from './files/resuming-read';
export { pathParts } from './url/data-url';
export { readFixtureFile, readFixtureRecords, withStoreUrl } from './connector/direct';

export { PLUG_INS } from './plug-ins';
