import { quoteIdentifier } from '../text/names';
import type { DataType } from './data-types';

/** The type as Spark SQL, with every field name quoted. Nullability and metadata are left out. */
export function typeToSql(type: DataType): string {
  switch (type.kind) {
    case 'array':
      return `array<${typeToSql(type.elementType)}>`;
    case 'map':
      return `map<${typeToSql(type.keyType)},${typeToSql(type.valueType)}>`;
    case 'struct':
      return `struct<${type.fields.map(({ name, dataType }) => `${quoteIdentifier(name)}:${typeToSql(dataType)}`).join(',')}>`;
    default:
      return type.simpleString();
  }
}

/** Whether two types are equal but for nullability and metadata. */
export function sameType(a: DataType, b: DataType): boolean {
  return a === b || (a.kind === b.kind && typeToSql(a) === typeToSql(b));
}
