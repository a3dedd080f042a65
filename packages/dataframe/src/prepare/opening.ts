import { isDeepStrictEqual } from 'node:util';
import { resolveRead, type OpenedSource, type ResolvedRead } from '@sparkly/core/spi';
import type { PlanOf } from '../plan/plan';

/** So many URLs are being opened at a time. */
const WIDTH = 16;

type Read = PlanOf<'read'>;

const isSame = (one: Read, other: Read): boolean =>
  isDeepStrictEqual([one.location.options, one.schema], [other.location.options, other.schema]);

/** Opens one action's URLs side by side, and each distinct one once. */
export class Opening {
  readonly sources: OpenedSource[] = [];
  readonly #byUrl = new Map<string, { read: Read; found: Promise<ResolvedRead> }[]>();
  readonly #waiting: (() => void)[] = [];
  #running = 0;
  #failure?: { readonly error: unknown };

  constructor(private readonly signal?: AbortSignal) {}

  open(read: Read): Promise<ResolvedRead> {
    const known = this.#byUrl.get(read.location.url) ?? [];
    const same = known.find((entry) => isSame(entry.read, read));
    if (same) return same.found;
    const found = this.#inTurn(read);
    this.#byUrl.set(read.location.url, [...known, { read, found }]);
    return found;
  }

  /** The action's result is settled by now, and a source that fails to close cannot change it. */
  async close(): Promise<void> {
    await Promise.allSettled(this.sources.splice(0).map((source) => source.close()));
  }

  async #inTurn({ location, schema }: Read): Promise<ResolvedRead> {
    if (this.#running++ >= WIDTH) await new Promise<void>((start) => this.#waiting.push(start));
    try {
      if (this.#failure) throw this.#failure.error;
      const found = await resolveRead(location, { schema, signal: this.signal });
      if (found.kind === 'source') this.sources.push(found.source);
      return found;
    } catch (error) {
      this.#failure ??= { error };
      throw error;
    } finally {
      this.#running--;
      this.#waiting.shift()?.();
    }
  }
}
