import type { Expression } from '../plan/expression';
import type { Cursor } from './cursor';
import { name, stringValue, wholeNumber } from './names';
import { call, text } from './nodes';

/** What follows the colon of `v:a.b[0]['c d']`. The result is named after the path's last name. */
export function variantPath(cursor: Cursor, variant: Expression): Expression {
  let path = '$';
  let last: string | undefined;
  for (let isFirst = true; ; isFirst = false) {
    if (cursor.accept('[')) {
      const isName = cursor.peek().kind === 'string';
      path += isName ? `['${(last = stringValue(cursor))}']` : `[${wholeNumber(cursor)}]`;
      cursor.expect(']');
    } else if (isFirst || cursor.accept('.')) {
      // Spark drops the backquotes, so a dot between them still parts two names.
      path += `.${name(cursor)}`;
      last = path.slice(path.lastIndexOf('.') + 1);
    } else break;
  }
  const child = call('variant_path', variant, text(path));
  return last === undefined ? child : { kind: 'alias', child, names: [last] };
}

export const isVariantPath = (node: Expression): boolean =>
  node.kind === 'alias' && node.child.kind === 'call' && node.child.name === 'variant_path';
