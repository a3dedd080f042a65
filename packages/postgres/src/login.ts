// Opens one connection as libpq would: the hosts in turn, each with or without TLS as `sslmode` says.
import { Socket } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import { AccessDeniedError, ConnectionError, InvalidOptionError } from '@sparkly/core';
import { answered, messageOf, tlsSettings } from '@sparkly/core/spi';
import type { Client, CustomTypesConfig } from 'pg';
import { isServerError, translate } from './errors';
import type { Options, PostgresUrl } from './options';

type Host = PostgresUrl['hosts'][number];
type SslMode = NonNullable<Options['sslmode']>;

export interface Login {
  readonly client: Client;
  /** Ends the connection at once. */
  destroy(): void;
}

/** Whether to ask for TLS, in the order of trying. */
const TRIES: Partial<Record<SslMode, readonly boolean[]>> = {
  disable: [false],
  allow: [false, true],
  prefer: [true, false],
};
const NOT_IN_PG_HBA = '28000';
const IS_WANTED_SERVER = {
  'read-write': "current_setting('transaction_read_only') = 'off'",
  'read-only': "current_setting('transaction_read_only') = 'on'",
  primary: 'NOT pg_is_in_recovery()',
  standby: 'pg_is_in_recovery()',
};
/** Values stay as the server's text. */
const AS_TEXT: CustomTypesConfig = { getTypeParser: () => String };

function sslModeOf(url: PostgresUrl): SslMode {
  const { sslmode, ssl, sslCa, sslVerify } = url.options;
  if (sslmode === undefined)
    return ssl === false ? 'disable' : tlsSettings(tlsOptionsOf(url)) ? 'verify-full' : 'prefer';
  if (ssl !== undefined && (ssl ? sslmode in TRIES : sslmode !== 'disable'))
    throw new InvalidOptionError(`${url}: ssl=${ssl} contradicts sslmode=${sslmode}. Give only one of them.`);
  if (sslmode !== 'require') return sslmode;
  return sslVerify || sslCa === 'system' ? 'verify-full' : sslCa === undefined ? sslmode : 'verify-ca';
}

/** `sslrootcert=system` stands for the authorities that Node trusts anyway. */
const tlsOptionsOf = ({ options }: PostgresUrl): Options =>
  options.sslCa === 'system' ? { ...options, sslCa: undefined, ssl: true } : options;

function tlsOf(url: PostgresUrl, mode: SslMode): ConnectionOptions {
  const tls = tlsSettings(tlsOptionsOf(url), true);
  return {
    ...tls,
    passphrase: url.options.sslpassword,
    rejectUnauthorized: tls?.rejectUnauthorized && mode.startsWith('verify'),
    ...(mode === 'verify-ca' && { checkServerIdentity: () => undefined }),
  };
}

/** The client binds where it can, but cannot insist. So any other way to log in is stopped before the password goes. */
function requireBinding(url: PostgresUrl, { client, destroy }: Login): Promise<never> {
  return new Promise((_, reject) => {
    let isBound = false;
    const refuse = (): void => {
      reject(
        new AccessDeniedError(
          `${url}: channel_binding=require needs TLS and a SCRAM login, but the server offers none.`,
        ),
      );
      destroy();
    };
    const { connection } = client;
    connection.prependListener('authenticationSASL', ({ mechanisms }: { mechanisms: string[] }) => {
      if (!client.ssl || !mechanisms.includes('SCRAM-SHA-256-PLUS')) refuse();
    });
    connection.on('authenticationSASLFinal', () => (isBound = true));
    for (const event of ['authenticationCleartextPassword', 'authenticationMD5Password', 'authenticationOk'])
      connection.prependListener(event, () => isBound || refuse());
  });
}

async function attempt(url: PostgresUrl, host: Host, ssl: ConnectionOptions | false, signal?: AbortSignal) {
  const { Client: PgClient } = require('pg') as typeof import('pg');
  const { application_name, options, channel_binding, connect_timeout, connectTimeout } = url.options;
  const socket = new Socket();
  const client = new PgClient({
    ...{ host: host.host, port: host.port ?? 5432, user: url.user, database: url.path[0], ssl, stream: () => socket },
    ...{ application_name, options, keepAlive: true, keepAliveInitialDelayMillis: 30_000, types: AS_TEXT },
    enableChannelBinding: channel_binding !== 'disable',
    password: () => {
      const password = url.password ?? process.env.PGPASSWORD;
      if (password) return password;
      throw new AccessDeniedError(`${url} needs a password. Write postgres://user:password@host, or set PGPASSWORD.`);
    },
  });
  const destroy = (): void => {
    client.connection.stream.destroy();
    socket.destroy();
  };
  client.on('error', destroy);
  const login = { client, destroy };
  try {
    const refusal = channel_binding === 'require' ? [requireBinding(url, login)] : [];
    const millis = connect_timeout === undefined ? connectTimeout : connect_timeout * 1000;
    await answered(
      Promise.race([...refusal, client.connect().then(() => checkServer(url, client))]),
      url,
      millis,
      signal,
    );
    return login;
  } catch (error) {
    destroy();
    throw error;
  }
}

async function checkServer(url: PostgresUrl, client: Client): Promise<void> {
  const wanted = url.options.target_session_attrs;
  if (wanted === 'any' || (await client.query(`SELECT WHERE ${IS_WANTED_SERVER[wanted]}`)).rowCount) return;
  throw new ConnectionError(`No host of ${url} is ${wanted}, as \`target_session_attrs\` asks.`);
}

async function logInAt(url: PostgresUrl, host: Host, signal?: AbortSignal): Promise<Login> {
  const mode = sslModeOf(url);
  const failures: unknown[] = [];
  const lacksTls = (error: unknown): boolean => messageOf(error) === 'The server does not support SSL connections';
  for (const usesTls of TRIES[mode] ?? [true]) {
    try {
      return await attempt(url, host, usesTls && tlsOf(url, mode), signal);
    } catch (error) {
      failures.push(error);
      if (!lacksTls(error) && !(isServerError(error) && error.code === NOT_IN_PG_HBA)) break;
    }
  }
  const telling = failures.findLast((error) => !lacksTls(error));
  if (telling) throw translate(url, telling);
  throw new ConnectionError(`${url} offers no TLS. Turn it on at the server, or set sslmode=prefer.`, {
    transient: false,
  });
}

export async function logIn(url: PostgresUrl, signal?: AbortSignal): Promise<Login> {
  let failure: unknown;
  for (const host of url.hosts) {
    try {
      return await logInAt(url, host, signal);
    } catch (error) {
      if (!(error instanceof ConnectionError)) throw error;
      failure = error;
    }
  }
  throw failure;
}
