// `WITH RECURSIVE`: an anchor, then `UNION ALL`, then a step that reads the rows of the round before.
import { nodesIn, type Plan, type PlanOf, tablesIn } from '@sparkly/dataframe/spi';
import { analysisError } from '../errors';
import { column } from '../resolved/build';
import type { Attribute } from '../resolved/expressions';
import { cast } from '../typing/casts';
import { sameStructure, sameType, typeName, widerType } from '../typing/coercion';
import { analyze, type Analyzed, type Environment, type NamedQuery, projectionOf, withNamed } from './context';
import { project } from './projection';
import { callsAggregate } from './resolution';
import { quoted, sameName } from './scope';

/** The inputs in which a step may not read itself: an aggregation's, and the side of a join whose rows may be missing. */
function closedInputs(plan: Plan): readonly Plan[] {
  if (plan.kind === 'select')
    return plan.grouping || plan.having || plan.columns.some(callsAggregate) ? [plan.input] : [];
  if (plan.kind !== 'join' || plan.how === 'inner' || plan.how === 'cross') return [];
  return plan.how === 'full' ? [plan.left, plan.right] : [plan.how === 'right' ? plan.left : plan.right];
}

const reads = (plan: Plan, name: string): boolean => tablesIn(plan).some((parts) => sameName(parts.join('.'), name));

function asAnchor(step: Analyzed, anchor: Analyzed, environment: Environment): Analyzed {
  const { session } = environment.analysis;
  if (step.output.length !== anchor.output.length) {
    throw analysisError(
      'NUM_COLUMNS_MISMATCH',
      `The anchor has ${anchor.output.length} columns, and the recursive part ${step.output.length}.`,
    );
  }
  const values = anchor.output.map(({ type }, index) => {
    const given = step.output[index];
    const wider = widerType(type, given.type, session);
    if (sameStructure(type, given.type) || (wider && sameType(wider, type))) return cast(column(given), type, session);
    throw analysisError(
      'CANNOT_MERGE_INCOMPATIBLE_DATA_TYPE',
      `Column ${index + 1} is ${typeName(type)} in the anchor and ${typeName(given.type)} in the recursive part. Cast the anchor's column.`,
    );
  });
  return project(step, values, environment);
}

export function recursiveQuery(
  { name, plan, mostLevels }: PlanOf<'with'>['tables'][number],
  outer: Environment,
): Analyzed {
  const { analysis } = outer;
  const id = analysis.nextId();
  const malformed = (): Error =>
    analysisError(
      'INVALID_RECURSIVE_CTE',
      `${quoted(name)} must have the form: a non-recursive query, UNION ALL, a recursive query.`,
    );
  let union = plan;
  for (; union.kind === 'toDF' || union.kind === 'with'; union = union.input) {
    if (union.kind === 'with' && union.tables.some((table) => !sameName(table.name, name) && reads(table.plan, name)))
      throw malformed();
  }
  if (union.kind !== 'setOperation' || union.operation !== 'union') throw malformed();
  if (!union.all) throw analysisError('UNION_NOT_SUPPORTED_IN_RECURSIVE_CTE', `${quoted(name)} needs UNION ALL.`);
  const { left, right } = union;
  const hides = (local: readonly string[]): boolean => local.includes(name.toLowerCase());
  if (
    [...nodesIn(right)].some(([step, local]) => !hides(local) && closedInputs(step).some((input) => reads(input, name)))
  ) {
    throw analysisError(
      'INVALID_RECURSIVE_REFERENCE.PLACE',
      `${quoted(name)} cannot be read inside an aggregation, or on the nullable side of an outer join.`,
    );
  }
  let anchor: Analyzed | undefined;
  let references = 0;
  const columns = (names?: readonly string[]): Attribute[] =>
    anchor!.output.map((attribute, index) =>
      analysis.attribute(names?.[index] ?? attribute.name, { type: attribute.type, nullable: true }),
    );

  const itself: NamedQuery = {
    analyze() {
      if (!anchor) throw malformed();
      references++;
      analysis.selfReferences++;
      const output = columns(plan.kind === 'toDF' ? plan.names : undefined);
      return {
        analyzed: { node: { kind: 'previous', id, slots: output.map(({ slot }) => slot) }, output },
        isCorrelated: true,
      };
    },
  };
  const analyzeUnion = (environment: Environment): Analyzed => {
    anchor = analyze(left, environment);
    const step = asAnchor(analyze(right, environment), anchor, environment);
    const output = columns();
    const most = { ...analysis.session.recursion, levels: mostLevels ?? analysis.session.recursion.levels };
    return {
      node: {
        kind: 'recursive',
        id,
        anchor: projectionOf(anchor),
        step: projectionOf(step),
        slots: output.map(({ slot }) => slot),
        most,
      },
      output,
    };
  };
  const analyzed = analyze(plan, { ...withNamed(outer, name, itself), recursion: { union, analyze: analyzeUnion } });
  analysis.selfReferences -= references;
  return analyzed;
}
