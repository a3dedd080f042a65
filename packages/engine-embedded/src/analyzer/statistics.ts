import { InvalidArgumentError, types } from '@sparkly/core';
import type { PlanOf } from '@sparkly/dataframe/spi';
import { invoke } from './calls';
import { cast } from '../typing/casts';
import { isNumeric } from '../typing/coercion';
import { analyze, type Analyzed, type Environment } from './context';
import { makeStruct, structFields } from '../functions/extraction';
import { columnsNamed } from './missing-values';
import { project } from './projection';
import { scopeOf, type Scope } from './scope';
import { column, literal, placeholders, sql, text, type Typed } from '../resolved/expressions';

const AGGREGATES: Record<string, { name: string; needsNumbers?: boolean }> = {
  count: { name: 'count' },
  mean: { name: 'avg', needsNumbers: true },
  stddev: { name: 'stddev_samp', needsNumbers: true },
  min: { name: 'min' },
  max: { name: 'max' },
  approx_count_distinct: { name: 'approx_count_distinct' },
};

function statistic(name: string, value: Typed, scope: Scope): Typed {
  const { outside } = scope.environment.analysis;
  const number = value.type.kind === 'string' ? cast(value, types.double, outside, true) : value;
  const percent = /^[\d.]+%$/.test(name) ? parseFloat(name) : NaN;
  if (percent <= 100) return invoke(scope, 'percentile_approx', number, literal(percent / 100, types.double));
  if (name === 'count_distinct') return { ...sql(types.bigint, 'count(DISTINCT $0)', value), role: 'aggregate' };
  if (Object.hasOwn(AGGREGATES, name))
    return invoke(scope, AGGREGATES[name].name, AGGREGATES[name].needsNumbers ? number : value);
  throw new InvalidArgumentError(
    `"${name}" is no statistic. Use ${Object.keys(AGGREGATES).join(', ')}, count_distinct or a percentage.`,
  );
}

function summarize(
  input: Analyzed,
  all: readonly Typed[],
  statistics: readonly string[],
  environment: Environment,
): Analyzed {
  const scope = scopeOf(environment, input);
  const values = all.filter(({ type }) => isNumeric(type) || type.kind === 'string');
  const names = ['summary', ...values.map((value) => value.alias ?? value.name)];
  const rows = statistics.map((name) =>
    makeStruct(names, [
      { ...text(name), nullable: true },
      ...values.map((value) => ({
        ...cast(statistic(name.toLowerCase(), value, scope), types.string, environment.analysis.outside),
        nullable: true,
      })),
    ]),
  );
  // The count makes it one row even without columns.
  const list = sql(
    types.void,
    `CASE WHEN $${rows.length} >= 0 THEN [${placeholders(rows)}] END`,
    ...rows,
    invoke(scope, 'count', text('')),
  );
  const columns = (item: Typed): Typed[] =>
    structFields({ ...item, type: rows[0].type }).map((field) => ({ ...field, name: field.alias! }));
  const { node, output } = project(input, [{ ...list, generator: { outer: false, columns } }], environment);
  return { node, output };
}

export function describe({ input: plan, names }: PlanOf<'describe'>, environment: Environment): Analyzed {
  const input = analyze(plan, environment);
  const values = names.length > 0 ? columnsNamed(names, scopeOf(environment, input)) : input.output.map(column);
  return summarize(input, values, ['count', 'mean', 'stddev', 'min', 'max'], environment);
}

export function summary({ input: plan, statistics }: PlanOf<'summary'>, environment: Environment): Analyzed {
  const input = analyze(plan, environment);
  const usual = ['count', 'mean', 'stddev', 'min', '25%', '50%', '75%', 'max'];
  return summarize(input, input.output.map(column), statistics.length > 0 ? statistics : usual, environment);
}
