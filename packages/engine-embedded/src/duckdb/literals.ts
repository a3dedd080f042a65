import type { DataType } from '@sparkly/core';
import { formatDecimal } from '../values/decimals';
import type { CalendarInterval, Pair, Raw } from '../values/raw';
import { heldAs, quoteText, storageType, storedField } from './storage';

function untyped(value: NonNullable<Raw>, type: DataType): string {
  switch (type.kind) {
    case 'string':
      return quoteText(value as string);
    case 'binary':
      return `unhex('${Buffer.from(value as Uint8Array).toString('hex')}')`;
    case 'float':
    case 'double':
      return `'${Object.is(value, -0) ? '-0.0' : value}'`;
    case 'decimal':
      return `'${formatDecimal(value as bigint, type.scale)}'`;
    case 'date':
      return `DATE '1970-01-01' + ${value}`;
    case 'timestamp':
      return `make_timestamptz(CAST(${value} AS BIGINT))`;
    case 'timestamp_ntz':
      return `make_timestamp(CAST(${value} AS BIGINT))`;
    case 'interval': {
      const [months, days, micros] = value as CalendarInterval;
      return `to_months(${months}) + to_days(${days}) + to_microseconds(${micros})`;
    }
    case 'array':
      return `[${(value as Raw[]).map((item) => literalSql(item, type.elementType)).join(', ')}]`;
    case 'map': {
      const side = (index: 0 | 1, of: DataType): string =>
        (value as readonly Pair[]).map((pair) => literalSql(pair[index], of)).join(', ');
      return `MAP([${side(0, type.keyType)}], [${side(1, type.valueType)}])`;
    }
    case 'struct': {
      const fields = type.fields.map(
        (field, index) => `${storedField(index)}: ${literalSql((value as Raw[])[index], field.dataType)}`,
      );
      return `{${fields.join(', ') || `${storedField(0)}: NULL`}}`;
    }
    default:
      return String(value);
  }
}

/** DuckDB SQL for a value, with exactly the type's storage. */
export function literalSql(value: Raw, type: DataType): string {
  return `CAST(${value === null ? 'NULL' : untyped(value, heldAs(type))} AS ${storageType(type)})`;
}
