// Every use of kafkajs. Its public API reads only through a consumer group, and its producer reorders headers, so this
// file reaches into its internals, and package.json pins its version.
import { connect, isIP, type Socket } from 'node:net';
import { connect as connectTls } from 'node:tls';
import { messageOf, tlsSettings } from '@sparkly/core/spi';
import type { Admin, Cluster, ISocketFactory, Kafka, SASLOptions } from 'kafkajs';
import { BrokerFailure, type Address, type Brokers, type Fetched, type NewTopic, type ProducerId } from './brokers';
import type { KafkaUrl } from './options';
import { withWholeAnswers } from './whole-answers';
import { fetchRequest, produceRequest, type WireRequest } from './wire';

interface PrivateBroker {
  readonly connectionPool: { send<Answer>(call: { request: object; response: object }): Promise<Answer> };
  initProducerId(request: { transactionTimeout: number }): Promise<{ producerId: string; producerEpoch: number }>;
}

type PrivateCluster = Cluster & {
  readonly brokerPool: {
    readonly metadata: { readonly brokers: readonly Address[]; readonly clusterId: string };
    findConnectedBroker(): Promise<PrivateBroker>;
  };
};

interface Failure {
  readonly name?: string;
  readonly type?: string;
  readonly retriable?: boolean;
  readonly cause?: Failure;
  readonly errors?: readonly Failure[];
}

const LINK_FAILURE = /^KafkaJS(Connection\w*|RequestTimeoutError|BrokerNotFound|LockTimeout)$/;

const library = (): typeof import('kafkajs') => require('kafkajs');

/** Gives the partition that Java's producer picks for a key. */
export function keyPartitioner(count: number): (key: Buffer) => number {
  const pick = library().Partitioners.DefaultPartitioner();
  const partitionMetadata = Array.from({ length: count }, (_, partitionId) => ({ partitionId, leader: 0 })) as never;
  return (key) => pick({ topic: '', partitionMetadata, message: { key, value: null } });
}

/** The first failure comes wrapped in others, whose messages say only that there was one. */
function failureOf(error: Failure): BrokerFailure {
  const inner = error.errors?.[0] ?? error.cause;
  if (inner) return failureOf(inner);
  const { name = '', type = name, retriable = false } = error;
  return LINK_FAILURE.test(name)
    ? new BrokerFailure(messageOf(error), 'LINK', true)
    : new BrokerFailure(messageOf(error), type, retriable);
}

const translated = <Result>(call: () => Promise<Result>): Promise<Result> =>
  call().catch((error: Failure) => Promise.reject(error instanceof BrokerFailure ? error : failureOf(error)));

const leaderless = (topic: string): BrokerFailure =>
  new BrokerFailure(`A partition of ${topic} has no leader`, 'LEADER_NOT_AVAILABLE', true);

class KafkajsBrokers implements Brokers {
  private readonly kafka: Kafka;
  private readonly cluster: PrivateCluster;
  private readonly sockets = new Set<Socket>();
  private readonly isolationLevel: number;
  private admin?: Admin;
  private isClosed = false;

  constructor({ user, password = '', options }: KafkaUrl, addresses: readonly Address[]) {
    const { Kafka: Library, logLevel } = library();
    const login = { mechanism: options.saslMechanism, username: user, password } as SASLOptions;
    this.kafka = new Library({
      // It splits an address at its first colon, so an IPv6 address travels with dashes.
      brokers: addresses.map(
        ({ host, port }) => `${host.includes(':') ? `[${host.replaceAll(':', '-')}]` : host}:${port}`,
      ),
      ssl: tlsSettings(options),
      sasl: user === undefined ? undefined : login,
      clientId: options.clientId,
      connectionTimeout: options.connectTimeout || 2 ** 30,
      enforceRequestTimeout: false,
      // One try for each address.
      retry: { retries: addresses.length - 1, initialRetryTime: 20, maxRetryTime: 20 },
      logLevel: logLevel.NOTHING,
      socketFactory: (request) => this.openSocket(request),
    });
    this.isolationLevel = Number(options.isolationLevel === 'read_committed');
    const factory = Object.getOwnPropertySymbols(this.kafka).find(
      ({ description }) => description === 'private:Kafka:createCluster',
    );
    const create = (this.kafka as unknown as Record<symbol, (options: object) => PrivateCluster>)[factory as symbol];
    this.cluster = create({
      allowAutoTopicCreation: false,
      metadataMaxAge: 300_000,
      isolationLevel: this.isolationLevel,
    });
  }

