import { UnsupportedFeatureError, type DataType, type StructField, type StructType } from '@sparkly/core';
import { chosenTypes } from '@sparkly/core/relational';
import { isTime, lacksValues, timePrecision } from '@sparkly/core/spi';
import type { Options } from './options';
import { quoteName, quoteNames } from './sql';

const SQL_TYPES: Partial<Record<DataType['kind'], string>> = {
  ...{ boolean: 'boolean', tinyint: 'smallint', smallint: 'smallint', int: 'integer', bigint: 'bigint' },
  ...{ float: 'real', double: 'double precision', string: 'text', void: 'text', binary: 'bytea', date: 'date' },
  ...{ timestamp: 'timestamptz', timestamp_ntz: 'timestamp' },
  ...{ interval: 'interval', interval_year_month: 'interval', interval_day_time: 'interval' },
};

function scalarType(type: DataType): string | undefined {
  if (type.kind === 'decimal') return `numeric(${type.precision},${type.scale})`;
  return isTime(type) ? `time(${Math.min(timePrecision(type), 6)})` : SQL_TYPES[type.kind];
}

/** `jsonb` would turn a negative zero into zero. */
function hasFloats(type: DataType): boolean {
  if (type.kind === 'array') return hasFloats(type.elementType);
  if (type.kind === 'map') return hasFloats(type.valueType);
  if (type.kind === 'struct') return type.fields.some(({ dataType }) => hasFloats(dataType));
  return type.kind === 'float' || type.kind === 'double';
}

function sqlType(type: DataType): string {
  const element = type.kind === 'array' && scalarType(type.elementType);
  return element ? `${element}[]` : (scalarType(type) ?? (hasFloats(type) ? 'json' : 'jsonb'));
}

export function checkType({ name, dataType }: StructField): void {
  if (!lacksValues(dataType)) return;
  throw new UnsupportedFeatureError(
    `PostgreSQL has no type for the column \`${name}\` (${dataType.simpleString()}). Cast it to string.`,
  );
}

/** What follows the name in CREATE TABLE. */
export function tableDefinition(schema: StructType, options: Options): string {
  const { primaryKey = [], createTableOptions = '' } = options;
  const chosen = chosenTypes(schema, options);
  const columns = schema.fields.map(
    ({ name, dataType }) => `${quoteName(name)} ${chosen.get(name) ?? sqlType(dataType)}`,
  );
  const key = primaryKey.length > 0 ? [`PRIMARY KEY (${quoteNames(primaryKey)})`] : [];
  return `(${[...columns, ...key].join(', ')}) ${createTableOptions}`;
}
