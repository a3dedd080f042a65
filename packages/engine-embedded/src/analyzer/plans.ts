import { InternalError } from '@sparkly/core';
import { blame, type Plan, type PlanOf, sqlParser, type Views } from '@sparkly/dataframe/spi';
import { unsupported } from '../errors';
import type { Session } from '../typing/session';
import type { Bindings } from './bindings';
import { drop, projectColumns, rename, toDF, withColumns } from './columns';
import { Analysis, analyze, type Analyzed, type Environment, environmentOf, over } from './context';
import { deduplicate } from './distinct';
import { resolveExpression } from './expressions';
import { filter, sort } from './filters-and-sorts';
import { cached, lateralView, mapPartitions, ONE_ROW, qualified, range, scan, table, values } from './leaves';
import { withQueries } from './named-queries';
import { aggregate, select } from './queries';
import { resolveAll } from './resolution';
import { scopeWithDropped } from './scope';

const checkpoints = (): typeof import('./checkpoints') => require('./checkpoints');
const rowSelection = (): typeof import('./row-selection') => require('./row-selection');
const tableFunctions = (): typeof import('./table-functions') => require('./table-functions');

type Rule<Kind extends Plan['kind']> = (plan: Plan & { kind: Kind }, environment: Environment) => Analyzed;

// Most jobs need few of these, and loading them is a part of every start.
const joins = (): typeof import('./joins') => require('./joins');
const missingValues = (): typeof import('./missing-values') => require('./missing-values');
const pipes = (): typeof import('./pipes') => require('./pipes');
const sqlFunctions = (): typeof import('./sql-functions') => require('./sql-functions');
const reshaping = (): typeof import('./reshaping') => require('./reshaping');
const setOperations = (): typeof import('./set-operations') => require('./set-operations');
const statistics = (): typeof import('./statistics') => require('./statistics');

function unprepared({ kind }: Plan): never {
  throw new InternalError(`A plan reached the engine with its ${kind} step unprepared.`);
}

/** Partitions and hints tune Spark and change no row, so only their names are checked. */
function unchanged(plan: PlanOf<'repartition' | 'hint'>, environment: Environment): Analyzed {
  const input = analyze(plan.input, environment);
  const by = plan.kind === 'repartition' ? plan.by.map((key) => (key.kind === 'sortOrder' ? key.child : key)) : [];
  resolveAll(by, scopeWithDropped(environment, input));
  return over(input, input.node);
}

function sqlText(plan: PlanOf<'sql'>, { analysis }: Environment): Analyzed {
  const environment = { ...environmentOf(analysis, plan.views), database: plan.database };
  const result = analysis.under(plan.settings, () => analyze(queryOf(plan), environment));
  // On Spark, SQL over temporary views is a subquery, past which no dropped column is found.
  return plan.views.size > 0 ? { node: result.node, output: result.output } : result;
}

const RULES: { [Kind in Plan['kind']]: Rule<Kind> } = {
  range,
  values,
  table,
  tableFunction: (...args) => tableFunctions().tableFunction(...args),
  cached,
  checkpoint: (plan, environment) => cached(checkpoints().keptRows(plan), environment),
  localRows: scan,
  source: scan,
  files: scan,
  mapPartitions,
  oneRow: () => ONE_ROW,
  with: withQueries,
  sql: sqlText,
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
  pipe: (...args) => pipes().pipe(...args),
  newFunction: (...args) => sqlFunctions().checkFunction(...args),
  pivot: (...args) => reshaping().pivot(...args),
  unpivot: (...args) => reshaping().unpivot(...args),
  limit: (...args) => rowSelection().limit(...args),
  offset: (...args) => rowSelection().limit(...args),
  tail: (...args) => rowSelection().limit(...args),
  sample: (...args) => rowSelection().sample(...args),
  fillNa: (...args) => missingValues().fillNa(...args),
  dropNa: (...args) => missingValues().dropNa(...args),
  replace: (...args) => missingValues().replace(...args),
  describe: (...args) => statistics().describe(...args),
  summary: (...args) => statistics().summary(...args),
  repartition: unchanged,
  hint: unchanged,
  read: unprepared,
  multijoin: unprepared,
  deferred: unprepared,
  stream: unprepared,
  batch: unprepared,
  aggregateNumbers: unprepared,
  jvmSource({ format }) {
    throw unsupported(`the format "${format}", which only Spark can read`);
  },
};

export function queryOf({ parsed, text }: PlanOf<'sql'>): Plan {
  if (parsed?.kind === 'query') return parsed.plan;
  // The parser says what is wrong with it.
  return sqlParser().parseQuery(text);
}

function byRule(plan: Plan, environment: Environment): Analyzed {
  try {
    return (RULES[plan.kind] as Rule<Plan['kind']>)(plan, environment);
  } catch (error) {
    throw blame(error, plan);
  }
}

function analyzeStep(plan: Plan, environment: Environment): Analyzed {
  const { analysis, recursion } = environment;
  const above = analysis.step;
  analysis.step = analysis.nextId();
  const analyzed = recursion?.union === plan ? recursion.analyze(environment) : byRule(plan, environment);
  analysis.step = above;
  // A rule that hands back its input's result must not hide that input from `df.col`.
  return analyzed.planId === undefined
    ? { ...analyzed, planId: plan.id }
    : { ...analyzed, planId: plan.id, children: [analyzed] };
}

/** Starts an analysis, which resolves names and types. It is synchronous, and reads nothing. */
export function newEnvironment(session: Session, bindings: Bindings, views?: Views): Environment {
  return environmentOf(new Analysis(session, bindings, { plan: analyzeStep, expression: resolveExpression }), views);
}
