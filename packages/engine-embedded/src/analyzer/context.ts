import { StructField, StructType } from '@sparkly/core';
import type { Expression, Plan, Settings, Star, Views } from '@sparkly/dataframe/spi';
import type { Attribute, Typed } from '../resolved/expressions';
import type { Definition, Node, Projection, SharedQuery } from '../resolved/relations';
import type { Session } from '../typing/session';
import type { Bindings } from './bindings';
import type { Grouping } from './grouping';

/** A resolved plan. */
export interface Analyzed {
  readonly node: Node;
  readonly output: readonly Attribute[];
  /** Columns that `*` leaves out but a qualified name finds: the keys of each side of a join by names. */
  readonly hidden?: readonly Attribute[];
  /** Where a filter or a sort finds the columns that this step dropped. */
  readonly fallback?: Analyzed;
  /** Lets a filter or a sort above an aggregation use more aggregates. */
  readonly grouping?: Grouping;
  /** Spark has put a step in between, so above it only the plain keys of `grouping` can be named. */
  readonly isSealed?: boolean;
  readonly planId?: number;
  /** Where `df.col` looks for its DataFrame. */
  readonly children?: readonly Analyzed[];
}

export interface NamedQuery {
  /** A query that reads the row of an enclosing one cannot be shared. */
  readonly analyze: () => { analyzed: Analyzed; isCorrelated: boolean };
  first?: { readonly query: SharedQuery; readonly output: readonly Attribute[] };
}

/** The enclosing query of a subquery. It notes which of its columns are read. */
export interface Enclosing {
  find(parts: readonly string[]): Typed | undefined;
  star(star: Star): readonly Typed[];
  /** An aggregate over only its columns belongs to it. */
  adopt(aggregate: Typed): Typed;
}

/** The names in sight of a plan. */
export interface Environment {
  readonly analysis: Analysis;
  readonly views: Views;
  readonly namedQueries: ReadonlyMap<string, NamedQuery>;
  readonly enclosing?: Enclosing;
  /** In a stored view, the database of its names. */
  readonly database?: string;
  /** The SQL functions whose bodies are being analyzed. */
  readonly functions?: readonly string[];
  /** The union of the recursive query that is being analyzed, and its rule. */
  readonly recursion?: { readonly union: Plan; readonly analyze: (environment: Environment) => Analyzed };
}

/** The names in sight of an expression. */
export interface Scope {
  readonly environment: Environment;
  readonly inputs: readonly Analyzed[];
  /** The first layer that has a name wins. */
  readonly layers: readonly (readonly Attribute[])[];
  /** The earlier entries of a select list, found where no layer has the name. */
  readonly aliases?: readonly Attribute[];
  /** The columns of a select list's generators, found last. */
  readonly generated?: readonly Attribute[];
  /** In so many of the first layers, a name that is ambiguous, or that lacks a field, is passed over. */
  readonly lenientLayers?: number;
  /** Its inputs are the steps below one another, rather than side by side. */
  readonly isChain?: boolean;
  /** The layers for an aggregate's arguments, if they differ. */
  readonly aggregateLayers?: readonly (readonly Attribute[])[];
  /** Aggregates see only the rows for which this holds: one cell of a pivot. */
  readonly aggregateFilter?: Typed;
  readonly variables?: ReadonlyMap<string, Typed>;
}

/** The rules, which call each other through this, and so need not import each other. */
export interface Rules {
  plan(plan: Plan, environment: Environment): Analyzed;
  expression(expression: Expression, scope: Scope): Typed;
}

/** One run of the analyzer. */
export class Analysis {
  /** The calls that were computed below their step, such as `window(...)`. */
  readonly computed = new Map<Expression, Typed>();
  /** The steps are numbered from the top. This is the one whose expressions are being resolved. */
  step = 0;
  /** How often recursive queries have named themselves. */
  selfReferences = 0;
  private lastId = 0;

  constructor(
    public session: Session,
    readonly bindings: Bindings,
    readonly rules: Rules,
  ) {}

  /** Analyzes a view or a function under the settings that it was made with. */
  under<Result>(settings: Settings | undefined, work: () => Result): Result {
    const { session } = this;
    if (settings) this.session = session.withSettings(settings);
    try {
      return work();
    } finally {
      this.session = session;
    }
  }

  nextId(): number {
    return ++this.lastId;
  }

  attribute(name: string, { type, nullable, metadata }: Pick<Attribute, 'type' | 'nullable' | 'metadata'>): Attribute {
    const id = this.nextId();
    return { id, slot: id, name, type, nullable, metadata, qualifier: [] };
  }

  attributes(schema: StructType): Attribute[] {
    return schema.fields.map(({ name, dataType, nullable, metadata }) =>
      this.attribute(name, { type: dataType, nullable, metadata }),
    );
  }

  /** Another name for the same values. */
  renamed(attribute: Attribute, name: string): Attribute {
    return { ...attribute, id: this.nextId(), name, qualifier: [] };
  }
}

export const analyze = (plan: Plan, environment: Environment): Analyzed =>
  environment.analysis.rules.plan(plan, environment);

export const projectionOf = ({ node, output }: Analyzed): Projection => ({
  node,
  slots: output.map(({ slot }) => slot),
});

export const schemaOf = (output: readonly Attribute[]): StructType =>
  new StructType(output.map(({ name, type, nullable, metadata }) => new StructField(name, type, nullable, metadata)));

/** A step that keeps its input's columns. */
export const over = (input: Analyzed, node: Node): Analyzed => ({
  node,
  output: input.output,
  hidden: input.hidden,
  fallback: input.fallback,
  grouping: input.grouping,
  isSealed: true,
  children: [input],
});

/** An environment with nothing in sight but some views. */
export const environmentOf = (analysis: Analysis, views: Views = new Map()): Environment => ({
  analysis,
  views,
  namedQueries: new Map(),
});

export const withNamed = (environment: Environment, name: string, named: NamedQuery): Environment => ({
  ...environment,
  namedQueries: new Map([...environment.namedQueries, [name.toLowerCase(), named]]),
});

/** Gives some columns new values in new slots. Each keeps its identity, so references to it still hold. */
export function withNewValues(
  input: Analyzed,
  analysis: Analysis,
  valueOf: (attribute: Attribute) => Typed | undefined,
): Analyzed {
  const definitions: Definition[] = [];
  const output = input.output.map((attribute) => {
    const value = valueOf(attribute);
    if (!value) return attribute;
    const slot = analysis.nextId();
    definitions.push({ slot, value });
    return { ...attribute, slot };
  });
  return definitions.length === 0
    ? input
    : { ...input, output, node: { kind: 'extend', input: input.node, definitions } };
}
