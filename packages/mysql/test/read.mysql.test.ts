import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { pipeline } from 'node:stream';
import { PreciseDate, readRows } from '@sparkly/core';
import { planScan, resolveRead, scanSource } from '@sparkly/core/spi';
import { tlsFiles } from '../../../services/addresses';
import { collect, failure, sortedBy, useFiles, useProxy } from '../../../services/helpers';
import { closedPort } from '../../../services/proxy';
import { mysql } from '../src';
import { MysqlFixture } from '../src/testing';
import { IS_MYSQL, SERVER, useDatabase } from './server';

const { database, login, sql, url, read, table } = useDatabase();
const open = async (rest: string) => (await resolveRead(url(rest))).source;
const idsWhere = async (rest: string, filter) => {
  const batches = await collect(scanSource(await open(rest), { columns: ['id'], filters: [filter] }));
  return batches.flatMap(({ columns }) => columns[0]).sort();
};

describe('types', () => {
  test.each([
    ['TINYINT UNSIGNED', '255', 'smallint', 255],
    ['SMALLINT UNSIGNED', '65535', 'int', 65_535],
    ['MEDIUMINT UNSIGNED', '16777215', 'int', 16_777_215],
    ['INT UNSIGNED', '4294967295', 'bigint', 4_294_967_295n],
    ['INT(5) ZEROFILL', '42', 'bigint', 42n],
    ['BIGINT UNSIGNED', '18446744073709551615', 'decimal(20,0)', '18446744073709551615'],
    ['BIGINT', '-9007199254740993', 'bigint', -9_007_199_254_740_993n],
    ['DECIMAL(5,2) UNSIGNED', '1.5', 'decimal(5,2)', '1.50'],
    ['DECIMAL(50,1)', `${'9'.repeat(49)}.5`, 'string', `${'9'.repeat(49)}.5`],
    ['DECIMAL(65,30)', '-1.5', 'decimal(38,18)', '-1.500000000000000000'],
    ['DECIMAL(65,30)', `0.${'1'.repeat(30)}`, 'decimal(38,30)', `0.${'1'.repeat(30)}`],
    ['FLOAT', '16777215', 'float', 16_777_215],
    ['DOUBLE', '1.2345678901234568e-5', 'double', 1.2345678901234568e-5],
    ['BIT(1)', "b'1'", 'boolean', true],
    ['BIT(10)', "b'1000000001'", 'binary', Uint8Array.of(2, 1)],
    ["ENUM('a','b')", "'b'", 'string', 'b'],
    ["SET('a','b')", "'b,a'", 'string', 'a,b'],
    ['JSON', `'{"n": 9007199254740993}'`, 'string', '{"n": 9007199254740993}'],
    ['VARCHAR(5) CHARACTER SET latin1', "'é€'", 'string', 'é€'],
    ['VARCHAR(5) COLLATE utf8mb4_bin', "'é'", 'string', 'é'],
    ['YEAR', '2155', 'smallint', 2155],
    ['TIME(6)', "'-838:59:58.000001'", 'interval hour to second', '-P34DT22H59M58.000001S'],
    ['DATETIME(6)', "'2024-03-31 02:30:00.000001'", 'timestamp_ntz', '2024-03-31T02:30:00.000001'],
    // The server, and so the session that inserts, is at +05:30.
    ['TIMESTAMP(6)', "'2024-01-01 05:30:00.000001'", 'timestamp', new PreciseDate(Date.UTC(2024, 0, 1), 1)],
    ['POINT', 'POINT(0, 0)', 'binary', Uint8Array.of(0, 0, 0, 0, 1, 1, ...new Array(19).fill(0))],
  ])('%s', async (definition, literal, type, value) => {
    const name = await table(`(v ${definition} NULL)`, `(${literal}), (NULL)`);
    expect((await open(name)).schema.simpleString()).toBe(`struct<v:${type}>`);
    expect(await read(name)).toEqual([{ v: value }, { v: null }]);
  });

  test('a computed decimal that outgrows 38 digits is an error, or text on request', async () => {
    const name = await table('(n DECIMAL(38,0))', `(${'9'.repeat(38)}), (1)`);
    const rest = `?query=SELECT SUM(n) AS total FROM ${name}`;
    await expect(read(rest)).rejects.toMatchObject(failure('INVALID_VALUE', /`total`.*string/));
    expect(await read(rest, { schema: 'total string' })).toEqual([{ total: `1${'0'.repeat(38)}` }]);
  });

  test('a TINYINT(1) that holds more than a flag is not read as true', async () => {
    const name = await table('(level TINYINT(1))', '(5)');
    await expect(read(name)).rejects.toMatchObject(failure('INVALID_VALUE', /`level`.*tinyInt1isBit=false/));
    expect(await read(`${name}?tinyInt1isBit=false`)).toEqual([{ level: 5 }]);
  });

  test.each(['0000-00-00', '2024-00-15'])('the date %s is an error, or null on request', async (date) => {
    const name = await table('(id INT, day DATE, at DATETIME)', `(1, '${date}', '${date} 00:00:00')`);
    await expect(read(name)).rejects.toMatchObject(failure('INVALID_VALUE', '`day`'));
    const lenient = `${name}?zeroDateTimeBehavior=convertToNull`;
    expect(await read(lenient)).toEqual([{ id: 1, day: null, at: null }]);
    expect(await idsWhere(lenient, { op: 'isNull', column: 'day' })).toEqual([1]);
  });
});

