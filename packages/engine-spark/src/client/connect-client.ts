import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ActionOptions } from '@sparkly/core';
import { throwIfAborted } from '@sparkly/core/spi';
import type { Address } from './address';
import { Channel } from './channel';
import type { ExecuteResponse, Message, Method, Responses } from './protocol';
import { conditionOf, isLinkFailure, translateError } from './server-errors';

const FIRST_PAUSE_MS = 50;
const LONGEST_PAUSE_MS = 2000;
/** A server that has never answered is more likely a wrong address than a passing fault. */
const FIRST_CONTACT_MS = 2000;
const FAREWELL_MS = 5000;
const PROBE = { operation: { getOption: { keys: [] } } };

/** How long one call or operation has been failing. */
interface Outage {
  since?: number;
  pauseMs: number;
}

/** A session on a Spark Connect server. It rides out a broken or stalled link for `patienceMs`. */
export class ConnectClient {
  readonly #channel: Channel;
  readonly #farewells = new Set<Promise<unknown>>();

  constructor(
    address: Address,
    private readonly patienceMs: number,
  ) {
    this.#channel = new Channel(address);
  }

  async open(signal: AbortSignal): Promise<void> {
    this.#channel.serverSessionId = (await this.call('Config', PROBE, signal)).serverSideSessionId;
  }

  /** Only for calls that are safe to repeat. */
  async call<Name extends Method>(
    method: Name,
    request: Message | Message[],
    signal?: AbortSignal,
  ): Promise<Responses[Name]> {
    const outage: Outage = { pauseMs: FIRST_PAUSE_MS };
    for (;;) {
      throwIfAborted(signal);
      const attempt = this.#attempt(signal, outage);
      try {
        return await this.#channel.call(method, request, { signal: attempt.signal });
      } catch (error) {
        await this.#waitOrThrow(error, outage, signal);
      } finally {
        attempt.end();
      }
    }
  }

  /**
   * Runs a plan once, and gives each response once. The operation keeps one id, so after a break the server
   * either resumes it or says that it never arrived.
   */
  async *execute(plan: Message, { signal, onProgress }: ActionOptions): AsyncGenerator<ExecuteResponse> {
    const operationId = randomUUID();
    const outage: Outage = { pauseMs: FIRST_PAUSE_MS };
    let lastResponseId: string | undefined;
    let submitted = false;
    let complete = false;
    let released: Promise<unknown> | undefined;
    const release = (): void => void (released ??= this.#release(operationId, complete));
    throwIfAborted(signal);
    // The reader may be paused when the abort comes, and the job must end all the same.
    signal?.addEventListener('abort', release);
    try {
      while (!complete) {
        throwIfAborted(signal);
        const attempt = this.#attempt(signal, outage);
        const responses = submitted
          ? this.#channel.stream('ReattachExecute', { operationId, lastResponseId }, attempt.signal)
          : this.#channel.stream(
              'ExecutePlan',
              { operationId, plan, requestOptions: [{ reattachOptions: { reattachable: true } }] },
              attempt.signal,
            );
        submitted = true;
        try {
          for await (const response of responses) {
            throwIfAborted(signal);
            attempt.heard();
            lastResponseId = response.responseId;
            complete ||= Boolean(response.resultComplete);
            if (response.executionProgress)
              onProgress?.({ fraction: finishedShare(response.executionProgress.stages) });
            else yield response;
          }
        } catch (error) {
          const condition = conditionOf(error);
          const neverArrived = condition === 'INVALID_HANDLE.OPERATION_NOT_FOUND' && !lastResponseId;
          const arrivedLate = condition === 'INVALID_HANDLE.OPERATION_ALREADY_EXISTS';
          submitted = !neverArrived;
          if (!complete) await this.#waitOrThrow(error, outage, signal, neverArrived || arrivedLate);
        } finally {
          attempt.end();
        }
      }
    } finally {
      signal?.removeEventListener('abort', release);
      release();
      // What follows an abort, such as a sink's cleaning up, should find the job ended.
      if (signal?.aborted) await released;
    }
  }

  /** Runs a plan to its end. */
  async run(plan: Message, options: ActionOptions): Promise<ExecuteResponse[]> {
    const responses = [];
    for await (const response of this.execute(plan, options)) responses.push(response);
    return responses;
  }

  async close(): Promise<void> {
    if (this.#channel.serverSessionId) {
      await Promise.all([...this.#farewells]);
      await this.#tell('ReleaseSession', {});
    }
    this.#channel.reset();
  }

  /** The server drops what a client leaves behind, so a farewell that is lost does no harm. */
  #tell(method: Method, request: Message): Promise<unknown> {
    return this.#channel.call(method, request, { timeoutMs: Math.min(FAREWELL_MS, this.patienceMs) }).catch(() => {});
  }

  #release(operationId: string, complete: boolean): Promise<unknown> {
    const interrupt = { interruptType: 'INTERRUPT_TYPE_OPERATION_ID', operationId };
    const farewell = Promise.resolve(complete || this.#tell('Interrupt', interrupt))
      .then(() => this.#tell('ReleaseExecute', { operationId, releaseAll: {} }))
      .finally(() => this.#farewells.delete(farewell));
    this.#farewells.add(farewell);
    return farewell;
  }

  /** Watches one call. Silence may be a slow query or a dead link, and a small call beside it tells which. */
  #attempt(outer: AbortSignal | undefined, outage: Outage): { signal: AbortSignal; heard(): void; end(): void } {
    const controller = new AbortController();
    const abort = (): void => controller.abort();
    const quietMs = this.patienceMs / 4;
    let ended = false;
    const heard = (): void => {
      Object.assign(outage, { since: undefined, pauseMs: FIRST_PAUSE_MS });
      if (!ended) timer.refresh();
    };
    const timer = setTimeout(() => {
      this.#channel.call('Config', PROBE, { timeoutMs: quietMs }).then(heard, (error) => {
        if (ended || !isLinkFailure(error)) return heard();
        this.#channel.reset();
        abort();
      });
    }, quietMs).unref();
    outer?.addEventListener('abort', abort);
    const end = (): void => {
      ended = true;
      clearTimeout(timer);
      outer?.removeEventListener('abort', abort);
    };
    return { signal: controller.signal, heard, end };
  }

  async #waitOrThrow(error: unknown, outage: Outage, signal?: AbortSignal, expected = false): Promise<void> {
    throwIfAborted(signal);
    outage.since ??= Date.now();
    const patienceMs = this.#channel.serverSessionId ? this.patienceMs : Math.min(this.patienceMs, FIRST_CONTACT_MS);
    if (!(expected || isLinkFailure(error)) || Date.now() - outage.since > patienceMs)
      throw await translateError(error, this.#channel);
    await sleep(outage.pauseMs, undefined, { signal }).catch(() => throwIfAborted(signal));
    outage.pauseMs = Math.min(outage.pauseMs * 2, LONGEST_PAUSE_MS);
  }
}

function finishedShare(stages: readonly { numTasks: number; numCompletedTasks: number }[]): number {
  const total = stages.reduce((sum, stage) => sum + stage.numTasks, 0);
  return total === 0 ? 0 : Math.min(1, stages.reduce((sum, stage) => sum + stage.numCompletedTasks, 0) / total);
}
