import { InvalidOptionError, types } from '@sparkly/core';
import type { Settings, SqlDialect } from '@sparkly/dataframe/spi';
import { unsupported } from '../errors';
import { findZone } from '../values/zones';

export const TIME_ZONE = 'spark.sql.session.timeZone';

/** Settings that change answers. Only Spark's default is accepted. */
const FIXED: Record<string, string> = {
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
  'spark.sql.groupByAliases': 'true',
  'spark.sql.legacy.ctePrecedencePolicy': 'CORRECTED',
  'spark.sql.optimizer.decorrelateExistsSubqueryLegacyIncorrectCountHandling.enabled': 'false',
  'spark.sql.optimizer.decorrelateSubqueryLegacyIncorrectCountHandling.enabled': 'false',
  'spark.sql.optimizer.scalarSubqueryUseSingleJoin': 'true',
  'spark.sql.parser.quotedRegexColumnNames': 'false',
  'spark.sql.timeType.enabled': 'true',
  'spark.sql.variable.substitute': 'true',
};

/** Settings that the engine applies and that take one of a few values, the first being Spark's default. */
const CHOICES = {
  'spark.sql.ansi.enabled': ['true', 'false'],
  'spark.sql.ansi.doubleQuotedIdentifiers': ['false', 'true'],
  'spark.sql.optimizer.insertMapSortInDistinctAggregates.enabled': ['true', 'false'],
  'spark.sql.storeAssignmentPolicy': ['ANSI', 'LEGACY'],
  'spark.sql.timestampType': ['TIMESTAMP_LTZ', 'TIMESTAMP_NTZ'],
} as const;

/** Settings that the engine applies and that take a whole number, with Spark's default. */
const LIMITS = { 'spark.sql.cteRecursionLevelLimit': 100, 'spark.sql.cteRecursionRowLimit': 1_000_000 };

/** The other settings that the engine applies. */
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

type Choice = keyof typeof CHOICES;

const matches =
  (value: string) =>
  (choice: string): boolean =>
    choice.toLowerCase() === value.trim().toLowerCase();

export function checkSetting(name: string, value: string): void {
  if (name === TIME_ZONE && !findZone(value)) {
    throw new InvalidOptionError(
      `${name} cannot be "${value}". Use a region such as Europe/Oslo, or an offset such as +01:00.`,
      {
        condition: 'INVALID_CONF_VALUE.TIME_ZONE',
      },
    );
  }
  if (name === 'sparkly.embedded.shortcuts' && !/^(true|false)$/i.test(value))
    throw new InvalidOptionError(`${name} must be true or false.`);
  if (Object.hasOwn(LIMITS, name) && !/^-?\d+$/.test(value.trim()))
    throw new InvalidOptionError(`${name} must be a whole number.`, { condition: 'INVALID_CONF_VALUE.TYPE_MISMATCH' });
  const allowed = Object.hasOwn(FIXED, name)
    ? [FIXED[name]]
    : Object.hasOwn(CHOICES, name)
      ? CHOICES[name as Choice]
      : undefined;
  if (allowed && !allowed.some(matches(value))) throw unsupported(`${name}=${value}`);
  const isKnown =
    allowed || Object.hasOwn(LIMITS, name) || HONOURED.has(name) || (TUNING.test(name) && !/legacy/i.test(name));
  if (name.startsWith('spark.sql.') && !isKnown) throw unsupported(`the setting ${name}`);
}

export function defaultSetting(name: string): string | undefined {
  // Spark's default is its process's zone.
  if (name === TIME_ZONE) return new Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC';
  if (Object.hasOwn(CHOICES, name)) return CHOICES[name as Choice][0];
  if (Object.hasOwn(LIMITS, name)) return String(LIMITS[name as keyof typeof LIMITS]);
  return Object.hasOwn(FIXED, name) ? FIXED[name] : undefined;
}

export function choiceOf<Name extends Choice>(options: Settings, name: Name): (typeof CHOICES)[Name][number] {
  const choices: readonly (typeof CHOICES)[Name][number][] = CHOICES[name];
  return choices.find(matches(options.get(name) ?? '')) ?? choices[0];
}

export const limitOf = (options: Settings, name: keyof typeof LIMITS): number =>
  Number(options.get(name) ?? LIMITS[name]);

/** Spark keeps these with a view or a function, so that it means the same in every session. */
export function keptSettings(options: Settings): Settings {
  const names = [TIME_ZONE, ...Object.keys(CHOICES), ...Object.keys(LIMITS)];
  return new Map(names.map((name) => [name, options.get(name) ?? defaultSetting(name)!]));
}

/** Spark replaces `${name}` by a setting's value before it parses. */
function substituted(text: string, options: Settings): string {
  return text.replace(/\$\{(?:(\w+):)?(\S+?)\}/g, (whole, source: string | undefined, name: string) => {
    if (source && !['spark', 'sparkconf', 'hivevar', 'hiveconf'].includes(source))
      throw unsupported(`the variable ${whole}`);
    const value = options.get(name) ?? defaultSetting(name);
    if (value === undefined && name.startsWith('spark.')) throw unsupported(`the variable ${whole}`);
    return value ?? '';
  });
}

export function dialectOf(options: Settings): Required<SqlDialect> {
  const isAnsi = choiceOf(options, 'spark.sql.ansi.enabled') === 'true';
  return {
    timestampType:
      choiceOf(options, 'spark.sql.timestampType') === 'TIMESTAMP_NTZ' ? types.timestamp_ntz : types.timestamp,
    quotesNames: isAnsi && choiceOf(options, 'spark.sql.ansi.doubleQuotedIdentifiers') === 'true',
    substitute: (text) => substituted(text, options),
  };
}
