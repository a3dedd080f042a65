import type { EngineSettings } from '@sparkly/dataframe/spi';
import { Warehouse } from '../sources/warehouse';
import type { Session, Variable } from '../typing/session';
import { Zone, zoneOf } from '../values/zones';
import { Cache } from './cache';
import { choiceOf, defaultSetting, dialectOf, limitOf, TIME_ZONE } from './settings';

/** What an action needs of its engine. */
export interface EngineState {
  readonly settings: EngineSettings;
  readonly options: ReadonlyMap<string, string>;
  readonly cache: Cache;
  readonly variables: Map<string, Variable>;
  readonly warehouse: Warehouse;
  setOption(name: string, value: string | undefined): Promise<void>;
}

/** The session as one action sees it. Its zone and its warehouse are loaded only if they are asked for. */
export function sessionNow(engine: EngineState, options = engine.options, now = BigInt(Date.now()) * 1000n): Session {
  let zone: Zone | undefined;
  return {
    now,
    mode: choiceOf(options, 'spark.sql.ansi.enabled') === 'true' ? 'ansi' : 'legacy',
    timestampType: dialectOf(options).timestampType,
    recursion: {
      levels: limitOf(options, 'spark.sql.cteRecursionLevelLimit'),
      rows: limitOf(options, 'spark.sql.cteRecursionRowLimit'),
    },
    sortsDistinctMaps: choiceOf(options, 'spark.sql.optimizer.insertMapSortInDistinctAggregates.enabled') === 'true',
    udfs: engine.settings.udfs,
    variables: engine.variables,
    withSettings: (settings) => sessionNow(engine, new Map([...options, ...settings]), now),
    get zone() {
      return (zone ??= zoneOf(options.get(TIME_ZONE) ?? defaultSetting(TIME_ZONE)!));
    },
    get database() {
      return engine.warehouse.currentDatabase;
    },
  };
}
