import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { scratch } from './files/support';

const BIN = join(__dirname, '../packages/cli/bin/sparkly.js');
const { folder, path } = scratch();

const connector = (scheme, body) =>
  `registerConnector({ schemes: ['${scheme}'], options: { size: { type: 'integer', description: 'How many.' } }, openSource: ${body} });`;

const project = folder({
  'orders.csv': 'Orders\nid;name;price\n1;東京の店;1,5\n2;"a\u001b[31m\nb";\n',
  'bare.csv': '1,x\n2,y\n',
  'package.json': JSON.stringify({ dependencies: { 'sparkly-login': '1' } }),
  'node_modules/sparkly-login/package.json': JSON.stringify({
    name: 'sparkly-login',
    version: '1.2.3',
    keywords: ['sparkly-connector'],
  }),
  'node_modules/sparkly-login/index.js': `const { registerConnector } = require('@sparkly/core');
    ${connector('login', "(url) => ({ schema: 'ok boolean', async *read() { yield [{ ok: url.password === 'p@ss/w?rd&' }]; } })")}`,
  'slow.mjs': `import { registerConnector } from '@sparkly/core';
    ${connector('slow', "() => ({ schema: 'n int', async *read() { await new Promise((end) => setTimeout(end, 1100)); yield [{ n: 1 }, { n: 2 }, { n: 3 }]; } })")}`,
  'stalled.mjs': `import { registerConnector } from '@sparkly/core';
    ${connector('stalled', "() => ({ schema: 'n int', async *read({ signal }) { yield [{ n: 1 }]; console.error('waiting'); await new Promise((end) => { const timer = setTimeout(end, 1e6); signal.onabort = () => end(clearTimeout(timer)); }); } })")}`,
});
mkdirSync(join(project, 'node_modules/@sparkly'));
symlinkSync(join(__dirname, '../packages/core'), join(project, 'node_modules/@sparkly/core'));

function start(args, env = {}) {
  const child = spawn(process.execPath, [BIN, ...args], {
    cwd: project,
    env: { ...process.env, SPARKLY_ENGINE: 'embedded', ...env },
  });
  const [out, err] = [[], []];
  child.stdout.on('data', (bytes) => out.push(bytes));
  child.stderr.on('data', (bytes) => err.push(bytes));
  const ended = once(child, 'close').then(([code]) => ({
    code,
    out: `${Buffer.concat(out)}`,
    err: `${Buffer.concat(err)}`,
    bytes: Buffer.concat(out),
  }));
  return { child, ended };
}

function run(args, { input = '' as string | Buffer, env = {} } = {}) {
  const { child, ended } = start([...args, '--quiet'], env);
  child.stdin.end(input);
  return ended;
}

test('a table fits its width, with wide characters, and no escape code of the data', async () => {
  const { out } = await run(['show', 'orders.csv', '--format', 'table'], { env: { COLUMNS: '29' } });
  expect(out.split('\n')).toEqual([
    '┌─────┬────────────┬────────┐',
    '│  id │ name       │  price │',
    '│ int │ string     │ double │',
    '├─────┼────────────┼────────┤',
    '│   1 │ 東京の店   │    1.5 │',
    '│   2 │ a\\u001b[3… │   null │',
    '└─────┴────────────┴────────┘',
    '2 rows',
    '',
  ]);
});

test('a pipe gets CSV or JSON Lines, and a first row of data is not taken for a header', async () => {
  expect((await run(['show', 'bare.csv'])).out).toBe('_c0,_c1\n1,x\n2,y\n');
  expect((await run(['show', 'orders.csv', '-f', 'json', '-n', '1'])).out).toBe(
    '{"id":1,"name":"東京の店","price":1.5}\n',
  );
});

test.each([
  ['name,city\nAda,Oslo\n', 'name,city'],
  ['country,2023,2024\nNO,1.5,2\n', 'country,2023,2024'],
  [',a\n0,x\n1,y\n', '_c0,a'],
  ['a@example.com,x\nb@example.com,y\n', '_c0,_c1'],
  ['x,$5\ny,N/A\nz,$7\n', '_c0,_c1'],
])('the columns of %j are %s', async (input, names) => {
  expect((await run(['show', '-'], { input })).out.split('\n')[0]).toBe(names);
});

test.each(['x,\ny,2\n', '0,1\n5,7\n', 'NO,a\nNO,b\n'])('the first row of %j is not guessed at', async (input) => {
  expect(await run(['show', '-'], { input })).toMatchObject({
    code: 1,
    err: expect.stringContaining('Add ?header=true or ?header=false'),
  });
});

