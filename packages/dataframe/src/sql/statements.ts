import type { Plan } from '../plan/plan';
import type { Command, CommandOf, Statement } from './command';
import { type Cursor, words } from './cursor';
import { alter, create, DATABASE_WORDS, drop, partitionSpec, propertyKey, sparkOnly } from './definitions';
import { unsupported } from './errors';
import { atQuery } from './lookahead';
import { declaredName, qualifiedName, stringValue } from './names';
import { commonTables, organized, query, select } from './queries';
import { fromClause } from './relations';
import { declare, executeImmediate, setVariables } from './routines';
import type { NamedWindows } from './windows';

/** The first words of the statements that only Spark runs. */
const SPARK_ONLY = words(`ADD ANALYZE BEGIN CACHE CALL CLEAR CLOSE COMMENT DELETE EXPLAIN FETCH LIST LOAD
  MAP MERGE OPEN REDUCE REPLACE UNCACHE UPDATE`);

function insert(cursor: Cursor, withTables = (input: Plan): Plan => input, rows = query): CommandOf<'insert'> {
  const overwrite = cursor.expectOne('INTO', 'OVERWRITE') === 'OVERWRITE';
  if (overwrite && (cursor.at('DIRECTORY') || cursor.at('LOCAL', 'DIRECTORY'))) {
    throw unsupported('INSERT OVERWRITE DIRECTORY');
  }
  cursor.accept('TABLE');
  const head = { name: qualifiedName(cursor), overwrite, partition: partitionSpec(cursor) };
  if (cursor.at('IF') || cursor.at('REPLACE')) throw sparkOnly(cursor, 'INSERT with');
  const columns = cursor.at('(') && !atQuery(cursor, 1) && { columns: cursor.tuple(declaredName) };
  return { kind: 'insert', ...head, ...columns, byName: cursor.accept('BY', 'NAME'), query: withTables(rows(cursor)) };
}

/** `FROM t INSERT … SELECT … INSERT … SELECT …` */
function inserts(cursor: Cursor, withTables: (input: Plan) => Plan): Command {
  const input = fromClause(cursor);
  const rows = (): Plan => {
    const pending = cursor.pendingWindows.length;
    const windows: NamedWindows = new Map();
    cursor.expect('SELECT');
    return organized(cursor, select(cursor, windows, input), true, windows, pending);
  };
  const all: CommandOf<'insert'>[] = [];
  while (cursor.accept('INSERT')) all.push(insert(cursor, withTables, rows));
  return { kind: 'inserts', all };
}

function startsInserts(cursor: Cursor): boolean {
  for (let ahead = 0; cursor.at('FROM') && cursor.peek(ahead).kind !== 'end'; ahead++) {
    if (cursor.peek(ahead).key === 'INSERT' && ['INTO', 'OVERWRITE'].includes(cursor.peek(ahead + 1).key)) return true;
  }
  return false;
}

function pattern(cursor: Cursor): { pattern?: string } {
  return cursor.accept('LIKE') || cursor.peek().kind === 'string' ? { pattern: stringValue(cursor) } : {};
}

function show(cursor: Cursor): Command {
  const container = (): string[] | undefined => cursor.acceptOne('FROM', 'IN') && qualifiedName(cursor);
  if (cursor.acceptOne('DATABASES', 'SCHEMAS', 'NAMESPACES')) return { kind: 'showDatabases', ...pattern(cursor) };
  if (cursor.accept('TABLES')) return { kind: 'showTables', database: container(), ...pattern(cursor) };
  if (cursor.accept('VIEWS')) return { kind: 'showViews', database: container(), ...pattern(cursor) };
  if (cursor.accept('PARTITIONS')) {
    return { kind: 'showPartitions', name: qualifiedName(cursor), partition: partitionSpec(cursor) };
  }
  if (cursor.accept('TBLPROPERTIES')) {
    const name = qualifiedName(cursor);
    return { kind: 'showProperties', name, key: cursor.at('(') ? cursor.parenthesized(propertyKey) : undefined };
  }
  if (!cursor.accept('COLUMNS')) throw sparkOnly(cursor, 'SHOW');
  cursor.expectOne('FROM', 'IN');
  const [table, database = []] = [qualifiedName(cursor), container()];
  return { kind: 'showColumns', name: table.length > 1 ? table : [...database, ...table] };
}

