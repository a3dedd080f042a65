import { StructField, StructType, type DataType } from '@sparkly/core';
import type { Plan, PlanOf, UdfDefinition, Views } from '@sparkly/dataframe/spi';
import type { Node, Projection, SharedQuery } from '../resolved/relations';
import type { Scan } from '../sources/action';
import type { Raw } from '../values/raw';
import type { Zone } from '../values/zones';
import type { Grouping } from './grouping';
import type { Attribute, Typed } from '../resolved/expressions';

export type ScanPlan = PlanOf<'source' | 'files' | 'localRows' | 'cached' | 'mapPartitions'>;
export type ResolvedTable = { readonly qualifier: readonly string[] } & ({ scan: Scan } | { view: Plan });

/** What expressions need to know of their session. */
export interface Session {
  readonly zone: Zone;
  /** Microseconds since 1970: one instant for the whole query. */
  readonly now: bigint;
  readonly database: string;
  readonly udfs: ReadonlyMap<string, UdfDefinition>;
}

/**
 * What analysis asks of the outside. It is synchronous: an answer that takes time throws `Pending`, and the analysis
 * runs again once the answer is there.
 */
export interface Outside extends Session {
  scan(plan: ScanPlan): Scan;
  table(name: readonly string[]): ResolvedTable;
  /** Runs a small query, once for each key. */
  rows(key: string, query: Projection, types: readonly DataType[]): Raw[][];
  /** The plan of some SQL text, the same object each time. */
  parsed(plan: PlanOf<'sql'>): Plan;
}

export class Pending {
  constructor(readonly ready: Promise<unknown>) {}
}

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
  readonly find: (parts: readonly string[]) => Typed | undefined;
}

/** The names in sight of a plan. */
export interface Environment {
  readonly analysis: Analysis;
  readonly views: Views;
  readonly namedQueries: ReadonlyMap<string, NamedQuery>;
  readonly enclosing?: Enclosing;
}

/** One run of the analyzer. Numbers are handed out in order, so a second run gives the same ones. */
export class Analysis {
  private lastId = 0;

  constructor(
    readonly outside: Outside,
    readonly analyze: (plan: Plan, environment: Environment) => Analyzed,
  ) {}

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
  environment.analysis.analyze(plan, environment);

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
  children: [input],
});
