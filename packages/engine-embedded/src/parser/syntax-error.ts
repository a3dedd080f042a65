import { ParseError } from '@sparkly/core';

const CONTEXT_WIDTH = 60;

/** An error that shows the line of `text` at `offset`, with a caret under the place. */
export function parseErrorAt(text: string, offset: number, condition: string | undefined, message: string): ParseError {
  const before = text.slice(0, offset).split(/\r\n?|\n/);
  const lead = [...before[before.length - 1]];
  const rest = /^[^\r\n]*/.exec(text.slice(offset, offset + CONTEXT_WIDTH))?.[0] ?? '';
  const shown = lead.length > CONTEXT_WIDTH ? ['...', ...lead.slice(-CONTEXT_WIDTH)].join('') : lead.join('');
  const [line, column] = [String(before.length), String(lead.length + 1)];
  const excerpt = `${(shown + rest).replace(/\p{Cc}/gu, ' ')}\n${' '.repeat([...shown].length)}^`;
  const prefix = condition ? `[${condition}] ` : '';
  return new ParseError(`${prefix}${message} (line ${line}, column ${column})\n${excerpt}`, {
    condition,
    parameters: { line, column },
  });
}
