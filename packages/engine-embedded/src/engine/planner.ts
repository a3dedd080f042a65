import { StructField, StructType, type DataType } from '@sparkly/core';
import {
  sqlParser,
  type EngineSettings,
  type Plan,
  type PlanOf,
  type UdfDefinition,
  type Views,
} from '@sparkly/dataframe/spi';
import {
  Analysis,
  Pending,
  projectionOf,
  schemaOf,
  type Analyzed,
  type Outside,
  type ResolvedTable,
  type ScanPlan,
} from '../analyzer/context';
import { resolve } from '../analyzer/expressions';
import { ONE_ROW } from '../analyzer/leaves';
import { analyzePlan } from '../analyzer/plans';
import { scopeOf } from '../analyzer/scope';
import { Compiler } from '../compiler/compiler';
import { describeNode } from '../compiler/description';
import { rowWiseScan } from '../compiler/row-wise';
import { storageType } from '../duckdb/storage';
import { analysisError, unsupported } from '../errors';
import { column, condition, sql, text, type Typed } from '../resolved/expressions';
import type { Projection } from '../resolved/relations';
import type { Prepared, Relation, Scan, Slice } from '../sources/action';
import type { Warehouse } from '../sources/warehouse';
import { cast } from '../typing/casts';
import { canAssign, typeName } from '../typing/coercion';
import type { Raw } from '../values/raw';
import { zoneOf, type Zone } from '../values/zones';
import type { RunningAction } from './running-action';
import { openScan, type Cache } from './scans';
import { defaultSetting, TIME_ZONE } from './settings';

/** What an action needs of its engine. */
export interface EngineState {
  readonly settings: EngineSettings;
  readonly options: ReadonlyMap<string, string>;
  readonly cache: Cache;
  readonly warehouse: Warehouse;
  setOption(name: string, value: string | undefined): Promise<void>;
}

const ROWS_PER_REPORT = 16_384;

const positionalSchema = (types: readonly DataType[]): StructType =>
  new StructType(types.map((type, index) => new StructField(`c${index}`, type)));

/** Takes one action's plans through the analyzer and the compiler, and answers what they ask on the way. */
export class Planner implements Outside {
  readonly now = BigInt(Date.now()) * 1000n;
  callsUserCode = false;
  private readonly answers = new Map<string, unknown>();
  private readonly plans = new Map<number, Plan>();
  private sessionZone?: Zone;

  constructor(
    private readonly action: RunningAction,
    private readonly engine: EngineState,
  ) {}

  get zone(): Zone {
    return (this.sessionZone ??= zoneOf(this.engine.options.get(TIME_ZONE) ?? defaultSetting(TIME_ZONE)!));
  }

  get database(): string {
    return this.engine.warehouse.currentDatabase;
  }

  get udfs(): ReadonlyMap<string, UdfDefinition> {
    return this.engine.settings.udfs;
  }

  scan(plan: ScanPlan): Scan {
    return this.answer(`${plan.kind} ${plan.id}`, () => openScan(plan, this.action, this.engine.cache));
  }

  table(name: readonly string[]): ResolvedTable {
    const key = `table ${JSON.stringify(name).toLowerCase()}`;
    return this.answer(key, () => this.engine.warehouse.resolve(this.action, [...name]));
  }

  rows(key: string, query: Projection, types: readonly DataType[]): Raw[][] {
    return this.answer(`rows ${key}`, async () => {
      const rows: Raw[][] = [];
      for await (const { length, columns } of await this.action.rawBatches(
        await this.open(query, positionalSchema(types)),
      )) {
        for (let row = 0; row < length; row++) rows.push(columns.map((values) => values[row]));
      }
      return rows;
    });
  }

  parsed({ id, text, parameters }: PlanOf<'sql'>): Plan {
    if (!this.plans.has(id)) this.plans.set(id, sqlParser().parseQuery(text, parameters));
    return this.plans.get(id)!;
  }

  async prepare(plan: Plan, views: Views = new Map()): Promise<Prepared> {
    const analyzed = await this.analyze(plan, views);
    const schema = schemaOf(analyzed.output);
    return {
      schema,
      open: () => this.open(projectionOf(analyzed), schema),
      openToWrite: () => this.openToWrite(projectionOf(analyzed), schema),
      slices: (values) => this.slices(projectionOf(analyzed), schema, values),
    };
  }

  async explain(plan: Plan, withSql = false): Promise<string> {
    const analyzed = await this.analyze(plan, new Map());
    const compiler = this.newCompiler();
    const statement = compiler.statement(projectionOf(analyzed), []);
    const shown = Compiler.withScans(
      statement,
      compiler.scans.map(({ scan }) => `<${scan.description}>`),
    );
    return `== Plan on the embedded engine ==\n${describeNode(analyzed.node, compiler.scans)}${withSql ? `\n== DuckDB SQL ==\n${shown}\n` : ''}`;
  }

  compileExpression(sparkSql: string, schema: StructType): string {
    const [input, compile] = this.positional(schema);
    const environment = { analysis: new Analysis(this, () => ONE_ROW), views: new Map(), namedQueries: new Map() };
    return compile(resolve(sqlParser().parseExpression(sparkSql), scopeOf(environment, input)));
  }

