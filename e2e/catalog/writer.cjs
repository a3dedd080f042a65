// A process for the warehouse's tests: node writer.cjs WAREHOUSE STATEMENT...
// With KILL_AT=n it kills itself before its nth change to the warehouse's folder.
const fs = require('node:fs/promises');

const [warehouse, ...statements] = process.argv.slice(2);
let changesLeft = Number(process.env.KILL_AT ?? Infinity);
for (const name of ['link', 'open', 'rename', 'rm', 'truncate']) {
  const original = fs[name];
  fs[name] = (path, ...rest) => {
    const changes = String(path).startsWith(warehouse) && rest[0] !== 'r';
    if (changes && --changesLeft === 0) process.kill(process.pid, 'SIGKILL');
    return original(path, ...rest);
  };
}

const { SparklySession } = require('@sparkly/session');

async function main() {
  const spark = new SparklySession({ engine: 'embedded', warehouse });
  for (const statement of statements) {
    const [, url, query] = /^(table:\S+) (.*)$/.exec(statement) ?? [];
    await (url ? spark.sql(query).write.byUrl(url) : spark.execute(statement));
  }
  await spark.stop();
}

main();
