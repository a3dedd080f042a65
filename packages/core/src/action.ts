import { AbortError } from './errors';

export interface Progress {
  /** Rows handled so far, where that is known. */
  readonly rows?: number;
  /** The finished share of the current step, from 0 to 1, where that is known. */
  readonly fraction?: number;
}

/** What every call that reaches an engine or a store accepts. */
export interface ActionOptions {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new AbortError('The action was aborted.', { cause: signal.reason });
}
