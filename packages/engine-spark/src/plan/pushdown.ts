import type { DataType, Filter, ScanRequest, StructField, StructType, Value } from '@sparkly/core';
import { sameType } from '@sparkly/core/spi';
import { expressionsOf, type Expression, type Plan } from '@sparkly/dataframe/spi';
import { conditionsIn } from './text-conditions';

/** What the steps above a node need of it. Spark applies them all the same, so this only has to be enough. */
export interface Demand {
  /** Lower-case text that holds the name of every column that those steps mention. */
  readonly mentions: string;
  /** Whether the columns that they do not mention are unused. */
  readonly closed: boolean;
  /** The filters right above the node. */
  readonly conditions: readonly Expression[];
  readonly limit?: number;
}

export const EVERYTHING: Demand = { mentions: '', closed: false, conditions: [] };

const CLOSING: readonly Plan['kind'][] = ['project', 'aggregate', 'pivot'];
const PASSING: readonly Plan['kind'][] = [
  'filter',
  'sort',
  'limit',
  'offset',
  'tail',
  'alias',
  'withColumns',
  'hint',
  'repartition',
  'join',
  'drop',
];

function mentionOf(expression: Expression): string {
  if (expression.kind === 'column') return expression.parts.join(' ');
  if (expression.kind === 'sqlExpression') return `${expression.text} ${expression.text.replaceAll('``', '`')}`;
  return expression.kind === 'star' ? '*' : '';
}

export function demandOnInputs(plan: Plan, above: Demand): Demand {
  const closing = CLOSING.includes(plan.kind);
  if (!closing && !PASSING.includes(plan.kind)) return EVERYTHING;
  const own = [...expressionsOf(plan).map(mentionOf), ...((plan.kind === 'join' && plan.using) || [])]
    .join(' ')
    .toLowerCase();
  const count = plan.kind === 'limit' && plan.count.kind === 'literal' ? Number(plan.count.value) : undefined;
  return {
    mentions: `${above.mentions} ${own}`,
    closed: (closing || above.closed) && !own.includes('*'),
    conditions: plan.kind === 'filter' ? [...above.conditions, plan.condition] : [],
    limit: count,
  };
}

const MIRRORED = { '=': '=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

function fieldOf(expression: Expression, schema: StructType): StructField | undefined {
  if (expression.kind !== 'column' || expression.parts.length !== 1) return undefined;
  const found = schema.fields.filter(({ name }) => name.toLowerCase() === expression.parts[0].toLowerCase());
  return found.length === 1 ? found[0] : undefined;
}

/** A constant in the column's type, where that changes nothing about the comparison. */
function constantOf(expression: Expression, type: DataType): Value | undefined {
  if (expression.kind !== 'literal' || expression.value === null || ['array', 'map', 'struct'].includes(type.kind))
    return undefined;
  if (sameType(expression.type, type)) return expression.value;
  if (expression.type.kind !== 'int') return undefined;
  return type.kind === 'bigint'
    ? BigInt(expression.value as number)
    : type.kind === 'double'
      ? expression.value
      : undefined;
}

function filtersOf(condition: Expression, schema: StructType): Filter[] {
  if (condition.kind === 'sqlExpression')
    return conditionsIn(condition.text).flatMap((part) => filtersOf(part, schema));
  if (condition.kind !== 'call' || condition.args.length === 0) return [];
  const { name, args } = condition;
  if (name === 'and') return args.flatMap((part) => filtersOf(part, schema));
  const op = Object.hasOwn(MIRRORED, name) ? (name as keyof typeof MIRRORED) : undefined;
  if (op && args[0].kind === 'literal' && args[1]?.kind === 'column') {
    return filtersOf({ ...condition, name: MIRRORED[op], args: args.toReversed() }, schema);
  }
  const field = fieldOf(args[0], schema);
  if (!field) return [];
  const column = field.name;
  if (name === 'isnull' || name === 'isnotnull') return [{ op: name === 'isnull' ? 'isNull' : 'isNotNull', column }];
  const values = args.slice(1).map((argument) => constantOf(argument, field.dataType));
  if (values.length === 0 || !values.every((value) => value !== undefined)) return [];
  if (op) return [{ op, column, value: values[0] }];
  return name === 'in' ? [{ op: 'in', column, values }] : [];
}

export function scanFor(schema: StructType, { mentions, closed, conditions, limit }: Demand): ScanRequest {
  return {
    columns: schema.names.filter((name) => !closed || mentions.includes(name.toLowerCase())),
    filters: conditions.flatMap((condition) => filtersOf(condition, schema)),
    limit,
  };
}
