import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InvalidOptionError } from '@sparkly/core';
import { didYouMean } from '@sparkly/core/spi';
import type { UserDefinedFunction } from '@sparkly/dataframe';
import { makeAppId } from './app-id';
import { readSubmitArgs } from './submit-args';

/** Spark settings, by their names in Spark. */
export type SparkOptions = Readonly<Record<string, string | number | boolean>>;

/** Each is a JavaScript UDF, or the name of a JVM class. */
export type UdfDeclarations = Readonly<Record<string, UserDefinedFunction | string>>;

export interface SessionSettings {
  /** `embedded`, `spark` or `sc://host:port`. It wins over the environment and the class. */
  readonly engine?: string;
  /** Added to the class's options, and stronger than they are. */
  readonly options?: SparkOptions;
  /** The folder of the session's tables. Default: `spark-warehouse` in the working folder. */
  readonly warehouse?: string;
  /** Keeps tables in a folder that is removed when the session stops. */
  readonly temporaryWarehouse?: boolean;
  /** Refuses, on the embedded engine too, a function that could not reach Spark's executors. */
  readonly portable?: boolean;
}

/** The static members of a session's class. */
export interface SessionClass {
  readonly engine?: string;
  readonly options: SparkOptions;
  readonly packages: readonly string[];
  readonly repositories: readonly string[];
  readonly jars: readonly string[];
  readonly udfs: UdfDeclarations;
  readonly appName: string;
  readonly appIdTemplate: string | null;
}

/** The class, the constructor's settings and the environment, with precedence applied. */
export interface Configuration extends Omit<SessionSettings, 'engine' | 'options'> {
  readonly engine: string;
  readonly options: Readonly<Record<string, string>>;
  readonly packages: readonly string[];
  readonly repositories: readonly string[];
  readonly jars: readonly string[];
  readonly submitArgs: readonly string[];
  readonly jvmUdfs: Readonly<Record<string, string>>;
}

const SETTINGS = ['engine', 'options', 'warehouse', 'temporaryWarehouse', 'portable'];
const JVM_OPTIONS = [
  'spark.master',
  'spark.jars',
  'spark.jars.packages',
  'hive.metastore.uris',
  'spark.hadoop.hive.metastore.uris',
];

export function optionText(name: string, value: unknown): string {
  if (['string', 'number', 'boolean', 'bigint'].includes(typeof value)) return String(value);
  throw new InvalidOptionError(`The option ${name} must be a string, a number or a boolean.`);
}

function checkSettings(settings: SessionSettings): void {
  const unknown = Object.keys(settings).find((name) => !SETTINGS.includes(name));
  if (unknown === undefined) return;
  const hint = unknown.includes('.') ? ` Spark's settings go under "options".` : didYouMean(unknown, SETTINGS);
  throw new InvalidOptionError(`A session has no setting "${unknown}".${hint} It takes: ${SETTINGS.join(', ')}.`);
}

function listOf(name: string, declared: readonly string[], added: readonly string[] = []): string[] {
  if (Array.isArray(declared) && declared.every((item) => typeof item === 'string'))
    return [...new Set([...declared, ...added])];
  throw new InvalidOptionError(`A session's ${name} must be a list of strings.`);
}

function hasHiveSite({ SPARK_CONF_DIR, SPARK_HOME }: NodeJS.ProcessEnv): boolean {
  const folder = SPARK_CONF_DIR || (SPARK_HOME && join(SPARK_HOME, 'conf'));
  return Boolean(folder && existsSync(join(folder, 'hive-site.xml')));
}

function checkEngine(engine: string): string {
  if (engine === 'embedded' || engine === 'spark' || /^sc:\/\//i.test(engine)) return engine;
  // Anything longer than a word may be an address with a token.
  const given = /^[\w-]+$/.test(engine)
    ? `"${engine}" is not an engine.${didYouMean(engine, ['embedded', 'spark'])}`
    : 'The engine setting is not valid.';
  throw new InvalidOptionError(`${given} Use embedded, spark or sc://host:port.`);
}

export function configure(
  declared: SessionClass,
  settings: SessionSettings,
  environment: NodeJS.ProcessEnv,
): Configuration {
  checkSettings(settings);
  const submitted = readSubmitArgs(environment);
  const given = { ...declared.options, ...settings.options, ...submitted?.options };
  const options = Object.fromEntries(Object.entries(given).map(([name, value]) => [name, optionText(name, value)]));
  const packages = listOf('packages', declared.packages, submitted?.packages);
  const jars = listOf('jars', declared.jars, submitted?.jars).map((jar) => (/^\w\w+:/.test(jar) ? jar : resolve(jar)));
  const jvmUdfs = Object.entries(declared.udfs).filter(
    (entry): entry is [string, string] => typeof entry[1] === 'string',
  );
  const needsJvm =
    packages.length + jars.length + jvmUdfs.length > 0 ||
    submitted ||
    JVM_OPTIONS.some((name) => options[name]) ||
    hasHiveSite(environment);
  const { appName, appIdTemplate } = declared;
  return {
    ...settings,
    engine: checkEngine(
      settings.engine ||
        environment.SPARKLY_ENGINE ||
        environment.SPARK_REMOTE ||
        declared.engine ||
        (needsJvm ? 'spark' : 'embedded'),
    ),
    warehouse: settings.warehouse && resolve(settings.warehouse),
    options: {
      'spark.app.name': appName,
      ...(appIdTemplate && { 'spark.app.id': makeAppId(appIdTemplate, appName) }),
      ...options,
    },
    packages,
    repositories: listOf('repositories', declared.repositories, submitted?.repositories),
    jars,
    submitArgs: submitted?.others ?? [],
    jvmUdfs: Object.fromEntries(jvmUdfs),
  };
}
