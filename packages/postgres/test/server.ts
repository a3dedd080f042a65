import { readRows, writeRows } from '@sparkly/core';
import { resolveRead } from '@sparkly/core/spi';
import { Client } from 'pg';
import { POSTGRES } from '../../../services/addresses';
import { collect, uniqueName } from '../../../services/helpers';
import '../src';

export async function connect(database = POSTGRES.database) {
  const client = new Client({ ...POSTGRES, database, types: { getTypeParser: () => String } });
  await client.connect();
  return client;
}

/** Settings under which the server writes values in other forms than its usual ones. */
const ODD_SETTINGS = [
  "DateStyle = 'SQL, DMY'",
  "IntervalStyle = 'sql_standard'",
  'extra_float_digits = -3',
  "bytea_output = 'escape'",
  'standard_conforming_strings = off',
  'array_nulls = off',
  "client_encoding = 'LATIN1'",
  "default_transaction_isolation = 'serializable'",
];

/** A database of the test file's own. Its owner is no superuser, has odd settings, and a password like no other word. */
export function useDatabase(settings = '') {
  const database = uniqueName('db');
  const login = { user: uniqueName('u'), password: 'p@ss:w/rd?#&= é' };
  let admin, client;
  /** Gives the last statement's rows, as arrays of the server's text. */
  const sql = async (text: string) => [await client.query({ text, rowMode: 'array' })].flat().at(-1).rows;
  beforeAll(async () => {
    admin = await connect();
    await admin.query(`CREATE USER ${login.user} PASSWORD '${login.password}'`);
    await admin.query(ODD_SETTINGS.map((setting) => `ALTER USER ${login.user} SET ${setting}`).join(';'));
    await admin.query(`CREATE DATABASE ${database} OWNER ${login.user} ${settings}`);
    client = await connect(database);
    await sql(`SET ROLE ${login.user}; SET TimeZone = 'UTC'`);
  });
  afterAll(async () => {
    await client.end();
    await admin.query(`DROP DATABASE ${database} WITH (FORCE)`);
    await admin.end();
  });
  const url = (rest: string, port = POSTGRES.port, user = login.user) =>
    `postgres://${user}:${encodeURIComponent(login.password)}@${POSTGRES.host}:${port}/${database}/${rest}`;
  return {
    database,
    login,
    sql,
    url,
    read: (rest: string, options?) => collect(readRows(url(rest), options)),
    write: (rest: string, rows, options?) => writeRows(url(rest), rows, { mode: 'append', ...options }),
    async open(rest: string, request?) {
      const found = await resolveRead(url(rest), request);
      return found.kind === 'source' && found.source;
    },
    async table(definition: string, values?: string) {
      const name = uniqueName();
      await sql(`CREATE TABLE ${name} ${definition}`);
      if (values) await sql(`INSERT INTO ${name} VALUES ${values}`);
      return name;
    },
    /** Another login, with the same password and no rights. */
    async user() {
      const name = uniqueName('u');
      await admin.query(`CREATE USER ${name} PASSWORD '${login.password}'`);
      return { name, url: (rest: string) => url(rest, POSTGRES.port, name) };
    },
  };
}
