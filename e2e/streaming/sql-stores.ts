// PostgreSQL and MySQL, each with what the tests of streams need of it.
import { readRows, writeRows } from '@sparkly/core';
import { MysqlFixture } from '@sparkly/mysql/testing';
import { PostgresFixture } from '@sparkly/postgres/testing';
import { MYSQL, POSTGRES } from '../../services/addresses';
import { collect, uniqueName, useFiles } from '../../services/helpers';

const SERVERS = {
  postgres: {
    address: POSTGRES,
    Fixture: PostgresFixture,
    instant: 'timestamptz',
    bytes: 'bytea',
    here: 'current_schema()',
  },
  mysql: {
    address: MYSQL,
    Fixture: MysqlFixture,
    instant: 'TIMESTAMP(6) NULL',
    bytes: 'VARBINARY(8)',
    here: 'DATABASE()',
  },
};

export type SqlStore = keyof typeof SERVERS;

export function useSqlStore(scheme: SqlStore) {
  const { address, Fixture, instant, bytes, here } = SERVERS[scheme];
  const file = useFiles();
  const url = (rest: string, port = address.port) =>
    `${scheme}://${address.user}:${address.password}@${address.host}:${port}/${address.database}/${rest}`;
  const sql = (script: string) => new Fixture({ ...address, data: file(script) }).setupData();
  return {
    ...{ url, sql, instant, bytes, port: address.port },
    async table(definition: string, values?: string) {
      const name = uniqueName();
      await sql(`CREATE TABLE ${name} ${definition}; ${values ? `INSERT INTO ${name} VALUES ${values}` : ''}`);
      return name;
    },
    append: (name: string, rows, schema?: string) => writeRows(url(name), rows, { mode: 'append', schema }),
    hasStage: async (queryId: string) => {
      const name = `_sparkly_stage_${queryId.replaceAll('-', '')}`;
      const query = `SELECT 1 AS n FROM information_schema.tables WHERE table_schema = ${here} AND table_name = '${name}'`;
      return (await collect(readRows(url(`?query=${encodeURIComponent(query)}`)))).length > 0;
    },
  };
}
