import { once } from 'node:events';
import { connect, createServer, type AddressInfo } from 'node:net';
import { readRows } from '@sparkly/core';
import { POSTGRES, tlsFiles } from '../../../services/addresses';
import { collect, failure, useFiles } from '../../../services/helpers';
import { closedPort } from '../../../services/proxy';
import { PostgresFixture } from '../src/testing';
import { useDatabase } from './server';

const { database, login, url, read } = useDatabase();
const file = useFiles();
const { cert } = tlsFiles('postgres');
const IS_ENCRYPTED = '?query=SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()';

test.each([
  ['', true],
  ['sslmode=disable', false],
  ['ssl=false', false],
  ['sslmode=allow', false],
  ['sslmode=require&channel_binding=require', true],
  [`sslmode=verify-ca&sslrootcert=${cert}`, true],
  [`sslmode=verify-full&sslrootcert=${cert}`, true],
  ['ssl=true&sslVerify=false', true],
  ['pgbouncer=true&connect_timeout=20&target_session_attrs=read-write', true],
])('?%s logs in', async (options, ssl) => expect(await read(`${IS_ENCRYPTED}&${options}`)).toEqual([{ ssl }]));

test.each([
  ['sslmode=verify-full', 'CONNECTION', 'sslCa'],
  ['sslmode=verify-ca', 'CONNECTION', 'sslCa'],
  ['sslmode=require&sslrootcert=system', 'CONNECTION', 'sslCa'],
  ['ssl=true', 'CONNECTION', 'sslCa'],
  ['ssl=true&sslmode=disable', 'INVALID_OPTION', 'contradicts'],
  ['sslmode=required', 'INVALID_OPTION', 'verify-full'],
  ['sslmode=disable&channel_binding=require', 'ACCESS_DENIED', 'channel_binding'],
  ['target_session_attrs=standby', 'CONNECTION', 'is standby'],
  ['password=wrong', 'ACCESS_DENIED', 'authentication failed'],
  ['password=', 'ACCESS_DENIED', 'needs a password'],
])('?%s is an error', (options, code, text) =>
  expect(read(`${IS_ENCRYPTED}&${options}`)).rejects.toMatchObject(failure(code, text)),
);

test('a server without TLS serves `prefer`, and not `require`', async () => {
  // It answers a request for TLS with "no", and passes all else on.
  const plain = createServer((client) =>
    client.on('error', String).once('data', (first) => {
      if (first.length === 8) return client.end('N');
      const server = connect(POSTGRES.port, POSTGRES.host).on('error', String);
      server.write(first);
      client.pipe(server).pipe(client);
    }),
  );
  await once(plain.listen(0, POSTGRES.host), 'listening');
  const location = url(IS_ENCRYPTED, (plain.address() as AddressInfo).port);
  expect(await collect(readRows(location))).toEqual([{ ssl: false }]);
  await expect(collect(readRows(`${location}&sslmode=require`))).rejects.toMatchObject(failure('CONNECTION', 'no TLS'));
  plain.close();
});

test('hosts are tried in turn, and a missing database is named', async () => {
  const second = url('?query=SELECT 1 AS n').replace('@', `@${POSTGRES.host}:${await closedPort()},`);
  expect(await collect(readRows(second))).toEqual([{ n: 1 }]);
  const missing = url('any').replace(database, 'nowhere');
  await expect(collect(readRows(missing))).rejects.toMatchObject(failure('NOT_FOUND', '"nowhere"'));
});

test('a fixture runs its files', async () => {
  const data = file("CREATE TABLE pets (name text);\nDO $$ BEGIN INSERT INTO pets VALUES ('a;b'); END $$; -- done");
  const fixture = new PostgresFixture({ ...POSTGRES, ...login, database, data, teardown: file('DROP TABLE pets') });
  await fixture.setupData();
  expect(await read('pets')).toEqual([{ name: 'a;b' }]);
  await fixture.teardownData();
  await expect(fixture.teardownData()).rejects.toMatchObject(failure('NOT_FOUND', 'pets'));
});