test('- is standard input or output, in any format', async () => {
  const parquet = await run(['copy', '-', '-', '--format', 'parquet'], {
    input: '[{"id": 9007199254740993, "tags": ["a"]}]',
  });
  expect((await run(['copy', '-', '-'], { input: parquet.bytes })).out).toBe('id,tags\n9007199254740993,"[""a""]"\n');
});

test('a row of nulls survives a trip through a CSV file and a pipe', async () => {
  await run(['sql', 'SELECT * FROM VALUES (1, 2), (NULL, NULL) t(a, b)', '--to', 'nulls.csv']);
  const { out } = await run(['show', 'nulls.csv']);
  expect((await run(['show', '-', '-f', 'json'], { input: out })).out).toBe('{"a":1,"b":2}\n{"a":null,"b":null}\n');
});

test('a copy from CSV to CSV gives numbers no exponent', async () => {
  const input = 'a,b\n10000000.5,0.00000012\n';
  expect((await run(['copy', '-', '-'], { input })).out).toBe(input);
  await run(['copy', '-', 'plain.csv.zst'], { input });
  expect((await run(['show', 'plain.csv.zst?inferSchema=false'])).out).toBe(input);
});

test('a plain name is written as one file, which is not replaced unless asked', async () => {
  const query = [
    'sql',
    'SELECT id, _c1 AS tag FROM o JOIN b ON id = _c0 ORDER BY id DESC',
    '--from',
    'o=orders.csv',
    '--from',
    'b=bare.csv',
    '--to',
    'out/x.tsv.gz',
  ];
  expect(await run(query)).toMatchObject({ code: 0, out: '', err: '' });
  expect(`${gunzipSync(readFileSync(join(project, 'out/x.tsv.gz')))}`).toBe('id\ttag\n2\ty\n1\tx\n');
  expect(await run(query)).toMatchObject({
    code: 1,
    err: 'sparkly: out/x.tsv.gz already exists. Add --mode overwrite to replace it.\n',
  });
  expect((await run([...query, '--mode', 'overwrite'])).code).toBe(0);
  expect(readdirSync(join(project, 'out'))).toEqual(['x.tsv.gz']);
});

describe("a target's columns say how text is read", () => {
  const COLUMNS = "'' AS code, 0.00BD AS price, X'' AS body, map(0, 0) AS counts, DATE'2024-01-01' AS day";
  async function appended(input: string) {
    const target = `parquet:${path()}`;
    await run(['sql', `SELECT ${COLUMNS} LIMIT 0`, '--to', target]);
    const { err } = await run(['copy', '-', target, '--mode', 'append'], { input });
    return err || (await run(['show', `${target}?mergeSchema=true`, '-f', 'json'])).out;
  }

  test('JSON', async () => {
    expect(await appended('{"code":1.10,"price":0.5,"body":"AP8=","counts":{"7":1},"day":"2024-02-29"}')).toMatch(
      /^(?=.*"code":"1.10")(?=.*"price":0.50)(?=.*"body":"AP8=")(?=.*"counts":{"7":1})(?=.*"day":"2024-02-29")/,
    );
  });

  test('CSV whose types could not be inferred', async () => {
    expect(await appended('code,price\n01/02/2024,0.5\n')).toMatch(/^(?=.*"code":"01\/02\/2024")(?=.*"price":0.50)/);
  });

  test('a value is not rounded to fit', async () => {
    expect(await appended('code,price\nx,0.239\n')).toMatch(/`price` holds .0.239.*decimal\(2,2\)/);
  });
});

test('schema prints a declaration that makes the same schema', async () => {
  const input = '{"a b":{"NAME":[1.5]},"2":1,"it\'s":"x"}';
  const [{ out: module }, { out: json }] = await Promise.all(
    ['typescript', 'json'].map((format) => run(['schema', '-', '-f', format], { input })),
  );
  const { struct, t, schemaOf } = require('@sparkly/core');
  const declared = new Function('struct', 't', `return ${/Schema = ([^;]*);/.exec(module)[1]}`)(struct, t);
  expect(schemaOf(declared).toJSON()).toEqual(JSON.parse(json));
});

test("it finds the project's connectors, and takes a password from the environment", async () => {
  const password = 'p@ss/w?rd&';
  expect((await run(['show', 'login://me:${SECRET}@host/x'], { env: { SECRET: password } })).out).toBe('ok\ntrue\n');
  expect((await run(['show', 'login://me@host/x'], { env: { SPARKLY_PASSWORD: password } })).out).toBe('ok\ntrue\n');
  expect((await run(['schemes', 'login'])).out).toMatch(/^login:\/\/ {2}read\n {2}size +How many\. \(integer\)/);
});