  connect(): Promise<void> {
    return translated(() => this.cluster.connect());
  }

  lookUp(topic: string): ReturnType<Brokers['lookUp']> {
    return translated(async () => {
      await this.cluster.addMultipleTargetTopics([topic]);
      const brokers = this.cluster.brokerPool.metadata.brokers.map(({ host, port }) => ({ host, port }));
      return { partitions: this.cluster.findTopicPartitionMetadata(topic).length, brokers };
    });
  }

  refresh(): Promise<void> {
    return translated(() => this.cluster.refreshMetadata());
  }

  get clusterId(): string {
    return this.cluster.brokerPool.metadata.clusterId;
  }

  offsetsAt(topic: string, time: number): Promise<[number, bigint][]> {
    return translated(async () => {
      const partitions = this.cluster.findTopicPartitionMetadata(topic).map((it) => ({ partition: it.partitionId }));
      const [found] = await this.cluster.fetchTopicsOffset([{ topic, partitions, fromTimestamp: time }] as never);
      if (found?.partitions.length !== partitions.length) throw leaderless(topic);
      return found.partitions.map(({ partition, offset }) => [partition, BigInt(offset)]);
    });
  }

  fetch(topic: string, partition: number, offset: bigint): Promise<Fetched> {
    return this.toLeader(topic, partition, fetchRequest(topic, partition, offset, this.isolationLevel));
  }

  newProducerId(): Promise<ProducerId> {
    return translated(async () => {
      const broker = await this.cluster.brokerPool.findConnectedBroker();
      const { producerId, producerEpoch } = await broker.initProducerId({ transactionTimeout: 60_000 });
      return { id: BigInt(producerId), epoch: producerEpoch };
    });
  }

  async produce(topic: string, partition: number, batch: Buffer): Promise<void> {
    await this.toLeader(topic, partition, produceRequest(topic, partition, batch));
  }

  createTopic(topic: string, { config, ...layout }: NewTopic): Promise<boolean> {
    const configEntries = Object.entries(config).map(([name, value]) => ({ name, value: String(value) }));
    return translated(async () => {
      this.admin = this.kafka.admin();
      await this.admin.connect();
      return this.admin.createTopics({ waitForLeaders: false, topics: [{ topic, ...layout, configEntries }] });
    });
  }

  close(): void {
    this.isClosed = true;
    for (const part of [this.cluster, this.admin]) part?.disconnect().catch(() => undefined);
    // The error ends the pending requests and their timers.
    for (const socket of this.sockets) socket.destroy(new Error('closed'));
  }

  private toLeader<Answer>(topic: string, partition: number, wire: WireRequest<Answer>): Promise<Answer> {
    const Encoder = require('kafkajs/src/protocol/encoder') as new () => { writeBuffer(bytes: Buffer): object };
    const { createErrorFromCode } = require('kafkajs/src/protocol/error') as {
      createErrorFromCode(code: number): Error;
    };
    const { body, decode, ...api } = wire;
    return translated(async () => {
      const [nodeId] = Object.keys(this.cluster.findLeaderForPartitions(topic, [partition]));
      if (!(Number(nodeId) >= 0)) throw leaderless(topic);
      const broker = (await this.cluster.findBroker({ nodeId })) as unknown as PrivateBroker;
      const answer = await broker.connectionPool.send<ReturnType<typeof decode>>({
        request: { ...api, encode: () => new Encoder().writeBuffer(body) },
        response: { decode, parse: (decoded: unknown) => decoded },
      });
      if (answer.errorCode !== 0) throw createErrorFromCode(answer.errorCode);
      return answer;
    });
  }

  private openSocket({ host: name, port, ssl, onConnect }: Parameters<ISocketFactory>[0]): Socket {
    if (this.isClosed) throw new Error('closed');
    const host = name.startsWith('[') ? name.slice(1, -1).replaceAll('-', ':') : name;
    const socket = ssl
      ? connectTls({ host, port, servername: isIP(host) ? undefined : host, ...ssl }, onConnect)
      : connect({ host, port }, onConnect);
    this.sockets.add(socket);
    return withWholeAnswers(socket)
      .setNoDelay(true)
      .setKeepAlive(true, 30_000)
      .on('close', () => this.sockets.delete(socket));
  }
}

export const brokersAt = (url: KafkaUrl, addresses: readonly Address[]): Brokers => new KafkajsBrokers(url, addresses);
