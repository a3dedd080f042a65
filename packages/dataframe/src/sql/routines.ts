// SQL functions and session variables.
import { type DataType, StructField, types } from '@sparkly/core';
import type { Expression } from '../plan/expression';
import { createPlan, type Plan } from '../plan/plan';
import { expressionsOf } from '../plan/traverse';
import type { Command, FunctionDefinition, Parameter } from './command';
import { Cursor, query } from './cursor';
import { dataType } from './data-types';
import { analysisError, unsupported } from './errors';
import { expression, namedExpression } from './expressions';
import { atQuery } from './lookahead';
import { declaredName, qualifiedName, stringValue } from './names';
import { literal } from './nodes';

const selecting = (columns: readonly Expression[]): Plan =>
  createPlan({ kind: 'project', input: createPlan({ kind: 'oneRow' }), columns });

function requireDifferent(cursor: Cursor, names: readonly string[], condition: string): void {
  const repeated = names.find(
    (one, index) => names.findIndex((other) => other.toLowerCase() === one.toLowerCase()) !== index,
  );
  if (repeated !== undefined) throw cursor.error(condition, `The name ${repeated} is given twice.`);
}

function plainType(cursor: Cursor): DataType {
  if (!['CHAR', 'VARCHAR', 'CHARACTER'].includes(cursor.peek().key)) return dataType(cursor, 'part');
  throw analysisError(
    'UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING',
    'Only a table has columns of CHAR or VARCHAR. Use STRING.',
  );
}

function parameter(cursor: Cursor): Parameter {
  const head = { name: declaredName(cursor), type: plainType(cursor) };
  let initial: Expression | undefined;
  for (;;) {
    if (cursor.at('NOT', 'NULL'))
      throw cursor.error('USER_DEFINED_FUNCTIONS.NOT_NULL_ON_FUNCTION_PARAMETERS', 'A parameter cannot be NOT NULL.');
    if (cursor.at('GENERATED'))
      throw cursor.error(
        'INVALID_SQL_SYNTAX.CREATE_FUNC_WITH_GENERATED_COLUMNS_AS_PARAMETERS',
        'A parameter cannot be generated.',
      );
    if (['UNIQUE', 'PRIMARY', 'CHECK', 'CONSTRAINT', 'REFERENCES'].includes(cursor.peek().key))
      throw cursor.error(
        'INVALID_SQL_SYNTAX.CREATE_FUNC_WITH_COLUMN_CONSTRAINTS',
        'A parameter cannot have a constraint.',
      );
    if (cursor.accept('DEFAULT')) initial = expression(cursor);
    else if (cursor.accept('COMMENT')) stringValue(cursor);
    else return { ...head, initial };
  }
}

const hasSubquery = (value: Expression): boolean =>
  expressionsOf(selecting([value])).some(({ kind }) => kind === 'subquery');

function parametersOf(cursor: Cursor): Parameter[] {
  const parameters = cursor.tuple(parameter, { mayBeEmpty: true });
  requireDifferent(
    cursor,
    parameters.map(({ name }) => name),
    'DUPLICATE_ROUTINE_PARAMETER_NAMES',
  );
  if (parameters.some(({ initial }, index) => !initial && parameters[index - 1]?.initial))
    throw cursor.error(
      'USER_DEFINED_FUNCTIONS.NOT_A_VALID_DEFAULT_PARAMETER_POSITION',
      'The parameters with a default must come last.',
    );
  if (parameters.some(({ initial }) => initial && hasSubquery(initial)))
    throw cursor.error('USER_DEFINED_FUNCTIONS.NOT_A_VALID_DEFAULT_EXPRESSION', 'A default cannot hold a subquery.');
  return parameters;
}

/** These describe a function and change no answer. */
const TRAITS = [
  'LANGUAGE SQL',
  'NOT DETERMINISTIC',
  'DETERMINISTIC',
  'READS SQL DATA',
  'CONTAINS SQL',
  'CALLED ON NULL INPUT',
  'COMMENT',
];

function traitsOf(cursor: Cursor): string[] {
  const found: string[] = [];
  while (!cursor.accept('RETURN')) {
    const trait = TRAITS.find((keys) => cursor.accept(...keys.split(' ')));
    if (!trait)
      throw cursor.atName() ? unsupported(`CREATE FUNCTION with ${cursor.peek().key}`) : cursor.unexpected('RETURN');
    if (trait === 'COMMENT') stringValue(cursor);
    found.push(trait);
  }
  return found;
}

function resultColumns(cursor: Cursor): StructField[] {
  const columns = cursor.tuple(() => {
    const column = new StructField(declaredName(cursor), plainType(cursor));
    if (cursor.at('NOT', 'NULL'))
      throw cursor.error('USER_DEFINED_FUNCTIONS.NOT_NULL_ON_FUNCTION_PARAMETERS', 'A column here cannot be NOT NULL.');
    if (cursor.accept('COMMENT')) stringValue(cursor);
    return column;
  });
  requireDifferent(
    cursor,
    columns.map(({ name }) => name),
    'DUPLICATE_ROUTINE_RETURNS_COLUMNS',
  );
  return columns;
}

