import { copy, schemaOf, writeRows } from '@sparkly/core';
import { resolveWrite, runWrite, writeRemotePartition } from '@sparkly/core/spi';
import { failure, uniqueName } from '../../../services/helpers';
import { useDatabase } from './server';

const { sql, url, read, table } = useDatabase();
const stages = () => sql("SHOW TABLES LIKE '\\_sparkly%'");

test('a value that the column would change is refused, and nothing is written', async () => {
  for (const [definition, type, value] of [
    ['TINYINT', 'int', 300],
    ['INT UNSIGNED', 'int', -1],
    ['INT', 'double', 1.5],
    ['DOUBLE', 'double', NaN],
    ['VARCHAR(2)', 'string', 'abc'],
    ['VARCHAR(2) CHARACTER SET latin1', 'string', '🦆'],
    ['DECIMAL(5,1)', 'decimal(5,2)', '1.25'],
    ['DATETIME', 'timestamp_ntz', '2024-01-01T00:00:00.500000'],
    ['DATE', 'timestamp_ntz', '2024-01-01T10:00:00'],
    ['TIMESTAMP NULL', 'timestamp', new Date('1960-01-01')],
    ["ENUM('a')", 'string', 'z'],
    ['INT NOT NULL', 'int', null],
  ]) {
    const name = await table(`(amount ${definition})`);
    const writing = writeRows(url(`${name}?mode=append`), [{ amount: value }], { schema: `amount ${type}` });
    await expect(writing).rejects.toMatchObject(failure('INVALID_VALUE', 'amount'));
    expect(await read(name)).toEqual([]);
  }
});

test('a timestamp is the same instant to a session in another zone, and an id of 0 stays 0', async () => {
  const name = await table('(id INT AUTO_INCREMENT PRIMARY KEY, at TIMESTAMP)');
  await writeRows(url(`${name}?mode=append`), [{ id: 0, at: new Date('2024-01-01T00:00:00Z') }]);
  expect(await sql(`SELECT * FROM ${name}`)).toEqual([{ id: 0, at: '2024-01-01 05:30:00' }]);
});

test('a new table takes the chosen key and types', async () => {
  const name = uniqueName();
  const types = encodeURIComponent("price DECIMAL(6,2), size ENUM('s,m','l')");
  await writeRows(url(`${name}?primaryKey=code&createTableColumnTypes=${types}`), [
    { code: 'a', price: 1, size: 'l' },
    { code: 'A', price: 2, size: 'l' },
  ]);
  const columns = await sql(`SHOW COLUMNS FROM ${name}`);
  expect(columns.map(({ Type, Key }) => `${Type} ${Key}`)).toEqual([
    'varchar(255) PRI',
    'decimal(6,2) ',
    "enum('s,m','l') ",
  ]);
});

test('a failed first write leaves no table', async () => {
  const name = uniqueName();
  await expect(writeRows(url(`${name}?primaryKey=id`), [{ id: 1 }, { id: 1 }])).rejects.toThrow('Duplicate entry');
  expect([await sql(`SHOW TABLES LIKE '${name}'`), await stages()]).toEqual([[], []]);
});

test('upsert updates by key, and needs one', async () => {
  const name = await table('(id INT PRIMARY KEY, s TEXT, kept INT DEFAULT 7)', "(1, 'old', 1)");
  await writeRows(url(`${name}?upsert=true`), [
    { id: 1, s: 'new' },
    { id: 2, s: 'added' },
  ]);
  expect(await read(name)).toEqual([
    { id: 1, s: 'new', kept: 1 },
    { id: 2, s: 'added', kept: 7 },
  ]);
  const keyless = await table('(id INT)');
  await expect(writeRows(url(`${keyless}?upsert=true`), [{ id: 1 }])).rejects.toMatchObject(
    failure('INVALID_OPTION', 'unique key'),
  );
});

test('rows larger together than the packet limit are split', async () => {
  const name = uniqueName();
  await writeRows(
    url(name),
    Array.from({ length: 40 }, () => ({ s: 'x'.repeat(500_000) })),
  );
  expect(await sql(`SELECT SUM(LENGTH(s)) AS bytes FROM ${name}`)).toEqual([{ bytes: '20000000' }]);
});

test('a column that the table lacks is named', async () => {
  const name = await table('(amount INT)');
  await expect(writeRows(url(`${name}?mode=append`), [{ amont: 1 }])).rejects.toMatchObject(
    failure('ANALYSIS', '`amount`?'),
  );
});

describe('overwrite', () => {
  test('keeps keys, indexes, defaults and triggers', async () => {
    const name = await table(
      "(id INT PRIMARY KEY, s VARCHAR(9) NOT NULL, d CHAR(1) DEFAULT 'd', INDEX by_s (s))",
      "(9, 'old', 'x')",
    );
    await sql(`CREATE TRIGGER shout BEFORE INSERT ON ${name} FOR EACH ROW SET NEW.s = UPPER(NEW.s)`);
    const before = await sql(`SHOW CREATE TABLE ${name}`);
    await writeRows(url(`${name}?mode=overwrite`), [{ id: 1, s: 'new' }]);
    expect(await read(name)).toEqual([{ id: 1, s: 'NEW', d: 'd' }]);
    expect([await sql(`SHOW CREATE TABLE ${name}`), await stages()]).toEqual([before, []]);
  });

  test('keeps the old rows if the new ones break a key', async () => {
    const name = await table('(id INT PRIMARY KEY)', '(9)');
    await expect(writeRows(url(`${name}?mode=overwrite`), [{ id: 1 }, { id: 1 }])).rejects.toThrow('Duplicate entry');
    expect([await read(name), await stages()]).toEqual([[{ id: 9 }], []]);
  });

  test('may replace what it reads', async () => {
    const name = await table('(id INT)', '(1), (2), (3)');
    await copy(url(`?query=SELECT id FROM ${name} WHERE id > 1`), url(`${name}?mode=overwrite`));
    expect(await read(name)).toEqual([{ id: 2 }, { id: 3 }]);
  });

  test('takes the rows of a task once, even if it ran twice', async () => {
    const name = await table('(id INT)', '(9)');
    const { sink } = await resolveWrite(url(`${name}?mode=overwrite`));
    async function* rows() {
      yield [{ id: 1 }];
    }
    await runWrite(sink, schemaOf('id int'), {}, async ({ remote }) => {
      await writeRemotePartition(remote, rows(), { partition: 0, attempt: 0 });
      return [await writeRemotePartition(remote, rows(), { partition: 0, attempt: 1 })];
    });
    expect(await read(name)).toEqual([{ id: 1 }]);
  });

  test('is refused where it could not be undone, or would reach another table', async () => {
    const plain = await table('(id INT) ENGINE=MyISAM', '(1)');
    const parent = await table('(id INT PRIMARY KEY)', '(1)');
    const child = await table(`(id INT, FOREIGN KEY (id) REFERENCES ${parent} (id) ON DELETE CASCADE)`, '(1)');
    const overwriting = (name: string) => expect(writeRows(url(`${name}?mode=overwrite`), [{ id: 1 }])).rejects;
    await overwriting(plain).toMatchObject(failure('UNSUPPORTED_FEATURE', 'MyISAM'));
    await overwriting(parent).toMatchObject(failure('UNSUPPORTED_FEATURE', child));
    expect(await read(child)).toEqual([{ id: 1 }]);
  });
});
