// The step before analysis: finds each source, table and needed value of an action, once.
import { type DataType, InternalError, StructType } from '@sparkly/core';
import { type FileLocation, isFileFormat, throwIfAborted } from '@sparkly/core/spi';
import type { Expression, Plan, PlanOf, Views } from '@sparkly/dataframe/spi';
import type { Bindings, BoundTable, SqlFunction } from '../analyzer/bindings';
import { toCompute } from '../analyzer/constants';
import { type Environment, projectionOf } from '../analyzer/context';
import { newEnvironment } from '../analyzer/plans';
import { Database } from '../duckdb/database';
import { keyOf } from '../resolved/equality';
import type { Typed } from '../resolved/expressions';
import type { Projection } from '../resolved/relations';
import type { Action, Input, Scan } from '../sources/action';
import { connectorScan } from '../sources/connector';
import { localRowsScan } from '../sources/local-rows';
import { mapPartitionsScan } from '../sources/map-partitions';
import type { StoredFunction } from '../sources/warehouse/functions';
import type { Session } from '../typing/session';
import type { Raw } from '../values/raw';
import { sideBySide } from './side-by-side';
import type { EngineState } from './state';
import { type Tree, type Wants, wantsOf } from './wants';

/** What binding asks of the planner. */
export interface Runner {
  readonly session: Session;
  input(query: Projection, schema: StructType): Input;
  /** The first column of a small query. */
  values(query: Projection, type: DataType): Promise<Raw[]>;
}

/** Answers, or the errors that came instead. An error waits for the analysis, which reports the query's first mistake. */
class Answers<Key, Answer> {
  private readonly outcomes = new Map<Key, () => Answer>();

  has(key: Key): boolean {
    return this.outcomes.has(key);
  }

  get(key: Key): Answer {
    return (this.outcomes.get(key) ?? unbound)();
  }

  async find(key: Key, ask: () => Promise<Answer>): Promise<Answer | undefined> {
    if (this.has(key)) return undefined;
    this.outcomes.set(key, unbound);
    try {
      const answer = await ask();
      this.outcomes.set(key, () => answer);
      return answer;
    } catch (error) {
      this.outcomes.set(key, () => {
        throw error;
      });
      return undefined;
    }
  }
}

function unbound(): never {
  throw new InternalError('The analysis needs something that was not bound.');
}

const files = (): typeof import('../sources/files') => require('../sources/files');
const reshaping = (): typeof import('../analyzer/reshaping') => require('../analyzer/reshaping');

/** Only a path, as in parquet.`Some/Path`, tells upper from lower case. */
const tableKey = (name: readonly string[]): string =>
  JSON.stringify(
    name.map((part) => (/^\w+$/.test(part) && !isFileFormat(name[0].toLowerCase()) ? part.toLowerCase() : part)),
  );

const constantKey = (value: Typed): string => `${value.type.simpleString()} ${keyOf(value)}`;

export class Binder implements Bindings {
  private readonly scans = new Map<unknown, Scan>();
  private readonly files = new Answers<FileLocation, Scan>();
  private readonly tables = new Answers<string, BoundTable>();
  private readonly functions = new Answers<string, StoredFunction | undefined>();
  private readonly constants = new Answers<string, Raw>();
  private readonly pivots = new Answers<number, Raw[]>();

  constructor(
    private readonly action: Action & { readonly database: Database },
    private readonly engine: EngineState,
    private readonly runner: Runner,
  ) {}

  /** Gives the environment in which the plan can then be analyzed. */
  async bind(plan: Plan, views?: Views): Promise<Environment> {
    const all: Wants[] = [];
    for (let trees: Tree[] = [{ plan, views }]; trees.length > 0;) {
      all.push(wantsOf(trees));
      trees = await this.open(all.at(-1)!);
    }
    for (const expression of all.flatMap(({ constants }) => constants)) await this.compute(expression);
    // A step is made after its inputs, so this takes the inner pivots first.
    for (const pivot of all.flatMap(({ pivots }) => pivots).sort((one, other) => one.id - other.id)) {
      await this.pivots.find(pivot.id, async () => {
        const query = reshaping().pivotValuesQuery(pivot, this.environment());
        return this.runner.values(projectionOf(query), query.output[0].type);
      });
    }
    throwIfAborted(this.action.signal);
    return this.environment(views);
  }

  environment(views?: Views): Environment {
    return newEnvironment(this.runner.session, this, views);
  }

  scan(plan: PlanOf<'source' | 'files' | 'localRows'>): Scan {
    if (plan.kind === 'files') return this.files.get(plan.files);
    return plan.kind === 'source'
      ? this.once(plan.source, () => connectorScan(plan.source, this.action))
      : this.once(plan.id, () => localRowsScan(plan, this.action));
  }

  derived(plan: PlanOf<'cached' | 'mapPartitions'>, query: Projection, schema: StructType): Scan {
    const input = this.runner.input(query, schema);
    return plan.kind === 'cached'
      ? this.once(`cached ${plan.input.id}`, () => this.engine.cache.scan(plan.input.id, input, this.action))
      : this.once(plan.id, () => mapPartitionsScan(plan, input, this.action));
  }

  table(name: readonly string[]): BoundTable {
    return this.tables.get(tableKey(name));
  }

  function(name: string, database?: string): SqlFunction | undefined {
    return this.functions.has(`${database} ${name}`) ? this.functions.get(`${database} ${name}`) : undefined;
  }

  constant(value: Typed): Raw | undefined {
    const key = constantKey(value);
    return this.constants.has(key) ? this.constants.get(key) : undefined;
  }

  pivotValues({ id }: PlanOf<'pivot'>): readonly Raw[] {
    return this.pivots.get(id);
  }

  /** Gives the stored views and functions that were found, whose own wants come next. */
  private async open(wants: Wants): Promise<Tree[]> {
    const views: Tree[] = [];
    const openFiles = (plan: PlanOf<'files'>) => async (): Promise<void> =>
      void (await this.files.find(plan.files, () => files().openFiles(this.action, plan.files, plan.schema)));
    const openTable = (name: readonly string[]) => async (): Promise<void> => {
      const table = await this.tables.find(tableKey(name), () => this.engine.warehouse.resolve(this.action, name));
      if (table && 'view' in table) views.push({ plan: table.view });
    };
    const openFunction =
      ({ name, database }: Wants['functions'][number]) =>
      async (): Promise<void> => {
        const found = await this.functions.find(`${database} ${name}`, () =>
          this.engine.warehouse.findFunction(this.action, name, database),
        );
        if (found) views.push({ plan: found.query, database: found.database });
      };
    const called = wants.functions.filter(({ name }) => !this.runner.session.udfs.has(name));
    await sideBySide(
      [...wants.files.map(openFiles), ...wants.tables.map(openTable), ...called.map(openFunction)],
      (work) => work(),
    );
    return views;
  }

  private async compute(expression: Expression): Promise<void> {
    const value = toCompute(expression, this.environment());
    if (!value) return;
    const query: Projection = { node: { kind: 'values', slots: [1], rows: [[value]] }, slots: [1] };
    await this.constants.find(constantKey(value), async () => (await this.runner.values(query, value.type))[0]);
  }

  private once(key: unknown, make: () => Scan): Scan {
    if (!this.scans.has(key)) this.scans.set(key, make());
    return this.scans.get(key)!;
  }
}
