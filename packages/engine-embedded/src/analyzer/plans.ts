import type { Plan, PlanOf, Views } from '@sparkly/dataframe/spi';
import { unsupported } from '../errors';
import { drop, projectColumns, rename, toDF, withColumns } from './columns';
import { Analysis, analyze, over, type Analyzed, type Environment, type Outside } from './context';
import { deduplicate } from './distinct';
import { resolveAll } from './expressions';
import {
  cached,
  lateralView,
  ONE_ROW,
  qualified,
  range,
  scan,
  table,
  tableFunction,
  values,
  withQueries,
} from './leaves';
import { aggregate, filter, select, sort } from './queries';
import { limit, sample } from './row-selection';
import { scopeWithDropped } from './scope';

type Rule<Kind extends Plan['kind']> = (plan: Plan & { kind: Kind }, environment: Environment) => Analyzed;

// Most jobs need few of these, and loading them is a part of every start.
const joins = (): typeof import('./joins') => require('./joins');
const missingValues = (): typeof import('./missing-values') => require('./missing-values');
const reshaping = (): typeof import('./reshaping') => require('./reshaping');
const setOperations = (): typeof import('./set-operations') => require('./set-operations');
const statistics = (): typeof import('./statistics') => require('./statistics');

function unprepared({ kind }: Plan): never {
  throw new Error(`A plan reached the engine with its ${kind} step unprepared.`);
}

/** Partitions and hints tune Spark and change no row, so only their names are checked. */
function unchanged(plan: PlanOf<'repartition' | 'hint'>, environment: Environment): Analyzed {
  const input = analyze(plan.input, environment);
  const by = plan.kind === 'repartition' ? plan.by.map((key) => (key.kind === 'sortOrder' ? key.child : key)) : [];
  resolveAll(by, scopeWithDropped(environment, input));
  return over(input, input.node);
}

const RULES: { [Kind in Plan['kind']]: Rule<Kind> } = {
  range,
  values,
  table,
  tableFunction,
  cached,
  localRows: scan,
  source: scan,
  files: scan,
  mapPartitions: scan,
  oneRow: () => ONE_ROW,
  with: withQueries,
  sql: (plan, { analysis }) =>
    analyze(analysis.outside.parsed(plan), { analysis, views: plan.views, namedQueries: new Map() }),
  alias: ({ input, name }, environment) => qualified(analyze(input, environment), [name]),
  project: projectColumns,
  withColumns,
  rename,
  toDF,
  drop,
  select,
  filter,
  sort,
  aggregate,
  join: (...args) => joins().join(...args),
  setOperation: (...args) => setOperations().setOperation(...args),
  deduplicate,
  lateralView,
  pivot: (...args) => reshaping().pivot(...args),
  unpivot: (...args) => reshaping().unpivot(...args),
  limit,
  offset: limit,
  tail: limit,
  sample,
  fillNa: (...args) => missingValues().fillNa(...args),
  dropNa: (...args) => missingValues().dropNa(...args),
  replace: (...args) => missingValues().replace(...args),
  describe: (...args) => statistics().describe(...args),
  summary: (...args) => statistics().summary(...args),
  repartition: unchanged,
  hint: unchanged,
  read: unprepared,
  multijoin: unprepared,
  aggregateNumbers: unprepared,
  jvmSource({ format }) {
    throw unsupported(`the format "${format}", which only the JVM reads`);
  },
};

/** Resolves a plan's names and types. It throws `Pending` where it needs an answer that takes time. */
export function analyzePlan(root: Plan, outside: Outside, views: Views): Analyzed {
  const analysis = new Analysis(outside, (plan, environment) => {
    const analyzed = (RULES[plan.kind] as Rule<Plan['kind']>)(plan, environment);
    // A rule that hands back its input's result must not hide that input from `df.col`.
    return analyzed.planId === undefined
      ? { ...analyzed, planId: plan.id }
      : { ...analyzed, planId: plan.id, children: [analyzed] };
  });
  return analyze(root, { analysis, views, namedQueries: new Map() });
}
