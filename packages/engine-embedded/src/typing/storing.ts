// What Spark does to a value on its way into a table's column.
import { type Metadata, StructField } from '@sparkly/core';
import { DECLARED_TYPE } from '@sparkly/dataframe/spi';
import { analysisError } from '../errors';
import { sql } from '../resolved/build';
import { attributeOf, type Typed } from '../resolved/expressions';
import { canFail } from '../resolved/facts';
import { cast } from './casts';
import { canAssign, canCast, isExact, isIntegral, isNumeric, typeName } from './coercion';
import { failure, type Mode } from './mode';
import type { Session } from './session';

/** `CHAR(n)` and `VARCHAR(n)` are strings to a query. As in Spark, the declared type is kept in the column's metadata. */
export function sizedText(metadata: Metadata = {}): { isPadded: boolean; length: number } | undefined {
  const [, kind, length] = /^(char|varchar)\((\d+)\)$/.exec(String(metadata[DECLARED_TYPE])) ?? [];
  return kind ? { isPadded: kind === 'char', length: Number(length) } : undefined;
}

/** Spaces past the length are dropped, and anything else there is an error. */
function fitted(value: Typed, { name, metadata }: StructField): Typed {
  const sized = sizedText(metadata);
  if (!sized) return value;
  const { isPadded, length } = sized;
  const tooLong = failure(
    'EXCEED_LIMIT_LENGTH',
    `A value has more than the ${length} characters of the column \`${name}\`.`,
  );
  const kept = isPadded ? `rpad($0, ${length}, ' ')` : `substring($0, 1, ${length})`;
  return sql(value.type, `CASE WHEN length(rtrim($0, ' ')) > ${length} THEN $1 ELSE ${kept} END`, value, tooLong);
}

/** The mode is that of `spark.sql.storeAssignmentPolicy`, which ANSI being off does not change. */
export function stored(given: Typed, field: StructField, session: Session, mode: Mode): Typed {
  const { name, dataType, nullable } = field;
  if (!(mode === 'legacy' ? canCast(given.type, dataType, mode) : canAssign(given.type, dataType))) {
    throw analysisError(
      'INCOMPATIBLE_DATA_FOR_TABLE.CANNOT_SAFELY_CAST',
      `The column \`${name}\` is ${typeName(dataType)}, and cannot take ${typeName(given.type)}. Cast the value.`,
    );
  }
  const converted = cast(given, dataType, session, mode);
  const mayOverflow = mode === 'ansi' && isNumeric(given.type) && isExact(dataType) && canFail(converted);
  const overflow = failure(
    'CAST_OVERFLOW_IN_TABLE_INSERT',
    'The value ',
    given,
    ` does not fit the column \`${name}\`, which is ${typeName(dataType)}.`,
  );
  const value = mayOverflow
    ? sql(
        dataType,
        `coalesce($1, CASE WHEN ${isIntegral(dataType) ? '$0 IS NOT NULL' : 'isfinite(CAST($0 AS DOUBLE))'} THEN $2 END)`,
        given,
        cast(given, dataType, session, 'try'),
        overflow,
      )
    : fitted(converted, field);
  const isNull = failure('NOT_NULL_ASSERT_VIOLATION', `The column \`${name}\` cannot be null.`);
  return nullable ? value : sql(dataType, 'coalesce($0, $1)', value, isNull);
}

/** The value as a plain string, for the functions in which Spark pads no constant to a `CHAR` column's length. */
export const unsized = (value: Typed): Typed =>
  sizedText(attributeOf(value)?.metadata) ? { ...sql(value.type, '$0', value), name: value.name } : value;
