import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { ActionOptions } from '@sparkly/core';
import type { StorageHost } from '@sparkly/core/formats';
import type { SparklySession } from '@sparkly/session';
import { pair, type Arguments } from './arguments';
import { ProgressLine } from './terminal';

/** One run of a command, and all that it must release. */
export class Job {
  progress = new ProgressLine(false);
  action!: Required<ActionOptions>;
  private session?: SparklySession;
  private readonly cleanUps: (() => unknown)[] = [];

  constructor(
    readonly args: Arguments,
    signal: AbortSignal,
  ) {
    this.beginStep(signal);
  }

  /** Each statement of a script or of the shell has its own progress, and may have its own signal. */
  beginStep(signal = this.action.signal): void {
    this.progress.stop();
    this.progress = new ProgressLine(!this.args.quiet && this.args.command !== 'doctor');
    this.action = { signal, onProgress: this.progress.update };
  }

  get spark(): SparklySession {
    const { SparklySession } = require('@sparkly/session') as typeof import('@sparkly/session');
    return (this.session ??= new SparklySession({
      engine: this.args.engine,
      options: Object.fromEntries(this.settings),
    }));
  }

  private get settings(): Map<string, string> {
    return new Map(this.args.conf?.map((text) => pair(text, 'conf', 'VALUE')));
  }

  get storageHost(): StorageHost {
    return {
      signal: this.action.signal,
      options: this.settings,
      temporaryFolder: () => this.temporaryFolder(),
      defer: (cleanUp) => this.cleanUps.push(cleanUp),
    };
  }

  async temporaryFolder(parent = tmpdir()): Promise<string> {
    const folder = await mkdtemp(join(parent, '.sparkly-'));
    this.cleanUps.push(() => rm(folder, { recursive: true, force: true }));
    return folder;
  }

  async end(): Promise<void> {
    this.progress.stop();
    try {
      await this.session?.stop();
    } finally {
      for (const cleanUp of this.cleanUps) await cleanUp();
    }
  }
}