/** What follows `CREATE FUNCTION`. */
export function createFunction(cursor: Cursor, flags: { replace: boolean; temporary: boolean }): Command {
  const head = { ...flags, ifNotExists: cursor.accept('IF', 'NOT', 'EXISTS'), name: qualifiedName(cursor) };
  if (!cursor.at('(')) throw unsupported('functions that are classes of the JVM');
  if (head.replace && head.ifNotExists)
    throw cursor.error(
      'INVALID_SQL_SYNTAX.CREATE_ROUTINE_WITH_IF_NOT_EXISTS_AND_REPLACE',
      'Use OR REPLACE or IF NOT EXISTS, but not both.',
    );
  const parameters = parametersOf(cursor);
  const isTable = cursor.accept('RETURNS', 'TABLE');
  const columns = isTable && cursor.at('(') ? resultColumns(cursor) : undefined;
  const type = !isTable && cursor.accept('RETURNS') ? plainType(cursor) : undefined;
  const traits = traitsOf(cursor);
  const access = traits.includes('CONTAINS SQL') ? 'none' : traits.includes('READS SQL DATA') ? 'reads' : undefined;
  const plan = atQuery(cursor) ? query(cursor) : undefined;
  if (isTable && !plan)
    throw cursor.error(
      'USER_DEFINED_FUNCTIONS.SQL_TABLE_UDF_BODY_MUST_BE_A_QUERY',
      'A function that returns a table needs a query.',
    );
  const value: Expression = plan ? { kind: 'subquery', form: 'scalar', plan, values: [] } : expression(cursor);
  const definition: FunctionDefinition = isTable
    ? { parameters, gives: 'table', body: plan!, columns }
    : { parameters, gives: 'value', body: value, type };
  const all = selecting([value, ...parameters.flatMap(({ initial }) => initial ?? [])]);
  return { kind: 'createFunction', ...head, access, definition, text: cursor.text, query: all };
}

/** What follows `DECLARE`. */
export function declare(cursor: Cursor): Command {
  const replace = cursor.accept('OR', 'REPLACE');
  if (cursor.atName(1) && !cursor.at('VAR', 'DEFAULT')) cursor.acceptOne('VARIABLE', 'VAR');
  if (cursor.at('IF', 'NOT')) throw cursor.unexpected('a name');
  const names = cursor.list(qualifiedName);
  if (['CURSOR', 'CONDITION', 'HANDLER', 'ASENSITIVE', 'INSENSITIVE'].includes(cursor.peek().key))
    throw unsupported('SQL scripts');
  requireDifferent(
    cursor,
    names.map((parts) => parts.at(-1)!),
    'DUPLICATE_VARIABLE_NAME_INSIDE_DECLARE',
  );
  const type = cursor.atName() && !cursor.at('DEFAULT') ? dataType(cursor) : undefined;
  const given = cursor.acceptOne('DEFAULT', '=') && expression(cursor);
  if (!type && !given)
    throw cursor.error('INVALID_SQL_SYNTAX.VARIABLE_TYPE_OR_DEFAULT_REQUIRED', 'A variable needs a type or a default.');
  if (given && hasSubquery(given))
    throw analysisError('INVALID_DEFAULT_VALUE.SUBQUERY_EXPRESSION', 'A default cannot hold a subquery.');
  const initial: Expression = type ? { kind: 'cast', child: given ?? literal(null, types.void), type } : given!;
  return { kind: 'declare', names, replace, initial, query: selecting([initial]) };
}

const isDefault = (value: Expression): boolean => value.kind === 'column' && /^default$/i.test(value.parts.join('.'));

/** What follows `SET VARIABLE`. */
export function setVariables(cursor: Cursor): Command {
  if (cursor.at('(', ')')) throw cursor.error('INVALID_SET_SYNTAX', 'Name the variables to set.');
  if (cursor.at('(')) {
    const names = cursor.tuple(qualifiedName);
    cursor.expect('=');
    return { kind: 'setVariables', names, query: cursor.parenthesized(query), resets: [] };
  }
  const pairs = cursor.list(() => [qualifiedName(cursor), (cursor.expect('='), expression(cursor))] as const);
  const values = selecting(pairs.map(([, value]) => (isDefault(value) ? literal(null, types.void) : value)));
  if (expressionsOf(values).some(isDefault))
    throw analysisError('DEFAULT_PLACEMENT_INVALID', 'DEFAULT must be the whole value.');
  const resets = pairs.flatMap(([, value], index) => (isDefault(value) ? index : []));
  return { kind: 'setVariables', names: pairs.map(([parts]) => parts), query: values, resets };
}

/** What follows `EXECUTE`. */
export function executeImmediate(cursor: Cursor): Command {
  cursor.expect('IMMEDIATE');
  const text = expression(cursor);
  const into = cursor.accept('INTO') ? cursor.list(qualifiedName) : undefined;
  const isBracketed =
    cursor.at('USING', '(') &&
    !cursor.at('USING', '(', 'SELECT') &&
    ['', ';'].includes(cursor.peek(cursor.pastParentheses(1)).key);
  const args = !cursor.accept('USING')
    ? []
    : isBracketed
      ? cursor.tuple(namedExpression)
      : cursor.list(namedExpression);
  if ([text, ...args].some(hasSubquery))
    throw analysisError(
      'UNSUPPORTED_EXPR_FOR_PARAMETER',
      'EXECUTE IMMEDIATE takes no subquery. Set a variable to it first.',
    );
  const labels = args.map((arg) =>
    arg.kind === 'alias' ? arg.names[0] : arg.kind === 'column' ? arg.parts.at(-1) : undefined,
  );
  return {
    kind: 'executeImmediate',
    query: selecting([text, ...args.map((arg) => (arg.kind === 'alias' ? arg.child : arg))]),
    labels,
    into,
  };
}