function describe(cursor: Cursor): Command {
  const keyword = <Key extends string>(...keys: Key[]): Key | undefined =>
    cursor.atName(1) || cursor.peek(1).key === '(' ? cursor.acceptOne(...keys) : undefined;
  if (keyword('FUNCTION', 'PROCEDURE')) throw unsupported('DESCRIBE of a function');
  const of = keyword(...DATABASE_WORDS, 'TABLE', 'QUERY');
  if (of === 'QUERY' || (!of && (atQuery(cursor) || cursor.at('('))))
    return { kind: 'describeQuery', query: query(cursor) };
  const kind = of && of !== 'TABLE' ? 'describeDatabase' : 'describeTable';
  const command = { kind, extended: Boolean(keyword('EXTENDED', 'FORMATTED')), name: qualifiedName(cursor) } as const;
  if (cursor.atName()) throw unsupported('DESCRIBE of a column, of a partition or as JSON');
  return command;
}

function use(cursor: Cursor): Command {
  if (cursor.atName(1)) cursor.acceptOne(...DATABASE_WORDS);
  return { kind: 'use', name: qualifiedName(cursor) };
}

function tableName(cursor: Cursor, statement: string): string[] {
  if (!cursor.accept('TABLE')) throw sparkOnly(cursor, statement);
  return qualifiedName(cursor);
}

function repair(cursor: Cursor): Command {
  cursor.accept('REPAIR');
  const name = tableName(cursor, 'REPAIR');
  if (cursor.at('DROP')) throw sparkOnly(cursor, 'REPAIR TABLE with');
  cursor.accept('ADD', 'PARTITIONS');
  return { kind: 'recoverPartitions', name, sync: cursor.accept('SYNC', 'PARTITIONS') };
}

function set(cursor: Cursor): Command {
  cursor.expect('TIME', 'ZONE');
  if (cursor.peek().kind !== 'string' && !cursor.at('LOCAL'))
    throw unsupported('SET TIME ZONE to anything but a string or LOCAL');
  const value = cursor.accept('LOCAL') ? Intl.DateTimeFormat().resolvedOptions().timeZone : stringValue(cursor);
  return { kind: 'set', key: 'spark.sql.session.timeZone', value };
}

const COMMANDS = new Map<string, (cursor: Cursor) => Command>(
  Object.entries({
    CREATE: create,
    DROP: drop,
    DECLARE: declare,
    EXECUTE: executeImmediate,
    ALTER: alter,
    INSERT: (cursor: Cursor) => insert(cursor),
    SHOW: show,
    DESCRIBE: describe,
    DESC: describe,
    USE: use,
    MSCK: repair,
    REPAIR: repair,
    SET: (cursor: Cursor) => {
      if (cursor.at('TIME')) return set(cursor);
      if (cursor.acceptOne('VARIABLE', 'VAR')) return setVariables(cursor);
      throw unsupported('this form of SET (SET key = value works)');
    },
    RESET: () => {
      throw unsupported('RESET without the name of one setting');
    },
    REFRESH: (cursor: Cursor): Command => ({ kind: 'refresh', name: tableName(cursor, 'REFRESH') }),
    TRUNCATE: (cursor: Cursor): Command => ({
      kind: 'truncate',
      name: tableName(cursor, 'TRUNCATE'),
      partition: partitionSpec(cursor),
    }),
  }),
);

/** `SET` and `RESET`, whose values are raw text that need not be made of tokens. */
export function settingCommand(text: string): Command | undefined {
  const [head, verb, key, equals] = /^\s*(SET|RESET)\s+([\w.:]+)\s*(=|;|$)/i.exec(text) ?? [];
  if (head === undefined) return undefined;
  if (verb.toUpperCase() === 'RESET') return equals === '=' ? undefined : { kind: 'reset', key };
  const rest = text.slice(head.length).trim();
  const value = (rest.endsWith(';') ? rest.slice(0, -1).trim() : rest).replace(/^`(.*)`$/s, '$1');
  return equals === '=' ? { kind: 'set', key, value } : { kind: 'set', key };
}

export function statement(cursor: Cursor): Statement {
  const { kind, key } = cursor.peek();
  if (kind === 'end') throw cursor.error('PARSE_EMPTY_STATEMENT', 'The statement is empty.');
  if (SPARK_ONLY.has(key)) throw unsupported(`the statement ${key}`);
  const command = COMMANDS.get(key);
  if (command) return (cursor.next(), command(cursor));
  const withTables = commonTables(cursor);
  if (startsInserts(cursor)) return (cursor.next(), inserts(cursor, withTables));
  return cursor.accept('INSERT') ? insert(cursor, withTables) : { kind: 'query', plan: withTables(query(cursor)) };
}
