import { rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Engine, EngineSettings } from '@sparkly/dataframe/spi';
import type { Configuration } from './configuration';

export const loadSparkEngine = (): typeof import('@sparkly/engine-spark') => require('@sparkly/engine-spark');
const loadEmbeddedEngine = (): typeof import('@sparkly/engine-embedded') => require('@sparkly/engine-embedded');

const temporaryFolders = new Set<string>();

function removeFolder(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
  temporaryFolders.delete(folder);
  if (temporaryFolders.size === 0) process.off('exit', removeAllFolders);
}

function removeAllFolders(): void {
  temporaryFolders.forEach(removeFolder);
}

export interface StartedEngine {
  readonly engine: Engine;
  stop(): Promise<void>;
}

/** Loads only the engine that the configuration names. */
export function startEngine(configuration: Configuration, live: Pick<EngineSettings, 'udfs' | 'views'>): StartedEngine {
  const { engine: name, options, warehouse, temporaryWarehouse } = configuration;
  if (name !== 'embedded') {
    const url = name === 'spark' ? undefined : name;
    const engine = loadSparkEngine().createSparkEngine({
      ...configuration,
      ...live,
      url,
    });
    return { engine, stop: () => engine.stop() };
  }
  const folder =
    temporaryWarehouse && !warehouse ? join(tmpdir(), `sparkly-warehouse-${crypto.randomUUID()}`) : undefined;
  const engine = loadEmbeddedEngine().createEmbeddedEngine({ ...live, options, warehouse: warehouse ?? folder });
  if (!folder) return { engine, stop: () => engine.stop() };
  if (temporaryFolders.size === 0) process.on('exit', removeAllFolders);
  temporaryFolders.add(folder);
  return { engine, stop: () => engine.stop().finally(() => removeFolder(folder)) };
}
