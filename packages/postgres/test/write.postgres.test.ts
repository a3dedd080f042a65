import { copy, schemaOf, writeRows } from '@sparkly/core';
import { resolveWrite, runWrite, writeRemotePartition } from '@sparkly/core/spi';
import { failure, sortedBy, uniqueName } from '../../../services/helpers';
import { useDatabase } from './server';

const { sql, url, read, write, table, user } = useDatabase();
const all = (name: string) => sql(`SELECT * FROM ${name} ORDER BY 1`).then((rows) => rows.map(String));
const overwrite = (name: string, rows) => write(name, rows, { mode: 'overwrite' });
const stages = () => sql("SELECT tablename FROM pg_tables WHERE tablename LIKE '%sparkly_stage%'");

describe('a new table', () => {
  test("has PostgreSQL's own types, and the key and types that are asked for", async () => {
    const schema = `id string, n tinyint, d decimal(5,2), at timestamp, wall timestamp_ntz, span interval day to second,
      tags array<string>, grid array<array<int>>, point struct<x:double>, v variant, Name string`;
    await sql('CREATE SCHEMA "New"');
    await write('New.Table?primaryKey=id&createTableColumnTypes=id uuid,"Name" varchar(9)', [], { schema });
    const types = `SELECT format_type(atttypid, atttypmod) FROM pg_attribute WHERE attrelid = '"New"."Table"'::regclass AND attnum > 0 ORDER BY attnum`;
    expect((await sql(types)).join('|')).toBe(
      'uuid|smallint|numeric(5,2)|timestamp with time zone|timestamp without time zone|interval|text[]|jsonb|json|jsonb|character varying(9)',
    );
    expect(await sql("SELECT indexname FROM pg_indexes WHERE schemaname = 'New'")).toEqual([['Table_pkey']]);
  });

  test('goes into the schema that a Prisma URL names', async () => {
    await sql('CREATE SCHEMA prisma');
    await write('made?schema=prisma', [{ id: 1 }]);
    expect(await all('prisma.made')).toEqual(['1']);
  });

  test('is not left by a write that fails', async () => {
    const name = uniqueName();
    await expect(write(`${name}?primaryKey=id`, [{ id: 1 }, { id: 1 }])).rejects.toMatchObject(
      failure('WRITE', 'upsert=true'),
    );
    await expect(write(name, [{ ['n'.repeat(64)]: 1 }])).rejects.toMatchObject(failure('INVALID_ARGUMENT', '63 bytes'));
    await expect(write(`nowhere.${name}`, [{ id: 1 }])).rejects.toMatchObject(failure('NOT_FOUND', 'nowhere'));
    expect([await sql(`SELECT to_regclass('${name}')`), await stages()]).toEqual([[[null]], []]);
  });

  test.each([
    ['append', 3, 0],
    ['overwrite', 1, 0],
    ['ignore', 1, 0],
    ['error', 1, 2],
  ])('that three writers in the mode %s create at once has %d rows', async (mode, rows, failures) => {
    const name = uniqueName();
    const outcomes = await Promise.allSettled([1, 2, 3].map((id) => write(name, [{ id }], { mode })));
    const codes = outcomes.flatMap((outcome) => (outcome.status === 'rejected' ? outcome.reason.code : []));
    expect([(await all(name)).length, codes]).toEqual([rows, Array(failures).fill('ALREADY_EXISTS')]);
  });
});

