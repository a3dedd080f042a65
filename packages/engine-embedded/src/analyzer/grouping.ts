import { types } from '@sparkly/core';
import { analysisError, unsupported } from '../errors';
import { groupingKey, withSortedMaps } from '../functions/row-operations';
import { column, expression, literal, onlyIf, POSITION_SLOT, test } from '../resolved/build';
import { keyOf } from '../resolved/equality';
import { type Attribute, attributeOf, isLiteral, type Typed, type TypedOf } from '../resolved/expressions';
import { hasAggregate, hasGrouping, hasSubquery, hasWindow } from '../resolved/facts';
import type { Definition, Node } from '../resolved/relations';
import { columnsOf, partsIn, rewrite, slotsOf } from '../resolved/walks';
import { hasMap, hasVariant } from '../typing/ordering';
import type { Analysis, Analyzed } from './context';
import { quoted } from './scope';

/** One aggregation. Expressions above it are lifted: their keys and aggregates become its columns. */
export class Grouping {
  readonly node: Node;
  readonly keys: readonly Attribute[];
  private readonly aggregates: Definition[] = [];
  private readonly columns = new Map<string, Attribute>();
  private readonly inputSlots: ReadonlySet<number>;
  private readonly keySlots: ReadonlySet<number>;

  constructor(
    readonly input: Analyzed,
    keys: readonly Typed[],
    private readonly sets: readonly (readonly number[])[] | undefined,
    private readonly analysis: Analysis,
  ) {
    this.inputSlots = new Set([...input.output, ...(input.hidden ?? [])].map(({ slot }) => slot));
    this.keySlots = new Set(slotsOf(keys));
    const definitions: Definition[] = [];
    const attributes = keys.map((key) => this.columns.get(keyOf(key)) ?? this.addKey(key, definitions));
    this.keys = [...new Set(attributes)];
    const positions = sets?.map((set) => [...new Set(set.map((index) => this.keys.indexOf(attributes[index])))]);
    this.node = {
      kind: 'aggregate',
      input: input.node,
      keys: definitions,
      // One empty set is the whole table, which has a total even without rows.
      sets: definitions.length === 0 && positions?.length === 1 ? undefined : positions,
      aggregates: this.aggregates,
    };
  }

  get hasSets(): boolean {
    return this.sets !== undefined;
  }

  isKey(value: Typed): boolean {
    return this.keys.includes(this.columns.get(keyOf(value))!);
  }

  /** The keys that are plain columns. Spark finds these for a later filter or sort. */
  get plainKeys(): Analyzed {
    const ids = new Set([...this.input.output, ...(this.input.hidden ?? [])].map(({ id }) => id));
    return { node: this.node, output: this.keys.filter(({ id }) => ids.has(id)), children: [this.input] };
  }

  /** The columns below that a key reads. */
  readsInKey({ slot }: Attribute): boolean {
    return this.keySlots.has(slot);
  }

  /** The columns that an expression reads outside all keys and aggregates. */
  ungroupedIn(value: Typed): TypedOf<'column'>[] {
    const isOpen = (part: Typed): boolean =>
      part.kind !== 'aggregate' && part.kind !== 'grouping' && !this.columns.has(keyOf(part));
    return partsIn([value], isOpen)
      .filter((part) => part.kind === 'column')
      .filter((part) => this.inputSlots.has(part.attribute.slot) && isOpen(part));
  }

  /** Lifts a condition or a sort key. To Spark, a column that is not grouped no longer exists there. */
  liftAbove(value: Typed): Typed {
    const sets = this.sets?.map((set) => set.toSorted().join()) ?? [];
    if (new Set(sets).size < sets.length && hasGrouping(value)) {
      throw analysisError(
        'UNSUPPORTED_GROUPING_EXPRESSION',
        `With a repeated grouping set, select ${value.name} first.`,
      );
    }
    const isInSubquery = partsIn([value], hasSubquery).some(
      (part) => part.kind === 'subquery' && this.ungroupedIn(part).length > 0,
    );
    return this.lift(value, ({ name }) =>
      analysisError(
        isInSubquery ? 'MISSING_ATTRIBUTES.RESOLVED_ATTRIBUTE_MISSING_FROM_INPUT' : 'UNRESOLVED_COLUMN.WITH_SUGGESTION',
        `${quoted(name)} is not in the result of the aggregation. Group by it, or aggregate it.`,
      ),
    );
  }

