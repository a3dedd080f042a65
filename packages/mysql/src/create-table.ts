import { InvalidOptionError, type DataType, type StructField, type StructType } from '@sparkly/core';
import { didYouMean, parseQualifiedName } from '@sparkly/core/spi';
import type { Options } from './options';
import { quoteName } from './sql';

const SQL_TYPES: Partial<Record<DataType['kind'], string>> = {
  boolean: 'BOOLEAN',
  tinyint: 'TINYINT',
  smallint: 'SMALLINT',
  int: 'INT',
  bigint: 'BIGINT',
  float: 'FLOAT',
  double: 'DOUBLE',
  string: 'LONGTEXT CHARACTER SET utf8mb4',
  void: 'LONGTEXT CHARACTER SET utf8mb4',
  binary: 'LONGBLOB',
  date: 'DATE',
  timestamp: 'TIMESTAMP(6)',
  timestamp_ntz: 'DATETIME(6)',
  interval_day_time: 'TIME(6)',
};

/** A key needs a bounded length, and must tell `a` from `A`. */
const KEY_TYPES: typeof SQL_TYPES = {
  string: 'VARCHAR(255) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin',
  binary: 'VARBINARY(255)',
};

/** `name TYPE, name TYPE`, where a type may hold commas in parentheses or quotes. */
function chosenTypes(text = ''): Map<string, string> {
  const parts = text.match(/(?:`[^`]*`|\((?:'[^']*'|[^)])*\)|[^,])+/g) ?? [];
  return new Map(
    parts.map((part) => {
      const [, name, type] = /^\s*((?:`[^`]*`)+|\S+)\s+(\S.*)$/s.exec(part) ?? [];
      if (!type)
        throw new InvalidOptionError(`\`createTableColumnTypes\` takes "name TYPE, name TYPE", not "${part.trim()}".`);
      return [parseQualifiedName(name).join('.'), type];
    }),
  );
}

/** What follows the name in CREATE TABLE. */
export function tableDefinition(schema: StructType, options: Options): string {
  const { primaryKey = [], createTableOptions = '' } = options;
  const chosen = chosenTypes(options.createTableColumnTypes);
  const unknown = [...primaryKey, ...chosen.keys()].find((name) => !schema.names.includes(name));
  if (unknown !== undefined) {
    throw new InvalidOptionError(
      `The rows have no column \`${unknown}\` to create.${didYouMean(unknown, schema.names)}`,
    );
  }
  const define = ({ name, dataType }: StructField): string => {
    const isKey = primaryKey.includes(name);
    const plain = dataType.kind === 'decimal' ? dataType.simpleString() : (SQL_TYPES[dataType.kind] ?? 'JSON');
    return `${quoteName(name)} ${chosen.get(name) ?? `${(isKey && KEY_TYPES[dataType.kind]) || plain} ${isKey ? 'NOT NULL' : 'NULL'}`}`;
  };
  const key = primaryKey.length > 0 ? [`PRIMARY KEY (${primaryKey.map(quoteName).join(', ')})`] : [];
  return `(${[...schema.fields.map(define), ...key].join(', ')}) ${createTableOptions}`;
}