describe.each(['mode=append', 'mode=overwrite', 'upsert=true'])('with %s', (how) => {
  test('identity, serial, generated and default columns work, and the numbering goes on', async () => {
    const name = await table(`(id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, other serial UNIQUE,
      twice int GENERATED ALWAYS AS (id * 2) STORED, next int GENERATED ALWAYS AS (id + 1) VIRTUAL, note text DEFAULT 'none')`);
    await write(`${name}?${how}`, [{ ID: 1, other: 7, twice: 0, next: 0 }]);
    await write(name, [{ note: 'own' }]);
    expect(await all(name)).toEqual(['1,7,2,2,none', '2,8,4,3,own']);
  });

  test('a partitioned table routes its rows, and a row without a partition changes nothing', async () => {
    const name = await table('(id int PRIMARY KEY) PARTITION BY RANGE (id)');
    await sql(`CREATE TABLE ${name}_low PARTITION OF ${name} FOR VALUES FROM (0) TO (10);
      CREATE TABLE ${name}_high PARTITION OF ${name} FOR VALUES FROM (10) TO (20)`);
    await write(`${name}?${how}`, [{ id: 1 }, { id: 11 }]);
    await expect(write(`${name}?${how}`, [{ id: 2 }, { id: 99 }])).rejects.toMatchObject(
      failure('INVALID_VALUE', 'no partition'),
    );
    expect([await all(`${name}_low`), await all(`${name}_high`)]).toEqual([['1'], ['11']]);
  });

  test('triggers fire, and row security holds, for a login that may create no table', async () => {
    const [name, writer] = [await table('(id int PRIMARY KEY, note text)', "(100, 'hidden')"), await user()];
    await sql(`CREATE FUNCTION ${name}() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN NEW.note = ''fired''; RETURN NEW; END';
      CREATE TRIGGER noting BEFORE INSERT ON ${name} FOR EACH ROW EXECUTE FUNCTION ${name}();
      ALTER TABLE ${name} ENABLE ROW LEVEL SECURITY; CREATE POLICY low ON ${name} USING (id < 10);
      GRANT SELECT, INSERT, UPDATE, DELETE ON ${name} TO ${writer.name}`);
    await writeRows(writer.url(`${name}?${how}`), [{ id: 1 }]);
    await expect(writeRows(writer.url(`${name}?${how}`), [{ id: 50 }])).rejects.toMatchObject(
      failure('ACCESS_DENIED', 'security'),
    );
    expect(await all(name)).toEqual(['1,fired', '100,hidden']);
  });
});

test('a login that may only insert can append', async () => {
  const [name, writer] = [await table('(id serial PRIMARY KEY)'), await user()];
  await sql(`GRANT INSERT ON ${name} TO ${writer.name}`);
  await writeRows(writer.url(`${name}?mode=append`), [{ id: 1 }]);
  await expect(writeRows(writer.url(`${name}?mode=overwrite`), [{ id: 2 }])).rejects.toMatchObject(
    failure('ACCESS_DENIED', name),
  );
  expect(await all(name)).toEqual(['1']);
});

test('a view takes rows, and a materialized view or a missing column is refused', async () => {
  const name = await table("(id int, note text DEFAULT 'none')", "(1, 'old')");
  await sql(
    `CREATE VIEW ${name}_view AS SELECT id AS n FROM ${name}; CREATE MATERIALIZED VIEW ${name}_kept AS TABLE ${name}`,
  );
  await write(`${name}_view`, [{ n: 2 }]);
  await expect(write(`${name}_kept`, [{ id: 3 }])).rejects.toMatchObject(
    failure('UNSUPPORTED_FEATURE', 'materialized'),
  );
  await expect(write(name, [{ notes: '' }])).rejects.toMatchObject(failure('ANALYSIS', 'Did you mean `note`'));
  await expect(copy(url(`${name}_view`), url(`${name}_view?mode=overwrite`))).rejects.toMatchObject(
    failure('UNSUPPORTED_FEATURE', '`note`'),
  );
  expect(await all(name)).toEqual(['1,old', '2,none']);
  await overwrite(`${name}_view`, [{ n: 3 }]);
  expect(await all(name)).toEqual(['3,none']);
});

