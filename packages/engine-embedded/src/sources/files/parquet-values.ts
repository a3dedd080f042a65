import { type DataType, ReadError, type StructField, types } from '@sparkly/core';
import {
  type DataFile,
  type Footer,
  isJulian,
  leavesOf,
  NANOS_CURE,
  positionIn,
  type StoredLeaf,
  type StoredStruct,
  type StoredType,
  tooLongForDouble,
  typeOfStored,
} from '@sparkly/core/formats';
import { isTime, isVariant, timePrecision } from '@sparkly/core/spi';
import { raiseSql } from '../../duckdb/errors';
import { storageType, VARIANT_PARTS } from '../../duckdb/storage';
import { unsupported } from '../../errors';
import { tickOf } from '../../values/times';
import type { ReadRequest } from './format-reader';
import { fromJulianDate, fromJulianTime } from './julian-times';
import { fieldAt, mapEntries, mapList, nullOf, storedStruct, withShortName } from './nested';
import { sparkOver } from './text-values';

/** For each stored type, the other types that Spark reads it as. */
const WIDER: Readonly<Record<string, readonly string[]>> = {
  tinyint: ['smallint', 'int', 'bigint', 'double'],
  smallint: ['int', 'bigint', 'double'],
  int: ['bigint', 'double', 'interval_year_month'],
  bigint: ['interval_day_time'],
  float: ['double'],
  string: ['binary'],
  binary: ['string'],
  date: ['timestamp_ntz'],
  timestamp: ['timestamp_ntz'],
  timestamp_ntz: ['timestamp'],
};
const VARIANT_GROUP = /^metadata(,typed_value|,value|,typed_value,value)$/;
const INTEGER_DIGITS: Readonly<Record<string, number>> = { tinyint: 10, smallint: 10, int: 10, bigint: 20 };

function widens(stored: DataType, wanted: DataType): boolean {
  if (wanted.kind !== 'decimal')
    return stored.kind === wanted.kind || Boolean(WIDER[stored.kind]?.includes(wanted.kind));
  const digits = wanted.precision - wanted.scale;
  if (stored.kind !== 'decimal') return digits >= INTEGER_DIGITS[stored.kind];
  return wanted.scale >= stored.scale && digits >= stored.precision - stored.scale;
}

/** Reads the columns of files with one footer as the table's types. */
export class Conversion {
  constructor(
    private readonly request: ReadRequest,
    private readonly file: DataFile,
    private readonly footer: Footer,
  ) {}

  column({ name, dataType }: StructField): string {
    const index = positionIn(this.footer.stored, name);
    return index < 0 ? nullOf(dataType) : this.value(`p${index}`, this.footer.stored.fields[index], dataType, [name]);
  }

  private value(sql: string, stored: StoredType, wanted: DataType, path: readonly string[]): string {
    if (stored.kind === 'leaf' && stored.parts && isVariant(wanted)) return this.variant(sql, stored.parts, path);
    if (stored.kind === 'leaf') return this.leaf(sql, stored, wanted, path.join('.'));
    if (this.isPlain(stored, wanted, path.join('.'))) return `CAST(${sql} AS ${storageType(wanted)})`;
    const part = (from: StoredType, to: DataType, name: string) => (inner: string) =>
      this.value(inner, from, to, [...path, name]);
    if (stored.kind === 'array' && wanted.kind === 'array') {
      return mapList(sql, path.length, part(stored.element, wanted.elementType, 'element'));
    }
    if (stored.kind === 'map' && wanted.kind === 'map') {
      return mapEntries(
        sql,
        path.length,
        part(stored.key, wanted.keyType, 'key'),
        part(stored.value, wanted.valueType, 'value'),
      );
    }
    if (isVariant(wanted) && stored.kind === 'struct' && VARIANT_GROUP.test(stored.names.toSorted().join()))
      return this.variant(sql, stored, path);
    if (stored.kind !== 'struct' || wanted.kind !== 'struct')
      throw this.mismatch(typeOfStored(stored), wanted, path.join('.'));
    // In place of a repeated group of one field, DuckDB gives that field.
    const isUnwrapped = stored.isRepeated && stored.fields.length === 1;
    return withShortName(sql, (struct) =>
      storedStruct(isUnwrapped ? 'true' : struct, wanted, (position, type) => {
        const { name } = wanted.fields[position];
        const index = positionIn(stored, name);
        return index < 0
          ? nullOf(type)
          : part(stored.fields[index], type, name)(isUnwrapped ? struct : fieldAt(struct, index));
      }),
    );
  }

