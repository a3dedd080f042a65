import { inspect } from 'node:util';
import { Catalog } from '@sparkly/catalog';
import {
  InvalidArgumentError,
  SessionError,
  UnsupportedFeatureError,
  type DeclaredStruct,
  type InputOf,
  type Row,
  type SchemaInput,
  type SqlRunner,
} from '@sparkly/core';
import {
  DataFrame,
  type ArrowTable,
  type DataFrameReader,
  type DataStreamReader,
  type RowOfSchema,
  type RowOptions,
  type SqlArguments,
  type StreamingQueryManager,
  type UserDefinedFunction,
} from '@sparkly/dataframe';
import * as frames from '@sparkly/dataframe/spi';
import {
  configure,
  optionText,
  type Configuration,
  type SessionSettings,
  type SparkOptions,
  type UdfDeclarations,
} from './configuration';
import { loadSparkEngine, startEngine, type StartedEngine } from './engines';

const TIME_ZONE = 'spark.sql.session.timeZone';

/** The settings of a running session. */
export interface RuntimeOptions {
  /** A setting's value as text, or `undefined` if it has none. */
  get(name: string): Promise<string | undefined>;
  /** Changes a setting for the actions that start afterwards. */
  set(name: string, value: SparkOptions[string]): Promise<void>;
  /** Puts a setting back to its default. */
  unset(name: string): Promise<void>;
}

let latest: SparklySession | undefined;

/**
 * Where a job starts. Declare what it needs as static members of a subclass; each replaces its parent's whole.
 * The engine starts with the first action, and an idle session never keeps the process alive.
 */
export class SparklySession implements SqlRunner {
  /** `embedded`, `spark` or `sc://host:port`. Without it: Spark if the session asks for a JVM, else embedded. */
  static engine?: string;
  /** Spark settings, such as `spark.sql.session.timeZone`. */
  static options: SparkOptions = {};
  /** Maven coordinates. */
  static packages: readonly string[] = [];
  /** Where packages are looked for before Maven Central. */
  static repositories: readonly string[] = [];
  /** Paths or URLs of jars for Spark. Declaring one makes the session run on Spark. */
  static jars: readonly string[] = [];
  /** Functions for SQL, by name. */
  static udfs: UdfDeclarations = {};
  /** The job's name in Spark's UI. */
  static appName = 'sparkly';
  /** Gives `spark.app.id`. It may also use `initial_time` and `session_uid`. Null leaves the id to Spark. */
  static appIdTemplate: string | null = '{name}-{initial_uid}-{session_time}';

  /** The latest session of this process, whatever its class, if it has not stopped. Otherwise a new one of this class. */
  static getOrCreate<Session extends SparklySession>(this: new () => Session): Session {
    return (latest as Session | undefined) ?? new this();
  }

  /** Stops the session that `getOrCreate` would give, if there is one. */
  static async stop(): Promise<void> {
    await latest?.stop();
  }

  readonly #configuration: Configuration;
  readonly #runner: frames.Runner;
  readonly #udfs = new Map<string, frames.UdfDefinition>();
  #started?: StartedEngine;
  #stopping?: Promise<void>;