describe('overwrite', () => {
  test('keeps indexes, grants and views, and shows readers the old rows until it commits', async () => {
    const [name, reader] = [await table('(id int PRIMARY KEY)', '(1)'), await user()];
    await sql(`CREATE VIEW ${name}_view AS TABLE ${name}; GRANT SELECT ON ${name} TO ${reader.name}`);
    const about = () =>
      sql(
        `SELECT oid, relacl, (SELECT count(*) FROM pg_index WHERE indrelid = c.oid) FROM pg_class c WHERE relname = '${name}'`,
      );
    const before = await about();
    let meanwhile;
    async function* rows() {
      for (let id = 0; id < 50_000; id++) yield { id };
      meanwhile = await all(name);
    }
    await write(name, rows(), { mode: 'overwrite', schema: 'id int' });
    expect([meanwhile, await about(), await sql(`SELECT count(*) FROM ${name}_view`)]).toEqual([
      ['1'],
      before,
      [['50000']],
    ]);
  });

  test.each(['CASCADE', 'SET NULL', 'SET DEFAULT'])('never follows ON DELETE %s', async (action) => {
    const [parent, writer] = [await table('(id int PRIMARY KEY) PARTITION BY LIST (id)'), await user()];
    await sql(`CREATE TABLE ${parent}_part PARTITION OF ${parent} DEFAULT; INSERT INTO ${parent} VALUES (1);
      CREATE VIEW ${parent}_view AS TABLE ${parent}; GRANT ALL ON ${parent} TO ${writer.name}`);
    const child = await table(`(id int REFERENCES ${parent} ON DELETE ${action})`, '(1)');
    for (const location of [url(parent), url(`${parent}_part`), url(`${parent}_view`), writer.url(parent)])
      await expect(writeRows(location, [{ id: 1 }], { mode: 'overwrite' })).rejects.toMatchObject(
        failure('UNSUPPORTED_FEATURE', child),
      );
    expect([await all(parent), await all(child)]).toEqual([['1'], ['1']]);
  });

  test('leaves the tables that inherit from it alone', async () => {
    const parent = await table('(id int)', '(1)');
    const heir = await table(`() INHERITS (${parent})`, '(2)');
    await expect(overwrite(parent, [{ id: 3 }])).rejects.toMatchObject(failure('UNSUPPORTED_FEATURE', heir));
    await overwrite(heir, [{ id: 3 }]);
    expect(await all(parent)).toEqual(['1', '3']);
  });

  test('may replace rows that others refer to, if their keys stay', async () => {
    const parent = await table('(id int PRIMARY KEY, note text)', "(1, 'old'), (2, 'old')");
    await table(`(id int REFERENCES ${parent})`, '(1)');
    await expect(overwrite(parent, [{ id: 2, note: 'new' }])).rejects.toMatchObject(failure('WRITE', 'foreign key'));
    expect(await all(parent)).toEqual(['1,old', '2,old']);
    await overwrite(parent, [{ id: 1, note: 'new' }]);
    expect(await all(parent)).toEqual(['1,new']);
  });

  test.each(['', 'ON DELETE CASCADE'])('of a table that refers to itself %s keeps every new row', async (action) => {
    const name = await table('(id int PRIMARY KEY, boss int)', '(1, NULL), (2, 1)');
    await sql(`ALTER TABLE ${name} ADD FOREIGN KEY (boss) REFERENCES ${name} ${action}`);
    await overwrite(name, [
      { id: 3, boss: 2 },
      { id: 2, boss: 1 },
      { id: 1, boss: null },
    ]);
    expect(await all(name)).toEqual(['1,', '2,1', '3,2']);
  });

  test('is refused for a table that cascades to itself while another refers to it', async () => {
    const name = await table('(id int PRIMARY KEY, boss int)', '(1, NULL)');
    await sql(`ALTER TABLE ${name} ADD FOREIGN KEY (boss) REFERENCES ${name} ON DELETE CASCADE`);
    await table(`(id int REFERENCES ${name})`);
    await expect(
      overwrite(name, [
        { id: 2, boss: 1 },
        { id: 1, boss: null },
      ]),
    ).rejects.toMatchObject(failure('UNSUPPORTED_FEATURE', 'cascade'));
  });

  test('is refused where a trigger keeps the old rows', async () => {
    const name = await table('(id int)', '(1)');
    await sql(`CREATE FUNCTION ${name}() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END';
      CREATE TRIGGER keeping BEFORE DELETE ON ${name} FOR EACH ROW EXECUTE FUNCTION ${name}()`);
    await expect(overwrite(name, [{ id: 2 }])).rejects.toMatchObject(failure('UNSUPPORTED_FEATURE', 'keeps some'));
    expect(await all(name)).toEqual(['1']);
  });
});

