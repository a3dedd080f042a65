import { InvalidArgumentError } from '../errors';

/** Any text as one name in Spark SQL. */
export function quoteIdentifier(name: string): string {
  return `\`${name.replaceAll('`', '``')}\``;
}

export function quoteIfNeeded(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) ? name : quoteIdentifier(name);
}

/** The parts of a dotted name. A part in backticks may hold any character. */
export function parseQualifiedName(text: string): string[] {
  const part = /(?:`((?:[^`]|``)*)`|([^.`]+))(\.|$)/y;
  const parts: string[] = [];
  for (let match = part.exec(text); match; match = part.exec(text)) {
    parts.push(match[2] ?? match[1].replaceAll('``', '`'));
    if (match[3] === '') return parts;
  }
  throw new InvalidArgumentError(
    `"${text}" is not a name. Separate its parts with dots, and put a part that holds a dot or a backtick in backticks.`,
    { condition: 'INVALID_ATTRIBUTE_NAME_SYNTAX' },
  );
}

/** Any text as a string in Spark SQL. */
export const sparkText = (text: string): string =>
  `'${text.replace(/['\\$]/g, (sign) => (sign === '$' ? '\\u0024' : `\\${sign}`))}'`;
