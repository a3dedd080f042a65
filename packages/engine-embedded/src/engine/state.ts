import type { EngineSettings } from '@sparkly/dataframe/spi';
import { Warehouse } from '../sources/warehouse';
import type { Session } from '../typing/session';
import { Zone, zoneOf } from '../values/zones';
import { Cache } from './cache';
import { defaultSetting, TIME_ZONE } from './settings';

/** What an action needs of its engine. */
export interface EngineState {
  readonly settings: EngineSettings;
  readonly options: ReadonlyMap<string, string>;
  readonly cache: Cache;
  readonly warehouse: Warehouse;
  setOption(name: string, value: string | undefined): Promise<void>;
}

/** The session as one action sees it. Its zone and its warehouse are loaded only if they are asked for. */
export function sessionNow(engine: EngineState): Session {
  let zone: Zone | undefined;
  return {
    now: BigInt(Date.now()) * 1000n,
    mode: 'ansi',
    udfs: engine.settings.udfs,
    get zone() {
      return (zone ??= zoneOf(engine.options.get(TIME_ZONE) ?? defaultSetting(TIME_ZONE)!));
    },
    get database() {
      return engine.warehouse.currentDatabase;
    },
  };
}
