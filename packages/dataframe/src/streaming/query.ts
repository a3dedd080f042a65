import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import type { ActionOptions } from '@sparkly/core';
import { isTransient, messageOf, onAbort, throwIfAborted } from '@sparkly/core/spi';
import { Batches, type FinishedBatch, type Job, type SourceProgress } from './batches';
import { Checkpoint } from './checkpoint';

/** A query without an interval looks for rows this often: soon after a batch, and then less. */
const IDLE_MILLIS = { first: 10, longest: 250 };
const RETRY_MILLIS = { first: 100, longest: 5000 };
const MAX_DOWNTIME_MILLIS = 15 * 60_000;
/** `stop` lets a running batch go on for this long. */
const GRACE_MILLIS = 5000;
const RECENT_BATCHES = 100;
const LONGEST_TIMER_MILLIS = 2 ** 31 - 1;

/** What one finished batch did. */
export interface StreamingQueryProgress {
  readonly id: string;
  readonly runId: string;
  readonly name?: string;
  /** When it began, as ISO text. */
  readonly timestamp: string;
  readonly batchId: number;
  /** In milliseconds. */
  readonly batchDuration: number;
  /** The sum of the sources' own, if each has one. */
  readonly numInputRows?: number;
  readonly sources: readonly SourceProgress[];
  readonly sink: { readonly description: string };
}

/** What a query is doing now. */
export interface StreamingQueryStatus {
  readonly message: string;
  /** Whether its last look at the sources found rows. */
  readonly isDataAvailable: boolean;
  /** Whether a batch is running. */
  readonly isTriggerActive: boolean;
}

/** A query that `writeStream` has started. While it runs, it keeps the process alive. */
export interface StreamingQuery {
  /** The same at each start from one checkpoint. */
  readonly id: string;
  /** New at each start. */
  readonly runId: string;
  /** What `queryName` was given. */
  readonly name: string | undefined;
  /** False once it has ended, however that came. */
  readonly isActive: boolean;
  /** What it is doing now. */
  readonly status: StreamingQueryStatus;
  /** The latest batch that finished in this run. */
  readonly lastProgress: StreamingQueryProgress | undefined;
  /** The latest 100 batches of this run. */
  readonly recentProgress: readonly StreamingQueryProgress[];
  /** The failure that ended it, if one did. */
  exception(): Error | undefined;
  /** Waits for its end, and rejects with its failure. It gives false if the time ran out first. */
  awaitTermination(timeoutMillis?: number): Promise<boolean>;
  /** Waits until it has looked for rows and found none. While rows keep coming, that may be never. */
  processAllAvailable(): Promise<void>;
  /** Ends it. A running batch has five seconds to finish; if it does not, the next start runs it again. */
  stop(): Promise<void>;
}

export interface QueryHooks extends ActionOptions {
  /** Called after each batch. */
  readonly onBatch?: (progress: StreamingQueryProgress) => void;
  /** Called each time that a store is found down, before the query waits. Without it, the first time is a warning. */
  readonly onRetry?: (error: Error) => void;
}

interface QuerySettings extends Job {
  readonly name?: string;
  readonly maxDowntime?: number;
  readonly hooks: QueryHooks;
}

export async function settlesWithin(work: Promise<unknown>, millis = Infinity): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<boolean>((resolve) => {
    if (millis <= LONGEST_TIMER_MILLIS) timer = setTimeout(resolve, millis, false);
  });
  return Promise.race([work.then(() => true), late]).finally(() => clearTimeout(timer));
}

