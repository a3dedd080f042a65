import { type DataType, StructField, StructType, types } from '@sparkly/core';
import { throwIfAborted } from '@sparkly/core/spi';
import { type Plan, sqlParser, type Views } from '@sparkly/dataframe/spi';
import { analyze, type Analyzed, projectionOf, schemaOf } from '../analyzer/context';
import { ONE_ROW } from '../analyzer/leaves';
import { resolve } from '../analyzer/resolution';
import { scopeOf } from '../analyzer/scope';
import { Compiler, type ScanUse } from '../compiler/compiler';
import { rowWiseScan } from '../compiler/row-wise';
import { Database } from '../duckdb/database';
import type { RawBatch } from '../duckdb/link';
import { storageType } from '../duckdb/storage';
import { unsupported } from '../errors';
import { column, scriptForEachRow } from '../resolved/build';
import type { Typed, TypedOf } from '../resolved/expressions';
import type { Projection } from '../resolved/relations';
import type { Action, Input, Prepared, Relation, Scan, Slice } from '../sources/action';
import { typesOf } from '../sources/batches';
import type { Session } from '../typing/session';
import { stored } from '../typing/storing';
import type { Raw } from '../values/raw';
import { Binder, type Runner } from './binder';
import { choiceOf } from './settings';
import { sideBySide } from './side-by-side';
import { type EngineState, sessionNow } from './state';

const description = (): typeof import('../compiler/description') => require('../compiler/description');

const ROWS_PER_REPORT = 16_384;

/** What planning needs of its action. */
export interface PlannedAction extends Action {
  readonly database: Database;
  rawBatches(relation: Relation): Promise<AsyncIterable<RawBatch>>;
  newPart(): Action & { end(): Promise<void> };
  deferToEnd(cleanUp: () => unknown): void;
  readonly failure?: { readonly error: unknown };
  fail(error: unknown): void;
}

/** A compiled query whose scans are not open yet. */
interface Statement {
  readonly compiler: Compiler;
  readonly text: string;
}

/** Takes one action's plans the one way through: bind, analyze, compile, open. */
export class Planner implements Runner {
  readonly session: Session;
  callsUserCode = false;
  private readonly binder: Binder;
  /** The last opening of each scan. One waits for the one before. */
  private readonly openings = new Map<Scan, Promise<string>>();

  constructor(
    private readonly action: PlannedAction,
    engine: EngineState,
  ) {
    this.session = sessionNow(engine);
    this.binder = new Binder(action, engine, this);
  }

  async values(query: Projection, type: DataType): Promise<Raw[]> {
    const relation = await this.open(query, new StructType([new StructField('value', type)]));
    const values: Raw[][] = [];
    for await (const { columns } of await this.action.rawBatches(relation)) values.push(columns[0]);
    return values.flat();
  }

  input(query: Projection, schema: StructType): Input {
    let statement: Statement | undefined;
    const compiled = (): Statement => (statement ??= this.compileToOpen(query, schema));
    return { schema, expect: () => void compiled(), open: () => this.open(query, schema, compiled()) };
  }

  async prepare(plan: Plan, views?: Views): Promise<Prepared> {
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
    const analyzed = await this.analyze(plan);
    const compiler = this.newCompiler();
    const statement = compiler.statement(projectionOf(analyzed), []);
    const shown = Compiler.withScans(
      statement,
      compiler.scans.map(({ scan }) => `<${scan.description}>`),
    );
    return `== Plan on the embedded engine ==\n${description().describeNode(analyzed.node, compiler.scans)}${withSql ? `\n== DuckDB SQL ==\n${shown}\n` : ''}`;
  }

  compileExpression(sparkSql: string, schema: StructType): string {
    const [input, compile] = this.positional(schema);
    return compile(resolve(sqlParser().parseExpression(sparkSql), scopeOf(this.binder.environment(), input)));
  }

  /** Converts columns by position, as Spark does when it stores them in a table. */
  storeAs(relation: Relation, schema: StructType): Relation {
    const [{ output }, compile] = this.positional(relation.schema);
    const isOld = choiceOf(this.action.options, 'spark.sql.storeAssignmentPolicy') === 'LEGACY';
    const items = schema.fields.map(
      (field, index) =>
        `${compile(stored(column(output[index]), field, this.session, isOld ? 'legacy' : 'ansi'))} AS c${index}`,
    );
    return { schema, sql: `SELECT ${items.join(', ')} FROM (${relation.sql})` };
  }

