// What an engine or a session needs of this package. Jobs do not import it.
export type * from './engine';
export type * from './plan/expression';
export type * from './plan/plan';
export { createPlan } from './plan/plan';
