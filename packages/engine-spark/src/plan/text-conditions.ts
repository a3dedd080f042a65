import { types } from '@sparkly/core';
import type { Expression } from '@sparkly/dataframe/spi';

/** Without backticks, Spark may take these for a constant or a function even where a column has the name. */
const KEYWORD = String.raw`(?:null|true|false|not|user|session_user|current_\w+)\b`;
const NAME = String.raw`(?!${KEYWORD})[a-z_]\w*|\x60[^\x60$]+\x60`;
/** An int, or text in which Spark has nothing to unescape or substitute. */
const CONSTANT = String.raw`-?\d{1,9}(?!\w)|'[^'\\$]*'`;
const LIST = String.raw`(?:${CONSTANT})(?:\s*,\s*(?:${CONSTANT}))*`;
const TEST = String.raw`\s*(<=|>=|==?|<|>)\s*(${CONSTANT})|\s+in\s*\(\s*(${LIST})\s*\)|\s+is\s+(not\s+)?null`;
const CONDITION = new RegExp(String.raw`\s*(${NAME})(?:${TEST})(\s+and\s|\s*$)`, 'giy');

function constant(text: string): Expression {
  return text.startsWith("'")
    ? { kind: 'literal', type: types.string, value: text.slice(1, -1) }
    : { kind: 'literal', type: types.int, value: Number(text) | 0 };
}

/** The parts of a filter's text, if it is only comparisons of a column with constants, joined by AND. Else none. */
export function conditionsIn(text: string): Expression[] {
  const matches = [...text.matchAll(CONDITION)];
  if (matches.at(-1)?.[6].trim() !== '') return [];
  return matches.map(([, column, operator, value, list, not]) => {
    const name = operator?.replace('==', '=') ?? (list ? 'in' : not ? 'isnotnull' : 'isnull');
    const constants = (value ?? list)?.match(new RegExp(CONSTANT, 'g')) ?? [];
    return {
      kind: 'call',
      name,
      args: [{ kind: 'column', parts: [column.replaceAll('`', '')] }, ...constants.map(constant)],
    };
  });
}
