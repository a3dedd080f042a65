// sparkly shell: reads statements from a terminal or a pipe, and runs each as soon as it is whole.
import { createInterface } from 'node:readline';
import type { FoundConnector } from '../connectors';
import { describe } from '../failures';
import { takeStandardInput } from '../input';
import type { Job } from '../job';
import { save } from '../saving';
import { inputLines } from '../script-text';
import { isBlank, onOneLine, splitStatements } from '../sql-text';
import { Statements } from '../statements';
import { printableLines } from '../terminal';
import { Completion } from './completion';
import { DOT_COMMANDS, runDotCommand, type Shell } from './dot-commands';
import { HISTORY_LINES, readHistory, remember } from './history';

const PROMPTS = { first: 'sparkly> ', further: '     ... ' };

/** Gathers lines into statements and dot commands. */
class Pending {
  private text = '';

  get isEmpty(): boolean {
    return this.text === '';
  }

  /** What this line completes. */
  add(line: string): string[] {
    if (this.isEmpty && isDotCommand(line)) return [line];
    const text = `${this.text}${line}\n`;
    const { statements, rest } = line.includes(';') ? splitStatements(text) : { statements: [], rest: text };
    const mayBeBlank = this.isEmpty || line.includes('*/') || line.includes(';');
    this.text = mayBeBlank && isBlank(rest) ? '' : rest;
    return statements;
  }

  take(): string[] {
    const { text } = this;
    this.text = '';
    return text ? [text] : [];
  }
}

const isDotCommand = (text: string): boolean => /^\s*\.[a-z]/i.test(text);

/** Makes one entry of a statement's lines, so that Up recalls all of it. The history has the newest first. */
function joinedIn(history: string[], lines: readonly string[]): readonly string[] {
  const filled = lines.filter((line) => line.trim());
  const joined = filled.length > 1 && onOneLine(lines.join('\n'));
  if (!joined) return lines;
  const at = history.indexOf(filled.at(-1)!);
  if (at >= 0 && history[at + filled.length - 1] === filled[0]) history.splice(at, filled.length, joined);
  return [joined];
}

async function run(shell: Shell, entry: string, signal: AbortSignal): Promise<void> {
  const { job, statements } = shell;
  const started = performance.now();
  job.beginStep(signal);
  try {
    if (isDotCommand(entry)) return await runDotCommand(shell, entry);
    await statements.run(entry, (frame) => save(job, frame));
  } finally {
    job.progress.stop();
  }
  if (shell.isTimed) process.stderr.write(`${((performance.now() - started) / 1000).toFixed(3)} s\n`);
}

/** No prompt, and the first error ends it. */
async function runPiped(shell: Shell, signal: AbortSignal): Promise<void> {
  const pending = new Pending();
  for await (const line of inputLines(signal)) {
    for (const entry of pending.add(line)) await run(shell, entry, signal);
    if (shell.hasEnded) return;
  }
  for (const entry of pending.take()) await run(shell, entry, signal);
}

async function runAtPrompt(shell: Shell, ending: AbortSignal, connectors: readonly FoundConnector[]): Promise<void> {
  const completion = new Completion(shell.job, Object.keys(DOT_COMMANDS));
  const pending = new Pending();
  const terminal = createInterface({
    input: takeStandardInput(),
    output: process.stderr,
    history: await readHistory(),
    historySize: HISTORY_LINES,
    signal: ending,
    completer: (line: string, done: (error: null, result: [string[], string]) => void) =>
      void completion.complete(line).then((result) => done(null, result)),
  });
  let typed: string[] = [];
  let running: AbortController | undefined;
  let history: string[] = [];
  // Lines that were pasted behind a statement that failed, or that Ctrl-C stopped, are not run.
  const lines = { received: 0, handled: 0, dropped: 0 };
  let isOpen = true;
  const prompt = (): void => {
    terminal.setPrompt(pending.isEmpty ? PROMPTS.first : PROMPTS.further);
    if (isOpen) terminal.prompt();
  };
  terminal.on('close', () => (isOpen = false));
  terminal.on('history', (entries: string[]) => (history = entries));
  terminal.on('line', () => lines.received++);
  terminal.on('SIGINT', () => {
    pending.take();
    typed = [];
    lines.dropped = lines.received;
    if (running?.signal.aborted) process.kill(process.pid, 'SIGINT');
    if (running) return running.abort();
    terminal.write(null, { ctrl: true, name: 'e' });
    terminal.write(null, { ctrl: true, name: 'u' });
    prompt();
  });

  process.stderr.write('Spark SQL ends with ;  Type .help for more.\n');
  prompt();
  for await (const line of terminal) {
    if (++lines.handled <= lines.dropped) continue;
    typed.push(line);
    const entries = pending.add(line);
    const whole = pending.isEmpty ? joinedIn(history, typed.splice(0)) : [];
    running = new AbortController();
    const stop = (): void => running?.abort();
    ending.addEventListener('abort', stop);
    let left = entries.length;
    try {
      await remember(whole);
      for (const entry of entries) {
        left--;
        await run(shell, entry, running.signal);
        completion.forget();
      }
    } catch (error) {
      process.stderr.write(`${running.signal.aborted ? 'Stopped.' : printableLines(describe(error, connectors))}\n`);
      if (left + pending.take().length > 0 || lines.received > lines.handled)
        process.stderr.write('What followed was not run.\n');
      lines.dropped = lines.received;
      typed = [];
    }
    ending.removeEventListener('abort', stop);
    running = undefined;
    if (shell.hasEnded || ending.aborted) break;
    prompt();
  }
  terminal.close();
  if (!shell.hasEnded) process.stderr.write('\n');
}

export async function runShell(job: Job, connectors: readonly FoundConnector[]): Promise<void> {
  const { signal } = job.action;
  const isTerminal = Boolean(process.stdin.isTTY);
  const shell = { job, statements: await Statements.open(job), isTimed: isTerminal, hasEnded: false };
  job.progress.stop();
  await (isTerminal ? runAtPrompt(shell, signal, connectors) : runPiped(shell, signal));
}
