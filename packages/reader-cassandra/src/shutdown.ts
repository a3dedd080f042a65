import { answered } from '@sparkly/core/spi';
import type { Client } from 'cassandra-driver';

// The driver's internals, which is why its version is pinned.
interface Connection {
  readonly netClient?: { destroy(): void };
}

interface Host {
  readonly pool: { readonly connections: readonly Connection[] };
  shutdown(): Promise<void>;
}

interface ControlConnection {
  readonly connection?: Connection;
  readonly hosts: { set(address: string, host: Host): void };
}

const GRACE_MILLIS = 500;

/**
 * Gives the function that closes every connection of a new client. The driver's own shutdown waits for a stalled
 * server. It also misses the hosts that it replaced after a broken link, whose pools would keep the process alive.
 */
export function closerOf(client: Client): () => Promise<void> {
  const control = (client as unknown as { controlConnection: ControlConnection }).controlConnection;
  const everyHost = new Set<Host>();
  let isClosed = false;
  const setHost = control.hosts.set.bind(control.hosts);
  control.hosts.set = (address, host) => {
    everyHost.add(host);
    setHost(address, host);
    // A reconnection that was under way can still add a host.
    if (isClosed) setImmediate(close);
  };
  const close = async (): Promise<void> => {
    isClosed = true;
    const hosts = [...everyHost];
    const connections = [...hosts.flatMap(({ pool }) => pool.connections), control.connection];
    const closing = client.shutdown().then(() => Promise.all(hosts.map((host) => host.shutdown())));
    await answered(closing, 'Cassandra', GRACE_MILLIS).catch(() => undefined);
    for (const connection of connections) connection?.netClient?.destroy();
  };
  return close;
}
