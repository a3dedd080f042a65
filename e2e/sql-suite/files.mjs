// Spark's own SQL suite: statements with Spark's answers. It is fetched from Maven on first use, and never committed.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

const VERSION = '4.3.0';
export const ROOT = join(homedir(), '.cache', 'sparkly', `sql-suite-${VERSION}`);
const RESULTS = `${ROOT}/sql-tests/results`;

/** These need functions that are written in Scala or Python, or print Spark's own plans. */
const SKIPPED_FILES = /^(udf|udaf|udtf)\/|^explain/;
export const HARMLESS_SETTINGS = /^spark\.sql\.(analyzer\.singlePass|maxMetadata|subexpressionElim|optimizeNullAware)/i;

function fetchSuite() {
  const draft = `${ROOT}-${process.pid}`;
  mkdirSync(draft, { recursive: true });
  const artifact = `-Dartifact=org.apache.spark:spark-sql_2.13:${VERSION}:jar:tests`;
  const parts = '-Dmdep.unpack.includes=sql-tests/**,test-data/postgresql/**';
  const goal = 'org.apache.maven.plugins:maven-dependency-plugin:3.6.1:unpack';
  try {
    execFileSync(
      'mvn',
      [
        '-B',
        '-q',
        goal,
        artifact,
        parts,
        `-DoutputDirectory=${draft}`,
        `-Dproject.basedir=${draft}`,
        `-DmarkersDirectory=${draft}/markers`,
      ],
      { cwd: draft, stdio: 'inherit' },
    );
    renameSync(draft, ROOT);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

export function suiteFiles(pattern = '') {
  if (!existsSync(ROOT)) fetchSuite();
  const all = readdirSync(RESULTS, { recursive: true }).filter((file) => file.endsWith('.sql.out'));
  return all.filter((file) => !SKIPPED_FILES.test(file) && new RegExp(pattern).test(file)).sort();
}

export function readCases(file) {
  return readFileSync(`${RESULTS}/${file}`, 'utf8')
    .split(/^-- !query\n/m)
    .slice(1)
    .map((block) => {
      const [sql, schema, output] = block.split(/^-- !query (?:schema|output)\n/m).map((part) => part.trimEnd());
      const fails = schema === 'struct<>' && /^(org|java|scala)\.[\w.]+(Exception|Error)\b/.test(output);
      return { sql, want: fails ? { error: /"errorClass" : "(.*?)"/.exec(output)?.[1] ?? '' } : { schema, output } };
    });
}

/** The settings that the suite gives a file: those of its folder, and its --SET lines. */
export function fileSettings(file) {
  const input = readFileSync(`${ROOT}/sql-tests/inputs/${file.replace(/\.out$/, '')}`, 'utf8');
  const lines = [...input.matchAll(/^--SET (.*)/gm)].flatMap(([, line]) => line.split(','));
  if (file.startsWith('nonansi/')) lines.unshift('spark.sql.ansi.enabled=false');
  if (file.startsWith('timestampNTZ/')) lines.unshift('spark.sql.timestampType=TIMESTAMP_NTZ');
  return lines
    .map((line) => line.split('=').map((part) => part.trim()))
    .filter(([name]) => !HARMLESS_SETTINGS.test(name));
}

const tsv = (file, schema) => (spark) =>
  spark.read.schema(schema).option('sep', '\t').csv(`${ROOT}/test-data/postgresql/${file}`);
const WIDE = `${'unique1 unique2 two four ten twenty hundred thousand twothousand fivethous tenthous odd even'.replace(/\w+/g, '$& int,')} stringu1 string, stringu2 string, string4 string`;

/** The tables that the suite's session has. */
export const TABLES = {
  testdata: (spark) => spark.sql('select int(id) key, string(id) value from range(1, 101)'),
  arraydata: (spark) =>
    spark.sql('select a arraycol, array(a) nestedarraycol from values (array(1, 2, 3)), (array(2, 3, 4)) t(a)'),
  mapdata: (spark) =>
    spark.sql(
      'select map_from_entries(transform(sequence(1, 6 - int(id)), k -> (k, chr(96 + k) || id))) mapcol from range(1, 6)',
    ),
  aggtest: tsv('agg.data', 'a int, b float'),
  onek: tsv('onek.data', WIDE),
  tenk1: tsv('tenk.data', WIDE),
};
