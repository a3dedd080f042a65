// TPC-H and TPC-DS. DuckDB's extensions generate the data and give the queries, into a cache folder.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { judge } from './compare.mjs';

const CACHE = join(homedir(), '.cache', 'sparkly');
const TOOLS = ['duckdb', 'duckdb-extension-tpch', 'duckdb-extension-tpcds'].map((name) => `${name}==1.5.5`);
const BUILD_PINS = new URL('../../packages/engine-spark/python/build-constraints.txt', import.meta.url).href;
export const SCALES = { tpch: 0.01, tpcds: 0.1 };

/** A Python with exactly these packages, installed on first use. Each has its version, and so has all that it needs. */
export function pythonWith(name, packages) {
  const folder = join(CACHE, name);
  const python = join(folder, 'bin', 'python');
  const [record, pins] = [join(folder, 'installed'), packages.join('\n')];
  if (!existsSync(record) || readFileSync(record, 'utf8') !== pins) {
    execFileSync('python3', ['-m', 'venv', folder], { stdio: 'inherit' });
    execFileSync(python, ['-m', 'pip', 'install', '--quiet', '--no-deps', ...packages], {
      stdio: 'inherit',
      env: { ...process.env, PIP_CONSTRAINT: BUILD_PINS, PIP_BUILD_CONSTRAINT: BUILD_PINS },
    });
    execFileSync(python, ['-m', 'pip', 'check', '--quiet'], { stdio: 'inherit' });
    writeFileSync(record, pins);
  }
  return python;
}

/** The files of a benchmark's tables by name, and its queries as DuckDB has them and as Spark SQL. */
export function tpcData(name, scale) {
  const folder = join(CACHE, `${name}-${scale}`);
  if (!existsSync(join(folder, 'index.json'))) {
    const script = fileURLToPath(new URL('generate-tpc.py', import.meta.url));
    execFileSync(pythonWith('tpc-tools', TOOLS), [script, name, String(scale), folder], { stdio: 'inherit' });
  }
  const { tables, queries } = JSON.parse(readFileSync(join(folder, 'index.json'), 'utf8'));
  return {
    files: Object.fromEntries(tables.map((table) => [table, join(folder, `${table}.parquet`)])),
    queries,
    sparkQueries: queries.map((query) => query.trim().replace(/;$/, '').replaceAll('"', '`')),
  };
}

export const tpc = (name) => (engines) => {
  const { files, sparkQueries } = tpcData(name, SCALES[name]);
  const views = Object.fromEntries(Object.entries(files).map(([table, file]) => [table, `parquet:${file}`]));
  return sparkQueries.map((query, index) => ({
    subject: `${name} ${index + 1}`,
    async run() {
      const result = await judge(engines, query, { views });
      // These queries are valid, so the same error on both engines would prove nothing.
      const { error, message } = await engines.spark.ask(query, { views });
      return [{ ...result, query: '', ...(error && { verdict: 'different', detail: `Spark failed: ${message}` }) }];
    },
  }));
};
