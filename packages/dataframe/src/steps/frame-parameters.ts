import { InvalidArgumentError } from '@sparkly/core';
import type { Plan } from '../plan/plan';

/** A marker after one of these stands where a table may. Elsewhere a colon may belong to a type or a JSON path. */
const BEFORE_TABLE = ['FROM', 'JOIN', 'TABLE', 'USING', ',', '('];

/** Puts the name of a view in place of each marker whose parameter is a DataFrame. Only names of ours enter the text. */
export function nameFrames(text: string, frames: ReadonlyMap<string, Plan>): { text: string; views: [string, Plan][] } {
  const tokens = (require('../sql/lexer') as typeof import('../sql/lexer')).tokenize(text, true);
  const views: [string, Plan][] = [];
  let [result, copied, position] = ['', 0, 0];
  tokens.forEach((token, index) => {
    if (token.key !== '?' && token.key !== ':') return;
    const last = token.key === '?' ? token : tokens[index + 1];
    const plan = frames.get(token.key === '?' ? String(position++) : last.text);
    if (!plan) return;
    if (!BEFORE_TABLE.includes(tokens[index - 1]?.key)) {
      if (token.key === ':') return;
      throw new InvalidArgumentError(
        `Parameter ${position} is a DataFrame, so it can be used only in place of a table.`,
      );
    }
    const name = `__sparkly_frame_${plan.id}`;
    views.push([name, plan]);
    result += `${text.slice(copied, token.start)} ${name} `;
    copied = last.end;
  });
  return { text: result + text.slice(copied), views };
}
