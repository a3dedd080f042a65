import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { ActionOptions } from '@sparkly/core';
import type { SparklySession } from '@sparkly/session';
import { pair, type Arguments } from './arguments';
import { ProgressLine } from './terminal';

/** One run of a command, and all that it must release. */
export class Job {
  readonly progress: ProgressLine;
  readonly action: Required<ActionOptions>;
  private session?: SparklySession;
  private readonly folders: string[] = [];

  constructor(
    readonly args: Arguments,
    signal: AbortSignal,
  ) {
    this.progress = new ProgressLine(!args.quiet && args.command !== 'doctor');
    this.action = { signal, onProgress: this.progress.update };
  }

  get spark(): SparklySession {
    const { engine, conf = [] } = this.args;
    const { SparklySession } = require('@sparkly/session') as typeof import('@sparkly/session');
    return (this.session ??= new SparklySession({
      engine,
      options: Object.fromEntries(conf.map((text) => pair(text, 'conf', 'VALUE'))),
    }));
  }

  async temporaryFolder(parent = tmpdir()): Promise<string> {
    return this.folders[this.folders.push(await mkdtemp(join(parent, '.sparkly-'))) - 1];
  }

  async end(): Promise<void> {
    this.progress.stop();
    await this.session?.stop();
    for (const folder of this.folders) await rm(folder, { recursive: true, force: true });
  }
}
