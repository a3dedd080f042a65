// A binding gives a value a name for use in a body. It can always be written as a lambda over a list of one. But DuckDB
// prepares a lambda again for each chunk of rows, patterns and all, so a binding that every row needs becomes a column
// of a select beneath. Until that is known it is held in marks. No literal has a NUL, so no user's text looks like one.
import { asIfFailing } from '../duckdb/errors';

export const binding = (name: string, value: string, body: string): string => `\0[${value}\0]${name}: ${body}\0)`;

/** The same SQL with each binding as a lambda, which computes it only for the rows that reach it. */
export const inPlace = (sql: string): string =>
  sql.includes('\0') ? sql.replace(/\0\d+\0|\0[[\])]/g, (mark) => LAMBDA[mark[1]] ?? mark) : sql;

const LAMBDA: Record<string, string> = {
  '[': '(list_transform([',
  // Without the slice, DuckDB might run the body for a whole dictionary of values, even those of rows that were dropped.
  ']': `][${asIfFailing(1)}:], lambda `,
  ')': ')[1])',
};

/** Takes the bindings out of some select items. The values of each layer use only those of the layers before it. */
export function hoisted(items: readonly string[]): { items: string[]; layers: Map<string, string>[] } {
  const layers: Map<string, string>[] = [];
  const layerOf = new Map<string, number>();
  function withoutBindings(item: string): string {
    const open = [''];
    for (const piece of item.split(/(\0\d+\0|\0\[|\0\]\w+: |\0\))/)) {
      if (piece === '\0[') open.push('');
      else if (piece.startsWith('\0]')) {
        const [name, value] = [piece.slice(2, -2), open.pop()!];
        const layer = Math.max(-1, ...(value.match(/\bb\d+\b/g) ?? []).map((used) => layerOf.get(used) ?? -1)) + 1;
        if (!layerOf.has(name)) (layers[layer] ??= new Map()).set(name, value);
        layerOf.set(name, layerOf.get(name) ?? layer);
      } else if (piece !== '\0)') open[open.length - 1] += piece;
    }
    return open[0];
  }
  // DuckDB pushes a filter through a select by copying each column's SQL, which could grow without bound. A call of
  // JavaScript stops that.
  const mayHoist = (item: string): boolean => item.includes('\0[') && item.includes('script_');
  return { items: items.map((item) => (mayHoist(item) ? withoutBindings(item) : inPlace(item))), layers };
}
