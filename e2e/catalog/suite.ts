import { randomBytes } from 'node:crypto';
import { getDbName, getTableName } from '@sparkly/session';
import { contents, filesIn, scratch, table } from '../files/support';

export const AWKWARD_TEXTS = [
  '',
  ' padded ',
  'it\'s "q" \\ \\\' `b`',
  'a), (b,c',
  'line\nbreak\t\0',
  '${spark.app.id} :name ?',
  'é語😀',
  'a secret token',
  'source_url',
  'owner',
  'comment',
  'spark.sql.x',
  '__proto__',
  'sparkly.encoded.%0041',
  'Table t does not have property: k',
];

/** The catalog and `table://`, on either engine. */
export function catalogSuite(spark) {
  const { catalog } = spark;
  const { path, file } = scratch();
  const db = `shop_${randomBytes(4).toString('hex')}`;
  const rowsOf = async (name) => (await contents(spark.read.byUrl(`table://${db}.${name}`))).rows;
  const values = (rows) => spark.sql(`SELECT * FROM VALUES ${rows} t(id, country)`);
  const write = (rows, name, options = '') => values(rows).write.byUrl(`table://${db}.${name}?${options}`);
  const names = async () => (await catalog.listTables(db)).map(({ name }) => name);

  beforeAll(() => catalog.createDatabase(db));
  afterAll(() => catalog.dropDatabase(db, { cascade: true }));

  test('names resolve as Spark resolves them', async () => {
    await write("(1, 'NO')", 'Names');
    spark.range(1).createOrReplaceTempView('passing');
    const upper = db.toUpperCase();
    for (const name of [`${upper}.NAMES`, `spark_catalog.${db}.\`names\``, 'PASSING'])
      expect(await catalog.hasTable(name)).toBe(true);
    for (const name of ['', 'names', 'nowhere.names', `${db}.x; DROP TABLE names`, 'a.b.c'])
      expect(await catalog.hasTable(name)).toBe(false);
    expect(await Promise.all([upper, '', null, 'nowhere'].map((name) => catalog.hasDatabase(name)))).toEqual([
      true,
      true,
      true,
      false,
    ]);
    expect(await catalog.listDatabases()).toEqual(expect.arrayContaining([db, 'default']));
    expect(await catalog.listTables(db)).toEqual([
      { database: db, name: 'names', isTemporary: false },
      { database: null, name: 'passing', isTemporary: true },
    ]);
    expect([await catalog.dropTempView('passing'), await catalog.dropTempView('passing')]).toEqual([true, false]);
    await catalog.setCurrentDatabase(upper);
    expect([await catalog.currentDatabase(), await spark.table('names').count()]).toEqual([upper, 1]);
    await catalog.setCurrentDatabase('default');
    expect(['a.b', 'b', 'c.a.`b.x`'].map((name) => [getDbName(name), getTableName(name)])).toEqual([
      ['a', 'b'],
      [null, 'b'],
      ['a', 'b.x'],
    ]);
  });

  test('the four save modes, with partitions', async () => {
    await write("(1, 'NO')", 'modes', 'partitionBy=country');
    await expect(write("(2, 'SE')", 'modes')).rejects.toMatchObject({ code: 'ALREADY_EXISTS' });
    await write("(3, 'SE')", 'modes', 'mode=ignore');
    await values("(4, 'a/b'), (5, NULL)").select('country', 'id').write.byUrl(`table://${db}.modes?mode=append`);
    await spark.sql("SELECT 6 AS a, 'NO' AS b").write.insertInto(`${db}.modes`);
    expect(await rowsOf('modes')).toEqual([
      [1, 'NO'],
      [4, 'a/b'],
      [5, null],
      [6, 'NO'],
    ]);
    expect(await catalog.listPartitions(`${db}.modes`)).toEqual([
      { country: 'NO' },
      { country: null },
      { country: 'a/b' },
    ]);
    expect(await catalog.listColumns(`${db}.modes`)).toEqual([
      { name: 'id', dataType: 'int', comment: null, isPartition: false },
      { name: 'country', dataType: 'string', comment: null, isPartition: true },
    ]);
    await spark.table(`${db}.modes`).selectExpr('max(id) AS top').write.mode('overwrite').saveAsTable(`${db}.modes`);
    expect(await contents(spark.table(`${db}.modes`))).toEqual(table('top:int', [[6]]));
    expect(await catalog.listPartitions(`${db}.modes`)).toEqual([]);
  });

  test('a partition whose folder has an escaped name survives an overwrite and a rename', async () => {
    for (const id of [1, 2]) await write(`(${id}, 'a/b:c')`, 'escaped', 'partitionBy=country&mode=overwrite');
    expect(await rowsOf('escaped')).toEqual([[2, 'a/b:c']]);
    await catalog.renameTable(`${db}.escaped`, 'renamed');
    expect(await rowsOf('renamed')).toEqual([[2, 'a/b:c']]);
  });

  test('a failed overwrite leaves the old table, and no other', async () => {
    await write("(1, 'NO')", 'kept');
    const before = await names();
    const failing = spark.range(3).selectExpr('1 / (id - 2) AS id');
    await expect(failing.write.byUrl(`table://${db}.kept?mode=overwrite`)).rejects.toThrow(/DIVIDE_BY_ZERO/);
    await expect(catalog.createTable(`${db}.kept`, { path: path(), mode: 'overwrite' })).rejects.toThrow(
      /PATH_NOT_FOUND|UNABLE_TO_INFER/,
    );
    expect([await rowsOf('kept'), await names()]).toEqual([[[1, 'NO']], before]);
  });

  test('an external table finds its partitions, and keeps its files when it is dropped', async () => {
    const folder = path();
    await values("(1, 'NO'), (2, 'SE')").write.byUrl(`parquet:${folder}?partitionBy=country`);
    const files = filesIn(folder);
    await catalog.createTable(`${db}.outside`, { schema: 'other date' });
    await expect(catalog.createTable(`${db}.outside`, { path: folder })).rejects.toMatchObject({
      code: 'ALREADY_EXISTS',
    });
    const frame = await catalog.createTable(`${db}.outside`, {
      path: `parquet:${folder}`,
      mode: 'overwrite',
      properties: { team: 'ads' },
    });
    expect(await contents(frame)).toEqual(
      table('id:int,country:string', [
        [1, 'NO'],
        [2, 'SE'],
      ]),
    );
    await catalog.renameTable(`${db}.outside`, 'moved');
    expect(await catalog.getTableProperty(`${db}.moved`, 'team')).toBe('ads');
    await catalog.dropTable(`${db}.MOVED`);
    expect([await catalog.hasTable(`${db}.moved`), filesIn(folder)]).toEqual([false, files]);
  });

  test('a table over a CSV file keeps its options', async () => {
    const frame = await catalog.createTable(`${db}.sheet`, {
      path: `csv:${file('a;b\n1;"x ""y"""\n')}?header=true&inferSchema=true&sep=;`,
    });
    expect(await contents(frame)).toEqual(table('a:int,b:string', [[1, 'x "y"']]));
  });

  test('dropping a missing table is an error only if asked', async () => {
    await catalog.dropTable('nowhere.missing');
    await expect(catalog.dropTable(`${db}.missing`, { checkfirst: false })).rejects.toMatchObject({
      condition: 'TABLE_OR_VIEW_NOT_FOUND',
    });
    await expect(catalog.getTableProperty(`${db}.missing`, 'k')).rejects.toMatchObject({
      condition: 'TABLE_OR_VIEW_NOT_FOUND',
    });
  });

  test('any text survives as the key or the value of a property', async () => {
    const name = `${db}.tagged`;
    await catalog.createTable(name, { schema: 'id int' });
    const pairs = AWKWARD_TEXTS.map((key, index) => [key, AWKWARD_TEXTS.at(index - 1)]);
    for (const [key, value] of pairs) {
      await catalog.setTableProperty(name, key, value);
      await catalog.setDatabaseProperty(db, key, value);
    }
    for (const found of [await catalog.getTableProperties(name), await catalog.getDatabaseProperties(db)]) {
      expect(Object.entries(found)).toEqual(expect.arrayContaining(pairs));
    }
    await catalog.setTableProperty(name, 'rows', 12);
    await catalog.unsetTableProperty(name, 'owner');
    expect(await catalog.getTableProperty(name, 'rows', Number)).toBe(12);
    expect(await spark.execute(`SHOW TBLPROPERTIES ${name} ('rows')`)).toEqual([{ key: 'rows', value: '12' }]);
    expect([await catalog.getTableProperty(name, 'owner'), await catalog.getDatabaseProperty(db, 'toString')]).toEqual([
      null,
      null,
    ]);
  });
}
