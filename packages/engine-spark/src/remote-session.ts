import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, isAbsolute } from 'node:path';
import { InvalidOptionError, SessionError, type ActionOptions, type StructType } from '@sparkly/core';
import { hadoopPackages, messageOf, quoteIdentifier } from '@sparkly/core/spi';
import { parseAddress } from './client/address';
import { Artifacts } from './client/artifacts';
import { ConnectClient } from './client/connect-client';
import type { Message } from './client/protocol';
import { isSessionOption, NAMING_OPTIONS, PATIENCE_OPTION, type Declarations } from './declarations';
import { decodeSchema } from './plan/types';
import { KeptServers } from './server/kept-servers';
import { launchServer, type SparkServer } from './server/launch';

export interface ConnectionSettings extends Declarations {
  /** An `sc://` address. Without it, a local server is started. */
  readonly url?: string;
  /** JVM classes by the names that SQL calls them. */
  readonly jvmUdfs?: Readonly<Record<string, string>>;
}

const DEFAULT_PATIENCE_SECONDS = 60;
/** With it, a server would answer a plan that it has seen before from the files and tables of that time. */
const NO_PLAN_CACHE = { 'spark.connect.session.planCache.enabled': 'false' };
/** Without it, Spark computes with times of day but neither sends nor stores them. */
const WITH_TIMES = { 'spark.sql.timeType.enabled': 'true' };
/** Hadoop's settings reach file systems through the session, but a metastore is fixed at the start. */
const HADOOP_SETTING = /^(?:spark\.hadoop\.)?((?:fs|dfs|parquet|mapreduce|hive\.exec)\..+)$/;
const LAUNCH_SETTING = /^(spark\.(hadoop|master|jars|driver|executor|executorEnv|connect)\b|hive\.|javax\.)/;

export const sqlString = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;

function patienceMs(options: Declarations['options']): number {
  const seconds = Number(options?.[PATIENCE_OPTION] ?? DEFAULT_PATIENCE_SECONDS);
  if (seconds > 0 && seconds <= 86_400) return seconds * 1000;
  throw new InvalidOptionError(`${PATIENCE_OPTION} must be a number of seconds, above 0 and at most a day.`);
}

/** The names under which a session sets an option for itself. None, if it is the server's. */
function sessionNames(name: string): string[] {
  const hadoopName = HADOOP_SETTING.exec(name)?.[1];
  if (hadoopName) return [name, hadoopName];
  const isUsersOwn = !name.startsWith('spark.') && !LAUNCH_SETTING.test(name);
  return isUsersOwn || isSessionOption(name) || NAMING_OPTIONS.includes(name) ? [name] : [];
}

function startLocalServer(settings: Declarations, signal: AbortSignal): Promise<SparkServer> {
  const declarations = { ...settings, packages: [...new Set([...(settings.packages ?? []), ...hadoopPackages()])] };
  const kept = new KeptServers();
  return kept.enabled ? kept.use(declarations, signal) : launchServer(declarations, signal);
}

/** A session on a server, local or remote, with the declarations applied. */
export class RemoteSession {
  readonly client: ConnectClient;
  readonly artifacts: Artifacts;
  /** Whether the server sees this process's files. */
  readonly isOnThisMachine: boolean;
  readonly #target: string;
  #version?: string;

  private constructor(
    url: string,
    patience: number,
    readonly declaredOptions: Readonly<Record<string, string>>,
    private readonly server?: SparkServer,
  ) {
    const address = { ...parseAddress(url), logPath: server?.logPath };
    this.client = new ConnectClient(address, patience);
    this.artifacts = new Artifacts(this.client);
    this.isOnThisMachine = address.isLoopback;
    this.#target = address.target;
  }

  static async open(settings: ConnectionSettings, signal: AbortSignal): Promise<RemoteSession> {
    const patience = patienceMs(settings.options);
    // Spark would only log that a jar is missing, and start without it.
    const missing = settings.jars?.find((jar) => isAbsolute(jar) && !existsSync(jar));
    if (missing) throw new SessionError(`The declared jar ${missing} does not exist.`);
    const server = settings.url === undefined ? await startLocalServer(settings, signal) : undefined;
    const session = new RemoteSession(server?.url ?? settings.url!, patience, settings.options ?? {}, server);
    try {
      await session.client.open(signal);
      await session.#declare(settings, { signal });
      return session;
    } catch (error) {
      await session.close();
      throw error;
    }
  }

