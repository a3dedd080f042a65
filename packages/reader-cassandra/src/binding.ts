// Turns rows into the statements that store them.
import { AnalysisError, InvalidValueError, type Row, type StructType, type Value } from '@sparkly/core';
import { didYouMean } from '@sparkly/core/spi';
import type { metadata } from 'cassandra-driver';
import { cqlName, isStatic } from './cql-types';
import { encoderOf } from './encode';
import type { CassandraUrl } from './options';
import { driver, quoteName, type OpenTable } from './session';

export interface Statement {
  readonly query: string;
  readonly params: unknown[];
}

interface Binding {
  /** In the rows. */
  readonly name: string;
  readonly quoted: string;
  readonly role: 'partition' | 'clustering' | 'static' | 'regular';
  readonly encode: (value: Value) => unknown;
}

const MAX_KEY_BYTES = 65_535;

let lastWriteTime = 0;

/** Rows of one batch would share a time, and two with one key would be merged cell by cell. So each gets its own. */
function nextWriteTime(): bigint {
  lastWriteTime = Math.max(lastWriteTime + 1, Date.now() * 1000);
  return BigInt(lastWriteTime);
}

const isKey = ({ role }: Binding): boolean => role === 'partition' || role === 'clustering';
const isOfPartition = ({ role }: Binding): boolean => role === 'partition' || role === 'static';

export const hasCounters = (table: metadata.DataCollection): boolean =>
  table.columns.some(({ type }) => cqlName(type) === 'counter');

function roleOf(table: metadata.DataCollection, column: metadata.ColumnInfo): Binding['role'] {
  if (table.partitionKeys.some(({ name }) => name === column.name)) return 'partition';
  if (table.clusteringKeys.some(({ name }) => name === column.name)) return 'clustering';
  return isStatic(column) ? 'static' : 'regular';
}

/** The keys come last, as an UPDATE takes them. */
function bindingsOf(url: CassandraUrl, table: metadata.DataCollection, schema: StructType): Binding[] {
  const names = table.columns.map(({ name }) => name);
  const bindings = schema.fields.map(({ name, dataType }): Binding => {
    const column =
      table.columns.find((it) => it.name === name) ??
      table.columns.find((it) => it.name.toLowerCase() === name.toLowerCase());
    if (!column)
      throw new AnalysisError(`${url} has no column \`${name}\`.${didYouMean(name, names)}`, {
        condition: 'COLUMN_NOT_DEFINED_IN_TABLE',
      });
    const encode = encoderOf(name, column.type, dataType);
    return { name, quoted: quoteName(column.name), role: roleOf(table, column), encode };
  });
  const twin = bindings.find(({ quoted }, at) => bindings.findIndex((other) => other.quoted === quoted) < at);
  if (twin) throw new AnalysisError(`The rows for ${url} have two columns for ${twin.quoted}. Drop \`${twin.name}\`.`);
  const isOnlyStatic = bindings.every(isOfPartition) && bindings.some(({ role }) => role === 'static');
  const missing = [...table.partitionKeys, ...(isOnlyStatic ? [] : table.clusteringKeys)].find(
    ({ name }) => !bindings.some(({ quoted }) => quoted === quoteName(name)),
  );
  if (missing)
    throw new AnalysisError(`The rows for ${url} lack \`${missing.name}\`, which is part of its primary key.`);
  return bindings.sort((a, b) => Number(isKey(a)) - Number(isKey(b)));
}

function keyProblem(value: Value, isWholeKey: boolean): string | undefined {
  if (value === null) return 'is null';
  if (typeof value !== 'string' && !ArrayBuffer.isView(value)) return undefined;
  if (value.length === 0) return isWholeKey ? 'is empty' : undefined;
  return Buffer.byteLength(value) > MAX_KEY_BYTES ? `has more than ${MAX_KEY_BYTES} bytes` : undefined;
}

function statementMaker({ session: { url }, name, table }: OpenTable, bindings: Binding[]): (row: Row) => Statement {
  const { ttl, ignoreNulls } = url.options;
  const isCounted = hasCounters(table);
  const list = (some: Binding[], text: (quoted: string) => string, separator = ', '): string =>
    some.map(({ quoted }) => text(quoted)).join(separator);
  const [keys, others] = [bindings.filter(isKey), bindings.filter((binding) => !isKey(binding))];
  const query = isCounted
    ? `UPDATE ${name} SET ${list(others, (it) => `${it} = ${it} + ?`)} WHERE ${list(keys, (it) => `${it} = ?`, ' AND ')}`
    : `INSERT INTO ${name} (${list(bindings, String)}) VALUES (${list(bindings, () => '?')}) USING TIMESTAMP ?${ttl ? ` AND TTL ${ttl}` : ''}`;
  const absent = isCounted || ignoreNulls ? driver().types.unset : null;
  return (row) => {
    for (const { name: column, role } of keys) {
      const problem = keyProblem(row[column], role === 'partition' && table.partitionKeys.length === 1);
      if (problem)
        throw new InvalidValueError(
          `The column \`${column}\` ${problem} in a row, but is part of the primary key of ${url}.`,
        );
    }
    const params = bindings.map(({ name: column, encode }) => (row[column] === null ? absent : encode(row[column])));
    if (!isCounted) params.push(nextWriteTime());
    return { query, params };
  };
}

/** A partition that holds only static values is read as a row that is null elsewhere, and is written back as it was. */
export function binderOf(opened: OpenTable, schema: StructType): (row: Row) => Statement {
  const bindings = bindingsOf(opened.session.url, opened.table, schema);
  const whole = statementMaker(opened, bindings);
  const statics = bindings.filter(({ role }) => role === 'static');
  if (statics.length === 0) return whole;
  const onlyStatic = statementMaker(opened, bindings.filter(isOfPartition));
  const ofRow = bindings.filter((binding) => !isOfPartition(binding));
  const isSet = (row: Row, some: Binding[]): boolean => some.some(({ name }) => row[name] !== null);
  return (row) => (isSet(row, statics) && !isSet(row, ofRow) ? onlyStatic : whole)(row);
}
