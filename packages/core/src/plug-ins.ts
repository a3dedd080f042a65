interface PlugIn {
  readonly connectors?: readonly string[];
  readonly fileSystems?: readonly string[];
}

/** Our packages that register schemes. This is the one list of them: errors, the command and the manual read it. */
export const PLUG_INS: Readonly<Record<string, PlugIn>> = {
  '@sparkly/postgres': { connectors: ['postgres', 'postgresql', 'jdbc:postgresql'] },
  '@sparkly/mysql': { connectors: ['mysql', 'jdbc:mysql', 'jdbc:mariadb'] },
  '@sparkly/kafka': { connectors: ['kafka'] },
  '@sparkly/redis': { connectors: ['redis', 'rediss'] },
  '@sparkly/reader-cassandra': { connectors: ['cassandra'] },
  '@sparkly/reader-elastic': { connectors: ['elastic'] },
  '@sparkly/s3': { fileSystems: ['s3', 's3a', 's3n'] },
  '@sparkly/hdfs': { fileSystems: ['hdfs', 'webhdfs', 'swebhdfs'] },
};

/** The package that registers each scheme of a kind. */
export function packagesOf(kind: keyof PlugIn): Record<string, string> {
  return Object.fromEntries(
    Object.entries(PLUG_INS).flatMap(([name, schemes]) => (schemes[kind] ?? []).map((scheme) => [scheme, name])),
  );
}
