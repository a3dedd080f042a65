// The command's additions to Spark SQL: several statements in one text, and quoted URLs as tables.
import type * as Spi from '@sparkly/dataframe/spi';

type Token = ReturnType<ReturnType<typeof Spi.sqlParser>['tokenize']>[number];

const tokensOf = (text: string, skipsUnknown = true): Token[] =>
  (require('@sparkly/dataframe/spi') as typeof Spi).sqlParser().tokenize(text, skipsUnknown);

/** Whether there is only space and whole comments. */
export function isBlank(text: string): boolean {
  try {
    return tokensOf(text, false).length === 1;
  } catch {
    return false;
  }
}

/** The statements that end in `;`, and what follows the last. */
export function splitStatements(text: string): { statements: string[]; rest: string } {
  const statements: string[] = [];
  let start = 0;
  for (const token of tokensOf(text).filter(({ key }) => key === ';')) {
    statements.push(text.slice(start, token.start));
    start = token.end;
  }
  return {
    statements: statements.filter((statement) => !isBlank(statement)).map((statement) => statement.trim()),
    rest: text.slice(start),
  };
}

/** In these, `FROM` stands before a value. */
const FUNCTIONS_WITH_FROM = ['EXTRACT', 'TRIM', 'SUBSTRING', 'SUBSTR', 'OVERLAY'];
/** After these, a comma no longer stands between tables. */
const AFTER_TABLES = ['SELECT', 'WHERE', 'BY', 'HAVING', 'QUALIFY', 'VALUES', '|>'];

/** The strings that stand where a table does. */
export function quotedTables(text: string): Token[] {
  const tokens = tokensOf(text);
  const found: Token[] = [];
  const levels = [{ isCall: false, listsTables: false }];
  let expectsTable = false;
  for (const [index, token] of tokens.entries()) {
    const [{ key }, previous, level] = [token, tokens[index - 1]?.key, levels.at(-1)!];
    if (expectsTable && token.kind === 'string') found.push(token);
    const isFrom = key === 'FROM' && !level.isCall && previous !== 'DISTINCT';
    if (isFrom || AFTER_TABLES.includes(key)) level.listsTables = isFrom;
    expectsTable =
      isFrom || key === 'JOIN' || (key === ',' && level.listsTables) || (index === 0 && /^DESC(RIBE)?$/.test(key));
    if (key === '(' || key === '[') levels.push({ isCall: FUNCTIONS_WITH_FROM.includes(previous), listsTables: false });
    if ((key === ')' || key === ']') && levels.length > 1) levels.pop();
  }
  return found;
}

/** The same on one line, unless a comment or a string needs its line break. */
export function onOneLine(text: string): string | undefined {
  const needsBreak =
    text.includes('--') || tokensOf(text).some(({ start, end }) => text.slice(start, end).includes('\n'));
  return needsBreak ? undefined : text.trim().replace(/\s*\n\s*/g, ' ');
}

/** Whether a URL in the text has a password that is written out. */
export const hasPassword = (text: string): boolean =>
  /[a-z]:[^\s:]*:[^]*@|[?&;]\w*(pass\w*|pwd|secret\w*|token|key)=/i.test(withoutVariables(text));

export const withoutVariables = (text: string): string => text.replace(/(:|[?&][\w.]+=)\$\{\w+\}/g, '');
