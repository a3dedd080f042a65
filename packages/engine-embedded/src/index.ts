import type { Engine, EngineSettings } from '@sparkly/dataframe/spi';
import { EmbeddedEngine } from './engine/engine';

/** The engine that runs jobs in this process. A session calls this; a job does not need to. */
export function createEmbeddedEngine(settings: EngineSettings): Engine {
  return new EmbeddedEngine(settings);
}
