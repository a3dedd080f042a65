export { absolutePath } from './absolute-path';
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
export type { OptionDeclaration, OptionDeclarations, OptionInputs, OptionValues } from './connector/options';
export { registerConnector } from './connector/registry';
export type { Fixture, SqlRunner } from './contracts';
export type * from './files/file-system';
export { registerFileSystem } from './files/registry';
export { copy, readRows, writeRows, type ReadRowsOptions, type WriteRowsOptions } from './rows';
export { struct, type Struct, type StructOptions } from './schema/declare';
export type { ColumnReference, DeclaredStruct, Field, InputOf, OfKind, RowOf } from './schema/field';
export { t, type FieldOptions } from './schema/field-types';
export { toStructType as schemaOf, type SchemaInput, type TypeInput } from './schema/schema-input';
export { parseSchema } from './types/parse-schema';
export { typeFromJson } from './types/type-from-json';
export { DataLocation, type StoreAddress } from './url/data-location';
export type { DataUrl, Host } from './url/data-url';
export { PreciseDate } from './values/datetime';
export { toJson } from './values/to-json';
export { makeRow } from './schema/make-row';
export { mergeSchemas, schemaHas } from './schema/merge';
export { prettySchema } from './schema/pretty';
export {
  validateDataFrame,
  validateSchema,
  type SchemaDifference,
  type Validation,
  type ValidationOptions,
} from './schema/validate';
