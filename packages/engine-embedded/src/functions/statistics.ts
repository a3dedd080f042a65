import { ArrayType, type DataType, types } from '@sparkly/core';
import { isTime } from '@sparkly/core/spi';
import { analysisError, executionError, unsupported } from '../errors';
import { integer, literal, makeStruct, sql } from '../resolved/build';
import { constantOf, isLiteral, type Typed } from '../resolved/expressions';
import { cast } from '../typing/casts';
import { DAY_TIME, isAnsiInterval, mismatch, YEAR_MONTH } from '../typing/coercion';
import { hasMap, requireOrdered } from '../typing/ordering';
import { compareValues, identityOf } from '../values/compare';
import type { Raw } from '../values/raw';
import { collected } from './aggregates';
import { aggregated, withoutNulls } from './aggregation';
import { all, at, type Call, compute, define, type Definition, type FunctionTable, INTERNAL } from './definition';
import { coerce } from './parameters';

const double = (template: string, ...args: Typed[]): Typed => sql(types.double, template, ...args);

/** DuckDB's variances fail on NaN and infinity. The covariance of a column with itself is the same, and does not. */
function spread(form: 'samp' | 'pop', template: string): Definition {
  return define('double', ([value], call) =>
    double(template, aggregated(call, types.double, `covar_${form}`, value, value)),
  );
}

/** Each one's aggregate, and which sides of the pair it takes. */
const MOMENTS: Record<string, readonly [string, ...number[]]> = {
  n: ['count', 0],
  x: ['avg', 1],
  y: ['avg', 0],
  xx: ['covar_pop', 1, 1],
  yy: ['covar_pop', 0, 0],
  xy: ['covar_pop', 0, 1],
};

/** A statistic of pairs `(y, x)`, as a formula over their count, means and covariances. */
function ofPairs(formula: string): Definition {
  return define('double double', (args, call) => {
    const parts: Typed[] = [];
    const template = formula.replace(/\b(n|[xy]{1,2})\b/g, (name) => {
      const [aggregate, ...sides] = MOMENTS[name];
      const moment = aggregated(
        withoutNulls(call, ...args),
        types.double,
        aggregate,
        ...sides.map((side) => args[side]),
      );
      return `$${parts.push(moment) - 1}`;
    });
    return sql(formula === 'n' ? types.bigint : types.double, template, ...parts);
  });
}

/** A statistic of the third or fourth central moment. DuckDB's own lose their digits when the mean is large. */
function shape(power: number, finish: (moment: number) => number): Definition {
  const run = (values: number[]): number | null => {
    const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
    const moment = (exponent: number): number =>
      values.reduce((sum, value) => sum + (value - mean) ** exponent, 0) / values.length;
    return values.length === 0 || moment(2) === 0 ? null : finish(moment(power) / moment(2) ** (power / 2));
  };
  return define('double', ([value], call) => compute(call, types.double, run, collected(value, call)));
}

function fractionsOf(given: Typed, call: Call): Typed {
  const value =
    given.type.kind === 'array'
      ? cast(given, new ArrayType(types.double), call.session, 'ansi')
      : coerce(given, ['double'], call);
  const constant = constantOf(value);
  if (constant === undefined)
    throw mismatch('NON_FOLDABLE_INPUT', `The percentage of ${call.name} must be a constant.`);
  if (constant === null) throw mismatch('UNEXPECTED_NULL', `The percentage of ${call.name} cannot be null.`);
  if (([constant].flat() as number[]).every((fraction) => fraction >= 0 && fraction <= 1))
    return literal(constant, value.type);
  throw mismatch('VALUE_OUT_OF_RANGE', `The percentage of ${call.name} must be from 0 to 1.`);
}

const shaped = (fractions: Typed, type: DataType): DataType =>
  fractions.type.kind === 'array' ? new ArrayType(type, false) : type;

