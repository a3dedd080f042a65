import { InvalidArgumentError } from '@sparkly/core';
import { quoteName, type Expression, type JoinType, type Plan, type PlanOf } from '@sparkly/dataframe/spi';
import type { Message } from '../client/protocol';
import { refuseSqlOnly, type ExpressionEncoder } from './expressions';
import { encodeLiteral } from './literals';

/** The relations of the plan's inputs, in the order of `inputsOf`. */
type Step<Node> = (plan: Node, inputs: Message[], expressions: ExpressionEncoder) => Message;

const JOIN_TYPES: Readonly<Record<JoinType, string>> = {
  inner: 'INNER',
  cross: 'CROSS',
  left: 'LEFT_OUTER',
  right: 'RIGHT_OUTER',
  full: 'FULL_OUTER',
  semi: 'LEFT_SEMI',
  anti: 'LEFT_ANTI',
};

function constant(expression: Expression): Extract<Expression, { kind: 'literal' }> {
  if (expression.kind === 'literal') return expression;
  throw new InvalidArgumentError('The values of a pivot must be constants.');
}

const literal = (expression: Expression): Message =>
  encodeLiteral(constant(expression).value, constant(expression).type);

export function readSource(
  format: string,
  { paths, options, schema }: Omit<PlanOf<'jvmSource'>, 'kind' | 'id' | 'format'>,
): Message {
  return {
    read: { dataSource: { format: format || undefined, paths, options, schema: schema && JSON.stringify(schema) } },
  };
}

export const readTable = (name: readonly string[]): Message => ({
  read: { namedTable: { unparsedIdentifier: quoteName(name) } },
});

/** The nodes that become one relation each, with no I/O. */
const STEPS: { readonly [Node in Plan as Node['kind']]?: Step<Node> } = {
  range: ({ start, end, step, partitions }) => ({
    range: { start: `${start}`, end: `${end}`, step: `${step}`, numPartitions: partitions },
  }),
  table: ({ name }) => readTable(name),
  checkpoint: ({ key }) => ({ cachedRemoteRelation: { relationId: key } }),
  jvmSource: (plan) => readSource(plan.format, plan),
  project: ({ columns }, [input], e) => ({ project: { input, expressions: e.all(columns) } }),
  withColumns: ({ columns }, [input], e) => ({
    withColumns: { input, aliases: columns.map(({ name, value }) => ({ name: [name], expr: e.one(value) })) },
  }),
  rename: ({ renames }, [input]) => ({
    withColumnsRenamed: { input, renames: renames.map(({ from, to }) => ({ colName: from, newColName: to })) },
  }),
  toDF: ({ names }, [input]) => ({ toDf: { input, columnNames: names } }),
  drop: ({ names, columns }, [input], e) => ({ drop: { input, columnNames: names, columns: e.all(columns) } }),
  filter: ({ condition }, [input], e) => ({ filter: { input, condition: e.one(condition) } }),
  alias: ({ name }, [input]) => ({ subqueryAlias: { input, alias: name } }),
  join: ({ how, condition, using, lateral }, [left, right], e) => ({
    [lateral ? 'lateralJoin' : 'join']: {
      left,
      right,
      joinType: `JOIN_TYPE_${JOIN_TYPES[how]}`,
      joinCondition: condition && e.one(condition),
      usingColumns: using,
    },
  }),
  aggregate: ({ form, sets, groups, aggregates }, [input], e) => ({
    aggregate: {
      input,
      groupType: `GROUP_TYPE_${sets ? 'GROUPING_SETS' : form.toUpperCase()}`,
      groupingSets: sets?.map((set) => ({ groupingSet: e.all(set.map((place) => groups[place])) })),
      groupingExpressions: e.all(groups),
      aggregateExpressions: e.all(aggregates),
    },
  }),
  pivot: ({ groups = [], column, values = [], aggregates }, [input], e) => ({
    aggregate: {
      input,
      groupType: 'GROUP_TYPE_PIVOT',
      groupingExpressions: e.all(groups),
      aggregateExpressions: e.all(aggregates),
      pivot: { col: e.one(column), values: values.map(literal) },
    },
  }),
  unpivot: ({ ids = [], values, labelName, valueNames }, [input], e) => ({
    unpivot: {
      input,
      ids: e.all(ids),
      values: values && { values: e.all(values.flatMap(({ columns }) => columns)) },
      variableColumnName: labelName,
      valueColumnName: valueNames[0],
    },
  }),
  sort: ({ order, global }, [input], e) => ({
    sort: { input, order: order.map((key) => e.order(key)), isGlobal: global },
  }),
  limit: ({ count }, [input]) => ({ limit: { input, limit: constant(count).value } }),
  offset: ({ count }, [input]) => ({ offset: { input, offset: constant(count).value } }),
  tail: ({ count }, [input]) => ({ tail: { input, limit: constant(count).value } }),
  deduplicate: ({ names }, [input]) => ({ deduplicate: { input, columnNames: names, allColumnsAsKeys: !names } }),
  setOperation: ({ operation, all, byName, allowMissingColumns }, [leftInput, rightInput]) => ({
    setOp: {
      leftInput,
      rightInput,
      setOpType: `SET_OP_TYPE_${operation.toUpperCase()}`,
      isAll: all,
      byName,
      allowMissingColumns,
    },
  }),
  sample: ({ lower, upper, withReplacement, seed }, [input]) => ({
    sample: { input, lowerBound: lower, upperBound: upper, withReplacement, seed },
  }),
  fillNa: ({ names, values }, [input]) => ({ fillNa: { input, cols: names, values: values.map(literal) } }),
  dropNa: ({ names, minNonNulls }, [input]) => ({ dropNa: { input, cols: names, minNonNulls } }),
  replace: ({ names, pairs }, [input]) => ({
    replace: {
      input,
      cols: names,
      replacements: pairs.map(({ from, to }) => ({ oldValue: literal(from), newValue: literal(to) })),
    },
  }),
  describe: ({ names }, [input]) => ({ describe: { input, cols: names } }),
  summary: ({ statistics }, [input]) => ({ summary: { input, statistics } }),
  repartition: ({ partitions: numPartitions, by, shuffle }, [input], e) =>
    by.length > 0
      ? { repartitionByExpression: { input, numPartitions, partitionExprs: e.all(by) } }
      : { repartition: { input, numPartitions, shuffle } },
  hint: ({ name, parameters }, [input], e) => ({ hint: { input, name, parameters: e.all(parameters) } }),
};

export function encodeStep(plan: Plan, inputs: Message[], expressions: ExpressionEncoder): Message {
  const step = (STEPS[plan.kind] ?? refuseSqlOnly) as Step<Plan>;
  return step(plan, inputs, expressions);
}
