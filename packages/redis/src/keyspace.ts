import { ConnectionError, InvalidOptionError, type DataIdentity } from '@sparkly/core';
import { closingAfter, messageOf } from '@sparkly/core/spi';
import { keyStart } from './keys';
import { isRefusal, Link, type Command, type Node } from './link';
import { databaseOf, type RedisUrl } from './options';

const SLOTS = 16_384;

type SlotRange = [first: number, last: number, master: [host: string | null, port: number, id: string]];

/** A cluster's slots, in order, each run with its master. */
type Layout = readonly { readonly last: number; readonly node: Node }[];

/** Undefined for a server that stands alone. */
async function layoutOf(link: Link, url: RedisUrl): Promise<Layout | undefined> {
  const ranges = await link.call<SlotRange[]>('CLUSTER', 'SLOTS').catch(async (error: unknown) => {
    if (!isRefusal(error)) throw error;
    // A login that may not ask can still learn from the greeting that it would miss keys.
    if (/disabled/.test(messageOf(error))) return;
    if (/"mode"."cluster"/.test(JSON.stringify(await link.callIfAllowed('HELLO')))) throw error;
  });
  if (!ranges) return undefined;
  if (ranges.reduce((count, [first, last]) => count + last - first + 1, 0) !== SLOTS)
    throw new ConnectionError(
      `${url}: some of the cluster's slots have no master. Check it with redis-cli --cluster check.`,
    );
  return ranges
    .sort(([one], [other]) => one - other)
    .map(([, last, [host, port, id]]) => ({ last, node: { host: host || link.host, port, id } }));
}

/** All the keys that a URL can reach: those of one server, or those of every master of its cluster. */
export class Keyspace {
  /** A server that stands alone is the one master, and is given as null. */
  readonly masters: readonly (Node | null)[];
  private readonly links = new Map<string, Promise<Link>>();

  private constructor(
    private readonly url: RedisUrl,
    private readonly seed: Link,
    private readonly layout: Layout | undefined,
    private readonly signal?: AbortSignal,
  ) {
    this.masters = layout ? [...new Map(layout.map(({ node }) => [node.id, node])).values()] : [null];
  }

  /** Hosts after the first are other ways into its cluster. */
  static async open(url: RedisUrl, signal?: AbortSignal): Promise<Keyspace> {
    let firstFailure: unknown;
    for (const host of url.hosts.length > 0 ? url.hosts : [undefined]) {
      let seed: Link | undefined;
      try {
        seed = await Link.open(url, signal, url.options.createClient ? undefined : host);
        const layout = await layoutOf(seed, url);
        if (layout || firstFailure === undefined) return new Keyspace(url, seed, layout, signal);
        throw new InvalidOptionError(
          `${url}: its first host cannot be reached, and the other hosts are not part of a cluster.`,
          {
            cause: firstFailure,
          },
        );
      } catch (error) {
        seed?.close();
        if (!(error instanceof ConnectionError)) throw error;
        firstFailure ??= error;
      }
    }
    throw firstFailure;
  }

  static async use<Result>(
    url: RedisUrl,
    signal: AbortSignal | undefined,
    work: (keyspace: Keyspace) => Promise<Result>,
  ): Promise<Result> {
    return closingAfter(await Keyspace.open(url, signal), work);
  }

  /** Text that changes when a slot moves or a master is replaced. */
  get version(): string {
    return versionOf(this.layout);
  }

  async linkTo(node: Node | null): Promise<Link> {
    if (!node) return this.seed;
    const link = this.links.get(node.id) ?? Link.open(this.url, this.signal, node);
    this.links.set(node.id, link);
    return link;
  }

  masterOf(key: string): Node | null {
    if (!this.layout) return null;
    const slot = (require('cluster-key-slot') as (key: string) => number)(key);
    return (this.layout.find(({ last }) => slot <= last) as Layout[number]).node;
  }

  /** Sends each key's commands to its master, in their order. */
  async send(writes: readonly (readonly [key: string, ...commands: Command[]])[]): Promise<void> {
    const shares = new Map(this.masters.map((node) => [node?.id, [] as Command[]]));
    for (const write of writes) {
      const share = shares.get(this.masterOf(write[0])?.id) as Command[];
      for (let index = 1; index < write.length; index++) share.push(write[index] as Command);
    }
    await Promise.all(
      this.masters.map(async (node) => (await this.linkTo(node)).pipeline(shares.get(node?.id) as Command[])),
    );
  }

  /** A key that moves between masters could be missed by the scans of both. */
  async requireSteady(node: Node | null, version = this.version): Promise<void> {
    if (!node) return;
    const link = await this.linkTo(node);
    const isMoving = /\[\d+-[<>]-/.test((await link.callIfAllowed<string>('CLUSTER', 'NODES')) ?? '');
    if (!isMoving && versionOf(await layoutOf(link, this.url)) === version) return;
    throw new ConnectionError(
      `${this.url}: the cluster is moving slots, or has changed. Run the job again when it has settled.`,
    );
  }

  /** Removes the keys that start with the text, once every master has answered. */
  async removeKeys(start: string): Promise<void> {
    for (const node of this.masters) await this.requireSteady(node);
    for (const node of this.masters) {
      const link = await this.linkTo(node);
      if (start === '') await link.call('FLUSHDB');
      else {
        // In a cluster one command may name the keys of only one slot.
        for await (const keys of link.scan<Buffer>(start, 'scanBuffer'))
          await link.pipeline(node ? keys.map((key) => ['unlink', key]) : [['unlink', ...keys]]);
      }
    }
  }

  /** The first key that starts with the text. */
  async anyKey(start: string): Promise<string | undefined> {
    for (const node of this.masters)
      for await (const [key] of (await this.linkTo(node)).scan<string>(start, 'scan')) return key;
    return undefined;
  }

  /** A replica shares its master's id. A server that may not be asked is taken for every server of the other side. */
  async identify(side: 'source' | 'sink'): Promise<DataIdentity[]> {
    const info = this.layout ? undefined : await this.seed.callIfAllowed<string>('INFO', 'replication');
    const id = this.masters[0]?.id ?? /master_replid:(\w+)/.exec(info ?? '')?.[1];
    const name = `${databaseOf(this.url)}/${keyStart(this.url.options)}`;
    const servers = [id ?? `unknown ${side}`, `unknown ${side === 'sink' ? 'source' : 'sink'}`];
    return servers.map((server) => ({ server, name, isPrefix: true }));
  }

  close(): void {
    this.seed.close();
    for (const link of this.links.values()) link.then((opened) => opened.close()).catch(() => undefined);
  }
}

function versionOf(layout: Layout = []): string {
  return layout.map(({ last, node }) => `${last} ${node.id}`).join();
}