function weightedPercentile(rows: [number, bigint][], fractions: number | number[]): Raw {
  if (rows.some(([, weight]) => weight < 0n))
    throw executionError('NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION', 'A frequency cannot be negative.');
  let total = 0;
  const ends = rows.sort(compareValues).map(([, weight]) => (total += Number(weight)));
  const at = (position: number): number => rows[ends.findIndex((end) => end > position)][0];
  const one = (fraction: number): number => {
    const position = (total - 1) * fraction;
    const [low, high] = [Math.floor(position), Math.ceil(position)];
    return at(low) === at(high) ? at(low) : at(low) + (position - low) * (at(high) - at(low));
  };
  return total === 0 ? null : Array.isArray(fractions) ? fractions.map(one) : one(fractions);
}

function percentile(
  [value, given, frequency = integer(1)]: Typed[],
  call: Call,
  form = 'cont',
  descending = false,
): Typed {
  const fractions = fractionsOf(given, call);
  const isWhole = isAnsiInterval(value.type) || isTime(value.type);
  const number = isWhole ? double('CAST($0 AS DOUBLE)', value) : cast(value, types.double, call.session);
  const type = shaped(fractions, types.double);
  let result: Typed;
  // An interval is cut to whole units, so there the last bit of Spark's formula shows.
  if (Number(constantOf(frequency)) !== 1 || (isWhole && form === 'cont' && !descending)) {
    const rows = collected(
      makeStruct([], [number, cast(frequency, types.bigint, call.session)]),
      withoutNulls(call, number, frequency),
    );
    result = compute(call, type, weightedPercentile, rows, fractions);
  } else {
    result = aggregated(call, type, `quantile_${form}`, descending ? double('- $0', number) : number, fractions);
    if (descending)
      result = sql(type, type.kind === 'array' ? 'list_transform($0, lambda item: 0 - item)' : '0 - $0', result);
  }
  if (!isWhole) return result;
  const [interval, storage] =
    value.type.kind === 'interval_year_month'
      ? [YEAR_MONTH, 'INTEGER']
      : [isTime(value.type) ? value.type : DAY_TIME, 'BIGINT'];
  const whole = (item: string): string => `CAST(trunc(${item}) AS ${storage})`;
  return sql(
    shaped(fractions, interval),
    type.kind === 'array' ? `list_transform($0, lambda item: ${whole('item')})` : whole('$0'),
    result,
  );
}

function orderedBy(call: Call): { value: Typed; descending: boolean } {
  const { withinGroup = [] } = call.modifiers;
  if (withinGroup.length === 1) return withinGroup[0];
  throw analysisError(
    'INVALID_WITHIN_GROUP_EXPRESSION',
    `${call.name} needs WITHIN GROUP (ORDER BY ...) with one key.`,
  );
}

const withinName = (args: readonly Typed[], _: Typed, call: Call): string =>
  `${call.name}(${args.map(({ name }) => name).join(', ')}) WITHIN GROUP (ORDER BY ${orderedBy(call).value.name}${orderedBy(call).descending ? ' DESC' : ''})`;

const QUANTIFIABLE = 'numeric|months|duration|onlyTime';

function inverseDistribution(form: 'cont' | 'disc'): Definition {
  const build = ([fraction]: Typed[], call: Call): Typed => {
    const { value, descending } = orderedBy(call);
    return percentile([coerce(value, QUANTIFIABLE.split('|'), call), fraction], call, form, descending);
  };
  return define('any', build, { takes: 'withinGroup', display: withinName, folds: at(0) });
}

/** The exact percentile, which is within any accuracy. */
function approximatePercentile([value, given, accuracy]: Typed[], call: Call): Typed {
  if (!((constantOf(accuracy) as number) > 0))
    throw mismatch('VALUE_OUT_OF_RANGE', `The accuracy of ${call.name} must be positive.`);
  const fractions = fractionsOf(given, call);
  return aggregated(call, shaped(fractions, value.type), 'quantile_disc', value, fractions);
}

