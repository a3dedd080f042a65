import { appendFile, readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { hasPassword, withoutVariables } from '../sql-text';

export const HISTORY_LINES = 1000;

const file = (): string => process.env.SPARKLY_HISTORY || join(homedir(), '.sparkly_history');

/** The newest line first, as readline wants them. */
export async function readHistory(): Promise<string[]> {
  const text = await readFile(file(), 'utf8').catch(() => '');
  return text.split('\n').filter(Boolean).slice(-HISTORY_LINES).reverse();
}

const mayHoldSecret = (text: string): boolean =>
  hasPassword(text) ||
  /passw|pwd|secret|token|credential|jaas|(access|api|private|encryption)\W?_?key|aes_/i.test(withoutVariables(text));

/** Keeps the lines of what was typed, or none of them: a password may stand on the line after its name. */
export async function remember(lines: readonly string[]): Promise<void> {
  const text = lines.filter((line) => line.trim()).join('\n');
  // A home that cannot be written costs only the history.
  if (text && !mayHoldSecret(text)) await appendFile(file(), `${text}\n`, { mode: 0o600 }).catch(() => {});
}