/** The loop: when batches run, what is waited for, and how it ends. */
export class Query implements StreamingQuery {
  readonly runId = randomUUID();
  readonly #settings: QuerySettings;
  readonly #checkpoint: Checkpoint;
  readonly #batches: Batches;
  /** The first ends the waits, and the second the work. */
  readonly #stopping = new AbortController();
  readonly #aborting = new AbortController();
  readonly #recent: StreamingQueryProgress[] = [];
  #status = { message: 'Starting', isDataAvailable: false, isTriggerActive: false };
  #isActive = false;
  #failure?: { readonly error: Error };
  /** It never rejects. */
  #ended: Promise<unknown> = Promise.resolve();
  #whenIdle: (() => void)[] = [];
  /** Those who are waiting to hear of the end. */
  readonly #listeners = new Set<() => void>();
  #stopListening?: () => void;

  constructor(settings: QuerySettings) {
    const { signal } = this.#aborting;
    setMaxListeners(Infinity, signal);
    this.#settings = settings;
    this.#checkpoint = new Checkpoint(settings.folder);
    this.#batches = new Batches(settings, this.#checkpoint, { signal, onProgress: settings.hooks.onProgress });
  }

  get id(): string {
    return this.#checkpoint.queryId;
  }

  get name(): string | undefined {
    return this.#settings.name;
  }

  get isActive(): boolean {
    return this.#isActive;
  }

  get status(): StreamingQueryStatus {
    return this.#status;
  }

  get lastProgress(): StreamingQueryProgress | undefined {
    return this.#recent.at(-1);
  }