describe('upsert', () => {
  test('updates the given columns, adds the rest, and lets the last row of a key win', async () => {
    const name = await table('(id int PRIMARY KEY, a text, b text)', "(1, 'old', 'kept')");
    await write(
      `${name}?upsert=true`,
      [
        { id: 2, a: 'first' },
        { id: 1, a: 'new' },
        { id: 2, a: 'last' },
      ],
      { mode: undefined },
    );
    expect(await all(name)).toEqual(['1,new,kept', '2,last,']);
  });

  test.each([
    ['a unique key', 'UNIQUE INDEX ON $ (mail)', 'a'],
    ['an expression', 'UNIQUE INDEX ON $ (lower(mail))', 'A'],
    ['a generated column', 'UNIQUE INDEX ON $ (loud)', 'A'],
  ])('matches %s where the rows lack the primary key', async (_, index, mail) => {
    const name = await table(
      '(id serial PRIMARY KEY, mail text, n int, loud text GENERATED ALWAYS AS (upper(mail)) STORED)',
    );
    await sql(`CREATE ${index.replace('$', name)}; INSERT INTO ${name} (mail, n) VALUES ('a', 1)`);
    await write(`${name}?upsert=true`, [
      { mail: 'a', n: 2 },
      { mail, n: 3 },
    ]);
    await expect(
      write(`${name}?upsert=true`, [{ mail: null, n: 4 }], { schema: 'mail string, n int' }),
    ).rejects.toMatchObject(failure('INVALID_VALUE', '`mail` is null'));
    expect(await all(name)).toEqual([`1,${mail},3,A`]);
  });

  test('matches the key that primaryKey names, and changes no identity in silence', async () => {
    const name = await table(
      '(id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, mail text UNIQUE, n int)',
      "(DEFAULT, 'a', 1)",
    );
    await write(`${name}?upsert=true&primaryKey=mail`, [{ id: 1, mail: 'a', n: 2 }]);
    await expect(write(`${name}?upsert=true&primaryKey=mail`, [{ id: 9, mail: 'a', n: 3 }])).rejects.toMatchObject(
      failure('INVALID_VALUE', '`id`'),
    );
    expect(await all(name)).toEqual(['1,a,2']);
  });

  test.each([
    ['(id int, n int)', 'has none'],
    ['(id serial PRIMARY KEY, n int)', 'has (id)'],
    [undefined, 'set `primaryKey`'],
  ])('is refused for %s', async (definition, text) => {
    const name = definition ? await table(definition) : uniqueName();
    await expect(write(`${name}?upsert=true`, [{ n: 1 }])).rejects.toMatchObject(failure('INVALID_OPTION', text));
  });
});

describe("Spark's tasks", () => {
  async function* batchOf(...ids: number[]) {
    yield ids.map((id) => ({ id }));
  }
  async function withTasks(rest: string, between?: () => Promise<unknown>) {
    const found = await resolveWrite(url(rest));
    await runWrite(found.kind === 'sink' && found.sink, schemaOf('id int'), {}, async ({ remote }) => {
      const task = (...ids: number[]) => writeRemotePartition(remote, batchOf(...ids), { partition: 0, attempt: 0 });
      const [, ...results] = await Promise.all([task(1, 2), task(1, 2), task(3), task()]);
      await between?.();
      return results;
    });
  }

  test.each(['mode=overwrite', 'upsert=true&primaryKey=id'])(
    'with %s, one that ran twice leaves its rows once',
    async (how) => {
      for (const name of [uniqueName(), await table('(id int PRIMARY KEY)', '(1)')]) {
        await withTasks(`${name}?${how}`);
        expect([sortedBy('id', await read(name)).map(({ id }) => id), await stages()]).toEqual([[1, 2, 3], []]);
      }
    },
  );

  test('rows that the stage has lost fail the write, and the old ones stay', async () => {
    const name = await table('(id int)', '(9)');
    const crash = async () => sql(`TRUNCATE ${(await stages())[0]}`);
    await expect(withTasks(`${name}?mode=overwrite`, crash)).rejects.toMatchObject(failure('WRITE', 'lost rows'));
    expect([await all(name), await stages()]).toEqual([['9'], []]);
  });
});
