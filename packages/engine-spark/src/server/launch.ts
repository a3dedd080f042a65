import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, open, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { SessionError } from '@sparkly/core';
import { throwIfAborted } from '@sparkly/core/spi';
import type { Declarations } from '../declarations';
import { cachePath, makePrivateFolder } from './folders';
import { findSpark } from './installation';
import { formatProperties, serverProperties } from './launch-settings';
import { SUPERVISOR, type Orders } from './supervisor';

const SERVER_CLASS = 'org.apache.spark.sql.connect.service.SparkConnectServer';
const KEPT_LOGS = 20;

export interface SparkServer {
  /** Holds the token, so treat it as a secret. */
  readonly url: string;
  readonly logPath: string;
  /** Resolves when the server's processes have ended. */
  stop(): Promise<void>;
}

export interface LaunchedServer extends SparkServer {
  readonly controlPort: number;
  readonly token: string;
  /** Lets the server outlive this process. */
  keep(): Promise<void>;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

function isListening(port: number): Promise<boolean> {
  const socket = connect(port, '127.0.0.1');
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

async function newLogPath(): Promise<string> {
  const folder = await makePrivateFolder(cachePath('logs'));
  for (const name of (await readdir(folder)).sort().slice(0, -KEPT_LOGS)) await rm(join(folder, name), { force: true });
  return join(folder, `spark-${new Date().toISOString().replace(/[:.]/g, '-')}-${randomBytes(3).toString('hex')}.log`);
}

async function startFailure(logPath: string): Promise<SessionError> {
  const log = await readFile(logPath, 'utf8').catch(() => '');
  const unresolved = /unresolved dependency: ([^#\s]+)#([^;\s]+);([^:\s]+)/.exec(log);
  const cause = unresolved
    ? `the package ${unresolved.slice(1).join(':')} was not found. Check its name and the session's repositories.`
    : (/^(?:Exception in thread "main" |Error: |[\w.]+(?:Exception|Error): )(.+)/m.exec(log)?.[1] ??
      'it exited immediately.');
  return new SessionError(`Spark did not start: ${cause.replace(/\/\/[^/\s]*@/g, '//***@')} The log is ${logPath}`);
}

/** Starts a Spark Connect server on loopback, with a random token. It ends when this process does. */
export async function launchServer(declarations: Declarations, signal?: AbortSignal): Promise<LaunchedServer> {
  const spark = await findSpark();
  throwIfAborted(signal);
  const [port, logPath] = await Promise.all([freePort(), newLogPath()]);
  const scratch = await mkdtemp(join(tmpdir(), 'sparkly-spark-'));
  const token = randomBytes(24).toString('hex');
  const properties = serverProperties(declarations, spark, port, scratch);
  const propertiesPath = join(scratch, 'spark.properties');
  await writeFile(propertiesPath, formatProperties(properties), { mode: 0o600 });
  const orders: Orders = {
    command: join(spark.home, 'bin', 'spark-submit'),
    args: [
      '--properties-file',
      propertiesPath,
      '--load-spark-defaults',
      ...(declarations.submitArgs ?? []),
      '--class',
      SERVER_CLASS,
      'spark-internal',
    ],
    environment: {
      SPARK_SCALA_VERSION: '2.13',
      SPARK_LOCAL_IP: properties['spark.driver.bindAddress'],
      ...process.env,
      ...spark.environment,
      SPARK_HOME: spark.home,
      SPARK_REMOTE: undefined,
      SPARK_CONNECT_AUTHENTICATE_TOKEN: token,
    },
    token,
    scratch,
  };

  const log = await open(logPath, 'a', 0o600);
  const supervisor = spawn(process.execPath, ['-e', SUPERVISOR], {
    detached: true,
    stdio: ['pipe', 'pipe', log.fd],
    env: { ...process.env, NODE_OPTIONS: '' },
  });
  const [input, output] = [supervisor.stdin, supervisor.stdout] as Socket[];
  let running = true;
  let controlPort = 0;
  const ended = new Promise((resolve) => supervisor.on('exit', resolve).on('error', resolve)).then(
    () => (running = false),
  );
  output.on('data', (text) => (controlPort = Number(text)));
  input.on('error', () => {}).write(`${JSON.stringify(orders)}\n`);
  await log.close();
  const stop = async (): Promise<void> => {
    supervisor.ref();
    input.end();
    await ended;
  };

  while (!controlPort || !(await isListening(port))) {
    if (!running) throw await startFailure(logPath);
    if (signal?.aborted) await stop();
    throwIfAborted(signal);
    await sleep(100);
  }
  for (const handle of [supervisor, input, output]) handle.unref();
  const keep = (): Promise<void> => new Promise((resolve) => input.end('keep\n', resolve));
  return { url: `sc://127.0.0.1:${port}/;token=${token}`, logPath, stop, controlPort, token, keep };
}
