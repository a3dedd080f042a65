import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { createServer } from 'node:https';
import { buffer } from 'node:stream/consumers';

export const LOGIN = { user: 'reader', password: 'p@ss:w/rd' };

/** The test server has no login and no TLS. This stands in front of it with both, and lets a test change its answers. */
export function useGateway(address: { host: string; port: number }) {
  const subject = ['-subj', '/CN=localhost', '-addext', 'subjectAltName=IP:127.0.0.1'];
  const pem = execFileSync('openssl', ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-keyout', '-', ...subject], {
    stdio: 'pipe',
  }).toString();
  const gateway = { port: 0, sslCa: pem.slice(pem.indexOf('-----BEGIN CERTIFICATE')), intercept: undefined };
  const allowed = [`Basic ${btoa(`${LOGIN.user}:${LOGIN.password}`)}`, 'ApiKey a2V5'];

  const server = createServer({ key: pem, cert: pem }, async (incoming, outgoing) => {
    const { method, url: path, headers } = incoming;
    const forward = async (body: string) => {
      const upstream = request({
        ...address,
        method,
        path,
        agent: false,
        headers: { ...headers, 'content-length': Buffer.byteLength(body) },
      });
      const [answer] = await once(upstream.end(body), 'response');
      return { status: answer.statusCode, json: JSON.parse((await buffer(answer)).toString()) };
    };
    const body = (await buffer(incoming)).toString();
    const { status, json } = allowed.includes(headers.authorization)
      ? await (gateway.intercept?.(path, body, forward) ?? forward(body))
      : { status: 401, json: { error: { type: 'security_exception', reason: 'unable to authenticate' } } };
    outgoing
      .writeHead(status, { 'content-type': 'application/json', 'x-elastic-product': 'Elasticsearch' })
      .end(JSON.stringify(json));
  });

  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    gateway.port = server.address().port;
  });
  afterEach(() => (gateway.intercept = undefined));
  afterAll(() => server.close().closeAllConnections());
  return gateway;
}
