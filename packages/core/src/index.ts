export type { ActionOptions, Progress } from './action';
export type * from './connector/connector';
export * from './errors';
export {
  ArrayType,
  DayTimeIntervalType,
  DecimalType,
  MapType,
  OpaqueType,
  StructField,
  StructType,
  YearMonthIntervalType,
  types,
  type DataType,
  type Metadata,
} from './types/data-types';
export type { InputRow, Json, Row, Value } from './values/value';
