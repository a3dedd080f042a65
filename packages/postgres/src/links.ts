import { ConnectionError } from '@sparkly/core';
import { Link } from './link';
import type { PostgresUrl } from './options';

export interface Transaction {
  readonly kind: string;
  readonly signal: AbortSignal | undefined;
  readonly first?: readonly string[];
}

/** The connections of one source or sink. A login costs more than a small job's queries, so one is kept for the next. */
export class Links {
  readonly #open = new Set<Link>();
  #spare?: Link;
  #isClosed = false;

  constructor(private readonly url: PostgresUrl) {}

  /** A link in a new transaction. Hand it to `end` or `drop`, or leave it to `close`. */
  async begin(transaction: Transaction): Promise<Link> {
    const spare = this.#spare;
    this.#spare = undefined;
    const link = spare ?? (await Link.open(this.url, transaction.signal));
    this.#open.add(link);
    try {
      if (this.#isClosed) link.close();
      await link.begin(transaction.kind, transaction.signal, transaction.first);
      return link;
    } catch (error) {
      this.drop(link);
      // Servers and firewalls end connections that are idle.
      if (spare && error instanceof ConnectionError) return this.begin(transaction);
      throw error;
    }
  }

  async end(link: Link, outcome: 'COMMIT' | 'ROLLBACK' = 'COMMIT'): Promise<void> {
    await link.run(outcome);
    if (this.#spare) this.drop(link);
    else this.#spare = link;
  }

  drop(link: Link): void {
    this.#open.delete(link);
    link.close();
  }

  /** Runs the work in a transaction, and commits it. */
  async use<Value>(transaction: Transaction, work: (link: Link) => Promise<Value>): Promise<Value> {
    const link = await this.begin(transaction);
    try {
      const value = await work(link);
      await this.end(link);
      return value;
    } catch (error) {
      this.drop(link);
      throw error;
    }
  }

  close(): void {
    [this.#isClosed, this.#spare] = [true, undefined];
    for (const link of this.#open) this.drop(link);
  }
}
