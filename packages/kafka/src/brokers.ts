// What the connector needs of a Kafka client. `kafkajs.ts` provides it.

export type Address = { readonly host: string; readonly port: number };

export interface Fetched {
  /** The transactions in these bytes that were aborted, by producer and first offset. */
  readonly aborted: readonly { producerId: bigint; firstOffset: bigint }[];
  /** Record batches, of which the last may be cut short. */
  readonly bytes: Buffer;
}

export interface ProducerId {
  readonly id: bigint;
  readonly epoch: number;
}

export interface NewTopic {
  readonly numPartitions: number;
  readonly replicationFactor: number;
  readonly config: Readonly<Record<string, string | number>>;
}

/** A failed request. `type` is the protocol's name for a broker's refusal, or `LINK` if no answer came. */
export class BrokerFailure extends Error {
  constructor(
    message: string,
    readonly type: string,
    readonly isPassing: boolean,
  ) {
    super(message);
  }
}

/** Connections to one cluster. Each call makes one try, with no time limit, and rejects with a `BrokerFailure`. */
export interface Brokers {
  /** To the first of the given addresses that takes it. */
  connect(): Promise<void>;
  /** Finds the topic's leaders, which the calls below need. They are remembered until `close`. */
  lookUp(topic: string): Promise<{ readonly partitions: number; readonly brokers: readonly Address[] }>;
  /** Asks again for the partitions and leaders of the topics that were looked up. */
  refresh(): Promise<void>;
  /** Known after a `lookUp`. */
  readonly clusterId: string;
  /** By partition, the first offset at or after a time, or -1 if there is none. */
  offsetsAt(topic: string, time: number): Promise<[partition: number, offset: bigint][]>;
  fetch(topic: string, partition: number, offset: bigint): Promise<Fetched>;
  newProducerId(): Promise<ProducerId>;
  /** Resolves once all in-sync replicas have the record batch. */
  produce(topic: string, partition: number, batch: Buffer): Promise<void>;
  /** False if it exists. */
  createTopic(topic: string, settings: NewTopic): Promise<boolean>;
  /** Never waits for a broker. */
  close(): void;
}
