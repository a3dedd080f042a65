import type { StructField } from '@sparkly/core';
import type { Command, Name, ObjectType, PartitionSpec, Properties, TableClauses } from './command';
import { type Cursor, query } from './cursor';
import { field } from './data-types';
import { unsupported } from './errors';
import { valueExpression } from './expressions';
import { atQuery } from './lookahead';
import { declaredName, name, qualifiedName, stringValue } from './names';
import { createFunction } from './routines';

export const DATABASE_WORDS = ['DATABASE', 'SCHEMA', 'NAMESPACE'] as const;

/** The refusal of a statement or clause that only Spark has. */
export function sparkOnly(cursor: Cursor, lead: string): Error {
  if (cursor.peek().kind !== 'word') return cursor.unexpected('a keyword');
  return unsupported([lead, cursor.peek().key].join(' ').trim());
}

export function propertyKey(cursor: Cursor): string {
  return cursor.atName() ? cursor.list(name, '.').join('.') : stringValue(cursor);
}

function properties(cursor: Cursor): Properties {
  const found = new Map<string, string>();
  cursor.tuple(() => {
    const token = cursor.peek();
    // Adjacent strings are one, except in `'key' 'value'`.
    const key = token.kind === 'string' && cursor.peek(1).kind === 'string' ? cursor.next().text : propertyKey(cursor);
    if (found.has(key)) throw cursor.error('DUPLICATE_KEY', `The key ${key} is given twice.`, token);
    cursor.accept('=');
    const bare = cursor.peek().kind === 'number' || cursor.at('TRUE') || cursor.at('FALSE');
    found.set(key, bare ? cursor.next().text.toLowerCase() : stringValue(cursor));
  });
  return found;
}

export function partitionSpec(cursor: Cursor): PartitionSpec {
  if (!cursor.accept('PARTITION')) return [];
  return cursor.tuple(() => ({ column: name(cursor), ...(cursor.accept('=') && { value: valueExpression(cursor) }) }));
}

function tableColumn(cursor: Cursor): StructField {
  if (cursor.at('CONSTRAINT') || cursor.at('PRIMARY', 'KEY')) throw unsupported('constraints');
  const column = field(cursor, 'table');
  if (cursor.peek().kind === 'word') throw sparkOnly(cursor, 'columns declared with');
  return column;
}

function partitionColumn(cursor: Cursor): StructField | string {
  if (cursor.peek(1).key === '(') throw unsupported('partitioning by a function of a column');
  return cursor.atName(1) ? tableColumn(cursor) : declaredName(cursor);
}

const CLAUSES: readonly (readonly [string, keyof TableClauses, (cursor: Cursor) => unknown])[] = [
  ['USING', 'format', (cursor) => qualifiedName(cursor).join('.')],
  ['OPTIONS', 'options', properties],
  ['PARTITIONED BY', 'partitionBy', (cursor) => cursor.tuple(partitionColumn)],
  ['LOCATION', 'location', stringValue],
  ['COMMENT', 'comment', stringValue],
  ['TBLPROPERTIES', 'properties', properties],
  ['WITH DBPROPERTIES', 'properties', properties],
  ['WITH PROPERTIES', 'properties', properties],
];

/** The clauses after a name, in any order. */
function clauses(cursor: Cursor, statement: string, allowed?: readonly (keyof TableClauses)[]): TableClauses {
  const found: Record<string, unknown> = {};
  for (;;) {
    const token = cursor.peek();
    const clause = CLAUSES.find(([keys, key]) => (allowed?.includes(key) ?? true) && cursor.accept(...keys.split(' ')));
    if (!clause) break;
    if (clause[1] in found) throw cursor.error('DUPLICATE_CLAUSES', `${clause[0]} is given twice.`, token);
    found[clause[1]] = clause[2](cursor);
  }
  const others = ['STORED', 'ROW', 'CLUSTERED', 'CLUSTER', 'SKEWED', 'DEFAULT', 'LOCATION', 'USING', 'PARTITIONED'];
  if (others.includes(cursor.peek().key) || cursor.at('WITH', 'SCHEMA')) throw sparkOnly(cursor, `${statement} with`);
  return found;
}

function viewQuery(cursor: Cursor): Pick<Command & { kind: 'createView' }, 'text' | 'query'> {
  const first = cursor.peek();
  const plan = query(cursor);
  return { query: plan, text: cursor.textFrom(first) };
}

function createTable(cursor: Cursor): Command {
  const head = { ifNotExists: cursor.accept('IF', 'NOT', 'EXISTS'), name: qualifiedName(cursor) };
  const like = cursor.accept('LIKE') && { like: qualifiedName(cursor) };
  const columns = !like && cursor.at('(') && !atQuery(cursor, 1) && { columns: cursor.tuple(tableColumn) };
  const rest = clauses(cursor, 'CREATE TABLE');
  const filled = (cursor.accept('AS') || cursor.at('(') || atQuery(cursor)) && { query: query(cursor) };
  return { kind: 'createTable', ...head, ...like, ...columns, ...rest, ...filled };
}

