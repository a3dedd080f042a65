import type { DataType, StructField, StructType } from '@sparkly/core';
import { chosenTypes } from '@sparkly/core/relational';
import type { Link } from './link';
import type { Options } from './options';
import { quoteName } from './sql';
import { quoteTable, type TableName } from './table';

const TEXT = 'LONGTEXT CHARACTER SET utf8mb4';
const MOST_DECIMALS = 30;

const SQL_TYPES: Partial<Record<DataType['kind'], string>> = {
  boolean: 'BOOLEAN',
  tinyint: 'TINYINT',
  smallint: 'SMALLINT',
  int: 'INT',
  bigint: 'BIGINT',
  float: 'FLOAT',
  double: 'DOUBLE',
  string: TEXT,
  void: TEXT,
  binary: 'LONGBLOB',
  date: 'DATE',
  timestamp: 'TIMESTAMP(6)',
  timestamp_ntz: 'DATETIME(6)',
  interval_day_time: 'TIME(6)',
};

/** InnoDB's limit on a key is 3072 bytes, and a character may take four. */
const KEY_CHARACTERS = 765;

/** Whether it holds numbers that MySQL's JSON would round, or parse to a neighbouring double. */
function hasDelicateNumbers(type: DataType): boolean {
  if (type.kind === 'array') return hasDelicateNumbers(type.elementType);
  if (type.kind === 'map') return hasDelicateNumbers(type.valueType);
  if (type.kind === 'struct') return type.fields.some(({ dataType }) => hasDelicateNumbers(dataType));
  return type.kind === 'decimal' ? type.precision > 15 : type.kind === 'float' || type.kind === 'double';
}

function plainType(type: DataType): string {
  if (type.kind === 'decimal') return type.scale > MOST_DECIMALS ? TEXT : type.simpleString();
  return SQL_TYPES[type.kind] ?? (hasDelicateNumbers(type) ? TEXT : 'JSON');
}

/** A key must tell `a` from `A` and from `a `. Each server has its own name for the collation that does. */
async function exactCollation(link: Link): Promise<string> {
  const { rows } = await link.run("SHOW COLLATION WHERE Collation IN ('utf8mb4_0900_bin', 'utf8mb4_nopad_bin')");
  return `CHARACTER SET utf8mb4 COLLATE ${rows.at(-1)?.[0] ?? 'utf8mb4_bin'}`;
}

/** What follows the name in CREATE TABLE. */
export async function tableDefinition(link: Link, schema: StructType, options: Options): Promise<string> {
  const { primaryKey = [], createTableOptions = '' } = options;
  const chosen = chosenTypes(schema, options);
  const collation = primaryKey.length > 0 ? await exactCollation(link) : '';
  const length = Math.min(
    255,
    Math.floor(
      KEY_CHARACTERS /
        schema.fields.filter(({ name, dataType }) => primaryKey.includes(name) && dataType.kind === 'string').length,
    ),
  );
  const keyTypes: typeof SQL_TYPES = { string: `VARCHAR(${length}) ${collation}`, binary: `VARBINARY(${length})` };
  const typeOf = ({ name, dataType }: StructField): string => {
    const own = chosen.get(name);
    if (!primaryKey.includes(name)) return own ?? `${plainType(dataType)} NULL`;
    if (own === undefined) return `${keyTypes[dataType.kind] ?? plainType(dataType)} NOT NULL`;
    const choosesCollation = /COLLATE|CHAR(ACTER )?SET/i.test(own + createTableOptions);
    return choosesCollation ? own : own.replace(/^(VAR)?CHAR\s*\(\d+\)/i, `$& ${collation}`);
  };
  const define = (field: StructField): string => `${quoteName(field.name)} ${typeOf(field)}`;
  const key = primaryKey.length > 0 ? [`PRIMARY KEY (${primaryKey.map(quoteName).join(', ')})`] : [];
  return `(${[...schema.fields.map(define), ...key].join(', ')}) ${createTableOptions}`;
}

/** A table in which rows wait. The outer join makes every column nullable, which leaves defaults and generated keys to the real one. */
export async function createStage(
  link: Link,
  stage: TableName,
  table: TableName,
  names: readonly string[],
): Promise<void> {
  await link.run(
    `CREATE TABLE IF NOT EXISTS ${quoteTable(stage)} (_sparkly_row BIGINT AUTO_INCREMENT PRIMARY KEY, _sparkly_task BIGINT)
     SELECT ${names.map((name) => `t.${quoteName(name)}`).join(', ')}
     FROM (SELECT 1) one LEFT JOIN ${quoteTable(table)} t ON FALSE LIMIT 0`,
  );
}
