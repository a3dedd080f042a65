// What an engine or a session needs of this package. Jobs do not import it.
export type { ArrowCodec } from './arrow';
export type * from './engine';
export type * from './plan/expression';
export type * from './plan/plan';
export { createPlan } from './plan/plan';
export { quoteName } from './names';
export { expressionsOf, inputsOf } from './plan/traverse';
export { nodesIn, tablesIn } from './plan/references';
export type * from './sql/command';
export { analysisError, unsupported } from './sql/errors';
export { refuseCommand, sqlParser, viewCommand } from './sql-parser';
export { DataFrameReader } from './reader';
export { allRows } from './results/rows';
export { Runner } from './runner';
export { localPlan, rangePlan, sqlPlan } from './sources';
export {
  asExpression,
  exportedFunction,
  loadModulesLazily,
  rebuildFunction,
  splitBindings,
  TOOL_NAMES,
} from './user-code';
export { thenRun } from './results/batches';

export type { Settings } from './plan/plan';
export { DECLARED_TYPE, type SqlDialect } from './sql/dialect';

export type { FunctionDefinition } from './sql/command';
export { blame, traced } from './call-sites';