  lift(value: Typed, ungrouped = (part: Typed): Error => this.ungrouped(part)): Typed {
    return rewrite(value, (part) => {
      if (isLiteral(part)) return part;
      const known =
        this.columns.get(keyOf(part)) ??
        (part.kind === 'aggregate' || part.kind === 'grouping' ? this.addAggregate(part) : undefined);
      if (known) return { ...column(known), type: part.type, name: part.name, alias: part.alias };
      if (part.kind === 'column' && this.inputSlots.has(part.attribute.slot)) throw ungrouped(part);
      return undefined;
    });
  }

  private addKey(key: Typed, definitions: Definition[]): Attribute {
    if (hasAggregate(key))
      throw analysisError('GROUP_BY_AGGREGATE', `Rows cannot be grouped by the aggregate ${key.name}.`);
    if (hasWindow(key))
      throw analysisError('UNSUPPORTED_EXPR_FOR_OPERATOR', `Select ${key.name} first, then group by it.`);
    if (hasVariant(key.type))
      throw analysisError(
        'GROUP_EXPRESSION_TYPE_IS_NOT_ORDERABLE',
        `Rows cannot be grouped by the variant ${key.name}. Cast it.`,
      );
    const nullable = key.nullable || this.sets !== undefined;
    const value = groupingKey(key);
    const { slot } = attributeOf(value) ?? this.analysis.attribute('', key);
    const attribute = { ...(attributeOf(key) ?? this.analysis.attribute(key.name, key)), slot, nullable };
    definitions.push({ slot, value });
    this.columns.set(keyOf(key), attribute).set(keyOf(column(attribute)), attribute);
    return attribute;
  }

  private addAggregate(value: Typed): Attribute {
    const read = columnsOf(value);
    if (read.some(({ attribute }) => !this.inputSlots.has(attribute.slot) && attribute.slot !== POSITION_SLOT)) {
      throw unsupported('an aggregate over an alias of the same select list');
    }
    const attribute = this.analysis.attribute(value.name, value);
    this.aggregates.push({
      slot: attribute.slot,
      value: value.kind === 'grouping' ? this.groupingFlags(value) : this.withSortedKeys(value),
    });
    this.columns.set(keyOf(value), attribute);
    return attribute;
  }

  /** An aggregate sees a map that is a key as the grouping does: sorted. */
  private withSortedKeys(aggregate: Typed): Typed {
    if (!this.keys.some(({ type }) => hasMap(type))) return aggregate;
    return rewrite(aggregate, (part) => (hasMap(part.type) && this.isKey(part) ? withSortedMaps(part) : undefined));
  }

  private groupingFlags({ args, type, name, isOfOneKey }: TypedOf<'grouping'>): Typed {
    if (!this.sets)
      throw analysisError('UNSUPPORTED_GROUPING_EXPRESSION', `${name} needs a rollup, a cube or grouping sets.`);
    const named = args.map((arg) => this.columns.get(keyOf(arg)));
    if (isOfOneKey && !this.keys.includes(named[0]!)) {
      throw analysisError('GROUPING_COLUMN_MISMATCH', `The argument of ${name} must be one of the grouping columns.`);
    }
    if (
      !isOfOneKey &&
      args.length > 0 &&
      (named.length !== this.keys.length || named.some((key, index) => key !== this.keys[index]))
    ) {
      throw analysisError(
        'GROUPING_ID_COLUMN_MISMATCH',
        `The arguments of ${name} must be all the grouping columns, in order.`,
      );
    }
    const keys = (args.length > 0 ? (named as Attribute[]) : this.keys).map(column);
    if (keys.length === 0)
      return onlyIf(
        test('isNotNull', expression(types.bigint, { kind: 'aggregate', function: 'count', args: [] })),
        literal(0n, type),
      );
    return expression(type, { kind: 'grouping', isOfOneKey, args: keys });
  }

  private ungrouped({ name }: Typed): Error {
    const cure = 'Group by it, or wrap it in an aggregate such as any_value.';
    return analysisError(
      this.keys.length > 0 ? 'MISSING_AGGREGATION' : 'MISSING_GROUP_BY',
      `${quoted(name)} is neither a grouping column nor inside an aggregate function. ${cure}`,
    );
  }
}
