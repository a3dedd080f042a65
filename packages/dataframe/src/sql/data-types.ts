import { ArrayType, type DataType, DecimalType, MapType, StructField, StructType, types } from '@sparkly/core';
import { timeType, VARIANT } from '@sparkly/core/spi';
import { type Cursor, words } from './cursor';
import { DECLARED_TYPE } from './dialect';
import { unsupported } from './errors';
import { intervalType } from './intervals';
import { declaredName, stringValue, wholeNumber } from './names';

const SIMPLE_TYPES = new Map<string, DataType>([
  ...Object.values(types).map((type) => [type.kind.toUpperCase(), type] as const),
  ['BYTE', types.tinyint],
  ['SHORT', types.smallint],
  ['INTEGER', types.int],
  ['LONG', types.bigint],
  ['REAL', types.float],
  ['TIMESTAMP_LTZ', types.timestamp],
  ['VARIANT', VARIANT],
]);
const DECIMAL_NAMES = words('DECIMAL DEC NUMERIC');
const SIZED_TEXT_NAMES = words('CHAR CHARACTER VARCHAR');
const SPARK_ONLY_NAMES = words('GEOMETRY GEOGRAPHY');

/** Where a type stands: in a cast, as a table's column, or inside the type of one. */
type Place = 'cast' | 'table' | 'part';

/** `name type [NOT NULL] [COMMENT 'text']`, in a struct or a table. */
export function field(cursor: Cursor, of: Place = 'cast'): StructField {
  const name = declaredName(cursor);
  cursor.accept(':');
  const isSized = of === 'table' && SIZED_TEXT_NAMES.has(cursor.peek().key);
  const declared = `${cursor.peek().key === 'VARCHAR' ? 'varchar' : 'char'}(${cursor.peek(2).text})`;
  const type = dataType(cursor, isSized ? 'cast' : of === 'cast' ? of : 'part');
  let [nullable, metadata] = [true, isSized ? { [DECLARED_TYPE]: declared } : ({} as Record<string, string>)];
  for (;;) {
    if (cursor.accept('NOT', 'NULL')) nullable = false;
    else if (cursor.accept('COMMENT')) metadata = { ...metadata, comment: stringValue(cursor) };
    else return new StructField(name, type, nullable, metadata);
  }
}

function complexType(cursor: Cursor, key: 'ARRAY' | 'MAP' | 'STRUCT', of: Place): DataType {
  if (key === 'STRUCT' && (cursor.accept('<>') || cursor.accept('<', '>'))) return new StructType([]);
  if (!cursor.accept('<')) {
    throw cursor.error(`INCOMPLETE_TYPE_DEFINITION.${key}`, `${key} needs the types that it holds, between < and >.`);
  }
  const inner = (): DataType => dataType(cursor, of);
  const type = {
    ARRAY: () => new ArrayType(inner()),
    MAP: () => new MapType(inner(), (cursor.expect(','), inner())),
    STRUCT: () => new StructType(cursor.list(() => field(cursor, of))),
  }[key]();
  cursor.expectClosingAngle();
  return type;
}

function interval(cursor: Cursor): DataType {
  const start = cursor.acceptOne('YEAR', 'MONTH', 'DAY', 'HOUR', 'MINUTE', 'SECOND');
  if (!start) return types.interval;
  const to = cursor.peek();
  const end = cursor.accept('TO') ? cursor.next().key : start;
  const type = intervalType(start, end);
  if (type && (to.key !== 'TO' || start !== end)) return type;
  throw cursor.error('PARSE_SYNTAX_ERROR', `There is no interval from ${start} to ${end}.`, to);
}

function namedType(cursor: Cursor, of: Place): DataType {
  if (!cursor.atName()) throw cursor.unexpected('a type');
  const token = cursor.next();
  const key = token.text.toUpperCase();
  if (SPARK_ONLY_NAMES.has(key)) throw unsupported(`the type ${key.toLowerCase()}`);
  const sizes = cursor.at('(') ? cursor.tuple(wholeNumber) : [];
  if (cursor.at('COLLATE')) throw unsupported('collations');
  if (key === 'TIME' && sizes.length <= 1) return (cursor.accept('WITHOUT', 'TIME', 'ZONE'), timeType(...sizes));
  if (DECIMAL_NAMES.has(key) && sizes.length <= 2) return new DecimalType(...sizes);
  if (SIZED_TEXT_NAMES.has(key) && sizes.length <= 1) {
    if (!sizes.length) throw cursor.error('DATATYPE_MISSING_SIZE', `${key} needs a length, as in ${key}(10).`, token);
    // A cast ignores the length, but a table checks and pads what is written to it.
    if (of !== 'cast') throw unsupported(`${key} inside an array, a map or a struct of a table (STRING works)`);
    return types.string;
  }
  if (/^TIMESTAMP(_[LN]TZ)?$/.test(key) && sizes.length > 0) throw unsupported('timestamps with a precision');
  if (key === 'TIMESTAMP' && cursor.accept('WITHOUT', 'TIME', 'ZONE')) return types.timestamp_ntz;
  if (key === 'TIMESTAMP' && !cursor.accept('WITH', 'LOCAL', 'TIME', 'ZONE'))
    return cursor.dialect.timestampType ?? types.timestamp;
  const type = SIMPLE_TYPES.get(key);
  if (type && sizes.length === 0) return type;
  throw cursor.error('UNSUPPORTED_DATATYPE', `${cursor.textFrom(token)} is not a data type.`, token);
}

export function dataType(cursor: Cursor, of: Place = 'cast'): DataType {
  const complex = cursor.acceptOne('ARRAY', 'MAP', 'STRUCT');
  if (complex) return cursor.nested(() => complexType(cursor, complex, of));
  return cursor.accept('INTERVAL') ? interval(cursor) : namedType(cursor, of);
}

/** A type, or else a list of columns, as the schema of `from_json` is written. */
export function typeOrColumns(cursor: Cursor): DataType {
  const [first, second] = [cursor.peek(), cursor.peek(1)];
  const continuesType = /^(INTERVAL (YEAR|MONTH|DAY|HOUR|MINUTE|SECOND)|TIME(STAMP)? WITH(OUT)?)$/.test(
    `${first.key} ${second.key}`,
  );
  const isColumn = second.key === ':' || (cursor.atName(1) && !continuesType);
  return isColumn ? new StructType(cursor.list(() => field(cursor))) : dataType(cursor);
}