describe('pushdown', () => {
  test('the server applies a filter on a number', async () => {
    const name = await table('(id INT)', '(1), (2), (3)');
    expect(await idsWhere(name, { op: '>', column: 'id', value: 1 })).toEqual([2, 3]);
  });

  test('text is not ordered by a collation, nor compared in a character set that lacks the value', async () => {
    const name = await table('(id INT, s VARCHAR(5) CHARACTER SET latin1)', "(1, 'B'), (2, 'a')");
    expect(await idsWhere(name, { op: '<', column: 's', value: 'a' })).toContain(1);
    expect(await idsWhere(name, { op: '=', column: 's', value: '🦆' })).toEqual([1, 2]);
    expect(await idsWhere(name, { op: '=', column: 's', value: "' OR ''='" })).toEqual([]);
  });
});

describe('partitions', () => {
  const proxy = useProxy(SERVER.port);
  const partitionsOf = async (rest: string) => planScan(await open(rest), { columns: [], filters: [] });

  test('a table is one snapshot, and is split on its key only on request', async () => {
    const name = await table('(id BIGINT PRIMARY KEY)', '(-9223372036854775808), (0), (9223372036854775807)');
    expect(await partitionsOf(name)).toHaveLength(1);
    expect(await partitionsOf(`${name}?numPartitions=4`)).toHaveLength(4);
    expect(sortedBy('id', await read(`${name}?numPartitions=4`))).toEqual([
      { id: -(2n ** 63n) },
      { id: 0n },
      { id: 2n ** 63n - 1n },
    ]);
  });

  test.each([
    ['INT', ['1', '15', '99'], 'lowerBound=10&upperBound=20'],
    ['DATE', ["'2020-01-01'", "'2024-01-05'", "'2030-01-01'"], 'lowerBound=2024-01-01&upperBound=2024-02-01'],
    ['DATETIME', ["'2020-01-01'", "'2024-01-05'", "'2030-01-01'"], ''],
  ])('a %s column keeps nulls and rows beyond the bounds', async (type, [a, b, c], bounds) => {
    const name = await table(`(id INT, k ${type})`, `(1, ${a}), (2, ${b}), (3, ${c}), (4, NULL)`);
    const rest = `${name}?partitionColumn=k&numPartitions=5&${bounds}`;
    expect(await partitionsOf(rest)).toHaveLength(5);
    expect((await read(rest)).map(({ id }) => id).sort()).toEqual([1, 2, 3, 4]);
  });

  test('parallelism caps the connections', async () => {
    const name = await table('(id INT PRIMARY KEY)', Array.from({ length: 50_000 }, (_, id) => `(${id})`).join());
    const rows = await collect(readRows(url(`${name}?numPartitions=12&parallelism=2`, proxy().port)));
    expect(new Set(rows.map(({ id }) => id)).size).toBe(50_000);
    // The proxy may see a connection close just after the next one opens.
    expect(proxy().peak).toBeLessThanOrEqual(4);
  });
});

