import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Runs a job in a process whose writes fail past a size, as they do on a full disk. It gives what the job printed. */
function withFullDisk(body, options = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'sparkly-disk-'));
  const source = `
    const { SparklySession } = require('@sparkly/session');
    const folder = process.argv[1];
    const spark = new SparklySession({ engine: 'embedded', warehouse: folder + '/tables', options: { 'spark.local.dir': folder, ...${JSON.stringify(options)} } });
    const rows = (count) => spark.range(count).selectExpr('id', 'md5(string(id)) AS text');
    const codeOf = (action) => action.then(() => 'resolved', (error) => error.code);
    (async () => console.log(JSON.stringify(await (async () => { ${body} })())))().finally(() => spark.stop());`;
  try {
    const args = ['-c', 'ulimit -f 500 && exec "$@"', 'sh', process.execPath, '--eval', source, folder];
    const printed = JSON.parse(execFileSync('sh', args, { cwd: __dirname, encoding: 'utf8', timeout: 100_000 }));
    return { printed, left: readdirSync(folder) };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

describe.each(['overwrite', 'append'])('on a full disk, %s', (mode) => {
  test.each(['parquet', 'csv', 'json', 'table'])('to %s fails, and leaves the old rows and nothing else', (scheme) => {
    const url = scheme === 'table' ? "'table://kept'" : `'${scheme}:' + folder + '/kept'`;
    const job = `
      await rows(3).write.byUrl(${url});
      return [await codeOf(rows(300_000).write.byUrl(${url} + '?mode=${mode}')), await spark.read.byUrl(${url}).count()];`;
    expect(withFullDisk(job)).toEqual({ printed: ['WRITE', 3], left: [scheme === 'table' ? 'tables' : 'kept'] });
  });
});

test('on a full disk, a query that must spill fails before its first row, and the session goes on', () => {
  const job = `
    let seen = 0;
    const read = async () => { for await (const row of rows(4e6).orderBy('text')) seen++; };
    return [await codeOf(read()), seen, await rows(3).count()];`;
  expect(withFullDisk(job, { 'sparkly.embedded.memoryLimit': '100MB' })).toEqual({
    printed: ['WRITE', 0, 3],
    left: [],
  });
});
