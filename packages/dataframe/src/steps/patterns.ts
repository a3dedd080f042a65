// `df.colRegex`: a column that stands for all whose names match.
import { InvalidArgumentError, StructField, StructType, types } from '@sparkly/core';
import { Column } from '../column';
import type { DataFrame } from '../data-frame';
import { call } from '../functions/call';
import { checkText } from '../names';
import { createPlan, type Probe } from '../plan/plan';
import { columnNamed, withSchema, type AnyFrame } from './deferred';

const NAMES = new StructType([new StructField('name', types.string)]);
const patterns = new WeakMap<Column, string | RegExp>();

/** Any step but `select` and `drop` sees a function that no engine has, and so fails. */
export function patternColumn(pattern: string | RegExp): Column {
  if (typeof pattern === 'string' && pattern === '')
    throw new InvalidArgumentError('The pattern of colRegex is empty.');
  const column = call('colRegex_outside_select_or_drop');
  patterns.set(
    column,
    typeof pattern === 'object' ? pattern : checkText(pattern, 'A pattern').replace(/^`(.*)`$/, '$1'),
  );
  return column;
}

export const hasPattern = (columns: readonly unknown[]): boolean =>
  columns.flat().some((column) => column instanceof Column && patterns.has(column));

/** Text is a Java pattern, so the engine matches it. */
async function matching(pattern: string | RegExp, names: string[], probe: Probe): Promise<string[]> {
  if (typeof pattern !== 'string') return names.filter((name) => name.search(pattern) >= 0);
  const input = createPlan({ kind: 'localRows', schema: NAMES, length: names.length, columns: [names] });
  // `(name)?+.+` is the usual way to leave a column out, and the embedded engine has no possessive `?+`.
  const plain = pattern.replace(/^\(([^()?*+|{]*)\)\?\+/, '(?:($1)|(?!$1))');
  const condition = columnNamed('name').rlike(`(?i)^(?:${plain})$`).expression;
  const found = (await probe.rows(createPlan({ kind: 'filter', input, condition }))).flat();
  return names.filter((name) => found.includes(name));
}

export function withPatterns<Rows>(
  frame: AnyFrame,
  columns: readonly unknown[],
  step: (columns: Column[]) => AnyFrame,
): DataFrame<Rows> {
  return withSchema(frame, async ({ names }, probe) => {
    const spelt: Column[] = [];
    for (const column of columns.flat() as Column[]) {
      const pattern = patterns.get(column);
      spelt.push(...(pattern ? (await matching(pattern, names, probe)).map(columnNamed) : [column]));
    }
    return step(spelt);
  });
}