function viewColumn(cursor: Cursor): [name: string, comment?: string] {
  const column = declaredName(cursor);
  if (cursor.accept('COMMENT')) return [column, stringValue(cursor)];
  if (cursor.atName()) throw unsupported('a temporary view that is declared with column types and USING');
  return [column];
}

export function create(cursor: Cursor): Command {
  const replace = cursor.accept('OR', 'REPLACE');
  const temporary = Boolean(cursor.acceptOne('TEMP', 'TEMPORARY'));
  if (cursor.accept('VIEW')) {
    const head = { ifNotExists: cursor.accept('IF', 'NOT', 'EXISTS'), name: qualifiedName(cursor) };
    const listed = cursor.at('(') && cursor.tuple(viewColumn);
    const columns = listed && {
      columns: listed.map(([column]) => column),
      comments: listed.map(([, comment]) => comment),
    };
    const rest = clauses(cursor, 'CREATE VIEW', ['comment', 'properties']);
    cursor.expect('AS');
    return { kind: 'createView', temporary, replace, ...head, ...columns, ...rest, ...viewQuery(cursor) };
  }
  if (cursor.accept('FUNCTION')) return createFunction(cursor, { replace, temporary });
  if (replace || temporary) throw sparkOnly(cursor, temporary ? 'CREATE TEMPORARY' : 'CREATE OR REPLACE');
  if (cursor.accept('TABLE') || cursor.accept('EXTERNAL', 'TABLE')) return createTable(cursor);
  if (!cursor.acceptOne(...DATABASE_WORDS)) throw sparkOnly(cursor, 'CREATE');
  const head = { ifNotExists: cursor.accept('IF', 'NOT', 'EXISTS'), name: qualifiedName(cursor) };
  return { kind: 'createDatabase', ...head, ...clauses(cursor, 'CREATE DATABASE', ['comment', 'properties']) };
}

function objectType(cursor: Cursor, statement: string): ObjectType {
  if (cursor.acceptOne(...DATABASE_WORDS)) return 'database';
  if (cursor.accept('TABLE')) return 'table';
  if (cursor.accept('VIEW')) return 'view';
  throw sparkOnly(cursor, statement);
}

export function drop(cursor: Cursor): Command {
  const target = (): { ifExists: boolean; name: Name } => ({
    ifExists: cursor.accept('IF', 'EXISTS'),
    name: qualifiedName(cursor),
  });
  const temporary = Boolean(cursor.acceptOne('TEMP', 'TEMPORARY'));
  if (cursor.accept('FUNCTION')) return { kind: 'dropFunction', temporary, ...target() };
  if (temporary) return (cursor.expectOne('VARIABLE', 'VAR'), { kind: 'dropVariable', ...target() });
  const of = objectType(cursor, 'DROP');
  const head = target();
  if (of === 'database') {
    return { kind: 'dropDatabase', ...head, cascade: cursor.acceptOne('CASCADE', 'RESTRICT') === 'CASCADE' };
  }
  cursor.accept('PURGE');
  return { kind: 'drop', of, ...head };
}

function alterTable(cursor: Cursor, target: string[]): Command {
  if (cursor.accept('ADD', 'COLUMNS') || cursor.accept('ADD', 'COLUMN')) {
    const columns = cursor.at('(') ? cursor.tuple(tableColumn) : cursor.list(tableColumn);
    return { kind: 'addColumns', name: target, columns };
  }
  if (cursor.accept('RECOVER', 'PARTITIONS')) return { kind: 'recoverPartitions', name: target };
  if (!cursor.accept('DROP')) throw sparkOnly(cursor, 'ALTER TABLE ...');
  const ifExists = cursor.accept('IF', 'EXISTS');
  if (!cursor.at('PARTITION')) throw sparkOnly(cursor, 'ALTER TABLE ... DROP');
  return { kind: 'dropPartitions', name: target, ifExists, partitions: cursor.list(partitionSpec) };
}

export function alter(cursor: Cursor): Command {
  const of = objectType(cursor, 'ALTER');
  const target = qualifiedName(cursor);
  const propertyWords = of === 'database' ? ['DBPROPERTIES', 'PROPERTIES'] : ['TBLPROPERTIES'];
  const change = { kind: 'changeProperties', of, name: target, set: new Map(), unset: [] } as const;
  if (propertyWords.some((word) => cursor.accept('SET', word))) return { ...change, set: properties(cursor) };
  if (propertyWords.some((word) => cursor.accept('UNSET', word))) {
    cursor.accept('IF', 'EXISTS');
    return { ...change, unset: cursor.tuple(propertyKey) };
  }
  if (of !== 'database' && cursor.accept('RENAME', 'TO')) {
    return { kind: 'rename', of, name: target, to: qualifiedName(cursor) };
  }
  if (of === 'table') return alterTable(cursor, target);
  if (of === 'database' || !cursor.accept('AS')) throw sparkOnly(cursor, `ALTER ${of.toUpperCase()} ...`);
  const flags = { temporary: false, replace: true, ifNotExists: false, mustExist: true };
  return { kind: 'createView', name: target, ...flags, ...viewQuery(cursor) };
}