  /** The server's version, such as `4.0.1`. */
  async version(): Promise<string> {
    return (this.#version ??= (await this.client.call('AnalyzePlan', { sparkVersion: {} })).sparkVersion.version);
  }

  async isAtLeast(version: string): Promise<boolean> {
    return (await this.version()).localeCompare(version, 'en', { numeric: true }) >= 0;
  }

  async getOptions(...keys: string[]): Promise<(string | undefined)[]> {
    const { pairs } = await this.client.call('Config', { operation: { getOption: { keys } } });
    return pairs.map(({ value }) => value ?? undefined);
  }

  async setOptions(options: Readonly<Record<string, string>>): Promise<void> {
    const pairs = Object.entries(options).map(([key, value]) => ({ key, value }));
    if (pairs.length > 0) await this.client.call('Config', { operation: { set: { pairs } } });
  }

  async schemaOf(root: Message, signal?: AbortSignal): Promise<StructType> {
    return decodeSchema((await this.client.call('AnalyzePlan', { schema: { plan: { root } } }, signal)).schema.schema);
  }

  /** Runs a statement whose result is not wanted. */
  async runSql(query: string, options: ActionOptions = {}): Promise<void> {
    await this.client.run({ command: { sqlCommand: { input: { sql: { query } } } } }, options);
  }

  async close(): Promise<void> {
    await this.client.close();
    await this.server?.stop();
  }

  async #declare(settings: ConnectionSettings, action: ActionOptions): Promise<void> {
    const options = Object.entries(settings.options ?? {});
    const ownOptions = options.flatMap(([name, value]) => sessionNames(name).map((own) => [own, value]));
    await this.setOptions({ ...NO_PLAN_CACHE, ...WITH_TIMES, ...Object.fromEntries(ownOptions) });
    if (!this.server) {
      const applied = new Set(ownOptions.map(([name]) => name));
      await this.#applyToRunningServer(
        settings,
        options.filter(([name]) => !applied.has(name)),
        action,
      );
    }
    for (const [name, className] of Object.entries(settings.jvmUdfs ?? {})) {
      await this.runSql(`CREATE TEMPORARY FUNCTION ${quoteIdentifier(name)} AS ${sqlString(className)}`, action);
    }
  }

  /** What a server takes only at its start must be so already. */
  async #applyToRunningServer(
    settings: Declarations,
    options: [string, string][],
    action: ActionOptions,
  ): Promise<void> {
    const refuse = (what: string, cause?: unknown): never => {
      const cure = `Start that server with it, or let Sparkly start one with engine: 'spark'.`;
      throw new SessionError(`${what} cannot be applied to the Spark that already runs at ${this.#target}. ${cure}`, {
        cause,
      });
    };
    if (settings.submitArgs?.length) refuse(`The spark-submit argument ${settings.submitArgs[0].split('=')[0]}`);
    if (settings.warehouse) refuse('A warehouse folder');
    for (const [name, value] of options) {
      if ((await this.getOptions(name, `spark.hadoop.${name}`)).includes(value)) continue;
      if (LAUNCH_SETTING.test(name)) refuse(`The option ${name}`);
      await this.setOptions({ [name]: value }).catch((error) => refuse(`The option ${name}`, error));
    }
    const [loaded = ''] = settings.packages?.length ? await this.getOptions('spark.jars.packages') : [];
    for (const name of settings.packages ?? []) if (!loaded.split(',').includes(name)) refuse(`The package ${name}`);
    for (const jar of settings.jars ?? []) {
      if (isAbsolute(jar)) await this.artifacts.upload(`jars/${basename(jar)}`, await readJar(jar));
      else await this.runSql(`ADD JAR ${sqlString(jar)}`, action);
    }
  }
}

function readJar(path: string): Promise<Buffer> {
  return readFile(path).catch((cause) => {
    throw new SessionError(`The declared jar ${path} cannot be read: ${messageOf(cause)}`, { cause });
  });
}
