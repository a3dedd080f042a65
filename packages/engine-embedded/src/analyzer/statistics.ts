import { InvalidArgumentError, types } from '@sparkly/core';
import type { PlanOf } from '@sparkly/dataframe/spi';
import { applyFunction, createCall } from '../functions';
import { fieldColumns } from '../functions/generators';
import { listOf } from '../functions/row-operations';
import { column, generator, literal, makeStruct, onlyIf, test, text } from '../resolved/build';
import type { Typed } from '../resolved/expressions';
import { cast } from '../typing/casts';
import { isNumeric } from '../typing/coercion';
import { analyze, type Analyzed, type Environment, type Scope } from './context';
import { columnsNamed } from './missing-values';
import { project } from './projection';
import { invoke, sessionOf } from './resolution';
import { scopeOf } from './scope';

const AGGREGATES: Record<string, { name: string; needsNumbers?: boolean }> = {
  count: { name: 'count' },
  mean: { name: 'avg', needsNumbers: true },
  stddev: { name: 'stddev_samp', needsNumbers: true },
  min: { name: 'min' },
  max: { name: 'max' },
  approx_count_distinct: { name: 'approx_count_distinct' },
};

function statistic(name: string, value: Typed, scope: Scope): Typed {
  const number = value.type.kind === 'string' ? cast(value, types.double, sessionOf(scope), 'try') : value;
  const percent = /^[\d.]+%$/.test(name) ? parseFloat(name) : NaN;
  if (percent <= 100) {
    const plain = number.type.kind === 'decimal' ? cast(number, types.double, sessionOf(scope)) : number;
    return invoke(scope, 'percentile_approx', plain, literal(percent / 100, types.double));
  }
  if (name === 'count_distinct')
    return applyFunction(createCall('count', sessionOf(scope), { distinct: true }), [value]);
  if (Object.hasOwn(AGGREGATES, name))
    return invoke(scope, AGGREGATES[name].name, AGGREGATES[name].needsNumbers ? number : value);
  throw new InvalidArgumentError(
    `"${name}" is not a known statistic. Use ${Object.keys(AGGREGATES).join(', ')}, count_distinct or a percentage.`,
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
        ...cast(statistic(name.toLowerCase(), value, scope), types.string, environment.analysis.session),
        nullable: true,
      })),
    ]),
  );
  // The count makes it one row even without columns.
  const list = onlyIf(test('isNotNull', invoke(scope, 'count', text(''))), listOf(rows[0].type, rows));
  const columns = (item: Typed): Typed[] => fieldColumns({ ...item, type: rows[0].type });
  const { node, output } = project(input, [generator(list, { outer: false, columns })], environment);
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
