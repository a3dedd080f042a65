import { InvalidArgumentError } from '@sparkly/core';
import type { Expression, Plan, SqlParameters } from '@sparkly/dataframe/spi';
import { Cursor } from './cursor';
import { namedExpression } from './expressions';
import { settingCommand, statement, type Statement } from './statements';

export type { Command, CommandOf, Name, PartitionSpec } from './command';
export type { Statement } from './statements';

function parseAll<Result>(cursor: Cursor, rule: (cursor: Cursor) => Result): Result {
  const result = rule(cursor);
  cursor.expectEnd();
  return result;
}

/** Parses any statement. Parameters go into the plan as values, never into the text. */
export function parseStatement(text: string, parameters?: SqlParameters): Statement {
  return settingCommand(text) ?? parseAll(new Cursor(text, parameters), statement);
}

export function parseQuery(text: string, parameters?: SqlParameters): Plan {
  const parsed = parseStatement(text, parameters);
  if (parsed.kind === 'query') return parsed.plan;
  throw new InvalidArgumentError('This statement is a command, not a query. Run it with await spark.execute(...).');
}

/** Parses one expression, which may have an alias. */
export function parseExpression(text: string): Expression {
  return parseAll(new Cursor(text), namedExpression);
}