  counted({ schema, sql: rowsSql }: Relation): Relation {
    let rows = 0;
    const run = (): boolean => {
      if (++rows % ROWS_PER_REPORT === 0) this.action.report({ rows });
      return true;
    };
    const call = this.newCompiler().expression(scriptForEachRow(types.boolean, { label: 'count', run }, []), {
      columns: new Map(),
      order: [],
    });
    // Not a filter, which DuckDB might move to where there are other rows.
    return { schema, sql: `SELECT * REPLACE (CASE WHEN ${call} THEN c0 END AS c0) FROM (${rowsSql})` };
  }

  private positional(schema: StructType): [Analyzed, (value: Typed) => string] {
    const output = this.binder.environment().analysis.attributes(schema);
    const columns = new Map(output.map(({ slot }, index) => [slot, `c${index}`]));
    const compile = (value: Typed): string =>
      `CAST(${this.newCompiler().expression(value, { columns, order: [] })} AS ${storageType(value.type)})`;
    return [{ ...ONE_ROW, output }, compile];
  }

  private async analyze(plan: Plan, views?: Views): Promise<Analyzed> {
    const environment = await this.binder.bind(plan, views);
    return withinStack(() => analyze(plan, environment));
  }

  private compile(projection: Projection, schema: StructType, isOptimistic = false): Statement {
    const compiler = this.newCompiler(isOptimistic);
    return { compiler, text: withinStack(() => compiler.statement(projection, typesOf(schema))) };
  }

  private compileToOpen(projection: Projection, schema: StructType): Statement {
    const statement = this.compile(projection, schema);
    for (const { scan, needs } of statement.compiler.scans) (scan as Scan).expect?.(needs);
    return statement;
  }

  private async open(projection: Projection, schema: StructType, given?: Statement): Promise<Relation> {
    const { compiler, text } = given ?? this.compileToOpen(projection, schema);
    const opened = await this.openScans(compiler.scans);
    const sql = Compiler.withScans(text, opened);
    const relation = { schema, sql, typedSql: sql };
    // A second try would call the user's functions again.
    if (!compiler.hasOptimisticForm || this.callsUserCode) return relation;
    return { ...relation, optimisticSql: Compiler.withScans(this.compile(projection, schema, true).text, opened) };
  }

  private async openScans(uses: readonly ScanUse[]): Promise<string[]> {
    const opened: string[] = [];
    await sideBySide(uses.entries(), async ([index, use]) => {
      const scan = use.scan as Scan;
      const opening = Promise.resolve(this.openings.get(scan)).then(() => {
        throwIfAborted(this.action.signal);
        return scan.open(use.needs);
      });
      this.openings.set(scan, opening);
      try {
        opened[index] = await opening;
      } catch (error) {
        // The others stop too, rather than be read for nothing.
        this.action.fail(error);
      }
    });
    if (this.action.failure) throw this.action.failure.error;
    return opened;
  }

  private openToWrite(projection: Projection, schema: StructType): Promise<Relation> {
    const { canSpool, spool, SPOOLED_SLICE_VALUES } = require('../sources/spool') as typeof import('../sources/spool');
    if (!slicedScan(projection) || !canSpool(schema)) return this.open(projection, schema);
    return spool(this.action, schema, this.slices(projection, schema, SPOOLED_SLICE_VALUES, true));
  }

  private async *slices(
    projection: Projection,
    schema: StructType,
    values: number,
    reportsRows = false,
  ): AsyncGenerator<Slice> {
    const scan = slicedScan(projection);
    if (!scan?.slices) return yield { action: this.action, relation: await this.open(projection, schema) };
    const { compiler, text } = this.compile(projection, schema);
    for await (const open of scan.slices(compiler.scans[0].needs, values, reportsRows)) {
      const action = this.action.newPart();
      try {
        yield { action, relation: { schema, sql: Compiler.withScans(text, [await open(action)]) } };
      } finally {
        await action.end();
      }
    }
  }

  private newCompiler(isOptimistic = false): Compiler {
    const isExact = this.action.options.get('sparkly.embedded.shortcuts')?.toLowerCase() === 'false';
    return new Compiler((typed) => this.scriptCall(typed), { isOptimistic, isExact });
  }

  /** The SQL that calls a script, up to its arguments. */
  private scriptCall(typed: TypedOf<'script'>): string {
    const { scripts } = this.action.database;
    const { call, number } = scripts.add(typed);
    this.action.deferToEnd(() => scripts.remove(number));
    this.callsUserCode ||= typed.script.volatile === true;
    return call;
  }
}

/** The one scan of a query, if its rows can be taken a slice at a time. */
function slicedScan({ node }: Projection): Scan | undefined {
  const scan = rowWiseScan(node) as Scan | undefined;
  return scan?.slices && scan;
}

function withinStack<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if ((error as Error).name !== 'RangeError' || !(error as Error).message.includes('call stack')) throw error;
    throw unsupported('a plan that is nested this deeply, or a view that refers to itself');
  }
}