  /** Makes a session. Its settings win over what the class declares. */
  constructor(settings: SessionSettings = {}) {
    this.#configuration = configure(new.target, settings, process.env);
    this.#runner = new frames.Runner({
      engine: () => this.#engine(),
      session: this,
      arrow: () => loadSparkEngine().loadArrowCodec(),
      runningEngine: () => (this.#stopping ? undefined : this.#started?.engine),
      checkCode: settings.portable ? (code, label) => loadSparkEngine().checkPortable(code, label) : undefined,
    });
    this.#runner.timeZone = this.#configuration.options[TIME_ZONE];
    for (const [name, value] of Object.entries(this.#configuration.options)) this.#runner.options.set(name, value);
    for (const [name, declared] of Object.entries(new.target.udfs)) {
      if (typeof declared !== 'string') this.udf.register(name, declared);
    }
    remember(this);
  }

  /** The engine that this session chose. */
  get engine(): 'embedded' | 'spark' {
    return this.#configuration.engine === 'embedded' ? 'embedded' : 'spark';
  }

  /** Tables, databases and their properties. */
  get catalog(): Catalog<DataFrame> {
    return new Catalog(this);
  }

  /** Whether `stop` has been called. */
  get isStopped(): boolean {
    return this.#stopping !== undefined;
  }

  /**
   * Starts a DataFrame from a URL or from files.
   *
   * @example
   * spark.read.byUrl('csv:orders.csv?header=true');
   */
  get read(): DataFrameReader {
    return new frames.DataFrameReader(this.#runner);
  }

  /**
   * Starts a DataFrame of the rows that a source has and will have. `writeStream` runs it.
   *
   * @example
   * spark.readStream.byUrl('kafka://broker/orders?valueFormat=row', { schema: 'id bigint, total double' });
   */
  get readStream(): DataStreamReader {
    return this.#runner.streaming.reader();
  }

  /** The streaming queries that are running. */
  get streams(): StreamingQueryManager {
    return this.#runner.streaming.queries;
  }

  /** Reads and changes the settings of the running session. */
  readonly conf: RuntimeOptions = {
    get: (name) => frames.traced(() => this.#engine().getOption(name)),
    set: (name, value) => frames.traced(() => this.#setOption(name, optionText(name, value))),
    unset: (name) => frames.traced(() => this.#setOption(name, undefined)),
  };

  /** Where JavaScript functions are registered for SQL. */
  readonly udf = {
    /** Makes a UDF callable from SQL, and gives it back. */
    register: <Declared extends UserDefinedFunction>(name: string, declared: Declared): Declared => {
      if (!declared?.definition)
        throw new InvalidArgumentError(
          `The UDF ${name} must come from udf(function, type). In a class's udfs it may also be a JVM class's name.`,
        );
      this.#runner.checkCode?.(declared.definition.code, `The UDF "${name}"`);
      this.#udfs.set(name.toLowerCase(), { ...declared.definition, name });
      return declared;
    },
  };

  /** Typed rows from objects, each checked against a declared struct. */
  createDataFrame<Schema extends DeclaredStruct>(
    rows: Iterable<NonNullable<InputOf<NoInfer<Schema>>>>,
    schema: Schema,
  ): DataFrame<RowOfSchema<Schema>>;
  /** The rows of a table of `apache-arrow`, with its types. A schema converts them, by position. */
  createDataFrame(table: ArrowTable, schema?: SchemaInput | readonly string[]): DataFrame;
  /** Rows as objects or arrays, with a schema as text or a type. Without one, or with only names, types are inferred. */
  createDataFrame(rows: Iterable<object>, schema?: Exclude<SchemaInput, DeclaredStruct> | readonly string[]): DataFrame;
  createDataFrame(rows: Iterable<unknown> | ArrowTable, schema?: SchemaInput | readonly string[]): DataFrame<unknown> {
    return new DataFrame(this.#runner, frames.localPlan(this.#runner, rows, schema));
  }

  /** One bigint column, `id`, that counts up to but not including `end`. */
  range(end: number | bigint): DataFrame;
  /** One bigint column, `id`, from `start` in steps up to but not including `end`. */
  range(start: number | bigint, end: number | bigint, step?: number | bigint, partitions?: number): DataFrame;
  range(...bounds: Parameters<typeof frames.rangePlan>): DataFrame {
    return new DataFrame(this.#runner, frames.rangePlan(...bounds));
  }

  /** The rows of a temporary view or a stored table. */
  table(name: string): DataFrame {
    return this.read.table(name);
  }

  /**
   * A query, which runs with an action. Parameters are values, or DataFrames that stand for tables. For a command, use
   * `execute`.
   *
   * @example
   * spark.sql('select * from :mine where total > :least', { mine: df, least: 100 });
   */
  sql(text: string, parameters?: SqlArguments): DataFrame {
    const plan = frames.sqlPlan(this.#runner, text, parameters);
    frames.refuseCommand(text);
    return new DataFrame(this.#runner, plan);
  }

  /** Runs any statement now, and gives its rows. */
  async execute(text: string, parameters?: SqlArguments, options: Omit<RowOptions, 'rows'> = {}): Promise<Row[]> {
    const statement = frames.sqlPlan(this.#runner, text, parameters);
    const rows = await frames.traced(async () =>
      frames.allRows(await this.#runner.execute(statement, { ...options, keepsAllRows: true }), options),
    );
    if (/\b(re)?set\b/i.test(text)) await this.#followTimeZone();
    return rows;
  }

  /** Whether a declared package starts with this text. */
  hasPackage(prefix: string): boolean {
    return this.#configuration.packages.some((name) => name.startsWith(prefix));
  }

  /** Whether a declared jar's path contains this text. */
  hasJar(text: string): boolean {
    return this.#configuration.jars.some((path) => path.includes(text));
  }

  /** Aborts running actions, stops streaming queries and releases everything. The session cannot be used again. */
  stop(): Promise<void> {
    if (latest === this) latest = undefined;
    return (this.#stopping ??= this.#release());
  }

  /** Always throws: options are declared in a subclass, or given to the constructor. */
  static get builder(): never {
    throw new UnsupportedFeatureError(
      'A SparklySession has no builder. Declare options in a subclass, or pass them: new SparklySession({ options }).',
    );
  }

  /** Logging a session shows no option, since one may be a secret. */
  [inspect.custom](): string {
    return `${this.constructor.name} { engine: '${this.engine}' }`;
  }

  async #release(): Promise<void> {
    await Promise.all([this.#runner.loadedStreaming?.stop(), this.#started?.stop()]);
  }

  #engine(): frames.Engine {
    if (this.#stopping) throw new SessionError('This session has stopped. Create a new SparklySession.');
    this.#started ??= startEngine(this.#configuration, { udfs: this.#udfs, views: this.#runner.views });
    return this.#started.engine;
  }

  async #setOption(name: string, value: string | undefined): Promise<void> {
    await this.#engine().setOption(name, value);
    if (value === undefined) this.#runner.options.delete(name);
    else this.#runner.options.set(name, value);
    if (name === TIME_ZONE) await this.#followTimeZone();
  }

  async #followTimeZone(): Promise<void> {
    this.#runner.timeZone = await this.#engine().getOption(TIME_ZONE);
  }
}

function remember(session: SparklySession): void {
  latest = session;
}
