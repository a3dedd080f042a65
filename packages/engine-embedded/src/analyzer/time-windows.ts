// `window`, `session_window` and `window_time`. As in Spark, they are computed below the step that calls them.
import { types } from '@sparkly/core';
import type { Call, Expression } from '@sparkly/dataframe/spi';
import { analysisError } from '../errors';
import { column, expression, integer, literal, makeStruct, onlyIf, structFields, test } from '../resolved/build';
import { keyOf } from '../resolved/equality';
import { type Attribute, type Bound, type Over, TIME_WINDOW_MARKS, type Typed } from '../resolved/expressions';
import { Analysis, type Analyzed, type Environment, type Scope } from './context';
import { computeItems, itemOf, withWindows } from './projection';
import { invoke, partsOf, resolveAll, withConstants } from './resolution';
import { named, scopeOf } from './scope';

export const TIME_FUNCTIONS = new Set(['window', 'session_window', 'window_time']);

const isTimeCall = (expression: Expression): expression is Call =>
  expression.kind === 'call' && TIME_FUNCTIONS.has(expression.name.toLowerCase());

function withColumn(input: Analyzed, value: Typed, name: string, analysis: Analysis): [Analyzed, Attribute] {
  const metadata = name === 'window_time' ? undefined : { [TIME_WINDOW_MARKS[name as 'window']]: true };
  const item = itemOf(value, analysis, [name]);
  const { node, output } = computeItems(input.node, [item], analysis);
  const attribute = { ...output[0], metadata };
  // Only the first is found by its name.
  const listed = named(input.hidden ?? [], name).length > 0 || !metadata ? { ...attribute, name: '' } : attribute;
  return [{ ...input, node, hidden: [...(input.hidden ?? []), listed] }, attribute];
}

/** Gives each row the session that it is in: a run of overlapping ones among the rows with the same other keys. */
function merged(input: Analyzed, own: Attribute, keys: readonly Typed[], scope: Scope): [Analyzed, Typed] {
  const { analysis } = scope.environment;
  const [start, end] = structFields(column(own));
  const orderBy = [start, end].map((value) => ({ value, descending: false, nullsFirst: true }));
  const over = (name: string, value: Typed, window: Over): Typed =>
    expression(value.type, { kind: 'window', function: name, args: [value], over: window }, { nullable: true });
  const upTo = (last: Bound): Over => ({
    partitionBy: keys,
    orderBy,
    frame: { unit: last === 'currentRow' ? 'range' : 'rows', start: 'unboundedPreceding', end: last },
  });
  const reached = over('max', end, upTo({ precedes: true, offset: integer(1) }));
  const [first, [opening]] = withWindows(
    input.node,
    [onlyIf(invoke(scope, 'coalesce', test('>', start, reached), literal(true, types.boolean)), start)],
    analysis,
  );
  const [second, [opened]] = withWindows(first, [over('max', opening, upTo('currentRow'))], analysis);
  const [node, [closed]] = withWindows(
    second,
    [over('max', end, { partitionBy: [...keys, opened], orderBy: [] })],
    analysis,
  );
  return [
    { ...input, node },
    { ...makeStruct(['start', 'end'], [opened, closed]), type: own.type },
  ];
}

/** Computes the time functions that some expressions call. `groups` are the step's keys, if it aggregates. */
export function withTimeWindows(
  given: Analyzed,
  expressions: readonly Expression[],
  environment: Environment,
  groups?: readonly Expression[],
): Analyzed {
  const { analysis } = environment;
  const calls = partsOf([...(groups ?? []), ...expressions])
    .filter(isTimeCall)
    .filter(({ name }) => !analysis.session.udfs.has(name.toLowerCase()));
  if (calls.length === 0) return given;
  const inner = new Set(calls.flatMap((call) => (call.name.toLowerCase() === 'window_time' ? [] : partsOf(call.args))));
  const bare = (key: Expression): Expression =>
    key.kind === 'alias' ? bare(key.child) : key.kind === 'sqlExpression' ? bare(key.parsed!) : key;
  const isKey = (call: Call): boolean => groups?.some((key) => bare(key) === call) ?? false;
  const known = new Map<string, Typed>();
  let [input, windows] = [given, 0];
  for (const call of calls) {
    const name = call.name.toLowerCase();
    const scope = scopeOf(environment, input);
    const args = withConstants(name, resolveAll(call.args, scope), scope);
    const key = `${name} ${args.map(keyOf)}`;
    if (!known.has(key)) {
      if (name !== 'window_time' && !inner.has(call) && ++windows > 1)
        throw analysisError(
          '_LEGACY_ERROR_TEMP_1039',
          'A select or groupBy can have only one time window, since each multiplies the rows. Compute them in separate steps.',
        );
      let value = invoke(scope, name, ...args);
      const shown = name === 'window_time' ? value.name : name;
      if (name === 'session_window' && groups && isKey(call)) {
        const [rows, own] = withColumn({ ...input, hidden: [] }, value, name, analysis);
        const others = groups.filter((group) => !partsOf([group]).some(isTimeCall) && group.kind !== 'literal');
        const [sessions, session] = merged(rows, own, resolveAll(others, scope), scope);
        [input, value] = [{ ...input, node: sessions.node }, session];
      }
      const [wider, attribute] = withColumn(input, value, name, analysis);
      input = wider;
      known.set(key, column({ ...attribute, name: shown }));
    }
    analysis.computed.set(call, known.get(key)!);
  }
  return input;
}
