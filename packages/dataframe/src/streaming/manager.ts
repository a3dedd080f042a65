import { AlreadyExistsError, SessionError } from '@sparkly/core';
import { settlesWithin, type Query, type StreamingQuery } from './query';

/** `spark.streams`: the streaming queries of one session. */
export interface StreamingQueryManager {
  /** The queries that are running. */
  readonly active: StreamingQuery[];
  /** The running query with this `id`, if there is one. */
  get(id: string): StreamingQuery | undefined;
  /**
   * Waits until a query has ended since the session began, or since `resetTerminated`, and rejects with its failure. It
   * gives false if the time ran out first.
   */
  awaitAnyTermination(timeoutMillis?: number): Promise<boolean>;
  /** Makes `awaitAnyTermination` forget the queries that have ended. */
  resetTerminated(): void;
}

export class Queries implements StreamingQueryManager {
  readonly #running = new Set<Query>();
  #isStopped = false;
  #ended!: Promise<Query>;
  #end!: (query: Query) => void;
  #waiters = 0;

  constructor() {
    this.resetTerminated();
  }

  get active(): StreamingQuery[] {
    return [...this.#running].filter(({ isActive }) => isActive);
  }

  get(id: string): StreamingQuery | undefined {
    return this.active.find((query) => query.id === id);
  }

  async awaitAnyTermination(timeoutMillis?: number): Promise<boolean> {
    this.#waiters++;
    const ended = this.#ended.then((query) => query.awaitTermination());
    return settlesWithin(ended, timeoutMillis).finally(() => this.#waiters--);
  }

  resetTerminated(): void {
    // Those who wait already go on waiting.
    const earlier = this.#end;
    this.#ended = new Promise((resolve) => (this.#end = resolve));
    if (this.#waiters > 0) void this.#ended.then(earlier);
  }

  async run(query: Query): Promise<void> {
    if (this.#isStopped) throw new SessionError('This session has stopped. Make a new one.');
    if (query.name !== undefined && [...this.#running].some(({ name }) => name === query.name))
      throw new AlreadyExistsError(
        `A query named ${query.name} is running in this session. Stop it, or use another name.`,
      );
    this.#running.add(query);
    try {
      await query.start(() => {
        this.#running.delete(query);
        this.#end(query);
        return this.#waiters > 0;
      });
    } catch (error) {
      this.#running.delete(query);
      throw error;
    }
  }

  async abortAll(): Promise<void> {
    this.#isStopped = true;
    await Promise.all([...this.#running].map((query) => query.abort()));
  }
}
