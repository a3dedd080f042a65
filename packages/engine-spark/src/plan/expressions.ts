import { UnsupportedFeatureError } from '@sparkly/core';
import { quoteName, type Expression, type FrameBound, type SortOrder } from '@sparkly/dataframe/spi';
import type { Message } from '../client/protocol';
import { encodeConstant } from './literals';
import { encodeType } from './types';

type Encoders = {
  readonly [Kind in Expression['kind']]: (
    expression: Extract<Expression, { kind: Kind }>,
    encoder: ExpressionEncoder,
  ) => Message;
};

export function refuseSqlOnly({ kind }: { kind: string }): never {
  throw new UnsupportedFeatureError(`A "${kind}" step cannot be sent to Spark, which takes it only as SQL text.`);
}

/** A top-level column, whatever its name holds. */
export function encodeColumn(name: string): Message {
  return { unresolvedAttribute: { unparsedIdentifier: quoteName([name]) } };
}

const ENCODERS: Encoders = {
  literal: ({ value, type }) => encodeConstant(value, type),
  column: ({ parts, planId }) => ({ unresolvedAttribute: { unparsedIdentifier: quoteName(parts), planId } }),
  star: ({ target, planId }) => ({
    unresolvedStar: target ? { unparsedTarget: `${quoteName(target)}.*` } : { planId },
  }),
  call: ({ name, args, distinct }, e) => ({
    unresolvedFunction: { functionName: name, arguments: e.all(args), isDistinct: distinct },
  }),
  cast: (cast, e) => ({
    cast: { expr: e.one(cast.child), type: encodeType(cast.type), evalMode: cast.try ? 'EVAL_MODE_TRY' : undefined },
  }),
  alias: ({ child, names, metadata }, e) => ({
    alias: { expr: e.one(child), name: names, metadata: metadata && JSON.stringify(metadata) },
  }),
  sortOrder: (order, e) => ({ sortOrder: e.order(order) }),
  window: ({ child, partitionBy, orderBy, frame }, e) => ({
    window: {
      windowFunction: e.one(child),
      partitionSpec: e.all(partitionBy),
      orderSpec: orderBy.map((order) => e.order(order)),
      frameSpec: frame && {
        frameType: frame.unit === 'rows' ? 'FRAME_TYPE_ROW' : 'FRAME_TYPE_RANGE',
        lower: e.bound(frame.start),
        upper: e.bound(frame.end),
      },
    },
  }),
  lambda: ({ parameters, body }, e) => ({
    lambdaFunction: { function: e.one(body), arguments: parameters.map((name) => ({ nameParts: [name] })) },
  }),
  lambdaVariable: ({ name }) => ({ unresolvedNamedLambdaVariable: { nameParts: [name] } }),
  extract: ({ child, key }, e) => ({ unresolvedExtractValue: { child: e.one(child), extraction: e.one(key) } }),
  updateField: ({ child, path, value }, e) => ({
    updateFields: {
      structExpression: e.one(child),
      fieldName: quoteName(path),
      valueExpression: value && e.one(value),
    },
  }),
  sqlExpression: ({ text }) => ({ expressionString: { expression: text } }),
  udf: (call, e) => ({ commonInlineUserDefinedFunction: { ...e.functions.get(call), arguments: e.all(call.args) } }),
  namedArgument: ({ name, child }, e) => ({ namedArgumentExpression: { key: name, value: e.one(child) } }),
  subquery: (subquery) =>
    subquery.ofFrame
      ? {
          subqueryExpression: {
            planId: subquery.plan.id,
            subqueryType: `SUBQUERY_TYPE_${subquery.form.toUpperCase()}`,
          },
        }
      : refuseSqlOnly(subquery),
};

export class ExpressionEncoder {
  /** `functions` has the message for each call of a UDF, made beforehand because that takes I/O. */
  constructor(readonly functions: ReadonlyMap<Expression, Message>) {}

  one(expression: Expression): Message {
    return ENCODERS[expression.kind](expression as never, this);
  }

  all(expressions: readonly Expression[]): Message[] {
    return expressions.map((expression) => this.one(expression));
  }

  order({ child, descending, nullsFirst }: SortOrder): Message {
    return {
      child: this.one(child),
      direction: descending ? 'SORT_DIRECTION_DESCENDING' : 'SORT_DIRECTION_ASCENDING',
      nullOrdering: nullsFirst ? 'SORT_NULLS_FIRST' : 'SORT_NULLS_LAST',
    };
  }

  bound(bound: FrameBound): Message {
    if (typeof bound !== 'string') return { value: this.one(bound) };
    return bound === 'currentRow' ? { currentRow: true } : { unbounded: true };
  }
}
