// What test tools need of the Spark engine. Jobs do not import it.
import type { Declarations, KeptServers, SparkServer } from '@sparkly/engine-spark';
import { loadSparkEngine } from './engines';

export type { KeptServers, SparkServer };

/** Starts a local Spark for several sessions or processes to share by its `url`. It ends with this process. */
export function startSparkServer(declarations?: Declarations): Promise<SparkServer> {
  return loadSparkEngine().startSparkServer(declarations);
}

/** The servers that `sparkly-testing up` keeps for this user and this project. */
export function keptServers(): KeptServers {
  return new (loadSparkEngine().KeptServers)();
}

/** Probes for what a local Spark needs, by name. Each says what it found, or throws with the cure. */
export function sparkRequirements(): Readonly<Record<string, () => Promise<string>>> {
  return loadSparkEngine().requirements;
}
