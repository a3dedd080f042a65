// Each script runs on both engines, and every statement must give Spark's rows or Spark's error condition.
import { randomBytes } from 'node:crypto';
import { scratch, session, sparkAddress } from '../files/support';

const engines = [session('embedded', { temporaryWarehouse: true }), session(sparkAddress())];
const { path } = scratch();

const SCRIPTS = {
  tables: `
    CREATE TABLE t (a INT COMMENT 'x', p STRING, b DOUBLE NOT NULL) USING parquet PARTITIONED BY (p) TBLPROPERTIES ('z' = '1', k = 'a secret')
    CREATE TABLE t (a INT) USING parquet
    CREATE TABLE IF NOT EXISTS t (a INT) USING parquet
    CREATE TABLE \`a/b\` (a INT) USING parquet
    CREATE TABLE nowhere.t (a INT) USING parquet
    DESCRIBE t
    INSERT INTO t VALUES (1, 2, 'ab'), (2, NULL, NULL)
    INSERT INTO t PARTITION (p = 'x') VALUES (3.7, 4)
    INSERT INTO t (p, a) VALUES ('x', 5)
    INSERT INTO t BY NAME SELECT 'y' AS P, 6 AS a
    INSERT INTO t BY NAME SELECT 1 AS zz
    INSERT INTO t VALUES (1)
    INSERT INTO t VALUES (1, 2, 3, 4)
    INSERT INTO t VALUES ('1', 2, 'x')
    SELECT * FROM t ORDER BY a
    INSERT OVERWRITE t PARTITION (p = 'x') VALUES (7, 8)
    ALTER TABLE t ADD COLUMNS (n DATE)
    ALTER TABLE t ADD COLUMNS (N INT)
    ALTER TABLE t DROP PARTITION (p = 'y')
    ALTER TABLE t DROP PARTITION (p = 'y')
    ALTER TABLE t SET TBLPROPERTIES ('owner' = 'x')
    ALTER TABLE t RENAME TO default.u
    ALTER TABLE t RENAME TO u
    SELECT * FROM u ORDER BY a
    SHOW PARTITIONS u
    SHOW COLUMNS IN u
    SHOW TBLPROPERTIES u ('k')
    SHOW TBLPROPERTIES u ('none')
    SET spark.sql.sources.partitionOverwriteMode = dynamic
    INSERT OVERWRITE u VALUES (9, 9, NULL, 'x')
    RESET spark.sql.sources.partitionOverwriteMode
    CREATE TABLE c USING parquet PARTITIONED BY (a) AS SELECT a, p FROM u
    SELECT * FROM c ORDER BY a
    TRUNCATE TABLE c
    SELECT count(*) FROM c
    INSERT OVERWRITE u SELECT 1, 1, NULL, 'z'
    SELECT * FROM u
    DROP VIEW u
    DROP TABLE t
    SHOW TABLES LIKE 'C|x*'`,
  views: `
    CREATE TABLE t USING parquet AS SELECT 1 AS a
    CREATE VIEW v (b) AS WITH w AS (SELECT * FROM t) SELECT a + 1 AS x FROM w
    CREATE VIEW star AS SELECT * FROM t
    CREATE VIEW bad AS SELECT a + 1 FROM t
    CREATE VIEW bad (x, y) AS SELECT a FROM t
    ALTER TABLE t ADD COLUMNS (c INT)
    CREATE TEMP VIEW t AS SELECT 5 AS a
    CREATE TEMP VIEW t AS SELECT 6 AS a
    CREATE VIEW bad AS SELECT * FROM t
    SELECT v.*, star.*, t.a AS temporary FROM v, star, t
    CREATE TEMP VIEW later AS SELECT a AS later FROM t
    CREATE OR REPLACE TEMP VIEW t AS SELECT 7 AS a
    SELECT * FROM later
    CREATE OR REPLACE TEMP VIEW t AS SELECT later AS a FROM later
    DROP VIEW later
    DROP VIEW t
    ALTER VIEW star AS SELECT b FROM v
    CREATE OR REPLACE VIEW v AS SELECT * FROM star
    INSERT INTO v VALUES (1)
    DESCRIBE star
    DESCRIBE QUERY SELECT 1 AS one
    SHOW VIEWS`,
  'external tables': `
    CREATE TABLE e USING json PARTITIONED BY (p) LOCATION '$folder' AS SELECT 1 AS a, 2 AS p
    INSERT INTO e VALUES (3, 4)
    INSERT OVERWRITE e PARTITION (p = 2) VALUES (5)
    SELECT * FROM e ORDER BY a
    DROP TABLE e
    CREATE TABLE e USING json LOCATION '$folder'
    SELECT count(*) FROM e
    MSCK REPAIR TABLE e
    SELECT * FROM e ORDER BY a
    SELECT * FROM json.\`$folder\` ORDER BY a`,
  databases: `
    CREATE DATABASE $db
    CREATE TABLE t (a INT) USING parquet
    DROP DATABASE $db
    DROP DATABASE default
    DROP DATABASE IF EXISTS nowhere
    USE nowhere
    SHOW TABLES IN nowhere
    SELECT * FROM a.b.c
    SHOW DATABASES LIKE '$db'`,
};

async function transcript(spark, script, db) {
  const folder = path();
  const outcomes = [];
  await spark.execute(`CREATE DATABASE ${db}`);
  await spark.execute(`USE ${db}`);
  for (const line of script.trim().split(/\n\s*/)) {
    const statement = line.replaceAll('$db', db).replaceAll('$folder', folder);
    outcomes.push([line, await spark.execute(statement).catch((error) => error.condition ?? error.message)]);
  }
  await spark.execute('USE default');
  await spark.execute(`DROP DATABASE ${db} CASCADE`);
  return outcomes;
}

test.each(Object.entries(SCRIPTS))('%s', async (_, script) => {
  const db = `statements_${randomBytes(4).toString('hex')}`;
  const [actual, expected] = await Promise.all(engines.map((engine) => transcript(engine, script, db)));
  expect(actual).toEqual(expected);
});
