// COPY's text format: a line for each row, tabs between its cells, `\N` for null, and backslashes before the rest.

const ESCAPED: Readonly<Record<string, string>> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };

export const NULL_CELL = '\\N';

export const escapeCell = (text: string): string => text.replace(/[\\\n\r\t]/g, (character) => ESCAPED[character]);
