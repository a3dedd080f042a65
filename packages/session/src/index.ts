export * from '@sparkly/catalog';
export * from '@sparkly/core';
export * from '@sparkly/dataframe';
export type { SessionSettings, SparkOptions, UdfDeclarations } from './configuration';
export { lruCache, type LruCacheOptions, type Memoised } from './lru-cache';
export { SparklySession, type RuntimeOptions } from './session';
