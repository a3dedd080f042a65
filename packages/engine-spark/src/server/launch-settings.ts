import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { NODE_OPTION, PYTHON_OPTION, isSessionOption, type Declarations } from '../declarations';
import type { Installation } from './installation';

const DERBY_URL = 'spark.hadoop.javax.jdo.option.ConnectionURL';

function flagValue(args: readonly string[], flag: string): string | undefined {
  return args.includes(flag) ? args[args.lastIndexOf(flag) + 1] : undefined;
}

/** The declared options that must be fixed when the JVM starts, under the names that Spark takes there. */
export function launchOptions({
  options = {},
  packages = [],
  repositories = [],
  jars = [],
}: Declarations): Record<string, string> {
  const launch = Object.fromEntries(
    Object.entries(options)
      .filter(([name]) => !isSessionOption(name))
      .map(([name, value]) => [name.startsWith('spark.') ? name : `spark.hadoop.${name}`, value]),
  );
  const lists = { 'spark.jars.packages': packages, 'spark.jars.repositories': repositories, 'spark.jars': jars };
  for (const [name, items] of Object.entries(lists)) {
    if (items.length > 0) launch[name] = [launch[name], ...items].filter(Boolean).join(',');
  }
  return launch;
}

/** Tables outlive a session, so without a metastore of the user's, Derby keeps one beside them. */
function catalogDefaults(
  declared: Record<string, string>,
  warehouse: string,
  derby: string,
  home: string,
): Record<string, string> {
  const hasMetastore =
    declared['spark.hadoop.hive.metastore.uris'] ||
    existsSync(join(process.env.SPARK_CONF_DIR || join(home, 'conf'), 'hive-site.xml'));
  const catalog = { 'spark.sql.catalogImplementation': 'hive' };
  if (hasMetastore) return catalog;
  return {
    ...catalog,
    'spark.sql.warehouse.dir': warehouse,
    [DERBY_URL]: `jdbc:derby:${derby};create=true`,
  };
}

/** Everything that goes into the server's properties file. */
export function serverProperties(
  declarations: Declarations,
  spark: Installation,
  port: number,
  scratch: string,
): Record<string, string> {
  const declared = launchOptions(declarations);
  const master = flagValue(declarations.submitArgs ?? [], '--master') ?? declared['spark.master'] ?? 'local';
  const temporary = declarations.temporaryWarehouse && !declarations.warehouse;
  const warehouse = temporary ? join(scratch, 'warehouse') : resolve(declarations.warehouse ?? 'spark-warehouse');
  const derby = temporary ? 'memory:metastore' : `;databaseName=${join(warehouse, '_metastore')}`;
  const onThisMachine = {
    'spark.driver.host': '127.0.0.1',
    'spark.driver.bindAddress': '127.0.0.1',
    'spark.driver.memory': '2g',
    'spark.local.dir': scratch,
    [NODE_OPTION]: process.execPath,
    ...(spark.pythonVersion && { [PYTHON_OPTION]: spark.pythonVersion }),
  };
  const javaOptions = ['-Xss16m', `"-Dderby.stream.error.file=${join(scratch, 'derby.log')}"`];
  return {
    'spark.ui.enabled': 'false',
    'spark.ui.showConsoleProgress': 'false',
    // Each step of a DataFrame is two levels of a message.
    'spark.connect.grpc.marshallerRecursionLimit': '8192',
    ...(master.startsWith('local') && onThisMachine),
    ...catalogDefaults(declared, warehouse, derby, spark.home),
    ...(declarations.warehouse && { 'spark.sql.warehouse.dir': warehouse }),
    ...declared,
    'spark.driver.defaultJavaOptions': [...javaOptions, declared['spark.driver.defaultJavaOptions'] ?? ''].join(' '),
    'spark.connect.grpc.binding.address': '127.0.0.1',
    'spark.connect.grpc.binding.port': String(port),
  };
}

/** Java's properties format. Escaping all but letters and digits keeps any value a value. */
export function formatProperties(properties: Record<string, string>): string {
  const escape = (text: string): string =>
    text.replace(/[^\w.,/-]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return Object.entries(properties)
    .map(([name, value]) => `${escape(name)}=${escape(value)}\n`)
    .join('');
}
