// The queries of a `WITH` clause.
import { type PlanOf, tablesIn } from '@sparkly/dataframe/spi';
import {
  analyze,
  type Analyzed,
  type Enclosing,
  type Environment,
  type NamedQuery,
  projectionOf,
  withNamed,
} from './context';
import { sameName } from './scope';

export function namedQuery(named: NamedQuery, { analysis }: Environment): Analyzed {
  if (!named.first) {
    const { analyzed, isCorrelated } = named.analyze();
    if (isCorrelated) return analyzed;
    named.first = { query: { ...projectionOf(analyzed), id: analysis.nextId(), uses: 0 }, output: analyzed.output };
  }
  const { query } = named.first;
  query.uses++;
  // A column that the query gives twice stays one column.
  const ids = new Map<number, number>();
  const output = named.first.output.map((attribute) => {
    const fresh = analysis.attribute(attribute.name, attribute);
    if (!ids.has(attribute.id)) ids.set(attribute.id, fresh.id);
    return { ...fresh, id: ids.get(attribute.id)! };
  });
  return { node: { kind: 'shared', query, slots: output.map(({ slot }) => slot) }, output };
}

/** Analyzes a query, and tells whether it reads an enclosing query's row or a recursion's last rows. */
function watched(
  analyzeIn: (environment: Environment) => Analyzed,
  environment: Environment,
): ReturnType<NamedQuery['analyze']> {
  const { enclosing: outer, analysis } = environment;
  const before = analysis.selfReferences;
  let isCorrelated = false;
  const noted = <Found>(found: Found): Found => ((isCorrelated ||= found !== undefined), found);
  const enclosing: Enclosing | undefined = outer && {
    ...outer,
    find: (parts) => noted(outer.find(parts)),
    star: (star) => noted(outer.star(star)),
  };
  const analyzed = analyzeIn({ ...environment, enclosing });
  return { analyzed, isCorrelated: isCorrelated || analysis.selfReferences > before };
}

const recursion = (): typeof import('./recursion') => require('./recursion');

export function withQueries({ input, recursive, tables }: PlanOf<'with'>, outer: Environment): Analyzed {
  const own: NamedQuery[] = [];
  const environment = tables.reduce((before: Environment, table) => {
    const namesItself = recursive && tablesIn(table.plan).some((name) => sameName(name.join('.'), table.name));
    const analyzeIn = (inner: Environment): Analyzed =>
      namesItself ? recursion().recursiveQuery(table, inner) : analyze(table.plan, inner);
    own.push({ analyze: () => watched(analyzeIn, before) });
    return withNamed(before, table.name, own.at(-1)!);
  }, outer);
  const result = analyze(input, environment);
  // A mistake in a query that nothing uses is still a mistake.
  for (const named of own) if (!named.first) named.analyze();
  return result;
}
