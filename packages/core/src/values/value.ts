/** A value of any column. Its JavaScript type follows from the column's type, never from its size. */
export type Value =
  | null
  | boolean
  | number
  | bigint
  | string
  | Uint8Array
  | Date
  | Value[]
  | Map<Value, Value>
  | { [field: string]: Value };

export type Row = { [column: string]: Value };

/** A row on its way in. Its values may have the looser forms, and are checked against the schema. */
export type InputRow = { readonly [column: string]: unknown };

export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json | undefined };