function mode(args: Typed[], call: Call): Typed {
  const { value, descending } = args.length > 0 ? { value: args[0], descending: false } : orderedBy(call);
  if (args.length > 0 && call.modifiers.withinGroup)
    throw analysisError(
      'INVALID_WITHIN_GROUP_EXPRESSION.WRONG_NUM_ORDERINGS',
      'mode takes an argument or WITHIN GROUP, but not both.',
    );
  if (args[1] && !isLiteral(args[1]))
    throw analysisError('NON_FOLDABLE_ARGUMENT', 'The second argument of mode must be a constant.');
  if (constantOf(args[1]) === null) throw mismatch('UNEXPECTED_NULL', 'The second argument of mode cannot be null.');
  if (args[1] && typeof constantOf(args[1]) !== 'boolean')
    throw analysisError('UNEXPECTED_INPUT_TYPE', 'The second argument of mode must be true or false.');
  if (args.length > 0 && !constantOf(args[1])) return aggregated(call, value.type, 'mode', value);
  if (hasMap(value.type)) throw unsupported('the least of several commonest maps');
  requireOrdered(value.type);
  const run = (values: Raw[]): Raw => {
    const counts = new Map<unknown, number>();
    for (const item of values) counts.set(identityOf(item), (counts.get(identityOf(item)) ?? 0) + 1);
    const order = (one: Raw, other: Raw): number =>
      counts.get(identityOf(other))! - counts.get(identityOf(one))! ||
      compareValues(one, other) * (descending ? -1 : 1);
    return values.sort(order)[0] ?? null;
  };
  return compute({ ...call, name: `mode ${descending}` }, value.type, run, collected(value, call));
}

function modeName(args: readonly Typed[], _: Typed, call: Call): string {
  if (args.length > 0 && !constantOf(args[1])) return `mode(${args[0].name})`;
  const { value, descending } = args.length > 0 ? { value: args[0], descending: false } : orderedBy(call);
  // Spark prints the opposite direction.
  return `mode() WITHIN GROUP (ORDER BY ${value.name}${descending ? '' : ' DESC'})`;
}

export const table: FunctionTable = all(
  { kind: 'aggregate' },
  {
    'variance var_samp': spread('samp', '$0'),
    var_pop: spread('pop', '$0'),
    'stddev std stddev_samp': spread('samp', 'sqrt($0)'),
    stddev_pop: spread('pop', 'sqrt($0)'),
    [`${INTERNAL}product`]: define('double', ([value], call) => aggregated(call, types.double, 'product', value), {
      display: 'product',
    }),
    skewness: shape(3, (moment) => moment),
    kurtosis: shape(4, (moment) => moment - 3),
    covar_pop: ofPairs('xy'),
    covar_samp: ofPairs('CASE WHEN n > 1 THEN xy * n / (n - 1) END'),
    corr: ofPairs('CASE WHEN xx * yy <> 0 THEN xy / sqrt(xx * yy) END'),
    regr_count: { ...ofPairs('n'), nulls: 'never' },
    regr_avgx: ofPairs('x'),
    regr_avgy: ofPairs('y'),
    regr_sxx: ofPairs('xx * n'),
    regr_syy: ofPairs('yy * n'),
    regr_sxy: ofPairs('xy * n'),
    regr_slope: ofPairs('CASE WHEN xx <> 0 THEN xy / xx END'),
    regr_intercept: ofPairs('CASE WHEN xx <> 0 THEN y - xy / xx * x END'),
    regr_r2: ofPairs('CASE WHEN xx = 0 THEN NULL WHEN yy = 0 THEN 1 ELSE xy * xy / (xx * yy) END'),
    percentile: define(`${QUANTIFIABLE} any integral=1`, percentile, { folds: at(1) }),
    median: define(QUANTIFIABLE, ([value], call) => percentile([value, literal(0.5, types.double)], call)),
    percentile_cont: inverseDistribution('cont'),
    percentile_disc: inverseDistribution('disc'),
    'percentile_approx approx_percentile': define(
      `${QUANTIFIABLE}|datetime any !integral=10000`,
      approximatePercentile,
      { folds: at(1) },
    ),
    mode: define('any? any?', mode, { folds: at(1), takes: 'withinGroup', display: modeName }),
  },
);
