import type { ActionOptions } from '@sparkly/core';
import { abortable, quoteIdentifier } from '@sparkly/core/spi';
import { expressionsOf, inputsOf, type Plan, type TemporaryViews } from '@sparkly/dataframe/spi';
import type { Message } from './client/protocol';
import type { RemoteSession } from './remote-session';

export const PIN_PREFIX = '__sparkly_';

export interface EncodedView {
  readonly name: string;
  readonly plan: Plan;
  readonly relation: Message;
}

/** Whether the plan gives the same rows at any time, so that the server's copy cannot grow stale. */
function isSelfContained(plan: Plan): boolean {
  if (expressionsOf(plan).some(({ kind }) => kind === 'subquery')) return false;
  const inputs = inputsOf(plan);
  return inputs.length > 0 ? inputs.every(isSelfContained) : plan.kind === 'localRows' || plan.kind === 'range';
}

/**
 * The session's views are plans in this process, and a query keeps those of the moment it was built. The server has
 * one view for each name. So, one query at a time, the views are put in place and the query is analysed.
 */
export class ServerViews {
  /** What the server has under each name. */
  readonly #published = new Map<string, Plan>();
  readonly #handedOver = new Set<string>();
  #turn: Promise<unknown> = Promise.resolve();
  #pins = 0;

  constructor(
    private readonly session: RemoteSession,
    private readonly views: TemporaryViews,
  ) {}

  /** Runs `work` while the server has these views. */
  having<Result>(views: readonly EncodedView[], options: ActionOptions, work: () => Promise<Result>): Promise<Result> {
    if (views.length === 0) return work();
    return this.#inTurn(options, async () => {
      for (const { name, plan, relation } of views) {
        if (this.#published.get(name) === plan && isSelfContained(plan)) continue;
        // A request that fails may still have arrived.
        this.#published.set(name, { ...plan });
        await this.#create(this.#spelling(name), relation, options);
        this.#published.set(name, plan);
      }
      return work();
    });
  }

  /** Keeps the analysed relation under a name of its own, which it gives. */
  async pin(relation: Message, views: readonly EncodedView[], options: ActionOptions): Promise<string> {
    const name = `${PIN_PREFIX}${++this.#pins}`;
    await this.having(views, options, () => this.#create(name, relation, options));
    return name;
  }

  /** A pin that cannot be dropped ends with the session. */
  async unpin(names: readonly string[]): Promise<void> {
    for (const name of names) await this.#drop(name, {}).catch(() => {});
  }

  /** Drops the views that the session no longer has. */
  async dropStale(options: ActionOptions): Promise<void> {
    const stale = (): string[] => [...this.#published.keys()].filter((name) => !this.views.get(name));
    if (stale().length === 0) return;
    await this.#inTurn(options, async () => {
      for (const name of stale()) {
        await this.#drop(name, options);
        this.#published.delete(name);
      }
    });
  }

  /** Runs a statement that lists views, while the server has an empty one for each that it lacks. */
  listing<Result>(options: ActionOptions, work: () => Promise<Result>): Promise<Result> {
    return this.#inTurn(options, async () => {
      const lacking = this.views.names().filter((name) => !this.#published.has(name.toLowerCase()));
      try {
        for (const name of lacking) await this.#create(name, { range: { start: 0, end: 0, step: 1 } }, options);
        return await work();
      } finally {
        for (const name of lacking) await this.#drop(name, {});
      }
    });
  }

  isServersOwn(name: string): boolean {
    return this.#handedOver.has(name.toLowerCase()) && !this.views.get(name);
  }

  /** A statement has replaced, renamed or dropped the view, so the server alone knows it now. */
  handOver(name: string): void {
    this.#handedOver.add(name);
    this.#published.delete(name);
    this.views.delete(name);
  }

  #spelling(name: string): string {
    return this.views.names().find((spelt) => spelt.toLowerCase() === name) ?? name;
  }

  #inTurn<Result>({ signal }: ActionOptions, work: () => Promise<Result>): Promise<Result> {
    const result = this.#turn.then(work);
    this.#turn = result.catch(() => {});
    return abortable(result, signal);
  }

  async #create(name: string, input: Message, { signal }: ActionOptions): Promise<void> {
    await this.session.client.run(
      { command: { createDataframeView: { input, name: quoteIdentifier(name), replace: true } } },
      { signal },
    );
  }

  /** By the catalog's call, which unlike DROP VIEW can never reach a lasting view of the same name. */
  async #drop(viewName: string, { signal }: ActionOptions): Promise<void> {
    await this.session.client.run({ root: { catalog: { dropTempView: { viewName } } } }, { signal });
  }
}
