import { InvalidArgumentError } from '@sparkly/core';
import type { Expression } from '../plan/expression';
import type { Plan, SqlParameters } from '../plan/plan';
import type { Statement } from './command';
import { Cursor, type Grammar } from './cursor';
import { namedExpression } from './expressions';
import { primary } from './primaries';
import { query } from './queries';
import { settingCommand, statement } from './statements';

export { commandWord, listsViews, possibleNames, viewCommand } from './outline';

const GRAMMAR: Grammar = { primary, query };

function parseAll<Result>(cursor: Cursor, rule: (cursor: Cursor) => Result): Result {
  const result = rule(cursor);
  cursor.expectEnd();
  return result;
}

/** Parses any statement. Parameters go into the plan as values, never into the text. */
export function parseStatement(text: string, parameters?: SqlParameters): Statement {
  return settingCommand(text) ?? parseAll(new Cursor(text, GRAMMAR, parameters), statement);
}

export function parseQuery(text: string, parameters?: SqlParameters): Plan {
  const parsed = parseStatement(text, parameters);
  if (parsed.kind === 'query') return parsed.plan;
  throw new InvalidArgumentError('This statement is a command, not a query. Run it with await spark.execute(...).');
}

/** Parses one expression, which may have an alias. */
export function parseExpression(text: string): Expression {
  return parseAll(new Cursor(text, GRAMMAR), namedExpression);
}
