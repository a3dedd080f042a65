/** What a session declares about the Spark that it runs on. */
export interface Declarations {
  /** Spark settings. */
  readonly options?: Readonly<Record<string, string>>;
  /** Maven coordinates. */
  readonly packages?: readonly string[];
  readonly repositories?: readonly string[];
  readonly jars?: readonly string[];
  /** More arguments for `spark-submit`. */
  readonly submitArgs?: readonly string[];
  /** The folder of a local server's tables. */
  readonly warehouse?: string;
  /** Keeps a local server's tables in a folder that ends with it. */
  readonly temporaryWarehouse?: boolean;
}

/** The command that runs Node on an executor. */
export const NODE_OPTION = 'spark.sparkly.executor.node';
/** The executors' Python, such as `3.11`. Without it, one small job finds it out. */
export const PYTHON_OPTION = 'spark.sparkly.executor.pythonVersion';
/** For how many seconds a broken link is tried again. */
export const PATIENCE_OPTION = 'spark.sparkly.connect.patience';

/** They name a run, and change nothing in it. */
export const NAMING_OPTIONS: readonly string[] = ['spark.app.id', 'spark.app.name'];

const STATIC_SQL_OPTIONS =
  /^spark\.sql\.(warehouse\.dir|catalogImplementation|extensions|globalTempDatabase|queryExecutionListeners|defaultUrlStreamHandlerFactory|catalog\.spark_catalog\.defaultDatabase|cache\.serializer|codegen\.(cache|comments)|hive\.(metastore\.|version|thriftServer)|ui\.|event\.|metadataCache|filesourceTableRelationCacheSize|broadcastExchange\.)/;

/** Whether a session can set the option for itself, on a server that already runs. */
export function isSessionOption(name: string): boolean {
  return /^spark\.(sql|sparkly)\./.test(name) && !STATIC_SQL_OPTIONS.test(name);
}
