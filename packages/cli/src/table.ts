import { printable } from './terminal';

export interface TableColumn {
  readonly name: string;
  readonly type?: string;
  readonly alignRight: boolean;
  readonly cells: readonly string[];
}

/** No column is squeezed below this. Columns that still do not fit are left out. */
const NARROWEST = 10;
/** No terminal shows more of a cell, and measuring is slow. */
const LONGEST = 2000;

const widthOf = (text: string): number =>
  /^[ -~]*$/.test(text) ? text.length : (require('string-width') as (text: string) => number)(text);

function clipped(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  let kept = '';
  for (const { segment } of new Intl.Segmenter().segment(text)) {
    if (widthOf(kept + segment) >= width) break;
    kept += segment;
  }
  return `${kept}…`;
}

function fitted(text: string, width: number, alignRight: boolean): string {
  const shown = clipped(text, width);
  const padding = ' '.repeat(width - widthOf(shown));
  return alignRight ? padding + shown : shown + padding;
}

const lineWidth = (widths: readonly number[]): number => widths.reduce((sum, width) => sum + width + 3, 1);

/** The widths of the leading columns that fit. The widest give way first, and a number keeps its digits. */
function layOut(natural: readonly number[], least: readonly number[], available: number): number[] {
  let count = 1;
  while (count < natural.length && lineWidth(least.slice(0, count + 1)) <= available) count++;
  const capped = (cap: number): number[] =>
    natural.slice(0, count).map((width, index) => Math.max(least[index], Math.min(width, cap)));
  let cap = Math.min(available, LONGEST);
  while (cap > NARROWEST && lineWidth(capped(cap)) > available) cap--;
  return capped(cap).map((width) => Math.min(width, Math.max(available - 4, 1)));
}

/** A table with a frame that is at most `available` cells wide, and the names of the columns that had no room. */
export function drawTable(columns: readonly TableColumn[], available: number): { lines: string[]; omitted: string[] } {
  if (columns.length === 0) return { lines: [], omitted: [] };
  const heading = columns[0].type === undefined ? 1 : 2;
  const texts = columns.map(({ name, type = '', cells }) =>
    [...[name, type].slice(0, heading), ...cells].map((text) => printable(text.slice(0, LONGEST))),
  );
  const widest = (list: readonly string[]): number => list.reduce((most, text) => Math.max(most, widthOf(text)), 1);
  const natural = texts.map(widest);
  const least = natural.map((width, index) =>
    Math.min(width, Math.max(NARROWEST, columns[index].alignRight ? widest(texts[index].slice(heading)) : 0)),
  );
  const widths = layOut(natural, least, available);
  const rule = (left: string, middle: string, right: string): string =>
    left + widths.map((width) => '─'.repeat(width + 2)).join(middle) + right;
  const rows = texts[0].map(
    (_, row) =>
      `│ ${widths.map((width, index) => fitted(texts[index][row], width, columns[index].alignRight)).join(' │ ')} │`,
  );
  return {
    lines: [
      rule('┌', '┬', '┐'),
      ...rows.slice(0, heading),
      rule('├', '┼', '┤'),
      ...rows.slice(heading),
      rule('└', '┴', '┘'),
    ],
    omitted: columns.slice(widths.length).map(({ name }) => printable(name)),
  };
}
