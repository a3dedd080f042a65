import { InvalidUrlError } from '@sparkly/core';

/** A parsed `sc://host:port/;name=value;…` string. */
export interface Address {
  /** `host:port`, which is safe to show. */
  readonly target: string;
  readonly isLoopback: boolean;
  readonly tls: boolean;
  readonly userId?: string;
  readonly userAgent?: string;
  /** Known for a server that this library started. */
  readonly logPath?: string;
  /** The token, and every parameter that Spark does not define. */
  readonly headers: Readonly<Record<string, string>>;
}

const DEFAULT_PORT = 15002;
const SHAPE = /^sc:\/\/(\[[\da-f:.]+\]|[\w.-]+)(?::(\d{1,5}))?(?:\/?;(.*)|\/)?$/is;
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/i;

// The text may hold a token, so no error repeats it.
function refuse(cause: string): never {
  throw new InvalidUrlError(`The Spark address ${cause}. Its form is sc://host:port/;use_ssl=true;token=…`);
}

function parseParameter(text: string): [string, string] {
  const [, name, encoded] = /^([\w.-]+)=(.*)$/s.exec(text) ?? refuse('has a parameter that is not name=value');
  let value: string;
  try {
    value = decodeURIComponent(encoded);
  } catch {
    refuse(`has a bad percent escape in "${name}"`);
  }
  if (!/^[ -~]*$/.test(value)) refuse(`has a character in "${name}" that a header cannot carry`);
  return [name.toLowerCase(), value];
}

export function parseAddress(text: string): Address {
  const [, host, port = DEFAULT_PORT, rest = ''] = SHAPE.exec(text.trim()) ?? refuse('cannot be read');
  if (Number(port) < 1 || Number(port) > 65535) refuse('has a port outside 1 to 65535');
  const parameters = Object.fromEntries(rest.split(';').filter(Boolean).map(parseParameter));
  const { token, use_ssl: useSsl, user_id: userId, user_agent: userAgent, session_id, ...headers } = parameters;
  if (session_id) refuse('names a session_id, but each SparklySession owns its session on the server');
  if (useSsl !== undefined && !/^(true|false)$/i.test(useSsl)) refuse('has a use_ssl that is neither true nor false');
  // A token crosses a network in the clear only if the address says so.
  const tls = useSsl === undefined ? Boolean(token) && !LOOPBACK.test(host) : useSsl.toLowerCase() === 'true';
  return {
    target: `${host}:${port}`,
    isLoopback: LOOPBACK.test(host),
    tls,
    userId,
    userAgent,
    headers: token ? { ...headers, authorization: `Bearer ${token}` } : headers,
  };
}