  /** Whether a cast does it all, so that a list or a map need not be built again. */
  private isPlain(stored: StoredType, wanted: DataType, name: string): boolean {
    if (stored.kind === 'array' && wanted.kind === 'array')
      return this.isPlain(stored.element, wanted.elementType, name);
    if (stored.kind === 'map' && wanted.kind === 'map')
      return this.isPlain(stored.key, wanted.keyType, name) && this.isPlain(stored.value, wanted.valueType, name);
    const isSame = stored.kind === 'leaf' && !stored.form && stored.type.simpleString() === wanted.simpleString();
    return (
      isSame &&
      wanted.kind !== 'opaque' &&
      this.leaf('value', stored, wanted, name) === `CAST(value AS ${storageType(wanted)})`
    );
  }

  /** A writer may have "shredded" a variant: moved some of its values to columns of their own. */
  private variant(sql: string, parts: StoredStruct, path: readonly string[]): string {
    if (!parts.names.includes('typed_value')) return this.value(sql, parts, VARIANT_PARTS, path);
    if (leavesOf(parts).some(({ form }) => form && form !== 'int96'))
      throw unsupported(`the variant ${path.join('.')}, which has columns of UUIDs, times of day or nanoseconds`);
    const type = typeOfStored(parts);
    return sparkOver(this.request.action, 'unshredded_variant(c0)', this.value(sql, parts, type, path), type);
  }

  private mismatch(stored: DataType, wanted: DataType, name: string): Error {
    const condition = 'FAILED_READ_FILE.PARQUET_COLUMN_DATA_TYPE_MISMATCH';
    const found = `In ${this.file.name} the column ${name} is ${stored.simpleString()}`;
    return new ReadError(
      `[${condition}] ${found}, which cannot be read as ${wanted.simpleString()}. Give a schema with a compatible type.`,
      { condition },
    );
  }

  private leaf(sql: string, { type, form }: StoredLeaf, wanted: DataType, name: string): string {
    if (type.kind === 'void') return nullOf(wanted);
    if (form === 'nanos' && wanted.kind === 'bigint') return `epoch_ns(${sql})`;
    if (form?.startsWith('time') && isTime(wanted))
      return `(epoch_ns(${sql}) - epoch_ns(${sql}) % ${tickOf(timePrecision(wanted))})`;
    if (form === 'uuid' && wanted.kind === 'binary') return `unhex(replace(CAST(${sql} AS VARCHAR), '-', ''))`;
    if (type.kind === 'bigint' && wanted.kind === 'double' && this.request.options.detect)
      return `CASE WHEN ${sql} NOT BETWEEN -${2 ** 53} AND ${2 ** 53} THEN ${raiseSql('CAST_OVERFLOW', tooLongForDouble(name))} ELSE CAST(${sql} AS DOUBLE) END`;
    if (!widens(type, wanted) || wanted.kind === 'opaque' || (form?.startsWith('time') && wanted.kind !== 'string'))
      throw this.mismatch(type, wanted, name);
    if (form?.startsWith('time')) return `replace(CAST(${sql} AS VARCHAR), '+00', '')`;
    if (type.kind === 'binary' && wanted.kind === 'string') return `decode(CAST(${sql} AS BLOB))`;
    if (type.kind === 'string' && wanted.kind === 'binary') return `encode(${sql})`;
    const value = form === 'nanos' ? this.microseconds(sql, name) : this.gregorian(sql, type, form === 'int96');
    // DuckDB drops a cast that changes nothing before it pushes filters into the scan.
    return `CAST(${value} AS ${storageType(wanted)})`;
  }

  private microseconds(sql: string, name: string): string {
    const nanos = `epoch_ns(${sql})`;
    const cut = `make_timestamp(${nanos} // 1000 - CAST(${nanos} % 1000 < 0 AS BIGINT))`;
    if (this.request.options.flag('truncateNanos')) return cut;
    const problem = `The column ${name} has digits below a microsecond. ${NANOS_CURE}.`.replace(/\p{Cc}/gu, ' ');
    return `CASE WHEN ${nanos} % 1000 <> 0 THEN ${raiseSql('TIMESTAMP_PRECISION_LOSS', problem)} ELSE ${cut} END`;
  }

  private gregorian(sql: string, type: DataType, isInt96: boolean): string {
    const { action, options } = this.request;
    if (!isJulian(this.footer, isInt96 ? 'int96' : 'datetime', options)) return sql;
    if (type.kind === 'date') return fromJulianDate(sql);
    if (type.kind !== 'timestamp') return sql;
    return fromJulianTime(
      action,
      `CAST(${sql} AS ${storageType(types.timestamp)})`,
      this.footer.zone ?? action.timeZone,
    );
  }
}
