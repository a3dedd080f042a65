// Each part loads when it is first used: a test that only checks its UDFs needs neither gRPC nor Arrow.
import type { ArrowCodec, Engine, UserCode } from '@sparkly/dataframe/spi';
import type { Declarations } from './declarations';
import { toPortable } from './executor/portable-code';
import { launchServer, type SparkServer } from './server/launch';
import type { SparkEngineSettings } from './spark-engine';

export { requirements } from './server/installation';
export { KeptServers, type KeptServer } from './server/kept-servers';
export type { Declarations, SparkEngineSettings, SparkServer };

/** It connects, or starts its local server, with the first action. */
export function createSparkEngine(settings: SparkEngineSettings): Engine {
  const { SparkEngine } = require('./spark-engine') as typeof import('./spark-engine');
  return new SparkEngine(settings);
}

/** Starts a local Spark for several sessions or processes to share by its `url`. It ends with this process. */
export async function startSparkServer(declarations: Declarations = {}): Promise<SparkServer> {
  const { url, logPath, stop } = await launchServer(declarations);
  return { url, logPath, stop };
}

/** Converts between results and Arrow's tables, for either engine. */
export function loadArrowCodec(): ArrowCodec {
  return (require('./arrow/tables') as typeof import('./arrow/tables')).arrowCodec;
}

/** Throws, with the cause and the cure, unless the function could run on an executor. */
export function checkPortable(code: UserCode, label: string): void {
  toPortable(code, label);
}
