// Functions that are written in SQL: a session's temporary ones, and those that a database keeps.
import {
  type CommandOf,
  createPlan,
  type Name,
  nodesIn,
  type Plan,
  type Settings,
  tablesIn,
} from '@sparkly/dataframe/spi';
import { analysisError, unsupported } from '../../errors';
import { Context } from './context';
import { alreadyExists, CATALOG_NAME, findDatabase, type TableName, tableName, withDatabase } from './names';
import type { FunctionRecord } from './records';

export interface StoredFunction extends Pick<CommandOf<'createFunction'>, 'definition' | 'query' | 'access'> {
  readonly name: string;
  readonly settings: Settings;
  readonly database: string;
}

const withoutSession = (name: string): string => name.replace(/^(system\.)?session\./, '');

const temporaryName = (name: Name): string => withoutSession(name.join('.').toLowerCase());

const fullName = ({ database, table }: TableName): string => `${CATALOG_NAME}.${database}.${table}`;

async function storedRecord({ store }: Context, { database, table }: TableName): Promise<FunctionRecord | undefined> {
  return (await store.databases()).find(({ name }) => name === database)?.functions?.find(({ name }) => name === table);
}

export async function findFunction(
  context: Context,
  given: string,
  database = context.session.currentDatabase,
): Promise<StoredFunction | undefined> {
  const temporary = context.session.temporaryFunctions.get(withoutSession(given));
  const place = temporary ? undefined : tableName(given.split('.'), database);
  const record = temporary ?? (await storedRecord(context, place!));
  if (!record) return undefined;
  const settings = new Map(record.settings);
  const { definition, query, access } = context.action.parse(record.text, settings) as CommandOf<'createFunction'>;
  return {
    name: place ? fullName(place) : record.name,
    definition,
    query,
    access,
    settings,
    database: record.database,
  };
}

/** Another session could not see a temporary view, function or variable. */
export function refuseTemporary(context: Context, query: Plan, what: string, parameters: readonly string[] = []): void {
  const { temporaryFunctions, variables } = context.session;
  const nodes = [...nodesIn(query)];
  const parts = nodes.flatMap(([, , expressions]) => expressions);
  const readsRows = tablesIn(query).length > 0 || nodes.some(([plan]) => plan.kind === 'values');
  const isVariable = (name: string): boolean =>
    variables.has(withoutSession(name)) && (name.includes('.') || !(readsRows || parameters.includes(name)));
  const [temporary] = [
    ...tablesIn(query)
      .filter((table) => context.isTemporary(table))
      .map(([table]) => `view \`${table}\``),
    ...[...nodes.map(([plan]) => plan), ...parts].flatMap((part) =>
      (part.kind === 'call' || part.kind === 'tableFunction') && temporaryFunctions.has(withoutSession(part.name))
        ? `function \`${part.name}\``
        : [],
    ),
    ...parts.flatMap((part) =>
      part.kind === 'column' && isVariable(part.parts.join('.').toLowerCase())
        ? `variable \`${part.parts.at(-1)}\``
        : [],
    ),
  ];
  if (temporary)
    throw analysisError('INVALID_TEMP_OBJ_REFERENCE', `A stored ${what} cannot use the temporary ${temporary}.`);
}

export async function createFunction(context: Context, command: CommandOf<'createFunction'>): Promise<void> {
  const { action, session, store } = context;
  const { definition, query, temporary } = command;
  if (temporary && temporaryName(command.name).includes('.'))
    throw analysisError('INVALID_TEMP_OBJ_QUALIFIER', "A temporary function's name cannot include a database.");
  const place = temporary ? undefined : context.nameOf(command.name);
  const name = place?.table ?? temporaryName(command.name);
  if (place)
    refuseTemporary(
      context,
      query,
      'function',
      definition.parameters.map((parameter) => parameter.name.toLowerCase()),
    );
  if (tablesIn(query).some((table) => context.isTemporary(table)))
    throw unsupported('a function that reads a temporary view');
  await action.prepare(
    createPlan({ kind: 'newFunction', input: query, name: place ? fullName(place) : name, definition }),
  );
  if (command.access === 'none' && (tablesIn(query).length > 0 || (await readsThrough(context, query))))
    throw analysisError('INVALID_SQL_FUNCTION_DATA_ACCESS', `${name} reads a table, so it cannot be CONTAINS SQL.`);

  const record = {
    name,
    text: command.text,
    settings: [...action.keptSettings],
    database: session.currentDatabase.toLowerCase(),
  };
  const isFree = (isTaken: boolean): boolean => {
    if (isTaken && !command.replace && !command.ifNotExists)
      throw alreadyExists('ROUTINE_ALREADY_EXISTS', `The function ${name} already exists. Use CREATE OR REPLACE.`);
    return !isTaken || command.replace;
  };
  if (!place)
    return void (isFree(session.temporaryFunctions.has(name)) && session.temporaryFunctions.set(name, record));
  await store.change(action, (databases) => {
    const { functions = [] } = findDatabase(databases, place.database);
    const others = functions.filter((other) => other.name !== name);
    return isFree(others.length < functions.length)
      ? withDatabase(databases, place.database, () => ({ functions: [...others, record] }))
      : undefined;
  });
}

/** Whether a function that a query calls reads a table. */
async function readsThrough(context: Context, query: Plan): Promise<boolean> {
  for (const part of [...nodesIn(query)].flatMap(([plan, , expressions]) => [plan, ...expressions])) {
    const called = (part.kind === 'call' || part.kind === 'tableFunction') && (await findFunction(context, part.name));
    if (
      called &&
      (called.access === 'reads' || tablesIn(called.query).length > 0 || (await readsThrough(context, called.query)))
    )
      return true;
  }
  return false;
}

export async function dropFunction(
  context: Context,
  { name, temporary, ifExists }: CommandOf<'dropFunction'>,
): Promise<void> {
  const place = temporary ? undefined : context.nameOf(name);
  const existed = place
    ? await storedRecord(context, place)
    : context.session.temporaryFunctions.delete(temporaryName(name));
  if (!existed && !ifExists)
    throw analysisError('ROUTINE_NOT_FOUND', `There is no ${temporary ? 'temporary ' : ''}function ${name.join('.')}.`);
  if (!existed || !place) return;
  await context.store.change(context.action, (databases) =>
    withDatabase(databases, place.database, ({ functions = [] }) => ({
      functions: functions.filter((other) => other.name !== place.table),
    })),
  );
}
