// npm run bench -- [NAME...] [--json FILE] [--only STEPS]. docs/performance.md gives the method.
import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { connectors, jdbc } from './connectors.mjs';
import { collect, start, tpch, warm } from './embedded.mjs';
import { javascript } from './everyday/javascript.mjs';
import { everyday } from './everyday/run.mjs';
import { postgres } from './postgres.mjs';
import { client } from './spark.mjs';

const WORK = { start, warm, everyday, javascript, tpch, collect, client, postgres, ...connectors, jdbc };

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { json: { type: 'string' }, only: { type: 'string' } },
});
const unknown = positionals.find((name) => !Object.hasOwn(WORK, name));
if (unknown) throw new Error(`There is no work "${unknown}". Use ${Object.keys(WORK).join(', ')}.`);

const rows = [];
for (const name of positionals.length > 0 ? positionals : Object.keys(WORK)) {
  console.error(`Measuring ${name}`);
  rows.push(...(await WORK[name](flags)));
  if (flags.json) writeFileSync(flags.json, `${JSON.stringify(rows, null, 2)}\n`);
}
for (const kind of ['step', 'builtIn', 'work']) {
  const table = rows.filter((row) => kind in row);
  if (table.length > 0) console.table(table);
}
