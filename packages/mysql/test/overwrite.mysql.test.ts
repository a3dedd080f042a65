import { copy, schemaOf, writeRows } from '@sparkly/core';
import { resolveWrite, runWrite, writeRemotePartition } from '@sparkly/core/spi';
import { failure } from '../../../services/helpers';
import { useDatabase } from './server';

const { database, sql, url, read, table } = useDatabase();
const stages = () => sql("SHOW TABLES LIKE '\\_sparkly%'");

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

test('of a view is refused if its table cascades, and works otherwise', async () => {
  const parent = await table('(id INT PRIMARY KEY)', '(1)');
  await sql(`CREATE VIEW ${parent}_a AS SELECT * FROM ${parent}; CREATE VIEW ${parent}_b AS SELECT * FROM ${parent}_a`);
  const overwrite = () => writeRows(url(`${parent}_b?mode=overwrite`), [{ id: 2 }]);
  await overwrite();
  const child = await table(`(id INT, FOREIGN KEY (id) REFERENCES ${parent} (id) ON DELETE CASCADE)`, '(2)');
  await expect(overwrite()).rejects.toMatchObject(failure('UNSUPPORTED_FEATURE', child));
  expect(await read(child)).toEqual([{ id: 2 }]);
});

describe('with a child table that the login cannot see', () => {
  const hidden = `${database}_hidden`;
  beforeEach(() => sql(`CREATE DATABASE ${hidden}`));
  afterEach(() => sql(`DROP DATABASE ${hidden}`));

  async function overwriteParent(definition: string, rule: string) {
    const parent = await table(`(id INT PRIMARY KEY${definition})`, '(1)');
    await sql(`CREATE TABLE ${hidden}.child (id INT, FOREIGN KEY (id) REFERENCES ${database}.${parent} (id) ON DELETE ${rule});
      INSERT INTO ${hidden}.child VALUES (1)`);
    const error = await writeRows(url(`${parent}?mode=overwrite`), [{ id: 1 }]).catch((thrown) => thrown);
    expect([await read(parent), await sql(`SELECT id FROM ${hidden}.child`)]).toEqual([[{ id: 1 }], [{ id: 1 }]]);
    return error;
  }

  test('is refused', async () => {
    expect(await overwriteParent('', 'CASCADE')).toMatchObject(failure('UNSUPPORTED_FEATURE', 'cannot see'));
  });

  test.each([
    ['CASCADE', undefined],
    ['RESTRICT', 'WRITE'],
  ])("keeps the child's rows where the server cannot tell of it: %s", async (rule, code) => {
    const above = await table('(id INT PRIMARY KEY)', '(1)');
    expect((await overwriteParent(`, FOREIGN KEY (id) REFERENCES ${above} (id)`, rule))?.code).toBe(code);
  });
});

test('is refused for a view that the job reads, if it leaves columns out', async () => {
  const name = await table('(id INT, note TEXT)', "(1, 'kept')");
  await sql(`CREATE VIEW ${name}_narrow AS SELECT id FROM ${name}`);
  await sql(`CREATE VIEW ${name}_renamed AS SELECT id, note AS remark FROM ${name}`);
  const ontoItself = (view: string) => copy(url(`${name}_${view}`), url(`${name}_${view}?mode=overwrite`));
  await expect(ontoItself('narrow')).rejects.toMatchObject(failure('UNSUPPORTED_FEATURE', '`note`'));
  await ontoItself('renamed');
  expect(await read(name)).toEqual([{ id: 1, note: 'kept' }]);
});

test('keeps invisible columns, and is refused if a query has left them out', async () => {
  const name = await table('(id INT, twice INT AS (id * 2) STORED, note TEXT INVISIBLE)');
  await sql(`INSERT INTO ${name} (id, note) VALUES (1, 'kept')`);
  const target = url(`${name}?mode=overwrite`);
  await copy(url(name), target);
  await expect(copy(url(`?query=SELECT * FROM ${name}`), target)).rejects.toMatchObject(
    failure('UNSUPPORTED_FEATURE', '`note`'),
  );
  expect(await read(name)).toEqual([{ id: 1, twice: 2, note: 'kept' }]);
});