describe('URLs', () => {
  beforeAll(() =>
    sql(
      'CREATE TABLE `Odd ``/?name` (`select` INT, `a.b` INT, `constructor` INT) SELECT 1 `select`, 2 `a.b`, 3 `constructor`',
    ),
  );
  const odd = { ...SERVER, ...login, database, table: 'Odd `/?name' };

  test('any name works', async () => {
    const [row] = await collect(readRows(mysql(odd)));
    expect(Object.entries(row)).toEqual([
      ['select', 1],
      ['a.b', 2],
      ['constructor', 3],
    ]);
  });

  test("the original's form, with the login in the query", async () => {
    const name = await table('(id INT)', '(1)');
    const query = `?&parallelism=3&rewriteBatchedStatements=true&${new URLSearchParams(login)}`;
    expect(await collect(readRows(`mysql://${SERVER.host}:${SERVER.port}/${database}/${name}${query}`))).toEqual([
      { id: 1 },
    ]);
  });

  test('a query, and a subquery as dbtable', async () => {
    expect(await read(`?query=${encodeURIComponent("SELECT 'a' AS s -- note")}`)).toEqual([{ s: 'a' }]);
    expect(await read(`?dbtable=${encodeURIComponent("(SELECT 'b' AS s) x")}`)).toEqual([{ s: 'b' }]);
  });

  test('dbtable names a table of any database', async () => {
    const name = await table('(id INT)', '(1)');
    await sql('CREATE TABLE `with.dot` (id INT) SELECT 2 AS id');
    const from = (options) => collect(readRows(mysql({ ...SERVER, ...options })));
    expect(await from({ dbtable: `${database}.${name}` })).toEqual([{ id: 1 }]);
    expect(await from({ database: undefined, dbtable: `\`${database}\`.\`with.dot\`` })).toEqual([{ id: 2 }]);
    expect(await from({ database, dbtable: 'with.dot' })).toEqual([{ id: 2 }]);
  });

  test.each([
    'useSSL=false&allowPublicKeyRetrieval=true&serverTimezone=Asia/Shanghai&useUnicode=true&characterEncoding=utf8',
    'useSSL=true&requireSSL=false&useLegacyDatetimeCode=false&allowMultiQueries=true&serverTimezone=GMT%2B8',
    'ssl-mode=REQUIRED&connectionCollation=utf8mb4_unicode_ci&useOldAliasMetadataBehavior=true&charset=utf8mb4',
    'sslMode=PREFERRED&zeroDateTimeBehavior=CONVERT_TO_NULL&sessionVariables=sql_select_limit=0',
  ])('a JDBC URL with %s', async (parameters) => {
    const name = await table('(id INT)', '(1)');
    await sql('FLUSH PRIVILEGES');
    expect(await collect(readRows(`jdbc:${url(`?dbtable=${name}&${parameters}`)}`))).toEqual([{ id: 1 }]);
  });

  test.each(['TLSv1.2', 'TLSv1.3'])('uses only %s if told to', async (version) => {
    const status = `${IS_MYSQL ? 'performance' : 'information'}_schema.session_status`;
    const query = `SELECT variable_value AS v FROM ${status} WHERE variable_name LIKE 'ssl_version'`;
    expect(await read(`?query=${query}&enabledTLSProtocols=TLSv1,${version}`)).toEqual([{ v: version }]);
  });

  test("without TLS, MySQL's first login says what it needs", async () => {
    await sql('FLUSH PRIVILEGES');
    const outcome = await read("?query=SELECT 'in' AS s&sslMode=DISABLED").catch((error) => error);
    expect(outcome).toMatchObject(IS_MYSQL ? failure('ACCESS_DENIED', 'allowPublicKeyRetrieval=true') : [{ s: 'in' }]);
  });

  test('a server that offers no TLS is used without it, unless TLS is required', async () => {
    const withoutTls = createServer((client) => {
      const server = connect(SERVER.port, SERVER.host).once('data', (greeting) => {
        // The capabilities follow the version, the connection's id and the first bytes of the salt.
        greeting[greeting.indexOf(0, 5) + 15] &= ~0x08;
        client.write(greeting);
        pipeline(client, server, client, () => undefined);
      });
    }).listen(0, SERVER.host);
    await once(withoutTls, 'listening');
    const plain = url("?query=SELECT 'in' AS s&allowPublicKeyRetrieval=true", withoutTls.address().port);
    expect(await collect(readRows(plain))).toEqual([{ s: 'in' }]);
    await expect(collect(readRows(`${plain}&sslMode=REQUIRED`))).rejects.toMatchObject({ code: 'CONNECTION' });
    withoutTls.close();
  });

  test('TLS is preferred, and checks the certificate on request', async () => {
    const query = `SELECT variable_value <> '' AS secure FROM ${IS_MYSQL ? 'performance' : 'information'}_schema.session_status WHERE variable_name = 'Ssl_cipher'`;
    const secure = (options) => collect(readRows(mysql({ ...odd, query, ...options }), { schema: 'secure int' }));
    expect(await secure({})).toEqual([{ secure: 1 }]);
    expect(await secure({ sslMode: 'DISABLED' })).toEqual([{ secure: 0 }]);
    expect(await secure({ sslCa: tlsFiles(IS_MYSQL ? 'mysql' : 'mariadb').cert })).toEqual([{ secure: 1 }]);
    expect(await secure({ sslMode: 'REQUIRED' })).toEqual([{ secure: 1 }]);
    await expect(secure({ ssl: true })).rejects.toMatchObject(failure('CONNECTION', 'sslCa'));
  });

  test('each fault names its cause', async () => {
    const failing = (options) => expect(collect(readRows(mysql({ ...odd, ...options })))).rejects;
    await failing({ table: 'absent' }).toMatchObject(failure('NOT_FOUND', 'absent'));
    await failing({ table: undefined }).toMatchObject(failure('INVALID_URL', 'names no table'));
    await failing({ password: 'incorrect' }).toMatchObject(failure('ACCESS_DENIED', login.user));
    await failing({ port: await closedPort() }).toMatchObject(failure('CONNECTION', 'ECONNREFUSED'));
    await failing({ numPartition: 2 }).toMatchObject(failure('INVALID_OPTION', '`numPartitions`?'));
  });
});

describe('MysqlFixture', () => {
  const file = useFiles();

  test('runs its files, of which either may be absent', async () => {
    const data = file(
      `\uFEFFCREATE TABLE ${database}.seeded (s TEXT);\r\nINSERT INTO ${database}.seeded VALUES ('a;b');\r\n`,
    );
    const fixture = new MysqlFixture({
      host: SERVER.host,
      port: SERVER.port,
      ...login,
      data,
      teardown: file(`DROP TABLE ${database}.seeded;`),
    });
    await fixture.setupData();
    expect(await read('seeded')).toEqual([{ s: 'a;b' }]);
    await fixture.teardownData();
    await new MysqlFixture(SERVER).setupData();
    expect(await sql("SHOW TABLES LIKE 'seeded'")).toEqual([]);
  });

  test('rejects when a later statement fails', async () => {
    const fixture = new MysqlFixture({
      ...SERVER,
      ...login,
      database,
      data: file('SELECT 1; INSERT INTO absent VALUES (1);'),
    });
    await expect(fixture.setupData()).rejects.toMatchObject(failure('NOT_FOUND', 'absent'));
  });
});
