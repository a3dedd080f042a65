import { InvalidOptionError } from '@sparkly/core';
import { unsupported } from '../errors';
import { findZone } from '../values/zones';

export const TIME_ZONE = 'spark.sql.session.timeZone';

/** Settings that change answers. Only Spark's default is accepted. */
const FIXED: Record<string, string> = {
  'spark.sql.ansi.enabled': 'true',
  'spark.sql.ansi.doubleQuotedIdentifiers': 'false',
  'spark.sql.caseSensitive': 'false',
  'spark.sql.crossJoin.enabled': 'true',
  'spark.sql.decimalOperations.allowPrecisionLoss': 'true',
  'spark.sql.files.ignoreCorruptFiles': 'false',
  'spark.sql.files.ignoreMissingFiles': 'false',
  'spark.sql.groupByOrdinal': 'true',
  'spark.sql.legacy.timeParserPolicy': 'CORRECTED',
  'spark.sql.mapKeyDedupPolicy': 'EXCEPTION',
  'spark.sql.orderByOrdinal': 'true',
  'spark.sql.parser.escapedStringLiterals': 'false',
  'spark.sql.sources.default': 'parquet',
  'spark.sql.storeAssignmentPolicy': 'ANSI',
  'spark.sql.timestampType': 'TIMESTAMP_LTZ',
};

/** Settings that the engine applies. */
const HONOURED = new Set([
  TIME_ZONE,
  'spark.sql.warehouse.dir',
  'spark.sql.sources.partitionOverwriteMode',
  'spark.sql.sources.partitionColumnTypeInference.enabled',
  'spark.sql.parquet.compression.codec',
  'spark.sql.parquet.mergeSchema',
  'spark.sql.jsonGenerator.ignoreNullFields',
]);

/** Settings under `spark.sql.` that change how Spark works, and no answer. */
const TUNING = new RegExp(
  `^spark\\.sql\\.(${[
    'adaptive|autoBroadcastJoinThreshold|broadcastTimeout|catalogImplementation|cbo|codegen|debug|exchange|execution|hive',
    'inMemoryColumnarStorage|join|leafNodeDefaultParallelism|optimizer|repl|shuffle|statistics|streaming|ui',
    'files\\.(maxPartitionBytes|openCostInBytes|m..PartitionNum)',
    '(parquet|orc)\\.(filterPushdown|enableVectorizedReader|columnarReaderBatchSize)',
    'sources\\.(bucketing|parallelPartitionDiscovery)',
  ].join('|')})($|\\.)`,
);

export function checkSetting(name: string, value: string): void {
  if (name === TIME_ZONE && !findZone(value)) {
    throw new InvalidOptionError(
      `${name} cannot be "${value}". Use a region such as Europe/Oslo, or an offset such as +01:00.`,
      {
        condition: 'INVALID_CONF_VALUE.TIME_ZONE',
      },
    );
  }
  if (!name.startsWith('spark.sql.') || HONOURED.has(name) || TUNING.test(name)) return;
  if (!Object.hasOwn(FIXED, name)) throw unsupported(`the setting ${name}`);
  if (FIXED[name].toLowerCase() !== value.trim().toLowerCase()) throw unsupported(`${name}=${value}`);
}

export function defaultSetting(name: string): string | undefined {
  // Spark's default is its process's zone.
  if (name === TIME_ZONE) return new Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC';
  return Object.hasOwn(FIXED, name) ? FIXED[name] : undefined;
}