test('doctor checks the machine and each URL, and shows no password', async () => {
  const { code, out } = await run(['doctor', 'orders.csv', 'nothing://me:hunter2@host/x']);
  expect(out).toMatch(
    /^ok +Node .*Java.*Python.*Spark.*ok +Engine.*sparkly-login 1\.2\.3.*ok +URL 1 .*3 columns.*FAIL URL 2 .*nothing:/s,
  );
  expect([code, out.includes('hunter2')]).toEqual([1, false]);
});

test.each([
  [['shw'], 2, /^sparkly: That is not a command\. Did you mean `show`\?\n$/],
  [['copy', 'orders.csv'], 2, /^sparkly: Usage: sparkly copy FROM TO\.\n$/],
  [['show', 'ordrs.csv'], 1, /^sparkly: .*does not exist.*orders\.csv.*\n$/],
  [['sql', 'SELECT 1 +'], 1, /^sparkly: .*line 1, column 11\)\nSELECT 1 \+\n {10}\^\n$/],
  [['sql', "SELECT raise_error('\u001b[2J')"], 1, /^sparkly: .*\\u001b\[2J.*\n$/],
])('%j is a short error', async (args, code, message) => {
  expect(await run(args)).toMatchObject({ code, out: '', err: expect.stringMatching(message) });
});

test('long work reports its rows and rate on standard error, unless it is quiet', async () => {
  const copy = (to) => ['copy', 'slow://x', to, '--require', 'slow.mjs'];
  const summary = expect.stringMatching(/^Done: 3 rows, \d+ rows\/s, [\d.]+ s$/m);
  expect(await start(copy('loud.parquet')).ended).toMatchObject({ code: 0, out: '', err: summary });
  expect(await run(copy('quiet.parquet'))).toMatchObject({ code: 0, out: '', err: '' });
});

test('a closed pipe is quiet', async () => {
  const { child, ended } = start(['sql', 'SELECT * FROM range(1000000)', '-q']);
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await ended).toMatchObject({ code: 0, err: '' });
});

test('Ctrl-C aborts a copy and leaves nothing', async () => {
  const { child, ended } = start(['copy', 'stalled://x', 'aborted/x.parquet', '--require', 'stalled.mjs', '-q']);
  await once(child.stderr, 'data');
  child.kill('SIGINT');
  expect(await ended).toMatchObject({ code: 130, err: 'waiting\n' });
  expect(readdirSync(join(project, 'aborted'))).toEqual([]);
});

describe('SQL over quoted URLs', () => {
  const sql = async (text) => (await run(['sql', text])).out;

  test('a string is a table only where a table stands', async () => {
    const query = `select trim(both 'x' from 'xax') as t, a._c1 is distinct from 'x' as d, extract(year from '2024-01-02') as y
      from 'bare.csv' a, (select 1 as n from "bare.csv" limit 1), values 'p' join 'bare.csv' b where a._c0 = b._c0 order by 2, 'z'`;
    expect(await sql(query)).toBe('t,d,y\na,false,2024\na,true,2024\n');
  });

  test.each([') from', '* form'])('a password in a URL is in no error: select %s', async (words) => {
    const { err, code } = await run(['sql', `select ${words} 'login://me:hunter2@host'`]);
    expect([code, err.includes('hunter2'), err.includes('PARSE_SYNTAX_ERROR')]).toEqual([1, false, true]);
  });

  test('two results are not run together as Parquet', async () => {
    expect(await run(['sql', 'select 1; select 2', '-f', 'parquet'])).toMatchObject({ code: 2, out: '' });
  });

  test('a file has several statements, and a ; in a string or a comment ends none', async () => {
    const input = "\ufeffdeclare v = 'a;b'; -- c;\r\n/* d; /* e; */ ; */ select v as `x;`;;\nselect 2 as n -- ;";
    expect((await run(['sql', '--file', '-'], { input })).out).toBe('x;\na;b\nn\n2\n');
  });

  test.each(['utf8', 'utf16le'] as const)(
    'a piped statement in %s runs while the input is still open',
    async (encoding) => {
      const { child, ended } = start(['shell', '--quiet']);
      const bytes = Buffer.from("\ufeffselect 1 as a;\nselect '東' as b;\n.quit\n", encoding);
      // The pause falls inside a character.
      const pause = bytes.indexOf('東', 0, encoding) + 1;
      child.stdin.write(bytes.subarray(0, pause));
      await once(child.stdout, 'data');
      child.stdin.write(bytes.subarray(pause));
      expect(await ended).toMatchObject({ code: 0, out: 'a\n1\nb\n東\n' });
    },
  );

  test.each([
    ['an error', (child) => child.stdin.write('select nope;\n'), 1],
    ['Ctrl-C', (child) => child.kill('SIGINT'), 130],
  ])('%s ends a piped shell whose input is still open', async (_, act, code) => {
    const { child, ended } = start(['shell', '--quiet']);
    child.stdin.write('select 1 as a;\n');
    await once(child.stdout, 'data');
    act(child);
    expect(await ended).toMatchObject({ code, out: 'a\n1\n' });
  });

  test('piped statements stop at the first error', async () => {
    const input = "select 1\nas a;\n.schema 'bare.csv'\nselect nope;\nselect 3;";
    expect(await run(['shell'], { input })).toMatchObject({ code: 1, out: 'a\n1\n_c0  int\n_c1  string\n' });
  });
});

