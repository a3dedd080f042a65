import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** A TCP proxy in front of a Spark server, which breaks the link when a test's rule says so. */
export async function startProxy(address, listen = createServer) {
  const [, host, port, rest] = /^sc:\/\/(.+?):(\d+)(.*)$/.exec(address);
  const sockets = new Set();
  const proxy = {
    address: '',
    /** Given each chunk and its direction. It may answer `drop` (cut, and lose the chunk), `cut` (after the chunk) or `stall`. */
    rule: undefined,
    refusing: false,
    faults: 0,
    bytesDown: 0,
    close() {
      for (const socket of sockets) socket.destroy();
      return once(server.close(), 'close');
    },
  };

  const server = listen((client) => {
    if (proxy.refusing) return client.destroy();
    const upstream = connect(Number(port), host);
    let broken = false;
    for (const [from, to, direction] of [
      [client, upstream, 'up'],
      [upstream, client, 'down'],
    ]) {
      sockets.add(from.setNoDelay());
      from.on('error', () => {}).on('close', () => to.end());
      from.on('data', (chunk) => {
        if (broken) return;
        if (direction === 'down') proxy.bytesDown += chunk.length;
        const fault = proxy.rule?.(chunk, direction);
        if (!fault || fault === 'cut') to.write(chunk);
        if (!fault) return;
        proxy.faults++;
        broken = true;
        if (fault !== 'stall') client.destroy();
      });
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  proxy.address = `sc://localhost:${server.address().port}${rest}`;
  return proxy;
}

/** A rule that fires for the first request that holds the text. */
export function onRequest(text, fault) {
  let fired = false;
  return (chunk, direction) => direction === 'up' && !fired && (fired = chunk.includes(text)) && fault;
}

/** A rule that fires each time so many more bytes have come down. */
export function everyBytes(count, fault, times = Infinity) {
  let seen = 0;
  return (chunk, direction) => {
    if (direction === 'up' || (seen += chunk.length) < count) return undefined;
    seen = 0;
    return times-- > 0 && fault;
  };
}
