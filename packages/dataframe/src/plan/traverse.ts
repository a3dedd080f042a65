import type { Expression } from './expression';
import type { Plan } from './plan';

type Node = Readonly<Record<string, unknown>>;

/** The fields of a node that hold expressions, or lists or records of them. */
const EXPRESSION_FIELDS = [
  ...['columns', 'condition', 'groups', 'aggregates', 'column', 'ids', 'values', 'order', 'by', 'parameters'],
  ...['count', 'rows', 'args', 'generator', 'grouping', 'having', 'qualify'],
];
/** What an expression holds that is not an expression. */
const OPAQUE_FIELDS = ['type', 'udf', 'metadata', 'views', 'plan'];

/** The plans that a node reads, but for the views of SQL text. */
export function inputsOf(plan: Plan): readonly Plan[] {
  if ('input' in plan) return [plan.input];
  if ('left' in plan) return [plan.left, plan.right];
  return 'inputs' in plan ? plan.inputs : [];
}

export function withInputs(plan: Plan, inputs: readonly Plan[]): Plan {
  if (inputsOf(plan).every((input, index) => input === inputs[index])) return plan;
  if ('input' in plan) return { ...plan, input: inputs[0] };
  return ('left' in plan ? { ...plan, left: inputs[0], right: inputs[1] } : { ...plan, inputs }) as Plan;
}

function rewrite(value: unknown, change: (expression: Expression) => Expression): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const node = value as Node;
  const fields =
    node.kind === 'literal'
      ? []
      : Object.keys(node).filter((name) => typeof node.kind !== 'string' || !OPAQUE_FIELDS.includes(name));
  const result = rewriteFields(node, fields, change);
  return typeof result.kind === 'string' ? change(result as unknown as Expression) : result;
}

function rewriteFields(node: Node, fields: readonly string[], change: (expression: Expression) => Expression): Node {
  let copy: Record<string, unknown> | undefined;
  for (const name of fields) {
    const next = rewrite(node[name], change);
    if (Object.is(next, node[name])) continue;
    copy ??= Object.assign<object, Record<string, unknown>>(Array.isArray(node) ? [] : {}, node);
    copy[name] = next;
  }
  return copy ?? node;
}

/** Applies `change` to each expression of one node, innermost first. What does not change is not copied. */
export function mapExpressions(plan: Plan, change: (expression: Expression) => Expression): Plan {
  return plan.kind === 'localRows' ? plan : (rewriteFields(plan, EXPRESSION_FIELDS, change) as Plan);
}

/** Every expression of one node, nested ones included. */
export function expressionsOf(plan: Plan): Expression[] {
  const found: Expression[] = [];
  mapExpressions(plan, (expression) => {
    found.push(expression);
    return expression;
  });
  return found;
}