  get recentProgress(): readonly StreamingQueryProgress[] {
    return [...this.#recent];
  }

  exception(): Error | undefined {
    return this.#failure?.error;
  }

  awaitTermination(timeoutMillis?: number): Promise<boolean> {
    return this.#waitFor(() => undefined, timeoutMillis);
  }

  async processAllAvailable(): Promise<void> {
    await this.#waitFor((resolve) => this.#whenIdle.push(resolve));
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    if (this.#status.isTriggerActive) await settlesWithin(this.#ended, GRACE_MILLIS);
    await this.abort();
  }

  async abort(): Promise<void> {
    this.#stopping.abort();
    this.#aborting.abort();
    await this.#ended;
  }

  /** Resolves once the loop runs. `onEnd` says whether anybody hears of the end through it. */
  async start(onEnd: () => boolean): Promise<void> {
    const opening = this.#open();
    this.#ended = opening.then(
      () => this.#run(onEnd),
      () => undefined,
    );
    await opening;
  }

  [inspect.custom](): string {
    return `StreamingQuery { id: '${this.id}', isActive: ${this.#isActive} }`;
  }

  async #waitFor(subscribe: (resolve: () => void) => void, millis?: number): Promise<boolean> {
    let listener!: () => void;
    const heard = new Promise<void>((resolve) => (listener = resolve));
    if (this.#isActive) subscribe(listener);
    else listener();
    this.#listeners.add(listener);
    const isInTime = await settlesWithin(heard, millis).finally(() => this.#listeners.delete(listener));
    if (this.#failure && !this.#isActive) throw this.#failure.error;
    return isInTime;
  }

  async #open(): Promise<void> {
    const { hooks, maxDowntime } = this.#settings;
    throwIfAborted(hooks.signal);
    this.#stopListening = onAbort(hooks.signal, () => void this.stop());
    try {
      await this.#checkpoint.open(this.#aborting.signal);
      // A source that has never answered is more likely a mistake in the URL than a store that is down.
      const patience = maxDowntime ?? (this.#checkpoint.sources ? MAX_DOWNTIME_MILLIS : 0);
      await this.#patiently(() => this.#batches.open(), patience);
      this.#isActive = true;
    } catch (error) {
      await this.#release();
      throw error;
    }
  }

  async #run(onEnd: () => boolean): Promise<void> {
    try {
      await this.#loop();
    } catch (error) {
      const isInterrupted = this.#aborting.signal.aborted || (this.#stopping.signal.aborted && isTransient(error));
      if (!isInterrupted) this.#failure = { error: error as Error };
    }
    await this.#release();
    this.#isActive = false;
    this.#setStatus(this.#failure ? `Failed: ${messageOf(this.#failure.error)}` : 'Stopped');
    const isHeard = onEnd() || this.#listeners.size > 0;
    for (const listener of this.#listeners) listener();
    if (this.#failure && !isHeard) this.#warn(`has failed: ${messageOf(this.#failure.error)}`);
  }

  async #loop(): Promise<void> {
    const { schedule, maxDowntime = MAX_DOWNTIME_MILLIS } = this.#settings;
    for (let idleMillis = 0; !this.#stopping.signal.aborted;) {
      const [start, waiting] = [Date.now(), this.#whenIdle.length];
      const onBegin = (): void => this.#setStatus('Running a batch', true, true);
      const finished = await this.#patiently(() => this.#batches.runNext(onBegin), maxDowntime);
      const spent = Date.now() - start;
      this.#setStatus(finished ? 'Waiting for the next trigger' : 'Waiting for rows', Boolean(finished));
      if (finished) this.#report(finished, start, spent);
      else for (const resolve of this.#whenIdle.splice(0, waiting)) resolve();
      if (typeof schedule === 'string') {
        if (finished) continue;
        return;
      }
      idleMillis = finished ? 0 : Math.min(idleMillis * 2 || IDLE_MILLIS.first, IDLE_MILLIS.longest);
      // A source that is slow to ask, such as a large folder, is not asked without a break.
      const pause =
        schedule.intervalMillis > 0 ? schedule.intervalMillis - spent : idleMillis && Math.max(idleMillis, spent);
      await this.#pause(pause);
    }
  }

  /** Tries again, with the sources opened anew, for as long as a store may be down. */
  async #patiently<Result>(work: () => Promise<Result>, patience: number): Promise<Result> {
    let deadline: number | undefined;
    for (let pause = RETRY_MILLIS.first; ; pause = Math.min(pause * 2, RETRY_MILLIS.longest)) {
      try {
        return await work();
      } catch (error) {
        const isFirst = deadline === undefined;
        deadline ??= Date.now() + patience;
        if (!isTransient(error) || Date.now() >= deadline || this.#stopping.signal.aborted) throw error;
        this.#setStatus(`Waiting for a store: ${messageOf(error)}`);
        const { onRetry } = this.#settings.hooks;
        if (onRetry) onRetry(error as Error);
        else if (isFirst) this.#warn(`waits for a store: ${messageOf(error)}`);
        await this.#batches.close();
        await this.#pause(Math.min(pause, deadline - Date.now()));
        throwIfAborted(this.#aborting.signal);
      }
    }
  }

  async #pause(millis: number): Promise<void> {
    const { signal } = this.#stopping;
    await sleep(Math.max(0, Math.min(millis, LONGEST_TIMER_MILLIS)), undefined, { signal }).catch(() => undefined);
  }

  #report({ batchId, sources }: FinishedBatch, start: number, batchDuration: number): void {
    const rows = sources.reduce((sum, { numInputRows = NaN }) => sum + numInputRows, 0);
    const progress = {
      ...{ id: this.id, runId: this.runId, name: this.name, timestamp: new Date(start).toISOString() },
      ...{ batchId, batchDuration, numInputRows: Number.isNaN(rows) ? undefined : rows, sources },
      sink: { description: this.#settings.sink.description },
    };
    if (this.#recent.push(progress) > RECENT_BATCHES) this.#recent.shift();
    this.#settings.hooks.onBatch?.(progress);
  }

  #setStatus(message: string, isDataAvailable = false, isTriggerActive = false): void {
    this.#status = { message, isDataAvailable, isTriggerActive };
  }

  #warn(news: string): void {
    process.emitWarning(`The streaming query ${this.name ?? this.id} ${news}`, 'SparklyWarning');
  }

  async #release(): Promise<void> {
    this.#stopListening?.();
    await this.#batches.close();
    await this.#checkpoint.close().catch(() => undefined);
  }
}
