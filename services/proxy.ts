// A TCP proxy on 127.0.0.1 for tests: it counts connections, adds TLS, and cuts or stalls the link on request.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, createServer, type AddressInfo, type Server, type Socket } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';

export type Fault = 'cut' | 'stall';

export class Proxy {
  port = 0;
  /** The most connections that were open at once. */
  peak = 0;
  /** Whether the planned fault has happened. */
  struck = false;
  private readonly clients = new Set<Socket>();
  private readonly server: Server;
  private plan?: { fault: Fault; bytes: number; once: boolean; inside?: { message: number; share: number } };

  private constructor(target: number, tls?: { cert: string; key: string }) {
    const accept = (client: Socket) => this.relay(client, connect({ port: target, host: '127.0.0.1', noDelay: true }));
    this.server = tls
      ? createTlsServer({ cert: readFileSync(tls.cert), key: readFileSync(tls.key), noDelay: true }, accept)
      : createServer({ noDelay: true }, accept);
  }

  static async start(target: number, { port = 0, tls }: { port?: number; tls?: { cert: string; key: string } } = {}) {
    const proxy = new Proxy(target, tls);
    await once(proxy.server.listen(port, '127.0.0.1'), 'listening');
    proxy.port = (proxy.server.address() as AddressInfo).port;
    return proxy;
  }

  get connections() {
    return this.clients.size;
  }

  /** After so many more bytes in either direction, every link is cut or goes silent, until `heal`. */
  breakAfter(bytes: number, fault: Fault, { once = false } = {}) {
    this.plan = { fault, bytes, once };
    this.struck = false;
  }

  /** Cuts every link once, when this share of a later message has passed. A message is what one read gives, from 0. */
  cutInside(message: number, share: number) {
    this.plan = { fault: 'cut', bytes: Infinity, once: true, inside: { message, share } };
    this.struck = false;
  }

  heal() {
    this.plan = undefined;
  }

  async stop() {
    for (const client of this.clients) client.destroy();
    await new Promise((resolve) => this.server.close(resolve));
  }

  private relay(client: Socket, server: Socket) {
    this.peak = Math.max(this.peak, this.clients.add(client).size);
    client.on('close', () => {
      this.clients.delete(client);
      server.destroy();
    });
    server.on('close', () => this.isBroken('stall') || client.destroySoon());
    for (const [from, to] of [
      [client, server],
      [server, client],
    ]) {
      from.on('error', () => undefined);
      to.on('drain', () => from.resume());
      from.on('data', (chunk: Buffer) => {
        if (this.plan?.inside && this.plan.inside.message-- === 0)
          this.plan.bytes = Math.floor(chunk.length * this.plan.inside.share);
        // A real link breaks anywhere, also inside a message.
        const passed = this.plan ? chunk.subarray(0, Math.max(this.plan.bytes, 0)) : chunk;
        if (this.plan) this.plan.bytes -= chunk.length;
        const hasRoom = passed.length === 0 || to.write(passed);
        if (this.isBroken('cut')) this.cut();
        else if (this.isBroken('stall')) this.struck = true;
        else if (!hasRoom) from.pause();
      });
    }
  }

  private isBroken(fault: Fault) {
    return this.plan?.fault === fault && this.plan.bytes < 0;
  }

  private cut() {
    this.struck = true;
    if (this.plan?.once) this.heal();
    for (const client of this.clients) client.destroy();
  }
}

/** A port on 127.0.0.1 that was just free, so that a connection to it is refused. */
export async function closedPort() {
  const proxy = await Proxy.start(0);
  await proxy.stop();
  return proxy.port;
}
