import type { DataType } from '@sparkly/core';
import { isTime } from '@sparkly/core/spi';
import type { Clock } from './cast-value';
import { javaDecimal } from './decimals';
import type { Pair, Raw } from './raw';

const texts = (): typeof import('./to-text') => require('./to-text');

const TYPED_LITERALS = new Set(['date', 'timestamp', 'timestamp_ntz', 'interval']);

/** How Spark prints a literal in a column's name. */
export function literalName(value: Raw, type: DataType, session: Clock): string {
  if (value === null) return 'NULL';
  if (type.kind === 'decimal') return javaDecimal(value as bigint, type.scale);
  if (type.kind === 'binary') {
    return `X'${Buffer.from(value as Uint8Array)
      .toString('hex')
      .toUpperCase()}'`;
  }
  if (type.kind === 'array') {
    return `ARRAY(${(value as Raw[]).map((item) => literalName(item, type.elementType, session)).join(', ')})`;
  }
  const shown = texts().toText(type, session)(value);
  if (isTime(type)) return `TIME '${shown}'`;
  return TYPED_LITERALS.has(type.kind) ? `${type.kind.toUpperCase()} '${shown}'` : shown;
}

const SUFFIXES: Partial<Record<DataType['kind'], string>> = {
  tinyint: 'Y',
  smallint: 'S',
  bigint: 'L',
  double: 'D',
  decimal: 'BD',
};

/** How Spark writes a value as SQL, which shows in the name of a variable. */
export function literalSqlName(value: Raw, type: DataType, session: Clock): string {
  if (value === null) return type.kind === 'void' ? 'NULL' : `CAST(NULL AS ${type.simpleString().toUpperCase()})`;
  if (type.kind === 'string') return `'${(value as string).replace(/['\\]/g, '\\$&')}'`;
  if (type.kind === 'array')
    return `ARRAY(${(value as Raw[]).map((item) => literalSqlName(item, type.elementType, session)).join(', ')})`;
  if (type.kind === 'map') {
    const pairs = (value as Pair[]).map(
      ([key, item]) =>
        `${literalSqlName(key, type.keyType, session)}, ${literalSqlName(item, type.valueType, session)}`,
    );
    return `MAP(${pairs.join(', ')})`;
  }
  if (type.kind === 'struct') {
    const fields = type.fields.map(
      ({ name, dataType }, index) => `'${name}', ${literalSqlName((value as Raw[])[index], dataType, session)}`,
    );
    return `NAMED_STRUCT(${fields.join(', ')})`;
  }
  const shown = literalName(value, type, session);
  return type.kind === 'float' ? `CAST('${shown}' AS FLOAT)` : shown + (SUFFIXES[type.kind] ?? '');
}
