import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

const LOOK_MS = 250;
/** A log gets a line for each tenth of a download, and one in this time while nothing else is said. */
const SILENCE_MS = 15_000;
const DOWNLOAD = /^\s*Downloading \S*?([^\s/?]+)(?:\?\S*)? \(([\d.]+) MB\)/;
const STEPS: readonly (readonly [RegExp, string])[] = [
  [/^\s*(Using cached|Installing build dependencies)/, 'unpacking'],
  [/^Building wheels/, 'building'],
  [/^Installing collected/, 'copying the files into place'],
];

interface Status {
  readonly text: string;
  /** The same for statuses that a log need not tell apart. */
  readonly step: string;
}

/** pip saves a download under its own name, in a new folder inside its temporary one. */
function bytesSaved(temporary: string, name: string): number | undefined {
  return readdirSync(temporary)
    .filter((folder) => folder.startsWith('pip-unpack-'))
    .map((folder) => statSync(join(temporary, folder, name), { throwIfNoEntry: false })?.size)
    .find((size) => size !== undefined);
}

function statusOf(logPath: string, temporary: string): Status | undefined {
  for (const line of readFileSync(logPath, 'utf8').split('\n').reverse()) {
    const step = STEPS.find(([pattern]) => pattern.test(line))?.[1];
    if (step) return { text: step, step };
    const [, name, size] = DOWNLOAD.exec(line) ?? [];
    if (!name) continue;
    const total = Number(size);
    const saved = Math.min(total, (bytesSaved(temporary, name) ?? 0) / 1e6);
    const percent = Math.round((100 * saved) / total);
    const text = `downloading ${name.split('-')[0]}: ${Math.round(saved)} of ${Math.round(total)} MB (${percent}%)`;
    return { text, step: `${name} ${Math.floor(percent / 10)}` };
  }
  return undefined;
}

/**
 * Reports on standard error what pip is doing, until the function that it gives is called. Before version 24.1 pip
 * prints no progress without a terminal, so this watches its log and the file that it is saving.
 */
export function watchPip(logPath: string, temporary: string): () => void {
  const { stderr } = process;
  const started = Date.now();
  let said = { step: '', at: started };
  const look = (): void => {
    let status: Status;
    try {
      status = statusOf(logPath, temporary) ?? { text: 'looking for the packages', step: '' };
    } catch {
      // A report that fails must not end the installation.
      return;
    }
    const now = Date.now();
    const line = `sparkly: ${status.text}, ${Math.round((now - started) / 1000)} s so far`;
    if (stderr.isTTY) stderr.write(`\r${line.slice(0, (stderr.columns || 80) - 1)}\x1b[K`);
    else if (status.step !== said.step || now - said.at >= SILENCE_MS) {
      stderr.write(`${line}\n`);
      said = { step: status.step, at: now };
    }
  };
  const timer = setInterval(look, LOOK_MS);
  return () => {
    clearInterval(timer);
    if (stderr.isTTY) stderr.write('\r\x1b[K');
  };
}
