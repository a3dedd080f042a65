import { AnalysisError, ParseError, UnsupportedFeatureError } from '@sparkly/core';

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

/** The refusal of something that Spark does and the embedded engine cannot do with the same answer. */
export function unsupported(feature: string): UnsupportedFeatureError {
  return new UnsupportedFeatureError(
    `The embedded engine does not support ${feature}. Run the job on the Spark engine: engine: 'spark', or SPARKLY_ENGINE=spark.`,
  );
}

export function analysisError(condition: string, message: string): AnalysisError {
  return new AnalysisError(`[${condition}] ${message}`, { condition });
}
