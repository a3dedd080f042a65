import { type DataType, InvalidArgumentError, ParseError } from '@sparkly/core';
import type { Expression } from '../plan/expression';
import type { Plan, SqlParameters } from '../plan/plan';
import type { Statement } from './command';
import { Cursor, type Grammar } from './cursor';
import { typeOrColumns } from './data-types';
import type { SqlDialect } from './dialect';
import { namedExpression } from './expressions';
import { primary } from './primaries';
import { query } from './queries';
import { settingCommand, statement } from './statements';

export { tokenize } from './lexer';
export { commandWord, hasPositionalParameters, listsViews, possibleNames, viewCommand } from './outline';

const GRAMMAR: Grammar = { primary, query };

function parseAll<Result>(cursor: Cursor, rule: (cursor: Cursor) => Result): Result {
  const result = rule(cursor);
  cursor.expectEnd();
  return result;
}

/** Parses any statement. Parameters go into the plan as values, never into the text. */
export function parseStatement(given: string, parameters?: SqlParameters, dialect: SqlDialect = {}): Statement {
  const text = dialect.substitute?.(given) ?? given;
  return settingCommand(text) ?? parseAll(new Cursor(text, GRAMMAR, dialect, parameters), statement);
}

export function parseQuery(text: string, parameters?: SqlParameters, dialect?: SqlDialect): Plan {
  const parsed = parseStatement(text, parameters, dialect);
  if (parsed.kind === 'query') return parsed.plan;
  throw new InvalidArgumentError('This statement is a command, not a query. Run it with await spark.execute(...).');
}

/** Parses one expression, which may have an alias. */
export function parseExpression(text: string, dialect: SqlDialect = {}): Expression {
  return parseAll(new Cursor(dialect.substitute?.(text) ?? text, GRAMMAR, dialect), namedExpression);
}

/** Parses a type or a list of columns. Spark calls any mistake in one a syntax error. */
export function parseType(text: string, dialect: SqlDialect = {}): DataType {
  try {
    return parseAll(new Cursor(text, GRAMMAR, dialect), typeOrColumns);
  } catch (cause) {
    if (!(cause instanceof ParseError) || cause.condition !== 'UNSUPPORTED_DATATYPE') throw cause;
    throw new ParseError(cause.message.replace(cause.condition, 'PARSE_SYNTAX_ERROR'), {
      condition: 'PARSE_SYNTAX_ERROR',
    });
  }
}
