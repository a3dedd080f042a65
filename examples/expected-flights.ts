import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const DATA = join(__dirname, 'node_modules', 'vega-datasets', 'data');

// The Parquet file is read by another library, in a process of its own since that is an ES module.
const TOTALS = `
  import { asyncBufferFromFile, parquetRead } from 'hyparquet';
  import { compressors } from 'hyparquet-compressors';
  const columns = { origin: [], delay: [] };
  const file = await asyncBufferFromFile(process.argv[1]);
  await parquetRead({ file, compressors, columns: Object.keys(columns), onChunk: (chunk) => columns[chunk.columnName].push(chunk) });
  const [origins, delays] = Object.values(columns).map((chunks) =>
    chunks.sort((one, other) => one.rowStart - other.rowStart).flatMap((chunk) => [...chunk.columnData]));
  const totals = {};
  origins.forEach((origin, row) => {
    const total = (totals[origin] ??= { flights: 0, minutes: 0 });
    total.flights++;
    total.minutes += Number(delays[row]);
  });
  console.log(JSON.stringify(totals));`;

export function airports() {
  const lines = readFileSync(join(DATA, 'airports.csv'), 'utf8').trim().split('\n').slice(1);
  return lines.map((line) => {
    const [iata, , city, state] = line.match(/"(?:[^"]|"")*"|[^,]+/g).map((field) => field.replace(/^"|"$/g, ''));
    return { iata, city, state };
  });
}

/** The main job's table, computed with loops and without an engine. */
export function expectedFlights() {
  const args = ['--input-type=module', '--eval', TOTALS, join(DATA, 'flights-3m.parquet')];
  const totals = JSON.parse(execFileSync(process.execPath, args, { cwd: __dirname, encoding: 'utf8' }));
  const worstFirst = airports()
    .filter(({ iata }) => totals[iata])
    .map((airport) => {
      const { flights, minutes } = totals[airport.iata];
      return { ...airport, flights, delay: Math.round((minutes * 100) / flights) / 100 };
    })
    .sort((one, other) => other.delay - one.delay || one.state.localeCompare(other.state));
  return worstFirst
    .filter(({ state }, index) => worstFirst.findIndex((other) => other.state === state) === index)
    .slice(0, 10)
    .map(({ state, iata, city, flights, delay }) => [state, iata, city, flights, delay]);
}

/** The rows of the table that an example prints. */
export function printedRows(example, env = {}) {
  const output = execFileSync(process.execPath, [join(__dirname, example)], {
    encoding: 'utf8',
    env: { ...process.env, ...env },
  });
  const lines = output.split('\n').filter((line) => line.startsWith('|'));
  return lines.slice(1).map((line) =>
    line
      .split('|')
      .slice(1, -1)
      .map((cell) => (/^[\d. ]+$/.test(cell) ? Number(cell) : cell.trim())),
  );
}