  /** Converts columns by position, as Spark does when it stores them in a table. */
  storeAs(relation: Relation, schema: StructType): Relation {
    const [{ output }, compile] = this.positional(relation.schema);
    const items = schema.fields.map(({ name, dataType, nullable }, index) => {
      const { type } = output[index];
      if (!canAssign(type, dataType)) {
        throw analysisError(
          'INCOMPATIBLE_DATA_FOR_TABLE.CANNOT_SAFELY_CAST',
          `The column \`${name}\` is ${typeName(dataType)}, and cannot take ${typeName(type)}. Cast the value.`,
        );
      }
      const value = cast(column(output[index]), dataType, this);
      const isNull = text(`[NOT_NULL_ASSERT_VIOLATION] The column \`${name}\` cannot be null.`);
      return `${compile(nullable ? value : sql(dataType, 'coalesce($0, error($1))', value, isNull))} AS c${index}`;
    });
    return { schema, sql: `SELECT ${items.join(', ')} FROM (${relation.sql})` };
  }

  counted({ schema, sql: rowsSql }: Relation): Relation {
    let rows = 0;
    const run = (): boolean => {
      if (++rows % ROWS_PER_REPORT === 0) this.action.report({ rows });
      return true;
    };
    const call = this.scriptCall({ ...condition(''), script: { label: 'count', run } });
    // Not a filter, which DuckDB might move to where there are other rows.
    return { schema, sql: `SELECT * REPLACE (CASE WHEN ${call}) THEN c0 END AS c0) FROM (${rowsSql})` };
  }

  private positional(schema: StructType): [Analyzed, (value: Typed) => string] {
    const output = new Analysis(this, () => ONE_ROW).attributes(schema);
    const columns = new Map(output.map(({ slot }, index) => [slot, `c${index}`]));
    const compile = (value: Typed): string =>
      `CAST(${this.newCompiler().expression(value, { columns, order: [] })} AS ${storageType(value.type)})`;
    return [{ ...ONE_ROW, output }, compile];
  }

  private async analyze(plan: Plan, views: Views): Promise<Analyzed> {
    for (;;) {
      try {
        return withinStack(() => analyzePlan(plan, this, views));
      } catch (error) {
        if (!(error instanceof Pending)) throw error;
        await error.ready;
      }
    }
  }

  private async open(projection: Projection, schema: StructType): Promise<Relation> {
    const types = schema.fields.map(({ dataType }) => dataType);
    const compiler = this.newCompiler();
    const statement = withinStack(() => compiler.statement(projection, types));
    const opened: string[] = [];
    for (const { scan, needs } of compiler.scans) opened.push(await scan.open(needs));
    const relation = { schema, sql: Compiler.withScans(statement, opened) };
    // A second try would call the user's functions again.
    if (!compiler.hasOptimisticForm || this.callsUserCode) return relation;
    return {
      ...relation,
      optimisticSql: Compiler.withScans(this.newCompiler(true).statement(projection, types), opened),
    };
  }

  private openToWrite(projection: Projection, schema: StructType): Promise<Relation> {
    const { canSpool, spool, SPOOLED_SLICE_VALUES } = require('../sources/spool') as typeof import('../sources/spool');
    if (!rowWiseScan(projection.node)?.slices || !canSpool(schema)) return this.open(projection, schema);
    return spool(this.action, schema, this.slices(projection, schema, SPOOLED_SLICE_VALUES, true));
  }

  private async *slices(
    projection: Projection,
    schema: StructType,
    values: number,
    reportsRows = false,
  ): AsyncGenerator<Slice> {
    const scan = rowWiseScan(projection.node);
    if (!scan?.slices) return yield { action: this.action, relation: await this.open(projection, schema) };
    const compiler = this.newCompiler();
    const statement = withinStack(() =>
      compiler.statement(
        projection,
        schema.fields.map(({ dataType }) => dataType),
      ),
    );
    for await (const open of scan.slices(compiler.scans[0].needs, values, reportsRows)) {
      const action = this.action.newPart();
      try {
        yield { action, relation: { schema, sql: Compiler.withScans(statement, [await open(action)]) } };
      } finally {
        await action.end();
      }
    }
  }

  private newCompiler(isOptimistic = false): Compiler {
    return new Compiler((typed) => this.scriptCall(typed), isOptimistic);
  }

  /** The SQL that calls a script, up to its arguments. */
  private scriptCall(typed: Typed): string {
    const { scripts } = this.action.database;
    const { call, number } = scripts.add(typed);
    this.action.deferToEnd(() => scripts.remove(number));
    this.callsUserCode ||= typed.volatile === true;
    return call;
  }

  private answer<Answer>(key: string, ask: () => Answer | Promise<Answer>): Answer {
    if (!this.answers.has(key)) {
      const answer = ask();
      if (answer instanceof Promise) throw new Pending(answer.then((ready) => this.answers.set(key, ready)));
      this.answers.set(key, answer);
    }
    return this.answers.get(key) as Answer;
  }
}

function withinStack<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if ((error as Error).name !== 'RangeError' || !(error as Error).message.includes('call stack')) throw error;
    throw unsupported('a plan that is nested this deeply, or a view that refers to itself');
  }
}