test('--where may name a column that --columns leaves out', async () => {
  const narrowing = ['--columns', '_c1', '--where', '_c0 > 1', '--where', '_c0 < 9'];
  expect((await run(['show', 'bare.csv', ...narrowing])).out).toBe('_c1\ny\n');
  expect((await run(['copy', 'bare.csv', '-', ...narrowing])).out).toBe('_c1\ny\n');
});

test('a profile has a histogram of many numbers, and otherwise the commonest values', async () => {
  const rows = Array.from({ length: 21 }, (_, n) => ({ n, kind: n < 20 ? 'ab'[Number(n < 5)] : null, list: [n % 2] }));
  const { out } = await run(['profile', '-', '-f', 'json'], {
    input: rows.map((row) => JSON.stringify(row)).join('\n'),
  });
  const { n, kind, list } = Object.fromEntries(JSON.parse(out).columns.map((column) => [column.name, column]));
  expect(n).toMatchObject({ nulls: 0, distinct: 21, least: '0', greatest: '20' });
  expect(n.histogram.map(({ count }) => count)).toEqual([2, 2, 2, 2, 2, 2, 2, 2, 2, 3]);
  expect([kind.nulls, ...kind.commonest]).toEqual([1, { value: 'a', count: 15 }, { value: 'b', count: 5 }]);
  expect(list.commonest[0]).toEqual({ value: '[0]', count: 11 });
});

test('a profile tells apart nested timestamps that differ by a microsecond', async () => {
  const times = `SELECT array(t) AS list, named_struct('at', CAST(t AS TIMESTAMP_NTZ)) AS point, map('at', t) AS named
    FROM (SELECT timestamp_micros(id) AS t FROM range(3))`;
  const file = `${path()}.parquet`;
  await run(['sql', times, '--to', file]);
  const { columns } = JSON.parse((await run(['profile', file, '-f', 'json'])).out);
  expect(columns.map(({ distinct }) => distinct)).toEqual([3, 3, 3]);
});

test("a command's help has its own options and examples", async () => {
  const { out } = await run(['profile', '--help']);
  expect(out).toMatch(/^Usage: sparkly profile URL[^]*--where[^]*sparkly profile orders\.csv/);
  expect(out).not.toContain('--mode');
});

test('the shell, in a pseudo-terminal', async () => {
  const history = path('history');
  const command = [process.execPath, BIN, 'shell', '--from', 'orders=orders.csv', '--require', './stalled.mjs'];
  const child = spawn('python3', ['-c', 'import pty, sys; sys.exit(pty.spawn(sys.argv[1:]) >> 8)', ...command], {
    cwd: project,
    env: { ...process.env, SPARKLY_ENGINE: 'embedded', SPARKLY_HISTORY: history, TERM: 'xterm' },
  });
  let screen = '';
  child.stdout.on('data', (bytes) => (screen += bytes));
  const type = async (keys, answer) => {
    screen = '';
    child.stdin.write(keys);
    while (!answer.test(screen)) await once(child.stdout, 'data');
  };
  try {
    await type('', /sparkly> /);
    await type('select sum(pri', /pri/);
    await type('\t', /ce/);
    await type(') as total\r', /\.\.\. /);
    await type('from orders;\r', /1\.5[^]*\d s[^]*sparkly> /);
    await type('\u001b[A', /select sum\(price\) as total from orders;/);
    await type('\u0003', /sparkly> /);
    await type('select );\r', /select \)\r\n +\^[^]*sparkly> /);
    await type("select * from 'stalled://host';\r", /waiting/);
    await type('\u0003', /Stopped\.[^]*sparkly> /);
    await type("select * from 'login://me:hunter2@host';\r", /false[^]*sparkly> /);
    await type('.tables\r', /orders[^]*sparkly> /);
    child.stdin.write('\u0004');
    expect((await once(child, 'close'))[0]).toBe(0);
  } finally {
    child.kill();
  }
  expect(readFileSync(history, 'utf8').split('\n')).toEqual([
    'select sum(price) as total from orders;',
    'select );',
    "select * from 'stalled://host';",
    '.tables',
    '',
  ]);
}, 120_000);
