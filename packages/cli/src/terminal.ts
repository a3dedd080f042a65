import { once } from 'node:events';
import type { Progress } from '@sparkly/core';

const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Text that can neither steer a terminal nor turn the direction of what follows it. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, (sign) => {
    return SHORT_ESCAPES[sign] ?? `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
}

export const printableLines = (text: string): string => text.split('\n').map(printable).join('\n');

/** Writes to standard output, and waits while its reader is behind. */
export async function print(data: string | Uint8Array, signal?: AbortSignal): Promise<void> {
  if (!process.stdout.write(data)) await once(process.stdout, 'drain', { signal });
}

const QUIET_MS = 1000;
const count = (value: number): string => Math.round(value).toLocaleString('en-US');

/** Reports long work on standard error: on one line in a terminal, and every few seconds in a log. */
export class ProgressLine {
  private readonly started = Date.now();
  private readonly timer?: NodeJS.Timeout;
  private latest: Progress = {};
  private shown = false;

  constructor(enabled: boolean) {
    if (enabled) this.timer = setInterval(() => this.show(), process.stderr.isTTY ? 200 : 5000).unref();
  }

  readonly update = (progress: Progress): void => {
    this.latest = { rows: progress.rows ?? this.latest.rows, fraction: progress.fraction ?? this.latest.fraction };
  };

  private text(): string {
    const { rows, fraction } = this.latest;
    const seconds = (Date.now() - this.started) / 1000;
    const counted = rows ? [`${count(rows)} rows`, `${count(rows / seconds)} rows/s`] : [];
    return [...(fraction ? [`${Math.floor(fraction * 100)}%`] : []), ...counted, `${seconds.toFixed(1)} s`].join(', ');
  }

  private show(): void {
    if (Date.now() - this.started < QUIET_MS) return;
    this.shown = true;
    process.stderr.write(process.stderr.isTTY ? `\r\u001b[K${this.text()}` : `${this.text()}\n`);
  }

  /** With `summary`, work that was long enough to be shown leaves its totals. */
  stop(summary = false): void {
    clearInterval(this.timer);
    if (this.shown && process.stderr.isTTY) process.stderr.write('\r\u001b[K');
    this.latest = { rows: this.latest.rows };
    if (summary && this.timer && Date.now() - this.started >= QUIET_MS) process.stderr.write(`Done: ${this.text()}\n`);
    this.shown = false;
  }
}
