import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { link, mkdir, open, readFile, rename, rm, stat, truncate } from 'node:fs/promises';
import { join } from 'node:path';
import { MalformedDataError } from '@sparkly/core';

export interface Version<Content> {
  /** 0 before the first commit. */
  readonly number: number;
  readonly content?: Content;
}

export const hasCode = (error: unknown, ...codes: string[]): boolean =>
  codes.includes((error as NodeJS.ErrnoException).code ?? '');

/** Makes sure that a file, or the entries of a folder, survive a power cut. */
export async function flush(path: string, text?: string): Promise<void> {
  const handle = await open(path, text === undefined ? 'r' : 'wx').catch((error) => {
    // Windows cannot open a folder.
    if (!hasCode(error, 'EISDIR', 'EPERM')) throw error;
  });
  try {
    if (text !== undefined) await handle?.writeFile(text);
    await handle?.sync().catch((error) => hasCode(error, 'EPERM', 'EINVAL') || Promise.reject(error));
  } finally {
    await handle?.close();
  }
}

/** Puts a whole file in place, unless one is there. A link fails where a rename would replace another's work. */
export async function createOnce(path: string, text: string, scratch: string): Promise<boolean> {
  const draft = `${scratch}${randomUUID()}.tmp`;
  try {
    await flush(draft, text);
    await link(draft, path);
    return true;
  } catch (error) {
    if (hasCode(error, 'EEXIST')) return false;
    throw error;
  } finally {
    await rm(draft, { force: true });
  }
}

/**
 * A JSON document that many processes change. Its versions are the files `1.json`, `2.json`, ... with no gap.
 * An old one is emptied but never removed, so a slow writer cannot take its number again.
 */
export class VersionLog<Content> {
  constructor(private readonly folder: string) {}

  private pathOf(number: number): string {
    return join(this.folder, `${number}.json`);
  }

  has(number: number): boolean {
    return existsSync(this.pathOf(number));
  }

  /** Doubles its step and then halves it, so 10,000 versions take 28 look-ups. */
  private lastNumber(): number {
    let [known, step] = [0, 1];
    for (; this.has(known + step); step *= 2) known += step;
    while ((step >>= 1) > 0) if (this.has(known + step)) known += step;
    return known;
  }

  /** Emptied versions share one file where they can, or a stream's commits would use up the disk's inodes. */
  private async empty(number: number, scratch: string): Promise<void> {
    const [before, draft] = [this.pathOf(number - 1), `${scratch}${randomUUID()}.tmp`];
    const isLinked = await stat(before)
      .then(({ size }) => size === 0 && link(before, draft).then(() => true))
      .catch(() => false);
    await (isLinked ? rename(draft, this.pathOf(number)) : truncate(this.pathOf(number)));
  }

  async latest(): Promise<Version<Content>> {
    for (;;) {
      const number = this.lastNumber();
      if (number === 0) return { number };
      const text = await readFile(this.pathOf(number), 'utf8');
      try {
        return { number, content: JSON.parse(text) };
      } catch (cause) {
        if (!this.has(number + 1))
          throw new MalformedDataError(`The warehouse file ${this.pathOf(number)} is damaged.`, { cause });
      }
    }
  }

  /**
   * Applies a change to the latest version, and again whenever another process was faster. A change that gives
   * nothing commits nothing. Drafts are written at paths that start with `scratch`.
   */
  async commit(change: (content: Content | undefined) => Content | undefined, scratch: string): Promise<void> {
    await mkdir(this.folder, { recursive: true });
    for (;;) {
      const { number, content } = await this.latest();
      const next = change(content);
      if (next === undefined) return;
      if (!(await createOnce(this.pathOf(number + 1), `${JSON.stringify(next)}\n`, scratch))) continue;
      // The commit has happened, so a failure here must not be reported as its failure.
      await flush(this.folder)
        .then(() => (number > 0 ? this.empty(number, scratch) : undefined))
        .catch(() => undefined);
      return;
    }
  }
}
