import { parseArguments, UsageError } from './arguments';
import { COMMANDS } from './commands';
import { loadInstalled, loadOwn, type FoundConnector } from './connectors';
import { describe } from './failures';
import { Job } from './job';
import { print, printableLines } from './terminal';
import { helpOf } from './usage';

const EXIT = { failure: 1, usage: 2, SIGINT: 130, SIGTERM: 143 };

/** Runs the command with these arguments, and sets the process's exit code. It never rejects. */
export async function main(argv: string[]): Promise<void> {
  const controller = new AbortController();
  let connectors: FoundConnector[] = [];
  let job: Job | undefined;
  const report = (error: unknown): void => {
    job?.progress.stop();
    process.stderr.write(`sparkly: ${printableLines(describe(error, connectors))}\n`);
    process.exitCode = error instanceof UsageError ? EXIT.usage : EXIT.failure;
  };
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    // Only the first is caught, so a second one ends the process at once.
    process.once(signal, () => {
      process.exitCode = EXIT[signal];
      controller.abort();
    });
  }
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as head has all that it wants.
    if (error.code !== 'EPIPE' && !controller.signal.aborted) report(error);
    controller.abort();
  });

  try {
    const args = parseArguments(argv);
    if (!args.command)
      return await print(`${args.version ? require('../package.json').version : helpOf(args.topic)}\n`);
    job = new Job(args, controller.signal);
    connectors = await loadInstalled();
    for (const name of args.require ?? []) await loadOwn(name);
    if ((await COMMANDS[args.command](job, connectors)) === false) process.exitCode = EXIT.failure;
  } catch (error) {
    if (!controller.signal.aborted) report(error);
  } finally {
    await job?.end().catch(report);
  }
}
