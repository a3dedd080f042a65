// The statements on session variables.
import { AnalysisError, StructType, types, type Value } from '@sparkly/core';
import {
  type CommandOf,
  createPlan,
  type Expression,
  type Literal,
  type Name,
  expressionsOf,
  nodesIn,
  type Plan,
  sqlParser,
  type Statement,
  type Views,
} from '@sparkly/dataframe/spi';
import { analysisError, executionError, unsupported } from '../errors';
import type { Variable } from '../typing/session';
import { fromRaw } from '../values/public-values';
import type { Raw } from '../values/raw';
import { RunningAction } from './running-action';
import { dialectOf } from './settings';

type Variables = Map<string, Variable>;
type VariableCommand = CommandOf<'declare' | 'setVariables' | 'dropVariable'>;

const keyOfName = (name: Name): string =>
  name
    .join('.')
    .toLowerCase()
    .replace(/^(system\.)?session\./, '');

const unknown = (name: Name, condition = 'UNRESOLVED_VARIABLE'): Error =>
  analysisError(condition, `There is no variable ${name.join('.')}. Create it with DECLARE.`);

/** The types of a query's columns, and its one row if it has one. */
async function rowOf(action: RunningAction, query: Plan, views?: Views): Promise<{ schema: StructType; row?: Raw[] }> {
  const count: Expression = { kind: 'literal', value: 2, type: types.int };
  const { schema, open } = await action.prepare(createPlan({ kind: 'limit', input: query, count }), views);
  const rows: Raw[][] = [];
  for await (const { length, columns } of await action.rawBatches(await open()))
    for (let row = 0; row < length; row++) rows.push(columns.map((values) => values[row]));
  if (rows.length > 1)
    throw executionError(
      'ROW_SUBQUERY_TOO_MANY_ROWS',
      'The query that sets variables returned more than one row. Aggregate it, or add LIMIT 1.',
    );
  return { schema, row: rows[0] };
}

async function declare(
  action: RunningAction,
  { names, replace, query, initial }: CommandOf<'declare'>,
  variables: Variables,
): Promise<void> {
  const misplaced = names.find((name) => keyOfName(name).includes('.') && name.length > 1);
  if (misplaced) throw unknown(misplaced);
  const taken = names.find((name) => variables.has(keyOfName(name)));
  if (taken && !replace)
    throw analysisError(
      'VARIABLE_ALREADY_EXISTS',
      `The variable ${taken.join('.')} already exists. Use DECLARE OR REPLACE.`,
    );
  const { schema, row } = await rowOf(action, query);
  for (const name of names)
    variables.set(keyOfName(name), { type: schema.fields[0].dataType, value: row![0], initial });
}

const namesDefault = (query: Plan): boolean =>
  [...nodesIn(query)]
    .flatMap(([step]) => expressionsOf(step))
    .some((part) => part.kind === 'column' && /^default$/i.test(part.parts.join('.')));

async function set(
  action: RunningAction,
  { names, query, resets }: CommandOf<'setVariables'>,
  variables: Variables,
  views: Views,
): Promise<void> {
  const keys = names.map(keyOfName);
  const missing = keys.findIndex((key) => !variables.has(key));
  if (missing >= 0) throw unknown(names[missing]);
  if (new Set(keys).size < keys.length)
    throw analysisError('DUPLICATE_ASSIGNMENTS', 'A variable is set twice. Set it once.');
  const targets = keys.map((key) => variables.get(key)!);
  const columns = targets.map(({ type, initial }, index): Expression => ({
    kind: 'cast',
    type,
    child: resets.includes(index) ? initial! : { kind: 'column', parts: [`column ${index}`] },
  }));
  const input = createPlan({ kind: 'toDF', input: query, names: keys.map((_, index) => `column ${index}`) });
  const { row } = await rowOf(action, createPlan({ kind: 'project', input, columns }), views).catch((error) => {
    const isUnresolved = error instanceof AnalysisError && error.condition?.startsWith('UNRESOLVED_COLUMN');
    throw isUnresolved && namesDefault(query) ? unsupported('DEFAULT inside a query that sets variables') : error;
  });
  for (const [index, key] of keys.entries()) variables.set(key, { ...targets[index], value: row?.[index] ?? null });
}

export async function changeVariables(
  action: RunningAction,
  command: VariableCommand,
  variables: Variables,
  views: Views,
): Promise<void> {
  if (command.kind === 'declare') return declare(action, command, variables);
  if (command.kind === 'setVariables') return set(action, command, variables, views);
  if (!variables.delete(keyOfName(command.name)) && !command.ifExists)
    throw unknown(command.name, 'VARIABLE_NOT_FOUND');
}

/** The statement that `EXECUTE IMMEDIATE` stands for. */
export async function immediateStatement(
  action: RunningAction,
  { query, labels, into }: CommandOf<'executeImmediate'>,
): Promise<Statement> {
  const { schema, row } = await rowOf(action, query);
  const [text, ...values] = schema.fields.map(({ dataType: type }, index): Literal => ({
    kind: 'literal',
    type,
    value: fromRaw(type)(row![index]) as Value,
  }));
  if (text.type.kind !== 'string')
    throw analysisError('INVALID_EXPR_TYPE_FOR_QUERY_EXECUTE_IMMEDIATE', 'EXECUTE IMMEDIATE needs a string.');
  if (text.value === null)
    throw analysisError('NULL_QUERY_STRING_EXECUTE_IMMEDIATE', 'The statement of EXECUTE IMMEDIATE is null.');
  const [parser, source] = [sqlParser(), text.value as string];
  const isPositional = parser.hasPositionalParameters(source);
  const names = labels.filter((label) => label !== undefined);
  if (!isPositional && new Set(names).size < names.length)
    throw analysisError(
      'EXEC_IMMEDIATE_DUPLICATE_ARGUMENT_ALIASES',
      'Two arguments of USING have the same name. Rename one.',
    );
  if (!isPositional && names.length < labels.length && /:\w/.test(source))
    throw analysisError('ALL_PARAMETERS_MUST_BE_NAMED', 'Give each argument of USING an alias.');
  const parameters = isPositional ? values : Object.fromEntries(labels.map((label, index) => [label, values[index]]));
  const statement = parser.parseStatement(source, parameters, dialectOf(action.options));
  if (!into && statement.kind === 'query') throw unsupported('EXECUTE IMMEDIATE of a query without INTO');
  if (!into) return statement;
  if (statement.kind !== 'query') throw analysisError('INVALID_STATEMENT_FOR_EXECUTE_INTO', 'INTO needs a query.');
  return { kind: 'setVariables', names: into, query: statement.plan, resets: [] };
}
