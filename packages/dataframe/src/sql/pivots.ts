import type { Expression } from '../plan/expression';
import { createPlan, type Plan } from '../plan/plan';
import type { Cursor } from './cursor';
import { namedExpression } from './expressions';
import { declaredName, optionalAlias, qualifiedName } from './names';
import { callOn } from './nodes';

const column = (cursor: Cursor): Expression => ({ kind: 'column', parts: qualifiedName(cursor) });

function oneOrTuple<Item>(cursor: Cursor, item: (cursor: Cursor) => Item): Item[] {
  return cursor.at('(') ? cursor.tuple(item) : [item(cursor)];
}

export function pivot(cursor: Cursor, input: Plan): Plan {
  return cursor.parenthesized(() => {
    const aggregates = cursor.list(namedExpression);
    cursor.expect('FOR');
    const columns = oneOrTuple(cursor, column);
    cursor.expect('IN');
    const values = cursor.tuple(namedExpression);
    const key = columns.length === 1 ? columns[0] : callOn('struct', columns);
    return createPlan({ kind: 'pivot', input, column: key, values, aggregates });
  });
}

export function unpivot(cursor: Cursor, input: Plan): Plan {
  const treatment = cursor.acceptOne('INCLUDE', 'EXCLUDE');
  if (treatment) cursor.expect('NULLS');
  return cursor.parenthesized(() => {
    const valueNames = oneOrTuple(cursor, declaredName);
    cursor.expect('FOR');
    const labelName = declaredName(cursor);
    cursor.expect('IN');
    const values = cursor.tuple(() => {
      const columns = oneOrTuple(cursor, column);
      const label = optionalAlias(cursor, 'column');
      return label === undefined ? { columns } : { columns, label };
    });
    return createPlan({ kind: 'unpivot', input, values, labelName, valueNames, excludeNulls: treatment !== 'INCLUDE' });
  });
}
