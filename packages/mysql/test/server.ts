import { readRows } from '@sparkly/core';
import { createConnection } from 'mysql2/promise';
import { MARIADB, MYSQL } from '../../../services/addresses';
import { collect, uniqueName } from '../../../services/helpers';
import '../src';

export const IS_MYSQL = !expect.getState().testPath.includes('.mariadb.');
export const SERVER = IS_MYSQL ? MYSQL : MARIADB;

/** A database of the test file's own, with a login whose password is like no other word in it. */
export function useDatabase() {
  const database = uniqueName('db');
  const login = { user: uniqueName('u'), password: 'p@ss:w/rd?#&= é' };
  let client;
  const sql = async (text: string, values?: unknown[]) => (await client.query(text, values))[0];
  beforeAll(async () => {
    client = await createConnection({ ...SERVER, multipleStatements: true, dateStrings: true });
    await sql(
      `SET sql_mode = ''; CREATE DATABASE ${database}; USE ${database}; CREATE USER ?@'127.0.0.1' IDENTIFIED BY ?`,
      [login.user, login.password],
    );
    await sql(`GRANT ALL ON ${database}.* TO ?@'127.0.0.1'`, [login.user]);
  });
  afterAll(async () => {
    await sql(`DROP DATABASE ${database}; DROP USER ?@'127.0.0.1'`, [login.user]);
    await client.end();
  });
  const url = (rest: string, port = SERVER.port) =>
    `mysql://${login.user}:${encodeURIComponent(login.password)}@${SERVER.host}:${port}/${database}/${rest}`;
  return {
    database,
    login,
    sql,
    url,
    read: (rest: string, options?) => collect(readRows(url(rest), options)),
    async table(definition: string, values?: string) {
      const name = uniqueName();
      await sql(`CREATE TABLE ${name} ${definition}`);
      if (values) await sql(`INSERT INTO ${name} VALUES ${values}`);
      return name;
    },
  };
}
